/* Any text, as the arguments of FORBID and PREFER and as a string literal. Each declaration gives
 * an exclusion or one error, and a literal's value survives being spelled again. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "grammar/macro_call.h"
#include "grammar/tree_pattern.h"
#include "notation.h"
#include "support/escape.h"

long accepted_inputs;

static void read_as_patterns(Arena *arena, const char *text) {
    Grammar *grammar = grammar_from(arena, "n: E = n\n"
                                           "e: E =\n"
                                           "m: E = - E\n"
                                           "j: E = E any:E\n"
                                           "i: E = E O E\n"
                                           "s: E = E - E\n"
                                           "l: E = E many:sep:,:E opt:!\n"
                                           "o: O = -\n");
    Diagnostics diagnostics = {.arena = arena};
    MacroCall call = {arena, &diagnostics, "FORBID", {.file = "fuzz.c"}, .next = text};
    add_exclusion(call, grammar);
    call.macro = "PREFER";
    add_exclusion(call, grammar);
    if (grammar->exclusions.count > 1 || grammar->exclusions.count + diagnostics.error_count != 2)
        abort();
    accepted_inputs += grammar->exclusions.count;
}

static void read_as_string(Arena *arena, const char *text) {
    Bytes value, again;
    if (!take_string(&(MacroCall){.arena = arena, .next = text}, &value)) return;
    Text literal = {.arena = arena};
    text_add_c_string(&literal, value);
    if (!take_string(&(MacroCall){.arena = arena, .next = text_string(&literal)}, &again) ||
        !bytes_equal(value, again))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    char *text = calloc(size + 1, 1); /* not in the arena, so that a read past it is caught */
    if (!text) abort();
    if (size) memcpy(text, data, size);
    read_as_patterns(&arena, text);
    read_as_string(&arena, text);
    free(text);
    arena_free(&arena);
    return 0;
}
