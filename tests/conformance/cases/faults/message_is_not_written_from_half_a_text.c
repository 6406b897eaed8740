// A message needs more bytes than the error does. If they cannot be had, it tells no untruth.
//: whole "" -> "status 7; each failed allocation is told"
#include "case.h"

SYMBOL typedef ordo_unit S;
PARSER(it, S);

REDUCE S pair(LIT("("), LIT(")"));

static ptrdiff_t read_then_fail(void *user, char *buffer, size_t capacity) {
    const char **text = user;
    (void)capacity;
    if (!**text) return -1;
    *buffer = *(*text)++;
    return 1;
}

static void *resize_until(void *user, void *block, size_t old_size, size_t new_size) {
    (void)old_size;
    if (!new_size) return free(block), NULL;
    return --*(int *)user ? realloc(block, new_size) : NULL;
}

int main(void) {
    ordo_error error;
    const char *text = "(\xE2\x82"; /* two thirds of a euro sign */
    printf("status %d; ", it_parse(ordo_reader(read_then_fail, &text), NULL, &error));

    for (int failing = 1; failing < 20; failing++) {
        int left = failing;
        text = "(a_rather_long_word \n";
        ordo_input input = ordo_reader(read_then_fail, &text);
        input.buffer_size = 2;
        input.allocator = (ordo_allocator){resize_until, &left};
        if (it_parse(input, NULL, &error) != ORDO_NO_MEMORY && !strstr(error.message, "long_word"))
            return printf("%s", error.message), 0;
    }
    printf("each failed allocation is told");
}
