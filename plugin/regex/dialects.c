/* Note [Other dialects]
 * Most syntax that Ordo lacks is an error. The rest is valid and means something else: in Java
 * `[a-z&&b]` is the letter b, and here it is any letter or an ampersand. Each check below knows one
 * such construct. It speaks only where the other meaning is the likelier, so `\<word\>` gets a note
 * and `\<=` gets none. */
#include "regex/charset.h"
#include "regex/misreadings.h"
#include "regex/pieces.h"
#include "support/c_lexer.h"
#include "support/utf8.h"

/* What is known of the whole pattern, and of the part before the piece in hand. */
typedef struct {
    Arena *arena;
    bool matches_bytes;
    bool is_binary;      /* it has bytes that nobody types as `\b` or `\1` by mistake */
    bool names_controls; /* it has a tab, a line end or a form feed */
    int groups;          /* that have been closed */
    int open_brackets;   /* the `\[` that no bracket has closed */
    const Piece *nested; /* a `[` that may have been meant to open a class inside a class */
} Spelling;

static Misreading found(const Piece *first, const Piece *last, const char *message,
                        const char *to_keep, const char *to_change) {
    size_t length = (size_t)(last->text.data - first->text.data) + last->text.length;
    return (Misreading){message, {first->text.data, length}, to_keep, to_change};
}

static bool is_letter_piece(const Piece *piece) {
    return piece->text.length == 1 && is_c_letter(piece->text.data[0]);
}

static const char DIGITS[] = "0123456789";

static bool is_word_piece(const Piece *piece) {
    return is_letter_piece(piece) || is_bare(piece, DIGITS) || is_escape(piece, "wdp");
}

/* Inside a class */

/* Java has `&&`, JavaScript `--` too, Rust `~~` too, and Unicode's standard for patterns `||`. */
static Misreading set_operation(const Piece *at) {
    if (!is_bare(at, "&~|-") || !bytes_equal(at->text, at[1].text)) return (Misreading){0};
    if (is_piece(at, "&"))
        return found(at, at + 1, "&& in a class is an ampersand, not an intersection",
                     "for an ampersand, write one",
                     "for an intersection, list its members, or refuse both complements, as in "
                     "[^\\P{L}\\P{Lu}]");
    if (is_piece(at, "|"))
        return found(at, at + 1, "|| in a class is a bar, not a union", "for a bar, write one",
                     "for a union, write the members side by side, as in [a-z\\d]");
    if (is_piece(at, "~"))
        return found(at, at + 1, "~~ in a class is a tilde, not a symmetric difference",
                     "for a tilde, write one",
                     "for a symmetric difference, list its members, as in [ad] for [a-c~~b-d]");
    /* In `[--/]` and `[+--]`, a difference would lack an operand. */
    if (at[-1].kind == PIECE_OPENER || at[2].kind == PIECE_CLOSER) return (Misreading){0};
    return found(at, at + 1, "-- in a class makes a range with a dash at one end, not a difference",
                 "for the range, write that end as \\-",
                 "for a difference, list its members, or refuse the rest, as in [^\\W\\d] for \\w "
                 "without \\d");
}

/* `[^:alpha:]`, `[_:alpha:]`. */
static Misreading bare_class_name(const Piece *at) {
    if (!is_piece(at, ":")) return (Misreading){0};
    const Piece *name = is_piece(at + 1, "^") ? at + 2 : at + 1, *end = name;
    while (is_letter_piece(end)) end++;
    if (end - name < 2 || !is_piece(end, ":")) return (Misreading){0};
    return found(at, end, "this is a colon and some letters, not a named class",
                 "for those characters, write the colon once",
                 "a named class has brackets of its own, as in [^[:alpha:]_]");
}

/* JavaScript's `[^]` is any character, and POSIX's `[\]` is a backslash. Here neither bracket
 * closes the class, which runs on to the end of the next one: `[^\]|[a-z]` is one class. */
static Misreading class_that_runs_on(const Piece *at) {
    bool is_first = is_piece(at - 1, "[^") && is_piece(at, "]");
    if ((!is_first && !is_piece(at, "\\]")) || !is_bare(at + 1, "*+?|)")) return (Misreading){0};
    const Piece *next = at + 1;
    while (next->kind == PIECE_MEMBER && !is_piece(next, "[") && !is_piece(next, "\\]")) next++;
    if (!is_piece(next, "[") || next[1].kind != PIECE_MEMBER) return (Misreading){0};
    return found(at, next, "this ] does not close the class, so the next [ opens none",
                 "for one class, write its brackets as \\] and \\[",
                 is_first ? "for any character, write (.|\\n)"
                          : "for a backslash at the end of a class, write two, as in [^\\\\]");
}

/* The `[` of a class that lists no `]`, unless it is the last member. NULL if there is none. */
static const Piece *inner_opener(const Piece *opener) {
    const Piece *inner = NULL;
    for (const Piece *at = opener + 1; at->kind == PIECE_MEMBER; at++) {
        if (is_piece(at, "]") || is_piece(at, "\\]")) return NULL;
        if (!inner && is_piece(at, "[") && at[1].kind == PIECE_MEMBER) inner = at;
    }
    return inner;
}

/* Outside any class */

/* `[a[bc]]` ends with a `]` that is left over. That of `\[[^[a]*]` has a partner. */
static Misreading nested_class(const Spelling *spelling, const Piece *at) {
    const Piece *inner = spelling->nested;
    if (!inner || !is_piece(at, "]") || (spelling->open_brackets && at[-1].kind != PIECE_CLOSER))
        return (Misreading){0};
    static const char to_keep[] = "for the brackets themselves, write \\[ and \\]";
    if (is_bare(inner + 1, ".=:") && bytes_equal(inner[1].text, at[-2].text))
        return found(inner, at,
                     "a class has no [.a.], [=a=] or [:<:], so the first ] closes it and the "
                     "second stands for itself",
                     to_keep, "list the characters, as in [aàá]; WORD makes whole words");
    return found(inner, at,
                 "classes do not nest, so the first ] closes the class and the last stands for "
                 "itself",
                 to_keep, "for one class, list its members, as in [a-z0-9] for [[a-z][0-9]]");
}

/* Rust and GNU's tools have these. */
static Misreading word_boundary(const Piece *at) {
    bool begins = is_piece(at, "\\<") && (is_word_piece(at + 1) || is_bare(at + 1, "[(."));
    bool ends = is_piece(at, "\\>") && (is_word_piece(at - 1) || is_bare(at - 1, "]).*+?}"));
    if (!begins && !ends) return (Misreading){0};
    return found(at, at,
                 begins ? "\\< is the character <, not the start of a word"
                        : "\\> is the character >, not the end of a word",
                 "for the character, leave out the backslash",
                 "for whole words, leave it out and declare a WORD");
}

/* GNU's tools have these. Alone, each is likelier to be a quote with a needless backslash. */
static Misreading text_anchors(const Piece *at) {
    if (at[-1].kind != PIECE_EDGE || !is_piece(at, "\\`")) return (Misreading){0};
    const Piece *last = at;
    while (last[1].kind != PIECE_EDGE) last++;
    if (!is_piece(last, "\\'")) return (Misreading){0};
    return found(at, last, "\\` and \\' are quotes, not the ends of the text",
                 "for the quotes, leave out the backslashes",
                 "a token is matched where it stands, so leave the anchors out");
}

/* The `a\{2,3\}` and `a\|b` of grep and sed. */
static Misreading basic_operator(const Piece *at) {
    if (is_piece(at, "\\|") && is_word_piece(at - 1) && is_word_piece(at + 1))
        return found(at, at, "\\| is a bar, not a choice as in grep and sed",
                     "for a bar, write [|]", "for a choice, leave out the backslash");
    if (!is_piece(at, "\\{") || at[-1].kind == PIECE_EDGE || is_bare(at - 1, "(|") ||
        !is_bare(at + 1, DIGITS))
        return (Misreading){0};
    const Piece *end = at + 1;
    while (is_bare(end, DIGITS) || is_piece(end, ",")) end++;
    if (!is_piece(end, "\\}")) return (Misreading){0};
    return found(at, end, "this is a number in braces, not a count as in grep and sed",
                 "for the braces, write the first as [{]",
                 "for a count, leave out the backslashes");
}

/* In a C string, "\b" is a backspace and "\1" has the number 1. */
static Misreading escape_taken_by_c(const Spelling *spelling, const Piece *at) {
    if (spelling->is_binary || at->text.length != 1) return (Misreading){0};
    int byte = (unsigned char)at->text.data[0];
    if (byte == '\b' && (at[-1].kind != PIECE_EDGE || at[1].kind != PIECE_EDGE))
        return found(at, at, "C has made \\b a backspace, so it is not the edge of a word",
                     "for a backspace, write \\x08, with two backslashes in C",
                     "for whole words, leave it out and declare a WORD");
    if (byte < 1 || byte >= '\a' || byte > spelling->groups) return (Misreading){0};
    return found(at, at,
                 arena_format(spelling->arena,
                              "C has made \\%d a control character, so it is not a back-reference",
                              byte),
                 arena_format(spelling->arena,
                              "for that character, write \\x%02X, with two backslashes in C", byte),
                 "to match the same text again, use a SCANNED token");
}

/* Escapes of characters */

/* Beside `\f` or `\n`, it is plainly one of C's control characters. */
static Misreading vertical_space(const Spelling *spelling, const Piece *at) {
    if (!is_piece(at, "\\v") || spelling->names_controls) return (Misreading){0};
    return found(at, at, "\\v is the vertical tab, not any line end as in PCRE and Java",
                 "for the vertical tab, write \\x0B", "for line ends, list them, as in [\\n\\r]");
}

/* Flex's `[\x80-\xff]` is any byte of a character beyond ASCII. */
static Misreading range_of_bytes(const Spelling *spelling, const Piece *at) {
    int first = hex_escape_value(at);
    if (spelling->matches_bytes || first == NONE || !is_piece(at + 1, "-")) return (Misreading){0};
    enum { FIRST_TAIL = 0x80, LAST_TAIL = 0xBF };
    int last = hex_escape_value(at + 2);
    if (last == LAST_BYTE ? first > FIRST_TAIL : first != FIRST_TAIL || last != LAST_TAIL)
        return (Misreading){0};
    return found(at, at + 2,
                 arena_format(spelling->arena,
                              "this is a range of characters that ends at U+%04X, not of bytes",
                              last),
                 arena_format(spelling->arena, "for those characters, end it with \\u{%X}", last),
                 "for all beyond ASCII, write [^\\x00-\\x7F]; for bytes, declare PARSING(bytes)");
}

/* Flex's `\xC3\xA9` is the UTF-8 of one character. */
static Misreading encoded_character(const Spelling *spelling, const Piece *at) {
    if (spelling->matches_bytes) return (Misreading){0};
    char bytes[LONGEST_CHARACTER];
    size_t count = 0;
    for (; count < sizeof bytes && hex_escape_value(at + count) > LAST_ASCII; count++)
        bytes[count] = (char)hex_escape_value(at + count);
    if (!count) return (Misreading){0};
    Character character = character_at((Bytes){bytes, count}, 0);
    if (character.code == NOT_UTF8) return (Misreading){0};
    Arena *arena = spelling->arena;
    return found(at, at + character.bytes.length - 1,
                 arena_format(arena, "these are %zu characters, not the bytes of U+%04X",
                              character.bytes.length, character.code),
                 arena_format(arena, "for those characters, write the first as \\u{%X}",
                              hex_escape_value(at)),
                 arena_format(arena, "for the one character, write \\u{%X}", character.code));
}

/* Flex's quotes */

/* Whether what stands between two quotes looks like text to be taken as it is, as in `"//"`, and
 * not like the pattern of a string, as in `"[a-z]*"`. */
static bool is_quoted_text(const Piece *open, const Piece *close) {
    bool has_word = false, has_bar = false, has_group = false;
    for (const Piece *at = open + 1; at < close; at++) {
        bool is_repeated = is_bare(at + 1, "*+?{");
        if (at->kind != PIECE_OUTSIDE || is_escape(at, "dswpDSWP")) return false;
        if (is_repeated && (is_word_piece(at) || is_bare(at, ". "))) return false;
        if (has_group && is_piece(at, ")")) return false;
        has_group |= is_piece(at, "(");
        has_word |= is_word_piece(at);
        has_bar |= is_piece(at, "|");
    }
    bool is_whole = open[-1].kind == PIECE_EDGE && close[1].kind == PIECE_EDGE;
    return close > open + 1 && !(has_word && has_bar) && !(is_whole && is_piece(open + 1, "."));
}

/* All the quotes must pair up around such text. */
static Misreading flex_quotes(const Piece *first) {
    const Piece *open = NULL;
    Misreading misreading = {0};
    for (const Piece *at = first; at->kind != PIECE_EDGE; at++) {
        if (!is_piece(at, "\"")) continue;
        if (at->kind != PIECE_OUTSIDE || (open && !is_quoted_text(open, at)))
            return (Misreading){0};
        if (open && !misreading.message)
            misreading =
                found(open, at, "these quotes match quotes, and do not quote the text as in flex",
                      "for quotes in the input, write each as [\"]",
                      "for the text alone, leave them out and put a backslash before each "
                      "operator, as in /\\* for \"/*\"");
        open = open ? NULL : at;
    }
    return open ? (Misreading){0} : misreading;
}

/* All the checks */

static Misreading check_member(const Spelling *spelling, const Piece *at) {
    Misreading first = set_operation(at);
    if (!first.message) first = bare_class_name(at);
    if (!first.message) first = class_that_runs_on(at);
    if (!first.message) first = range_of_bytes(spelling, at);
    return first.message ? first : vertical_space(spelling, at);
}

static Misreading check_outside(const Spelling *spelling, const Piece *at) {
    Misreading first = nested_class(spelling, at);
    if (!first.message) first = word_boundary(at);
    if (!first.message) first = text_anchors(at);
    if (!first.message) first = basic_operator(at);
    if (!first.message) first = escape_taken_by_c(spelling, at);
    if (!first.message) first = encoded_character(spelling, at);
    return first.message ? first : vertical_space(spelling, at);
}

static void survey(Spelling *spelling, const Piece *first) {
    bool has_group = false;
    for (const Piece *at = first; at->kind != PIECE_EDGE; at++) {
        int code = character_at(at->text, 0).code;
        spelling->is_binary |=
            code == NOT_UTF8 || code == 0 || (code > '\r' && code < ' ') || code == LAST_ASCII;
        spelling->is_binary |= code > 0 && code <= '\a' && !has_group;
        has_group |= is_piece(at, ")");
        spelling->names_controls |= is_escape(at, "tnrf") || is_bare(at, "\t\n\r\f");
    }
}

static void pass_piece(Spelling *spelling, const Piece *at) {
    if (at->kind == PIECE_OPENER && !spelling->nested) spelling->nested = inner_opener(at);
    if (at->kind != PIECE_OUTSIDE) return;
    spelling->groups += is_piece(at, ")");
    spelling->open_brackets += is_piece(at, "\\[");
    if (spelling->open_brackets && (is_piece(at, "]") || is_piece(at, "\\]")))
        spelling->open_brackets--;
}

Misreading find_other_dialect(Arena *arena, Bytes source, bool matches_bytes) {
    const Piece *first = cut_pattern(arena, source);
    Spelling spelling = {.arena = arena, .matches_bytes = matches_bytes};
    survey(&spelling, first);
    for (const Piece *at = first; at->kind != PIECE_EDGE; at++) {
        Misreading misreading = {0};
        if (at->kind == PIECE_MEMBER) misreading = check_member(&spelling, at);
        if (at->kind == PIECE_OUTSIDE) misreading = check_outside(&spelling, at);
        if (misreading.message) return misreading;
        pass_piece(&spelling, at);
    }
    return flex_quotes(first);
}
