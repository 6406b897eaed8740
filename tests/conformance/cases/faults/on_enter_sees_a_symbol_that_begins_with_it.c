// A Call and an Expr can begin with one another. The Expr encloses, so it is entered first.
//: "n()" -> "8"
//: "n()()" -> "8"
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef int Call, Expr;
PARSER(it, S);

ON_ENTER Expr enter_expr(void) { return 7; }
ON_ENTER Call enter_call(OUTER(Expr) around) { return around ? *around + 1 : -1; }

REDUCE S whole(Expr e) { return fmt("%d", e); }
REDUCE Expr from_call(Call c);
REDUCE Call name(SELF(Call) self, LIT("n")) { return *self; }
REDUCE Call call(Expr callee, LIT("("), LIT(")"));

MAIN(it_parse)
