#include "automaton/nests.h"

#include <assert.h>

Nests new_nests(Arena *arena, int deepest, int most_pending) {
    Nests nests = {.known = {.arena = arena}, .deepest = deepest, .most_pending = most_pending};
    intern_ints(&nests.known, (Ints){0});
    return nests;
}

Ints nest_entries(const Nests *nests, int nest) { return interned_ints(&nests->known, nest); }

/* Adds an entry to the nest that is being made. An action sees the last two nodes at most, so an
 * entered one before the last hides the rest. */
static void append(Nests *nests, int entry) {
    Ints *entries = &nests->spare;
    if (entries->count && LAST(*entries) == ENTERED) entries->count = 0;
    if (!entries->count && entry == ENTERED) return;
    if (entries->count && LAST(*entries) == entry) return;
    PUSH(nests->known.arena, *entries, entry);
}

static int finish(Nests *nests) {
    int nest = intern_ints(&nests->known, nests->spare);
    nests->spare.count = 0;
    return nest;
}

/* Takes off the entry for depth 0 and returns it, or ENTERED if there is none. */
static int take_here(Ints *entries) {
    if (!entries->count || (LAST(*entries) != 0 && LAST(*entries) != MAYBE_HERE)) return ENTERED;
    return entries->items[--entries->count];
}

int nest_with_node(Nests *nests, int nest) {
    Ints entries = nest_entries(nests, nest);
    take_here(&entries);
    FOR_EACH(const int, entry, entries) append(nests, *entry);
    append(nests, 0);
    return finish(nests);
}

int nest_deepened(Nests *nests, int nest) {
    if (nest == EMPTY_NEST) return nest;
    Ints entries = nest_entries(nests, nest);
    int first = entries.count; /* of those that are remembered */
    for (int pending = 0; first > 0; first--)
        if (entries.items[first - 1] >= 0 && ++pending > nests->most_pending) break;
    if (first > 0) append(nests, DOUBTFUL);
    nests->has_forgotten |= first > 0;
    for (const int *entry = entries.items + first; entry < entries.items + entries.count; entry++) {
        if (*entry >= 0 && *entry < nests->deepest)
            append(nests, *entry + 1);
        else
            append(nests, *entry == ENTERED ? ENTERED : DOUBTFUL);
    }
    return finish(nests);
}

int nest_entered(Nests *nests, int nest, int depth) {
    Ints entries = nest_entries(nests, nest);
    assert(depth >= 0 && ints_contain(entries, depth));
    FOR_EACH(const int, entry, entries) append(nests, *entry == depth ? ENTERED : *entry);
    return finish(nests);
}

int nest_meet(Nests *nests, int a, int b) {
    if (a == b) return a;
    Ints left = nest_entries(nests, a);
    Ints right = nest_entries(nests, b);
    int left_here = take_here(&left);
    int right_here = take_here(&right);
    int shorter = left.count < right.count ? left.count : right.count;
    int head = 0;
    int tail = 0;
    while (tail < shorter &&
           left.items[left.count - 1 - tail] == right.items[right.count - 1 - tail])
        tail++;
    while (head + tail < shorter && left.items[head] == right.items[head]) head++;
    for (int i = 0; i < head; i++) append(nests, left.items[i]);
    if (tail < left.count || tail < right.count) append(nests, DOUBTFUL);
    for (int i = left.count - tail; i < left.count; i++) append(nests, left.items[i]);
    if (left_here != ENTERED || right_here != ENTERED)
        append(nests, left_here == right_here ? left_here : MAYBE_HERE);
    return finish(nests);
}

bool nest_is_clear(const Nests *nests, int nest, int depth) {
    Ints entries = nest_entries(nests, nest);
    while (entries.count && LAST(entries) >= 0 && LAST(entries) < depth) entries.count--;
    return !entries.count || LAST(entries) == ENTERED;
}
