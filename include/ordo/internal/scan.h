/* The *matcher* runs a lexer's tables. It reads one *lexeme*, a token or a piece of layout, in a
 * lexical context. It answers as soon as the bytes so far decide the lexeme, never reads past them,
 * and takes time linear in the whole input. plugin/lexer/lexer.h explains the tables. */
#ifndef ORDO_INTERNAL_SCAN_H
#define ORDO_INTERNAL_SCAN_H

#include <ordo/internal/memory.h>

/* No state, outcome, rule, keyword or family. */
#define ORDO_SCAN_NONE 0xFFFFFFFFu
#define ORDO_SCAN_ANY_FAMILY 0xFFFFFFFEu

/* The matcher notes where its runs lead at offsets that are multiples of this. More would repeat
 * more work on hostile input; less would take notes when ordinary tokens are read twice. */
#define ORDO_SCAN_STRIDE 64u

/* A cell holds a column in its low bits and a value above them. A state is the index of its own
 * cell, which is in column 0. Its successor for a byte is the value of the cell at
 * state + columns[byte], if that cell holds that column. */
#define ORDO_SCAN_COLUMN_BITS 9
#define ORDO_SCAN_COLUMN_MASK 0x1FFu
/* The rest of a state's own cell. */
#define ORDO_SCAN_IS_LAST 0x200u    /* no byte leads on */
#define ORDO_SCAN_ONLY_SKIPS 0x400u /* it accepts a SKIP, and no longer match is anything else */
#define ORDO_SCAN_OUTCOME_SHIFT 11  /* above this: its outcome + 1, or 0 */

typedef enum {
    ORDO_SCAN_TOKEN,    /* token 0, of length 0, is the end of the input or of a LAYOUT symbol */
    ORDO_SCAN_OPENER,   /* a LAYOUT symbol begins here: parse it, then go on as for SKIP */
    ORDO_SCAN_SKIP,     /* pass over it, and scan again in the context's `after_layout` */
    ORDO_SCAN_NO_MATCH, /* the length is how many bytes could have begun a token */
    ORDO_SCAN_MORE,     /* never at the end of the input */
    ORDO_SCAN_NO_MEMORY
} ordo_scan_kind;

typedef struct {
    uint32_t ordo_token, ordo_terminal;
    uint8_t ordo_kind; /* TOKEN, OPENER or SKIP */
    bool ordo_is_word, ordo_is_guarded;
} ordo_scan_rule;

typedef struct {
    uint32_t ordo_conditional; /* a list of rules */
    uint32_t ordo_plain;
    bool ordo_looks_up;
} ordo_scan_outcome;

typedef struct {
    const char *ordo_text;
    uint32_t ordo_length, ordo_family;
    bool ordo_is_reserved;
} ordo_scan_keyword;

typedef struct {
    uint32_t ordo_start;
    uint32_t ordo_lanes;       /* a list of pairs: a state, then a family */
    uint32_t ordo_scanned;     /* a list of rules */
    uint32_t ordo_keyword_row; /* in `lists`: a rule for each keyword */
    uint32_t ordo_after_layout;
    bool ordo_ends_anywhere;
} ordo_scan_context;

typedef struct ordo_matcher ordo_matcher;

typedef struct {
    const uint16_t *ordo_columns;
    const uint32_t *ordo_cells;
    /* A list is an index here, and ends with ORDO_SCAN_NONE. List 0 is the empty one. */
    const uint32_t *ordo_lists;
    const ordo_scan_rule *ordo_rules;
    const ordo_scan_outcome *ordo_outcomes;
    const ordo_scan_context *ordo_contexts;
    const ordo_scan_keyword *ordo_keywords;
    const uint32_t *ordo_keyword_slots; /* open addressing: a keyword, or ORDO_SCAN_NONE */
    uint32_t ordo_keyword_mask, ordo_longest_keyword;
    uint32_t ordo_any_context;    /* for the skips of recovery. It takes no empty token. */
    uint32_t ordo_naming_context; /* for the unexpected text in a message. It takes no layout. */
    /* ordo_scan_choose and ordo_scan_ask, or NULL where the grammar need not link them. */
    uint32_t (*ordo_choose)(ordo_matcher *, uint32_t, const char *);
    bool (*ordo_ask)(ordo_matcher *, const char *, size_t, bool);
    /* The user's SCANNED and WHEN functions, by terminal. If NULL, no such token matches. */
    size_t (*ordo_scanner)(void *, uint32_t, const char *, size_t, bool);
    bool (*ordo_guard)(void *, uint32_t, const char *, size_t);
} ordo_scan_tables;

typedef struct {
    uint32_t ordo_kind;  /* an ordo_scan_kind, whose own size depends on -fshort-enums */
    uint32_t ordo_token; /* of a TOKEN or an OPENER */
    size_t ordo_length;
} ordo_lexeme;

/* A run of the automaton from the start of the lexeme. */
typedef struct {
    uint32_t ordo_start;
    uint32_t ordo_state;    /* ORDO_SCAN_NONE once the run is over */
    uint32_t ordo_outcome;  /* of the longest match so far, or ORDO_SCAN_NONE */
    uint32_t ordo_accepted; /* the state at its end, while the run is not over */
    size_t ordo_length;     /* of that match */
    size_t ordo_walked;     /* how many bytes have been read */
    size_t ordo_reach;      /* how many the automaton takes, which a note may tell in advance */
} ordo_scan_run;

typedef struct {
    uint32_t ordo_rule_number;
    size_t ordo_length;
} ordo_scan_match;

typedef struct {
    struct ordo_scan_note *ordo_notes;
    size_t ordo_count, ordo_capacity;
    ordo_offset ordo_horizon;  /* there is no note at or after this */
    ordo_offset ordo_furthest; /* no run has read beyond this */
} ordo_scan_memo;

/* One for each input. Zero it, then set the first four fields. It allocates only for input that
 * would otherwise be read again and again. */
struct ordo_matcher {
    const ordo_scan_tables *ordo_tables;
    const ordo_allocator *ordo_allocator;
    void *ordo_user; /* the CONTEXT of scanners and guards */
    /* The offset to which the caller may go back, if that is before the lexeme. May be NULL. */
    const ordo_offset *ordo_way_back;

    /* Set with each lexeme. A scanner or a guard was called, so an action may change the answer. */
    bool ordo_asked;
    /* The scanned token or opener that a TOKEN beat, or NO_MATCH. If the TOKEN cannot continue a
     * valid input, this is the lexeme instead. */
    ordo_lexeme ordo_rival;
    size_t ordo_reach; /* how many bytes could have begun a lexeme */
    /* The last call gave MORE or part of a SKIP, and the next will go on from there. */
    bool ordo_is_waiting;

    /* The rest is the matcher's own. The cursor is in the list of the stage's scanners or lanes. */
    ordo_scan_memo ordo_memo;
    const ordo_scan_context *ordo_context;
    ordo_offset ordo_at;
    uint32_t ordo_stage, ordo_cursor;
    size_t ordo_refused; /* a length at which every rule has failed */
    ordo_scan_run ordo_run;
    ordo_scan_match ordo_best, ordo_best_scanned;
};

/* Reads the lexeme at `text`, which lies at offset `at` in the input and has `length` bytes;
 * `at_end` says that there are no more. The token may be one that the parser has no move for.
 *
 * After MORE, call again with the same context and offset when there are more bytes or the end has
 * come: the text may have moved, and the matcher goes on where it stopped. Where the bytes end
 * inside a SKIP, its parts may come as SKIPs of their own, so that the caller need not keep them.
 * The last part may be empty.
 *
 * Code that runs the automaton itself gives the same answers, in linear time, if it calls this
 * instead whenever the matcher `is_waiting`, the offset is below the memo's `horizon`, or it has
 * read more than ORDO_SCAN_STRIDE bytes that it does not consume. */
ORDO_API ordo_lexeme ordo_scan(ordo_matcher *, uint32_t ordo_context_number, const char *ordo_text,
                               size_t ordo_length, ordo_offset ordo_at, bool ordo_at_end);
ORDO_API void ordo_matcher_free(ordo_matcher *);

/* The rule of the text that the matcher's run has matched, or ORDO_SCAN_NONE. Only a keyword of
 * that family is taken. */
ORDO_API uint32_t ordo_scan_choose(ordo_matcher *, uint32_t ordo_family, const char *ordo_text);
/* Asks the context's scanners from the matcher's `cursor` on, and keeps the best answer. False if
 * one of them needs more bytes. */
ORDO_API bool ordo_scan_ask(ordo_matcher *, const char *ordo_text, size_t ordo_length,
                            bool ordo_at_end);

/* Whether the rule has no guard, or one that holds for the text. */
static inline bool ordo_rule_admits(const ordo_matcher *ordo_m, const ordo_scan_rule *ordo_r,
                                    const char *ordo_text, size_t ordo_length) {
    const ordo_scan_tables *ordo_t = ordo_m->ordo_tables;
    if (!ordo_r->ordo_is_guarded) return true;
    return ordo_t->ordo_guard &&
           ordo_t->ordo_guard(ordo_m->ordo_user, ordo_r->ordo_terminal, ordo_text, ordo_length);
}

static inline uint32_t ordo_keyword_hash(const char *ordo_text, size_t ordo_length) {
    uint32_t ordo_hash = 0;
    for (size_t ordo_i = 0; ordo_i < ordo_length; ordo_i++)
        ordo_hash = ordo_hash * 33u + (unsigned char)ordo_text[ordo_i];
    return ordo_hash * 0x9E3779B1u >> 12;
}

/* The keyword with that text, or ORDO_SCAN_NONE. */
static inline uint32_t ordo_find_keyword(const ordo_scan_tables *ordo_tables, const char *ordo_text,
                                         size_t ordo_length) {
    if (ordo_length > ordo_tables->ordo_longest_keyword) return ORDO_SCAN_NONE;
    for (uint32_t ordo_slot = ordo_keyword_hash(ordo_text, ordo_length);; ordo_slot++) {
        uint32_t ordo_found =
            ordo_tables->ordo_keyword_slots[ordo_slot & ordo_tables->ordo_keyword_mask];
        if (ordo_found == ORDO_SCAN_NONE) return ordo_found;
        const ordo_scan_keyword *ordo_keyword = &ordo_tables->ordo_keywords[ordo_found];
        if (ordo_keyword->ordo_length != ordo_length) continue;
        size_t ordo_i = 0;
        while (ordo_i < ordo_length && ordo_keyword->ordo_text[ordo_i] == ordo_text[ordo_i])
            ordo_i++;
        if (ordo_i == ordo_length) return ordo_found;
    }
}

#endif
