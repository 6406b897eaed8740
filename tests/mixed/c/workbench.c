/* mixed_workbench GRAMMAR.c FLAG...: does the work of `ordo parse` for check, on many texts in one
 * process.
 *
 * A request is two blocks: a text, and the digit of a PARSER. The answer is four: the status, the
 * errors as they are printed, the tree as JSON, and the text of --minimal. */
#define _POSIX_C_SOURCE 200809L
#include "extract/extract.h"
#include "passes/passes.h"
#include "protocol.h"
#include "workbench/unparse/unparse.h"

/* Unparsing parses a text many times. */
enum { LONGEST_UNPARSED = 100 };

typedef struct {
    FILE *stream;
    char *bytes;
    size_t length;
} Output;

static FILE *open_output(Output *output) {
    output->stream = open_memstream(&output->bytes, &output->length);
    if (!output->stream) abort();
    return output->stream;
}

static void close_output(Output *output, bool is_sent) {
    fclose(output->stream);
    if (is_sent) write_block(output->bytes, output->length);
    free(output->bytes);
}

static void answer(Interpreter *interpreter, Bytes text) {
    Arena arena = {0};
    Output errors, trace, tree;
    ParseRequest request = {text, "input", open_output(&errors), open_output(&trace), NULL};
    TreeNode *whole = NULL;
    ordo_status status = interpret(&arena, interpreter, request, &whole);
    open_output(&tree);
    if (whole) print_tree(tree.stream, interpreter->parser->lowered, whole, text, TREE_JSON);
    Bytes minimal = {0};
    if (status == ORDO_OK && text.length <= LONGEST_UNPARSED)
        minimal = unparse(&arena, interpreter, text, true, &(Budget){.left = UNPARSE_WORK}).text;

    write_block(&(char){(char)('0' + status)}, 1);
    close_output(&errors, true);
    close_output(&tree, true);
    close_output(&trace, false); /* it is made for its assertions */
    write_block(minimal.data, minimal.length);
    fflush(stdout);
    arena_free(&arena);
}

int main(int argc, char **argv) {
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    Strings flags = {0};
    for (int i = 2; i < argc; i++) PUSH(&arena, flags, argv[i]);
    const Grammar *grammar = extract_grammar(&arena, argv[1], flags, NULL, &diagnostics);
    const Parser *parser = grammar ? run_passes(&arena, grammar, &diagnostics).parser : NULL;
    if (!parser) return diagnostics_print(&diagnostics, stderr, false), 1;
    Interpreter **interpreters = ARENA_ARRAY(&arena, Interpreter *, grammar->starts.count);
    for (int i = 0; i < grammar->starts.count; i++)
        interpreters[i] = new_interpreter(&arena, parser, i, &diagnostics);

    size_t length, digits;
    for (char *text; (text = read_block(&length)); free(text)) {
        char *start = read_block(&digits);
        if (start) answer(interpreters[*start - '0'], (Bytes){text, length});
        free(start);
    }
    arena_free(&arena);
    return 0;
}
