// A filter's positions do not count a byte-order mark, also if an action runs before any is read.
//: "\ufeff x" -> "1:2"
#include "case.h"

static ordo_position seen;

SYMBOL typedef const char *S;
SYMBOL typedef ordo_unit Start, Item;
PARSER(it, S);
PARSING(generalized);
SKIP(" ");

REDUCE Start start(void);
REDUCE Item kept(LIT("x"));
REDUCE Item excluded(LIT("x"));
REDUCE S all(Start s, Item item) { return (void)s, (void)item, fmt("%zu:%zu", seen.line, seen.column); }

EXCLUDE bool is_excluded(const ordo_tree *tree) {
    seen = ordo_tree_position(tree);
    return strcmp(ordo_tree_production(tree), "excluded") == 0;
}

MAIN(it_parse)
