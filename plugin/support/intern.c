#include "support/intern.h"

#include <assert.h>
#include <string.h>

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

static uint64_t hash_bytes(const unsigned char *bytes, size_t size) {
    uint64_t hash = size;
    uint64_t word;
    for (; size >= sizeof word; bytes += sizeof word, size -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = mix(hash, word);
    }
    word = 0;
    if (size) memcpy(&word, bytes, size);
    return mix(mix(hash, word), 0);
}

/* The bucket that holds the key, or the empty one where it belongs. */
static int *bucket_for(const Interner *interner, InternedKey key) {
    size_t mask = (size_t)interner->bucket_count - 1;
    for (size_t at = key.hash & mask;; at = (at + 1) & mask) {
        int *bucket = &interner->buckets[at];
        if (*bucket == NONE) return bucket;
        const InternedKey *held = &interner->keys.items[*bucket];
        if (held->hash == key.hash && held->size == key.size &&
            (!key.size || memcmp(held->data, key.data, key.size) == 0))
            return bucket;
    }
}

static void grow_buckets(Interner *interner) {
    interner->bucket_count = interner->bucket_count ? 2 * interner->bucket_count : 16;
    interner->buckets = ints_filled(interner->arena, interner->bucket_count, NONE);
    for (int i = 0; i < interner->keys.count; i++)
        *bucket_for(interner, interner->keys.items[i]) = i;
}

int intern(Interner *interner, const void *key, size_t size) {
    if (interner->keys.count >= interner->bucket_count / 2) grow_buckets(interner);
    InternedKey interned = {key, size, hash_bytes(key, size)};
    int *bucket = bucket_for(interner, interned);
    if (*bucket == NONE) {
        *bucket = interner->keys.count;
        interned.data = arena_copy(interner->arena, key, size);
        PUSH(interner->arena, interner->keys, interned);
    }
    return *bucket;
}

int intern_string(Interner *interner, const char *key) {
    return intern(interner, key, strlen(key));
}

int intern_ints(Interner *interner, Ints key) {
    return intern(interner, key.items, (size_t)key.count * sizeof(int));
}

int intern_find(const Interner *interner, const void *key, size_t size) {
    if (!interner->bucket_count) return NONE;
    return *bucket_for(interner, (InternedKey){key, size, hash_bytes(key, size)});
}

int intern_find_string(const Interner *interner, const char *key) {
    return intern_find(interner, key, strlen(key));
}

const char *interned_string(const Interner *interner, int number) {
    return interner->keys.items[number].data;
}

Ints interned_ints(const Interner *interner, int number) {
    assert(number >= 0 && number < interner->keys.count);
    InternedKey key = interner->keys.items[number];
    int count = (int)(key.size / sizeof(int));
    return (Ints){(int *)key.data, count, count};
}

int intern_bitset(Interner *interner, Bitset key) {
    Arena scratch = {0};
    size_t size;
    const void *bytes = bitset_key(&scratch, key, &size);
    int number = intern(interner, bytes, size);
    arena_free(&scratch);
    return number;
}

Bitset interned_bitset(const Interner *interner, int number) {
    assert(number >= 0 && number < interner->keys.count);
    InternedKey key = interner->keys.items[number];
    return bitset_of_key(key.data, key.size);
}
