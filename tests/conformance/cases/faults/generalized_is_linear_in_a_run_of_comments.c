// While several readings are alive, a LAYOUT symbol does not cost the reductions before it.
//: "x" + "-" * 3 + "n" + "{}" * 3 + "b" -> "b 3"
//: "x" + "-" * 20000 + "n" + "{}" * 40000 + "b" -> "b 20000"
//: "x--n{}{b" -> "error 1:8 ", "expected \"}\""
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef ordo_unit A, B;
SYMBOL typedef size_t Depth;
LAYOUT typedef ordo_unit Comment;
PARSER(it, S);
PARSING(generalized);

REDUCE Comment comment(LIT("{"), LIT("}"));
REDUCE A as_a(LIT("x"));
REDUCE B as_b(LIT("x"));
REDUCE Depth atom(LIT("n")) { return 0; }
REDUCE Depth negate(LIT("-"), Depth inner) { return inner + 1; }
REDUCE S first(A a, Depth depth, LIT("a")) { return (void)a, fmt("a %zu", depth); }
REDUCE S second(B b, Depth depth, LIT("b")) { return (void)b, fmt("b %zu", depth); }

MAIN(it_parse)
