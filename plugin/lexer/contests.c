/* Note [Contests]
 * Finds which tokens can take text from which, by walking each two DFAs side by side: the product
 * construction. One has the longer match if, after the other has accepted, it accepts where the
 * other does not, or can read a byte that the other cannot. They have equal matches if they accept
 * together. With Int = \d+ and Real = \d+\.\d+, after `1` Int accepts and only Real can read `.`,
 * so Real beats Int. Real accepts only once Int has stopped, so Int does not beat Real.
 *
 * Past the budget, each is taken to beat the other. That costs parser states, and never gives a
 * wrong token. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/steps.h"

/* What can happen where two automata both match. */
typedef struct {
    bool longer[2]; /* that one has the longer match */
    bool equal;
} Contest;

/* Where the two stand after the same text, and whether each has accepted a prefix of it. The flags
 * are ints so that the struct has no padding, and can be interned. */
typedef struct {
    int states[2], matched[2];
} StatePair;

enum { PAIR_COST = 32 };

static int bytes_taken(Edges edges) {
    int count = 0;
    FOR_EACH(const Edge, edge, edges) count += edge->last - edge->first + 1;
    return count;
}

/* Adds the pairs that follow. Returns how many bytes both can take. */
static int advance_both(Interner *pairs, StatePair from, Edges a, Edges b) {
    int shared = 0;
    for (int i = 0, j = 0; i < a.count && j < b.count;) {
        Edge one = a.items[i], other = b.items[j];
        int first = one.first > other.first ? one.first : other.first;
        int last = one.last < other.last ? one.last : other.last;
        if (first <= last) {
            StatePair next = {{one.target, other.target}, {from.matched[0], from.matched[1]}};
            intern(pairs, &next, sizeof next);
            shared += last - first + 1;
        }
        if (one.last == last) i++;
        if (other.last == last) j++;
    }
    return shared;
}

static void judge_pair(Interner *pairs, const Dfa *const dfas[2], StatePair at, Contest *contest,
                       Budget *budget) {
    const DfaState *states[2];
    bool accepts[2];
    for (int side = 0; side < 2; side++) {
        states[side] = &dfas[side]->states.items[at.states[side]];
        accepts[side] = states[side]->label != NONE;
        at.matched[side] |= accepts[side];
    }
    spend(budget, PAIR_COST + states[0]->edges.count + states[1]->edges.count);
    contest->equal |= accepts[0] && accepts[1];
    int shared = advance_both(pairs, at, states[0]->edges, states[1]->edges);
    for (int side = 0; side < 2; side++) {
        bool goes_on_alone = bytes_taken(states[side]->edges) > shared;
        if (at.matched[!side] && (goes_on_alone || (accepts[side] && !accepts[!side])))
            contest->longer[side] = true;
    }
}

static Contest contest_of_automata(const Dfa *a, const Dfa *b, Budget *budget) {
    Arena scratch = {0};
    Interner pairs = {.arena = &scratch};
    StatePair start = {{a->start, b->start}, {false, false}};
    intern(&pairs, &start, sizeof start);
    Contest contest = {0};
    for (int i = 0; i < pairs.keys.count; i++) {
        if (is_spent(budget)) contest = (Contest){.longer = {true, true}, .equal = true};
        if (contest.longer[0] && contest.longer[1] && contest.equal) break;
        judge_pair(&pairs, (const Dfa *[]){a, b}, *(const StatePair *)pairs.keys.items[i].data,
                   &contest, budget);
    }
    arena_free(&scratch);
    return contest;
}

static Contest contest_of_texts(Bytes a, Bytes b) {
    if (memcmp(a.data, b.data, a.length < b.length ? a.length : b.length) != 0) return (Contest){0};
    return (Contest){.longer = {a.length > b.length, b.length > a.length},
                     .equal = a.length == b.length};
}

/* A rule with one of its automata. */
typedef struct {
    const LexerRule *rule;
    const Dfa *dfa;
    Bitset first_bytes;
} Contender;

typedef VECTOR(Contender) Contenders;

/* Keywords are whole words. So one never meets another of its family, and meets its own WORD only
 * on its own text, if it is SOFT. */
static Contest contest_of(const Lexicon *lexicon, const Contender *one, const Contender *another,
                          Budget *budget) {
    if (!bitset_meets(one->first_bytes, another->first_bytes)) return (Contest){0};
    const LexerRule *a = one->rule, *b = another->rule;
    if (a->family != NONE && a->family == b->family)
        return (Contest){.equal = a->terminal == b->terminal};
    if (a->literal.data && b->literal.data) return contest_of_texts(a->literal, b->literal);
    const LexerRule *keyword = a->family != NONE ? a : b, *other = keyword == a ? b : a;
    if (keyword->family != NONE && is_keyword_of(lexicon, keyword->terminal, other->terminal))
        return (Contest){.equal = terminal_of(lexicon->lowered, keyword->token)->is_soft};
    return contest_of_automata(one->dfa, another->dfa, budget);
}

/* In the order of their rules. */
static Contenders list_contenders(Arena *arena, const Lexicon *lexicon) {
    Contenders all = {0};
    FOR_EACH(const LexerRule, rule, lexicon->rules) {
        assert(rule->family == NONE || rule->literal.data);
        FOR_EACH(const Dfa *, dfa, rule->automata)
            PUSH(arena, all, (Contender){rule, *dfa, dfa_first_bytes(arena, *dfa)});
    }
    return all;
}

static void let_scanners_beat_all(Arena *arena, Lexicon *lexicon) {
    Bitset all = bitset_full(arena, TOKEN_SET_SIZE(lexicon->lowered));
    FOR_EACH(const LexerRule, rule, lexicon->rules) {
        if (rule->kind == LEXER_RULE_SKIP || !bitset_has(lexicon->scanned, rule->token)) continue;
        bitset_assign(lexicon->beats[rule->member], all);
        bitset_remove(lexicon->beats[rule->member], rule->member);
    }
}

static void compare_pair(Lexicon *lexicon, const Contender *better, const Contender *worse,
                         Budget *budget) {
    int first = better->rule->member, second = worse->rule->member;
    if (first == second) return;
    Contest contest = contest_of(lexicon, better, worse, budget);
    bool ties = contest.equal && !are_told_apart(lexicon, better->rule, worse->rule);
    if (contest.longer[0] || contest.equal) bitset_add(lexicon->beats[first], second);
    if (contest.longer[1] || ties) bitset_add(lexicon->beats[second], first);
    if (ties) bitset_add(lexicon->ties[first], second);
}

/* By their texts, and equal ones in the order of their rules. */
static int order_literals(const void *left, const void *right) {
    const LexerRule *one = ((const Contender *)left)->rule,
                    *other = ((const Contender *)right)->rule;
    Bytes a = one->literal, b = other->literal;
    int order = memcmp(a.data, b.data, a.length < b.length ? a.length : b.length);
    if (order) return order;
    return a.length != b.length ? (a.length < b.length ? -1 : 1) : (int)(one - other);
}

/* Two literals meet only if one begins with the other. Sorted, those that begin with one follow it.
 */
static void compare_literals(Lexicon *lexicon, Contenders literals) {
    if (literals.count)
        qsort(literals.items, (size_t)literals.count, sizeof(Contender), order_literals);
    FOR_EACH(const Contender, prefix, literals) {
        for (const Contender *longer = prefix + 1; longer < literals.items + literals.count;
             longer++) {
            Contest contest = contest_of_texts(prefix->rule->literal, longer->rule->literal);
            if (!contest.equal && !contest.longer[1]) break;
            bool is_better = prefix->rule < longer->rule;
            compare_pair(lexicon, is_better ? prefix : longer, is_better ? longer : prefix, NULL);
        }
    }
}

void compare_tokens(Arena *arena, Lexicon *lexicon) {
    int size = TOKEN_SET_SIZE(lexicon->lowered);
    lexicon->beats = bitset_array(arena, size, size);
    lexicon->beaten_by = bitset_array(arena, size, size);
    lexicon->ties = bitset_array(arena, size, size);
    Arena scratch = {0};
    Budget budget = {.left = LEXER_WORK};
    Contenders all = list_contenders(&scratch, lexicon), literals = {0}, patterns = {0};
    for (int i = 0; i < all.count; i++) {
        const Contender *worse = &all.items[i];
        bool is_literal = worse->rule->literal.data != NULL;
        Contenders earlier = is_literal ? patterns : (Contenders){all.items, i, i};
        FOR_EACH(const Contender, better, earlier) compare_pair(lexicon, better, worse, &budget);
        Contenders *kind = is_literal ? &literals : &patterns;
        PUSH(&scratch, *kind, *worse);
    }
    compare_literals(lexicon, literals);
    let_scanners_beat_all(&scratch, lexicon);
    for (int winner = 0; winner < size; winner++)
        FOR_EACH_BIT(loser, lexicon->beats[winner]) bitset_add(lexicon->beaten_by[loser], winner);
    arena_free(&scratch);
}
