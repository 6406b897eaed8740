// Recovery drops the "b" that showed a Block to have begun, so what follows is not inside one.
//: "{abi}" -> "2"
//: "{ab?i}" -> "recovered 1:4 1"
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef int Block, Statement, Item;
PARSER(it, S);

static int count;
ON_ENTER Block enter(void) { return ++count; }

REDUCE S whole(Block b) { return fmt("%d", b); }
REDUCE Block braces(LIT("{"), Statement s, LIT("}"));
REDUCE Block brief(LIT("a"), LIT("b"), Item i);
REDUCE Statement nested(Block b);
REDUCE Statement broken(LIT("a"), RECOVER, Item i);
REDUCE Item item(OUTER(Block) around, LIT("i")) { return *around; }

MAIN(it_parse)
