/* Uses token text after the action that received it has returned, in the way that the input says.
 *     dead_text KIND TEXT...
 * KIND is memory, pulled, sliding, pushed, counted or fixed; with a capital, each text is kept.
 * With BARE no function takes an ordo_action, so the code back end holds tokens in registers. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include <ordo/grammar.h>

SYMBOL typedef ordo_unit Lines, Line;
SYMBOL typedef ordo_token Text, Alias;
SYMBOL typedef struct {
    int tag;
    ordo_token text;
} Box;
TOKEN("[a-z]+") typedef ordo_token Name;
PARSER(lines, Lines);
SKIP(" +");

static bool keeps;
static ordo_token last;

#ifdef BARE
#define ACTION
#define HOLD(...) (__VA_ARGS__)
#else
#define ACTION ordo_action *action,
#define HOLD(...) (keeps ? ordo_token_keep(action, __VA_ARGS__) : (__VA_ARGS__))
#endif

static Line show(ordo_token text) {
    for (size_t i = 0; i < text.length; i++) putchar(text.text[i]);
    return putchar('\n'), (Line){0};
}

REDUCE Alias alias(Name name);
REDUCE Alias enclosed(LIT("("), Alias inner, LIT(")"));
REDUCE Alias own(LIT("@")) { return (ordo_token){"own", 3}; }

REDUCE Text string(ACTION MATCH("'[^']*'") quoted) {
    return HOLD((ordo_token){quoted.text + 1, quoted.length - 2});
}
REDUCE Text digit(ACTION MATCH("[0-9]") one) { return HOLD(one); }
REDUCE Text first(ACTION LIT("<"), Alias a, Alias b, LIT(">")) { return show(b), HOLD(a); }
REDUCE Text element(ACTION LIT("["), SOME(Alias, all), LIT("]")) {
    return HOLD(all[all_count / 2]);
}
REDUCE Text option(ACTION LIT("{"), OPT(Name) name, LIT("}")) {
    return HOLD(name ? *name : (ordo_token){"none", 4});
}
#ifndef BARE
REDUCE Text built(ordo_action *action, LIT("~")) {
    char letters[] = "built";
    return ordo_token_keep(action, (ordo_token){letters, 5});
}
#endif
REDUCE Box box(LIT("*"), Text text) { return (Box){1, text}; }

REDUCE Line note(MATCH("[A-Z]") letter) { return last = letter, (Line){0}; }
REDUCE Line recall(LIT("?")) { return show(last); }
REDUCE Line plain(Text text, LIT(";")) { return show(text); }
REDUCE Line boxed(Box box, LIT(";")) { return show(box.text); }
REDUCE Line number(LIT("#"), Text text) {
    return printf("%g\n", ordo_token_double(text)), (Line){0};
}
REDUCE Line length(LIT("="), Text text) { return printf("%zu\n", text.length), (Line){0}; }
REDUCE Line printed(LIT("%"), Text text) {
    return printf("%.*s\n", (int)text.length, text.text), (Line){0};
}
REDUCE Lines all(MANY(Line, each));

static ptrdiff_t read_rest(void *user, char *buffer, size_t capacity) {
    const char **rest = user;
    size_t count = strlen(*rest) < capacity ? strlen(*rest) : capacity;
    memcpy(buffer, *rest, count);
    *rest += count;
    return (ptrdiff_t)count;
}

static void *resize(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user, (void)old_size;
    return new_size ? realloc(block, new_size) : (free(block), NULL);
}

static ordo_status parse(const char *kind, const char *text) {
    static char memory[4096];
    ordo_session *session;
    if (!strcmp(kind, "memory")) return lines_parse(ordo_string(text), NULL, NULL);
    if (!strcmp(kind, "pushed")) {
        lines_parse(ordo_push(&session), NULL, NULL);
        ordo_feed(session, text, strlen(text));
        return ordo_finish(session);
    }
    ordo_input input = ordo_reader(read_rest, &text);
    if (!strcmp(kind, "sliding") || !strcmp(kind, "fixed")) input.buffer_size = 200;
    if (!strcmp(kind, "counted")) input.allocator.resize = resize;
    if (!strcmp(kind, "fixed")) input.allocator = ordo_fixed_allocator(memory, sizeof memory);
    return lines_parse(input, NULL, NULL);
}

int main(int argc, char **argv) {
    keeps = isupper((unsigned char)argv[1][0]);
    argv[1][0] = (char)tolower((unsigned char)argv[1][0]);
    for (int i = 2; i < argc; i++)
        if (parse(argv[1], argv[i]) != ORDO_OK) return 1;
    return 0;
}
