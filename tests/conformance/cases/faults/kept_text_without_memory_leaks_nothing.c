// If ordo_token_keep has no memory, the parse ends and the action's result is dropped; unless the
// action also fails, as its result is then ignored. Text that lies in input in memory takes none.
//: whole "" -> "kept in place; 80 failures"
#include "case.h"

static long live, copies, failing_copy;
static bool fails, is_keeping;

SYMBOL typedef ordo_token *Item, *Items;
PARSER(it, Items);

static ordo_token *box(ordo_action *action, ordo_token text) {
    is_keeping = true;
    text = ordo_token_keep(action, text);
    is_keeping = false;
    if (fails && !text.length) return ordo_fail(action, "no text"), NULL;
    ordo_token *value = malloc(sizeof *value);
    return live++, *value = text, value;
}

static void unbox(ordo_token *value) {
    if (value->length && !ordo_token_equals(*value, "ab")) abort();
    live--, free(value);
}

ON_DROP void drop_item(Item value) { unbox(value); }
ON_DROP void drop_items(Items value) { unbox(value); }

REDUCE Item word(ordo_action *action, MATCH("[a-z]+") letters, OPT_LIT("!") loud) {
    return (void)loud, box(action, letters);
}
REDUCE Item empty(ordo_action *action) { return box(action, (ordo_token){"ab", 2}); }
REDUCE Items items(ordo_action *action, LIT("["), SOME_SEP(Item, all, ","), LIT("]")) {
    ordo_token first = *all[0];
    for (size_t i = 0; i < all_count; i++) unbox(all[i]);
    return box(action, first);
}

static void *resize(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user, (void)old_size;
    if (is_keeping && ++copies == failing_copy) return NULL;
    return new_size ? realloc(block, new_size) : (free(block), NULL);
}

static ordo_status parse(const char *text, bool is_pushed) {
    ordo_session *session;
    ordo_input input = is_pushed ? ordo_push(&session) : ordo_string(text);
    input.allocator.resize = resize;
    copies = 0;
    ordo_status status = it_parse(input, NULL, NULL);
    if (is_pushed) ordo_feed(session, text, strlen(text)), status = ordo_finish(session);
    if (live) abort();
    return status;
}

#define TWELVE "ab,ab!,,ab,ab!,,ab,ab!,,ab,ab!,,"

int main(void) {
    printf("kept %s; ", parse("[ab,ab!]", false) == ORDO_OK && !copies ? "in place" : "elsewhere");
    int failures = 0;
    for (int round = 0; round < 2; round++) {
        fails = round;
        for (failing_copy = 1; parse("[" TWELVE TWELVE TWELVE ",,ab]", true) == ORDO_NO_MEMORY;)
            failing_copy++, failures++;
    }
    printf("%d failures", failures);
    return 0;
}
