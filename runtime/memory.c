/* All of the runtime's memory comes through here, from the input's allocator. */
#include <stdlib.h>
#include <string.h>

#include "engine.h"

void *ordo_system_resize(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user, (void)old_size;
    if (new_size) return realloc(block, new_size);
    free(block);
    return NULL;
}

void *ordo_resize(const ordo_allocator *from, void *old, size_t old_size, size_t new_size) {
    if (!old && !new_size) return NULL;
    return from->resize(from->user, old, old_size, new_size);
}

void *ordo_allocate(ordo_session *s, size_t size) {
    return ordo_resize(&s->input.allocator, NULL, 0, size);
}

void *ordo_require_zeroed(ordo_session *s, size_t size) {
    void *block = ordo_allocate(s, size);
    return ordo_got(s, block) ? memset(block, 0, size) : NULL;
}

void ordo_free(ordo_session *s, void *block, size_t size) {
    ordo_resize(&s->input.allocator, block, size, 0);
}

typedef struct ordo_lasting_block {
    struct ordo_lasting_block *older;
    size_t size;
    char bytes[];
} ordo_lasting_block;

char *ordo_allocate_lasting(ordo_session *s, size_t size) {
    ordo_lasting_block *block = size < SIZE_MAX / 2 ? ordo_allocate(s, sizeof *block + size) : NULL;
    if (!block) return NULL;
    block->older = s->lasting;
    block->size = size;
    s->lasting = block;
    return block->bytes;
}

void ordo_free_lasting(ordo_session *s) {
    while (s->lasting) {
        ordo_lasting_block *block = s->lasting;
        s->lasting = block->older;
        ordo_free(s, block, sizeof *block + block->size);
    }
}

char *ordo_grow_block(ordo_session *s, ordo_block *block, const char *contents, size_t used,
                      size_t size) {
    ORDO_ASSERT(used <= size);
    size_t slack = s->tables->ordo_alignment - 1;
    size_t old_start = used ? (size_t)(contents - block->memory) : 0;
    if (size > SIZE_MAX / 2) return NULL;
    char *memory = ordo_resize(&s->input.allocator, block->memory, block->size, size + slack);
    if (!memory) return NULL;
    *block = (ordo_block){memory, size + slack};
    size_t start = ordo_padding(memory, s->tables->ordo_alignment);
    if (start != old_start) memmove(memory + start, memory + old_start, used);
    return memory + start;
}

void ordo_copy_bytes(void *to, const void *from, size_t size) { memmove(to, from, size); }
