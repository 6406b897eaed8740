/* The Parser and the Lexer, packed into the structs that the runtime reads (ordo/internal/tables.h,
 * scan.h and glr.h). emit/ prints them as C, and the workbench runs them in memory. States, tokens,
 * reductions, columns, contexts, lexer rules, outcomes and keywords keep their numbers.
 *
 * What only a C compiler knows is left zero: the sizes of entries and values, and the user's
 * functions. So are the pointers to the runtime's extensions, to the lexer, and to the tables of
 * attributes, which only actions use. To run the tables in memory, fill in all but the last; the
 * vectors here are the arrays that `tables` points to. */
#ifndef TABLES_TABLES_H
#define TABLES_TABLES_H

#include <ordo/internal/glr.h>
#include <ordo/internal/tables.h>

#include "lexer/lexer.h"
#include "parser/parser.h"
#include "tables/rows.h"

typedef struct {
    ordo_scan_tables tables; /* `ordo_scanner` and `ordo_guard` are NULL */
    int cell_count, list_count;
} PackedLexer;

const PackedLexer *pack_lexer(Arena *arena, const Lexer *lexer);

/* What a generalized parser has beyond the engine's tables. To run it in memory, set the choice
 * extension to &ordo_glr_choices, which skips the user's filters, and give the entries places. */
typedef struct {
    ordo_generalized_tables tables;
    Ints full_rules; /* for each ordo_rule: the lowered one that has all its parts */
    int lower_bit_count, option_count;
    bool has_user_filters;
} PackedForest;

/* NULL if it has too many productions for the numbers of rules. */
const PackedForest *pack_forest(Arena *arena, const Parser *parser);

/* Whether its action or its DECIDE function takes a span or an ordo_action. */
bool asks_where(const Production *production);
bool needs_borders(Arena *arena, const Parser *parser);

/* The first two ordo_types: a value that the engine can ignore, and a token whose text is kept. */
enum { TYPE_PLAIN, TYPE_TOKEN };

typedef struct {
    const Parser *parser;
    ordo_tables tables;
    PackedRows rows;
    VECTOR(ordo_state) states;
    VECTOR(ordo_reduction) reductions;
    VECTOR(ordo_option) options;
    VECTOR(ordo_move) completions; /* empty unless it recovers or has nonassociations */
    VECTOR(ordo_spelling) spellings;
    VECTOR(ordo_nonassociation) nonassociations;
    VECTOR(ordo_operator) operators;

    VECTOR(ordo_type) types;
    Ints type_nonterminals; /* for each type; NONE for the first two */
    bool *holds_token; /* for each nonterminal: it, or each element, may point into the input */

    const PackedForest *forest; /* NULL unless it is generalized and keeps a conflict */

    bool recovers;
    bool has_spans;                    /* something asks where a phrase begins and ends */
    bool needs_offsets, needs_borders; /* in the entries: see ordo/internal/machine.h */
} PackedTables;

/* False after the error that pack_tables would report. It is quick unless the parser is huge. */
bool fits_tables(const Parser *parser, Diagnostics *diagnostics);
/* NULL after an error: the parser is too large for the tables' format. */
PackedTables *pack_tables(Arena *arena, const Parser *parser, Diagnostics *diagnostics);

#endif
