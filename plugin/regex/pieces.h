/* A pattern as it is spelled, for the notes that judge its spelling. Private to this folder. Any
 * text can be cut, but the pieces make sense only if it is a valid pattern. */
#ifndef REGEX_PIECES_H
#define REGEX_PIECES_H

#include "support/text.h"

typedef enum {
    PIECE_EDGE,    /* stands before the first piece and after the last, and has no text */
    PIECE_OUTSIDE, /* of any class */
    PIECE_OPENER,  /* `[` or `[^` */
    PIECE_MEMBER,  /* also the dash of a range */
    PIECE_CLOSER
} PieceKind;

/* A character, an escape or a named class. `[^\da-f]+` is `[^`, `\d`, `a`, `-`, `f`, `]` and `+`. A
 * character in UTF-8 is one piece, even in a pattern of bytes. */
typedef struct {
    PieceKind kind;
    Bytes text;
} Piece;

/* The first piece, of an array with an edge on each side. */
const Piece *cut_pattern(Arena *arena, Bytes source);

static inline bool is_piece(const Piece *piece, const char *text) {
    return bytes_equal(piece->text, bytes_of(text));
}
/* Whether it is one of those ASCII characters, without a backslash. */
static inline bool is_bare(const Piece *piece, const char *characters) {
    return piece->text.length == 1 && is_one_of(piece->text.data[0], characters);
}
/* Whether it is a backslash and one of those, perhaps with more: `\x41` is an escape of "x". */
static inline bool is_escape(const Piece *piece, const char *characters) {
    return piece->text.length > 1 && piece->text.data[0] == '\\' &&
           is_one_of(piece->text.data[1], characters);
}

/* The number of a `\xHH`, or NONE. */
int hex_escape_value(const Piece *piece);

#endif
