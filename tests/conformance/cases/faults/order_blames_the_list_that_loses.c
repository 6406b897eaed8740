// Order shifts the second "x" for `pair`, and so loses the list in `run`. That in `array` is unharmed.
//: refused "input is lost", "!REDUCE V array"
#include "case.h"

SYMBOL typedef const char *V;
TOKEN("x") typedef ordo_token X;
PARSER(it, V);

REDUCE V array(LIT("["), SOME(X, xs), LIT("]")) { return (void)xs, "array"; }
PREC(decreasing)
    REDUCE V pair(X a, X b, LIT("!")) { return (void)a, (void)b, "pair"; }
    REDUCE V run(SOME(X, xs), LIT("?")) { return (void)xs, "run"; } // <-
END_PREC

MAIN(it_parse)
