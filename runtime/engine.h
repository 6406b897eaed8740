/* The engine: one table-driven LR parser for every kind of input.
 *
 * All its state is in the session, so it can stop wherever it needs more input and go on later. A
 * function that returns ORDO_WAIT has either done nothing or recorded what it did, and the main
 * loop reaches it again.
 *
 * It calls the folders that come after it only through pointers: an ordo_source_kind (input/) and
 * the tables' extensions (extensions/, glr/). So a parser links only those that it uses.
 *
 * The stack may move, so an entry is known by its *height*: the bytes beneath it. The text *at
 * hand* is what has been fetched and not yet consumed. The token *in hand* is the lookahead. */
#ifndef ORDO_RUNTIME_ENGINE_H
#define ORDO_RUNTIME_ENGINE_H

#include "abi.h"
#include "scan/memo.h"
#include "text/text.h"

typedef enum {
    ORDO_GO,   /* 0, so `if (step) return step` passes the others on */
    ORDO_WAIT, /* for more bytes to be pushed */
    ORDO_STOP  /* the parse is over, and `status` says how */
} ordo_step;

/* An error shows this many bytes on either side of it: with the caret, about a terminal's width. */
enum { ORDO_EXCERPT_SIDE = 80 };

/* A stream holds this much layout after a bookmark, however low `max_token` is. */
enum { ORDO_LEAST_REWIND = 65536 };

typedef struct {
    char *memory;
    size_t size;
} ordo_block;

/* What a LAYOUT symbol interrupts. */
typedef struct {
    ordo_offset last_end;
    ordo_position end_position;
    unsigned quiet_tokens;
    bool is_skipping;
} ordo_interruption;

typedef struct {
    ordo_block buffer;
    struct ordo_converter *converter; /* NULL unless it is UTF-16 */
    const char *pushed; /* what ordo_feed was given and the buffer has not yet taken */
    size_t pushed_length;
    bool is_finishing; /* ordo_finish has been called */
    bool is_drained;   /* the source has no more bytes */
    bool has_failed;   /* so the reader is not called again */
    bool is_stuck;     /* memory ran out while tokens were being kept, so the buffer must stay */
} ordo_stream;

/* Where all readings of a generalized parser have failed. A message uses it in place of trials. */
typedef struct {
    const ordo_move *moves; /* for each token, as from ordo_try */
    const bool *is_reached; /* for each state: completions lead to it */
} ordo_dead_end;

struct ordo_session {
    ordo_machine m; /* first, so that the machine and an ordo_action are the session */
    const ordo_tables *tables;
    ordo_input input; /* with the defaults filled in */
    void *result;
    size_t result_size;
    ordo_error *error;

    ordo_block stack, elements;
    uint32_t *trial_states;
    struct ordo_shortcut *shortcuts; /* see trial.c */

    ordo_matcher matcher;
    uint32_t context;   /* in which the last token was read */
    ordo_offset origin; /* of the text, past a byte-order mark; ORDO_NOWHERE until that is known */
    ordo_offset reach;  /* the furthest byte at which a longer match failed */
    size_t empty_run;   /* tokens without text, in a row */
    bool fast_path_is_due; /* a token has been shifted since it last ran */
    bool has_lost_layout;  /* the bookmark lay too far back, and has been moved on, */
    bool cannot_reread;    /* and then an action has run */

    ordo_counter counter;
    ordo_position end_position; /* of `ordo_last_end`, once the counter has passed it */

    bool in_layout;
    ordo_interruption outside;

    bool is_skipping;         /* recovery is looking for a token to go on with */
    bool must_skip;           /* it may not go on with the one in hand */
    unsigned quiet_tokens;    /* to shift before another error is reported */
    ordo_offset last_error;   /* where recovery last began */
    ordo_offset blamed_reach; /* the last `reach` whose invalid byte was reported */

    ordo_stream stream;
    struct ordo_kept_text *kept_tokens, *kept_elements; /* see keep.c */
    ordo_offset kept_until;
    struct ordo_lasting_block *lasting; /* the texts of ordo_token_keep */
    bool could_not_keep;

    /* See input/checker.c. `call_reducer` is NULL unless the engine makes the loans. */
    bool lends, could_not_lend;
    struct ordo_kept_text *loans;
    void (*call_reducer)(ordo_session *s, const ordo_reduction *reduction);

    /* What else is half done while the user's code runs, which may jump: see input/push.c. */
    bool is_running;
    bool is_reducing;          /* the engine has called a reducer, so its parts are taken */
    bool is_dropping;          /* the entry at the top has been popped, but not its state */
    ordo_block loose_instance; /* in no chain, during its ON_ENTER or ON_DROP */

    struct ordo_instance_chains *instances; /* for each attribute */
    uint64_t instances_entered;
    uint32_t entering; /* while an ON_ENTER runs: its attribute, plus 1 */

    void *choice_state; /* the choice extension's own */
    const ordo_dead_end *dead_end;
    ordo_offset held_from; /* a stream keeps all the text from here on; or ORDO_NOWHERE */

    bool is_over;
    ordo_status status; /* ORDO_RECOVERED from the first syntax error on */
    ordo_error draft;   /* the error being written; last, as it is not cleared */
};

/* A *trial* runs the automaton without actions and without changing the stack, to see what it would
 * do with a token. Its stack is the real one up to `height`, and then entries of its own. */
typedef struct {
    size_t height;
    size_t shadowed; /* real entries from here up have their state in `ordo_shadow` */
    size_t pushed;   /* how many entries are its own; an array has the states beneath them */
    uint32_t state;
} ordo_trial;

/* Gives a trial its next move. One that is no reduction ends the trial, and is its outcome. */
typedef ordo_move ordo_guide(const ordo_tables *tables, uint32_t state, uint32_t token);

/* A kind of streamed input. Text in memory has none. */
struct ordo_source_kind {
    /* Adds bytes after `ordo_end` or sets `ordo_at_end`; or does neither, if none have been pushed.
     * The text may move, and what lies before ordo_first_needed may go. */
    ordo_status (*fill)(ordo_session *s);
    /* Converts from now on. The text at hand, which begins with the mark, is fetched anew. */
    ordo_status (*convert_utf16)(ordo_session *s);
    bool (*keep_tokens)(ordo_session *s);
    void (*close)(ordo_session *s);
    /* Only for pushed input: takes the session over from ordo_run_tables. */
    ordo_status (*adopt)(ordo_session *s);
};

/* The extensions. */

struct ordo_recovery_extension {
    ordo_step (*begin)(ordo_session *s); /* after a syntax error */
    ordo_step (*skip)(ordo_session *s);  /* in place of a move, while `is_skipping` */
};

struct ordo_layout_extension {
    ordo_step (*enter)(ordo_session *s); /* where a LAYOUT symbol begins */
    ordo_step (*leave)(ordo_session *s); /* once it is accepted */
};

struct ordo_instance_extension {
    ordo_step (*enter_state)(ordo_session *s);
    /* Before the DECIDE function of the reduction under way is asked. */
    ordo_step (*before_decision)(ordo_session *s);
    /* Around the action of the reduction under way. The second also enters the next state. */
    ordo_step (*before_action)(ordo_session *s);
    ordo_step (*after_action)(ordo_session *s);
    /* After an entry is dropped: gives up the instances that the stack no longer shows. */
    void (*release)(ordo_session *s);
    void (*close)(ordo_session *s); /* ends them all, and may be called again */
};

struct ordo_choice_extension {
    /* Replaces a choice, with a token in hand, by the move to make. */
    ordo_step (*choose)(ordo_session *s, ordo_move *move);
    void (*close)(ordo_session *s); /* called if `choice_state` is set */
    /* Sees each move before it is made. May be NULL. */
    ordo_step (*observe)(ordo_session *s, ordo_move move);
    /* Goes on with a trial that has come to a choice, and may end the parse. Only for GLR. */
    ordo_move (*finish_trial)(ordo_session *s, const ordo_trial *trial, uint32_t token);
};

struct ordo_association_extension {
    /* Says so if the token in hand, or else `named`, is an operator that does not associate. */
    bool (*explain)(ordo_session *s, ordo_lexeme named, ordo_message *message);
};

/* run.c */

/* Runs until the parse is over or has to wait. */
ORDO_API void ordo_resume(ordo_session *s);
/* Drops what is on the stack and frees all but the session itself. */
ORDO_API void ordo_close(ordo_session *s);

/* stack.c */

ORDO_API ordo_step ordo_grow_stack(ordo_session *s);
/* Pushes an entry without a value and goes to `state`. */
ORDO_API ordo_step ordo_push_entry(ordo_session *s, uint32_t state, ordo_offset begin);
ORDO_API ordo_step ordo_reduce(ordo_session *s, uint32_t number);
/* Ends the parse after the user's code, a list or ordo_token_keep has set `ordo_failed`. An action
 * `owns_parts`, so they are popped and not dropped; a DECIDE function does not. */
ORDO_API ordo_step ordo_end_failed(ordo_session *s, bool owns_parts);
/* Pops an entry, drops its value, and ends the instances that began with it. */
ORDO_API void ordo_drop_entry(ordo_session *s);
/* The height of the first entry from `from` up that has text, or that of the top. */
ORDO_API size_t ordo_first_with_text(const ordo_session *s, size_t from);

/* trial.c */

/* Must have succeeded before any trial is run. One runs at a time, on `trial_states`. */
ORDO_API ordo_step ordo_prepare_trials(ordo_session *s);
/* Takes the topmost entry off, and goes to the state beneath it. */
ORDO_API void ordo_pop_trial(const ordo_session *s, ordo_trial *trial);
/* Makes a shift or a reduction. `own` has the trial's states, and room for one more. */
ORDO_API void ordo_step_trial(const ordo_session *s, ordo_trial *trial, uint32_t *own,
                              ordo_move move);
/* The outcome of a trial that has no entries of its own yet. It is a reduction if those would go on
 * for ever. Over a whole parse, trials take linear time. */
ORDO_API ordo_move ordo_follow(ordo_session *s, ordo_trial trial, ordo_guide *guide,
                               uint32_t token);
/* Follows the token's moves. The outcome is ORDO_MOVE_ERROR if it cannot continue. */
ORDO_API ordo_move ordo_try(ordo_session *s, ordo_trial trial, uint32_t token);
ORDO_API void ordo_free_shortcuts(ordo_session *s, size_t from);
/* Before the entry at that height is pushed. */
static inline void ordo_forget_shortcuts(ordo_session *s, size_t from) {
    if (s->shortcuts) ordo_free_shortcuts(s, from);
}

/* read.c */

/* One step towards setting `origin`. It fetches bytes only while they could be a mark. */
ORDO_API ordo_step ordo_pass_bom(ordo_session *s);
/* Passes layout and takes a token in hand; or enters a LAYOUT symbol, and has none. */
ORDO_API ordo_step ordo_read(ordo_session *s, uint32_t context);
/* The lexeme at `ordo_next`. It is MORE only if the bytes have yet to be pushed. */
ORDO_API ordo_status ordo_scan_here(ordo_session *s, uint32_t context, ordo_lexeme *lexeme);
/* Keeps `reach` up to date with the lexeme that was just read. */
ORDO_API void ordo_note_reach(ordo_session *s, ordo_lexeme lexeme);
/* The character `ahead` bytes from `ordo_next`, or a few before it. It is unfinished only if its
 * bytes have yet to be pushed, and has no length at the end of the input. */
ORDO_API ordo_status ordo_peek(ordo_session *s, ptrdiff_t ahead, ordo_character *character);

/* reread.c */

/* After the user's code has run: goes back to the bookmark, if there is one, to read again. */
ORDO_API void ordo_rewind_to_bookmark(ordo_session *s);
/* Lets go of the layout after the bookmark if there is more than a stream may hold. */
ORDO_API void ordo_bound_bookmark(ordo_session *s);
/* Lets go of it if the state can only shift, so that no action will run before the token. */
ORDO_API void ordo_forget_idle_bookmark(ordo_session *s);
/* Ends the parse, once it `cannot_reread`. */
ORDO_API ordo_step ordo_refuse_reread(ordo_session *s);
/* A *quiet run* is layout for which no scanner or guard is asked. This passes the one at
 * `ordo_next` if a note says where it ends. Otherwise it gives a note to fill in, whose `at` is not
 * 0. */
ORDO_API ordo_scan_note ordo_begin_quiet_run(ordo_session *s);
/* Ends that run at `ordo_next`, and clears its `at`. */
ORDO_API ordo_step ordo_end_quiet_run(ordo_session *s, ordo_scan_note *run);

/* positions.c */

/* Moves a counter up to `target`, over text that is still held, and returns that position. */
ORDO_API ordo_position ordo_advance_counter(const ordo_session *s, ordo_counter *counter,
                                            ordo_offset target);
/* The same for the session's own counter, and a target that is not before `ordo_last_end`. */
ORDO_API ordo_position ordo_count_to(ordo_session *s, ordo_offset target);
/* Where the reduction under way begins and ends. */
ORDO_API ordo_position ordo_position_of_parts(ordo_session *s);
ORDO_API ordo_position ordo_position_of_end(ordo_session *s);

/* keep.c. False if there is no memory. */

/* Gives each token on the stack its own copy of its text, and frees the copies that are dead. */
ORDO_API bool ordo_keep_tokens(ordo_session *s);
/* The same for the last element of a list, `at` bytes into the elements, which is a token that came
 * from the entry at height `from`. */
ORDO_API bool ordo_keep_element(ordo_session *s, size_t at, size_t from);
/* The entry's value, if that is a token whose text can reach an action; else NULL. */
ORDO_API ordo_token *ordo_token_at(const ordo_session *s, size_t at);
ORDO_API void ordo_free_kept(ordo_session *s);

/* report.c */

/* Whether the next syntax error will reach the caller, and so needs a message. */
ORDO_API bool ordo_wants_message(const ordo_session *s);
/* Sets the status, and hands out the error whose message is in `draft`. */
ORDO_API void ordo_report(ordo_session *s, ordo_status status, ordo_offset offset,
                          ordo_position position);
/* Ends the parse at the coming token. The format may use `number` as %lu. */
ORDO_API ordo_step ordo_give_up(ordo_session *s, ordo_status status, const char *format,
                                size_t number);
/* The same for a failure of the input or the allocator. */
ORDO_API ordo_step ordo_fail_for(ordo_session *s, ordo_status status);

/* unexpected.c */

/* Reports the token in hand as a syntax error. */
ORDO_API ordo_step ordo_diagnose(ordo_session *s);

/* memory.c */

ORDO_API void *ordo_system_resize(void *user, void *block, size_t old_size, size_t new_size);
ORDO_API void *ordo_allocate(ordo_session *s, size_t size);
/* Unlike the others, it ends the parse if it returns NULL. */
ORDO_API void *ordo_require_zeroed(ordo_session *s, size_t size);
ORDO_API void ordo_free(ordo_session *s, void *block, size_t size);
/* Unaligned bytes that last until ordo_free_lasting, or NULL. */
ORDO_API char *ordo_allocate_lasting(ordo_session *s, size_t size);
ORDO_API void ordo_free_lasting(ordo_session *s);
/* Makes room for `size` aligned bytes and returns where they begin, or NULL with the block as it
 * was. The `used` bytes at `contents` move there. */
ORDO_API char *ordo_grow_block(ordo_session *s, ordo_block *block, const char *contents,
                               size_t used, size_t size);

/* Ending a parse. */

static inline ordo_step ordo_require(ordo_session *s, ordo_status status) {
    return status == ORDO_OK ? ORDO_GO : ordo_fail_for(s, status);
}
/* Whether an allocation has succeeded. If not, it ends the parse. */
static inline bool ordo_got(ordo_session *s, const void *block) {
    return ordo_require(s, block ? ORDO_OK : ORDO_NO_MEMORY) == ORDO_GO;
}
/* For a syntax error that has been reported, or needs no message. */
static inline ordo_step ordo_end_unrecovered(ordo_session *s) {
    s->status = ORDO_SYNTAX_ERROR;
    return ORDO_STOP;
}
/* Whether a limit, the allocator or the reader has ended the parse. */
static inline bool ordo_has_given_up(const ordo_session *s) { return s->status >= ORDO_LIMIT; }

/* The stack. */

static inline ordo_session *ordo_session_of(void *machine_or_action) { return machine_or_action; }
static inline size_t ordo_height(const ordo_session *s) {
    return (size_t)(s->m.ordo_top - s->m.ordo_stack);
}
static inline size_t ordo_parts_height(const ordo_session *s) {
    return (size_t)(s->m.ordo_parts - s->m.ordo_stack);
}
static inline ordo_head *ordo_head_at(const ordo_session *s, size_t at) {
    ORDO_ASSERT(at % s->tables->ordo_entry_size == 0 &&
                at < (size_t)(s->m.ordo_room - s->m.ordo_stack));
    return (ordo_head *)(void *)(s->m.ordo_stack + at);
}
static inline ordo_place *ordo_place_at(const ordo_session *s, size_t at) {
    ORDO_ASSERT(s->tables->ordo_has_places);
    return (ordo_place *)(void *)(ordo_head_at(s, at) + 1);
}
static inline ordo_border *ordo_border_at(const ordo_session *s, size_t at) {
    ORDO_ASSERT(s->tables->ordo_border_offset);
    return (ordo_border *)(void *)(s->m.ordo_stack + at + s->tables->ordo_border_offset);
}
static inline void *ordo_value_at(const ordo_session *s, size_t at) {
    return s->m.ordo_stack + at + s->tables->ordo_value_offset;
}
/* Whether the entry was begun before the input reached that offset. */
static inline bool ordo_is_older(const ordo_session *s, size_t at, ordo_offset offset) {
    return (ordo_head_at(s, at)->ordo_begin & ~ORDO_NO_TEXT) < offset;
}
/* Where the text of the entries from `at` up begins, or `otherwise` if they have none. */
static inline ordo_offset ordo_begin_from(const ordo_session *s, size_t at, ordo_offset otherwise) {
    size_t first = ordo_first_with_text(s, at);
    return first < ordo_height(s) ? ordo_head_at(s, first)->ordo_begin : otherwise;
}
static inline const ordo_type *ordo_type_in(const ordo_session *s, uint32_t state) {
    return &s->tables->ordo_types[s->tables->ordo_states[state].ordo_top_type];
}
static inline ordo_step ordo_make_room(ordo_session *s) {
    return s->m.ordo_top < s->m.ordo_room ? ORDO_GO : ordo_grow_stack(s);
}
/* Makes that the reduction under way, whose parts the user's code is about to see. */
static inline ordo_step ordo_begin_reduction(ordo_session *s, uint32_t number) {
    size_t size = s->tables->ordo_reductions[number].ordo_length * s->tables->ordo_entry_size;
    ORDO_ASSERT(size <= ordo_height(s));
    if (!size && ordo_make_room(s)) return ORDO_STOP;
    s->m.ordo_parts = s->m.ordo_top - size;
    s->m.ordo_reducing = number;
    return ORDO_GO;
}
static inline ordo_step ordo_enter_state(ordo_session *s) {
    const struct ordo_instance_extension *instances = s->tables->ordo_instance_extension;
    return instances ? instances->enter_state(s) : ORDO_GO;
}
static inline ordo_trial ordo_trial_from_top(const ordo_session *s) {
    return (ordo_trial){.height = ordo_height(s), .shadowed = SIZE_MAX, .state = s->m.ordo_now};
}
static inline ordo_trial ordo_trial_from_checkpoint(const ordo_session *s) {
    const ordo_machine *m = &s->m;
    ORDO_ASSERT(m->ordo_is_checked);
    return (ordo_trial){
        .height = m->ordo_checked_top, .shadowed = m->ordo_intact, .state = m->ordo_checked_state};
}

/* The text. */

static inline const struct ordo_source_kind *ordo_kind_of(const ordo_session *s) {
    return s->input.ordo_source.ordo_kind;
}
/* Adds to the text at hand, unless the input has ended or the bytes have yet to be pushed. */
static inline ordo_status ordo_fetch(ordo_session *s) {
    return s->m.ordo_at_end ? ORDO_OK : ordo_kind_of(s)->fill(s);
}
static inline size_t ordo_at_hand(const ordo_session *s) {
    ORDO_ASSERT(s->m.ordo_text <= s->m.ordo_next && s->m.ordo_next <= s->m.ordo_end);
    return (size_t)(s->m.ordo_end - s->m.ordo_next);
}
static inline ordo_offset ordo_here(const ordo_session *s) {
    return s->m.ordo_text_offset + (size_t)(s->m.ordo_next - s->m.ordo_text);
}
static inline const char *ordo_text_at(const ordo_session *s, ordo_offset offset) {
    ORDO_ASSERT(offset >= s->m.ordo_text_offset && offset <= ordo_here(s) + ordo_at_hand(s));
    return s->m.ordo_text + (size_t)(offset - s->m.ordo_text_offset);
}
/* Whether all of the token lies in those bytes. */
static inline bool ordo_lies_in(ordo_token token, const char *text, size_t length) {
    uintptr_t from = (uintptr_t)token.text - (uintptr_t)text;
    return from <= length && token.length <= length - from;
}
static inline bool ordo_is_in_buffer(const ordo_session *s, ordo_token token) {
    return ordo_lies_in(token, s->m.ordo_text, (size_t)(s->m.ordo_end - s->m.ordo_text));
}
/* No byte before this will be read again. */
static inline ordo_offset ordo_first_needed(const ordo_session *s) {
    return s->m.ordo_reread.ordo_from != ORDO_NOWHERE ? s->m.ordo_reread.ordo_from : ordo_here(s);
}
static inline void ordo_forget_bookmark(ordo_session *s) {
    s->m.ordo_reread.ordo_from = ORDO_NOWHERE;
    s->has_lost_layout = false;
}
/* The next token is read anew, and has a checkpoint of its own. */
static inline void ordo_forget_token(ordo_session *s) {
    s->m.ordo_in_hand = ORDO_NO_TOKEN;
    s->m.ordo_is_checked = false;
    ordo_forget_bookmark(s);
}
/* The lexical context to read in: after layout, the one without the ADJACENT tokens. */
static inline uint32_t ordo_context_here(const ordo_session *s, uint32_t context) {
    ORDO_ASSERT(context != ORDO_NO_CONTEXT && context != ORDO_SAME_CONTEXT);
    if (!s->m.ordo_after_layout) return context;
    return s->tables->ordo_lexer->ordo_contexts[context].ordo_after_layout;
}

#endif
