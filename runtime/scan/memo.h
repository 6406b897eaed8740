/* Note [Linear lexing]
 * A longest match can read far beyond the token that it finds, and the next can do so again. With
 * the tokens `a` and `a+b`, each token of aaa...a takes a run to the end of the input. Reps
 * ("Maximal-Munch" Tokenization in Linear Time, 1998) remembers the states and offsets from which
 * runs have failed. Here successes are remembered too, since a guard may refuse one.
 *
 * When a run has gone over more than ORDO_SCAN_STRIDE bytes that had been read before, it leaves a
 * *note* at each multiple of the stride: from this state at this offset, the run ends thus. Above,
 * the second run leaves notes at 64, 128 and so on, and each later run stops at the first that it
 * comes to. Each note is made once, so the work is linear. */
#ifndef ORDO_RUNTIME_SCAN_MEMO_H
#define ORDO_RUNTIME_SCAN_MEMO_H

#include <ordo/internal/scan.h>

typedef struct ordo_scan_note {
    ordo_offset at; /* 0 in an empty slot */
    uint32_t state;
    uint32_t outcome; /* of the longest match, or ORDO_SCAN_NONE if that does not end after `at` */
    ordo_offset end, reach;
} ordo_scan_note;

/* NULL if there is none. */
ORDO_API const ordo_scan_note *ordo_find_note(const ordo_scan_memo *memo, uint32_t state,
                                              ordo_offset at);
/* Adds a note that is not there yet. Those that the caller has left behind may go. False if there
 * is no memory. */
ORDO_API bool ordo_add_note(ordo_matcher *matcher, const ordo_scan_note *note);

/* Whether more than a stride of the text from that offset on has been read before. */
static inline bool ordo_has_read_far(const ordo_matcher *matcher, ordo_offset at) {
    return matcher->ordo_memo.ordo_furthest > at + ORDO_SCAN_STRIDE;
}

#endif
