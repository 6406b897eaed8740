// Reading the rest of an error's line may fail for lack of memory, and the parse goes on. The
// tokens on the stack must still have their text.
//: whole "" -> "all intact"
#include "case.h"

SYMBOL typedef ordo_unit S, Rest;
PARSER(it, S);
SKIP(" +");

static int spoiled;

REDUCE Rest broken(RECOVER, LIT(";"));
REDUCE S line(MATCH("[a-z]+") a, MATCH("[a-z]+") b, Rest rest) {
    spoiled += !ordo_token_equals(a, "one") || !ordo_token_equals(b, "two");
    return rest;
}

static ptrdiff_t read_byte(void *user, char *buffer, size_t capacity) {
    const char **text = user;
    (void)capacity;
    return **text ? (*buffer = *(*text)++, 1) : 0;
}

static void *resize_until(void *user, void *block, size_t old_size, size_t new_size) {
    (void)old_size;
    if (!new_size) return free(block), NULL;
    return --*(int *)user ? realloc(block, new_size) : NULL;
}

int main(void) {
    for (int failing = 1; failing < 12; failing++) {
        int left = failing;
        const char *text = fmt("one two ?%500s;", "");
        ordo_error error;
        ordo_input input = ordo_reader(read_byte, &text);
        input.buffer_size = 32;
        input.allocator = (ordo_allocator){resize_until, &left};
        it_parse(input, NULL, &error);
    }
    printf(spoiled ? "spoiled" : "all intact");
}
