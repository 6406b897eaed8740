/* The texts of a LAYOUT symbol as an automaton, as far as one can hold them. Its rules are written
 * out as a pattern's parts are, from the last to the first. A rule is left out where it has a
 * scanned token or nests too deep, so `Blanks: " " | Blanks " "` gives one blank or two. */
#include "lexer/steps.h"

enum { MOST_RECURSION = 2, MOST_DEPTH = 16, MOST_NODES = 5000 };

typedef struct {
    const Lexicon *lexicon;
    Nfa nfa;
    int *entered; /* for each nonterminal: how often it is being written out */
    Budget *budget;
} LayoutWriter;

/* The node from which the part leads to `next`, or NONE if it is left out. */
static int add_part(LayoutWriter *writer, Part part, int next, int depth) {
    const Lowered *lowered = writer->lexicon->lowered;
    if (writer->nfa.nodes.count > MOST_NODES || !afford(writer->budget, 1)) return NONE;
    if (part.is_token) {
        const Dfa *dfa = writer->lexicon->terminal_dfas[lowered->tokens.items[part.index].terminal];
        return dfa ? nfa_embed(&writer->nfa, dfa, NONE, next) : NONE;
    }
    if (depth == MOST_DEPTH || writer->entered[part.index] == MOST_RECURSION) return NONE;
    writer->entered[part.index]++;
    int entry = NONE;
    FOR_EACH(const int, number, lowered->nonterminals.items[part.index].rules) {
        const Rule *rule = &lowered->rules.items[*number];
        int node = next;
        for (int i = rule->parts.count - 1; i >= 0 && node != NONE; i--)
            node = add_part(writer, rule->parts.items[i], node, depth + 1);
        if (node != NONE) entry = entry == NONE ? node : nfa_add_fork(&writer->nfa, entry, node);
    }
    writer->entered[part.index]--;
    return entry;
}

const Dfa *layout_dfa(Arena *arena, const Lexicon *lexicon, int symbol, Budget *budget) {
    LayoutWriter writer = {.lexicon = lexicon,
                           .nfa.arena = arena,
                           .entered = ARENA_ARRAY(arena, int, lexicon->lowered->nonterminals.count),
                           .budget = budget};
    int start = add_part(&writer, (Part){.index = symbol}, nfa_add_end(&writer.nfa), 0);
    Dfa *dfa = ARENA_NEW(arena, Dfa);
    if (start == NONE || !determinise(arena, &writer.nfa, (Ints){&start, 1, 1}, budget, dfa))
        return NULL;
    return dfa;
}
