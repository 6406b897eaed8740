/* The grammar language, with the ORDO_ prefix. Include <ordo/ordo.h> to get it, or <ordo/grammar.h>
 * for the short spellings too. Names that end in an underscore are not for users.
 *
 * To a C or C++ compiler these macros are plain declarations, or nothing. While Ordo reads the file
 * they also carry `annotate` attributes, and in a generated file, checks. */
#ifndef ORDO_ANNOTATIONS_H
#define ORDO_ANNOTATIONS_H

#include <ordo/internal/abi.h>

/* A mark, and then `type`. The arguments are kept as they are spelled, after macro expansion, so an
 * escaped NUL survives. A generated file has its own definition, in internal/view.h, where `check`
 * says how much of the mark can be checked at its place. With tcc's macros, glibc defines
 * __attribute__ away, but not its other spelling. */
#ifdef ORDO_READING_
#define ORDO_MARK_AT_(number, line, kind, check, type, ...)                                        \
    __attribute((__annotate__(#kind ":" #number ":" #line ":" #__VA_ARGS__))) type
#elif !defined(ORDO_MARK_AT_)
#define ORDO_MARK_AT_(number, line, kind, check, type, ...) type
#endif

#if defined(__GNUC__) || defined(__clang__)
#define ORDO_MAYBE_UNUSED_ __attribute__((__unused__))
#else
#define ORDO_MAYBE_UNUSED_
#endif

/* Each mark takes one number, alike for Ordo and for the compiler, so names that users make with
 * __COUNTER__ are the same for both. */
#define ORDO_MARK_(...) ORDO_EXPANDED_MARK_(__COUNTER__, __LINE__, __VA_ARGS__)
#define ORDO_EXPANDED_MARK_(...) ORDO_MARK_AT_(__VA_ARGS__)
#define ORDO_UNNAMED_(number, kind, ...)                                                           \
    ORDO_EXPANDED_MARK_(number, __LINE__, kind, ORDO_IN_TYPE_, char, __VA_ARGS__)                  \
    ORDO_NUMBERED_(ordo_unnamed_, number)

#define ORDO_FLAG_(kind) ORDO_MARK_(kind, ORDO_BY_KIND_, , )
#define ORDO_PREFIX_(kind, ...) ORDO_MARK_(kind, ORDO_IN_ATTRIBUTE_, , __VA_ARGS__)
#define ORDO_STATEMENT_(kind, ...) extern ORDO_UNNAMED_(__COUNTER__, kind, __VA_ARGS__)
#define ORDO_FUNCTION_(kind) ORDO_FLAG_(kind) ORDO_MAYBE_UNUSED_ static
#define ORDO_VALUELESS_(kind, text) ORDO_UNNAMED_(__COUNTER__, kind, text) ORDO_MAYBE_UNUSED_
#define ORDO_LIST_(kind, S, items, count, separator)                                               \
    ORDO_MAYBE_UNUSED_ ORDO_MARK_(kind, ORDO_IN_TYPE_, S, separator) * items,                      \
        ORDO_MAYBE_UNUSED_ size_t count

/* Any file may declare a parser, so this mark has no number and is not checked. */
#ifdef ORDO_READING_
#define ORDO_PROTOTYPE_ __attribute((__annotate__("ordo_PARSER:::"))) ordo_status
#elif defined(__cplusplus)
#define ORDO_PROTOTYPE_ extern "C" ordo_status
#else
#define ORDO_PROTOTYPE_ ordo_status
#endif

/* Parsers */
#define ORDO_PARSER(name, S) ORDO_PROTOTYPE_ name##_parse(ordo_input, S *, ordo_error *)
#define ORDO_PARSER_WITH(name, S, C)                                                               \
    ORDO_PROTOTYPE_ name##_parse(C *, ordo_input, S *, ordo_error *)
#define ORDO_PARSING(mode) ORDO_STATEMENT_(ordo_PARSING, mode)

/* Symbols and terminals: before a typedef */
#define ORDO_SYMBOL ORDO_FLAG_(ordo_SYMBOL)
#define ORDO_SYMBOL_IN(T) ORDO_MARK_(ordo_SYMBOL_IN, ORDO_BY_KIND_, , T)
#define ORDO_LAYOUT ORDO_FLAG_(ordo_LAYOUT)
#define ORDO_TOKEN(pattern) ORDO_PREFIX_(ordo_TOKEN, pattern)
#define ORDO_WORD(pattern) ORDO_PREFIX_(ordo_WORD, pattern)
#define ORDO_SCANNED(function) ORDO_PREFIX_(ordo_SCANNED, function)
#define ORDO_WHEN(function) ORDO_PREFIX_(ordo_WHEN, function)
#define ORDO_SKIP(pattern) ORDO_STATEMENT_(ordo_SKIP, pattern)

/* Functions that the parser calls. Each of these implies `static`. */
#define ORDO_REDUCE ORDO_FUNCTION_(ordo_REDUCE)
#define ORDO_ON_ENTER ORDO_FUNCTION_(ordo_ON_ENTER)
#define ORDO_ON_DROP ORDO_FUNCTION_(ordo_ON_DROP)
#define ORDO_EXCLUDE ORDO_FUNCTION_(ordo_EXCLUDE)
#define ORDO_COMPARE ORDO_FUNCTION_(ordo_COMPARE)

/* Parameters */
#define ORDO_LIT(text) ORDO_VALUELESS_(ordo_LIT, text)
#define ORDO_SOFT(text) ORDO_VALUELESS_(ordo_SOFT, text)
#define ORDO_RECOVER ORDO_VALUELESS_(ordo_RECOVER, )
#define ORDO_MATCH(pattern) ORDO_MARK_(ordo_MATCH, ORDO_IN_TYPE_, ordo_token, pattern)
#define ORDO_ADJACENT ORDO_FLAG_(ordo_ADJACENT)
#define ORDO_ANY(S) ORDO_FLAG_(ordo_ANY) S
#define ORDO_OPT(S) ORDO_FLAG_(ordo_OPT) S const *
#define ORDO_OPT_LIT(text) ORDO_MARK_(ordo_OPT_LIT, ORDO_IN_TYPE_, bool, text)
#define ORDO_MANY(S, items) ORDO_LIST_(ordo_MANY, S, items, items##_count, )
#define ORDO_SOME(S, items) ORDO_LIST_(ordo_SOME, S, items, items##_count, )
#define ORDO_MANY_SEP(S, items, text) ORDO_LIST_(ordo_MANY_SEP, S, items, items##_count, text)
#define ORDO_SOME_SEP(S, items, text) ORDO_LIST_(ordo_SOME_SEP, S, items, items##_count, text)
#define ORDO_CONTEXT(C) ORDO_FLAG_(ordo_CONTEXT) C *
#define ORDO_SELF(T) ORDO_FLAG_(ordo_SELF) T *
#define ORDO_OUTER(T) ORDO_FLAG_(ordo_OUTER) T *
#define ORDO_LOOKAHEAD ORDO_FLAG_(ordo_LOOKAHEAD) ordo_token

/* Choosing among trees: around productions, */
#define ORDO_PREC(kind) ORDO_STATEMENT_(ordo_PREC, kind);
#define ORDO_END_PREC ORDO_STATEMENT_(ordo_END_PREC, );

/* before a production, */
#define ORDO_ASSOC(bits) ORDO_PREFIX_(ordo_ASSOC, bits)
#define ORDO_LOOSE ORDO_FLAG_(ordo_LOOSE)
#define ORDO_TIGHT ORDO_FLAG_(ordo_TIGHT)
#define ORDO_NOT_BEFORE(...) ORDO_PREFIX_(ordo_NOT_BEFORE, __VA_ARGS__)
#define ORDO_DECIDE(function) ORDO_PREFIX_(ordo_DECIDE, function)

/* and on their own. */
#define ORDO_FORBID(pattern) ORDO_STATEMENT_(ordo_FORBID, pattern)
#define ORDO_PREFER(preferred, forbidden) ORDO_STATEMENT_(ordo_PREFER, preferred, forbidden)
#define ORDO_PRIORITY(higher, lower) ORDO_STATEMENT_(ordo_PRIORITY, higher, lower)
#define ORDO_SETTLE(...) ORDO_STATEMENT_(ordo_SETTLE, __VA_ARGS__)
#define ORDO_FILTER(kind) ORDO_STATEMENT_(ordo_FILTER, kind)

#endif
