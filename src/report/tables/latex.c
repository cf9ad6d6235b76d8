#include "report/tables/latex.h"

#include "base/hash.h"
#include "base/text.h"

#include <string.h>

/* Each table is a run of characters and their commands, with a space after each. A [ or * that
 * starts a row would be taken as part of the \\ before it. */
static const char plain[] =
    "\\ \\textbackslash{} & \\& % \\% $ \\$ # \\# _ \\_ { \\{ } \\} ~ \\textasciitilde{} "
    "^ \\textasciicircum{} < \\textless{} > \\textgreater{} | \\textbar{} [ {[} * {*} ` {`} ";

static const char mathematical[] =
    "α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ϵ \\epsilon ζ \\zeta η \\eta "
    "θ \\theta ϑ \\vartheta ι \\iota κ \\kappa λ \\lambda μ \\mu ν \\nu ξ \\xi π \\pi "
    "ϖ \\varpi ρ \\rho ϱ \\varrho σ \\sigma ς \\varsigma τ \\tau υ \\upsilon φ \\varphi "
    "ϕ \\phi χ \\chi ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta Θ \\Theta Λ \\Lambda Ξ \\Xi Π \\Pi "
    "Σ \\Sigma Υ \\Upsilon Φ \\Phi Ψ \\Psi Ω \\Omega ≤ \\leq ≥ \\geq ≠ \\neq ≈ \\approx "
    "≡ \\equiv ∼ \\sim ≃ \\simeq ≪ \\ll ≫ \\gg ∝ \\propto ∞ \\infty ∑ \\sum ∏ \\prod ∫ \\int "
    "√ \\surd ∂ \\partial ∇ \\nabla ∈ \\in ∉ \\notin ⊂ \\subset ⊆ \\subseteq ∪ \\cup ∩ \\cap "
    "∅ \\emptyset ∀ \\forall ∃ \\exists ∧ \\wedge ∨ \\vee ∓ \\mp ⋅ \\cdot ∙ \\bullet ∘ \\circ "
    "∗ \\ast ∠ \\angle ⊥ \\perp ∥ \\parallel ↔ \\leftrightarrow ⇒ \\Rightarrow "
    "⇔ \\Leftrightarrow ⌊ \\lfloor ⌋ \\rfloor ⌈ \\lceil ⌉ \\rceil ⟨ \\langle ⟩ \\rangle "
    "ℓ \\ell ∆ \\Delta ⩽ \\leq ⩾ \\geq Α \\mathrm{A} Β \\mathrm{B} Ε \\mathrm{E} "
    "Ζ \\mathrm{Z} Η \\mathrm{H} Ι \\mathrm{I} Κ \\mathrm{K} Μ \\mathrm{M} Ν \\mathrm{N} "
    "Ο \\mathrm{O} Ρ \\mathrm{P} Τ \\mathrm{T} Χ \\mathrm{X} ο o − - ′ ' ″ '' ⁿ ^n ⁻ ^- ⁺ ^+ "
    "⁰ ^0 ⁴ ^4 ⁵ ^5 ⁶ ^6 ⁷ ^7 ⁸ ^8 ⁹ ^9 ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6 ₇ _7 ₈ _8 ₉ _9 ";

/* LaTeX knows these, but its default font encoding does not have them. */
static const char of_t1[] =
    "« \\guillemotleft » \\guillemotright Ð \\DH Þ \\TH ð \\dh þ \\th Ą \\k{A} ą \\k{a} "
    "Đ \\DJ đ \\dj Ę \\k{E} ę \\k{e} Į \\k{I} į \\k{i} Ŋ \\NG ŋ \\ng Ų \\k{U} ų \\k{u} "
    "Ǫ \\k{O} ǫ \\k{o} ˛ \\k{} ‚ \\quotesinglbase „ \\quotedblbase ‹ \\guilsinglleft "
    "› \\guilsinglright ";

static bool add_from(Buffer *out, const char *table, const char *character, size_t length,
                     const char *before, const char *after) {
    while (*table) {
        const char *command = strchr(table, ' ') + 1, *end = strchr(command, ' ');
        if (strncmp(table, character, length) == 0) {
            buffer_printf(out, "%s%.*s%s", before, (int)(end - command), command, after);
            return true;
        }
        table = end + 1;
    }
    return false;
}

void latex_add_text(Buffer *out, const char *text) {
    Buffer printable = {0};
    text_add_printable(&printable, text);
    uint32_t code = 0;
    for (const char *at = buffer_text(&printable); *at;) {
        const size_t length = text_decode(at, &code);
        const bool replaced =
            code < 0x80
                ? add_from(out, plain, at, length, "", "")
                : add_from(out, mathematical, at, length, "\\ensuremath{", "}") ||
                      add_from(out, of_t1, at, length, "{\\fontencoding{T1}\\selectfont", "}");
        if (!replaced)
            buffer_append(out, at, length);
        at += length;
    }
    buffer_release(&printable);
}

static double width_of(const char *character, size_t length, uint32_t code) {
    static const struct {
        const char *characters;
        double ems;
    } classes[] = {{"il.,:;!'`|[]", 0.28},
                   {" fjrst()I-", 0.4},
                   {"cez", 0.45},
                   {"0123456789agoJ/*_$\"{}\\^~?", 0.52},
                   {"bdhknpquvxyS", 0.56},
                   {"m%#M", 0.92},
                   {"W", 1.03}};
    if (code >= 0x80) /* one that has no font shows as its code */
        return code < 0x180 || memmem(mathematical, sizeof mathematical, character, length) ? 1.03
                                                                                            : 5.5;
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        if (strchr(classes[i].characters, *character))
            return classes[i].ems;
    return 0.79;
}

double latex_width(const char *text, bool bold) {
    double width = 0;
    uint32_t code = 0;
    for (size_t length; *text && (length = text_decode(text, &code)); text += length)
        width += width_of(text, length, code);
    return bold ? 1.16 * width : width;
}

/* pdflatex looks a character up as a command named u8: and its bytes, and has all of Latin-1. */
void latex_add_fallbacks(Buffer *out, const char *body) {
    Map seen = {0};
    uint32_t code = 0;
    for (size_t length; *body && (length = text_decode(body, &code)); body += length) {
        if (code <= 0xff || map_find(&seen, hash_bytes(body, length), NULL))
            continue;
        map_put(&seen, hash_bytes(body, length), 0);
        buffer_printf(out,
                      "\\expandafter\\providecommand\\csname u8:\\detokenize{%.*s}\\endcsname"
                      "{{[}U+%04X]}%%\n",
                      (int)length, body, code);
    }
    map_release(&seen);
}
