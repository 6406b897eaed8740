/* In a pattern of bytes, `é` is two atoms. That does no harm in a sequence, but a class takes
 * either byte alone, a quantifier repeats only the last, and (?i) folds neither. */
#include "regex/charset.h"
#include "regex/misreadings.h"
#include "regex/pieces.h"
#include "support/escape.h"
#include "support/utf8.h"

static Character character_of(const Piece *piece) {
    bool is_escaped = piece->text.length > 1 && piece->text.data[0] == '\\';
    return character_at(piece->text, is_escaped);
}

static const char *as_escapes(Arena *arena, Bytes bytes) {
    Text text = {.arena = arena};
    for (size_t i = 0; i < bytes.length; i++)
        text_format(&text, "\\x%02X", (unsigned char)bytes.data[i]);
    return text_string(&text);
}

static CharSet characters_in(Arena *arena, const Piece *first) {
    CharSet set = {0};
    for (const Piece *at = first; at->kind != PIECE_EDGE; at++)
        charset_add(arena, &set, character_of(at).code, character_of(at).code);
    charset_tidy(&set);
    return set;
}

/* Sets all but `part` and `to_keep`. `written` has the pattern's characters if it ignores case. */
static Misreading judge(Arena *arena, const Piece *at, bool is_refused, CharSet written) {
    Character character = character_of(at);
    const char *shown = printable_text(arena, character.bytes);
    int other = other_case(character.code);
    Misreading misreading = {0};
    if (at->kind == PIECE_MEMBER) {
        misreading.message = arena_format(arena, "the class %s each byte of %s on its own",
                                          is_refused ? "refuses" : "takes", shown);
        misreading.to_change =
            is_refused || is_piece(at - 1, "-") || is_piece(at + 1, "-")
                ? "for characters, do without PARSING(bytes), or spell out their byte sequences"
                : arena_format(arena, "for the character, write a choice, as in ([a-z]|%s)", shown);
    } else if (is_bare(at + 1, "*+?{")) {
        misreading.message =
            arena_format(arena, "the quantifier applies only to the last byte of %s", shown);
        misreading.to_change = arena_format(arena, "for the character, write (%s)", shown);
    } else if (written.count && other != NONE && !charset_has(written, other)) {
        Text text = {.arena = arena};
        text_add_character(&text, other);
        misreading.message = arena_format(arena, "(?i) does not apply to the bytes of %s", shown);
        misreading.to_change =
            arena_format(arena, "for both cases, write (%s|%s)", shown, text_string(&text));
    }
    return misreading;
}

Misreading find_split_character(Arena *arena, Bytes source) {
    /* C makes "[\xC2-\xDF]" into bytes that are not UTF-8, and those plainly mean bytes. */
    if (!is_utf8(source)) return (Misreading){0};
    const Piece *first = cut_pattern(arena, source);
    CharSet written = bytes_have_at(source, 0, "(?i)") ? characters_in(arena, first) : (CharSet){0};
    bool is_refused = false;
    for (const Piece *at = first; at->kind != PIECE_EDGE; at++) {
        if (at->kind == PIECE_OPENER) is_refused = is_piece(at, "[^");
        Character character = character_of(at);
        if (character.code <= LAST_ASCII) continue;
        Misreading misreading = judge(arena, at, is_refused, written);
        if (!misreading.message) continue;
        misreading.part = at->text;
        misreading.to_keep =
            arena_format(arena, "for the bytes, write %s, with each backslash doubled in C",
                         as_escapes(arena, character.bytes));
        return misreading;
    }
    return (Misreading){0};
}
