/* For the random grammars of test_instances.py. Their functions note the instances that they get,
 * and the notes are then held to the finished tree. Each line of standard input is parsed. */
#include <stdlib.h>
#include <string.h>

#include <ordo/grammar.h>

enum { SYMBOLS = 4, MOST_CHILDREN = 4, MOST_INSTANCES = 4096, UNASKED = -1 };

/* Instances by their numbers, which begin at 1. NULL is 0. */
typedef struct {
    int self, outers[SYMBOLS];
} Seen;

typedef struct Node {
    int symbol;
    Seen seen;
    struct Node *children[MOST_CHILDREN]; /* NULL for a terminal */
} Node;

typedef struct {
    int instance;
    Node *node;
} Value;

static Node nodes[MOST_INSTANCES];
static Seen entered[MOST_INSTANCES], decided;
static int node_count, instance_count, checked;
static bool has_decided;
static char line[256];

static void require(bool holds, const char *what) {
    if (holds) return;
    printf("%s, for %s", what, line);
    exit(1);
}

static inline int number_of(const Value *instance) { return instance ? instance->instance : 0; }

static inline Value enter(Seen seen) {
    require(++instance_count < MOST_INSTANCES, "too many instances");
    entered[instance_count] = seen;
    return (Value){instance_count, NULL};
}

static inline bool decide(Seen seen) {
    require(seen.self != 0, "a DECIDE function gets NULL as SELF");
    decided = seen;
    return has_decided = rand() % 2;
}

static inline Value reduce(Node node) {
    require(node.seen.self != 0, "an action gets NULL as SELF");
    require(!has_decided || !memcmp(&decided, &node.seen, sizeof decided),
            "a DECIDE function and its action get different instances");
    require(++node_count < MOST_INSTANCES, "too many nodes");
    has_decided = false;
    nodes[node_count] = node;
    return (Value){0, &nodes[node_count]};
}

/* `nearest` has the instance of each symbol around the node. `before` has the nearest that begins
 * before it. */
static void check_node(const Node *node, Seen nearest, Seen before) {
    int own = node->symbol, self = node->seen.self;
    bool is_shared = nearest.outers[own] != before.outers[own];
    require(is_shared == (self == nearest.outers[own]) || self == UNASKED, "SELF is wrong");
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        int wanted = symbol == own ? before.outers[symbol] : nearest.outers[symbol];
        int got = node->seen.outers[symbol];
        require(got == UNASKED || got == wanted, "OUTER is wrong in an action");
        checked += got > 0;
        got = self == UNASKED || is_shared ? UNASKED : entered[self].outers[symbol];
        require(got == UNASKED || got == wanted, "OUTER is wrong in an ON_ENTER");
    }
    nearest.outers[own] = self;
    for (int i = 0; i < MOST_CHILDREN; i++)
        if (node->children[i]) check_node(node->children[i], nearest, i ? nearest : before);
}

/* Prints how many instances have been checked. */
static int check_lines(ordo_status (*parse)(ordo_input, Value *, ordo_error *)) {
    while (fgets(line, sizeof line, stdin)) {
        Value result;
        node_count = instance_count = 0;
        has_decided = false;
        ordo_status status = parse(ordo_bytes(line, strlen(line) - 1), &result, NULL);
        if (status == ORDO_OK || status == ORDO_RECOVERED)
            check_node(result.node, (Seen){0}, (Seen){0});
    }
    printf("%d\n", checked);
    return 0;
}
