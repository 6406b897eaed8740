// The next error is reported after three more tokens. Those of a LAYOUT symbol do not count.
//: "? a ? a" -> "recovered 1:1 1 reported"
//: "? a (* x *) ? a" -> "recovered 1:1 1 reported"
//: "? (* x *) a ? a" -> "recovered 1:1 1 reported"
//: "? a a (* x *) a ? a" -> "recovered 1:1 2 reported"
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef ordo_unit Item;
LAYOUT typedef ordo_unit Comment;
PARSER(it, S);
SKIP(" +");

static int reported;
static void count(void *user, const ordo_error *error) { (void)user, (void)error, reported++; }

REDUCE Comment comment(LIT("(*"), MATCH("[^*]+") body, LIT("*)"));
REDUCE Item good(LIT("a"));
REDUCE Item broken(RECOVER);
REDUCE S all(MANY(Item, items)) { return fmt("%d reported", reported); }

MAIN_WITH((input.on_error = count, it_parse(input, &result, &error)), (void)0)
