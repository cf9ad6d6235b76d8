#include "verify/audit.h"

#include "system/interrupt.h"

#include <stdarg.h>
#include <stdio.h>

void audit_tell(const Audit *audit, const char *format, ...) {
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    Error unread; /* a check that was cut short has found nothing */
    if (interrupted() || !store_ok(audit->store, &unread))
        return;
    listener_tell(&audit->options->differences, "%s", line);
    audit->verdict->differences++;
}

bool same_number(const char *what, double stored, double found, Error *error) {
    return numbers_agree(stored, found, SAME) ||
           fail_runtime(error, "its %s is stored as %s, but is %s", what,
                        isnan(stored) ? "NULL" : number_text(stored).text,
                        isnan(found) ? "unknown" : number_text(found).text);
}
