/* An instance file. One that reads must be written back as the same instance. */
#include "fuzz.h"

#include "io/instance_file.h"
#include "model/problem.h"

#include <stdlib.h>

static bool parse(const void *data, size_t size, Instance *instance) {
    Source source;
    Error error;
    *instance = (Instance){0};
    const bool ok =
        source_from_memory(&source, data, size, "fuzz.csv", NULL, &error) &&
        instance_parse(&source, &(ReadListeners){0}, &(PointColumns){0}, instance, &error);
    source_release(&source);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Instance instance, again = {0};
    Problem problem = {0};
    Buffer text = {0};
    Error error;
    if (parse(data, size, &instance)) {
        if (problem_build(&problem, &instance, EVERY_OBJECTIVE, &error))
            for (const Objective *objective = objectives; objective->name; objective++)
                problem_admits(&problem, objective, &error);
        instance_write(&instance, &text);
        if (!parse(text.data, text.length, &again) ||
            instance_hash(&again).low != instance_hash(&instance).low)
            abort();
    }
    buffer_release(&text);
    problem_release(&problem);
    instance_release(&again);
    instance_release(&instance);
    return 0;
}
