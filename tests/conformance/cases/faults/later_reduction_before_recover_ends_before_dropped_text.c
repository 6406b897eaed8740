// Of the reductions that recovery makes after it has dropped text, only the second asks for its span.
//: "a b ? ;" -> "recovered 1:5 0..1"
#include "case.h"

SYMBOL typedef const char *S, *Head;
SYMBOL typedef ordo_unit Word;
PARSER(it, S);
SKIP(" +");

REDUCE Word brief(LIT("a"));
REDUCE Word full(LIT("a"), LIT("b"), LIT("c"));
REDUCE Head head(ordo_span at, Word word) { return (void)word, fmt("%zu..%zu", at.begin, at.end); }
REDUCE S statement(Head head, RECOVER, LIT(";"));

MAIN(it_parse)
