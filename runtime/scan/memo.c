/* The matcher's notes: a hash table with open addressing, at most half full. */
#include "memo.h"

#include <string.h>

enum { ORDO_FEWEST_NOTES = 16 };

/* The slot that holds the note, or the empty one where it belongs. */
static ordo_scan_note *ordo_note_slot(const ordo_scan_memo *memo, uint32_t state, ordo_offset at) {
    uint32_t hash = ((uint32_t)(at / ORDO_SCAN_STRIDE) * 0x9E3779B1u + state) * 0x85EBCA6Bu;
    for (size_t slot = hash ^ hash >> 15;; slot++) {
        ordo_scan_note *note = &memo->ordo_notes[slot & (memo->ordo_capacity - 1)];
        if (!note->at || (note->at == at && note->state == state)) return note;
    }
}

const ordo_scan_note *ordo_find_note(const ordo_scan_memo *memo, uint32_t state, ordo_offset at) {
    if (at >= memo->ordo_horizon) return NULL;
    const ordo_scan_note *note = ordo_note_slot(memo, state, at);
    return note->at ? note : NULL;
}

void ordo_matcher_free(ordo_matcher *matcher) {
    ordo_scan_memo *memo = &matcher->ordo_memo;
    ordo_resize(matcher->ordo_allocator, memo->ordo_notes,
                memo->ordo_capacity * sizeof(ordo_scan_note), 0);
    *memo = (ordo_scan_memo){0};
}

/* No note at or before this will be needed again. */
static ordo_offset ordo_left_behind(const ordo_matcher *matcher) {
    const ordo_offset *back = matcher->ordo_way_back;
    return back && *back < matcher->ordo_at ? *back : matcher->ordo_at;
}

/* Moves the notes that still lie ahead to a table with room for half as many again. */
static bool ordo_renew_notes(ordo_matcher *matcher) {
    const ordo_scan_memo *old = &matcher->ordo_memo;
    ordo_scan_memo renewed = *old;
    ordo_offset behind = ordo_left_behind(matcher);
    renewed.ordo_count = 0;
    for (size_t i = 0; i < old->ordo_capacity; i++)
        renewed.ordo_count += old->ordo_notes[i].at > behind;
    renewed.ordo_capacity = ORDO_FEWEST_NOTES;
    while (renewed.ordo_capacity < 3 * renewed.ordo_count) renewed.ordo_capacity *= 2;
    if (renewed.ordo_capacity > SIZE_MAX / sizeof(ordo_scan_note)) return false;
    size_t size = renewed.ordo_capacity * sizeof(ordo_scan_note);
    renewed.ordo_notes = ordo_resize(matcher->ordo_allocator, NULL, 0, size);
    if (!renewed.ordo_notes) return false;
    memset(renewed.ordo_notes, 0, size);
    for (size_t i = 0; i < old->ordo_capacity; i++) {
        const ordo_scan_note *note = &old->ordo_notes[i];
        if (note->at > behind) *ordo_note_slot(&renewed, note->state, note->at) = *note;
    }
    ordo_matcher_free(matcher);
    matcher->ordo_memo = renewed;
    return true;
}

bool ordo_add_note(ordo_matcher *matcher, const ordo_scan_note *note) {
    ordo_scan_memo *memo = &matcher->ordo_memo;
    ORDO_ASSERT(note->at > ordo_left_behind(matcher));
    ORDO_ASSERT(!ordo_find_note(memo, note->state, note->at));
    if (memo->ordo_count >= memo->ordo_capacity / 2 && !ordo_renew_notes(matcher)) return false;
    *ordo_note_slot(memo, note->state, note->at) = *note;
    memo->ordo_count++;
    if (note->at >= memo->ordo_horizon) memo->ordo_horizon = note->at + 1;
    return true;
}
