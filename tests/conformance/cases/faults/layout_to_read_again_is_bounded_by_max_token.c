// A stream holds the layout after a scanner's place only up to max_token, or 64 KiB. Past that it
// does not guess. Where no action can come before the token, it holds none.
//: whole "" -> "0 0 5 0; held little"
#include "case.h"

static size_t bang(const char *text, size_t length, bool at_end) {
    return !length && !at_end ? ORDO_MORE : length && text[0] == '!' ? 1
                                                                     : ORDO_NO_MATCH;
}

SYMBOL typedef ordo_unit S, Head;
SCANNED(bang) typedef ordo_token Bang;
PARSER(it, S);
SKIP(" +");

REDUCE Head plain(LIT("a")) { return (Head){0}; }
REDUCE Head loud(LIT("a"), Bang mark);
REDUCE S after_action(Head head, LIT(";"));
REDUCE S after_shift(LIT("b"), OPT(Bang) mark, LIT(";"));

static size_t largest;

static void *resize(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user, (void)old_size;
    if (new_size > largest) largest = new_size;
    return new_size ? realloc(block, new_size) : (free(block), NULL);
}

/* The status, which is the same for all sizes of piece. */
static int parse(char first, int blanks, size_t max_token) {
    const char *text = fmt("%c%*s;", first, blanks, "");
    int status = -1;
    for (size_t piece = 7; piece < 1000000; piece *= 10) {
        ordo_session *session;
        ordo_input input = ordo_push(&session);
        input.max_token = max_token;
        input.allocator.resize = resize;
        it_parse(input, NULL, NULL);
        for (size_t at = 0, length = strlen(text); at < length; at += piece)
            ordo_feed(session, text + at, length - at < piece ? length - at : piece);
        int got = (int)ordo_finish(session);
        if (status >= 0 && got != status) abort();
        status = got;
    }
    return status;
}

int main(void) {
    printf("%d ", parse('a', 65536, 100));
    printf("%d ", parse('b', 1000000, 0));
    printf("%d ", parse('a', 1000000, 100));
    bool held_little = largest < 200000;
    printf("%d; held %s", parse('a', 1000000, 0), held_little ? "little" : "much");
    return 0;
}
