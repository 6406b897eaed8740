// The cycle runs through the list in `many`. The equal list in `top` only leads to it.
//: refused "derives itself", "!REDUCE V top"
#include "case.h"

SYMBOL typedef const char *V;
SYMBOL typedef ordo_unit Item;
PARSER(it, V);

REDUCE V top(SOME(Item, items)) { return (void)items, "top"; }
REDUCE Item one(LIT("1"));
REDUCE Item many(SOME(Item, items)); // <-

MAIN(it_parse)
