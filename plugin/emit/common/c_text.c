/* Small pieces of C text: comments and arrays. */
#include <assert.h>
#include <string.h>

#include "emit/common/common.h"

enum {
    LINE_WIDTH = 100,
    LONGEST_COMMENT = 400, /* in bytes of the user's text, for one line */
    /* A kernel can have thousands of items. Where all kernels together have more text than this,
     * the largest are cut short, though never below FEWEST_ITEMS. */
    MOST_ITEM_BYTES = 1500000,
    MOST_ITEMS = 4096,
    FEWEST_ITEMS = 2,
    /* A state takes some hundreds of bytes with its comments and names, and some tens without.
     * Tables are terse past so many states, or if options or instances have made far more states
     * than the productions have parameters. PostgreSQL has about one state for each parameter. */
    MOST_READABLE_STATES = 20000,
    FEW_STATES = 1000,
    MOST_STATES_PER_PARAMETER = 8
};

/* `lengths` has about that of a line for each rule. */
static int64_t item_bytes(const Parser *parser, const int *lengths, int most_in_a_state) {
    int64_t total = 0;
    FOR_EACH(ParserState, state, parser->states)
        for (int i = 0; i < state->kernel.count && i < most_in_a_state; i++)
            total += lengths[state->kernel.items[i].rule];
    return total;
}

static int choose_most_items(const Parser *parser) {
    const Lowered *lowered = parser->lowered;
    Arena scratch = {0};
    int *lengths = ARENA_ARRAY(&scratch, int, lowered->rules.count);
    for (int i = 0; i < lowered->rules.count; i++) {
        const Rule *rule = &lowered->rules.items[i];
        size_t length =
            strnlen(lowered->nonterminals.items[rule->nonterminal].name, LONGEST_COMMENT) +
            sizeof "     *   : .";
        FOR_EACH(const Part, part, rule->parts)
            length += 1 + strnlen(part_name(lowered, *part), LONGEST_COMMENT);
        lengths[i] = length < LONGEST_COMMENT ? (int)length : LONGEST_COMMENT;
    }
    int most = MOST_ITEMS;
    while (most > FEWEST_ITEMS && item_bytes(parser, lengths, most) > MOST_ITEM_BYTES) most /= 2;
    arena_free(&scratch);
    return most;
}

static bool needs_terse_tables(const Parser *parser) {
    int parameters = 0, states = parser->states.count;
    FOR_EACH(const Production, production, parser->grammar->productions)
        parameters += production->action.parameters.count;
    return states > MOST_READABLE_STATES ||
           states > FEW_STATES + MOST_STATES_PER_PARAMETER * parameters;
}

Emitter emitter_new(Arena *arena, const PackedTables *packed) {
    const Parser *parser = packed->parser;
    return (Emitter){.arena = arena,
                     .grammar = parser->grammar,
                     .lowered = parser->lowered,
                     .parser = parser,
                     .packed = packed,
                     .names = choose_names(arena, packed),
                     .most_items = choose_most_items(parser),
                     .is_terse = needs_terse_tables(parser),
                     .tables.arena = arena,
                     .table_definitions.arena = arena};
}

void emit_indented(Text *out, const Text *lines) {
    for (size_t i = 0; i < lines->length; i++) {
        if (i == 0 || lines->data[i - 1] == '\n') text_add(out, "    ");
        text_add_char(out, lines->data[i]);
    }
}

static void add_comment_text(Text *out, const char *comment) {
    size_t length = strnlen(comment, LONGEST_COMMENT);
    text_add_c_comment(out, (Bytes){comment, length});
    if (comment[length]) text_add(out, "...");
}

void emit_comment(Text *out, int indent, const char *comment) {
    text_format(out, "%*s/* ", indent, "");
    add_comment_text(out, comment);
    text_add(out, " */\n");
}

void emit_state_comment(Text *out, int indent, const Emitter *emitter, int state) {
    DottedRules kernel = emitter->parser->states.items[state].kernel;
    text_format(out, "%*s/* State %d", indent, "", state);
    for (int i = 0; i < kernel.count && i < emitter->most_items; i++) {
        DottedRule item = kernel.items[i];
        text_format(out, "\n%*s *   ", indent, "");
        Arena scratch = {0};
        add_comment_text(out, rule_text(&scratch, emitter->lowered, item.rule, item.dot));
        arena_free(&scratch);
    }
    if (kernel.count > emitter->most_items)
        text_format(out, "\n%*s *   and %d more", indent, "", kernel.count - emitter->most_items);
    text_add(out, " */\n");
}

void begin_array(Text *out, const char *comment, const char *type, const char *name) {
    text_add_char(out, '\n');
    if (comment) emit_comment(out, 0, comment);
    text_format(out, "static const %s %s[] = {\n", type, name);
}

static void add_item(Text *out, const char *gap, const char *format, va_list arguments) {
    char item[LINE_WIDTH];
    int length = vsnprintf(item, sizeof item, format, arguments);
    assert(length < LINE_WIDTH);
    int column = last_line_length(out);
    bool fits = column + (int)strlen(gap) + length < LINE_WIDTH;
    text_add(out, column == 0 ? "    " : fits ? gap : "\n    ");
    text_add(out, item);
    text_add_char(out, ',');
}

void emit_item(Text *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_item(out, " ", format, arguments);
    va_end(arguments);
}

void emit_terse_item(Text *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_item(out, "", format, arguments);
    va_end(arguments);
}

void end_array(Text *out) {
    if (bytes_have_at(text_bytes(out), out->length - 2, "{\n")) emit_item(out, "0");
    text_add(out, last_line_length(out) ? "\n};\n" : "};\n");
}

void emit_numbers(Text *out, const char *comment, const char *name, const uint32_t *numbers,
                  int count) {
    begin_array(out, comment, "uint32_t", name);
    for (int i = 0; i < count; i++)
        (count > FEW_STATES ? emit_terse_item : emit_item)(out, "%u", numbers[i]);
    end_array(out);
}

void emit_repetitive_array(Text *out, const char *comment, const char *type, const char *name,
                           Strings items) {
    Interner distinct = {.arena = out->arena};
    FOR_EACH(const char *, item, items) intern_string(&distinct, *item);
    text_add_char(out, '\n');
    for (int i = 0; i < distinct.keys.count; i++)
        text_format(out, "#define ORDO_%d %s\n", i, interned_string(&distinct, i));
    begin_array(out, comment, type, name);
    FOR_EACH(const char *, item, items)
        emit_terse_item(out, "ORDO_%d", intern_find_string(&distinct, *item));
    end_array(out);
    for (int i = 0; i < distinct.keys.count; i++) text_format(out, "#undef ORDO_%d\n", i);
}

void emit_field(Text *out, bool is_needed, const char *field, const char *value) {
    if (is_needed) text_format(out, "    .ordo_%s = %s,\n", field, value);
}

void emit_number_field(Text *out, const char *field, uint32_t value) {
    emit_field(out, value != 0, field, arena_format(out->arena, "%u", value));
}

const char *number_table(Emitter *emitter, const char *kind, Ints numbers, ItemText *item_text) {
    int table = intern_ints(&emitter->tables, numbers);
    if (table < emitter->table_names.count) return emitter->table_names.items[table];
    const char *name = arena_format(emitter->arena, "ordo_%s_%d", kind, table);
    PUSH(emitter->arena, emitter->table_names, name);
    int most = 0;
    FOR_EACH(int, number, numbers) {
        assert(*number >= 0);
        if (*number > most) most = *number;
    }
    const char *type = most <= UINT8_MAX ? "uint8_t" : most <= UINT16_MAX ? "uint16_t" : "uint32_t";
    Text *out = &emitter->table_definitions;
    begin_array(out, NULL, type, name);
    FOR_EACH(int, number, numbers) {
        if (item_text)
            emit_item(out, "%s", item_text(emitter, *number));
        else
            emit_item(out, "%d", *number);
    }
    end_array(out);
    return name;
}
