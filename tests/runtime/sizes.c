/* Values of type ITEM in every place that the runtime keeps one. It parses each argument from
 * memory and pushed, and prints how many were made. It aborts at a bad address or a missed ON_DROP.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <ordo/grammar.h>

#ifndef ITEM
#define ITEM char
#endif

SYMBOL typedef ITEM Item;
SYMBOL typedef ITEM Group;
SYMBOL typedef ITEM Whole;
LAYOUT typedef ITEM Comment;
PARSER(sizes, Whole);

static long made, live;

static Item make(void) {
    static const Item zero;
    return made++, live++, zero;
}
static void check(const void *address) {
    if (!address || (uintptr_t)address % _Alignof(Item)) abort();
}
static Item merge(const Item *items, size_t count) {
    check(items);
    live -= (long)count;
    return make();
}

ON_DROP void drop_item(Item item) { (void)item, live--; }
ON_DROP void drop_group(Group group) { (void)group, live--; }
ON_DROP void drop_whole(Whole whole) { (void)whole, live--; }
ON_DROP void drop_comment(Comment comment) { (void)comment, live--; }

REDUCE Whole whole(MANY(Item, items)) { return merge(items, items_count); }
REDUCE Comment comment(LIT("#")) { return make(); }
REDUCE Item leaf(LIT("a")) { return make(); }
REDUCE Item broken(RECOVER, LIT(";")) { return make(); }
REDUCE Item optional(LIT("<"), OPT(Item) item, LIT(">")) { return item ? merge(item, 1) : make(); }
REDUCE Item two_lists(LIT("["), MANY_SEP(Item, left, ","), LIT("|"), MANY(Item, right), LIT("]")) {
    check(left);
    live -= (long)left_count;
    return merge(right, right_count);
}
/* A list of another type lies beneath the items. */
REDUCE Item after_tokens(LIT("'"), MANY(MATCH("x"), tokens), SOME(Item, items), LIT("/")) {
    for (size_t i = 0; i < tokens_count; i++)
        if (!ordo_token_equals(tokens[i], "x")) abort();
    return merge(items, items_count);
}
REDUCE Item ignored(LIT("!"), Group kept, MANY(Item, dropped), LIT("."));

#ifdef INHERITED
SYMBOL_IN(Group) typedef ordo_unit Member;
ON_ENTER Group enter(void) { return make(); }
REDUCE Member member(OUTER(Group) group, LIT("m")) { return check(group), (Member){0}; }
REDUCE Group group(SELF(Group) self, LIT("{"), MANY(Member, members), LIT("}")) {
    return merge(self, 1);
}
#else
REDUCE Group group(LIT("{"), LIT("m"), LIT("}")) { return make(); }
#endif

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        Whole result;
        ordo_status status = sizes_parse(ordo_string(argv[i]), &result, NULL);
        live -= status == ORDO_OK || status == ORDO_RECOVERED;
        ordo_session *session;
        sizes_parse(ordo_push(&session), NULL, NULL);
        for (const char *byte = argv[i]; *byte; byte++) ordo_feed(session, byte, 1);
        if (ordo_finish(session) != status || live) abort();
        printf("%d %ld\n", (int)status, made);
        made = 0;
    }
}
