/* Keeps the shortest of the inputs that it is given, and shows them under a note. */
#include "explain/language/language.h"

/* An input with an error in it comes after all that a search of texts can find. */
static int listed_length(Ints tokens) {
    return tokens.count + (ints_contain(tokens, RECOVERY_POINT) ? LONGEST_SEARCHED : 0);
}

ListedInputs *listed_inputs(const InputListing *listing, int root) {
    return &listing->inputs[ints_search(listing->lowered->roots, root)];
}

InputListing new_listing(Arena *arena, const Lowered *lowered, int most) {
    return (InputListing){arena, lowered, most,
                          ARENA_ARRAY(arena, ListedInputs, lowered->roots.count), true};
}

int longest_wanted(const InputListing *listing, int root) {
    const ListedInputs *inputs = listed_inputs(listing, root);
    return inputs->count < listing->most ? TOO_LONG : listed_length(LAST(*inputs)) - 1;
}

void list_input(InputListing *listing, int root, Ints tokens) {
    ListedInputs *inputs = listed_inputs(listing, root);
    int length = listed_length(tokens);
    if (length > longest_wanted(listing, root)) return;
    FOR_EACH(const Ints, known, *inputs)
        if (ints_equal(*known, tokens)) return;
    if (inputs->count < listing->most) PUSH(listing->arena, *inputs, tokens);
    int at = inputs->count - 1;
    for (; at > 0 && listed_length(inputs->items[at - 1]) > length; at--)
        inputs->items[at] = inputs->items[at - 1];
    inputs->items[at] = ints_copy(listing->arena, tokens);
    listing->is_empty = false;
}

void report_listing(Diagnostics *diagnostics, const InputListing *listing, const Filtered *filtered,
                    Location at, const char *subject, const char *empty_input) {
    Arena *arena = listing->arena;
    Ints roots = listing->lowered->roots;
    for (int i = 0; i < roots.count; i++) {
        if (listing->inputs[i].count == 0) continue;
        if (i == 0)
            report_note(diagnostics, at, "%s excludes:", subject);
        else
            report_note(diagnostics, at,
                        "%s, %s excludes:", root_text(arena, listing->lowered, roots.items[i]),
                        subject);
        FOR_EACH(const Ints, tokens, listing->inputs[i])
            report_detail(diagnostics, "%s",
                          tokens->count ? input_text(arena, filtered, *tokens) : empty_input);
    }
}
