/* Trials: the automaton on states alone. Messages, recovery, the lexer's rivals and the replay of a
 * reading all step with ordo_step_trial, and differ in where their moves come from.
 *
 * Note [Shortcuts]
 * A trial may reduce the whole stack, and leaves it as it was. So after `- - - … x`, the trials of
 * many errors would take quadratic time. The stack is therefore cut into *bands*. Where a trial
 * comes down into a band, it leaves a *shortcut*, which gives its outcome to later trials that come
 * to that entry in that state. It leaves none in the two topmost bands, so most parses have none.
 *
 * A shortcut holds until its entry is pushed anew. The fast path pushes without telling, so it does
 * not run while there are any. */
#include <string.h>

#include "engine.h"

/* A band has so many entries, and more in a grammar with many tokens: then the shortcuts take less
 * memory than the stack. */
enum { ORDO_LEAST_BAND = 8, ORDO_TOKENS_PER_ENTRY = 4 };

#define ORDO_UNTRIED ((ordo_move)-1)

typedef struct ordo_shortcut {
    struct ordo_shortcut *lower;  /* they are chained by height */
    struct ordo_shortcut *passed; /* the one before it that waits for this trial's outcome */
    ordo_guide *guide;
    size_t height;
    uint32_t state;
    ordo_move outcomes[]; /* for each token */
} ordo_shortcut;

/* Reductions that push on the same state twice would never end, and no reduction leads to a start
 * state. So a slot for each state is enough. */
ordo_step ordo_prepare_trials(ordo_session *s) {
    if (!s->trial_states)
        s->trial_states = ordo_allocate(s, s->tables->ordo_state_count * sizeof *s->trial_states);
    return ordo_got(s, s->trial_states) ? ORDO_GO : ORDO_STOP;
}

static void ordo_pop_state(const ordo_session *s, ordo_trial *trial, const uint32_t *own) {
    if (trial->pushed) {
        trial->state = own[--trial->pushed];
        return;
    }
    trial->height -= s->tables->ordo_entry_size;
    const ordo_head *head = ordo_head_at(s, trial->height);
    trial->state = trial->height >= trial->shadowed ? head->ordo_shadow : head->ordo_beneath;
}

void ordo_pop_trial(const ordo_session *s, ordo_trial *trial) {
    ordo_pop_state(s, trial, s->trial_states);
}

void ordo_step_trial(const ordo_session *s, ordo_trial *trial, uint32_t *own, ordo_move move) {
    uint32_t target = ORDO_MOVE_TARGET(move);
    if (ORDO_MOVE_KIND(move) != ORDO_MOVE_SHIFT) {
        ORDO_ASSERT(ORDO_MOVE_KIND(move) == ORDO_MOVE_REDUCE);
        const ordo_reduction *reduction = &s->tables->ordo_reductions[target];
        for (size_t i = 0; i < reduction->ordo_length; i++) ordo_pop_state(s, trial, own);
        target = ordo_goto_of(s->tables, trial->state, reduction);
    }
    own[trial->pushed++] = trial->state;
    trial->state = target;
}

/* One more than there are tokens, for text that is none. */
static size_t ordo_shortcut_size(const ordo_session *s) {
    return sizeof(ordo_shortcut) + (s->tables->ordo_token_count + 1) * sizeof(ordo_move);
}

void ordo_free_shortcuts(ordo_session *s, size_t from) {
    while (s->shortcuts && s->shortcuts->height >= from) {
        ordo_shortcut *highest = s->shortcuts;
        s->shortcuts = highest->lower;
        ordo_free(s, highest, ordo_shortcut_size(s));
    }
}

/* The link to the trial's shortcut, or to where that belongs. The search begins at `link`. */
static ordo_shortcut **ordo_find_shortcut(ordo_shortcut **link, const ordo_trial *trial,
                                          ordo_guide *guide) {
    for (; *link && (*link)->height >= trial->height; link = &(*link)->lower)
        if ((*link)->height == trial->height && (*link)->state == trial->state &&
            (*link)->guide == guide)
            break;
    return link;
}

/* Adds the trial's shortcut at that link, unless it is there. False if there is no memory, which
 * only costs time. */
static bool ordo_add_shortcut(ordo_session *s, ordo_shortcut **link, const ordo_trial *trial,
                              ordo_guide *guide) {
    if (*link && (*link)->height == trial->height) return true;
    ordo_shortcut *added = ordo_allocate(s, ordo_shortcut_size(s));
    if (!added) return false;
    memset(added, 0xFF, ordo_shortcut_size(s)); /* ORDO_UNTRIED */
    added->lower = *link;
    added->guide = guide;
    added->height = trial->height;
    added->state = trial->state;
    *link = added;
    return true;
}

/* The height at which the band of that height begins. */
static size_t ordo_band_start(const ordo_session *s, size_t height) {
    size_t entries = ORDO_LEAST_BAND + s->tables->ordo_token_count / ORDO_TOKENS_PER_ENTRY;
    return height - height % (entries * s->tables->ordo_entry_size);
}

ordo_move ordo_follow(ordo_session *s, ordo_trial trial, ordo_guide *guide, uint32_t token) {
    ORDO_ASSERT(s->trial_states && !trial.pushed);
    ordo_forget_shortcuts(s, trial.height);
    ordo_shortcut **link = &s->shortcuts, *passed = NULL;
    size_t band = ordo_band_start(s, trial.height);
    if (band) band = ordo_band_start(s, band - 1);

    ordo_move move;
    for (;;) {
        move = guide(s->tables, trial.state, token);
        if (ORDO_MOVE_KIND(move) != ORDO_MOVE_REDUCE || trial.pushed == s->tables->ordo_state_count)
            break;
        ordo_step_trial(s, &trial, s->trial_states, move);
        if (trial.height >= band) continue;
        band = ordo_band_start(s, trial.height);
        if (trial.height >= trial.shadowed) continue; /* that entry has been pushed anew */
        link = ordo_find_shortcut(link, &trial, guide);
        if (!ordo_add_shortcut(s, link, &trial, guide)) continue;
        move = (*link)->outcomes[token];
        if (move != ORDO_UNTRIED) break;
        (*link)->passed = passed;
        passed = *link;
    }
    if (ORDO_MOVE_KIND(move) == ORDO_MOVE_CHOICE)
        move = s->tables->ordo_choice_extension->finish_trial(s, &trial, token);
    for (; passed; passed = passed->passed) passed->outcomes[token] = move;
    return move;
}

/* A trial cannot ask DECIDE functions. The token can continue after all of a choice's options or
 * after none, so it takes the last that is a move. That is the shift, if there is one. */
static ordo_move ordo_unasked_move(const ordo_tables *tables, uint32_t state, uint32_t token) {
    ordo_move move = ordo_move_of(tables, state, token);
    if (ORDO_MOVE_KIND(move) != ORDO_MOVE_CHOICE || tables->ordo_generalized) return move;
    const ordo_option *option = &tables->ordo_options[ORDO_MOVE_TARGET(move)];
    while (!option->ordo_is_last && option[1].ordo_choice != ORDO_MOVE_ERROR) option++;
    return option->ordo_choice;
}

ordo_move ordo_try(ordo_session *s, ordo_trial trial, uint32_t token) {
    return ordo_follow(s, trial, ordo_unasked_move, token);
}
