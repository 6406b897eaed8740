"""Properties of one parse, and of the ways to run it: other back ends, cuts, options and failures."""

import re

from inputs import BOM
from programs import (ACTION_FAILED, AMBIGUOUS, FIXED_MEMORY, FROM_FILE, IN_MEMORY, LIMIT, NO_MEMORY, OK, PULLED,
                      PUSHED, READ_ERROR, RECOVERED, SYNTAX_ERROR, SYSTEM_MEMORY)
from properties.case import holds, require, require_agreement, require_cut_short, require_same, without


@holds
def back_ends_agree(case):
    others = case.parse({"backend": 1, "memory": SYSTEM_MEMORY}, {"no_fast_path": 1})
    require_agreement("the back ends and the engine differ", [case.reference, *others])
    return True


@holds
def cuts_agree(case):
    length = len(case.text)
    places = range(1, length) if length < 25 else case.rng.sample(range(1, length), 2 if case.is_long else 8)
    splits = [{"backend": case.rng.randrange(2), "source": PUSHED, "first_piece": at} for at in places]
    others = [{"source": FROM_FILE}, *case.streams(1, memory=FIXED_MEMORY)] if case.rng.random() < 0.2 else []
    require_agreement("the cuts differ", [case.reference, *case.parse(*case.streams(4), *splits, *others)])
    return length > 1


@holds
def excerpts_agree(case):
    """The line of a syntax error is at hand, and a reader is asked for the rest of it."""
    if {error.message[:10] for error in case.reference.errors()} != {b"unexpected"}:
        return False
    for outcome in case.parse(*case.streams(1, [PULLED])):
        require_same("the excerpts differ", case.reference, outcome, lambda either: either.printed)
    return True


@holds
def utf16_agrees(case):
    text = case.text.removeprefix(BOM).decode(errors="replace")
    if case.g.matches_bytes or "\ufffd" in text or case.rng.random() < 0.7:
        return False
    converted = case.parse(*case.streams(1), text=f"\ufeff{text}".encode(case.rng.choice(["utf-16le", "utf-16be"])))
    require_agreement("UTF-16 differs", case.parse({}, text=BOM + text.encode()) + converted)
    return True


@holds
def null_arguments_change_nothing(case):
    names, ignored = case.rng.choice([(["no_result"], b"result|drop"), (["no_error"], b"kept"),
                                      (["no_on_error"], b"error"), (["no_error", "no_on_error"], b"error|kept")])
    outcome, = case.parse(case.rng.choice(case.everywhere(**dict.fromkeys(names, 1))))
    require_same("a NULL argument changes the parse", case.reference, outcome, without(ignored))
    return True


@holds
def the_kept_error_is_the_first(case):
    errors, kept, status = case.reference.errors(), case.reference.errors(b"kept"), case.reference.status
    wanted = [] if status == OK else errors[:1] if status <= RECOVERED else errors[-1:]
    require(kept == wanted and bool(errors) == (status != OK), "the kept error is wrong", case.reference.trace[-600:])
    offsets = [error.offset for error in errors[:len(errors) - (status > RECOVERED)]]
    require(offsets == sorted(offsets), "the errors are out of order", errors)
    return len(errors) > 1


@holds
def positions_are_right(case):
    """Those of spans and errors, against a plain count of lines and characters."""
    text, origin = case.text, 3 * (case.text.startswith(BOM) and not case.g.matches_bytes)
    claims = [(error.offset, error.position) for error in case.reference.errors()]
    found = re.findall(rb" @(\d+)\.\.(\d+)\S*(?: \S+)*? (\d+:\d+)-(\d+:\d+)", case.reference.trace)
    for begin, end, at_begin, at_end in case.rng.sample(found, min(len(found), 30)):
        claims += [(int(begin), at_begin), (int(end), at_end)]
    for offset, position in claims:
        lines = re.split(rb"\r\n|\r|\n", text[origin:offset])
        column = 1 + len(lines[-1] if case.g.matches_bytes else re.sub(rb"[\x80-\xbf]", b"", lines[-1]))
        splits_crlf = text[offset - 1:offset + 1] == b"\r\n"
        require(position == b"%d:%d" % (len(lines), column) or splits_crlf, "a position is wrong", (offset, position))
    return bool(found)


@holds
def spans_nest(case):
    """The operands' spans lie in that of their production, in order; so do those that saw its instance."""
    spans, inside, count = {}, {}, 0
    for line in re.findall(rb"(?m)^p.* @.*", case.reference.trace):
        begin, end = map(int, re.search(rb" @(\d+)\.\.(\d+)", line).groups())
        require(begin <= end <= len(case.text), "a span is out of bounds", line)
        edges = [edge for value in re.findall(rb" #(\d+)", line) for edge in spans.get(value, ())]
        require([begin, *edges, end] == sorted([begin, *edges, end]), "spans do not nest", (line, edges))
        for instance in re.findall(rb" self(\d+)", line):
            seen = inside.get(instance, begin)
            require(begin <= seen <= end, "an instance was seen outside its node", (line, seen))
        if begin < end:
            inside.update((instance, begin) for instance in re.findall(rb" outer(\d+)", line) if instance not in inside)
            spans.update((value, (begin, end)) for value in re.findall(rb" =(\d+)$", line))
        count += bool(edges)
    return count > 0


@holds
def max_depth_agrees(case):
    outcome = require_agreement("max_depth differs", case.parse(*case.everywhere(max_depth=case.rng.randint(1, 12))))
    return require_cut_short("max_depth changes the parse", case.reference, outcome, LIMIT)


@holds
def max_token_agrees(case):
    ways = case.streams(3, max_token=case.rng.choice([1, 2, 3, 5, 9, 30, 70]))
    outcome = require_agreement("max_token depends on the cut", case.parse(*ways))
    whole = case.reference
    if re.search(rb'unexpected "[\w\x80-\xff]+[^"\w]', whole.trace):  # of too long a token, the first word is quoted
        whole, outcome = (either._replace(trace=re.sub(rb'unexpected "(\\.|[^"])*"', b"", either.trace))
                          for either in (whole, outcome))
    return require_cut_short("max_token changes the parse", whole, outcome, LIMIT)


@holds
def max_forest_agrees(case):
    if not case.g.is_generalized:
        return False
    ways = case.everywhere(max_forest=case.rng.choice([1, 500, 3000, 10_000, 30_000]))
    outcome = require_agreement("max_forest depends on the way", case.parse(*ways))
    if outcome.status == AMBIGUOUS and case.reference.status in (SYNTAX_ERROR, LIMIT):
        return False  # it has checked less of the rest
    return require_cut_short("max_forest changes the parse", case.reference, outcome, LIMIT)


@holds
def failing_actions_agree(case):
    if not any("fail" in production.takes for production in case.g.productions()):
        return False
    ways = case.everywhere(failing_action=case.rng.randint(1, 2 + case.reference.trace.count(b"\n") // 4))
    outcome = require_agreement("ordo_fail depends on the way", case.parse(*ways))
    require((b" fails" in outcome.trace) == (outcome.status == ACTION_FAILED), "ordo_fail is ignored")
    return require_cut_short("ordo_fail changes the parse", case.reference, outcome, ACTION_FAILED)


@holds
def actions_are_prompt(case):
    """When a parse is abandoned, the same actions have run however the bytes so far were cut."""
    ways = case.streams(3, [PUSHED], stop=1 + case.rng.randint(0, len(case.text)))
    outcome = require_agreement("what has run depends on the cut", case.parse(*ways))
    return require_cut_short("abandoning changes the parse", case.reference, outcome, READ_ERROR)


@holds
def functions_may_jump(case):
    """After a longjmp from any function in the trace, ordo_abandon drops what is left."""
    call = case.rng.randint(1, case.reference.trace.count(b"\n"))
    ways = case.streams(2, [PUSHED], jumping_call=call, no_error=1)
    return require_agreement("what a jump leaves depends on the way", case.parse(*ways)).status == ACTION_FAILED


@holds
def reads_may_fail(case):
    ways = case.streams(2, [PULLED], stop=1 + case.rng.randint(0, len(case.text)))
    outcome = require_agreement("a failed read depends on the cut", case.parse(*ways))
    require(b"invalid UTF" in case.reference.trace or b"invalid UTF" not in outcome.trace, "the encoding is blamed")
    view = without(b"error|kept")  # a message is written without the bytes that could not be read
    whole, outcome = (either._replace(trace=view(either)) for either in (case.reference, outcome))
    return require_cut_short("a failed read changes the parse", whole, outcome, READ_ERROR)


@holds
def allocations_may_fail(case):
    way = case.rng.choice([{"source": IN_MEMORY, "backend": case.rng.randrange(2)}, *case.streams(2)])
    count = case.parse(way)[0].allocations
    numbers = case.rng.sample(range(1, count + 1), min(count, 2 if case.is_long else 5))
    outcomes = case.parse(*({**way, "failing_allocation": number} for number in numbers))
    return any([require_cut_short("a failed allocation changes the parse", case.reference, outcome, NO_MEMORY)
                for outcome in outcomes])
