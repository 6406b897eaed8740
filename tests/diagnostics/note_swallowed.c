// Each layout but the last takes text that is a terminal.
//: options -Werror
//: options -Wno-swallowed-terminal
#include <ordo/grammar.h>

SYMBOL typedef ordo_unit S;
TOKEN("\\r\\n") typedef ordo_token LineEnd;
LAYOUT typedef ordo_unit Remark;
PARSER(it, S);
SKIP("\\s+");
SKIP("#[^\\r\\n]*");
SKIP(";.*");
SKIP("//[^\\r\\n]*");

REDUCE Remark remark(LIT("!"), OPT(MATCH(".+")) text, LIT("\n"));
REDUCE S line(LIT("a"), LIT("\n"));
REDUCE S header(LIT("b"), LineEnd end);
REDUCE S condition(LIT("#if"), LIT("/"));
