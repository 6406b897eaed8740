#include "support/bitset.h"

#include <string.h>

/* Sets of more than MOST_PLAIN_WORDS are paged, unless a page would pass MOST_PAGE_WORDS. */
enum { MOST_PLAIN_WORDS = 64, PAGE_COUNT = 64, LEAST_PAGE_SHIFT = 4, MOST_PAGE_WORDS = 256 };

/* Each mask has a bit for each page. A page that is in neither is all zeros. */
typedef struct BitPages {
    uint64_t stored, full;
    uint64_t *words; /* of the stored pages, in order. NULL in a key, where they follow this. */
    Arena *arena;
    int capacity;        /* in pages */
    uint16_t word_count; /* of the whole set */
    uint16_t shift;      /* a page has 1 << this many words */
} BitPages;

#define TIMES_4(word) word, word, word, word
static const uint64_t no_bits[MOST_PAGE_WORDS];
static const uint64_t all_bits[MOST_PAGE_WORDS] = {TIMES_4(TIMES_4(TIMES_4(TIMES_4(UINT64_MAX))))};

/* Adds neighbouring bits, then pairs, then nibbles, then all the bytes (Hacker's Delight, 5-1). */
static int count_ones(uint64_t word) {
    word -= word >> 1 & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + (word >> 2 & UINT64_C(0x3333333333333333));
    word = (word + (word >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    return (int)(word * UINT64_C(0x0101010101010101) >> 56);
}

static int lowest_one(uint64_t word) {
#if defined(__GNUC__)
    return __builtin_ctzll(word);
#else
    return count_ones(~word & (word - 1));
#endif
}

static uint64_t bit_at(int place) { return UINT64_C(1) << place; }

/* Pages. Each is seen as a plain set, so that an operation on paged sets calls itself on those. */

#define FOR_EACH_PAGE(page, mask)                                                                  \
    for (uint64_t left_ = (mask), page; left_ && ((page) = left_ & -left_); left_ ^= (page))

static int page_shift(Bitset set) { return set.pages->shift; }

static size_t page_bytes(Bitset set) { return sizeof(uint64_t) << page_shift(set); }

/* The pages that may have a member. */
static uint64_t live_pages(Bitset set) { return set.pages->stored | set.pages->full; }

/* Where the page is stored, or would be. A page is given as a mask of one bit. */
static uint64_t *page_place(Bitset set, uint64_t page) {
    uint64_t *words = set.pages->words ? set.pages->words : (uint64_t *)(set.pages + 1);
    return words + (count_ones(set.pages->stored & (page - 1)) << page_shift(set));
}

/* It may be changed only if it is stored. */
static inline Bitset page_of(Bitset set, uint64_t page) {
    const uint64_t *words = set.pages->stored & page ? page_place(set, page)
                            : set.pages->full & page ? all_bits
                                                     : no_bits;
    return (Bitset){.words = (uint64_t *)words, .word_count = 1 << page_shift(set)};
}

/* Gives a page that is not stored these contents. */
static void set_page(Bitset set, uint64_t page, Bitset contents) {
    BitPages *pages = set.pages;
    size_t size = page_bytes(set);
    assert(pages->arena && !(pages->stored & page));
    pages->full &= ~page;
    if (memcmp(contents.words, no_bits, size) == 0) return;
    if (memcmp(contents.words, all_bits, size) == 0) {
        pages->full |= page;
        return;
    }
    int count = count_ones(pages->stored);
    if (count == pages->capacity) {
        pages->capacity = count ? 2 * count : 2;
        uint64_t *words = arena_allocate(pages->arena, (size_t)pages->capacity, size);
        if (count) memcpy(words, pages->words, (size_t)count * size);
        pages->words = words;
    }
    char *place = (char *)page_place(set, page);
    memmove(place + size, place, (size_t)count_ones(pages->stored & ~(page - 1)) * size);
    memcpy(place, contents.words, size);
    pages->stored |= page;
}

/* The page itself if it is stored, and otherwise a copy in `room`, for close_page to put back. */
static Bitset open_page(Bitset set, uint64_t page, uint64_t room[MOST_PAGE_WORDS]) {
    Bitset opened = page_of(set, page);
    if (!(set.pages->stored & page)) opened.words = memcpy(room, opened.words, page_bytes(set));
    return opened;
}

static void close_page(Bitset set, uint64_t page, Bitset opened) {
    if (!(set.pages->stored & page)) set_page(set, page, opened);
}

bool paged_has(Bitset set, int bit) {
    int shift = page_shift(set), word = bit / 64;
    return page_of(set, bit_at(word >> shift)).words[word & ((1 << shift) - 1)] >> bit % 64 & 1;
}

void paged_flip(Bitset set, int bit) {
    int size = 64 << page_shift(set);
    uint64_t room[MOST_PAGE_WORDS], page = bit_at(bit / size);
    Bitset opened = open_page(set, page, room);
    bitset_flip(opened, bit % size);
    close_page(set, page, opened);
}

/* Making sets. */

static Bitset *new_sets(Arena *arena, Bitset *sets, int count, int width) {
    if (width <= MOST_PLAIN_WORDS || width > PAGE_COUNT * MOST_PAGE_WORDS) {
        uint64_t *words = ARENA_ARRAY(arena, uint64_t, (size_t)count * (size_t)width);
        for (int i = 0; i < count; i++)
            sets[i] = (Bitset){.words = words + (size_t)i * (size_t)width, .word_count = width};
        return sets;
    }
    uint16_t shift = LEAST_PAGE_SHIFT;
    while (PAGE_COUNT << shift < width) shift++;
    BitPages *pages = ARENA_ARRAY(arena, BitPages, count);
    for (int i = 0; i < count; i++) {
        pages[i] = (BitPages){.arena = arena, .word_count = (uint16_t)width, .shift = shift};
        sets[i] = (Bitset){.pages = &pages[i], .word_count = width, .is_paged = true};
    }
    return sets;
}

static int words_for(int size) { return (size + 63) / 64; }

Bitset bitset_new(Arena *arena, int size) {
    return *new_sets(arena, &(Bitset){0}, 1, words_for(size));
}

Bitset bitset_full(Arena *arena, int size) {
    Bitset set = bitset_new(arena, size);
    bitset_fill(set, size);
    return set;
}

Bitset *bitset_array(Arena *arena, int count, int size) {
    return new_sets(arena, ARENA_ARRAY(arena, Bitset, count), count, words_for(size));
}

Bitset bitset_clone(Arena *arena, Bitset set) {
    Bitset clone = *new_sets(arena, &(Bitset){0}, 1, set.word_count);
    bitset_assign(clone, set);
    return clone;
}

size_t bitset_bytes(Bitset set) {
    if (!set.is_paged) return (size_t)set.word_count * sizeof(uint64_t);
    return sizeof(BitPages) + (size_t)count_ones(set.pages->stored) * page_bytes(set);
}

/* The key of a paged set is told from words by its size, which has one byte more than it needs. */
const void *bitset_key(Arena *arena, Bitset set, size_t *size) {
    *size = bitset_bytes(set);
    if (!set.is_paged) return set.words;
    BitPages *key = arena_allocate(arena, *size + 1, 1);
    key->word_count = set.pages->word_count;
    key->shift = set.pages->shift;
    char *end = (char *)(key + 1);
    size_t bytes = page_bytes(set);
    FOR_EACH_PAGE(page, live_pages(set)) {
        const uint64_t *words = page_of(set, page).words;
        if (memcmp(words, all_bits, bytes) == 0) {
            key->full |= page;
        } else if (memcmp(words, no_bits, bytes) != 0) {
            key->stored |= page;
            end = (char *)memcpy(end, words, bytes) + bytes;
        }
    }
    *size = (size_t)(end - (char *)key) + 1;
    return key;
}

Bitset bitset_of_key(const void *key, size_t size) {
    if (size % sizeof(uint64_t) == 0)
        return (Bitset){.words = (uint64_t *)key, .word_count = (int)(size / sizeof(uint64_t))};
    BitPages *pages = (BitPages *)key;
    return (Bitset){.pages = pages, .word_count = pages->word_count, .is_paged = true};
}

/* Changing sets. */

void bitset_clear(Bitset set) {
    if (set.is_paged)
        set.pages->stored = set.pages->full = 0;
    else
        for (int i = 0; i < set.word_count; i++) set.words[i] = 0;
}

void bitset_fill(Bitset set, int size) {
    if (!set.is_paged) {
        for (int i = 0; i < size / 64; i++) set.words[i] = UINT64_MAX;
        if (size % 64) set.words[size / 64] |= bit_at(size % 64) - 1;
        return;
    }
    int page_size = 64 << page_shift(set);
    for (uint64_t room[MOST_PAGE_WORDS], page = 1; size > 0; page <<= 1, size -= page_size) {
        Bitset opened = open_page(set, page, room);
        bitset_fill(opened, size < page_size ? size : page_size);
        close_page(set, page, opened);
    }
}

void bitset_assign(Bitset set, Bitset from) {
    assert(set.word_count == from.word_count);
    if (!set.is_paged) {
        for (int i = 0; i < set.word_count; i++) set.words[i] = from.words[i];
    } else if (set.pages != from.pages) {
        bitset_clear(set);
        bitset_unite(set, from);
    }
}

bool bitset_unite(Bitset set, Bitset with) { return bitset_unite_masked(set, with, with); }

bool bitset_unite_masked(Bitset set, Bitset with, Bitset mask) {
    assert(set.word_count == with.word_count && set.word_count == mask.word_count);
    uint64_t added = 0;
    if (set.is_paged) {
        added = with.pages->full & mask.pages->full & ~live_pages(set);
        set.pages->full |= added;
        uint64_t room[MOST_PAGE_WORDS];
        FOR_EACH_PAGE(page, live_pages(with) & live_pages(mask) & ~set.pages->full) {
            Bitset opened = open_page(set, page, room);
            added |= bitset_unite_masked(opened, page_of(with, page), page_of(mask, page));
            close_page(set, page, opened);
        }
        return added != 0;
    }
    for (int i = 0; i < set.word_count; i++) {
        uint64_t word = with.words[i] & mask.words[i];
        added |= word & ~set.words[i];
        set.words[i] |= word;
    }
    return added != 0;
}

/* Does the operation on those pages. */
static void change_pages(Bitset set, Bitset other, uint64_t pages, void (*change)(Bitset, Bitset)) {
    uint64_t room[MOST_PAGE_WORDS];
    FOR_EACH_PAGE(page, pages) {
        Bitset opened = open_page(set, page, room);
        change(opened, page_of(other, page));
        close_page(set, page, opened);
    }
}

void bitset_intersect(Bitset set, Bitset with) {
    assert(set.word_count == with.word_count);
    if (set.is_paged) {
        set.pages->full &= live_pages(with);
        change_pages(set, with, live_pages(set) & ~with.pages->full, bitset_intersect);
        return;
    }
    for (int i = 0; i < set.word_count; i++) set.words[i] &= with.words[i];
}

void bitset_subtract(Bitset set, Bitset without) {
    assert(set.word_count == without.word_count);
    if (set.is_paged) {
        set.pages->full &= ~without.pages->full;
        change_pages(set, without, live_pages(set) & live_pages(without), bitset_subtract);
        return;
    }
    for (int i = 0; i < set.word_count; i++) set.words[i] &= ~without.words[i];
}

/* Asking. */

bool bitset_is_empty(Bitset set) { return !bitset_meets(set, set); }

bool bitset_equal(Bitset a, Bitset b) {
    assert(a.word_count == b.word_count);
    if (a.is_paged) return bitset_is_subset(a, b) && bitset_is_subset(b, a);
    return !a.word_count || memcmp(a.words, b.words, bitset_bytes(a)) == 0;
}

bool bitset_meets(Bitset a, Bitset b) {
    assert(a.word_count == b.word_count);
    if (a.is_paged) {
        FOR_EACH_PAGE(page, live_pages(a) & live_pages(b))
        if (bitset_meets(page_of(a, page), page_of(b, page))) return true;
        return false;
    }
    for (int i = 0; i < a.word_count; i++)
        if (a.words[i] & b.words[i]) return true;
    return false;
}

bool bitset_is_subset(Bitset part, Bitset whole) {
    assert(part.word_count == whole.word_count);
    if (part.is_paged) {
        FOR_EACH_PAGE(page, live_pages(part) & ~whole.pages->full)
        if (!bitset_is_subset(page_of(part, page), page_of(whole, page))) return false;
        return true;
    }
    for (int i = 0; i < part.word_count; i++)
        if (part.words[i] & ~whole.words[i]) return false;
    return true;
}

bool bitset_agree(Bitset a, Bitset b, Bitset mask, Bitset other_mask) {
    if (a.is_paged) {
        uint64_t may_differ = (live_pages(a) | live_pages(b)) & ~(a.pages->full & b.pages->full);
        FOR_EACH_PAGE(page, may_differ & live_pages(mask) & live_pages(other_mask))
        if (!bitset_agree(page_of(a, page), page_of(b, page), page_of(mask, page),
                          page_of(other_mask, page)))
            return false;
        return true;
    }
    for (int i = 0; i < a.word_count; i++)
        if ((a.words[i] ^ b.words[i]) & mask.words[i] & other_mask.words[i]) return false;
    return true;
}

int bitset_count(Bitset set) {
    int count = 0;
    if (set.is_paged) {
        FOR_EACH_PAGE(page, set.pages->stored) count += bitset_count(page_of(set, page));
        return count + count_ones(set.pages->full) * (64 << page_shift(set));
    }
    for (int i = 0; i < set.word_count; i++) count += count_ones(set.words[i]);
    return count;
}

static inline int plain_next(Bitset set, int from) {
    uint64_t mask = UINT64_MAX << from % 64;
    for (int i = from / 64; i < set.word_count; i++, mask = UINT64_MAX)
        if (set.words[i] & mask) return i * 64 + lowest_one(set.words[i] & mask);
    return -1;
}

static int paged_next(Bitset set, int from) {
    int shift = page_shift(set) + 6, start = from >> shift;
    if (start >= PAGE_COUNT) return -1;
    FOR_EACH_PAGE(page, live_pages(set) & ~(bit_at(start) - 1)) {
        int first = lowest_one(page) << shift;
        int found = plain_next(page_of(set, page), from > first ? from - first : 0);
        if (found >= 0) return first + found;
    }
    return -1;
}

int bitset_next(Bitset set, int from) {
    return set.is_paged ? paged_next(set, from) : plain_next(set, from);
}
