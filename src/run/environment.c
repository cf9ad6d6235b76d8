#include "run/environment.h"

#include "base/build.h"
#include "system/file.h"
#include "system/process.h"

#include <string.h>
#include <sys/utsname.h>

static const char *processor_name(Pool *pool) {
    char text[4096];
    const char *line = file_peek("/proc/cpuinfo", text, sizeof text) ? strstr(text, "\nmodel name")
                                                                     : NULL,
               *name = line ? strstr(line, ": ") : NULL;
    return name ? pool_printf(pool, "%.*s", (int)strcspn(name + 2, "\n"), name + 2)
                : "an unknown processor";
}

int64_t environment_store(Store *store, Limits limits, size_t workers) {
    Pool pool = {0};
    struct utsname system = {0};
    uname(&system);
    const char *machine =
        pool_printf(&pool, "%s, %zu cores, %s %s %s", processor_name(&pool), process_cores(),
                    system.sysname, system.release, system.machine);
    const Environment environment = {system.nodename,         machine, FOADB_VERSION,
                                     build_description,       limits,  (int64_t)workers,
                                     (int64_t)process_cores()};
    const int64_t id = store_add_environment(store, &environment);
    pool_release(&pool);
    return id;
}
