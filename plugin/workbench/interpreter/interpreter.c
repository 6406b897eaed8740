#include "workbench/interpreter/interpreter.h"

#include <assert.h>

#include <ordo/internal/glr.h>

#include "tables/tables.h"
#include "workbench/interpreter/trace.h"

/* With `B: A A`, `C: B B` and so on, no text at all can have a tree of billions of nodes. A tree
 * may have this many nodes without text, which take about 100 MB, and more for each byte of input.
 */
enum { MOST_EMPTY_NODES = 1000000, EMPTY_NODES_PER_BYTE = 64 };

/* One parse. The engine passes it to each function here as the user's context. */
typedef struct {
    Arena *arena;
    Interpreter *interpreter;
    ParseRequest request;
    Trace trace;
    size_t empty_count; /* of the nodes so far */
} InterpreterRun;

static int rule_under_way(const InterpreterRun *run, const ordo_machine *machine) {
    return run->interpreter->parser->reductions.items[machine->ordo_reducing].rule;
}

/* The text for a RECOVER, which is the first of these parts. It ends where the text before the next
 * part with text does, or else with the production. */
static Bytes skipped_text(const InterpreterRun *run, const ordo_machine *machine,
                          const StackEntry *parts, int count) {
    ordo_offset begin = parts[0].head.ordo_begin, end = machine->ordo_last_end;
    if (begin == ORDO_NOWHERE) return bytes_of("");
    for (int i = count - 1; i > 0; i--)
        if (ordo_has_text(&parts[i].head)) end = parts[i].border.ordo_end;
    return (Bytes){run->request.text.data + begin, (size_t)(end - begin)};
}

/* The action of every reduction. */
static void build_node(ordo_machine *machine, void *first_part) {
    InterpreterRun *run = machine->ordo_context;
    const Parser *parser = run->interpreter->parser;
    int number = rule_under_way(run, machine);
    const Rule *rule = &parser->lowered->rules.items[number];
    StackEntry *parts = first_part;
    trace_reduction(&run->trace, machine, parts);
    if (run->request.used && rule->production != NONE)
        bitset_add(*run->request.used, rule->production);

    TreeNode *node = new_branch(run->arena, parser->lowered, number);
    for (int i = 0; i < rule->parts.count; i++) {
        Part part = rule->parts.items[i];
        if (!part.is_token) {
            node->children[i] = parts[i].value.node;
            assert(node_nonterminal(parser->lowered, node->children[i]) == part.index);
            continue;
        }
        Bytes text = part.index == RECOVERY_POINT
                         ? skipped_text(run, machine, parts + i, rule->parts.count - i)
                         : (Bytes){parts[i].value.token.text, parts[i].value.token.length};
        node->children[i] = new_leaf(run->arena, parser->lexicon, part.index, text);
    }
    find_first_token(node);
    parts->value.node = node;
    size_t most = MOST_EMPTY_NODES + EMPTY_NODES_PER_BYTE * run->request.text.length;
    if (node->fit.first_token == NONE && ++run->empty_count > most)
        ordo_fail((ordo_action *)(void *)machine,
                  "the tree passes the workbench's limit of %zu nodes without text", most);
}

static bool decide(ordo_machine *machine, void *parts, ordo_token next) {
    (void)parts, (void)next;
    InterpreterRun *run = machine->ordo_context;
    const Lowered *lowered = run->interpreter->parser->lowered;
    bitset_add(run->interpreter->asked_deciders,
               lowered->rules.items[rule_under_way(run, machine)].production);
    return true;
}

static size_t scan(void *context, uint32_t terminal, const char *text, size_t length, bool at_end) {
    (void)text, (void)length, (void)at_end;
    bitset_add(((InterpreterRun *)context)->interpreter->asked_scanners, (int)terminal);
    return ORDO_NO_MATCH;
}

static bool guard(void *context, uint32_t terminal, const char *text, size_t length) {
    (void)text, (void)length;
    bitset_add(((InterpreterRun *)context)->interpreter->asked_guards, (int)terminal);
    return false;
}

static bool exclude(void *context, const ordo_tree *tree) {
    (void)context, (void)tree;
    return false;
}

static int compare(void *context, const ordo_tree *a, const ordo_tree *b) {
    (void)context, (void)a, (void)b;
    return 0;
}

/* It takes the place of the fast path, which the engine calls before it reads a token. So the trace
 * has the machine even if an error comes before any reduction. */
static void on_read(ordo_machine *machine) {
    trace_shifts(&((InterpreterRun *)machine->ordo_context)->trace, machine);
}

static void on_drop(void *context, void *value) {
    (void)value;
    trace_drop(&((InterpreterRun *)context)->trace);
}

static void on_error(void *context, const ordo_error *error) {
    InterpreterRun *run = context;
    trace_error(&run->trace, error);
    ordo_error_print(error, run->request.errors);
}

/* The filters drop nothing, but that they are there changes how long an ambiguity stays open, and
 * so which one a message shows. */
static const ordo_generalized_tables *with_filters(Arena *arena, const Grammar *grammar,
                                                   const PackedForest *forest) {
    ordo_generalized_tables *tables = ARENA_NEW(arena, ordo_generalized_tables);
    ordo_filter *filters = ARENA_ARRAY(arena, ordo_filter, grammar->forest_filters.count);
    *tables = forest->tables;
    tables->ordo_filters = filters;
    FOR_EACH(const ForestFilter, filter, grammar->forest_filters)
        if (filter->kind != FOREST_MULTISET)
            filters[tables->ordo_filter_count++] =
                filter->kind == FOREST_COMPARE
                    ? (ordo_filter){filter->function.name, NULL, compare}
                    : (ordo_filter){filter->function.name, exclude, NULL};
    return tables;
}

/* Fills in what a compiler would. Attributes are left out, since only actions could use them. */
static ordo_tables runnable_tables(Arena *arena, const Grammar *grammar, PackedTables *packed) {
    FOR_EACH(ordo_reduction, reduction, packed->reductions) reduction->ordo_reduce = build_node;
    FOR_EACH(ordo_type, type, packed->types) type->ordo_drop = on_drop;
    FOR_EACH(ordo_option, option, packed->options)
        if (!option->ordo_is_last) option->ordo_decide = decide;
    ordo_tables tables = packed->tables;
    tables.ordo_recovery_extension = packed->recovers ? &ordo_recovery : NULL;
    tables.ordo_layout_extension = &ordo_layout;
    tables.ordo_choice_extension = packed->forest ? &ordo_glr_choices : &ordo_predicates;
    if (packed->forest && packed->forest->has_user_filters) {
        tables.ordo_choice_extension = &ordo_filtered_glr_choices;
        tables.ordo_generalized = with_filters(arena, grammar, packed->forest);
    }
    tables.ordo_association_extension = packed->nonassociations.count ? &ordo_associations : NULL;
    tables.ordo_entry_size = sizeof(StackEntry);
    tables.ordo_border_offset = offsetof(StackEntry, border);
    tables.ordo_value_offset = offsetof(StackEntry, value);
    tables.ordo_alignment = _Alignof(StackEntry);
    return tables;
}

Interpreter *new_interpreter(Arena *arena, const Parser *parser, int start,
                             Diagnostics *diagnostics) {
    assert(start >= 0 && start < parser->grammar->starts.count);
    PackedTables *packed = pack_tables(arena, parser, diagnostics);
    if (!packed) return NULL;
    const Grammar *grammar = parser->grammar;
    Interpreter *interpreter = ARENA_NEW(arena, Interpreter);
    *interpreter = (Interpreter){.parser = parser,
                                 .start = start,
                                 .tables = runnable_tables(arena, grammar, packed),
                                 .lexer = pack_lexer(arena, parser->lexer)->tables,
                                 .asked_scanners = bitset_new(arena, grammar->terminals.count),
                                 .asked_guards = bitset_new(arena, grammar->terminals.count),
                                 .asked_deciders = bitset_new(arena, grammar->productions.count)};
    return interpreter;
}

static TreeNode *whole_tree(Arena *arena, const Interpreter *interpreter, TreeNode *top) {
    const Lowered *lowered = interpreter->parser->lowered;
    const Nonterminal *root =
        &lowered->nonterminals.items[lowered->roots.items[interpreter->start]];
    TreeNode *whole = new_branch(arena, lowered, root->rules.items[0]);
    whole->children[0] = top;
    whole->children[1] = new_leaf(arena, interpreter->parser->lexicon, END_OF_INPUT, bytes_of(""));
    find_first_token(whole);
    return whole;
}

ordo_status interpret(Arena *arena, Interpreter *interpreter, ParseRequest request,
                      TreeNode **whole) {
    int state = interpreter->parser->starts.items[interpreter->start];
    Trace trace = {interpreter->parser, request.trace, state, .line = {.arena = arena}};
    InterpreterRun run = {arena, interpreter, request, trace, 0};
    ordo_scan_tables lexer = interpreter->lexer;
    lexer.ordo_scanner = scan;
    lexer.ordo_guard = guard;
    ordo_tables tables = interpreter->tables;
    tables.ordo_lexer = &lexer;
    tables.ordo_fast_path = request.trace ? on_read : NULL;

    ordo_input input = ordo_bytes(request.text.data, request.text.length);
    input.name = request.name;
    input.on_error = request.errors ? on_error : NULL;
    input.on_error_user = &run;
    TreeNode *top = NULL;
    ordo_status status =
        ordo_run_tables(&tables, (uint32_t)state, &run, &input, &top, sizeof top, NULL);
    if (status == ORDO_ACTION_FAILED) return ORDO_LIMIT; /* nothing else makes build_node fail */
    if (status != ORDO_OK && status != ORDO_RECOVERED) return status;
    trace_acceptance(&run.trace);
    *whole = whole_tree(arena, interpreter, top);
    return status;
}

TreeNode *parse_tree(Arena *arena, Interpreter *interpreter, Bytes text) {
    TreeNode *whole = NULL;
    ordo_status status = interpret(arena, interpreter, (ParseRequest){.text = text}, &whole);
    return status == ORDO_OK ? whole : NULL;
}

static void warn_of(Diagnostics *diagnostics, const Function *function, const char *subject,
                    const char *assumption) {
    report_warning(diagnostics, WARNING_PREDICATE, function->at,
                   "the grammar needs the C predicate `%s`, which runs only in a compiled parser",
                   function->name);
    report_detail(diagnostics, "it is assumed that %s %s; use `ordo run` for the real answer",
                  subject, assumption);
}

void warn_of_predicates(const Interpreter *interpreter, Diagnostics *diagnostics) {
    const Grammar *grammar = interpreter->parser->grammar;
    const Terminal *terminals = grammar->terminals.items;
    const Production *productions = grammar->productions.items;
    FOR_EACH_BIT(i, interpreter->asked_scanners)
        warn_of(diagnostics, &terminals[i].scanner, terminals[i].name, "never matches");
    FOR_EACH_BIT(i, interpreter->asked_guards)
        warn_of(diagnostics, &terminals[i].guard, terminals[i].name, "never matches");
    FOR_EACH_BIT(i, interpreter->asked_deciders)
        warn_of(diagnostics, &productions[i].decide, productions[i].action.name,
                "is always reduced");
    FOR_EACH(const ForestFilter, filter, grammar->forest_filters)
        if (filter->function.name && interpreter->tables.ordo_generalized)
            warn_of(diagnostics, &filter->function, "it", "keeps every tree");
}
