/* Every feature, placed so that any can be repeated on top of a deep stack of any other. An operand
 * can nest in many ways, most of which leave the whole stack ready to be reduced. It takes any
 * number of suffixes, which leave the stack as it is. tests/e2e/test_growth.py has the inputs.
 *
 * INHERITED and FILTERED add what keeps the fast path from running. GENERALIZED adds conflicts, and
 * takes away what a generalized parser refuses. */
#include <string.h>

#include <ordo/grammar.h>

/* NOLINTBEGIN(misc-unused-parameters): no action needs its operands. */

typedef struct {
    long ticks; /* empty tokens that are yet to come */
    size_t sum;
} Run;

/* Each action asks where it is. */
#define PLACED CONTEXT(Run) run, ordo_span at, ordo_action *action
#define ASKED                                                                                      \
    (run->sum += at.end + ordo_begin_position(action).column + ordo_end_position(action).line, 0)

static size_t one_byte(char byte, const char *text, size_t length) {
    return !length ? ORDO_MORE : *text == byte ? 1 : ORDO_NO_MATCH;
}
static size_t dollar(const char *text, size_t length, bool at_end) {
    return one_byte('$', text, length);
}
static size_t semicolon(const char *text, size_t length, bool at_end) {
    return one_byte(';', text, length);
}
/* `#3:abc` */
static size_t counted(const char *text, size_t length, bool at_end) {
    size_t count = 0, at = 1;
    if (length && *text != '#') return ORDO_NO_MATCH;
    for (; at < length && text[at] != ':'; at++) count = 10 * count + (size_t)(text[at] - '0');
    return at < length ? at + 1 + count : at_end ? ORDO_NO_MATCH : ORDO_MORE;
}
static bool is_type(ordo_token word) { return word.text[0] == 'T'; }

SYMBOL typedef int Program, Statements, Expr, Operand, Chain, Suffix, Piece, Comparison, Pad, Odd,
    Even, Block, Remark;
SYMBOL typedef ordo_token Alias;
LAYOUT typedef int Comment;
WORD("\\p{L}+") typedef ordo_token Name;
WHEN(is_type) WORD("\\p{L}+") typedef ordo_token Type;
SCANNED(dollar) typedef ordo_token Dollar;
ADJACENT SCANNED(semicolon) typedef ordo_token Semicolon;
SCANNED(counted) typedef ordo_token Counted;

PARSER_WITH(features, Program, Run);
SKIP("\\s+");
SKIP("//.*|/\\*([^*]|\\*+[^*/])*\\*+/");

ON_DROP void drop(CONTEXT(Run) run, Expr value) { run->sum += (size_t)value; }

REDUCE Comment comment(PLACED, LIT("<!"), Remark remark, LIT("!>")) { return ASKED; }
REDUCE Remark no_remark(PLACED) { return ASKED; }
REDUCE Remark words(PLACED, Remark before, MATCH("[^<!?]+") text) { return ASKED; }
REDUCE Remark inner_remark(Remark before, LIT("<!"), Remark inner, LIT("!>")) { return 0; }

REDUCE Program program(Statements all);
REDUCE Statements none(PLACED) { return ASKED; }
REDUCE Statements more(PLACED, Expr first, LIT(";"), Statements rest) { return ASKED; }
/* It always loses to ";", but has that read and tried again after each action. */
REDUCE Statements last(PLACED, Expr only, Semicolon end) { return ASKED; }
REDUCE Expr operand(Operand only);

REDUCE Operand chain(PLACED, Chain only) { return ASKED; }
REDUCE Operand negate(PLACED, LIT("-"), Operand inner) { return ASKED; }
REDUCE Operand power(PLACED, Chain base, LIT("^"), Operand exponent) { return ASKED; }
REDUCE Operand named(PLACED, Name name, LIT(":"), Operand inner) { return ASKED; }
REDUCE Operand padded(PLACED, Pad before, LIT("~"), Operand inner) { return ASKED; }
REDUCE Pad pad(PLACED) { return ASKED; }
/* What a run of `odd` is reduced to depends on where the reductions begin. */
REDUCE Operand odd(Odd all);
REDUCE Odd last_odd(LIT("odd"), OPT_LIT("==") is_compared) { return 0; }
REDUCE Odd stuck(LIT("odd"), LIT("="), Name name) { return 0; }
REDUCE Odd more_odd(LIT("odd"), Even rest);
REDUCE Even last_even(LIT("odd")) { return 0; }
REDUCE Even stuck_even(LIT("odd"), LIT("="), Name name) { return 0; }
REDUCE Even more_even(LIT("odd"), Odd rest);

REDUCE Chain name(PLACED, Name name) { return ASKED; }
REDUCE Chain group(LIT("("), Expr inner, LIT(")"));
REDUCE Chain array(PLACED, LIT("["), MANY_SEP(Expr, all, ","), LIT("]")) { return ASKED; }
REDUCE Chain string(PLACED, LIT("'"), MANY(Piece, all), ADJACENT LIT("'")) { return ASKED; }
REDUCE Chain nested(Block inner);
REDUCE Chain suffixed(PLACED, Chain before, Suffix last) { return ASKED; }
REDUCE Piece letters(PLACED, ADJACENT MATCH("[^'{]+") text) { return ASKED; }
REDUCE Piece hole(ADJACENT LIT("{"), Expr inner, LIT("}"));

REDUCE Suffix field(PLACED, LIT("."), Name name) { return ASKED; }
REDUCE Suffix call(PLACED, ADJACENT LIT("("), LIT(")")) { return ASKED; }
REDUCE Suffix cast(PLACED, SOFT("as"), Type type) { return ASKED; }
REDUCE Suffix payload(PLACED, Counted text) { return ASKED; }
REDUCE Suffix aliases(PLACED, LIT("|"), MANY(Alias, all), LIT("|")) { return ASKED; }
REDUCE Alias alias(Name name);
REDUCE Alias enclosed(LIT("("), Alias inner, LIT(")"));
/* `/` is a token, unless a comment closes. `1` is one, unless a number goes on to its `e`. */
REDUCE Suffix divided(PLACED, LIT("/"), LIT("*")) { return ASKED; }
REDUCE Suffix digit(PLACED, LIT("1")) { return ASKED; }
REDUCE Suffix number(PLACED, MATCH("1+e") text) { return ASKED; }
/* `$$` is longer than a Dollar, and can only come after `@`. A trial has to find that out. */
REDUCE Suffix price(PLACED, Dollar sign) { return ASKED; }
REDUCE Chain quoted(LIT("@"), Expr inner, LIT("$$"));
REDUCE Suffix compared(LIT("<"), Comparison inner, LIT(">"));
REDUCE Comparison zero(LIT("0")) { return 0; }
ASSOC(none) REDUCE Comparison equal(PLACED, Comparison a, LIT("=="), Comparison b) { return ASKED; }

#ifdef INHERITED
SYMBOL_IN(Block) typedef int Inside;
ON_ENTER Block enter(OUTER(Block) around) { return around ? *around + 1 : 0; }
REDUCE Block block(SELF(Block) self, LIT("{"), Inside inner, LIT("}")) { return *self; }
REDUCE Block extended(SELF(Block) self, Block before, LIT("+")) { return *self; }
REDUCE Inside inside(OUTER(Block) around, Expr inner) { return *around; }
#else
REDUCE Block block(LIT("{"), Expr inner, LIT("}"));
REDUCE Block extended(Block before, LIT("+"));
#endif

#ifndef GENERALIZED
static bool never(void) { return false; }
DECIDE(never) REDUCE Expr both(PLACED, Expr a, LIT("&"), Expr b) { return ASKED; }

/* `%3` is followed by three empty tokens. */
static size_t tick(CONTEXT(Run) run, const char *text, size_t length, bool at_end) {
    return run->ticks ? 0 : ORDO_NO_MATCH;
}
SCANNED(tick) typedef ordo_token Tick;
SYMBOL typedef int Count, Ticked, Ticks;
REDUCE Count count(CONTEXT(Run) run, MATCH("%[0-9]+") text) {
    return run->ticks = (long)ordo_token_double((ordo_token){text.text + 1, text.length - 1}), 0;
}
REDUCE Ticked ticked(CONTEXT(Run) run, Tick empty) { return run->ticks--, 0; }
REDUCE Operand counted_ticks(PLACED, Count count, Ticks all) { return ASKED; }
REDUCE Ticks more_ticks(PLACED, Ticked first, Ticks rest) { return ASKED; }
REDUCE Ticks last_tick(PLACED, Ticked last, Chain inner) { return ASKED; }

REDUCE Statements broken_statement(PLACED, RECOVER, LIT(";"), Statements rest) { return ASKED; }
REDUCE Suffix broken_suffix(PLACED, RECOVER, LIT("!")) { return ASKED; }
REDUCE Remark broken_remark(PLACED, Remark before, RECOVER, LIT("!!")) { return ASKED; }
/* Each `3` of `2323` is an error at the start of a long token. */
REDUCE Suffix broken_digits(PLACED, LIT("2"), RECOVER, LIT("3")) { return ASKED; }
REDUCE Comparison digits(MATCH("[23]+") text) { return 0; }
/* Nothing follows this RECOVER, so a token is tried on the whole stack. */
REDUCE Operand broken_operand(PLACED, LIT("try"), RECOVER) { return ASKED; }
#else
PARSING(generalized);
/* The readings part at the first name, and the last token decides. */
SYMBOL typedef int Left, Right, Twice;
REDUCE Left left(PLACED, Name name) { return ASKED; }
REDUCE Right right(PLACED, Name name) { return ASKED; }
REDUCE Suffix lefts(PLACED, LIT("`"), SOME(Left, all), LIT("<")) { return ASKED; }
REDUCE Suffix rights(PLACED, LIT("`"), SOME(Right, all), LIT(">")) { return ASKED; }
REDUCE Chain left_around(PLACED, LIT("\\"), Left first, Expr inner, LIT("\\<")) { return ASKED; }
REDUCE Chain right_around(PLACED, LIT("\\"), Right first, Expr inner, LIT("\\>")) { return ASKED; }
/* The first `*` may end the whole expression, and only the next token says. */
REDUCE Suffix starred(PLACED, LIT("*"), LIT("1")) { return ASKED; }
REDUCE Statements starred_statement(PLACED, Expr only, LIT("*"), LIT("0")) { return ASKED; }
/* Two trees, of which a filter keeps one. */
REDUCE Suffix twice(LIT("="), Twice inner);
REDUCE Twice as_left(PLACED, Left only) { return ASKED; }
REDUCE Twice as_right(PLACED, Right only) { return ASKED; }
#ifdef FILTERED
EXCLUDE bool is_right(const ordo_tree *tree) {
    const char *name = ordo_tree_production(tree);
    return ordo_tree_position(tree).line && name && !strcmp(name, "as_right");
}
#else
PRIORITY(as_left, as_right);
PRIORITY(left, right);
FILTER(multiset);
#endif
#endif

/* NOLINTEND(misc-unused-parameters) */

ordo_status parse(ordo_input input) {
    static Run run;
    run = (Run){0};
    return features_parse(&run, input, NULL, NULL);
}
