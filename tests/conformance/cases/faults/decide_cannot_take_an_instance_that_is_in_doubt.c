// Whether a Block begins at "a" is just what the DECIDE function is asked.
//: refused "conflict: `closes` needs an instance of `Block`"
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef int Block;
PARSER(it, S);

static bool closes(SELF(Block) self) { return *self == 0; }

DECIDE(closes) REDUCE Block brief(SELF(Block) self, LIT("a")) { return *self; } // <-
REDUCE S block(Block b, LIT(";")) { return fmt("%d", b); }
REDUCE S other(LIT("a"), LIT(";")) { return "other"; }

MAIN(it_parse)
