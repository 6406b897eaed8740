// A message about an ambiguity shows the parts that a production has in this text.
//: "<bdx" -> 'ambiguous 1:1 ambiguous: one("<" "b" "d" "x") or two("<" "b" "d" "x")'
//: "<acx!" -> 'ambiguous 1:1 ambiguous: one("<" "a" "c" "x" "!") or three("<" "a" "c" "x" "!")'
//: "<ax" -> "10000"
#include "case.h"

PARSING(generalized);
SYMBOL typedef const char *S;
PARSER(it, S);

REDUCE S one(LIT("<"), OPT_LIT("a") a, OPT_LIT("b") b, OPT_LIT("c") c, OPT_LIT("d") d, LIT("x"),
             OPT_LIT("!") e) {
    return fmt("%d%d%d%d%d", a, b, c, d, e);
}
REDUCE S two(LIT("<"), OPT_LIT("a") a, LIT("b"), LIT("d"), LIT("x")) { return a ? "a" : ""; }
REDUCE S three(LIT("<"), LIT("a"), LIT("c"), LIT("x"), OPT_LIT("!") e) { return e ? "!" : ""; }

MAIN(it_parse)
