// After "a" a Block may not have begun, but before "b" it has, whatever the DECIDE function says.
//: "ab" -> "brief 8, entered 1"
//: "abb" -> "error 1:3 ", "entered 1"
//: "az" -> "other, entered 0"
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef int Block;
PARSER(it, S);

static int count;
ON_ENTER Block enter(void) { return count++, 7; }
static bool closes(SELF(Block) self) { return ++*self == 8; }

DECIDE(closes) REDUCE Block brief(SELF(Block) self, LIT("a")) { return *self; }
REDUCE Block full(SELF(Block) self, LIT("a"), LIT("b")) { return -*self; }
REDUCE S block(Block b, LIT("b")) { return fmt("brief %d", b); }
REDUCE S other(LIT("a"), LIT("z")) { return "other"; }

MAIN_WITH(it_parse(input, &result, &error), printf(", entered %d", count))
