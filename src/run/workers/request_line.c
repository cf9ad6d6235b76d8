#include "run/workers/request_line.h"

#include "base/text.h"
#include "run/workers/child.h"

static void add_seen_by(const Instance *instance, size_t target, Buffer *out) {
    const Seers seers = seers_of(instance, target);
    buffer_add(out, ",\"seen_by\":[");
    for (size_t i = 0; i < seers.count; i++) {
        buffer_add(out, i ? "," : "");
        text_add_json(out, points_name(&instance->cameras, seer_at(seers, i)));
    }
    buffer_add_char(out, ']');
}

static void add_points(const char *name, const Instance *instance, const Points *points,
                       Buffer *out) {
    json_add_name(out, name);
    for (size_t i = 0; i < points->count; i++) {
        buffer_add(out, i ? ",{\"id\":" : "[{\"id\":");
        text_add_json(out, points_name(points, i));
        if (!instance_is_table(instance))
            buffer_printf(out, ",\"x\":%s,\"y\":%s", number_text(points->items[i].x).text,
                          number_text(points->items[i].y).text);
        if (points == &instance->targets && sight_is_limited(&instance->sight) &&
            !instance_is_table(instance))
            add_seen_by(instance, i, out);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

static void add_costs(const Instance *instance, Buffer *out) {
    const CostTable *table = &instance->table;
    buffer_add(out, ",\"costs\":[");
    for (size_t k = 0; k < instance->targets.count; k++)
        for (size_t i = table->first[k]; i < table->first[k + 1]; i++) {
            buffer_add(out, i ? ",[" : "[");
            text_add_json(out, points_name(&instance->targets, k));
            for (size_t end = 0; end < 2; end++) {
                buffer_add_char(out, ',');
                text_add_json(out,
                              points_name(&instance->cameras, table->entries[i].pair.camera[end]));
            }
            buffer_printf(out, ",%s]", number_text(table->entries[i].cost).text);
        }
    buffer_add_char(out, ']');
}

void request_line_write(const Invocation *invocation, Buffer *out) {
    const RunDefinition *definition = invocation->definition;
    const NumberText epsilon = number_text(definition->epsilon);
    buffer_printf(out,
                  "{\"objective\":\"%s\",\"epsilon\":%s,\"seed\":%lld,\"trial\":%lld,\"time_"
                  "limit\":%s,\"parameters\":%s",
                  definition->objective->name, isnan(definition->epsilon) ? "null" : epsilon.text,
                  (long long)invocation_seed(invocation), (long long)invocation->trial,
                  number_text(invocation->told_seconds).text,
                  definition->parameters ? definition->parameters : "{}");
    add_points("cameras", invocation->instance, &invocation->instance->cameras, out);
    add_points("targets", invocation->instance, &invocation->instance->targets, out);
    if (instance_is_table(invocation->instance))
        add_costs(invocation->instance, out);
    buffer_add(out, "}\n");
}
