// One reducer serves all the rules of a production with many options, and finds each part.
//: "<m>" -> "- [] 0 m - [] 0-3, dropped 0"
//: "<ny,y!m7xx>" -> "n [y y] 1 m 7 [x x] 0-11, dropped 0"
//: "<!mx>" -> "- [] 1 m - [x] 0-5, dropped 0"
//: "<nm7><m>" -> "n [] 0 m 7 [] 0-5;- [] 0 m - [] 5-8, dropped 0"
//: "(m)" -> "0, dropped 0"
//: "(ny,y!m7xx)" -> "0, dropped 5"
//: "(mxx)(nm)" -> "0;0, dropped 3"
//: "?ae" -> "ask 11, dropped 0"
//: "?be" -> "ask 00;e, dropped 0"
#include "case.h"

SYMBOL typedef const char *All, *S, *Name, *X, *Y;
SYMBOL typedef int Middle, Passed;
TOKEN("[0-9]") typedef ordo_token Digit;
PARSER(it, All);

static int dropped;
ON_DROP void drop_name(Name value) { dropped += *value == 'n'; }
ON_DROP void drop_x(X value) { dropped += *value == 'x'; }
ON_DROP void drop_y(Y value) { dropped += *value == 'y'; }

REDUCE Name name(LIT("n")) { return "n"; }
REDUCE X x(LIT("x")) { return "x"; }
REDUCE Y y(LIT("y")) { return "y"; }
REDUCE Middle middle(LIT("m")) { return 'm'; }

REDUCE S shown(LIT("<"), OPT(Name) n, MANY_SEP(Y, ys, ","), OPT_LIT("!") bang, Middle m,
               OPT(Digit) d, MANY(X, xs), LIT(">"), ordo_span at) {
    return fmt("%s %s %d %c %s %s %zu-%zu", n ? *n : "-", joined(ys, ys_count), bang, m,
               d ? text(*d) : "-", joined(xs, xs_count), at.begin, at.end);
}

REDUCE Passed bodiless(LIT("("), OPT(Name) n, MANY_SEP(Y, ys, ","), OPT_LIT("!") bang, Middle m,
                       OPT(Digit) d, MANY(X, xs), LIT(")"));
REDUCE S passed(Passed value) { return fmt("%d", value - 'm'); }

/* An "e" goes to `ask` only after an "a". */
static bool ends_early(bool a) { return !a; }
DECIDE(ends_early)
REDUCE S ask(LIT("?"), OPT_LIT("a") a, OPT_LIT("b") b, OPT_LIT("c") c, OPT_LIT("d") d,
             OPT_LIT("e") e) {
    return (void)b, (void)c, (void)d, fmt("ask %d%d", a, e);
}
REDUCE S lone(LIT("e")) { return "e"; }

REDUCE All first(S s);
REDUCE All next(All all, S s) { return fmt("%s;%s", all, s); }

MAIN_WITH(it_parse(input, &result, &error), printf(", dropped %d", dropped))
