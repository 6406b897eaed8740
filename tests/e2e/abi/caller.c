/* Calls the parsers that the macro PARSERS lists, with every kind of input. */
#include <string.h>

#include <ordo/ordo.h>

typedef ordo_status Parse(ordo_input, int *, ordo_error *);
Parse PARSERS;

void see_action(ordo_action *action, ordo_token word) {
    if (!ordo_token_equals(word, "bad")) return;
    ordo_fail(action, "from %d to %d", (int)ordo_begin_position(action).column,
              (int)ordo_end_position(action).column);
}

/* Excludes a+(b+c). */
bool see_tree(const ordo_tree *tree) {
    if (ordo_tree_child_count(tree) != 3) return false;
    const ordo_tree *right = ordo_tree_child(tree, 2);
    return !strcmp(ordo_tree_production(right), "pair") && ordo_tree_text(right).length == 3 &&
           ordo_tree_position(right).column == 3;
}

static void show(const char *kind, ordo_status status, const int *count, const ordo_error *error) {
    if (status == ORDO_OK)
        printf("%s: %d\n", kind, *count);
    else
        printf("%s: %s\n", kind, error->message);
}

static void call(Parse *parse, const char *text) {
    int count;
    ordo_error error;
    show("string", parse(ordo_string(text), &count, &error), &count, &error);

    FILE *file = tmpfile();
    fputs(text, file);
    rewind(file);
    show("file", parse(ordo_file(file), &count, &error), &count, &error);
    fclose(file);

    ordo_session *session;
    parse(ordo_push(&session), &count, &error);
    ordo_feed(session, text, 1);
    ordo_abandon(session);
    parse(ordo_push(&session), &count, &error);
    for (const char *at = text; *at; at++) ordo_feed(session, at, 1);
    show("push", ordo_finish(session), &count, &error);
}

int main(void) {
    Parse *const parsers[] = {PARSERS};
    for (size_t i = 0; i < sizeof parsers / sizeof *parsers; i++) {
        call(parsers[i], "a+b+c");
        call(parsers[i], "a + bad");
    }
    return 0;
}
