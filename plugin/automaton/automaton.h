/* The LR automaton of a filtered grammar, with its items and lookaheads. States are split wherever
 * that can matter, so a conflict here is a conflict of canonical LR(1): on every path to its state,
 * the token is a lookahead of each of its options. The Parser is this automaton made small. */
#ifndef AUTOMATON_AUTOMATON_H
#define AUTOMATON_AUTOMATON_H

#include "filter/filter.h"
#include "support/budget.h"

typedef enum { ACTION_ERROR, ACTION_SHIFT, ACTION_REDUCE, ACTION_ACCEPT, ACTION_CHOICE } ActionKind;

/* Here the target is a state (SHIFT), a variant (REDUCE), or a conflict (CHOICE). */
typedef struct {
    ActionKind kind;
    int target;
} Action;

typedef VECTOR(Action) Actions;

typedef struct {
    int letter, state;
} Transition;

typedef VECTOR(Transition) Transitions; /* sorted by letter */

/* A node whose symbol is an attribute is now known to have begun, and gets its instance. */
typedef struct {
    int symbol;
    int depth; /* how many of the topmost stack entries lie inside it */
    /* Of a reduction: it is made before the DECIDE function is asked, as every option has it. */
    bool before_decision;
} Entrance;

typedef VECTOR(Entrance) Entrances; /* outermost first */

void add_entrances_to_key(Arena *arena, Ints *key, Entrances entrances);

typedef struct {
    int variant;
    Bitset lookaheads;
    Ints targets; /* the states that it can lead to, if it is ever made */
    Entrances entrances;
} Reduction;

typedef VECTOR(Reduction) Reductions; /* sorted by variant */

typedef struct {
    int core; /* equal for states that differ only in lookaheads, order or instances */
    bool in_layout;
    bool reachable;     /* once the conflicts are resolved */
    Ints kernel;        /* items, sorted. A start state has its root's items, with the dot first. */
    Ints closure;       /* the further items, all with the dot first, sorted */
    Bitset *lookaheads; /* for each kernel item */
    Transitions transitions; /* there is none on END_OF_INPUT */
    Ints predecessors;
    /* The tokens that it can shift or accept, and LAYOUT_TOKEN as in a lookahead set. */
    Bitset shifts;
    Reductions reductions;
    Ints conflicts; /* sorted by token */
    Entrances entrances;
    const struct Corners **corners; /* for each kernel item. Private to this folder. */
} State;

typedef enum {
    RESOLUTION_NONE, /* an error, unless the grammar is generalized */
    RESOLUTION_ORDER,
    RESOLUTION_SETTLE,
    RESOLUTION_DECIDE
} Resolution;

typedef struct {
    int state, token;
    Actions options; /* the shift or accept first, then the reductions */
    Resolution resolution;
    /* What is left of the options: one for ORDER, at most one for SETTLE, and several otherwise. */
    Actions kept;
    Ints settlements; /* those that took part */
} Conflict;

typedef struct {
    const Filtered *filtered;
    VECTOR(State) states;
    Ints starts; /* for each of the lowered grammar's roots */
    VECTOR(Conflict) conflicts;
    /* The variants that are still reduced once the conflicts are resolved. */
    Bitset live_variants;
    Ints attributes; /* the symbols with instances, outer before inner. Set by place_entrances. */
    const struct Rivalry *rivalry; /* private to this folder */
} Automaton;

/* NULL after an error: a start has no valid tree, or a limit is passed. Conflicts are listed, not
 * reported; unresolved ones only in reachable states. There are no entrances yet. */
Automaton *build_automaton(Arena *arena, const Filtered *filtered, Diagnostics *diagnostics);
/* The same, but order takes its steps from the budget, and resolves nothing once it is spent. */
Automaton *build_automaton_within(Arena *arena, const Filtered *filtered, Budget *order_budget,
                                  Diagnostics *diagnostics);

/* Reports an error, and returns false, if the automaton is too large with this many bytes for one
 * step. */
bool check_size(const Automaton *automaton, size_t bytes, Diagnostics *diagnostics);

/* The state in which the parser of a root nonterminal begins. */
int start_state(const Automaton *automaton, int root);
/* The production that the action reduces. NONE for a list, and for any other kind of action. */
int reduced_production(const Filtered *filtered, Action action);
/* The same for each reduction among the options. */
Ints reduced_productions(Arena *arena, const Filtered *filtered, Actions options);
/* The state after `letter`, or NONE. */
int transition_on(Transitions transitions, int letter);
int successor(const State *state, int letter);
/* What the state does before the token, with conflicts resolved. CHOICE if several options are
 * kept. */
Action action_of(const Automaton *automaton, int state, int token);
/* The kept options of a CHOICE; otherwise a view of the action alone. */
static inline Actions kept_options(const Automaton *automaton, Action *action) {
    if (action->kind == ACTION_CHOICE) return automaton->conflicts.items[action->target].kept;
    return (Actions){action, 1, 1};
}
/* The tokens that the state shifts or accepts, and those before which it makes that reduction, with
 * conflicts resolved and without LAYOUT_TOKEN. */
Bitset kept_shifts(Arena *arena, const Automaton *automaton, const State *state);
Bitset kept_lookaheads(Arena *arena, const Automaton *automaton, const State *state,
                       const Reduction *reduction);
int count_conflicts(const Automaton *automaton, Resolution resolution);
/* Whether the variant's production has a DECIDE function that the parser asks. */
bool is_decided(const Filtered *filtered, int variant);

/* For whoever merges states: see rivals.c. These look only at a state's shifts and reductions. */

/* Whether the variant's own NOT_BEFORE makes it look at the next token. */
bool checks_follower(const Filtered *filtered, int variant);
/* False if all that the state does is one reduction, whatever comes next. */
bool state_needs_token(const Filtered *filtered, const State *state);
/* Adds LAYOUT_TOKEN if layout may come before one of the tokens. */
void add_layout(const Automaton *automaton, Bitset tokens);
/* Sets `rivals` to the tokens that the state must not expect unless they can come. `valid` are
 * those that it has an option for, after add_layout. */
void find_rivals(const Automaton *automaton, const State *state, Bitset valid, Bitset rivals);

/* The automaton with its entrances, and with states split where those depend on the path. NULL
 * after an error: an action needs an instance before the parser can tell where it begins, or a
 * limit is passed. Order judges the new states afresh. They cost it more work, so it may run out of
 * budget and leave a conflict that it had resolved. */
const Automaton *place_entrances(Arena *arena, const Automaton *automaton,
                                 Diagnostics *diagnostics);

#endif
