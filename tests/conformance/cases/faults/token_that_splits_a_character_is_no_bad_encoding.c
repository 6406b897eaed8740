// A count of bytes may end a scanned token inside a character. The text is valid all the same.
//: "2é;" -> "2é"
//: "1é;" -> "error 1:3 unexpected \"\\xA9\", expected \";\""
//: "1𝄞;" -> "error 1:3 unexpected \"\\x9D\", expected \";\""
//: "3𝄞;" -> "error 1:3 unexpected \"\\x9E\", expected \";\""
//: b"1\xE2\x82;" -> "error 1:3 invalid UTF-8 at 1:3: byte \\x82"
//: b"2\xC3\xA9\xA9;" -> "error 1:3 invalid UTF-8 at 1:3: byte \\xA9"
#include "case.h"

static size_t counted(const char *text, size_t length, bool at_end) {
    if (!length) return at_end ? ORDO_NO_MATCH : ORDO_MORE;
    return *text >= '0' && *text <= '9' ? 1 + (size_t)(*text - '0') : ORDO_NO_MATCH;
}

SYMBOL typedef const char *S;
SCANNED(counted) typedef ordo_token Counted;
PARSER(it, S);

REDUCE S payload(Counted bytes, LIT(";")) { return text(bytes); }
REDUCE S name(MATCH("1é[a-z]|1𝄞[a-z]") word) { return text(word); }

MAIN(it_parse)
