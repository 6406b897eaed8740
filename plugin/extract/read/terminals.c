/* Finds terminals from the ways in which they are spelled: by a typedef, or by their text. */
#include <assert.h>
#include <string.h>

#include "extract/read/reader.h"

int named_terminal(const Reader *reader, const char *name) {
    const Declaration *type = find_declaration(reader, name);
    if (!type || type->place != PLACE_TYPEDEF) return NONE;
    return meaning_of_type(reader, &type->type)->terminal;
}

/* Sets the kind and text of the literal or pattern that the mark spells. False after an error. */
static bool read_text(Reader *reader, const Mark *mark, Terminal *terminal) {
    terminal->kind = mark->kind == MARK_MATCH ? TERMINAL_PATTERN : TERMINAL_LITERAL;
    return string_argument(reader, mark, &terminal->text);
}

static Bytes key_of(const Reader *reader, const Terminal *terminal) {
    char kind = (char)terminal->kind;
    return bytes_join(reader->arena, (Bytes){&kind, 1}, terminal->text);
}

int add_spelled_terminal(Reader *reader, const Mark *mark) {
    if (mark->kind == MARK_RECOVER) return RECOVERY_POINT;
    Terminal terminal = {.is_soft = mark->kind == MARK_SOFT, .at = mark->at};
    if (!read_text(reader, mark, &terminal)) return NONE;
    if (terminal.kind == TERMINAL_LITERAL && !terminal.text.length) {
        REFUSE_AT(reader, mark->at, "the text of %s is empty", mark_name(mark->kind));
        return NONE;
    }
    Grammar *grammar = reader->grammar;
    Bytes key = key_of(reader, &terminal);
    int index =
        reader->first_unnamed_terminal + intern(&reader->unnamed_terminals, key.data, key.length);
    assert(index <= grammar->terminals.count);
    if (index == grammar->terminals.count) PUSH(reader->arena, grammar->terminals, terminal);
    grammar->terminals.items[index].is_soft &= terminal.is_soft;
    return index;
}

/* A list may spell only a terminal that some production uses. NONE after an error. */
static int used_terminal(Reader *reader, MacroCall *call, const Terminal *terminal) {
    Bytes key = key_of(reader, terminal);
    int number = intern_find(&reader->unnamed_terminals, key.data, key.length);
    if (number != NONE) return reader->first_unnamed_terminal + number;
    refuse_call(call, "no production uses %s", terminal_name(reader->arena, terminal));
    return NONE;
}

/* The arguments are spelled after macro expansion, so MATCH("a") arrives as the parameter
 * `__attribute((__annotate__("ordo_MATCH:..."))) ordo_token`. This takes such a parameter, with a
 * mark of ROLE_TEXT, and gives that mark. */
static bool take_expanded(MacroCall *call, Mark *mark) {
    MacroCall rest = *call;
    Bytes attribute;
    if (!take_word(&rest, "__attribute") || !take_char(&rest, '(') || !take_char(&rest, '(') ||
        !take_word(&rest, "__annotate__") || !take_char(&rest, '(') ||
        !take_string(&rest, &attribute) || !parse_mark(attribute.data, call->at, mark))
        return false;
    if (!find_role((Marks){.items = mark, .count = 1}, ROLE_TEXT)) return false;
    call->next = rest.next + strcspn(rest.next, ",");
    return true;
}

/* NONE after an error. */
static int take_terminal(Reader *reader, MacroCall *call) {
    Terminal spelled = {.kind = TERMINAL_LITERAL};
    if (take_string(call, &spelled.text)) return used_terminal(reader, call, &spelled);
    Mark mark;
    if (take_expanded(call, &mark)) {
        if (mark.kind == MARK_RECOVER) return RECOVERY_POINT;
        return read_text(reader, &mark, &spelled) ? used_terminal(reader, call, &spelled) : NONE;
    }
    const char *name = take_name(call);
    if (!name) {
        refuse_next(call, "a terminal");
        return NONE;
    }
    int terminal = named_terminal(reader, name);
    if (terminal == NONE && strcmp(name, "END_OF_INPUT") == 0) return END_OF_INPUT;
    if (terminal == NONE) refuse_call(call, "%s is not a terminal", name);
    return terminal;
}

bool take_terminals(Reader *reader, MacroCall *call, Ints *terminals) {
    do {
        int terminal = take_terminal(reader, call);
        if (terminal == NONE) return false;
        PUSH(reader->arena, *terminals, terminal);
    } while (take_char(call, ','));
    ints_make_set(terminals);
    return take_end(call) || refuse_next(call, "`,` or the end of the list");
}
