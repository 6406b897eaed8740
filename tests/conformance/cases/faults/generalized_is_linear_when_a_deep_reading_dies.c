// At each `*`, one reading closes every `-` and then dies, unless a `0` follows. The same holds while
// two readings are alive, after a `?`. Each allocation may fail.
//: "-" * 100 + "a" + "*1" * 3 + ";" -> "plain 100 3"
//: "-" * 100 + "a" + "*1" * 3 + "*0" -> "starred 100 3"
//: "?" + "-" * 100 + "a" + "*1" * 3 + "*0b" -> "second starred 100 3"
//: "?" + "-" * 100 + "a" + "*1" * 3 + "*2" -> "error 1:110 ", "expected \"1\" or \"0\""
//: "-" * 20000 + "a" + "*1" * 20000 + "*0" -> "starred 20000 20000"
//: "?" + "-" * 10000 + "a" + "*1" * 10000 + "*0b" -> "second starred 10000 10000"
#include "case.h"

SYMBOL typedef const char *S, *Statement;
SYMBOL typedef struct {
    size_t depth, stars;
} Expr;
SYMBOL typedef size_t Operand;
SYMBOL typedef ordo_unit A, B;
PARSER(it, S);
PARSING(generalized);

REDUCE Operand name(LIT("a")) { return 0; }
REDUCE Operand star(Operand before, LIT("*"), LIT("1")) { return before + 1; }
REDUCE Expr operand(Operand stars) { return (Expr){0, stars}; }
REDUCE Expr negate(LIT("-"), Expr inner) { return (Expr){inner.depth + 1, inner.stars}; }
REDUCE Statement plain(Expr e, LIT(";")) { return fmt("plain %zu %zu", e.depth, e.stars); }
REDUCE Statement starred(Expr e, LIT("*"), LIT("0")) {
    return fmt("starred %zu %zu", e.depth, e.stars);
}
REDUCE A as_a(LIT("?"));
REDUCE B as_b(LIT("?"));
REDUCE S alone(Statement statement);
REDUCE S first(A a, Statement s, LIT("a")) { return (void)a, fmt("first %s", s); }
REDUCE S second(B b, Statement s, LIT("b")) { return (void)b, fmt("second %s", s); }

static long allocations, failing;

static void *resize(void *user, void *block, size_t old_size, size_t new_size) {
    (void)user, (void)old_size;
    if (new_size && ++allocations == failing) return NULL;
    return new_size ? realloc(block, new_size) : (free(block), NULL);
}

static void fail_each_allocation(void) {
    char minuses[101] = "";
    ordo_input input = ordo_string(fmt("%sa*1*1*0", (char *)memset(minuses, '-', 100)));
    input.allocator.resize = resize;
    for (failing = 1;; failing++) {
        allocations = 0;
        ordo_status status = it_parse(input, NULL, NULL);
        if (status != (allocations < failing ? ORDO_OK : ORDO_NO_MEMORY)) abort();
        if (status == ORDO_OK) return;
    }
}

MAIN_WITH(it_parse(input, &result, &error), fail_each_allocation())
