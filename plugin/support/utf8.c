#include "support/utf8.h"

#include <string.h>

#include <assert.h>
#include <utf8proc.h>

Character character_at(Bytes text, size_t at) {
    assert(at < text.length);
    utf8proc_int32_t code;
    utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text.data + at,
                                               (utf8proc_ssize_t)(text.length - at), &code);
    if (length <= 0) return (Character){NOT_UTF8, {text.data + at, 1}};
    return (Character){code, {text.data + at, (size_t)length}};
}

size_t character_start(Bytes text, size_t at) {
    if (at >= text.length) return text.length;
    for (int step = 1; step < LONGEST_CHARACTER && at && is_continuation_byte(text.data[at]);
         step++)
        at--;
    return at;
}

bool is_utf8(Bytes text) {
    for (size_t at = 0; at < text.length;) {
        Character character = character_at(text, at);
        if (character.code == NOT_UTF8) return false;
        at += character.bytes.length;
    }
    return true;
}

void text_add_character(Text *text, int code) {
    assert(utf8proc_codepoint_valid(code));
    utf8proc_uint8_t bytes[LONGEST_CHARACTER];
    size_t length = (size_t)utf8proc_encode_char(code, bytes);
    text_add_bytes(text, (Bytes){(const char *)bytes, length});
}

int display_width(Bytes text) {
    int width = 0;
    for (size_t at = 0; at < text.length;) {
        Character character = character_at(text, at);
        width += character.code == NOT_UTF8 ? 1 : utf8proc_charwidth(character.code);
        at += character.bytes.length;
    }
    return width;
}

Bytes without_byte_order_mark(Bytes text) {
    static const char mark[] = "\xEF\xBB\xBF";
    size_t skipped = bytes_have_at(text, 0, mark) ? sizeof mark - 1 : 0;
    return (Bytes){text.data + skipped, text.length - skipped};
}

bool has_utf16_mark(Bytes text) {
    return bytes_have_at(text, 0, "\xFF\xFE") || bytes_have_at(text, 0, "\xFE\xFF");
}

const char *shortened_name(Arena *arena, const char *name) {
    enum { LONGEST_NAME = 200 }; /* in bytes */
    Bytes bytes = {name, strnlen(name, LONGEST_NAME + 1)};
    if (bytes.length <= LONGEST_NAME) return name;
    return arena_format(arena, "%.*s...", (int)character_start(bytes, LONGEST_NAME), name);
}
