// What was found out about a deep stack is forgotten when another is built in its place.
//: "(" + "-" * 200 + "n?!?!)[" + "-" * 200 + "n?!?!]" -> 'recovered 1:203 ")" ")" "]" "]"'
//: "(" + "-" * 200 + "n?!)" + "[" * 100 + "-" * 101 + "n?!" + "]" * 100 -> 'recovered 1:203 ")" "]"'
//: "(" + "-" * 200 + "n?!)" + "(n)" * 100 + "[" + "-" * 200 + "n?!]" -> 'recovered 1:203 ")" "]"'
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef ordo_unit Groups, Group, Operand, Atom;
PARSER(it, S);

static const char *expected = "";
static void note(void *user, const ordo_error *error) {
    (void)user;
    expected = fmt("%s %s", expected, strstr(error->message, ", expected ") + strlen(", expected "));
}

REDUCE S all(Groups groups) { return (void)groups, expected + 1; }
REDUCE Groups none(void);
REDUCE Groups more(Groups before, Group last);
REDUCE Group parenthesized(LIT("("), Operand inner, LIT(")"));
REDUCE Group square(LIT("["), Operand inner, LIT("]"));
REDUCE Operand negate(LIT("-"), Operand inner);
REDUCE Operand atom(Atom only);
REDUCE Operand nested(Group inner);
REDUCE Atom name(LIT("n"));
REDUCE Atom broken(Atom before, RECOVER, LIT("!"));

MAIN_WITH((input.on_error = note, it_parse(input, &result, &error)), (void)0)
