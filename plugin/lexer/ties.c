/* Refuses two patterns that tie and are expected at one point, and shows a text that both match.
 * Other tokens may settle a tie: /a|b/ and /a|c/ share only `a`, so they may come together wherever
 * the literal "a" may too. */
#include "lexer/steps.h"
#include "support/escape.h"

typedef struct {
    Arena *arena;
    const Lexicon *lexicon;
    const RivalLocator *locator;
    Diagnostics *diagnostics;
    Budget budget;
    Interner examined; /* two tokens, then the terminals that settle some of their ties */
    Bitset *reported;  /* for each terminal: the others that it has been reported with */
} TieCheck;

/* Whether the other token keeps the two from tying on its texts: it is read first, or it is a
 * reserved keyword, which one of them does not match. */
static bool settles(const Lexicon *lexicon, Bitset tokens, int other, int a, int b) {
    const Token *uses = lexicon->lowered->tokens.items;
    int terminal = uses[other].terminal;
    if (!lexicon->terminal_dfas[terminal] || bitset_has(lexicon->guarded, other)) return false;
    if (!terminal_of(lexicon->lowered, other)->is_soft &&
        (is_keyword_of(lexicon, terminal, uses[a].terminal) ||
         is_keyword_of(lexicon, terminal, uses[b].terminal)))
        return true;
    return bitset_has(tokens, other) && lexicon->rule_of[other] < lexicon->rule_of[a] &&
           bitset_has(lexicon->beats[other], a) && bitset_has(lexicon->beats[other], b);
}

static void report_tie(TieCheck *check, Bitset expected, const int tokens[2], Bytes example) {
    const Terminal *first = terminal_of(check->lexicon->lowered, tokens[0]);
    const Terminal *second = terminal_of(check->lexicon->lowered, tokens[1]);
    Location places[] = {first->at, second->at};
    if (check->locator) check->locator->locate(check->locator->context, expected, tokens, places);
    const char *names[] = {terminal_name(check->arena, first), terminal_name(check->arena, second)};
    if (!example.data) {
        report_error(check->diagnostics, places[1], "telling %s from %s %s", names[0], names[1],
                     passed_limit(check->arena, &check->budget));
        return;
    }
    report_error(check->diagnostics, places[1],
                 "%s and %s can come at the same point, and both match %s", names[0], names[1],
                 quoted_text(check->arena, example));
    if (first->name && second->name)
        report_detail(check->diagnostics,
                      "make the patterns differ, or say which wins: PRIORITY(%s, %s);", names[0],
                      names[1]);
    else
        report_detail(check->diagnostics, "make the patterns differ, or name both with TOKEN and "
                                          "say which wins with PRIORITY");
    report_note(check->diagnostics, places[0], "%s is declared here", names[0]);
}

/* `a` has the earlier rule. */
static void check_pair(TieCheck *check, Bitset tokens, int a, int b) {
    const Lowered *lowered = check->lexicon->lowered;
    int one = lowered->tokens.items[a].terminal, another = lowered->tokens.items[b].terminal;
    if (is_spent(&check->budget) || bitset_has(check->reported[one], another)) return;
    const Dfa **dfas = check->lexicon->terminal_dfas;
    Arena scratch = {0};
    Ints key = {0};
    Dfas refused = {0};
    PUSH_INTS(&scratch, key, one, another);
    /* Unless one is a WORD, only a token that beats both can settle their ties. */
    bool has_word = terminal_of(lowered, a)->is_word || terminal_of(lowered, b)->is_word;
    Bitset others =
        has_word ? bitset_full(&scratch, lowered->tokens.count) : check->lexicon->beaten_by[a];
    FOR_EACH_BIT(other, others) {
        if (other == LAYOUT_TOKEN(lowered) || !settles(check->lexicon, tokens, other, a, b))
            continue;
        PUSH(&scratch, key, lowered->tokens.items[other].terminal);
        PUSH(&scratch, refused, dfas[LAST(key)]);
    }
    int known = check->examined.keys.count;
    if (intern_ints(&check->examined, key) == known) {
        const Dfa *both[] = {dfas[one], dfas[another]};
        Bytes example = find_example(&scratch, (Dfas){both, 2, 2}, refused, &check->budget);
        if (example.data || is_spent(&check->budget)) {
            report_tie(check, tokens, (int[]){a, b}, example);
            bitset_add(check->reported[one], another);
        }
    }
    arena_free(&scratch);
}

static void check_tokens(TieCheck *check, Bitset tokens) {
    const Bitset *ties = check->lexicon->ties;
    FOR_EACH_BIT(a, tokens) {
        if (is_spent(&check->budget)) return;
        FOR_EACH_BIT(b, ties[a])
            if (bitset_has(tokens, b)) check_pair(check, tokens, a, b);
    }
}

bool check_ties(const Lexicon *lexicon, Expectations expectations, const RivalLocator *locator,
                Diagnostics *diagnostics) {
    int errors = diagnostics->error_count;
    int terminals = lexicon->lowered->grammar->terminals.count;
    Arena scratch = {0};
    TieCheck check = {.arena = &scratch,
                      .lexicon = lexicon,
                      .locator = locator,
                      .diagnostics = diagnostics,
                      .budget.left = LEXER_WORK,
                      .examined.arena = &scratch,
                      .reported = bitset_array(&scratch, terminals, terminals)};
    FOR_EACH(const Expectation, expectation, expectations) {
        check_tokens(&check, expectation->tokens);
        Bitset later = tokens_after_layout(&scratch, lexicon->lowered, expectation->tokens);
        if (!bitset_equal(later, expectation->tokens)) check_tokens(&check, later);
    }
    arena_free(&scratch);
    return diagnostics->error_count == errors;
}
