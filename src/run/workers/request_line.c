#include "run/workers/request_line.h"

#include "base/text.h"
#include "run/workers/child.h"

static void add_points(const char *name, const Points *points, Buffer *out) {
    json_add_name(out, name);
    for (size_t i = 0; i < points->count; i++) {
        buffer_add(out, i ? ",{\"id\":" : "[{\"id\":");
        text_add_json(out, points_name(points, i));
        buffer_printf(out, ",\"x\":%s,\"y\":%s}", number_text(points->items[i].x).text,
                      number_text(points->items[i].y).text);
    }
    buffer_add_char(out, ']');
}

void request_line_write(const Errand *errand, Buffer *out) {
    const Recipe *recipe = errand->recipe;
    const NumberText epsilon = number_text(recipe->epsilon);
    buffer_printf(out,
                  "{\"objective\":\"%s\",\"epsilon\":%s,\"seed\":%lld,\"trial\":%lld,\"time_"
                  "limit\":%s,\"parameters\":%s",
                  recipe->objective->name, isnan(recipe->epsilon) ? "null" : epsilon.text,
                  (long long)errand_seed(errand), (long long)errand->trial,
                  number_text(errand->told_seconds).text,
                  recipe->parameters ? recipe->parameters : "{}");
    add_points("cameras", &errand->instance->cameras, out);
    add_points("targets", &errand->instance->targets, out);
    buffer_add(out, "}\n");
}
