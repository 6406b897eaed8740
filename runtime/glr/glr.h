/* Generalized (GLR) parsing, as a choice extension.
 *
 * Note [Looking ahead]
 * At a choice the engine stops, and this *explores*: it reads ahead, without actions, on a graph
 * that holds every reading (graph.h). As soon as one stack is left, its trees are chosen
 * (forest.h), and the input is wound back. The engine then reads it again and runs the actions, and
 * gets an *answer* at each choice that it meets. So values, lists, instances and layout need
 * nothing from here.
 *
 * With `S: A "x" "y" | B "x" "z"`, where A and B are both "c", the choice in `cxz` is at the `x`.
 * Both readings shift it and only one shifts the `z`, so the answer is to reduce B. */
#ifndef ORDO_RUNTIME_GLR_GLR_H
#define ORDO_RUNTIME_GLR_GLR_H

#include "forest.h"

typedef struct {
    uint32_t state, token;
    ordo_move move;
} ordo_answer;

typedef struct {
    ORDO_ARRAY(ordo_answer) all;
    size_t given;
} ordo_answers;

/* The lexemes that the readers' contexts find at `ordo_next`, which compete to be the token. */
typedef struct {
    ordo_numbers contexts;
    size_t scanned; /* of the contexts */
    size_t skipped; /* bytes of a SKIP that has come in parts */
    ORDO_ARRAY(ordo_lexeme) lexemes;
} ordo_contest;

/* The trees of the engine's entries and the positions in their text, for the user's filters. */
typedef struct {
    ordo_pool pool;
    ordo_trees entries;
    ORDO_ARRAY(ordo_counter) counters; /* at equal distances */
} ordo_history;

typedef enum {
    ORDO_ANSWERING, /* the engine runs */
    ORDO_RETRYING,  /* a leap has lived, so the exploring begins again */
    ORDO_REDUCING,  /* a level has begun */
    ORDO_LEXING,    /* its readers wait for a token */
    ORDO_DIAGNOSING /* none could take one */
} ordo_glr_stage;

typedef struct {
    ordo_session *s;
    ordo_glr_stage stage;
    ordo_graph graph;
    ordo_forest forest;
    ordo_contest contest;
    ordo_history history;

    /* Where the readings parted. */
    ordo_offset start;
    ordo_bookmark reread;
    bool after_layout;

    /* A LAYOUT symbol is passed on a graph of its own. The two graphs change places for that. */
    bool in_layout;
    ordo_graph other_graph;
    /* The first edge that has several trees left, if it has any. Once that `is_undecided`, the rest
     * of the input is only checked: if it is wrong, that is the error. */
    ordo_strand ambiguity;
    bool is_undecided;
    ordo_dead_end dead_end;
    uint32_t unexpected_token;
    size_t unexpected_length;

    ordo_answers answers[2];    /* the second are for a LAYOUT symbol, which may come in between */
    ordo_numbers path;          /* the edges of the one stack, from the top down */
    ordo_numbers steps, states; /* see replay.c */
    ordo_numbers unsearched;    /* the strands in which to look for leaps */
} ordo_glr;

static inline ordo_glr *ordo_glr_of(const ordo_session *s) { return s->choice_state; }

/* glr.c */

/* The state, which is made at the first call. NULL after a failure. */
ORDO_API ordo_glr *ordo_require_glr(ordo_session *s);
ORDO_API ordo_step ordo_answer_choice(ordo_session *s, ordo_move *move);
ORDO_API void ordo_close_glr(ordo_session *s);

/* tokens.c */

/* Starts to look for the lexemes of the round's readers. False after a failure. */
ORDO_API bool ordo_begin_contest(ordo_glr *glr);
/* Goes on with that. It stops without a report if the text passes the forest's limit. */
ORDO_API ordo_step ordo_find_lexemes(ordo_glr *glr);
/* Takes out the lexeme that wins. There must be one. */
ORDO_API ordo_lexeme ordo_take_best(ordo_glr *glr);
/* Takes out one that nothing tells from that winner, if there is one. */
ORDO_API bool ordo_take_tied(ordo_glr *glr, ordo_lexeme winner, ordo_lexeme *tied);

/* replay.c */

/* Sets the answers that make the engine build the trees of `path`, and then accept if
 * it `accepts`. False after a failure. */
ORDO_API bool ordo_plan_answers(ordo_glr *glr, bool accepts);

/* errors.c */

/* See ordo_choice_extension. */
ORDO_API ordo_move ordo_finish_glr_trial(ordo_session *s, const ordo_trial *trial, uint32_t token);
/* Finds what the level's heads could have taken. False as the graph's functions are. */
ORDO_API bool ordo_survey_dead_end(ordo_glr *glr);
ORDO_API ordo_step ordo_report_dead_end(ordo_glr *glr);
ORDO_API ordo_step ordo_report_exclusion(ordo_glr *glr);
/* After a step has stopped. If it made no report, this reports what `is_undecided`, or a limit. */
ORDO_API ordo_step ordo_end_exploring(ordo_glr *glr);

/* history.c */

/* Makes the positions known up to `ordo_next`. False after a failure. */
ORDO_API bool ordo_count_history(ordo_glr *glr);

#endif
