// No kind of ADJACENT terminal is listed after any kind of layout, also where readings have parted.
//: "f?" -> 'error 1:2 unexpected "?", expected "(", "as", ";", "c" or Unit'
//: "f ?" -> 'error 1:3 unexpected "?", expected "as", ";" or "c"'
//: "f<!!>?" -> 'error 1:6 unexpected "?", expected "as", ";" or "c"'
//: "f " -> 'error 1:3 unexpected end of input, expected "as", ";" or "c"'
//: "f c;?" -> 'error 1:5 unexpected "?", expected "(" or ";"'
//: "f c; ?" -> 'error 1:6 unexpected "?", expected ";"'
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef ordo_unit A, B;
LAYOUT typedef ordo_unit Comment;
ADJACENT WORD("[a-b][a-z]+") typedef ordo_token Unit;
PARSER(it, S);
PARSING(generalized);
SKIP(" +");

REDUCE Comment comment(LIT("<!"), LIT("!>"));
REDUCE S call(LIT("f"), ADJACENT LIT("(")) { return "call"; }
REDUCE S measure(LIT("f"), Unit unit) { return text(unit); }
REDUCE S cast(LIT("f"), SOFT("as"), LIT(";")) { return "cast"; }
REDUCE S name(LIT("f"), LIT(";")) { return "name"; }
REDUCE A a(LIT("c"));
REDUCE B b(LIT("c"));
REDUCE S by_a(LIT("f"), A x, LIT(";"), ADJACENT LIT("(")) { return (void)x, "a"; }
REDUCE S by_b(LIT("f"), B x, LIT(";"), LIT(";")) { return (void)x, "b"; }

MAIN(it_parse)
