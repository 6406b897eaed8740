// The reductions that recovery makes end where their own text does, in offsets and in positions.
//: "a\n b\n\n c ? ;" -> "recovered 4:4 head 0..1 1:1-1:2, pad 1..1 1:2-1:2, rest 3..12 2:2-4:7"
//: "a (* x *) b (* y *) ? ;" -> "recovered 1:21 head 0..1 1:1-1:2, pad 1..1 1:2-1:2, rest 10..23 1:11-1:24"
//: "a\n (* x * ? ;" -> "recovered 2:7 head 0..1 1:1-1:2, pad 1..1 1:2-1:2, rest 3..13 2:2-2:12"
//: "  a  e  c ? ;" -> "recovered 1:11 head 2..3 1:3-1:4, pad 3..3 1:4-1:4, rest 5..13 1:6-1:14"
//: "a" + "\n" * 70000 + "b" + " c" * 70000 + "?;" -> "recovered 70001:140002 head 0..1 1:1-1:2, pad 1..1 1:2-1:2, rest 70001..210004 70001:1-70001:140004"
//: "a b c ? ;" * 1 + " " * 200 -> "recovered 1:7 head 0..1 1:1-1:2, pad 1..1 1:2-1:2, rest 2..9 1:3-1:10"
#include "case.h"

SYMBOL typedef const char *S, *Head, *Pad, *Rest;
SYMBOL typedef ordo_unit Tail, Nothing;
LAYOUT typedef ordo_unit Comment;
PARSER(it, S);
SKIP("\\s+");

static const char *where(const char *name, ordo_span at, ordo_action *action) {
    ordo_position begin = ordo_begin_position(action), end = ordo_end_position(action);
    return fmt("%s %zu..%zu %zu:%zu-%zu:%zu", name, at.begin, at.end, begin.line, begin.column, end.line,
               end.column);
}
#define PLACED ordo_span at, ordo_action *action

REDUCE Comment comment(LIT("(*"), MATCH("[^*]+") body, LIT("*)"));
REDUCE Head brief(PLACED, LIT("a")) { return where("head", at, action); }
REDUCE Head full(LIT("a"), Tail tail, LIT("d")) { return (void)tail, "full"; }
REDUCE Tail tail(LIT("b"));
// The dropped entry takes its beginning from its second part.
REDUCE Nothing nothing(void);
REDUCE Tail late_tail(Nothing before, LIT("e"));
REDUCE Tail longer(Tail before, LIT("c"));
REDUCE Pad pad(PLACED) { return where("pad", at, action); }
REDUCE Rest broken(PLACED, RECOVER, LIT(";")) { return where("rest", at, action); }
REDUCE S statement(Head head, Pad pad, Rest rest) { return fmt("%s, %s, %s", head, pad, rest); }

MAIN(it_parse)
