/* The steps that build the automaton, each explained at the top of its file. Private to this
 * folder. Those that return an automaton return NULL after an error: a limit is passed. */
#ifndef AUTOMATON_STEPS_H
#define AUTOMATON_STEPS_H

#include "automaton/automaton.h"
#include "support/intern.h"
#include "support/worklist.h"

/* Whether the item comes into states by closure. */
static inline bool is_closure_item(const Filtered *filtered, int item) {
    const Item *dotted = &filtered->items.items[item];
    return dotted->dot == 0 && !is_root_variant(filtered, dotted->variant);
}

/* The state's items are counted through its kernel and then its closure. */
static inline int state_item(const State *state, int index) {
    return index < state->kernel.count ? state->kernel.items[index]
                                       : state->closure.items[index - state->kernel.count];
}

static inline Action shift_action(const State *state, int token) {
    return (Action){token == END_OF_INPUT ? ACTION_ACCEPT : ACTION_SHIFT, successor(state, token)};
}

/* corners.c */

typedef struct {
    int shape;
    /* Of the text from the end of the shape to the end of the slot. So its `first` are the
     * lookaheads that arise spontaneously, and its `transparent` those that are propagated. */
    FirstSet rest;
} Corner;

typedef struct Corners {
    VECTOR(Corner) shapes; /* sorted */
    Ints variants;         /* whose first items the closure has */
} Corners;

enum { OPEN_PROSPECT };

struct CornerCache *new_corner_cache(Arena *arena, const Filtered *filtered);
const Corners *corners_of(struct CornerCache *cache, int slot, int prospect);
/* NONE if the set has no token. */
int prospect_of(struct CornerCache *cache, Bitset lookaheads);
/* A set that has this prospect. */
Bitset prospect_tokens(const struct CornerCache *cache, int prospect);

/* cores.c */

/* States with only their items, corners, transitions and shifts. */
Automaton *build_cores(Arena *arena, const Filtered *filtered, Diagnostics *diagnostics);

/* lookaheads.c */

/* Fills in each state's predecessors, lookaheads and reductions. */
void find_lookaheads(Arena *arena, Automaton *automaton);
/* Whether the token is a lookahead of the item, which must be one of the state's. */
bool item_has_lookahead(const Filtered *filtered, const State *state, int item, int token);
/* Sets `follow` to what can come after the item's next part, given what can come after the item. */
void follow_next_part(const Filtered *filtered, int item, Bitset lookaheads, Bitset follow);

/* The lookaheads of all the items of one state, worked out from given ones of its kernel. */
typedef struct {
    const Filtered *filtered;
    int *kernel_index;        /* for each item of the state: its place in the kernel, or NONE */
    const Bitset *lookaheads; /* for each kernel item */
    Bitset *follow;           /* for each shape of the closure */
    Bitset spare;
} LoadedState;

LoadedState new_loaded_state(Arena *arena, const Filtered *filtered);
void load_state(LoadedState *loaded, const State *state, const Bitset *lookaheads);
/* Adds the item's lookaheads to `set`, and says whether that grew. */
bool pass_lookaheads(const LoadedState *loaded, int item, Bitset set);

/* split.c */

/* The empty label: of start states, and of those for which the path does not matter. */
enum { PLAIN_LABEL };

/* It is the first member of the struct that its functions work on. */
typedef struct Labelling {
    /* Comes before the calls of `cross` for a copy's transitions. */
    void (*leave)(struct Labelling *labelling, int state, int label);
    /* The label, interned in `labels`, with which the state after that transition is reached. */
    int (*cross)(struct Labelling *labelling, Transition transition);
    Arena *arena;    /* holds the labels, and counts towards the limit */
    int most_states; /* past so many, split_states returns NULL without an error; or 0 */
    /* These two are set up by split_states. */
    Interner labels;
    Ints label_of; /* for each new state */
} Labelling;

/* The new automaton has its lookaheads, but no conflicts yet. */
Automaton *split_states(Arena *arena, const Automaton *automaton, Labelling *labelling,
                        Diagnostics *diagnostics);

/* rivals.c, ielr.c */

const struct Rivalry *find_rivalry(Arena *arena, const Filtered *filtered);
Automaton *split_by_lookaheads(Arena *arena, Automaton *automaton, Diagnostics *diagnostics);

/* conflicts.c */

/* Sets `valid` to the tokens for which the state has an option, and `contested` to those with
 * several. */
void find_contested(const Filtered *filtered, const State *state, Bitset valid, Bitset contested);
/* Lists the conflicts, and resolves those that SETTLE or DECIDE speak of. */
void list_conflicts(Arena *arena, Automaton *automaton);

/* verdicts.c */

/* These are bits. UNORDERED: neither production is the higher, or the budget ran out. */
enum { FIRST_WINS = 1, SECOND_WINS = 2, UNORDERED = 4 };

typedef struct {
    int state;
    bool steps_back; /* its next vertices are in the state's predecessors, one in each at most */
    int verdicts;    /* all that are given here, or can be reached from here */
    Ints next;
} VerdictVertex;

/* The first vertex stands for the conflict, and so has the verdicts of all inputs. */
typedef VECTOR(VerdictVertex) VerdictGraph;

/* Takes its steps from the budget. After it has found UNORDERED it takes only `grace` more. */
VerdictGraph find_verdicts(Arena *arena, const Automaton *automaton, const Conflict *conflict,
                           Action first, Action second, int64_t grace, Budget *budget);

/* order.c */

/* Does list_conflicts, and resolves those in which one option wins by order on every path. */
void resolve_conflicts(Arena *arena, Automaton *automaton);
/* The same, after splitting the states in which the winner depends on the path. */
Automaton *split_by_order(Arena *arena, Automaton *automaton, Budget *budget,
                          Diagnostics *diagnostics);

/* reachable.c */

/* Finds the targets of reductions, the reachable states and the live variants. Forgets the
 * unresolved conflicts that no input reaches. */
void find_reachable(Arena *arena, Automaton *automaton);

#endif
