/* The filtered grammar. The shapes of a nonterminal are numbered from 1. */
#include "dump/stages.h"

/* Shapes of one nonterminal: `Expr#1,2` for two of them, and `Expr` for all. */
static const char *shapes_text(Arena *arena, const Filtered *filtered, Ints shapes) {
    int nonterminal = filtered->letters.items[shapes.items[0]].nonterminal, count = 0;
    const char *name = filtered->lowered->nonterminals.items[nonterminal].name;
    Strings numbers = {0};
    for (int letter = filtered->token_count; letter < filtered->letters.count; letter++) {
        if (filtered->letters.items[letter].nonterminal != nonterminal) continue;
        count++;
        if (ints_search(shapes, letter) != NONE) PUSH_FORMAT(arena, numbers, "%d", count);
    }
    if (numbers.count == count) return name;
    return arena_format(arena, "%s#%s", name, join_strings(arena, numbers, ","));
}

const char *shape_text(Arena *arena, const Filtered *filtered, int shape) {
    return shapes_text(arena, filtered, (Ints){&shape, 1, 1});
}

static const char *letters_text(Arena *arena, const Filtered *filtered, Ints letters) {
    if (!is_token(filtered, letters.items[0])) return shapes_text(arena, filtered, letters);
    Strings names = {0};
    FOR_EACH(const int, token, letters)
        PUSH(arena, names, filtered->lowered->tokens.items[*token].label);
    return join_strings(arena, names, "|");
}

const char *variant_text(Arena *arena, const Filtered *filtered, int variant, int dot) {
    Variant shown = filtered->variants.items[variant];
    Text text = {.arena = arena};
    text_format(&text, "%s:", shape_text(arena, filtered, shown.shape));
    int first = dot > SHOWN_PARTS ? dot - SHOWN_PARTS : 0;
    int end = dot != NONE && shown.length > dot + SHOWN_PARTS ? dot + SHOWN_PARTS : shown.length;
    if (first > 0) text_add(&text, " ...");
    for (int part = first; part <= end; part++) {
        if (part == dot) text_add(&text, " .");
        if (part < end)
            text_format(&text, " %s",
                        letters_text(arena, filtered, slot_letters(filtered, variant, part)));
    }
    if (end < shown.length) text_add(&text, " ...");
    if (filtered->lowered->rules.items[shown.rule].production != NONE)
        text_format(&text, "  (%s)", rule_name(filtered->lowered, shown.rule));
    return text_string(&text);
}

void dump_shapes(Text *out, const Filtered *filtered) {
    Arena *arena = out->arena;
    for (int shape = filtered->token_count; shape < filtered->letters.count; shape++) {
        FOR_EACH(const int, variant, filtered->letters.items[shape].variants) {
            dump_line(out, "%s", variant_text(arena, filtered, *variant, NONE));
            Bitset barred = bitset_clone(arena, filtered->restricted);
            bitset_subtract(barred, filtered->variants.items[*variant].followers);
            if (!bitset_is_empty(barred))
                dump_line(out, "    not before %s", tokens_text(arena, filtered->lowered, barred));
        }
    }
}
