#include "support/directives.h"

#include <string.h>

#include "support/c_lexer.h"
#include "support/file.h"
#include "support/utf8.h"

/* From `at` on, an offset in the joined text lies `added` bytes further on in the source. */
typedef struct {
    size_t at, added;
} Shift;

/* A source with its trigraphs replaced and its spliced lines joined. Where trigraphs are off, none
 * that would change a directive is likely to compile. */
typedef struct {
    const char *text;
    VECTOR(Shift) shifts;
    int passed; /* the shifts before the last offset that was asked for */
} JoinedSource;

/* The character that a source has at `*at`, which moves past it. */
static char take_character(const char **at) {
    static const char marks[] = "=/'()!<>-", meanings[] = "#\\^[]|{}~";
    const char *first = *at;
    bool is_trigraph = first[0] == '?' && first[1] == '?' && is_one_of(first[2], marks);
    *at += is_trigraph ? 3 : 1;
    return is_trigraph ? meanings[strchr(marks, first[2]) - marks] : *first;
}

/* Moves past the line end after a backslash. Compilers allow blanks between the two. */
static bool take_line_end(const char **at) {
    const char *end = *at + strspn(*at, " \t\f\v");
    if (!is_one_of(*end, "\r\n")) return false;
    *at = end + (starts_with(end, "\r\n") ? 2 : 1);
    return true;
}

static JoinedSource join_lines(Arena *arena, const char *source) {
    char *text = arena_allocate(arena, strlen(source) + 1, 1);
    JoinedSource joined = {.text = text};
    PUSH(arena, joined.shifts, (Shift){0, 0});
    size_t length = 0;
    for (const char *at = source; *at;) {
        char next = take_character(&at);
        if (next != '\\' || !take_line_end(&at)) text[length++] = next;
        size_t added = (size_t)(at - source) - length;
        if (added != LAST(joined.shifts).added) PUSH(arena, joined.shifts, (Shift){length, added});
    }
    return joined;
}

/* The places must be asked for in their order. */
static size_t source_offset(JoinedSource *joined, const char *place) {
    size_t at = (size_t)(place - joined->text);
    while (joined->passed < joined->shifts.count && joined->shifts.items[joined->passed].at <= at)
        joined->passed++;
    return at + joined->shifts.items[joined->passed - 1].added;
}

/* Whether the token counts as space within one line. */
static bool is_blank(CToken token) {
    if (token.kind != C_SPACE) return token.kind == C_COMMENT;
    return token.begin + strspn(token.begin, " \t\f\v") == token.end;
}

/* The next word of the line, or a header with its quotes or brackets. It is empty if none comes. */
static CToken next_word(const char *at) {
    CToken word = c_token(at);
    while (is_blank(word)) word = c_token(word.end);
    const char *first = word.begin;
    if (*first == '<' || *first == '"') {
        const char *last = first + 1 + strcspn(first + 1, *first == '<' ? ">\r\n" : "\"\r\n");
        word.end = is_one_of(*last, ">\"") ? last + 1 : first;
    } else if (!is_c_letter(*first) && !is_c_digit(*first)) {
        word.end = first;
    }
    return word;
}

/* Where the line ends, past any comment that goes on over several. */
static const char *line_end(const char *at) {
    CToken token = c_token(at);
    while (token.kind != C_END && (token.kind != C_SPACE || is_blank(token)))
        token = c_token(token.end);
    return token.begin + strspn(token.begin, " \t\f\v");
}

/* `hash_end` is past the `#`. */
static Directive read_directive(Arena *arena, const char *hash_end, const char **end) {
    CToken name = next_word(hash_end);
    if (name.kind == C_CONSTANT) name.end = name.begin; /* a line marker */
    CToken operand = next_word(name.end);
    *end = line_end(operand.end);
    return (Directive){.name = name.kind == C_CONSTANT ? "line" : c_token_text(arena, name),
                       .operand = c_token_text(arena, operand),
                       .rest = arena_copy(arena, operand.end, (size_t)(*end - operand.end))};
}

Directives find_directives(Arena *arena, const char *source) {
    static const char once[] = "_Pragma(\"once\")";
    JoinedSource joined = join_lines(arena, source);
    Directives directives = {0};
    bool begins_line = true;
    for (CToken token = c_token(joined.text); token.kind != C_END; token = c_token(token.end)) {
        if (is_blank(token)) continue;
        Directive directive = {0};
        if (begins_line && (*token.begin == '#' || starts_with(token.begin, "%:"))) {
            directive = read_directive(arena, token.end + (*token.begin == '%'), &token.end);
        } else if (begins_line && starts_with(token.begin, once)) {
            directive = (Directive){.name = "pragma", .operand = "once", .rest = ""};
            token.end = token.begin + strlen(once);
        }
        if (directive.name) {
            directive.begin = source_offset(&joined, token.begin);
            directive.end = source_offset(&joined, token.end);
            PUSH(arena, directives, directive);
        }
        begins_line = token.kind == C_SPACE;
    }
    return directives;
}

const char *without_nuls(Arena *arena, Bytes text) {
    char *copy = arena_copy(arena, text.data, text.length);
    for (size_t i = 0; i < text.length; i++)
        if (!copy[i]) copy[i] = ' ';
    return copy;
}

const char *read_source(Arena *arena, const char *path) {
    Bytes contents;
    if (!read_file(arena, path, &contents)) return NULL;
    return without_nuls(arena, without_byte_order_mark(contents));
}

bool is_directive(const Directive *directive, const char *name) {
    return !strcmp(directive->name, name);
}

/* The tokens, without the space between them. */
static const char *squeezed(Arena *arena, const char *at) {
    Text text = {.arena = arena};
    for (CToken token = c_next_token(at); token.kind != C_END; token = c_next_token(token.end))
        text_add(&text, c_token_text(arena, token));
    return text_string(&text);
}

bool tests_absence(Arena *arena, const Directive *directive, const char *macro) {
    if (is_directive(directive, "ifndef")) return !strcmp(directive->operand, macro);
    if (!is_directive(directive, "if") || *directive->operand) return false;
    const char *condition = squeezed(arena, directive->rest);
    return !strcmp(condition, arena_format(arena, "!defined%s", macro)) ||
           !strcmp(condition, arena_format(arena, "!defined(%s)", macro));
}
