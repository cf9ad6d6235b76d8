/* The whole config but for its data files, and the first few of its instances. */
#include "fuzz.h"

#include "run/plan.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Config config = {.path = "fuzz.yaml", .folder = "/nonexistent"};
    Error error;
    const ConfigReader reader = {config.path, &config.pool, &error};
    Source source;
    bool ok = source_from_memory(&source, data, size, config.path, NULL, &error) &&
              config_parse(&config, &source, &error) && variants_read(&config, &reader);
    ok = ok && !strstr(config.text, "file") && !strstr(config.text, "stored") &&
         !strchr(config.text, '\\');
    for (size_t f = 0; ok && f < config.families.count; f++)
        ok = config.families.items[f].sizes.count &&
             config.families.items[f].sizes.items[config.families.items[f].sizes.count - 1] < 200;
    Plan plan = {.config = &config};
    for (int i = 0; ok && i < 5 && plan_has_next(&plan); i++) {
        PlannedInstance planned_instance;
        ok = plan_next(&plan, &planned_instance, &error);
        instance_record_release(&planned_instance.record);
    }
    plan_release(&plan);
    source_release(&source);
    config_release(&config);
    return 0;
}
