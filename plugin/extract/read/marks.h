/* A *mark* is the attribute that one annotation of <ordo/annotations.h> leaves on a declaration:
 * ASSOC(left) leaves `annotate("ordo_ASSOC:7:12:left")`, a MARK_ASSOC with the arguments "left",
 * if __COUNTER__ is 7 there and __LINE__ is 12.
 * docs/architecture.md has the steps to add one. */
#ifndef EXTRACT_READ_MARKS_H
#define EXTRACT_READ_MARKS_H

#include "support/diagnostics.h"

/* What a mark makes of its declaration. No two marks on one declaration may share a role. */
typedef enum {
    ROLE_SYMBOL = 1 << 0,
    ROLE_SPECIAL_SYMBOL = 1 << 1, /* which implies SYMBOL, but may have that too */
    ROLE_TERMINAL = 1 << 2,
    ROLE_CALLED = 1 << 3, /* a function with a fixed use */
    ROLE_PRODUCTION = 1 << 4,
    ROLE_TEXT = 1 << 5, /* a parameter for a terminal that has no typedef */
    ROLE_REPEAT = 1 << 6,
    ROLE_EXEMPTION = 1 << 7, /* from precedence */
    ROLE_ADJACENCY = 1 << 8,
    ROLE_SUPPLIED = 1 << 9, /* a parameter that stands for no text */
    ROLE_STATEMENT = 1 << 10,
    SYMBOL_ROLES = ROLE_SYMBOL | ROLE_SPECIAL_SYMBOL,
    OPERAND_ROLES = ROLE_TEXT | ROLE_REPEAT | ROLE_EXEMPTION | ROLE_ADJACENCY
} Role;

/* Each mark's name, where it may stand (a Placement in marks.c), its roles, and the other roles
 * that it cannot stand beside. */
#define MARKS(X)                                                                                   \
    X(SYMBOL, on_type, ROLE_SYMBOL, 0)                                                             \
    X(SYMBOL_IN, on_type, ROLE_SPECIAL_SYMBOL, 0)                                                  \
    X(LAYOUT, on_type, ROLE_SPECIAL_SYMBOL, 0)                                                     \
    X(TOKEN, on_typedef, ROLE_TERMINAL, SYMBOL_ROLES)                                              \
    X(WORD, on_typedef, ROLE_TERMINAL, SYMBOL_ROLES)                                               \
    X(SCANNED, on_typedef, ROLE_TERMINAL, SYMBOL_ROLES)                                            \
    X(WHEN, on_terminal, 0, 0)                                                                     \
    X(PARSER, as_prototype, ROLE_CALLED, 0)                                                        \
    X(REDUCE, on_function, ROLE_CALLED | ROLE_PRODUCTION, 0)                                       \
    X(ON_ENTER, on_function, ROLE_CALLED, 0)                                                       \
    X(ON_DROP, on_function, ROLE_CALLED, 0)                                                        \
    X(EXCLUDE, on_function, ROLE_CALLED, 0)                                                        \
    X(COMPARE, on_function, ROLE_CALLED, 0)                                                        \
    X(ASSOC, on_production, 0, 0)                                                                  \
    X(LOOSE, on_production, 0, 0)                                                                  \
    X(TIGHT, on_production, 0, 0)                                                                  \
    X(NOT_BEFORE, on_production, 0, 0)                                                             \
    X(DECIDE, on_production, 0, 0)                                                                 \
    X(LIT, on_parameter, ROLE_TEXT, ROLE_REPEAT)                                                   \
    X(SOFT, on_parameter, ROLE_TEXT, ROLE_REPEAT)                                                  \
    X(RECOVER, on_parameter, ROLE_TEXT, OPERAND_ROLES)                                             \
    X(MATCH, on_parameter, ROLE_TEXT, 0)                                                           \
    X(OPT_LIT, on_parameter, ROLE_TEXT | ROLE_REPEAT, 0)                                           \
    X(OPT, on_parameter, ROLE_REPEAT, 0)                                                           \
    X(MANY, on_parameter, ROLE_REPEAT, 0)                                                          \
    X(SOME, on_parameter, ROLE_REPEAT, 0)                                                          \
    X(MANY_SEP, on_parameter, ROLE_REPEAT, 0)                                                      \
    X(SOME_SEP, on_parameter, ROLE_REPEAT, 0)                                                      \
    X(ANY, on_parameter, ROLE_EXEMPTION, 0)                                                        \
    X(ADJACENT, on_any_terminal, ROLE_ADJACENCY, 0)                                                \
    X(CONTEXT, on_parameter, ROLE_SUPPLIED, OPERAND_ROLES)                                         \
    X(SELF, on_parameter, ROLE_SUPPLIED, OPERAND_ROLES)                                            \
    X(OUTER, on_parameter, ROLE_SUPPLIED, OPERAND_ROLES)                                           \
    X(LOOKAHEAD, on_parameter, ROLE_SUPPLIED, OPERAND_ROLES)                                       \
    X(PARSING, alone, ROLE_STATEMENT, 0)                                                           \
    X(SKIP, alone, ROLE_STATEMENT, 0)                                                              \
    X(PREC, alone, ROLE_STATEMENT, 0)                                                              \
    X(END_PREC, alone, ROLE_STATEMENT, 0)                                                          \
    X(FORBID, alone, ROLE_STATEMENT, 0)                                                            \
    X(PREFER, alone, ROLE_STATEMENT, 0)                                                            \
    X(PRIORITY, alone, ROLE_STATEMENT, 0)                                                          \
    X(SETTLE, alone, ROLE_STATEMENT, 0)                                                            \
    X(FILTER, alone, ROLE_STATEMENT, 0)

#define MARK_KIND(name, placement, roles, excludes) MARK_##name,
typedef enum { MARKS(MARK_KIND) MARK_COUNT } MarkKind;

typedef struct {
    MarkKind kind;
    const char *arguments; /* as spelled after macro expansion */
    Location at;
    int number, line; /* __COUNTER__ and __LINE__. A PARSER has none. */
} Mark;

typedef VECTOR(Mark) Marks;

/* What a mark stands on. */
typedef enum {
    PLACE_ELSEWHERE = 0,
    PLACE_TYPEDEF = 1 << 0,
    PLACE_TAG = 1 << 1,
    PLACE_FUNCTION = 1 << 2,
    PLACE_PARAMETER = 1 << 3,
    PLACE_VARIABLE = 1 << 4 /* a macro that stands on its own declares one */
} Place;

/* False if the attribute's text is not Ordo's. The arguments point into it. */
bool parse_mark(const char *text, Location at, Mark *mark);
const char *mark_name(MarkKind kind);

/* These give the first that fits, or NULL. */
const Mark *find_mark(Marks marks, MarkKind kind);
const Mark *find_role(Marks marks, unsigned roles);

/* Reports the first mark that is misplaced, repeated or at odds with another. */
void check_marks(Marks marks, Place place, Diagnostics *diagnostics);

#endif
