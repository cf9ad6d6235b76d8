#include "report/charts/chart_text.h"

#include "base/number.h"
#include "base/text.h"
#include "report/tables/escape.h"

#include <string.h>

/* gnuplot escapes only some of what XML needs. So for SVG these travel as private-use characters,
 * and become entities afterwards. */
static const char *const stand_ins[][3] = {
    {"&", "\ue000", "&amp;"}, {"<", "\ue001", "&lt;"}, {">", "\ue002", "&gt;"}};

static void swap_stand_ins(Buffer *text, size_t from) {
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        Buffer swapped = {0};
        buffer_add_replaced(&swapped, buffer_text(text), stand_ins[i][from],
                            stand_ins[i][from + 1]);
        buffer_release(text);
        *text = swapped;
    }
}

void svg_restore_entities(Buffer *svg) {
    swap_stand_ins(svg, 1);
}

void script_add_text(Buffer *script, const char *text, bool svg) {
    Buffer kept = {0};
    buffer_add(&kept, text);
    if (svg)
        swap_stand_ins(&kept, 0);
    escape_gnuplot(script, buffer_text(&kept));
    buffer_release(&kept);
}

/* gnuplot reads the label of a tick as a format, as printf would. */
void script_add_tick(Buffer *script, const char *text, bool svg) {
    Buffer format = {0};
    buffer_add_replaced(&format, text, "%", "%%");
    script_add_text(script, buffer_text(&format), svg);
    buffer_release(&format);
}

static size_t character_length(const char *text) {
    uint32_t code = 0;
    return size_max(1, text_decode(text, &code));
}

static size_t count_characters(const char *text) {
    size_t count = 0;
    for (; *text; text += character_length(text))
        count++;
    return count;
}

static size_t count_common_start(const char *a, const char *b) {
    size_t count = 0;
    for (size_t length = 0; *a && strncmp(a, b, length = character_length(a)) == 0; count++) {
        a += length;
        b += length;
    }
    return count;
}

/* An ellipsis stands for each stretch of characters that are not kept. */
static const char *kept_text(const char *text, const bool *kept, Pool *pool) {
    Buffer out = {0};
    for (size_t at = 0; *text; at++, text += character_length(text))
        if (kept[at])
            buffer_append(&out, text, character_length(text));
        else if (!at || kept[at - 1])
            buffer_add(&out, "\u2026");
    return buffer_finish(&out, pool);
}

/* Names tend to differ at the end. */
static const char *cut_middle(const char *name, size_t longest, Pool *pool) {
    const size_t whole = count_characters(name);
    bool *kept = pool_array(pool, whole, sizeof *kept);
    for (size_t at = 0; at < whole; at++)
        kept[at] = whole <= longest || at < longest / 3 || whole - at < longest - longest / 3;
    return kept_text(name, kept, pool);
}

/* Keeps as much as fits around both ends and the marked places. NULL if too little does. */
static const char *cut_around(const char *name, const bool *marked, size_t longest, Pool *pool) {
    const size_t whole = count_characters(name);
    bool *kept = pool_array(pool, whole, sizeof *kept);
    for (size_t radius = longest / 2; radius; radius--) {
        for (size_t at = 0; at < whole; at++) {
            kept[at] = at < radius || whole - at <= radius;
            for (size_t near = at - size_min(at, radius); near <= size_min(whole, at + radius);
                 near++)
                kept[at] = kept[at] || marked[near];
        }
        const char *cut = kept_text(name, kept, pool);
        if (count_characters(cut) <= longest)
            return cut;
    }
    return NULL;
}

static bool is_confused(const char *const *names, const char *const *cuts, size_t a, size_t b) {
    return strcmp(cuts[a], cuts[b]) == 0 && strcmp(names[a], names[b]) != 0;
}

const char **names_shorten(const char *const *names, size_t count, size_t longest, size_t slack,
                           Pool *pool) {
    const char **plain = pool_array(pool, 3 * count, sizeof *plain), **around = plain + count,
               **cuts = around + count;
    for (size_t i = 0; i < count; i++)
        plain[i] = cut_middle(names[i], longest, pool);
    for (size_t i = 0; i < count; i++) {
        bool *marked = pool_array(pool, strlen(names[i]) + 1, sizeof *marked), confused = false;
        for (size_t other = 0; other < count; other++)
            if (is_confused(names, plain, i, other))
                confused = marked[count_common_start(names[i], names[other])] = true;
        around[i] = confused ? cut_around(names[i], marked, longest + slack, pool) : NULL;
        cuts[i] = around[i] = around[i] ? around[i] : plain[i];
    }
    for (size_t i = 0; i < count; i++)
        for (size_t other = 0; other < count && cuts[i] == around[i]; other++)
            if (is_confused(names, around, i, other))
                cuts[i] = pool_printf(pool, "%s #%zu", plain[i], i + 1);
    return cuts;
}

size_t script_add_title(Buffer *script, const char *title, bool svg) {
    const size_t longest = 54;
    Pool pool = {0};
    const char *text = cut_middle(title, 2 * longest - 10, &pool), *rest = text;
    const size_t whole = count_characters(text);
    for (size_t at = 0; *rest && at < longest; at++) {
        if (whole > longest && whole - at <= longest && strchr(" ,(", rest[-1]))
            break;
        rest += character_length(rest);
    }
    script_add_text(script, pool_printf(&pool, "%.*s", (int)(rest - text), text), svg);
    if (*rest) {
        buffer_add(script, ".\"\\n\".");
        script_add_text(script, rest, svg);
    }
    pool_release(&pool);
    return whole > longest ? 2 : 1;
}
