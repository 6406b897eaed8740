// An ambiguity that EXCLUDE may still resolve is no error. If max_forest is passed before that, the
// status says so. One that is still there at the end is reported.
//: "x;" -> "b"
//: "x" + "z" * 1000 + ";" -> "limit 1:", "max_forest"
//: "xz." -> "ambiguous 1:1", "as_a"
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef const char *X;
PARSER(it, S);
PARSING(generalized);

REDUCE X as_a(LIT("x")) { return "a"; }
REDUCE X as_b(LIT("x")) { return "b"; }
REDUCE S strict(X x, MANY(MATCH("z"), rest), LIT(";"));
REDUCE S lenient(X x, MANY(MATCH("z"), rest), LIT("."));

EXCLUDE bool is_strict_a(const ordo_tree *tree) {
    return !strcmp(ordo_tree_production(tree), "strict") &&
           !strcmp(ordo_tree_production(ordo_tree_child(tree, 0)), "as_a");
}

MAIN_WITH((input.max_forest = 50000, it_parse(input, &result, &error)), (void)0)
