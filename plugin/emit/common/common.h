/* What all parts of the generated file share: the names that the grammar's things have in C, small
 * pieces of C text, and the functions through which the user's code is called. */
#ifndef EMIT_COMMON_COMMON_H
#define EMIT_COMMON_COMMON_H

#include "support/escape.h"
#include "tables/tables.h"

/* For each token, nonterminal and so on, a name that no other of its kind has. It becomes an
 * identifier after a prefix: the token "+" is ORDO_TOKEN_PLUS, and the production `add` has the
 * reducer ordo_reduce_add. No name of the runtime may begin with one of these prefixes;
 * tests/e2e/test_generated_code.py lists them and checks that. */
typedef struct {
    Strings tokens, nonterminals, rules, reductions, columns, types;
} CNames;

/* The parser that is being written. */
typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const Lowered *lowered;
    const Parser *parser;
    const PackedTables *packed;
    CNames names;
    int most_items; /* that are shown above one state */
    /* The states and reductions are too many to read, so their tables have no names or comments. */
    bool is_terse;
    Interner tables; /* those of number_table */
    Strings table_names;
    Text table_definitions;
} Emitter;

Emitter emitter_new(Arena *arena, const PackedTables *packed);

/* names.c */

CNames choose_names(Arena *arena, const PackedTables *packed);
/* Any text as at most 40 ASCII letters, digits and underscores: `<=` is LT_EQ, `é1` is U00E9_1. */
const char *c_name(Arena *arena, Bytes text);
/* ORDO_TOKEN_PLUS. A terminal has the number of its token, so this serves for terminals too. */
const char *token_constant(const Emitter *emitter, int token);
/* ORDO_REDUCTION_add, or its number in terse tables. */
const char *reduction_constant(const Emitter *emitter, int reduction);
/* An enum that gives each name its index. `notes` has a comment or NULL for each, or is NULL. */
void emit_enum(Text *out, const char *comment, const char *prefix, Strings names,
               const char *const *notes);
/* Defines ORDO_TOKEN_x, ORDO_GOTO_x, ORDO_REDUCTION_x, ORDO_TYPE_x and ORDO_ATTRIBUTE_x. */
void emit_constants(Text *out, const Emitter *emitter);

/* c_text.c. Any text is safe in the comments. */

static inline const char *c_bool(bool value) { return value ? "true" : "false"; }
static inline const char *or_empty(const char *text) { return text ? text : ""; }
static inline const char *or_null(const char *name) { return name ? name : "NULL"; }
/* Adds whole lines, one level deeper. */
void emit_indented(Text *out, const Text *lines);
/* A comment after `indent` spaces, and the end of the line. */
void emit_comment(Text *out, int indent, const char *comment);
/* The state's number, and its kernel with one item on each line. */
void emit_state_comment(Text *out, int indent, const Emitter *emitter, int state);

/* `static const TYPE NAME[] = {`, under the comment if that is not NULL. */
void begin_array(Text *out, const char *comment, const char *type, const char *name);
/* Adds a short item and a comma, on the same line while there is room. */
void emit_item(Text *out, const char *format, ...) PRINTF_LIKE(2);
/* The same without a space before it, for terse tables. */
void emit_terse_item(Text *out, const char *format, ...) PRINTF_LIKE(2);
/* As C has no empty arrays, one without items gets a 0. */
void end_array(Text *out);
/* All three, for an array of uint32_t. */
void emit_numbers(Text *out, const char *comment, const char *name, const uint32_t *numbers,
                  int count);
/* A whole array, for terse tables. Each distinct item is written once, as a macro with a short
 * name.
 */
void emit_repetitive_array(Text *out, const char *comment, const char *type, const char *name,
                           Strings items);

/* `.ordo_FIELD = VALUE,` in a struct's initialiser. What is not needed, or is 0, is left out. */
void emit_field(Text *out, bool is_needed, const char *field, const char *value);
void emit_number_field(Text *out, const char *field, uint32_t value);

typedef const char *ItemText(const Emitter *emitter, int number);
/* The name, such as ordo_gotos_3 for the kind "gotos", of an array of these numbers in the least
 * unsigned type that holds them. Equal arrays are shared, and `table_definitions` defines them all.
 * `item_text` writes a number as C, or is NULL for digits. */
const char *number_table(Emitter *emitter, const char *kind, Ints numbers, ItemText *item_text);

/* calls.c. A stack entry is an `ordo_entry`: `ordo_h`, its head; `ordo_at`, its place, if the
 * grammar has places; and `ordo_v`, a union of a token `ordo_t`, a list `ordo_l`, and `ordo_as_X`
 * for each symbol X. Values are stored by copying their bytes, as their types may be const. */

/* Defines `ordo_entry`, and ORDO_ALIGNMENT as its alignment. */
void emit_entry_type(Text *out, const Emitter *emitter);
void emit_bodiless_productions(Text *out, const Grammar *grammar);
/* The C type of a token or a symbol. */
const char *part_type(const Lowered *lowered, Part part);
/* What a reducer or a DECIDE function finds on the stack, from `ordo_entry *ordo_p` up. */
typedef struct {
    const Rule *rule;
    /* In a shared reducer, `rule` has every optional part, and `unsigned ordo_present` has a bit
     * for each that is there. These are the positions of those parts. Otherwise it is empty. */
    Ints options;
} StackedParts;

/* The condition, as C, that the part at that position is there. NULL if it always is. */
const char *part_condition(const Emitter *emitter, StackedParts parts, int position);
/* The union in that part's entry, and the member of it that holds the value. */
const char *part_union(const Emitter *emitter, StackedParts parts, int position);
const char *part_value(const Emitter *emitter, StackedParts parts, int position);
/* `f(arguments)` for a production, a DECIDE function or, with no rule, an ON_ENTER. It is in terms
 * of `ordo_m`, the parts and, in a DECIDE function, `ordo_next`. */
const char *call_text(const Emitter *emitter, const Function *function, StackedParts parts);
/* `f((T *)ordo_context, others)` for a function that lists no parameter but its CONTEXT. */
const char *call_with_context(Arena *arena, const Function *function, const char *others);

/* reducers.c. The engine and the fast paths reach the user's code through small functions of fixed
 * types. Each rule has its own, so the compiler's time is linear in the grammar, and a stack trace
 * names the production even where the compiler has inlined the user's function. A production
 * with many optional parts has too many rules for that. They have one *shared* reducer, which finds
 * the parts that are present from `ordo_reducing`. */

bool has_shared_reducer(const Emitter *emitter, int rule);
/* Whether the file has any shared reducer. */
bool shares_reducers(const Emitter *emitter);

/* Whether the rule is of a bodiless production that gives some of its parts to ON_DROP. */
bool drops_leftovers(const Emitter *emitter, const Rule *rule);

/* Defines the functions below, for the rules that the parser reduces. */
void emit_reducers(Text *out, const Emitter *emitter);
/* Each is NULL if there is nothing to do. */
const char *reducer_name(const Emitter *emitter, int rule);
const char *decider_name(const Emitter *emitter, int rule);
const char *on_drop_name(const Emitter *emitter, int symbol);
const char *on_enter_name(const Emitter *emitter, int symbol);

#endif
