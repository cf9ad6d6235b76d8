#include "report/tables/assignment.h"

void assignment_list(const Instance *instance, const Pairing *pairings, const RowSink *sink) {
    static const char *const names[] = {"target", "camera_a", "camera_b", "value"};
    sink->start(sink->context, names, COUNT_OF(names));
    for (size_t k = 0; pairings && k < instance->targets.count; k++) {
        const bool tracked = pairing_is_tracked(&pairings[k]);
        const Cell cells[] = {
            cell_text(points_name(&instance->targets, k)),
            cell_text(tracked ? points_name(&instance->cameras, pairings[k].camera[0]) : NULL),
            cell_text(tracked ? points_name(&instance->cameras, pairings[k].camera[1]) : NULL),
            cell_real(pairings[k].value)};
        sink->row(sink->context, cells, COUNT_OF(cells));
    }
}
