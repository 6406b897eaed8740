/* A JSON reader without a tree and without recursion. */
#include "cli/compiler/json.h"

#include <string.h>

#include "support/c_lexer.h"
#include "support/utf8.h"

JsonReader json_reader(Arena *arena, Bytes text) {
    JsonReader json = {arena, text.data, text.data, text.data + text.length, NULL};
    if (has_utf16_mark(text)) json_fail(&json, "UTF-8, but the file is UTF-16");
    return json;
}

void json_fail(JsonReader *json, const char *expected) {
    if (!json->expected) json->expected = expected;
}

/* The next character that is not space; NUL after a fault. */
static char peek(JsonReader *json) {
    if (json->expected) return '\0';
    json->at += strspn(json->at, " \t\r\n");
    return *json->at;
}

static bool take(JsonReader *json, char wanted) {
    if (peek(json) != wanted) return false;
    json->at++;
    return true;
}

static bool require(JsonReader *json, char wanted) {
    if (take(json, wanted)) return true;
    json_fail(json, arena_format(json->arena, "'%c'", wanted));
    return false;
}

bool json_open(JsonReader *json, const char *brackets) {
    return require(json, brackets[0]) && !take(json, brackets[1]);
}

bool json_next(JsonReader *json, const char *brackets) {
    if (take(json, ',')) return !take(json, brackets[1]);
    require(json, brackets[1]);
    return false;
}

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATES = 0x400, UNIT_LENGTH = 6 };

/* The value of a \uXXXX, or NONE if there is none here. */
static int code_unit_at(const char *at) {
    if (!starts_with(at, "\\u")) return NONE;
    const char *end = at + 2;
    int unit = c_take_digits(&end, 16, 4);
    return end - at == UNIT_LENGTH ? unit : NONE;
}

static bool is_surrogate(int unit, int first) { return unit >= first && unit < first + SURROGATES; }

static void read_escape(JsonReader *json, Text *text) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = json->at[1] ? strchr(letters, json->at[1]) : NULL;
    if (letter) {
        text_add_char(text, meanings[letter - letters]);
        json->at += 2;
        return;
    }
    int unit = code_unit_at(json->at);
    if (unit == NONE) {
        json_fail(json, "the escape of a character");
        return;
    }
    json->at += UNIT_LENGTH;
    int next = code_unit_at(json->at);
    if (is_surrogate(unit, HIGH_SURROGATE) && is_surrogate(next, LOW_SURROGATE)) {
        json->at += UNIT_LENGTH;
        text_add_character(text,
                           0x10000 + (unit - HIGH_SURROGATE) * SURROGATES + next - LOW_SURROGATE);
    } else if (unit >= 0xDC80 && unit <= 0xDCFF) {
        text_add_char(text, (char)(unit - LOW_SURROGATE));
    } else {
        bool is_valid =
            unit && !is_surrogate(unit, HIGH_SURROGATE) && !is_surrogate(unit, LOW_SURROGATE);
        text_add_character(text, is_valid ? unit : 0xFFFD);
    }
}

const char *json_string(JsonReader *json) {
    Text text = {.arena = json->arena};
    require(json, '"');
    while (!json->expected && *json->at && !strchr("\"\n", *json->at)) {
        if (*json->at == '\\')
            read_escape(json, &text);
        else
            text_add_char(&text, *json->at++);
    }
    if (*json->at != '"') json_fail(json, "the end of the string");
    return take(json, '"') ? text_string(&text) : "";
}

const char *json_key(JsonReader *json) {
    const char *key = json_string(json);
    require(json, ':');
    return key;
}

void json_skip_value(JsonReader *json) {
    size_t depth = 0;
    do {
        char next = peek(json);
        if (!next || (!depth && strchr("]},:", next))) {
            json_fail(json, "a value");
            return;
        }
        depth += next == '[' || next == '{';
        depth -= next == ']' || next == '}';
        size_t word = strcspn(json->at, "[]{},:\"");
        if (next == '"')
            json_string(json);
        else
            json->at += word ? word : 1;
    } while (depth);
}

void json_finish(JsonReader *json) {
    if (peek(json) || json->at != json->end) json_fail(json, "the end of the file");
}
