/* What generated code touches of a running parse: the stack, the text at hand, the lists.
 *
 * The checkpoint. A message lists the tokens that the parser could have taken, but a wrong token
 * may cause reductions before it is refused. So when a token has been read, the top and the state
 * are noted. An entry holds the state beneath it, so a reduction of one or more entries overwrites
 * no state, and that stack can be read again until the token is shifted. Only an empty reduction
 * overwrites a state, and it calls ordo_preserve first. A token that is read again keeps its
 * checkpoint, unless it now begins later: then the text that caused the reductions has turned out
 * to be layout, and they stand whatever follows it.
 *
 * The fast path. The engine calls it in a state that needs a token, when none is in hand or half
 * read, no layout has been passed, and it is neither in a LAYOUT symbol nor recovering. It goes as
 * far as it likes and returns in one of these ways:
 * - between tokens, with `ordo_after_layout` set if it has passed layout;
 * - with `ordo_is_checked` set and some of a token's reductions made. The token is in hand at
 *   `ordo_next`, unless it is to be read again;
 * - right after a reducer that set `ordo_failed`, with `ordo_parts` set and `ordo_top` as it was.
 * The engine then shifts at least one token before it calls again.
 *
 * Jumps. The user's code may never return, and ordo_abandon must then drop just the values that are
 * still the parser's. So while such code runs in a grammar with ON_DROP, one of these holds:
 * - `ordo_taken` is NULL, and `ordo_top` and `ordo_now` describe the stack;
 * - the entries from `ordo_taken` up are an action's. Only the first one's head need be written;
 * - they are the parts of a bodiless production, which is dropping them from the left and has come
 *   to `ordo_dropping`. `ordo_top` and `ordo_now` describe the stack. */
#ifndef ORDO_INTERNAL_MACHINE_H
#define ORDO_INTERNAL_MACHINE_H

#include <ordo/internal/tables.h>

/* In place of an offset. */
#define ORDO_NOWHERE ((ordo_offset)-1)
#define ORDO_NO_TOKEN ((uint32_t)-1)

typedef struct {
    ordo_offset ordo_begin; /* of its first token; unwritten if the tables `lack_offsets` */
    uint32_t ordo_beneath;
    uint32_t ordo_shadow; /* `ordo_beneath` as it was at the checkpoint: see `ordo_intact` */
} ordo_head;

/* This bit of `ordo_begin` says that the entry has no text. The others are an offset that the input
 * had not passed when it was pushed, so ORDO_NOWHERE will do. The engine, which alone can push many
 * in a row, gives the true one: a search for the newest entries then need not pass them again. */
#define ORDO_NO_TEXT ((ordo_offset)1 << 63)
static inline bool ordo_has_text(const ordo_head *ordo_h) {
    return ordo_h->ordo_begin < ORDO_NO_TEXT;
}

/* The position of `ordo_begin`. It is filled in when the engine counts lines past there. */
typedef ordo_position ordo_place;

/* Where the text before an entry ends. If recovery drops the entry, the reductions that it then
 * makes end there. The position is filled in with the entry's place. */
typedef struct {
    ordo_offset ordo_end;
    ordo_position ordo_at;
} ordo_border;

/* A list's value. The elements of all unfinished lists form a second stack. */
typedef struct {
    size_t ordo_start; /* in bytes from `ordo_elements`; a multiple of the tables' alignment */
    size_t ordo_count;
} ordo_list;

/* Where to read the coming token from again, should an action run before it is shifted: at the
 * first lexeme for which a scanner or a guard was asked. */
typedef struct {
    ordo_offset ordo_from; /* ORDO_NOWHERE if no action can change the token */
    bool ordo_after_layout;
} ordo_bookmark;

/* How a session begins in every ABI after the first, so that any of them can tell whose it is. */
typedef struct {
    uintptr_t ordo_odd_abi; /* 2 * ORDO_ABI + 1. In 1.0.0 an aligned pointer is here. */
    const struct ordo_calls *ordo_served_by;
} ordo_stamp;

struct ordo_machine {
    ordo_stamp ordo_owner;

    /* The entries. `ordo_top` is past the last. An entry may be pushed while it is below
     * `ordo_room`, which respects the depth limit. Both move when the engine grows the stack. */
    char *ordo_stack, *ordo_top, *ordo_room;
    uint32_t ordo_now; /* the state */

    /* The text at hand runs from `ordo_text`, which is at `ordo_text_offset`, to `ordo_end`. */
    const char *ordo_text, *ordo_next, *ordo_end;
    ordo_offset ordo_text_offset;
    ordo_offset ordo_last_end; /* of the last token that had text */
    bool ordo_at_end;          /* of the whole input */
    bool ordo_after_layout;
    bool ordo_needs_offsets; /* the input is streamed, so a token in a list needs a copy */

    uint32_t ordo_in_hand; /* the token at `ordo_next`, or ORDO_NO_TOKEN */
    size_t ordo_in_hand_length;
    ordo_bookmark ordo_reread;

    /* The checkpoint, in bytes from `ordo_stack`. Entries from `ordo_intact` up have their old
     * state in `ordo_shadow`. */
    size_t ordo_checked_top, ordo_intact;
    ordo_offset ordo_checked_at; /* where the token began; stale if none can be read again */
    uint32_t ordo_checked_state;
    bool ordo_is_checked; /* it is that of the coming token */

    char *ordo_elements;
    size_t ordo_elements_used, ordo_elements_size;

    void *ordo_context;
    /* The reduction under way. They must be set for a reducer that takes an ordo_action, SELF or
     * OUTER, with `ordo_top` still past its parts. */
    char *ordo_parts;
    uint32_t ordo_reducing;
    bool ordo_failed;

    /* See "Jumps" above. The second and third are values, and NULL if there is none. */
    char *ordo_taken;
    const void *ordo_dropping, *ordo_passed_on;

    /* The fast path's own. They start as 0. */
    ordo_offset ordo_slow_until, ordo_reread_until;
    uint32_t ordo_rereads;
};

/* Before an empty reduction, with a token in hand, pushes an entry at `ordo_top`. */
static inline void ordo_preserve(ordo_machine *ordo_m, size_t ordo_entry_size) {
    ORDO_ASSERT(ordo_m->ordo_top < ordo_m->ordo_room &&
                ordo_m->ordo_intact <= ordo_m->ordo_checked_top);
    while (ordo_m->ordo_stack + ordo_m->ordo_intact > ordo_m->ordo_top) {
        ordo_head *ordo_entry;
        ordo_m->ordo_intact -= ordo_entry_size;
        ordo_entry = (ordo_head *)(void *)(ordo_m->ordo_stack + ordo_m->ordo_intact);
        ordo_entry->ordo_shadow = ordo_entry->ordo_beneath;
    }
}

/* The span of the `ordo_count` topmost entries, which begin at `ordo_parts`. */
static inline ordo_span ordo_span_of(const ordo_machine *ordo_m, const void *ordo_parts,
                                     size_t ordo_count, size_t ordo_entry_size) {
    ordo_offset ordo_first = ordo_m->ordo_last_end;
    while (ordo_count--) {
        const void *ordo_entry = (const char *)ordo_parts + ordo_count * ordo_entry_size;
        const ordo_head *ordo_h = (const ordo_head *)ordo_entry;
        if (ordo_has_text(ordo_h)) ordo_first = ordo_h->ordo_begin;
    }
    return (ordo_span){(size_t)ordo_first, (size_t)ordo_m->ordo_last_end};
}

/* Stores an element at `ordo_at` when that takes memory. False if there is none. */
ORDO_API bool ordo_store_element(ordo_machine *ordo_m, size_t ordo_at, const void *ordo_element,
                                 size_t ordo_size, bool ordo_is_token);

/* A list without elements, above all others. */
static inline ordo_list ordo_new_list(const ordo_machine *ordo_m, size_t ordo_alignment) {
    return (ordo_list){(ordo_m->ordo_elements_used + ordo_alignment - 1) & ~(ordo_alignment - 1),
                       0};
}

/* Adds an element to the topmost list and stores that in `ordo_to`, or sets `ordo_failed`. */
static inline void ordo_append(ordo_machine *ordo_m, void *ordo_to, ordo_list ordo_old,
                               const void *ordo_element, size_t ordo_size, bool ordo_is_token) {
    size_t ordo_at = ordo_old.ordo_start + ordo_old.ordo_count * ordo_size;
    ORDO_ASSERT(!ordo_old.ordo_count || ordo_at <= ordo_m->ordo_elements_used);
    /* A byte is left over, so that elements of size 0 have an address too. */
    if (ordo_at + ordo_size < ordo_m->ordo_elements_size &&
        !(ordo_is_token && ordo_m->ordo_needs_offsets)) {
        ORDO_COPY(ordo_m->ordo_elements + ordo_at, ordo_element, ordo_size);
    } else if (!ordo_store_element(ordo_m, ordo_at, ordo_element, ordo_size, ordo_is_token)) {
        ordo_m->ordo_failed = true;
        return;
    }
    ordo_m->ordo_elements_used = ordo_at + ordo_size;
    ordo_old.ordo_count++;
    ORDO_COPY(ordo_to, &ordo_old, sizeof ordo_old);
}

/* For a bodiless production: drops a part that it does not pass on, or the elements of that. */
typedef void ordo_dropper(void *ordo_context, void *ordo_value);
static inline void ordo_drop_part(ordo_machine *ordo_m, ordo_dropper *ordo_drop, void *ordo_value) {
    ordo_m->ordo_dropping = ordo_value;
    ordo_drop(ordo_m->ordo_context, ordo_value);
    ordo_m->ordo_dropping = NULL;
}
static inline void ordo_drop_elements(ordo_machine *ordo_m, ordo_dropper *ordo_drop,
                                      ordo_list *ordo_left, size_t ordo_size) {
    size_t ordo_start = ordo_left->ordo_start;
    ordo_m->ordo_dropping = ordo_left;
    while (ordo_left->ordo_count) {
        char *ordo_element = ordo_m->ordo_elements + ordo_left->ordo_start;
        ordo_left->ordo_start += ordo_size;
        ordo_left->ordo_count--;
        ordo_drop(ordo_m->ordo_context, ordo_element);
    }
    ordo_left->ordo_start = ordo_start;
    ordo_m->ordo_dropping = NULL;
}

/* Under a checker, an action gets copies of its streamed tokens: see runtime/input/checker.c. Its
 * tokens are lent from the last to the first, and the loans end once its lists are released. */
ORDO_API void ordo_lend(ordo_machine *ordo_m, void *ordo_value);
ORDO_API void ordo_end_loans(ordo_machine *ordo_m);
#ifdef ORDO_SANITIZED_
#define ORDO_IF_SANITIZED(ordo_call) ordo_call
#define ORDO_IS_POISONED __asan_address_is_poisoned
#else
#define ORDO_IF_SANITIZED(ordo_call) ((void)0)
#define ORDO_IS_POISONED NULL
#endif

/* The instances that SELF and OUTER name in the reduction or the ON_ENTER under way. */
ORDO_API void *ordo_self(ordo_machine *ordo_m, uint32_t ordo_attribute_number);
ORDO_API void *ordo_outer(ordo_machine *ordo_m, uint32_t ordo_attribute_number);

#endif
