/* The file-scope declarations of a translation unit as plain data, and the Grammar that they make.
 * They are all that this folder needs to know of C, so it does not see libclang. */
#ifndef EXTRACT_READ_DECLARATIONS_H
#define EXTRACT_READ_DECLARATIONS_H

#include "extract/read/marks.h"
#include "grammar/grammar.h"
#include "support/intern.h"

typedef struct CType {
    const char *spelling;
    /* Equal for two types if they are one C type, typedefs and outer qualifiers aside. A basic type
     * has the name of its kind: `Void`, `Bool`, `Int`, and `Char_S` or `Char_U` for plain char. */
    const char *identity;
    Strings names; /* the typedefs that it goes through, outermost first, then its `struct tag` */
    const char *qualifiers; /* its own, typedefs included: `const volatile `, or empty */
    bool is_const;
    bool is_value;               /* complete, and neither an array nor a function */
    const struct CType *pointee; /* NULL unless it is a pointer. Only one level is described. */
} CType;

typedef struct {
    const char *name; /* or NULL */
    CType type;
    Marks marks;
    Location at;
} CParameter;

typedef struct {
    Place place;
    const char *name; /* that of a tag has its keyword: `struct pair` */
    CType type;       /* of a function: its result */
    Marks marks;
    VECTOR(CParameter) parameters;
    bool is_definition, is_variadic, is_static; /* of a function */
    const char *doc;
    Location at;
} Declaration;

/* Starts as {.names = {.arena = arena}}. */
typedef struct {
    /* One for each name, numbered as in `names`: its definition or PARSER, else the latest. */
    VECTOR(Declaration) list;
    Interner names;
    Ints sequence; /* the declarations in source order, each as often as it is declared */
    View view;     /* only what the marks tell */
} Declarations;

/* Its marks must include those that it inherits from earlier declarations of its name. */
void add_declaration(Arena *arena, Declarations *declarations, Declaration declaration);

/* Fills in a new grammar, unless it reports errors. */
void read_grammar(Arena *arena, const Declarations *declarations, Grammar *grammar,
                  Diagnostics *diagnostics);

#endif
