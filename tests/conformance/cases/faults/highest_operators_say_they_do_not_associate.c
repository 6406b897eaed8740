// An operator with no higher one is reduced before the next token is read. The message still names
// both operators, and is not given where the error has another cause.
//: "a<b>c" -> 'error 1:4 "<" and ">" do not associate'
//: "a>b<c" -> 'error 1:4 ">" and "<" do not associate'
//: "(a > b (* x *) > c)" -> 'error 1:16 ">" and ">" do not associate'
//: "a in b in c" -> 'error 1:8 "in" and "in" do not associate'
//: "a<b in c" -> 'error 1:5 "<" and "in" do not associate'
//: "a..b..c" -> 'error 1:5 ".." and ".." do not associate'
//: "a..b<c<d" -> 'error 1:7 "<" and "<" do not associate'
//: "a..b<c..d" -> 'error 1:7 ".." and ".." do not associate'
//: "a+b>c<d" -> 'error 1:6 ">" and "<" do not associate'
//: "a!<b" -> 'error 1:3 unexpected "<"', ""
//: "a<b!<c" -> 'error 1:5 unexpected "<"', ""
//: "a<b?" -> 'error 1:4 unexpected "?"', ""
//: "a<b..c>d+e" -> "(((a<b)..(c>d))+e)"
//: "#x[x][x]" -> 'error 1:6 "[" and "[" do not associate'
//: "$x~x~x" -> 'error 1:5 "~" and "~" do not associate'
//: "$x&x&x" -> 'error 1:5 "&" and "&" do not associate'
//: "$x&x &x" -> 'error 1:6 unexpected "&", expected end of input'
//: "%x=x=x" -> 'error 1:5 "=" and "=" do not associate'
//: "&x=x=;" -> "then"
#include "case.h"

SYMBOL typedef const char *S;
SYMBOL typedef const char *E;
SYMBOL typedef ordo_unit Indexed, Glued, Equal;
LAYOUT typedef ordo_unit Comment;
WORD("[a-z]+") typedef ordo_token Name;
PARSER(it, S);
SKIP(" +");

#define INFIX(name, KIND, op) \
    REDUCE E name(E a, KIND(op), E b) { return fmt("(%s" op "%s)", a, b); }

REDUCE S expression(E e);
REDUCE Comment comment(LIT("(*"), MATCH("[^*]+") body, LIT("*)"));
REDUCE E name(Name n) { return text(n); }
REDUCE E group(LIT("("), E e, LIT(")"));
PREC(decreasing)
    PREC(none)
        INFIX(less, LIT, "<")
        INFIX(greater, LIT, ">")
        INFIX(member, SOFT, "in")
    END_PREC
    ASSOC(none) INFIX(range, LIT, "..")
    ASSOC(left) INFIX(add, LIT, "+")
    TIGHT REDUCE E factorial(E e, LIT("!"));
END_PREC

REDUCE S indexed(LIT("#"), Indexed i) { return (void)i, "indexed"; }
REDUCE Indexed array(LIT("x"));
ASSOC(none) REDUCE Indexed element(Indexed a, LIT("["), LIT("x"), LIT("]"));

REDUCE S glued(LIT("$"), Glued g) { return (void)g, "glued"; }
REDUCE Glued piece(LIT("x"));
PREC(none)
    REDUCE Glued glue(Glued a, ADJACENT LIT("~"), Glued b);
    REDUCE Glued join(Glued a, ADJACENT LIT("&"), Glued b); // it has a plain use too
END_PREC

// The operator may follow a whole chain in one place, and not in another.
REDUCE S alone(LIT("%"), Equal e) { return (void)e, "alone"; }
REDUCE S then(LIT("&"), Equal e, LIT("="), LIT(";")) { return (void)e, "then"; }
REDUCE Equal side(LIT("x"));
ASSOC(none) REDUCE Equal equal(Equal a, LIT("="), Equal b);

MAIN(it_parse)
