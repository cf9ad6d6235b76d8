#include "report/charts/chart_text.h"

#include "base/number.h"
#include "base/text.h"
#include "report/tables/escape.h"

enum { LONGEST_TICK = 12 };

/* gnuplot escapes only some of what XML needs. So for SVG these travel as private-use characters,
 * and become entities afterwards. */
static const char *const stand_ins[][3] = {
    {"&", "\ue000", "&amp;"}, {"<", "\ue001", "&lt;"}, {">", "\ue002", "&gt;"}};

void swap_stand_ins(Buffer *text, size_t from) {
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        Buffer swapped = {0};
        buffer_add_replaced(&swapped, buffer_text(text), stand_ins[i][from],
                            stand_ins[i][from + 1]);
        buffer_release(text);
        *text = swapped;
    }
}

/* Keeps both ends, since names tend to differ at the end. */
static Buffer shortened(const char *text, size_t longest, bool svg) {
    Buffer kept = {0};
    uint32_t code = 0;
    size_t whole = 0;
    for (const char *at = text; *at; at += size_max(1, text_decode(at, &code)))
        whole++;
    for (size_t count = 0; *text; count++) {
        const size_t length = size_max(1, text_decode(text, &code));
        if (whole <= longest || count < longest / 3 || whole - count < longest - longest / 3)
            buffer_append(&kept, text, length);
        else if (count == longest / 3)
            buffer_add(&kept, "\u2026");
        text += length;
    }
    if (svg)
        swap_stand_ins(&kept, 0);
    return kept;
}

void add_shortened(const char *text, size_t longest, bool svg, Buffer *script) {
    Buffer kept = shortened(text, longest, svg);
    escape_gnuplot(script, buffer_text(&kept));
    buffer_release(&kept);
}

/* gnuplot reads the label of a tick as a format, as printf would. */
void add_tick_label(const char *text, bool svg, Buffer *script) {
    Buffer kept = shortened(text, LONGEST_TICK, svg), format = {0};
    buffer_add_replaced(&format, buffer_text(&kept), "%", "%%");
    escape_gnuplot(script, buffer_text(&format));
    buffer_release(&kept);
    buffer_release(&format);
}
