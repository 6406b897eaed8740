/* A parser as data. The generator builds these structs in memory and prints them as C; the engine
 * runs either. States, tokens, reductions and columns have the numbers that the Parser gave them.
 */
#ifndef ORDO_INTERNAL_TABLES_H
#define ORDO_INTERNAL_TABLES_H

#include <ordo/internal/scan.h>

/* A generated file checks it when it is compiled. */
#define ORDO_ABI ORDO_ABI_

typedef struct ordo_machine ordo_machine;

/* A move has its kind in the low two bits and its target above them. */
typedef uint32_t ordo_move;
enum { ORDO_MOVE_STOP, ORDO_MOVE_SHIFT, ORDO_MOVE_REDUCE, ORDO_MOVE_CHOICE };
#define ORDO_MOVE(ordo_kind, ordo_target) ((ordo_move)(ordo_target) << 2 | (ordo_kind))
#define ORDO_MOVE_KIND(ordo_packed) ((ordo_packed)&3)
#define ORDO_MOVE_TARGET(ordo_packed) ((ordo_packed) >> 2)
#define ORDO_MOVE_ERROR ORDO_MOVE(ORDO_MOVE_STOP, 0)
#define ORDO_MOVE_ACCEPT ORDO_MOVE(ORDO_MOVE_STOP, 1)

enum { ORDO_END_TOKEN, ORDO_RECOVER_TOKEN };

/* What the engine has to know of a value. One of type 0 is neither dropped nor kept. */
typedef struct {
    void (*ordo_drop)(void *ordo_context, void *ordo_value); /* for a list, of each element */
    size_t ordo_element_size;                                /* of a list; it may be 0 */
    bool ordo_is_list;
    bool ordo_is_token; /* it, or each element, may point into the input */
} ordo_type;

typedef struct {
    uint32_t ordo_moves, ordo_gotos; /* where its two rows begin among the cells */
    ordo_move ordo_default;
    uint16_t ordo_context;  /* lexical */
    uint16_t ordo_top_type; /* of the entry on top of the stack */
} ordo_state;

/* The context of a state that does its default action without a token. */
#define ORDO_NO_CONTEXT 0xFFFF
/* That of a state which is only reached with a token in hand. */
#define ORDO_SAME_CONTEXT 0xFFFE

enum {
    ORDO_RUNS_ACTION = 1,   /* the user's code runs */
    ORDO_ENDS_RECOVERY = 2, /* it has RECOVER, and something after that */
    ORDO_RECEIVES_SELF = 4
};

/* Calls a production's function on the entries from `ordo_parts` up, puts the result in the first
 * of them, and releases their lists; or adds to a list. It leaves the stack's heads as they are. */
typedef void ordo_reducer(ordo_machine *ordo_m, void *ordo_parts);

typedef struct {
    ordo_reducer *ordo_reduce; /* NULL if there is nothing to do */
    uint32_t ordo_column;
    uint32_t ordo_usual_goto; /* unless the row of the state beneath has the column */
    uint16_t ordo_length;
    uint16_t ordo_flags;
} ordo_reduction;

/* One option of a choice, which is a run of these. The last has no predicate. */
typedef struct {
    bool (*ordo_decide)(ordo_machine *ordo_m, void *ordo_parts, ordo_token ordo_next);
    ordo_move ordo_choice;
    bool ordo_is_last;
} ordo_option;

/* The tokens that a message may list, in its order. Those of one terminal are neighbours. */
enum { ORDO_SPELLING_PLAIN, ORDO_SPELLING_WORD, ORDO_SPELLING_SOFT };
typedef struct {
    const char *ordo_name;
    uint16_t ordo_token_number;
    uint16_t ordo_kind;
} ordo_spelling;

/* An operator that may not come, and its token. A list of these ends with one that has no name. */
typedef struct {
    uint32_t ordo_token_number;
    const char *ordo_name;
} ordo_operator;

/* In the state, `ordo_left` does not associate with those of a list. Sorted by state. */
typedef struct {
    uint32_t ordo_in_state;
    uint32_t ordo_first_right; /* in `ordo_operators` */
    const char *ordo_left;
} ordo_nonassociation;

/* A symbol that SYMBOL_IN names, and that therefore has instances. */
typedef struct {
    /* Stores the first value in a zeroed instance. NULL without ON_ENTER. */
    void (*ordo_enter)(ordo_machine *ordo_m, void *ordo_instance);
    void (*ordo_drop)(void *ordo_context, void *ordo_value);
    size_t ordo_size;
    bool ordo_is_left_recursive;
} ordo_attribute;

/* A node of that attribute has begun, and the `ordo_depth` topmost entries are in it. A run of
 * these ends with ORDO_NO_ATTRIBUTE. */
typedef struct {
    uint32_t ordo_attribute_number, ordo_depth;
    bool ordo_before_decision; /* of a reduction: made before its DECIDE function is asked */
} ordo_entrance;
#define ORDO_NO_ATTRIBUTE 0xFFFFFFFF

typedef struct {
    const ordo_attribute *ordo_attributes;
    const ordo_entrance *ordo_entrances;
    /* For each state and each reduction: where its run of entrances begins. */
    const uint32_t *ordo_state_entrances, *ordo_reduction_entrances;
    const uint32_t *ordo_reduction_attributes; /* of the left side, or ORDO_NO_ATTRIBUTE */
    uint32_t ordo_attribute_count;
} ordo_attribute_tables;

/* The *extensions*: pieces of the runtime that not every grammar needs. The tables name those that
 * it does, so the others are not linked. */
ORDO_API extern const struct ordo_recovery_extension ordo_recovery;
ORDO_API extern const struct ordo_layout_extension ordo_layout;
ORDO_API extern const struct ordo_instance_extension ordo_instances;
ORDO_API extern const struct ordo_choice_extension ordo_predicates;
ORDO_API extern const struct ordo_association_extension ordo_associations;

typedef struct {
    const struct ordo_recovery_extension *ordo_recovery_extension;
    const struct ordo_layout_extension *ordo_layout_extension;
    const struct ordo_instance_extension *ordo_instance_extension;
    const struct ordo_choice_extension *ordo_choice_extension;
    const struct ordo_association_extension *ordo_association_extension;
    /* See machine.h. May be NULL. */
    void (*ordo_fast_path)(ordo_machine *ordo_m);
    /* AddressSanitizer's, if the reducers are compiled with it. */
    int (*ordo_is_poisoned)(const volatile void *ordo_address);

    const ordo_scan_tables *ordo_lexer;
    const ordo_state *ordo_states;
    /* The rows, overlapped as by Tarjan and Yao, "Storing a Sparse Table" (1979). A cell has a
     * token or column in its low `ordo_key_bits`, and the move or state above them. */
    const uint32_t *ordo_cells;
    const ordo_reduction *ordo_reductions;
    const ordo_type *ordo_types;
    const ordo_option *ordo_options; /* a choice's target is its first option */
    /* For each state: the reduction to make after a syntax error, or ORDO_MOVE_ERROR. NULL unless
     * recovery or a message needs it. */
    const ordo_move *ordo_completions;
    const ordo_nonassociation *ordo_nonassociations;
    const ordo_operator *ordo_operators;
    const ordo_attribute_tables *ordo_inherited;
    const struct ordo_generalized_tables *ordo_generalized; /* see glr.h */
    const ordo_spelling *ordo_spellings;

    /* An entry is an ordo_head; then an ordo_place, if `ordo_has_places`; then an ordo_border,
     * unless its offset is 0; then a value. */
    size_t ordo_entry_size, ordo_border_offset, ordo_value_offset, ordo_alignment;
    uint32_t ordo_state_count, ordo_token_count, ordo_spelling_count, ordo_nonassociation_count;
    uint32_t ordo_key_bits;
    uint32_t ordo_layout_start;
    uint32_t ordo_first_adjacent_token; /* the ADJACENT ones come last */
    bool ordo_lacks_offsets; /* the fast path keeps none, as no span or token's text is wanted */
    bool ordo_has_places;    /* an action can ask for lines and columns, or fail */
    bool ordo_matches_bytes;
} ordo_tables;

static inline uint32_t ordo_look_up(const ordo_tables *ordo_t, uint32_t ordo_row, uint32_t ordo_key,
                                    uint32_t ordo_otherwise) {
    uint32_t ordo_cell = ordo_t->ordo_cells[ordo_row + ordo_key];
    uint32_t ordo_found = ordo_cell >> ordo_t->ordo_key_bits;
    return ordo_cell - (ordo_found << ordo_t->ordo_key_bits) == ordo_key ? ordo_found
                                                                         : ordo_otherwise;
}

/* A token of `ordo_token_count` stands for text that no terminal matches. */
static inline ordo_move ordo_move_of(const ordo_tables *ordo_t, uint32_t ordo_from,
                                     uint32_t ordo_token_number) {
    ORDO_ASSERT(ordo_from < ordo_t->ordo_state_count &&
                ordo_token_number <= ordo_t->ordo_token_count);
    const ordo_state *ordo_s = &ordo_t->ordo_states[ordo_from];
    return ordo_look_up(ordo_t, ordo_s->ordo_moves, ordo_token_number, ordo_s->ordo_default);
}

static inline uint32_t ordo_goto_of(const ordo_tables *ordo_t, uint32_t ordo_beneath,
                                    const ordo_reduction *ordo_r) {
    ORDO_ASSERT(ordo_beneath < ordo_t->ordo_state_count);
    return ordo_look_up(ordo_t, ordo_t->ordo_states[ordo_beneath].ordo_gotos, ordo_r->ordo_column,
                        ordo_r->ordo_usual_goto);
}

/* Parses from a start state, whose value has `ordo_result_size` bytes. */
ORDO_API ordo_status ordo_run_tables(const ordo_tables *, uint32_t ordo_start, void *ordo_context,
                                     const ordo_input *, void *ordo_result, size_t ordo_result_size,
                                     ordo_error *);

#endif
