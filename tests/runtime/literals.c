/* A grammar of literals alone, whose fast path keeps no offsets. It parses its argument from memory
 * and pushed in pieces, and prints the status and the result of each. */
#include <string.h>

#include <ordo/grammar.h>

SYMBOL typedef int Sum, Term, Sign;
LAYOUT typedef ordo_unit Comment;
PARSER(literals, Sum);
SKIP(" +");

REDUCE Comment comment(LIT("<"), LIT(">"));
REDUCE Sum term(Term only);
REDUCE Sum add(Term first, LIT("+"), Sum rest) { return first + rest; }
REDUCE Sign positive(void) { return 1; }
REDUCE Sign negative(LIT("-")) { return -1; }
REDUCE Term one(Sign sign, LIT("n")) { return sign; }
REDUCE Term count(LIT("["), MANY(Term, terms), LIT("]")) { return (int)terms_count; }
REDUCE Term broken(RECOVER, LIT(";")) { return 100; }

int main(int argc, char **argv) {
    Sum whole = 0, pushed = 0;
    ordo_error error;
    const char *text = argv[argc - 1];
    ordo_status status = literals_parse(ordo_string(text), &whole, &error);
    printf("%d %d\n", (int)status, whole);

    ordo_session *session;
    ordo_input input = ordo_push(&session);
    input.buffer_size = 200;
    literals_parse(input, &pushed, &error);
    for (size_t left = strlen(text), piece; left; left -= piece, text += piece)
        ordo_feed(session, text, piece = left < 50 ? left : 50);
    status = ordo_finish(session);
    printf("%d %d\n", (int)status, pushed);
}
