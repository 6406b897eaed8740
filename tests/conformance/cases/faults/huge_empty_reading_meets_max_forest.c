// The reading that is chosen for "x" has over 2^32 steps, which share a small forest.
//: "x" -> "limit", "max_forest"
//: "y" -> "y"
#include "case.h"

PARSING(generalized);
FILTER(multiset);
SYMBOL typedef const char *V;
PARSER(it, V);

#define TIMES_16(S, T)          \
    SYMBOL typedef ordo_unit S; \
    REDUCE S of_##S(T, T, T, T, T, T, T, T, T, T, T, T, T, T, T, T);

SYMBOL typedef ordo_unit N0;
REDUCE N0 nothing(void);
TIMES_16(N1, N0)
TIMES_16(N2, N1)
TIMES_16(N3, N2)
TIMES_16(N4, N3)
TIMES_16(N5, N4)
TIMES_16(N6, N5)
TIMES_16(N7, N6)
TIMES_16(N8, N7)

PREC(decreasing)
    REDUCE V huge(LIT("x"), N8 n) { return (void)n, "huge"; }
    REDUCE V small(LIT("x")) { return "small"; }
END_PREC
REDUCE V other(LIT("y")) { return "y"; }

MAIN_WITH((input.max_forest = 1 << 20, it_parse(input, &result, &error)), (void)0)
