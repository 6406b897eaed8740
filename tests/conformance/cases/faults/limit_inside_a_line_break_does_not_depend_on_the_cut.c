// A limit is passed between a CR and its LF, where a stream may not have the LF yet.
//: "a\r\n" -> "limit 2:1 ", "max_depth"
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef ordo_unit Nothing;
PARSER(it, S);

REDUCE Nothing nothing(void);
REDUCE S line(LIT("a\r"), Nothing n, LIT("\n")) { return (void)n, "line"; }

MAIN_WITH((input.max_depth = 1, it_parse(input, &result, &error)), (void)0)
