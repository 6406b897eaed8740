/* A parser that hands its actions and trees to the file that calls it. */
#include <ordo/ordo.h>

void see_action(ordo_action *action, ordo_token word);
bool see_tree(const ordo_tree *tree);

ORDO_PARSING(generalized);
ORDO_SYMBOL typedef int Count;
ORDO_PARSER(words, Count);
ORDO_SKIP(" +");

ORDO_REDUCE Count word(ordo_action *action, ORDO_MATCH("[a-z]+") text) {
    see_action(action, text);
    return 1;
}
ORDO_REDUCE Count pair(Count left, ORDO_LIT("+"), Count right) { return left + right; }
ORDO_EXCLUDE bool is_unwanted(const ordo_tree *tree) { return see_tree(tree); }
