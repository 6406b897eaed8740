// Valid patterns that other engines read otherwise. -Werror does not count the notes.
//: options -Werror
//: options -Wno-pattern-dialect
#include <ordo/grammar.h>

SYMBOL typedef ordo_unit S;
TOKEN("[\\p{L}&&\\p{Lu}]") typedef ordo_token Capital;
PARSER(it, S);
SKIP("\"//\".*");

REDUCE S intersection(LIT("a:"), Capital x);
REDUCE S set_union(LIT("b:"), MATCH("[a-z||\\d]") x);
REDUCE S symmetric(LIT("c:"), MATCH("[a-c~~b-d]") x);
REDUCE S difference(LIT("d:"), MATCH("[0-9--4]") x);
REDUCE S nested(LIT("e:"), MATCH("[[a-z][0-9]]") x);
REDUCE S equivalent(LIT("f:"), MATCH("[[=a=]]") x);
REDUCE S any(LIT("g:"), MATCH("<[^]*>[a-z]") x);
REDUCE S backslash(LIT("h:"), MATCH("'[^'\\]|\\\\[nt]'") x);
REDUCE S named(LIT("i:"), MATCH("[^:alpha:]") x);
REDUCE S word(LIT("j:"), MATCH("\\<if\\>") x);
REDUCE S anchors(LIT("k:"), MATCH("\\`a\\'") x);
REDUCE S count(LIT("l:"), MATCH("a\\{2,3\\}") x);
REDUCE S choice(LIT("m:"), MATCH("yes\\|no") x);
REDUCE S vertical(LIT("n:"), MATCH("\\v+") x);
REDUCE S encoded(LIT("o:"), MATCH("caf\\xC3\\xA9") x);
REDUCE S high(LIT("p:"), MATCH("[a-z\\x80-\\xff]+") x);
REDUCE S backspace(LIT("q:"), MATCH("\bif\b") x);
REDUCE S again(LIT("r:"), MATCH("(['`])a\1") x);
REDUCE S prolog(LIT("s:"), MATCH("<\?xml") x);
REDUCE S asks(LIT("t\?"), MATCH("<\\?xml|ab?|b\\\?|c[!\?]|(\?:d)e") x);
