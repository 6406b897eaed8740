/* The grammar language, with the ORDO_ prefix. Include <ordo/ordo.h> to get it, or <ordo/grammar.h>
 * for the short spellings too. Names that end in an underscore are not for users.
 *
 * To a C or C++ compiler these macros are plain declarations, or nothing. While Ordo reads the file
 * they also carry `annotate` attributes. */
#ifndef ORDO_ANNOTATIONS_H
#define ORDO_ANNOTATIONS_H

#include <ordo/internal/abi.h>

/* The arguments are kept as they are spelled, after macro expansion, so an escaped NUL survives. */
#ifdef ORDO_READING_
#define ORDO_MARK_(kind, ...) __attribute__((__annotate__("ordo:" kind ":" #__VA_ARGS__)))
#else
#define ORDO_MARK_(kind, ...)
#endif

#if defined(__GNUC__) || defined(__clang__)
#define ORDO_MAYBE_UNUSED_ __attribute__((__unused__))
#else
#define ORDO_MAYBE_UNUSED_
#endif

#ifdef __cplusplus
#define ORDO_EXTERN_ extern "C"
#else
#define ORDO_EXTERN_
#endif

/* Every macro counts alike for Ordo and for the compiler, so names that users make with __COUNTER__
 * are the same for both. */
#define ORDO_UNNAMED_ ORDO_NUMBERED_(ordo_unnamed_, __COUNTER__)

#define ORDO_STATEMENT_(kind, ...) extern char ORDO_UNNAMED_ ORDO_MARK_(kind, __VA_ARGS__)
#define ORDO_FUNCTION_(kind) ORDO_MARK_(kind, ) ORDO_MAYBE_UNUSED_ static
#define ORDO_VALUELESS_(kind, text) ORDO_MARK_(kind, text) ORDO_MAYBE_UNUSED_ char ORDO_UNNAMED_
#define ORDO_LIST_(kind, S, items, count, separator)                                               \
    ORDO_MARK_(kind, separator) ORDO_MAYBE_UNUSED_ S *items, ORDO_MAYBE_UNUSED_ size_t count

/* Parsers */
#define ORDO_PARSER(name, S)                                                                       \
    ORDO_EXTERN_ ORDO_MARK_("PARSER", ) ordo_status name##_parse(ordo_input, S *, ordo_error *)
#define ORDO_PARSER_WITH(name, S, C)                                                               \
    ORDO_EXTERN_ ORDO_MARK_("PARSER", ) ordo_status name##_parse(C *, ordo_input, S *, ordo_error *)
#define ORDO_PARSING(mode) ORDO_STATEMENT_("PARSING", mode)

/* Symbols and terminals: before a typedef */
#define ORDO_SYMBOL ORDO_MARK_("SYMBOL", )
#define ORDO_SYMBOL_IN(T) ORDO_MARK_("SYMBOL_IN", T)
#define ORDO_LAYOUT ORDO_MARK_("LAYOUT", )
#define ORDO_TOKEN(pattern) ORDO_MARK_("TOKEN", pattern)
#define ORDO_WORD(pattern) ORDO_MARK_("WORD", pattern)
#define ORDO_SCANNED(function) ORDO_MARK_("SCANNED", function)
#define ORDO_WHEN(function) ORDO_MARK_("WHEN", function)
#define ORDO_SKIP(pattern) ORDO_STATEMENT_("SKIP", pattern)

/* Functions that the parser calls. Each of these implies `static`. */
#define ORDO_REDUCE ORDO_FUNCTION_("REDUCE")
#define ORDO_ON_ENTER ORDO_FUNCTION_("ON_ENTER")
#define ORDO_ON_DROP ORDO_FUNCTION_("ON_DROP")
#define ORDO_EXCLUDE ORDO_FUNCTION_("EXCLUDE")
#define ORDO_COMPARE ORDO_FUNCTION_("COMPARE")

/* Parameters */
#define ORDO_LIT(text) ORDO_VALUELESS_("LIT", text)
#define ORDO_SOFT(text) ORDO_VALUELESS_("SOFT", text)
#define ORDO_RECOVER ORDO_VALUELESS_("RECOVER", )
#define ORDO_MATCH(pattern) ORDO_MARK_("MATCH", pattern) ordo_token
#define ORDO_ADJACENT ORDO_MARK_("ADJACENT", )
#define ORDO_ANY(S) ORDO_MARK_("ANY", ) S
#define ORDO_OPT(S) ORDO_MARK_("OPT", ) S const *
#define ORDO_OPT_LIT(text) ORDO_MARK_("OPT_LIT", text) bool
#define ORDO_MANY(S, items) ORDO_LIST_("MANY", S, items, items##_count, )
#define ORDO_SOME(S, items) ORDO_LIST_("SOME", S, items, items##_count, )
#define ORDO_MANY_SEP(S, items, text) ORDO_LIST_("MANY_SEP", S, items, items##_count, text)
#define ORDO_SOME_SEP(S, items, text) ORDO_LIST_("SOME_SEP", S, items, items##_count, text)
#define ORDO_CONTEXT(C) ORDO_MARK_("CONTEXT", ) C *
#define ORDO_SELF(T) ORDO_MARK_("SELF", ) T *
#define ORDO_OUTER(T) ORDO_MARK_("OUTER", ) T *
#define ORDO_LOOKAHEAD ORDO_MARK_("LOOKAHEAD", ) ordo_token

/* Choosing among trees: around productions, */
#define ORDO_PREC(kind) ORDO_STATEMENT_("PREC", kind);
#define ORDO_END_PREC ORDO_STATEMENT_("END_PREC", );

/* before a production, */
#define ORDO_ASSOC(bits) ORDO_MARK_("ASSOC", bits)
#define ORDO_LOOSE ORDO_MARK_("LOOSE", )
#define ORDO_TIGHT ORDO_MARK_("TIGHT", )
#define ORDO_NOT_BEFORE(...) ORDO_MARK_("NOT_BEFORE", __VA_ARGS__)
#define ORDO_DECIDE(function) ORDO_MARK_("DECIDE", function)

/* and on their own. */
#define ORDO_FORBID(pattern) ORDO_STATEMENT_("FORBID", pattern)
#define ORDO_PREFER(preferred, forbidden) ORDO_STATEMENT_("PREFER", preferred, forbidden)
#define ORDO_PRIORITY(higher, lower) ORDO_STATEMENT_("PRIORITY", higher, lower)
#define ORDO_SETTLE(...) ORDO_STATEMENT_("SETTLE", __VA_ARGS__)
#define ORDO_FILTER(kind) ORDO_STATEMENT_("FILTER", kind)

#endif
