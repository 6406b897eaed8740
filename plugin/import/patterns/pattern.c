/* Reads a pattern of flex's by recursive descent, and builds the text of Ordo's on the way.
 *
 * Ordo refuses a pattern that can match the empty text, while flex just never takes such a match.
 * So each subpattern is also kept in a form without it. For `a*` that is `a+`, for `b?` it is `b`,
 * and for `a*b?` it is `a+b?|b`: either the first is not empty, or it is and the second is not. */
#include <assert.h>
#include <limits.h>
#include <string.h>

#include "import/patterns/patterns.h"
#include "regex/charset.h"
#include "regex/misreadings.h"
#include "support/bitset.h"
#include "support/utf8.h"

enum {
    /* Groups and definitions inside one another. Real patterns stay under 10, and it bounds the
     * recursion. */
    MAX_FLEX_NESTING = 100,
    /* Memory for translating all of a file's patterns, which definitions can double at each step.
     * The lexers of real languages take about 1 MiB. */
    MAX_FLEX_MEBIBYTES = 64
};

/* How tightly a text holds together, loosest first: `a|b`, `ab`, `a`. */
typedef enum { BINDS_ALTERNATIVES, BINDS_SEQUENCE, BINDS_ATOM } PatternBinding;

typedef struct {
    const char *text; /* "" matches the empty text; NULL matches nothing */
    PatternBinding binding;
} PatternText;

typedef struct {
    PatternText whole, nonempty;
    bool can_be_empty;
    Bytes literal; /* as in PlainRule */
} Subpattern;

typedef struct {
    Arena *arena;
    const Flex *flex;
    const char *next;
    const char *problem; /* the first, after which `next` is at an end */
    int depth;
    bool ignores_case, dot_matches_all; /* inside `(?i:…)` and `(?s:…)` */
    bool names_bytes;
} FlexPatternReader;

static const Subpattern empty_pattern = {
    .whole = {"", BINDS_ATOM}, .can_be_empty = true, .literal = {"", 0}};

static Subpattern fail(FlexPatternReader *reader, const char *problem) {
    if (!reader->problem) reader->problem = problem;
    reader->next = "";
    return empty_pattern;
}

static bool take(FlexPatternReader *reader, const char *prefix) {
    if (!starts_with(reader->next, prefix)) return false;
    reader->next += strlen(prefix);
    return true;
}

/* Building patterns */

/* The text, in brackets if it binds less tightly than that. */
static const char *bracketed(Arena *arena, PatternText source, PatternBinding binding) {
    return source.binding >= binding ? source.text : arena_format(arena, "(%s)", source.text);
}

static PatternText sequence(Arena *arena, PatternText a, PatternText b) {
    if (!a.text) return a;
    if (!*a.text || !*b.text) return *a.text ? a : b;
    return (PatternText){arena_format(arena, "%s%s", bracketed(arena, a, BINDS_SEQUENCE),
                                      bracketed(arena, b, BINDS_SEQUENCE)),
                         BINDS_SEQUENCE};
}

static PatternText either(Arena *arena, PatternText a, PatternText b) {
    if (!a.text || !b.text) return a.text ? a : b;
    assert(*a.text && *b.text);
    return (PatternText){arena_format(arena, "%s|%s", a.text, b.text), BINDS_ALTERNATIVES};
}

/* `most` is NONE for no limit. */
static const char *quantifier(Arena *arena, int least, int most) {
    if (most == NONE && least < 2) return least ? "+" : "*";
    if (most == NONE) return arena_format(arena, "{%d,}", least);
    if (most == 1) return "?";
    if (most == least) return arena_format(arena, "{%d}", least);
    return arena_format(arena, "{%d,%d}", least, most);
}

static PatternText repeated(Arena *arena, PatternText source, int least, int most) {
    if (!source.text) return empty_pattern.whole;
    if (least == 1 && most == 1) return source;
    const char *suffix = quantifier(arena, least, most);
    return (PatternText){arena_format(arena, "%s%s", bracketed(arena, source, BINDS_ATOM), suffix),
                         BINDS_SEQUENCE};
}

static Subpattern concatenate(Arena *arena, Subpattern a, Subpattern b) {
    Subpattern both = {.whole = sequence(arena, a.whole, b.whole),
                       .can_be_empty = a.can_be_empty && b.can_be_empty};
    both.nonempty = both.can_be_empty
                        ? either(arena, sequence(arena, a.nonempty, b.whole), b.nonempty)
                        : both.whole;
    if (a.literal.data && b.literal.data) both.literal = bytes_join(arena, a.literal, b.literal);
    return both;
}

static Subpattern repeat(Arena *arena, Subpattern pattern, int least, int most) {
    if (!pattern.nonempty.text || !most) return empty_pattern;
    if (pattern.can_be_empty) least = 0;
    return (Subpattern){.whole = repeated(arena, pattern.nonempty, least, most),
                        .nonempty = repeated(arena, pattern.nonempty, least ? least : 1, most),
                        .can_be_empty = !least};
}

static Subpattern atom(const char *text) {
    return (Subpattern){.whole = {text, BINDS_ATOM}, .nonempty = {text, BINDS_ATOM}};
}

/* Characters and classes. Flex matches bytes, and Ordo characters. */

/* Those of `special` get a backslash. */
static void add_byte(Text *text, int byte, const char *special) {
    if (byte >= '\t' && byte <= '\r')
        text_format(text, "\\%c", "tnvfr"[byte - '\t']);
    else if (byte < ' ' || byte > '~')
        text_format(text, "\\x%02x", (unsigned)byte);
    else
        text_format(text, "%s%c", is_one_of(byte, special) ? "\\" : "", byte);
}

/* A character beyond ASCII stays as it is, which means the same with and without PARSING(bytes). */
void text_add_pattern_literal(Text *text, Bytes bytes) {
    for (size_t at = 0; at < bytes.length;) {
        Character character = character_at(bytes, at);
        if (character.code > LAST_ASCII)
            text_add_bytes(text, character.bytes);
        else
            add_byte(text, (unsigned char)bytes.data[at], "\\|*+?{}().[]^$");
        at += character.bytes.length;
    }
}

/* Only these four can draw a note, and add_byte writes `\|` and `\{` only outside a class. */
Bytes without_misreadings(Arena *arena, Bytes pattern, bool matches_bytes) {
    static const char *const spellings[][2] = {
        {"\"", "\\\""}, {"\\v", "\\x0b"}, {"\\|", "[|]"}, {"\\{", "[{]"}};
    if (!find_other_dialect(arena, pattern, matches_bytes).message) return pattern;
    Text text = {.arena = arena};
    for (size_t at = 0, length; at < pattern.length; at += length) {
        length = pattern.data[at] == '\\' ? 2 : 1;
        Bytes piece = {pattern.data + at, length};
        for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
            if (bytes_have_at(pattern, at, spellings[i][0])) piece = bytes_of(spellings[i][1]);
        text_add_bytes(&text, piece);
    }
    return text_bytes(&text);
}

static Subpattern read_character(FlexPatternReader *reader) {
    int value = take_byte_or_escape(&reader->next);
    reader->names_bytes |= value > LAST_ASCII;
    char byte = (char)value;
    if (reader->ignores_case && has_case(byte))
        return atom(arena_format(reader->arena, "[%c%c]", byte | CASE_BIT, byte & ~CASE_BIT));
    Text text = {.arena = reader->arena};
    text_add_pattern_literal(&text, (Bytes){&byte, 1});
    Subpattern pattern = atom(text.data);
    if (!reader->flex->ignores_case || !has_case(byte))
        pattern.literal = (Bytes){arena_copy(reader->arena, &byte, 1), 1};
    return pattern;
}

static void add_range(Bitset bytes, int first, int last) {
    for (int byte = first; byte <= last && byte < BYTE_COUNT; byte++) bitset_add(bytes, byte);
}

static Bitset complement(Arena *arena, Bitset bytes) {
    Bitset others = bitset_full(arena, BYTE_COUNT);
    bitset_subtract(others, bytes);
    return others;
}

static const char bad_class[] = "a character class is malformed or empty";

/* Flex has the same named classes as Ordo, but for `ascii` and `word`. */
static void read_posix_class(FlexPatternReader *reader, Bitset bytes) {
    bool negated = starts_with(reader->next, "[:^");
    const char *name = reader->next + strlen(negated ? "[:^" : "[:");
    reader->next = posix_class_end(reader->next);
    CharSet set = {0};
    if (starts_with(name, "ascii:") || starts_with(name, "word:") ||
        !add_ascii_class(reader->arena, &set, (Bytes){name, strcspn(name, ":")}))
        fail(reader, bad_class);
    if (negated) set = charset_complement(reader->arena, set, LAST_BYTE);
    FOR_EACH(const CharRange, range, set) add_range(bytes, range->first, range->last);
}

/* `a` or `a-z`. */
static void read_range(FlexPatternReader *reader, Bitset bytes) {
    int first = take_byte_or_escape(&reader->next), last = first;
    if (reader->next[0] == '-' && reader->next[1] && reader->next[1] != ']') {
        reader->next++;
        last = take_byte_or_escape(&reader->next);
    }
    add_range(bytes, first, last);
}

/* The `^a-z]` of `[^a-z]`. */
static Bitset read_brackets(FlexPatternReader *reader) {
    Bitset bytes = bitset_new(reader->arena, BYTE_COUNT);
    bool negated = take(reader, "^");
    do {
        if (!*reader->next)
            fail(reader, bad_class);
        else if (posix_class_end(reader->next))
            read_posix_class(reader, bytes);
        else
            read_range(reader, bytes);
    } while (!reader->problem && !take(reader, "]"));
    FOR_EACH_BIT(byte, bytes)
        if (reader->ignores_case && has_case((char)byte)) bitset_add(bytes, byte ^ CASE_BIT);
    return negated ? complement(reader->arena, bytes) : bytes;
}

/* A class with all the bytes above 127 matches every character above 127. */
static const char *class_pattern(FlexPatternReader *reader, Bitset bytes) {
    static const char special[] = "\\[]^-";
    Bitset others = complement(reader->arena, bytes);
    if (bitset_is_empty(others)) return "(.|\\n)";
    bool negated = bitset_next(others, LAST_ASCII + 1) < 0;
    Bitset listed = negated ? others : bytes;
    reader->names_bytes |= bitset_next(listed, LAST_ASCII + 1) >= 0;
    Text text = {.arena = reader->arena};
    text_add(&text, negated ? "[^" : "[");
    for (int first = bitset_next(listed, 0); first >= 0;) {
        int last = first;
        while (bitset_next(listed, last + 1) == last + 1) last++;
        add_byte(&text, first, special);
        if (last > first + 1) text_add_char(&text, '-');
        if (last > first) add_byte(&text, last, special);
        first = bitset_next(listed, last + 1);
    }
    text_add_char(&text, ']');
    return text.data;
}

/* `{-}[…]` and `{+}[…]` after a class take members away and add some. */
static Subpattern read_class(FlexPatternReader *reader) {
    Bitset bytes = read_brackets(reader);
    for (;;) {
        if (take(reader, "{-}["))
            bitset_subtract(bytes, read_brackets(reader));
        else if (take(reader, "{+}["))
            bitset_unite(bytes, read_brackets(reader));
        else
            break;
    }
    return bitset_is_empty(bytes) ? fail(reader, bad_class) : atom(class_pattern(reader, bytes));
}

/* Strings, groups and operators */

/* False at the end of the text, which includes after a problem. */
static bool can_go_on(FlexPatternReader *reader) {
    if (reader->arena->total > (size_t)MAX_FLEX_MEBIBYTES << 20)
        fail(reader, arena_format(reader->arena, "the patterns pass the limit of %d MiB",
                                  MAX_FLEX_MEBIBYTES));
    return *reader->next != '\0';
}

static Subpattern read_string(FlexPatternReader *reader) {
    Subpattern pattern = empty_pattern;
    while (can_go_on(reader) && *reader->next != '"')
        pattern = concatenate(reader->arena, pattern, read_character(reader));
    return take(reader, "\"") ? pattern : fail(reader, "a quote is not closed");
}

static Subpattern read_alternatives(FlexPatternReader *reader);

static Subpattern read_nested(FlexPatternReader *reader) {
    if (reader->depth == MAX_FLEX_NESTING)
        return fail(reader,
                    arena_format(reader->arena, "it passes the limit of %d levels of nesting",
                                 MAX_FLEX_NESTING));
    reader->depth++;
    Subpattern pattern = read_alternatives(reader);
    reader->depth--;
    return pattern;
}

/* The `i-s:` of `(?i-s:…)`. If the whole file ignores case, Ordo cannot turn that off again. */
static void read_group_options(FlexPatternReader *reader) {
    bool on = true;
    while (*reader->next && !take(reader, ":")) {
        if (take(reader, "-"))
            on = false;
        else if (take(reader, "s"))
            reader->dot_matches_all = on;
        else if ((on || !reader->flex->ignores_case) && take(reader, "i"))
            reader->ignores_case = on;
        else
            fail(reader, "it has a group option that Ordo lacks");
    }
}

static Subpattern read_group(FlexPatternReader *reader) {
    FlexPatternReader outside = *reader;
    if (take(reader, "?")) read_group_options(reader);
    Subpattern pattern = read_nested(reader);
    reader->ignores_case = outside.ignores_case;
    reader->dot_matches_all = outside.dot_matches_all;
    return take(reader, ")") ? pattern : fail(reader, "a \"(\" is not closed");
}

static Subpattern read_definition(FlexPatternReader *reader) {
    const char *name = reader->next, *close = strchr(name, '}');
    int index = close ? intern_find(&reader->flex->names, name, (size_t)(close - name)) : NONE;
    if (index == NONE) return fail(reader, "it uses a name that is not defined");
    reader->next = reader->flex->definitions.items[index];
    Subpattern pattern = read_nested(reader);
    if (reader->problem || *reader->next) return fail(reader, "a \")\" is stray");
    reader->next = close + 1;
    return pattern;
}

static Subpattern read_atom(FlexPatternReader *reader) {
    const char *next = reader->next;
    if (take(reader, "\"")) return read_string(reader);
    if (take(reader, "(")) return read_group(reader);
    if (take(reader, "{")) return read_definition(reader);
    if (take(reader, ".")) return atom(reader->dot_matches_all ? "(.|\\n)" : ".");
    if (take(reader, "[")) return read_class(reader);
    if (*next == '/' || (*next == '$' && !next[1])) return fail(reader, "it has trailing context");
    if (is_one_of(*next, "*+?")) return fail(reader, "it repeats nothing");
    return read_character(reader);
}

/* The `2,5}` of `a{2,5}`. */
static Subpattern read_counts(FlexPatternReader *reader, Subpattern pattern) {
    int least = c_take_digits(&reader->next, 10, INT_MAX), most = least;
    if (take(reader, ","))
        most = is_c_digit(*reader->next) ? c_take_digits(&reader->next, 10, INT_MAX) : NONE;
    if (!take(reader, "}") || (most != NONE && most < least))
        return fail(reader, "a count is malformed");
    return repeat(reader->arena, pattern, least, most);
}

static Subpattern read_repeated(FlexPatternReader *reader) {
    Subpattern pattern = read_atom(reader);
    while (can_go_on(reader)) {
        if (take(reader, "*"))
            pattern = repeat(reader->arena, pattern, 0, NONE);
        else if (take(reader, "+"))
            pattern = repeat(reader->arena, pattern, 1, NONE);
        else if (take(reader, "?"))
            pattern = repeat(reader->arena, pattern, 0, 1);
        else if (is_c_digit(reader->next[1]) && take(reader, "{"))
            pattern = read_counts(reader, pattern);
        else
            break;
    }
    return pattern;
}

static Subpattern read_sequence(FlexPatternReader *reader) {
    Subpattern pattern = empty_pattern;
    while (can_go_on(reader) && !is_one_of(*reader->next, "|)"))
        pattern = concatenate(reader->arena, pattern, read_repeated(reader));
    return pattern;
}

static Subpattern read_alternatives(FlexPatternReader *reader) {
    Subpattern pattern = read_sequence(reader);
    while (take(reader, "|")) {
        Subpattern other = read_sequence(reader);
        PatternText nonempty = either(reader->arena, pattern.nonempty, other.nonempty);
        bool can_be_empty = pattern.can_be_empty || other.can_be_empty;
        pattern =
            (Subpattern){.whole = can_be_empty ? repeated(reader->arena, nonempty, 0, 1) : nonempty,
                         .nonempty = nonempty,
                         .can_be_empty = can_be_empty};
    }
    return pattern;
}

const char *translate_flex_pattern(Arena *scratch, const Flex *flex, const char *text,
                                   PlainRule *rule) {
    if (*text == '^') return "it matches only at the start of a line";
    FlexPatternReader reader = {.arena = scratch, .flex = flex, .next = text};
    Subpattern pattern = read_alternatives(&reader);
    if (*reader.next) fail(&reader, "a \")\" is stray");
    if (!pattern.nonempty.text) fail(&reader, "it matches only the empty text");
    rule->pattern = pattern.nonempty.text;
    rule->literal = pattern.literal;
    rule->names_bytes = reader.names_bytes;
    return reader.problem;
}
