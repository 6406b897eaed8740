/* The steps of the fast paths: the engine's own steps for the common case, on a copy of the machine
 * that the compiler keeps in registers. See machine.h for how the two take turns.
 *
 * The generated file includes this after its entry type and tables, and defines as 0 or 1:
 *   ORDO_HAS_OFFSETS  entries need `ordo_begin`
 *   ORDO_HAS_SPANS    `ordo_last_end` is needed too
 *   ORDO_HAS_PLACES   an action can ask where it is, or fail
 *   ORDO_HAS_BORDERS  entries need an ordo_border
 *   ORDO_HAS_ADJACENT it can matter that layout has been passed
 *   ORDO_CAN_REREAD   there are scanners or guards, so an action can change the token in hand
 *   ORDO_CAN_FAIL     some reducer can set `ordo_failed`
 *   ORDO_SHARES_REDUCERS  some reducer serves many rules, and needs `ordo_reducing`
 *   ORDO_HAS_DROPS    there is an ON_DROP, so it matters whose the values are after a jump
 *   ORDO_HAS_LEFTOVERS  some bodiless production calls one
 * So what a grammar does not use is not compiled. */
#ifndef ORDO_INTERNAL_FAST_H
#define ORDO_INTERNAL_FAST_H

#include <ordo/internal/fast_words.h>

typedef struct {
    ordo_machine *ordo_m;
    ordo_entry *ordo_top, *ordo_room;
    ordo_cursor ordo_next; /* always before the limit */
    ordo_window ordo_w;
    ordo_offset ordo_bias;   /* a cursor plus this is an offset in the input */
    ordo_finding ordo_ahead; /* what is at `ordo_next`; ORDO_NO_TOKEN if that has not been read */
    bool ordo_is_checked;
} ordo_registers;

/* A copy of the last bytes of the text at hand, with zeros for the margin after them. */
typedef unsigned char ordo_padded_end[3 * ORDO_MARGIN];

ORDO_INLINE ordo_offset ordo_offset_of(const ordo_registers *ordo_r, ordo_cursor ordo_p) {
    return ordo_r->ordo_bias + (uintptr_t)ordo_p;
}

ORDO_INLINE ordo_offset ordo_offset_in(const ordo_machine *ordo_m, const char *ordo_text) {
    return ordo_m->ordo_text_offset + (size_t)(ordo_text - ordo_m->ordo_text);
}

ORDO_INLINE const char *ordo_in_input(ordo_window ordo_w, ordo_cursor ordo_p) {
    return (const char *)((uintptr_t)ordo_p + ordo_w.ordo_to_input);
}

/* Reads in place while the margin lies within the text, and from a copy after that. False if there
 * is nothing to read, or if a bookmark is set, which may lie before the bytes of the copy. */
ORDO_INLINE bool ordo_open_window(ordo_registers *ordo_r, ordo_padded_end ordo_copy) {
    const ordo_machine *ordo_m = ordo_r->ordo_m;
    size_t ordo_left = (size_t)(ordo_m->ordo_end - ordo_m->ordo_next);
    if (ordo_left > sizeof(ordo_padded_end) - ORDO_MARGIN) {
        ordo_r->ordo_next = (ordo_cursor)ordo_m->ordo_next;
        ordo_left -= ORDO_MARGIN;
    } else if (ordo_left == 0 || ordo_m->ordo_reread.ordo_from != ORDO_NOWHERE) {
        return false;
    } else {
        ordo_copy_bytes(ordo_copy, ordo_m->ordo_next, ordo_left);
        for (size_t ordo_i = 0; ordo_i < ORDO_MARGIN; ordo_i++) ordo_copy[ordo_left + ordo_i] = 0;
        ordo_r->ordo_next = ordo_copy;
    }
    ordo_r->ordo_w.ordo_limit = ordo_r->ordo_next + ordo_left;
    ordo_r->ordo_w.ordo_to_input = (uintptr_t)ordo_m->ordo_next - (uintptr_t)ordo_r->ordo_next;
    return true;
}

/* Loads the registers. False if the engine has to go on; as it must through text that has been read
 * and left undecided, since only the matcher can read that again in linear time. */
ORDO_INLINE bool ordo_take_over(ordo_registers *ordo_r, ordo_machine *ordo_m,
                                ordo_padded_end ordo_copy) {
    ordo_offset ordo_from = ordo_offset_in(ordo_m, ordo_m->ordo_next);
    ordo_r->ordo_m = ordo_m;
    if (ordo_from < ordo_m->ordo_slow_until || !ordo_open_window(ordo_r, ordo_copy)) return false;
    ordo_r->ordo_top = (ordo_entry *)(void *)ordo_m->ordo_top;
    ordo_r->ordo_room = (ordo_entry *)(void *)ordo_m->ordo_room;
    ordo_r->ordo_bias = ordo_from - (uintptr_t)ordo_r->ordo_next;
    ordo_r->ordo_ahead = ordo_found(ordo_r->ordo_next, ordo_m->ordo_in_hand);
    if (ordo_m->ordo_in_hand != ORDO_NO_TOKEN)
        ordo_r->ordo_ahead.ordo_after += ordo_m->ordo_in_hand_length;
    ordo_r->ordo_is_checked = ordo_m->ordo_is_checked;
    return true;
}

/* The engine always calls so. Saying it again lets the compiler drop tests. */
ORDO_INLINE void ordo_assume_no_token(ordo_registers *ordo_r) {
    ordo_r->ordo_ahead.ordo_kind = ORDO_NO_TOKEN;
    ordo_r->ordo_is_checked = false;
}

/* Stores the registers in the machine. */
ORDO_APART void ordo_hand_back(ordo_registers ordo_r, uint32_t ordo_now) {
    ordo_machine *ordo_m = ordo_r.ordo_m;
    ordo_finding ordo_ahead = ordo_r.ordo_ahead;
    ordo_m->ordo_now = ordo_now;
    ordo_m->ordo_top = (char *)ordo_r.ordo_top;
    ordo_m->ordo_next = ordo_in_input(ordo_r.ordo_w, ordo_r.ordo_next);
    ordo_m->ordo_is_checked = ordo_r.ordo_is_checked;
    ordo_m->ordo_in_hand = ORDO_NO_TOKEN;
    if (ordo_ahead.ordo_kind == ORDO_UNDECIDED) {
        ordo_m->ordo_slow_until = ordo_offset_of(&ordo_r, ordo_ahead.ordo_after);
    } else if (ordo_ahead.ordo_kind != ORDO_NO_TOKEN) {
        ordo_m->ordo_in_hand = ordo_ahead.ordo_kind;
        ordo_m->ordo_in_hand_length = (size_t)(ordo_ahead.ordo_after - ordo_r.ordo_next);
    }
}

/* Before the user's code runs: see "Jumps" in machine.h. */

ORDO_INLINE void ordo_publish_stack(const ordo_registers *ordo_r, uint32_t ordo_now) {
    ordo_r->ordo_m->ordo_top = (char *)ordo_r->ordo_top;
    ordo_r->ordo_m->ordo_now = ordo_now;
    ordo_r->ordo_m->ordo_taken = NULL;
}

ORDO_INLINE void ordo_hand_over(const ordo_registers *ordo_r, size_t ordo_length) {
    ordo_r->ordo_m->ordo_taken = (char *)(ordo_r->ordo_top - ordo_length);
}

/* Reading. There is room to shift before a token is read, and an empty reduction leaves it. */

ORDO_INLINE bool ordo_is_full(const ordo_registers *ordo_r, int ordo_pushes) {
    return ORDO_UNLIKELY(ordo_r->ordo_top + (ordo_pushes - 1) >= ordo_r->ordo_room);
}

/* A lexeme that reaches the limit may go on in bytes that are yet to come. */
ORDO_INLINE void ordo_look_ahead(ordo_registers *ordo_r, ordo_finding ordo_answer) {
    ordo_r->ordo_ahead = ordo_answer;
    if (ORDO_UNLIKELY(ordo_answer.ordo_after >= ordo_r->ordo_w.ordo_limit))
        ordo_r->ordo_ahead.ordo_kind = ORDO_UNDECIDED;
}

/* Takes an ORDO_SHORT_TOKEN, or 0. */
ORDO_INLINE bool ordo_read_short_token(ordo_registers *ordo_r, uint32_t ordo_cell) {
    ordo_cursor ordo_after = ordo_r->ordo_next + ORDO_SHORT_LENGTH(ordo_cell);
    if (!ordo_cell || ORDO_UNLIKELY(ordo_after >= ordo_r->ordo_w.ordo_limit)) return false;
    ordo_r->ordo_ahead = ordo_found(ordo_after, ORDO_SHORT_KIND(ordo_cell));
    return true;
}

#define ORDO_AHEAD (ordo_r->ordo_ahead.ordo_kind)
#define ORDO_READ(ordo_tail)                                                                       \
    ordo_look_ahead(ordo_r, ordo_tail(ordo_r->ordo_m, ordo_r->ordo_w, ordo_r->ordo_next))
#define ORDO_READ_BYTE(ordo_kind)                                                                  \
    ordo_look_ahead(ordo_r, ordo_found(ordo_r->ordo_next + 1, ordo_kind))

ORDO_INLINE void ordo_pass_layout(ordo_registers *ordo_r) {
    ORDO_ASSERT(ordo_r->ordo_ahead.ordo_kind == ORDO_SKIPPED);
    ordo_r->ordo_next = ordo_r->ordo_ahead.ordo_after;
    ordo_r->ordo_ahead.ordo_kind = ORDO_NO_TOKEN;
    if (ORDO_HAS_ADJACENT) ordo_r->ordo_m->ordo_after_layout = true;
}

ORDO_INLINE void ordo_set_bookmark(ordo_machine *ordo_m, ordo_offset ordo_from) {
    if (ordo_m->ordo_reread.ordo_from == ORDO_NOWHERE)
        ordo_m->ordo_reread = (ordo_bookmark){ordo_from, ordo_m->ordo_after_layout};
}

/* Whether the scanner has a match or wants more bytes. Either is left to the engine. */
ORDO_INLINE bool ordo_scanner_answers(const ordo_registers *ordo_r, uint32_t ordo_terminal) {
    ordo_machine *ordo_m = ordo_r->ordo_m;
    const char *ordo_text = ordo_in_input(ordo_r->ordo_w, ordo_r->ordo_next);
    ordo_set_bookmark(ordo_m, ordo_offset_of(ordo_r, ordo_r->ordo_next));
    return ordo_lexer.ordo_scanner(ordo_m->ordo_context, ordo_terminal, ordo_text,
                                   (size_t)(ordo_m->ordo_end - ordo_text),
                                   ordo_m->ordo_at_end) != ORDO_NO_MATCH;
}

/* A guard is not shown a text that may be cut short. */
ORDO_INLINE bool ordo_guard_agrees(ordo_machine *ordo_m, ordo_window ordo_w, uint32_t ordo_terminal,
                                   ordo_cursor ordo_start, ordo_cursor ordo_after) {
    const char *ordo_text = ordo_in_input(ordo_w, ordo_start);
    if (ordo_after >= ordo_w.ordo_limit) return false;
    ordo_set_bookmark(ordo_m, ordo_offset_in(ordo_m, ordo_text));
    return ordo_lexer.ordo_guard(ordo_m->ordo_context, ordo_terminal, ordo_text,
                                 (size_t)(ordo_after - ordo_start));
}

/* Before the first reduction that a token causes. */
ORDO_INLINE void ordo_note_checkpoint(ordo_registers *ordo_r, uint32_t ordo_now) {
    ordo_machine *ordo_m = ordo_r->ordo_m;
    if (ORDO_CAN_REREAD) {
        ordo_offset ordo_at = ordo_offset_of(ordo_r, ordo_r->ordo_next);
        if (ordo_r->ordo_is_checked && ordo_at <= ordo_m->ordo_checked_at) return;
        ordo_m->ordo_checked_at = ordo_at;
    }
    ordo_r->ordo_is_checked = true;
    ordo_m->ordo_checked_top = (size_t)((char *)ordo_r->ordo_top - ordo_m->ordo_stack);
    ordo_m->ordo_intact = ordo_m->ordo_checked_top;
    ordo_m->ordo_checked_state = ordo_now;
}

/* Shifting. The head may be left out of an entry that is popped before anyone could look at it. */

ORDO_INLINE void ordo_write_head(const ordo_registers *ordo_r, uint32_t ordo_beneath) {
    ordo_r->ordo_top->ordo_h.ordo_beneath = ordo_beneath;
    if (ORDO_HAS_OFFSETS)
        ordo_r->ordo_top->ordo_h.ordo_begin = ordo_offset_of(ordo_r, ordo_r->ordo_next);
#if ORDO_HAS_BORDERS
    ordo_r->ordo_top->ordo_before.ordo_end = ordo_r->ordo_m->ordo_last_end;
#endif
}

ORDO_INLINE void ordo_write_token(const ordo_registers *ordo_r, ordo_entry *ordo_to) {
    ordo_to->ordo_v.ordo_t =
        (ordo_token){ordo_in_input(ordo_r->ordo_w, ordo_r->ordo_next),
                     (size_t)(ordo_r->ordo_ahead.ordo_after - ordo_r->ordo_next)};
}

ORDO_INLINE void ordo_finish_shift(ordo_registers *ordo_r) {
    ORDO_ASSERT(ordo_r->ordo_top < ordo_r->ordo_room);
    ORDO_ASSERT(ordo_r->ordo_ahead.ordo_kind < ordo_grammar.ordo_token_count);
    ORDO_ASSERT(ordo_r->ordo_ahead.ordo_after < ordo_r->ordo_w.ordo_limit);
    ordo_r->ordo_top++;
    ordo_r->ordo_next = ordo_r->ordo_ahead.ordo_after;
    ordo_r->ordo_ahead.ordo_kind = ORDO_NO_TOKEN;
    ordo_r->ordo_is_checked = false;
    if (ORDO_HAS_SPANS) ordo_r->ordo_m->ordo_last_end = ordo_offset_of(ordo_r, ordo_r->ordo_next);
    if (ORDO_HAS_ADJACENT) ordo_r->ordo_m->ordo_after_layout = false;
    if (ORDO_CAN_REREAD) ordo_r->ordo_m->ordo_reread.ordo_from = ORDO_NOWHERE;
}

/* Reducing. */

/* Tells the engine which entries are being reduced: before a reducer that takes an ordo_action, and
 * after any that has failed. */
ORDO_INLINE void ordo_publish_parts(const ordo_registers *ordo_r, size_t ordo_length) {
    ordo_r->ordo_m->ordo_top = (char *)ordo_r->ordo_top;
    ordo_r->ordo_m->ordo_parts = (char *)(ordo_r->ordo_top - ordo_length);
}

ORDO_INLINE void ordo_push_empty(ordo_registers *ordo_r, uint32_t ordo_beneath) {
    ORDO_ASSERT(!ordo_is_full(ordo_r, 2));
    if (ordo_r->ordo_is_checked) {
        ordo_r->ordo_m->ordo_top = (char *)ordo_r->ordo_top;
        ordo_preserve(ordo_r->ordo_m, sizeof(ordo_entry));
    }
    ordo_r->ordo_top->ordo_h.ordo_beneath = ordo_beneath;
    if (ORDO_HAS_OFFSETS) ordo_r->ordo_top->ordo_h.ordo_begin = ORDO_NOWHERE;
    ordo_r->ordo_top++;
}

/* If the first part has no text, the result begins where the first that has does. */
ORDO_INLINE void ordo_find_beginning(const ordo_registers *ordo_r, size_t ordo_length) {
    ordo_entry *ordo_first = ordo_r->ordo_top - ordo_length, *ordo_part = ordo_first;
    while (ordo_first->ordo_h.ordo_begin >= ORDO_NO_TEXT && ++ordo_part != ordo_r->ordo_top) {
        ordo_first->ordo_h.ordo_begin = ordo_part->ordo_h.ordo_begin;
#if ORDO_HAS_PLACES
        ordo_first->ordo_at = ordo_part->ordo_at;
#endif
#if ORDO_HAS_BORDERS
        ordo_first->ordo_before = ordo_part->ordo_before;
#endif
    }
}

/* A long text is read again only so often here. The engine does that in constant time. */
enum { ORDO_MOST_LONG_REREADS = 4 };

/* Counts one more reading of the long text from the bookmark to `ordo_until`. */
ORDO_APART bool ordo_rereads_too_often(ordo_machine *ordo_m, ordo_offset ordo_until) {
    if (ordo_m->ordo_reread.ordo_from >= ordo_m->ordo_reread_until) ordo_m->ordo_rereads = 0;
    ordo_m->ordo_reread_until = ordo_until;
    if (++ordo_m->ordo_rereads <= ORDO_MOST_LONG_REREADS) return false;
    ordo_m->ordo_slow_until = ordo_until;
    return true;
}

/* After the user's code has run with a token in hand. If a scanner or a guard had a say in that
 * token, it might now answer otherwise, so the token is put back to be read again. */
ORDO_INLINE void ordo_unread_token(ordo_registers *ordo_r) {
    ordo_machine *ordo_m = ordo_r->ordo_m;
    if (!ORDO_CAN_REREAD || ordo_m->ordo_reread.ordo_from == ORDO_NOWHERE) return;
    ordo_r->ordo_next -= ordo_offset_of(ordo_r, ordo_r->ordo_next) - ordo_m->ordo_reread.ordo_from;
    if (ORDO_UNLIKELY((size_t)(ordo_r->ordo_ahead.ordo_after - ordo_r->ordo_next) >
                      ORDO_SCAN_STRIDE) &&
        ordo_rereads_too_often(ordo_m, ordo_offset_of(ordo_r, ordo_r->ordo_ahead.ordo_after)))
        ordo_r->ordo_w.ordo_limit = ordo_r->ordo_next + 1; /* so any lexeme is undecided */
    if (ORDO_HAS_ADJACENT) ordo_m->ordo_after_layout = ordo_m->ordo_reread.ordo_after_layout;
    ordo_m->ordo_reread.ordo_from = ORDO_NOWHERE;
    ordo_r->ordo_ahead.ordo_kind = ORDO_NO_TOKEN;
}

#endif
