// A guard is asked again after each action, but its long token is not matched again each time.
//: "-" * 3 + "0" + "a" * 3 -> "3 3"
//: "-" * 100000 + "0" + "a" * 2000000 + ";" * 200 -> "100000 2000000"
#include "case.h"

static bool begins_with_a(ordo_token word) { return word.text[0] == 'a'; }

SYMBOL typedef const char *S;
SYMBOL typedef size_t Depth;
WHEN(begins_with_a) TOKEN("[a-z]+") typedef ordo_token Unit;
PARSER(it, S);

REDUCE Depth leaf(LIT("0")) { return 0; }
NOT_BEFORE("!") REDUCE Depth open(LIT("-"), Depth inner) { return inner + 1; }
REDUCE Depth closed(LIT("-"), Depth inner, LIT("!")) { return inner + 1; }
REDUCE S measure(Depth depth, Unit unit, OPT(MATCH(";+")) end) {
    return (void)end, fmt("%zu %zu", depth, unit.length);
}

MAIN(it_parse)
