/* Leaves the n-th call of the grammar's functions by a jump, for every n, and aborts unless each
 * value is freed once. The grammar is small and has no spans, so the code back end leaves out all
 * the stores that it can. With NESTED it has instances, and with THROWS the jump is throws.cpp's.
 */
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <ordo/grammar.h>

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : (fprintf(stderr, "call %ld: %s\n", jumping_call, #condition), abort()))

void leave(void);
/* False if `work` was left. */
bool attempt(void (*work)(void));

#ifndef THROWS
static jmp_buf way_out;
void leave(void) { longjmp(way_out, 1); }
bool attempt(void (*work)(void)) {
    if (setjmp(way_out)) return false;
    return work(), true;
}
#endif

static long calls, jumping_call, live;
static bool keeps_jumping;

static void called(void) {
    if (++calls == jumping_call || (keeps_jumping && calls > jumping_call)) leave();
}

static char *make(void) { return called(), live++, malloc(1); }
static void take(char *value) { live--, free(value); }

static bool is_short(ordo_token word) { return called(), word.length < 3; }
static size_t bang(const char *text, size_t length, bool at_end) {
    called();
    return !length && !at_end ? ORDO_MORE : length && text[0] == '!' ? 1 : ORDO_NO_MATCH;
}

SYMBOL typedef char *Items;
SYMBOL typedef char *Item;
SYMBOL typedef void *Digit;
#ifdef NESTED
SYMBOL_IN(Items) typedef char *Member;
#else
SYMBOL typedef char *Member;
#endif
WHEN(is_short) TOKEN("[a-z]+") typedef ordo_token Short;
SCANNED(bang) typedef ordo_token Bang;
PARSER(items, Items);
SKIP(" +");

#define DROPS(S)                                                                                   \
    ON_DROP void drop_##S(S value) { take(value), called(); }
DROPS(Items)
DROPS(Item)
DROPS(Digit)
DROPS(Member)

#ifdef NESTED
/* No action receives it, so it is dropped after the whole input. */
ON_ENTER Items enter(void) { return make(); }
REDUCE Member member(OUTER(Items) around, Item item) { return (void)around, item; }
#else
REDUCE Member member(Item item);
#endif
REDUCE Items none(void) { return make(); }
REDUCE Items more(Items before, Member last, LIT(";")) { return take(before), take(last), make(); }
REDUCE Digit digit(MATCH("[0-9]") text) { return (void)text, make(); }
REDUCE Item pair(LIT("+"), Item first, Digit last) { return take(first), take(last), make(); }
REDUCE Item word(Short text, OPT(Bang) mark) { return (void)text, (void)mark, make(); }
REDUCE Item middle(LIT("("), Digit a, MANY(Digit, b), Item inner, Digit c, MANY(Digit, d),
                   LIT(")"));
REDUCE Item list(LIT("["), MANY_SEP(Item, all, ","), LIT("]")) {
    for (size_t i = 0; i < all_count; i++) take(all[i]);
    return make();
}

#define VALID "a; + + b! 1 2; (1 2 3 [a, (4 b 5), [], + c 6] 7 8 9); [a, b, [c, d]]; "
static const char *const texts[] = {VALID VALID VALID, VALID "[a, + (1 2 [b, c, long"};

static const char *text;
static size_t piece;
static ordo_session *session;
static ordo_status status;
static Items result;

static void on_error(void *user, const ordo_error *error) { (void)user, (void)error, called(); }

static void push(void) {
    ordo_input input = ordo_push(&session);
    input.on_error = on_error;
    items_parse(input, &result, NULL);
    for (size_t at = 0, length = strlen(text); at < length; at += piece)
        ordo_feed(session, text + at, length - at < piece ? length - at : piece);
    status = ordo_finish(session);
}

static void abandon(void) { ordo_abandon(session); }

static void go_on(void) {
    REQUIRE(ordo_feed(session, "a;", 2) != ORDO_OK);
    status = ordo_finish(session);
    REQUIRE(status == ORDO_ACTION_FAILED || status == ORDO_SYNTAX_ERROR);
}

/* Gives the number of calls in a whole parse. */
static long jump_out_of_each_call(void (*end)(void)) {
    for (jumping_call = 1;; jumping_call++) {
        calls = 0;
        result = NULL;
        bool has_ended = attempt(push);
        REQUIRE(!result == (!has_ended || status != ORDO_OK));
        if (result) take(result);
        while (!has_ended && !attempt(end)) continue;
        REQUIRE(live == 0);
        if (has_ended) return calls;
    }
}

int main(void) {
    long count = 0;
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        text = texts[i];
        for (piece = 1; piece < 1000; piece *= 17) {
            keeps_jumping = false;
            count += jump_out_of_each_call(abandon) + jump_out_of_each_call(go_on);
            keeps_jumping = true;
            count += jump_out_of_each_call(abandon);
        }
    }
    return printf("%ld\n", count) < 0;
}
