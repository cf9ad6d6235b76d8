# Targets: all (default), deps, demo, test, lint, format, bench, fuzz, test-slurm, test-browser,
# install, uninstall, deb, clean. docs/development.md describes them.

PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O3 -g
PYTHON ?= /usr/bin/python3
ifeq ($(filter -j%,$(MAKEFLAGS)),)
MAKEFLAGS += -j$(shell nproc)
endif
MAKEFLAGS += --no-print-directory

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wold-style-definition -Wcast-qual -Wformat=2 -Wundef -Wvla \
    -Wwrite-strings -Wdouble-promotion
# Fused multiply-adds would make instances and costs differ between processors.
LANGUAGE := -std=c11 -D_GNU_SOURCE -ffp-contract=off -fno-trapping-math -fno-math-errno -pthread
INCLUDES := -Isrc -isystem /usr/include/coin
LIBRARIES := -lsqlite3 -lyaml -lcsv -lxxhash -lClp -lstdc++ -lm
COMPILE = $(CC) $(LANGUAGE) $(INCLUDES) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)

SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))
SCHEMA := schema/tables.sql $(sort $(wildcard schema/views/*.sql))
GENERATED := $(addprefix $(BUILD)/generated/,build.o schema.o style.o)
LIBRARY := $(patsubst %.c,$(BUILD)/%.o,$(filter-out src/cli/%,$(SOURCES))) $(GENERATED)
CLI := $(patsubst %.c,$(BUILD)/%.o,$(filter src/cli/%,$(SOURCES)))

.PHONY: all clean always
.DELETE_ON_ERROR:
all: $(BUILD)/foadb

$(BUILD)/foadb: $(CLI) $(LIBRARY)
	$(COMPILE) $(LDFLAGS) -o $@ $(filter %.o,$^) $(LIBRARIES)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@echo "compile $<"
	@$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c
	@$(COMPILE) -c -o $@ $<

embed = mkdir -p $(@D) && { echo '\#include "base/build.h"'; echo 'const unsigned char $(1)[] = {'; \
    cat $^ | od -An -v -tu1 | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } > $@

$(BUILD)/generated/schema.c: $(SCHEMA)
	@$(call embed,embedded_schema)

$(BUILD)/generated/style.c: src/report/page.css
	@$(call embed,embedded_style)

# Rewritten only when its text changes, so that an unchanged tree links nothing.
$(BUILD)/generated/build.c: always
	@mkdir -p $(@D)
	@printf '#include "base/build.h"\nconst char build_description[] = "%s";\n' \
	    "$$(git describe --always --dirty --abbrev=12 2>/dev/null || echo 'no commit'), $$($(CC) --version | head -n 1), $(filter -O% -march% -fsanitize%,$(CFLAGS))" > $@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

clean:
	rm -rf build

-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
