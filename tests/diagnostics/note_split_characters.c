// Characters that PARSING(bytes) takes apart.
//: options -Werror
//: options -Wno-split-character
#include <ordo/grammar.h>

SYMBOL typedef ordo_unit S;
PARSER(it, S);
PARSING(bytes);

REDUCE S member(LIT("a:"), MATCH("[a-zé]+") x);
REDUCE S refused(LIT("b:"), MATCH("«[^»]*»") x);
REDUCE S range(LIT("c:"), MATCH("[α-ω]") x);
REDUCE S repeated(LIT("d:"), MATCH("\\d+€?") x);
REDUCE S folded(LIT("e:"), MATCH("(?i)café") x);
REDUCE S whole(LIT("f:"), MATCH("café|(é)+|[\\x80-\\xff]") x);
