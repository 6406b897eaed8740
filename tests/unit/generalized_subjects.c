#include "generalized_subjects.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
#include <ordo/internal/machine.h>

#include "lexing.h"
#include "stages.h"
#include "tables/tables.h"

enum { GRAMMARS = 120, INPUTS = 25, MOST_TREES = 150 };

typedef struct {
    ordo_head head;
    ordo_place place;
    union {
        ordo_token token;
        const char *text;
    } value;
} Entry;

/* Writes the tree as a Reference does. */
static void reduce_to_text(ordo_machine *machine, void *first) {
    const Subject *subject = machine->ordo_context;
    Entry *parts = first;
    int number = subject->parser->reductions.items[machine->ordo_reducing].rule;
    const Rule *rule = &subject->parser->lowered->rules.items[number];
    Text text = {.arena = subject->arena};
    text_format(&text, "%d(", number);
    for (int i = 0; i < rule->parts.count; i++)
        text_format(&text, "%s%s", i ? " " : "",
                    rule->parts.items[i].is_token ? "_" : parts[i].value.text);
    text_add(&text, ")");
    parts[0].value.text = text_string(&text);
}

/* False if the grammar is refused or has no conflict. */
static bool prepare(Subject *subject) {
    Stages stages = run_stages(subject->arena, subject->notation);
    if (!stages.made.parser || !stages.made.parser->choices.count) return false;
    subject->filtered = stages.made.filtered;
    subject->parser = stages.made.parser;
    Diagnostics diagnostics = {.arena = subject->arena};
    PackedTables *packed = pack_tables(subject->arena, subject->parser, &diagnostics);
    FOR_EACH(ordo_reduction, reduction, packed->reductions) reduction->ordo_reduce = reduce_to_text;
    subject->forest = packed->forest->tables;
    ordo_tables *tables = &subject->tables;
    *tables = packed->tables;
    tables->ordo_generalized = &subject->forest;
    tables->ordo_choice_extension = &ordo_glr_choices;
    tables->ordo_lexer = &pack_lexer(subject->arena, subject->parser->lexer)->tables;
    tables->ordo_entry_size = sizeof(Entry);
    tables->ordo_value_offset = offsetof(Entry, value);
    tables->ordo_alignment = _Alignof(Entry);
    return true;
}

const char *parse_subject(Subject *subject, const char *text) {
    const char *tree;
    ordo_error error;
    ordo_input input = ordo_string(text);
    ordo_status status =
        ordo_run_tables(&subject->tables, (uint32_t)subject->parser->starts.items[0], subject,
                        &input, &tree, sizeof tree, &error);
    if (status == ORDO_OK) return tree;
    subject->last_error = arena_format(subject->arena, "%zu: %s", error.offset, error.message);
    if (status == ORDO_AMBIGUOUS) return "ambiguous";
    assert_int_equal(status, ORDO_SYNTAX_ERROR);
    return subject->last_error;
}

static void add_symbol_rules(Text *text, uint64_t *seed, int symbol, int symbol_count,
                             int terminal_count) {
    static const char *const terminals[] = {"a",  "b",  "c",          "ab",
                                            "aa", "c_", "adjacent:a", "adjacent:ab"};
    static const char *const repeats[] = {"opt:", "many:", "some:sep:c:"};
    static const char *const scopes[] = {"decreasing", "increasing", "incomparable"};
    static const int lengths[] = {0, 1, 1, 1, 2, 2, 3, 3};
    text_format(text, "{%s\n", scopes[random_below(seed, 3)]);
    for (int i = 0; i < 3; i++) {
        text_format(text, "p%d: %c =", 3 * symbol + i, "SABC"[symbol]);
        for (int length = lengths[random_below(seed, 8)]; length; length--) {
            if (random_below(seed, 2)) {
                text_format(text, " %s", terminals[random_below(seed, terminal_count)]);
                continue;
            }
            int mark = random_below(seed, 30);
            text_format(text, " %s%c",
                        mark < 3    ? repeats[mark]
                        : mark < 15 ? "any:"
                                    : "",
                        "SABC"[random_below(seed, symbol_count)]);
        }
        text_add(text, "\n");
    }
    text_add(text, "}\n");
}

static void add_operators(Text *text, uint64_t *seed, int count) {
    static const char *const shapes[] = {"E # E", "E # E",     "E # E",       "# E",
                                         "E #",   "E # any:E", "# any:E : E", "E E"};
    static const char *const scopes[] = {"decreasing", "increasing", "incomparable"};
    if (count > 1) {
        int first = 1 + random_below(seed, count - 1);
        text_format(text, "{%s\n", scopes[random_below(seed, 3)]);
        add_operators(text, seed, first);
        add_operators(text, seed, count - first);
        text_add(text, "}\n");
        return;
    }
    const char *shape = shapes[random_below(seed, 8)];
    text_add(text, "E = ");
    for (const char *at = shape; *at; at++)
        text_add_char(text, *(*at == '#' ? &"+-*"[random_below(seed, 3)] : at));
    bool is_binary = strchr(shape, 'E') != strrchr(shape, 'E');
    text_add(text, is_binary && random_below(seed, 3) ? " @10\n" : "\n");
}

static const char *random_grammar(Arena *arena, uint64_t *seed) {
    Text text = {.arena = arena};
    text_add(&text, "%generalized\n");
    if (!random_below(seed, 3)) {
        text_add(&text, "E = n\n");
        add_operators(&text, seed, 2 + random_below(seed, 3));
        return text_string(&text);
    }
    int count = 2 + random_below(seed, 3);
    bool overlap = !random_below(seed, 3);
    if (overlap) text_add(&text, "%skip _|b_\n");
    for (int symbol = 0; symbol < count; symbol++)
        add_symbol_rules(&text, seed, symbol, count, overlap ? 8 : 3);
    for (int i = random_below(seed, 4); i; i--)
        text_format(&text, "%%priority p%d p%d\n", random_below(seed, 3 * count),
                    random_below(seed, 3 * count));
    return text_string(&text);
}

static Bytes text_of_token(const Lowered *lowered, int token) {
    return lowered->grammar->terminals.items[lowered->tokens.items[token].terminal].text;
}

bool can_follow(Subject *subject, const char *tokens, int token) {
    References trees;
    if (token == END_OF_INPUT)
        return !all_trees(subject->arena, subject->filtered, tokens, 0, &trees);
    return token != RECOVERY_POINT &&
           begins_input(subject->filtered, arena_format(subject->arena, "%s%c", tokens, token));
}

/* Only the terminals that can continue compete, along with layout. ADJACENT tokens come last. */
static Sentence read_sentence(Subject *subject, const char *text) {
    const Lowered *lowered = subject->parser->lowered;
    Sentence read = {text, "", 0, false};
    for (bool after_layout = false; strlen(read.tokens) < LONGEST_TEXT;) {
        const char *rest = text + read.end;
        size_t longest = 0, skip = *rest == '_' ? 1 : strncmp(rest, "b_", 2) == 0 ? 2 : 0;
        int winner = NONE;
        bool allows_layout = false;
        for (int token = 0; token < lowered->tokens.count; token++) {
            Bytes literal = text_of_token(lowered, token);
            bool is_adjacent = lowered->tokens.items[token].adjacent;
            bool matches = literal.length && strncmp(rest, literal.data, literal.length) == 0;
            if ((!matches && !skip) || (is_adjacent && after_layout) ||
                !can_follow(subject, read.tokens, token))
                continue;
            allows_layout |= !is_adjacent && lowered->grammar->skips.count;
            if (matches && literal.length >= longest) longest = literal.length, winner = token;
        }
        after_layout = allows_layout && skip > longest;
        if (!after_layout && winner == NONE) break;
        read.end += after_layout ? skip : longest;
        if (!after_layout) read.tokens = arena_format(subject->arena, "%s%c", read.tokens, winner);
    }
    read.is_whole = !text[read.end];
    return read;
}

/* Mostly valid. NULL if it grew too long. */
static const char *random_text(Subject *subject, uint64_t *seed) {
    const char *tokens = random_input(subject->arena, subject->filtered, seed);
    if (!tokens) return NULL;
    Text text = {.arena = subject->arena};
    for (; *tokens; tokens++) {
        if (subject->parser->grammar->skips.count && !random_below(seed, 4)) text_add(&text, "_");
        text_add_bytes(&text, text_of_token(subject->parser->lowered, *tokens));
    }
    if (text.length && !random_below(seed, 5))
        text.data[random_below(seed, (int)text.length)] = "abcn+-"[random_below(seed, 7)];
    return text_string(&text);
}

static bool try_property(Property *property, Subject *subject, const char *text) {
    Sentence read = read_sentence(subject, text);
    References trees = {0};
    if (strlen(read.tokens) == LONGEST_TEXT) return false;
    return (!read.is_whole ||
            all_trees(subject->arena, subject->filtered, read.tokens, MOST_TREES, &trees)) &&
           property(subject, read, trees);
}

void hold_property(Property *property, uint64_t seed, int fewest_cases) {
    const char *more = getenv("ORDO_TEST_EFFORT");
    int cases = 0;
    for (long left = GRAMMARS * (more ? strtol(more, NULL, 10) : 1); left;) {
        Arena scratch = {0};
        Subject subject = {.arena = &scratch, .notation = random_grammar(&scratch, &seed)};
        bool is_ready = prepare(&subject);
        left -= is_ready;
        for (int i = 0; is_ready && i < INPUTS; i++) {
            const char *text = random_text(&subject, &seed);
            cases += text && try_property(property, &subject, text);
        }
        arena_free(&scratch);
    }
    assert_in_range(cases, fewest_cases, INT32_MAX);
}
