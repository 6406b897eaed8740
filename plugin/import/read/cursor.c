#include "import/read/cursor.h"

#include <assert.h>
#include <limits.h>
#include <string.h>

#include "support/c_lexer.h"
#include "support/utf8.h"

/* Without a mark, UTF-16 shows in the NUL that goes with each of the first ASCII characters. */
static bool is_utf16(Bytes bytes) {
    if (has_utf16_mark(bytes)) return true;
    if (bytes.length < 4) return false;
    const char *text = bytes.data;
    return (text[0] && !text[1] && text[2] && !text[3]) ||
           (!text[0] && text[1] && !text[2] && text[3]);
}

bool cursor_open(Arena *arena, SourceFile source, Cursor *cursor, Diagnostics *diagnostics) {
    Bytes bytes = source.contents;
    if (is_utf16(bytes))
        return report_error(diagnostics, (Location){.file = source.path},
                            "the file is in UTF-16; save it as UTF-8");
    bytes = without_byte_order_mark(bytes);
    char *text = ARENA_ARRAY(arena, char, bytes.length + 1);
    size_t length = 0;
    for (size_t at = 0; at < bytes.length; at++) {
        if (bytes.data[at] != '\r')
            text[length++] = bytes.data[at];
        else if (at + 1 == bytes.length || bytes.data[at + 1] != '\n')
            text[length++] = '\n';
    }
    *cursor = (Cursor){text, {.file = source.path, .line = 1, .column = 1}};
    if (strlen(text) == length) return true;
    cursor_move(cursor, text + strlen(text));
    return report_error(diagnostics, cursor->at, "a NUL byte: this is not a text file");
}

void cursor_move(Cursor *cursor, const char *to) {
    cursor->at = location_in((Code){cursor->next, cursor->at}, to);
    cursor->next = to;
}

bool cursor_sees(const Cursor *cursor, const char *prefix) {
    return starts_with(cursor->next, prefix);
}

bool cursor_take(Cursor *cursor, const char *prefix) {
    if (!cursor_sees(cursor, prefix)) return false;
    cursor_move(cursor, cursor->next + strlen(prefix));
    return true;
}

Code cursor_take_code(Arena *arena, Cursor *cursor, const char *end) {
    Code code = {arena_copy(arena, cursor->next, (size_t)(end - cursor->next)), cursor->at};
    cursor_move(cursor, end);
    return code;
}

Location location_in(Code code, const char *place) {
    assert(code.text && place >= code.text);
    Location at = code.at, within = location_at(at.file, code.text, place);
    int lines = within.line - 1;
    at.column = lines ? within.column : at.column + within.column - 1;
    at.line = at.line > INT_MAX - lines ? INT_MAX : at.line + lines;
    if (at.real_file) at.real_line += lines;
    return at;
}

bool cursor_take_line_directive(Arena *arena, Cursor *cursor) {
    if (cursor->at.column != 1 || !cursor_sees(cursor, "#line ")) return false;
    const char *digits = cursor->next + strlen("#line "), *rest = digits;
    int line = c_take_digits(&rest, 10, INT_MAX);
    size_t length = strcspn(rest, "\n");
    bool has_name = length >= 3 && starts_with(rest, " \"") && rest[length - 1] == '"';
    if (rest == digits || !rest[length] || (length && !has_name)) return false;
    cursor_move(cursor, rest + length + 1);
    Location *at = &cursor->at;
    if (!at->real_file) *at = (Location){at->file, at->line, at->column, at->file, at->line};
    at->line = line;
    if (has_name) at->file = arena_copy(arena, rest + 2, length - 3);
    return true;
}
