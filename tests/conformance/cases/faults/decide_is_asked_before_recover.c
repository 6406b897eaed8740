// DECIDE also rules on a reduction before RECOVER, and empty productions that it could repeat for
// ever disturb neither recovery nor the list of expected tokens.
//: "p?;" -> "recovered 1:2 broken"
//: "q?" -> 'error 1:2 unexpected "?", expected "y"'
//: "qy" -> "y"
//: "r?" -> 'error 1:2 unexpected "?", expected "y"'
//: "ry" -> "y"
//: "gxx?;" -> "recovered 1:4 2 and broken"
//: "gx?;" -> "recovered 1:3 1 with broken"
#include "case.h"

SYMBOL typedef const char *S, *Recovering, *First, *Second;
SYMBOL typedef ordo_unit Pad, Lead, Start;
SYMBOL typedef int Group, Closed;
PARSER(it, S);

static bool never(void) { return false; }
static bool always(void) { return true; }
static bool is_full(Group size) { return size == 2; }

DECIDE(never) REDUCE Pad pad(void);
REDUCE S recovering(LIT("p"), Recovering inner);
REDUCE Recovering padded(Pad before, Recovering inner, LIT("x"));
REDUCE Recovering broken(RECOVER, LIT(";")) { return "broken"; }

// Both options are reductions, and the one that repeats comes last in one case and first in the other.
DECIDE(always) REDUCE Start start(void);
REDUCE Lead lead(void);
REDUCE S first(LIT("q"), First inner);
REDUCE First led(Lead before, First inner, LIT("x"));
REDUCE First started(Start before, LIT("y")) { return (void)before, "y"; }
REDUCE S second(LIT("r"), Second inner);
REDUCE Second padded_second(Pad before, Second inner, LIT("x"));
REDUCE Second led_second(Lead before, LIT("y")) { return (void)before, "y"; }

REDUCE Group one(LIT("x")) { return 1; }
REDUCE Group more(Group size, LIT("x")) { return size + 1; }
DECIDE(is_full) REDUCE Closed closed(Group size);
REDUCE S after(LIT("g"), Closed size, RECOVER, LIT(";")) { return fmt("%d and broken", size); }
REDUCE S within(LIT("g"), Group size, RECOVER, LIT(";")) { return fmt("%d with broken", size); }

MAIN(it_parse)
