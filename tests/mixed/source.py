"""A Grammar as C. Its functions call those of c/actions.h. Each production stands on one line."""

from __future__ import annotations

from grammar import RECOVER, TOKEN, UNIT, Grammar, Part, Production, Scope, Symbol, c_string


def drops(g: Grammar, c_type: str) -> str:
    return str(c_type in g.dropped_types).lower()


def outer(g: Grammar, attribute: Symbol) -> tuple[str, str]:
    name = f"in_{attribute.name}"
    return f"OUTER({attribute.name}) {name}", f"take_outer({name}, sizeof *{name}, {drops(g, attribute.c_type)});"


def outers(g: Grammar, symbol: Symbol) -> list[tuple[str, str]]:
    return [outer(g, s) for s in (symbol, *symbol.ancestors()) if g.has_instances(s)]


# What a function may take or do beside its operands: the parameters, and the statement for each.
EXTRAS = {
    "context": lambda g, s: [("CONTEXT(Run) run", "take_context(run);")] * g.has_context,
    "span": lambda g, s: [("ordo_span at", "take_span(at);")],
    "self": lambda g, s: [(f"SELF({s.name}) self", "take_self(self, sizeof *self);")] * g.has_instances(s),
    "outer": outers,
    "positions": lambda g, s: [("ordo_action *action", "take_positions(action);")],
    "fail": lambda g, s: [("ordo_action *action", "maybe_fail(action);")],
    "keep": lambda g, s: [("ordo_action *action", "")],
    "store": lambda g, s: [(None, "store();")],
    "instance": lambda g, s: [(f"SELF({s.name}) self", "peek_instance(self, sizeof *self);")] * g.has_instances(s),
    "lookahead": lambda g, s: [("LOOKAHEAD next", "take_tokens(&next, 1);")],
}


def extras(g: Grammar, symbol: Symbol, names: set[str]) -> tuple[list[str], list[str]]:
    pairs = [pair for name, make in EXTRAS.items() if name in names for pair in make(g, symbol)]
    return list(dict.fromkeys(parameter for parameter, _ in pairs if parameter)), [line for _, line in pairs]


def parameter(part: Part, name: str) -> str:
    if part.item is RECOVER:
        return "RECOVER"
    item, prefix = part.item, "ADJACENT " * part.is_adjacent
    if part.is_literal:
        text = c_string(item.text)
        return prefix + (f"OPT_LIT({text}) {name}" if part.repeat else f"{'SOFT' if part.is_soft else 'LIT'}({text})")
    spelled = item.name if isinstance(item, Symbol) else item.mention()
    if part.separator:
        return f"{prefix}{part.repeat}_SEP({spelled}, {name}, {c_string(part.separator.text)})"
    if part.repeat in ("MANY", "SOME"):
        return f"{prefix}{part.repeat}({spelled}, {name})"
    wrapper = part.repeat or "ANY" * part.is_any
    return f"{prefix}{wrapper}({spelled}) {name}" if wrapper else f"{prefix}{spelled} {name}"


def taking(g: Grammar, c_type: str, values: str, count: str) -> str:
    if c_type == UNIT:
        return f"(void){values}, take_units({count}, {drops(g, UNIT)});"
    return f"{'take_tokens' if c_type == TOKEN else 'TAKE'}({values}, {count});"


def operand_statement(g: Grammar, part: Part, name: str) -> str:
    if not part.c_type:
        return f'add_word({name} ? "+" : "-");' if part.repeat else ""
    if not part.repeat:
        return taking(g, part.c_type, f"&{name}", "1")
    count = f"{name} != NULL" if part.repeat == "OPT" else f"{name}_count"
    return f'add_word("["); {taking(g, part.c_type, name, count)} add_word("]");'


def making(g: Grammar, symbol: Symbol, keeps: bool = False) -> str:
    if keeps:
        return "end_line(); return keep_tail(action, a0);"
    if symbol.c_type == TOKEN:
        return 'end_line(); return (ordo_token){"own", 3};'
    if symbol.c_type == UNIT:
        return f"make_unit({drops(g, UNIT)}); end_line(); return (ordo_unit){{0}};"
    return f"{symbol.name} made; make(&made, sizeof made, {drops(g, symbol.c_type)}); end_line(); return made;"


def function(head: str, name: str, parameters: list[str], statements: list[str]) -> str:
    body = " ".join(filter(None, [f'begin_line("{name}");', *statements]))
    return f"{head} {name}({', '.join(parameters) or 'void'}) {{ {body} }}"


def action_parameters(g: Grammar, p: Production) -> list[str]:
    others = extras(g, p.symbol, p.takes)[0] if g.has_body(p) else []
    half = len(p.parts) % (len(others) + 1)
    return others[:half] + [parameter(part, f"a{i}") for i, part in enumerate(p.parts)] + others[half:]


def decider(g: Grammar, p: Production) -> str:
    """It looks at the plain operands, and at those extras that the action has too."""
    shared = {"instance" if name == "self" else name for name in p.takes} if g.has_body(p) else set()
    parameters, statements = extras(g, p.symbol, p.decider_takes & {"lookahead", *shared})
    for i, part in enumerate(p.parts):
        if part.c_type not in (None, UNIT) and not part.repeat:
            is_token = part.c_type == TOKEN
            parameters.append(f"{part.item.name if isinstance(part.item, Symbol) else part.item.mention()} a{i}")
            statements.append(f"take_tokens(&a{i}, 1);" if is_token else f"peek(&a{i}, sizeof a{i});")
    return function("static bool", f"decide_{p.name}", parameters, [*statements, "return decide();"])


def prototype(g: Grammar, p: Production) -> str:
    return f"REDUCE {p.symbol.name} {p.name}({', '.join(action_parameters(g, p)) or 'void'});"


def definition(g: Grammar, p: Production) -> str:
    marks = p.marks + [f"DECIDE(decide_{p.name})"] * (p.decider_takes is not None)
    if p.not_before:
        marks.append(f"NOT_BEFORE({', '.join(terminal.mention() for terminal in p.not_before)})")
    if not g.has_body(p):
        return " ".join([*marks, prototype(g, p)])
    statements = [operand_statement(g, part, f"a{i}") for i, part in enumerate(p.parts)]
    statements += [*extras(g, p.symbol, p.takes)[1], making(g, p.symbol, "keep" in p.takes)]
    return function(" ".join([*marks, "REDUCE", p.symbol.name]), p.name, action_parameters(g, p), statements)


def hooks(g: Grammar, symbol: Symbol) -> list[str]:
    name, has_instances = symbol.name, g.has_instances(symbol)
    takes = {"context"} if len(symbol.productions) % 2 else set()
    made = []
    if symbol.c_type in g.dropped_types:
        parameters, statements = extras(g, symbol, takes)
        line = (taking(g, symbol.c_type, "&value", "1") if symbol.c_type in (UNIT, TOKEN)
                else f"take_dropped(&value, sizeof value, {str(has_instances and not symbol.enters).lower()});")
        made.append(function("ON_DROP void", f"drop_{name}", [*parameters, f"{name} value"],
                             [*statements, line, "end_line();"]))
    if has_instances and symbol.enters:
        parameters, statements = extras(g, symbol, takes | {"outer", "store"})
        made.append(function(f"ON_ENTER {name}", f"enter_{name}", parameters, [*statements, making(g, symbol)]))
    return made


def scope_lines(g: Grammar, scope: Scope, left: list[Production]) -> list[tuple]:
    """Takes the productions that it defines out of `left`."""
    lines = []
    for member in scope.members:
        if isinstance(member, Scope):
            lines += scope_lines(g, member, left)
        elif member in left and g.ranks_prototypes:
            lines.append((prototype(g, member), member))
        elif member in left:
            lines.append((definition(g, member), member))
            left.remove(member)
    return [(f"PREC({scope.kind})", scope), *lines, ("END_PREC", scope)] if lines else []


def start_lines(g: Grammar) -> list[str]:
    lines, entries = [], []
    for i, s in enumerate(g.starts):
        lines += [f"PARSER_WITH(start{i}, {s.name}, Run);" if g.has_context else f"PARSER(start{i}, {s.name});",
                  f"static ordo_status parse{i}(Run *run, ordo_input input, void *result, ordo_error *error) "
                  f"{{ (void)run; return start{i}_parse({'run, ' * g.has_context}input, result, error); }}",
                  function("static void", f"result{i}", ["const void *value"],
                           [taking(g, s.c_type, f"(const {s.name} *)value", "1"), "end_line();"])]
        entries.append(f"{{parse{i}, sizeof({s.name}), result{i}}}")
    return [*lines, f'__attribute__((visibility("default"))) const Start starts[] = {{{", ".join(entries)}}};']


def source_lines(g: Grammar) -> list[tuple]:
    """Each line, with what it declares."""
    lines = [('#include "actions.h"', None)]
    lines += [("PARSING(generalized);", None)] * g.is_generalized + [("PARSING(bytes);", None)] * g.matches_bytes
    lines += [(f"SKIP({c_string(skip.pattern)});", skip) for skip in g.skips]
    used = g.used_terminals()
    for t in g.terminals.values():
        if t.marks and (t in used or t.marks.startswith("WORD")):
            lines.append((f"{t.functions}{'ADJACENT ' * t.is_adjacent}{t.marks} typedef ordo_token {t.name};", t))
    for s in sorted(g.symbols, key=lambda s: len(s.ancestors())):
        mark = f"SYMBOL_IN({s.parent.name})" if s.parent else "LAYOUT" if s.is_layout else "SYMBOL"
        lines.append((f"{mark} typedef {s.c_type} {s.name};", s))
    lines += [(line, s) for s in g.symbols for line in hooks(g, s)]
    left = g.productions()
    lines += [(decider(g, p), p) for p in left if p.decider_takes is not None]
    for scope in g.scopes:
        lines += scope_lines(g, scope, left)
    lines += [(definition(g, p), p) for p in left]
    lines += [(declaration.text, declaration) for declaration in g.declarations]
    return lines + [(line, None) for line in start_lines(g)]
