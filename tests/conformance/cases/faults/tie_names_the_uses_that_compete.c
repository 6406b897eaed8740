// The two patterns tie only after "c". Their equal uses in `word` and `hex` have no part in it.
//: refused "can come at the same point", "REDUCE V name", "REDUCE V codes", "!REDUCE V word", "!REDUCE V hex"
#include "case.h"

SYMBOL typedef const char *V;
SYMBOL typedef ordo_unit Mark;
PARSER(it, V);

REDUCE V word(LIT("a"), MATCH("[a-z]+") text) { return (void)text, "word"; }
REDUCE V hex(LIT("b"), SOME(MATCH("[0-9a-f]+"), texts)) { return (void)texts, "hex"; }
REDUCE Mark mark(LIT("c"));
REDUCE V name(Mark before, MATCH("[a-z]+") text) { return (void)before, (void)text, "name"; }
REDUCE V codes(Mark before, SOME(MATCH("[0-9a-f]+"), texts)) { return (void)before, (void)texts, "codes"; }

MAIN(it_parse)
