// A scanned token ends `head`, whose action makes it layout. No "!" can follow any more.
//: "a!b" -> "done"
//: "a?" -> "error 1:2 unexpected \"?\", expected \"!\", \"b\" or Break"
//: "a ?" -> "error 1:3 unexpected \"?\", expected \"!\", \"b\" or Break"
//: "a\n!" -> "error 2:1 unexpected \"!\", expected \"b\" or Break"
//: "a\n?" -> "error 2:1 unexpected \"?\", expected \"b\" or Break"
//: "a\n?" + " " * 200 -> "error 2:1 unexpected \"?\", expected \"b\" or Break"
#include "case.h"

static bool lines_matter = true;
static size_t line_break(const char *text, size_t length, bool at_end) {
    if (!length) return at_end ? ORDO_NO_MATCH : ORDO_MORE;
    return lines_matter && text[0] == '\n' ? 1 : ORDO_NO_MATCH;
}

SYMBOL typedef const char *S;
SYMBOL typedef ordo_unit Head;
SCANNED(line_break) typedef ordo_token Break;
PARSER(it, S);
SKIP("[ \n]");

REDUCE Head head(LIT("a"), OPT_LIT("!") loud) { return (void)loud, lines_matter = false, (Head){0}; }
REDUCE S whole(Head h, OPT(Break) b, LIT("b")) { return (void)h, (void)b, "done"; }

MAIN(it_parse)
