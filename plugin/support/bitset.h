/* Sets of small integers. A Bitset is a handle: copies share their bits. The operands of one
 * operation have the same size.
 *
 * A grammar with many tokens has about as many sets of them, most nearly empty or nearly full. So a
 * large set is *paged*: its words are cut into at most 64 pages, and a page of only zeros or only
 * ones takes no memory and no work. It grows in the arena that it was made in. */
#ifndef SUPPORT_BITSET_H
#define SUPPORT_BITSET_H

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

#include "support/arena.h"

typedef struct {
    union { /* NULL in a handle that has no set */
        uint64_t *words;
        struct BitPages *pages;
    };
    int word_count;
    bool is_paged;
} Bitset;

Bitset bitset_new(Arena *arena, int size);
/* Holds 0 to size - 1. */
Bitset bitset_full(Arena *arena, int size);
Bitset *bitset_array(Arena *arena, int count, int size);
Bitset bitset_clone(Arena *arena, Bitset set);

/* For the next few functions. */
bool paged_has(Bitset set, int bit);
void paged_flip(Bitset set, int bit);

static inline bool bitset_has(Bitset set, int bit) {
    assert(bit >= 0 && bit / 64 < set.word_count);
    return set.is_paged ? paged_has(set, bit) : set.words[bit / 64] >> bit % 64 & 1;
}
static inline void bitset_flip(Bitset set, int bit) {
    if (set.is_paged)
        paged_flip(set, bit);
    else
        set.words[bit / 64] ^= UINT64_C(1) << bit % 64;
}
/* Says whether it is new. */
static inline bool bitset_add(Bitset set, int bit) {
    bool is_new = !bitset_has(set, bit);
    if (is_new) bitset_flip(set, bit);
    return is_new;
}
static inline void bitset_remove(Bitset set, int bit) {
    if (bitset_has(set, bit)) bitset_flip(set, bit);
}
/* The memory that its members take. */
size_t bitset_bytes(Bitset set);

/* Bytes that are equal for equal sets, and their count. They lie in the set or in the arena. */
const void *bitset_key(Arena *arena, Bitset set, size_t *size);
/* The set that an aligned copy of such bytes stands for. It must not be changed. */
Bitset bitset_of_key(const void *key, size_t size);

void bitset_clear(Bitset set);
/* Adds 0 to size - 1. */
void bitset_fill(Bitset set, int size);
void bitset_assign(Bitset set, Bitset from);
/* These two say whether `set` grew. */
bool bitset_unite(Bitset set, Bitset with);
bool bitset_unite_masked(Bitset set, Bitset with, Bitset mask);
void bitset_intersect(Bitset set, Bitset with);
void bitset_subtract(Bitset set, Bitset without);

bool bitset_is_empty(Bitset set);
bool bitset_equal(Bitset a, Bitset b);
bool bitset_meets(Bitset a, Bitset b);
bool bitset_is_subset(Bitset part, Bitset whole);
/* Whether `a` and `b` are equal within both masks. */
bool bitset_agree(Bitset a, Bitset b, Bitset mask, Bitset other_mask);
int bitset_count(Bitset set);
/* The least member that is at least `from`, or -1. */
int bitset_next(Bitset set, int from);

#define FOR_EACH_BIT(bit, set)                                                                     \
    for (int bit = bitset_next(set, 0); (bit) >= 0; (bit) = bitset_next(set, (bit) + 1))

#endif
