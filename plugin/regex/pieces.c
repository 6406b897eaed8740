#include "regex/pieces.h"

#include <string.h>

#include "support/c_lexer.h"
#include "support/utf8.h"

/* The place after the next such byte, or the end. */
static size_t past(Bytes source, size_t at, char byte) {
    const char *found = memchr(source.data + at, byte, source.length - at);
    return found ? (size_t)(found - source.data) + 1 : source.length;
}

static size_t end_of_piece(Bytes source, size_t at, bool in_class) {
    size_t left = source.length - at;
    if (in_class && left > 2 && bytes_have_at(source, at, "[:")) {
        char next = source.data[at + 2];
        if (next == '^' || (is_c_letter(next) && next != '_')) return past(source, at, ']');
    }
    if (source.data[at] == '\\' && left > 1) {
        if (is_one_of(source.data[at + 1], "pPu")) return past(source, at, '}');
        if (source.data[at + 1] == 'x' && left >= strlen("\\xHH") &&
            is_digit_in_base(source.data[at + 2], 16) && is_digit_in_base(source.data[at + 3], 16))
            return at + strlen("\\xHH");
        at++;
    }
    return at + character_at(source, at).bytes.length;
}

const Piece *cut_pattern(Arena *arena, Bytes source) {
    VECTOR(Piece) pieces = {0};
    PUSH(arena, pieces, (Piece){PIECE_EDGE, {source.data, 0}});
    for (size_t at = 0, end; at < source.length; at = end) {
        PieceKind before = LAST(pieces).kind;
        bool in_class = before == PIECE_OPENER || before == PIECE_MEMBER;
        PieceKind kind = in_class ? PIECE_MEMBER : PIECE_OUTSIDE;
        end = end_of_piece(source, at, in_class);
        if (!in_class && source.data[at] == '[') kind = PIECE_OPENER;
        if (kind == PIECE_OPENER && bytes_have_at(source, end, "^")) end++;
        if (before == PIECE_MEMBER && source.data[at] == ']') kind = PIECE_CLOSER;
        PUSH(arena, pieces, (Piece){kind, {source.data + at, end - at}});
    }
    PUSH(arena, pieces, (Piece){PIECE_EDGE, {source.data + source.length, 0}});
    return pieces.items + 1;
}

int hex_escape_value(const Piece *piece) {
    if (!is_escape(piece, "x") || piece->text.length != strlen("\\xHH")) return NONE;
    const char *digits = piece->text.data + strlen("\\x");
    return c_take_digits(&digits, 16, 2);
}
