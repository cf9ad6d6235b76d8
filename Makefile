# docs/development.md describes the targets.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
BUILD ?= build
CFLAGS ?= -O3 -g
PYTHON ?= /usr/bin/python3
ifeq ($(MAKELEVEL)$(filter -j%,$(MAKEFLAGS)),0)
MAKEFLAGS += -j$(shell nproc)
endif
MAKEFLAGS += --no-print-directory

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wold-style-definition -Wcast-qual -Wformat=2 -Wundef -Wvla \
    -Wwrite-strings -Wdouble-promotion
# Fused multiply-adds would make instances and costs differ between processors.
LANGUAGE := -std=c11 -D_GNU_SOURCE -ffp-contract=off -fno-trapping-math -fno-math-errno -pthread
# One set of objects makes both the program and the shared library.
LINKAGE := -fPIC -fvisibility=hidden
INCLUDES := -Iinclude -Isrc -isystem /usr/include/coin
FOA_LIBRARIES := -lClp -lCoinUtils -lxxhash -lstdc++ -lm -pthread
LIBRARIES := -lsqlite3 -lyaml -lcsv -lz $(FOA_LIBRARIES)
# Loading Clp's shared libraries takes longer than a small solve. So the program has them linked in,
# where their archives are installed.
STATIC_CLP := -Wl,-Bstatic -lClp -lCoinUtils -llapack -lblas -lbz2 -lstdc++ -Wl,-Bdynamic -l:libgfortran.so.5
STATIC_LIBRARIES := $(STATIC_CLP) $(filter-out $(STATIC_CLP),$(LIBRARIES))
LINK_PROGRAM = $(COMPILE) $(LDFLAGS) -o $@ $(filter %.o,$^)
# The test builds set this to nothing, which turns on the assertions of the solvers' invariants.
ASSERTIONS ?= -DNDEBUG
COMPILE = $(CC) $(LANGUAGE) $(LINKAGE) $(INCLUDES) $(WARNINGS) $(ASSERTIONS) $(CPPFLAGS) $(CFLAGS)
# One file is C++: the wrapper around Clp.
COMPILE_CXX = $(CXX) -std=c++11 -pthread $(LINKAGE) $(INCLUDES) -Wall -Wextra -Wpedantic -Wshadow -Wconversion \
    $(CPPFLAGS) $(CFLAGS)

VERSION := $(shell sed -n 's/^.define FOA_VERSION "\(.*\)"/\1/p' include/foa.h)
SONAME := libfoa.so.1

SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c src/*/*/*/*.c))
SCHEMA := schema/tables.sql $(sort $(wildcard schema/views/*.sql))
STATEMENTS := $(filter-out $(SCHEMA),$(sort $(wildcard schema/*.sql schema/*/*.sql)))
GENERATED := $(addprefix $(BUILD)/generated/,build.o schema.o statements.o editions.o style.o)
# libfoa knows no file, YAML or SQL. The program adds the rest of src/ to the same objects.
FOA_FOLDERS := src/api/% src/solve/% src/check/% src/model/% src/base/%
FOA := $(patsubst %.c,$(BUILD)/%.o,$(filter $(FOA_FOLDERS),$(SOURCES))) \
    $(BUILD)/src/solve/search/lp.o
LIBRARY := $(sort $(FOA) $(patsubst %.c,$(BUILD)/%.o,$(filter-out src/cli/%,$(SOURCES)))) $(GENERATED)
CLI := $(patsubst %.c,$(BUILD)/%.o,$(filter src/cli/%,$(SOURCES)))

UNIT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/unit/*.c))
ALL_CODE := $(sort $(wildcard src/*/*.[ch] src/*/*/*.[ch] src/*/*/*/*.[ch] tests/*/*.[ch] \
    include/*.h examples/*.c python/foadb/*.c) \
    src/solve/search/lp.cpp)

BUILD_PACKAGES := gcc g++ make libc6-dev libsqlite3-dev libyaml-dev libcsv-dev \
    libxxhash-dev zlib1g-dev coinor-libclp-dev gnuplot-nox fonts-dejavu-core
TEST_PACKAGES := libcunit1-dev python3 python3-jsonschema python3-yaml python3-scipy glpk-utils \
    sqlite3 dpkg-dev pkgconf clang-format clang-tidy cppcheck flake8 mypy shellcheck coinor-cbc \
    texlive-latex-recommended git python3-dev python3-pandas python3-pip python3-setuptools python3-wheel
# `make deps demo` installs only what builds and runs foadb. `make deps` alone installs everything.
OTHER_GOALS := $(filter-out deps clean,$(MAKECMDGOALS))
PACKAGES := $(BUILD_PACKAGES) \
    $(if $(filter-out all demo install,$(or $(OTHER_GOALS),test)),$(TEST_PACKAGES))

.PHONY: all deps demo test lint format bench interval-coverage fuzz test-sqlite test-slurm \
    test-browser install uninstall deb clean always
.DELETE_ON_ERROR:
all: $(BUILD)/foadb $(BUILD)/libfoa.so $(BUILD)/libfoa.a

deps:
	@packaging/install-missing $(PACKAGES)

# In `make deps demo` or `make clean all`, nothing may be built before the first goal is done.
FIRST := $(filter deps clean,$(MAKECMDGOALS))
$(patsubst %.c,$(BUILD)/%.o,$(filter %.c,$(ALL_CODE))) $(LIBRARY) $(GENERATED:.o=.c) \
    lint format test: | $(FIRST)

demo: $(BUILD)/foadb
	$(BUILD)/foadb run configs/demo.yaml --db $(BUILD)/demo.db
	@$(BUILD)/foadb report $(BUILD)/demo.db -o $(BUILD)/demo.html

$(BUILD)/foadb: $(CLI) $(LIBRARY)
	@echo "link $@"
	@$(LINK_PROGRAM) $(STATIC_LIBRARIES) 2>/dev/null || $(LINK_PROGRAM) $(LIBRARIES)

# This one goes into packages, which must hold no copy of another project's code.
$(BUILD)/foadb-shared: $(CLI) $(LIBRARY)
	@echo "link $@"
	@$(LINK_PROGRAM) $(LIBRARIES)

$(BUILD)/libfoa.so: $(FOA) packaging/libfoa.map
	@echo "link $@"
	@$(COMPILE) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--version-script,packaging/libfoa.map \
	    -o $@ $(FOA) $(FOA_LIBRARIES)
	@ln -sf libfoa.so $(BUILD)/$(SONAME)

# The archive holds one object, so that all its names but the foa_ ones can be made local.
$(BUILD)/libfoa.a: $(FOA)
	@echo "link $@"
	@$(LD) -r --force-group-allocation -o $(BUILD)/libfoa.o $(FOA)
	@objcopy --wildcard --keep-global-symbol 'foa_*' $(BUILD)/libfoa.o
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/libfoa.o

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@echo "compile $<"
	@$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/%.o: %.cpp
	@mkdir -p $(@D)
	@echo "compile $<"
	@$(COMPILE_CXX) -MMD -MP -c -o $@ $<

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c
	@$(COMPILE) -c -o $@ $<

wrap = $(foreach name,$(1),-Xlinker --wrap=$(name))
embed = mkdir -p $(@D) && { echo '\#include "base/build.h"'; echo 'const unsigned char $(1)[] = {'; \
    $(or $(2),cat $^) | od -An -v -tu1 | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } > $@

$(BUILD)/generated/schema.c: $(SCHEMA)
	@$(call embed,embedded_schema)

# A folder is newer when one of its files has been renamed or removed.
$(BUILD)/generated/statements.c: $(STATEMENTS) $(sort $(dir $(STATEMENTS)))
	@$(call embed,embedded_statements,for name in $(STATEMENTS:schema/%.sql=%); do \
	    printf '%s\0' $$name; sed "s|^-- name: \(.*\)|\x00$$name/\1\x00|" schema/$$name.sql; \
	    printf '\0'; done)

$(BUILD)/generated/editions.c: schema/editions.txt
	@$(call embed,embedded_editions)

$(BUILD)/generated/style.c: src/report/page.css
	@$(call embed,embedded_style)

# Rewritten only when its text changes, so that an unchanged tree links nothing.
$(BUILD)/generated/build.c: always
	@mkdir -p $(@D)
	@printf '#include "base/build.h"\nconst char build_description[] = "%s";\n' \
	    "$$(git describe --always --dirty --abbrev=12 2>/dev/null || echo 'no commit'), $$($(CC) --version | head -n 1), $(filter -O% -march% -fsanitize%,$(CFLAGS))" > $@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

$(BUILD)/unit: $(UNIT) $(LIBRARY)
	@$(COMPILE) $(LDFLAGS) -o $@ $(filter %.o,$^) $(LIBRARIES) -lcunit

# foadb with a choice of bugs in its solvers, for the test that `verify` catches them.
BUGGY := ratio_columns_within columns_for_threshold pricer_list ratio_dual_bound columns_bound \
    prices_bound cheapest_find lp_solve
$(BUILD)/foadb-bugs: $(CLI) $(LIBRARY) $(BUILD)/tests/mocks/solver_bugs.o
	@$(COMPILE) $(LDFLAGS) $(call wrap,$(BUGGY)) -o $@ $(filter %.o,$^) $(LIBRARIES)

# The tests of libfoa link its archive, as any program would.
LIBRARY_TESTS := $(addprefix $(BUILD)/library-,interface memory threads)
$(BUILD)/library-memory: WRAPPED = $(if $(findstring address,$(CFLAGS)),malloc calloc realloc)
$(LIBRARY_TESTS): $(BUILD)/library-%: $(BUILD)/tests/library/%.o $(BUILD)/tests/library/support.o \
    $(BUILD)/libfoa.a
	@$(COMPILE) $(LDFLAGS) $(call wrap,$(WRAPPED)) -o $@ $^ $(FOA_LIBRARIES) -lcunit

# Tests run under the sanitizers. Those of memory limits and packaging use the release build.
SANITIZE := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
.PHONY: sanitized test-unit test-library test-cli
test: test-unit test-library test-cli

# The tests start foadb about 10,000 times, and these flags nearly halve the time of each start.
# Undefined behaviour traps, and the address sanitizer reports that as ILL, with its line. To be told
# its kind as well, run `make clean test TRAP=`.
TRAP ?= -fsanitize-undefined-trap-on-error
export ASAN_OPTIONS ?= handle_sigill=1
sanitized: | $(FIRST)
	@$(MAKE) BUILD=build/sanitize ASSERTIONS= CFLAGS='$(SANITIZE) $(TRAP) -Werror' \
	    LDFLAGS='-no-pie -static-libasan -static-libubsan' \
	    LIBRARIES='$(STATIC_LIBRARIES)' \
	    $(addprefix build/sanitize/,foadb unit library-interface library-memory)

test-unit: $(BUILD)/unit sanitized
	$(BUILD)/unit
	build/sanitize/unit

# The thread sanitizer of gcc 12 cannot start under the widest randomisation of addresses.
test-library: $(BUILD)/library-memory $(BUILD)/library-threads sanitized
	@$(MAKE) BUILD=build/threads ASSERTIONS= CFLAGS='-O1 -g1 -fsanitize=thread' build/threads/library-threads
	build/sanitize/library-interface
	build/sanitize/library-memory
	$(BUILD)/library-memory
	$(BUILD)/library-threads
	$$(setarch -R true 2>/dev/null && echo setarch -R) build/threads/library-threads

test-cli: all $(BUILD)/foadb-shared $(BUILD)/foadb-bugs sanitized
	FOADB=build/sanitize/foadb FOADB_RELEASE=$(BUILD)/foadb $(PYTHON) -B tests/cli

# Python's sqlite3 module takes the library too, so the tests' own SQL runs on it.
test-sqlite: all $(BUILD)/foadb-shared $(BUILD)/foadb-bugs
	@test -e '$(SQLITE)/libsqlite3.so.0' || { echo 'set SQLITE to a folder that has libsqlite3.so.0'; exit 2; }
	@mkdir -p $(BUILD)/sqlite && ln -sf '$(abspath $(SQLITE))/libsqlite3.so.0' $(BUILD)/sqlite
	export LD_LIBRARY_PATH='$(abspath $(BUILD)/sqlite)'; \
	    $(PYTHON) -c 'import sqlite3; print("SQLite", sqlite3.sqlite_version)' && \
	    FOADB=$(BUILD)/foadb $(PYTHON) -B tests/cli

test-slurm: $(BUILD)/foadb
	@packaging/install-missing slurmctld slurmd slurm-client munge
	FOADB=$(BUILD)/foadb $(PYTHON) -B tests/cli real_slurm

test-browser: $(BUILD)/foadb
	@packaging/install-missing chromium
	FOADB=$(BUILD)/foadb $(PYTHON) -B tests/cli real_browser

bench: all
	@packaging/install-missing $(TEST_PACKAGES) python3-pot time
	$(PYTHON) -B tests/bench/bench.py $(BUILD)/foadb $(BENCH)

interval-coverage: $(BUILD)/foadb
	@packaging/install-missing python3-scipy
	$(PYTHON) -B tests/bench/interval_coverage.py $(BUILD)/foadb

PYTHON_INCLUDE = -isystem $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')
TIDY := $(patsubst %,tidy/%,$(filter %.c %.cpp,$(ALL_CODE)))
.PHONY: $(TIDY) lint-warnings lint-cppcheck lint-scripts
$(TIDY) lint-warnings lint-cppcheck lint-scripts: | $(FIRST)
lint: lint-warnings lint-cppcheck lint-scripts $(TIDY)
	@clang-format --dry-run --Werror $(ALL_CODE)
	@echo "lint: no findings"

# The sanitized build has warnings as errors, so this adds only the files that it leaves out.
lint-warnings: sanitized
	@$(COMPILE) $(PYTHON_INCLUDE) -Werror -fsyntax-only $(filter-out src/% tests/unit/%,$(filter %.c,$(ALL_CODE)))

lint-cppcheck:
	@cppcheck --quiet --std=c11 --enable=warning,performance,portability --error-exitcode=1 \
	    --inline-suppr -D_GNU_SOURCE -Iinclude -Isrc src

lint-scripts:
	@.ci/lint-scripts

$(TIDY): tidy/%:
	@found=$$(clang-tidy --quiet $* -- $(if $(filter %.c,$*),-std=c11) -D_GNU_SOURCE $(INCLUDES) \
	    $(if $(filter python/%,$*),$(PYTHON_INCLUDE)) 2>&1) || \
	    { echo "$$found"; exit 1; }

format:
	@clang-format -i $(ALL_CODE)

FUZZ_SECONDS ?= 180
FUZZERS := $(basename $(notdir $(wildcard tests/fuzz/*.c)))
fuzz:
	@packaging/install-missing clang libclang-rt-14-dev
	@$(MAKE) CC=clang CXX=clang++ BUILD=build/fuzz CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link -w' \
	    $(addprefix fuzz/,$(FUZZERS))

fuzz/%: $(BUILD)/tests/fuzz/%.o $(LIBRARY)
	@$(COMPILE) -fsanitize=fuzzer -fsanitize-link-c++-runtime -o $(BUILD)/$* $(filter %.o,$^) $(LIBRARIES)
	@mkdir -p $(BUILD)/corpus/$*
	$(BUILD)/$* -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=20 -verbosity=0 \
	    -print_final_stats=1 -artifact_prefix=$(BUILD)/$*- $(BUILD)/corpus/$* tests/fuzz/corpus/$*

ROOT = $(DESTDIR)$(PREFIX)
LIB = $(DESTDIR)$(LIBDIR)
install: all $(BUILD)/libfoa.so $(BUILD)/libfoa.a
	install -D -m 755 $(BUILD)/foadb "$(ROOT)/bin/foadb"
	$(BUILD)/foadb list --format man > $(BUILD)/foadb.1
	$(BUILD)/foadb list --format bash > $(BUILD)/foadb.bash
	install -D -m 644 $(BUILD)/foadb.1 "$(ROOT)/share/man/man1/foadb.1"
	install -D -m 644 $(BUILD)/foadb.bash "$(ROOT)/share/bash-completion/completions/foadb"
	install -D -m 644 include/foa.h "$(ROOT)/include/foa.h"
	install -D -m 644 $(BUILD)/libfoa.a "$(LIB)/libfoa.a"
	install -m 644 $(BUILD)/libfoa.so "$(LIB)/libfoa.so.$(VERSION)"
	ln -sf libfoa.so.$(VERSION) "$(LIB)/$(SONAME)"
	ln -sf $(SONAME) "$(LIB)/libfoa.so"
	sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|; s|@LIBRARIES@|$(FOA_LIBRARIES)|' \
	    packaging/foa.pc.in > $(BUILD)/foa.pc
	install -D -m 644 $(BUILD)/foa.pc "$(LIB)/pkgconfig/foa.pc"
	install -D -m 644 -t "$(ROOT)/share/foadb/examples" examples/*
	install -D -m 644 -t "$(ROOT)/share/foadb/configs" configs/*.yaml configs/*.py
	install -D -m 644 -t "$(ROOT)/share/foadb/data" $(wildcard data/*.*)
	install -D -m 644 -t "$(ROOT)/share/foadb/data/worst" data/worst/*
	install -D -m 644 -t "$(ROOT)/share/foadb/schema" schema/config.schema.json
	install -D -m 644 -t "$(ROOT)/share/doc/foadb" README.md LICENSE CITATION.cff
	install -D -m 644 -t "$(ROOT)/share/doc/foadb/docs" docs/*.md
	install -D -m 644 -t "$(ROOT)/share/doc/foadb/docs/figures" docs/figures/*
	@[ -n "$(DESTDIR)" ] || [ "$$(id -u)" != 0 ] || ldconfig

uninstall:
	rm -f "$(ROOT)/bin/foadb" "$(ROOT)/share/man/man1/foadb.1" \
	    "$(ROOT)/share/bash-completion/completions/foadb" "$(ROOT)/include/foa.h" \
	    "$(LIB)/libfoa.a" "$(LIB)"/libfoa.so* "$(LIB)/pkgconfig/foa.pc"
	rm -rf "$(ROOT)/share/foadb" "$(ROOT)/share/doc/foadb"

deb: all $(BUILD)/foadb-shared
	rm -rf $(BUILD)/deb
	@$(MAKE) install DESTDIR=$(BUILD)/deb PREFIX=/usr LIBDIR=/usr/lib/$$($(CC) -print-multiarch)
	install -m 755 $(BUILD)/foadb-shared $(BUILD)/deb/usr/bin/foadb
	packaging/build-deb $(BUILD)/deb $(BUILD)

clean:
	rm -rf build

-include $(wildcard $(patsubst %.o,%.d,$(CLI) $(LIBRARY) $(UNIT)) $(BUILD)/tests/library/*.d \
    $(BUILD)/tests/mocks/*.d)
