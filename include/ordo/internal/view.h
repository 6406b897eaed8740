/* Has the compiler check the marks of the grammar against those that Ordo read: see
 * plugin/grammar/view.h. A generated file includes this before the grammar, so it may not include a
 * system header.
 *
 * The generated file has an entry for each mark under its number, and one under its line. A mark
 * passes if either has its arguments. So it passes after an edit has moved the lines, and also
 * where other code has used __COUNTER__ more often than it did for Ordo. ASSOC(left) may have:
 *
 *     #define ordo_ASSOC_7(text) ORDO_READ_(ORDO_IS_(text, "left"))
 *     #define ordo_ASSOC_on_line_12(text) ORDO_READ_(ORDO_IS_(text, "left"))
 */
#ifndef ORDO_INTERNAL_VIEW_H
#define ORDO_INTERNAL_VIEW_H

/* An entry expands to more arguments. The name of a missing one stays in the first argument. */
#define ORDO_READ_(is_same) , ORDO_PASS_, is_same
#define ORDO_PASS_()
#define ORDO_IS_(text, read) !__builtin_strcmp(text, read)
#define ORDO_SECOND_(first, second, ...) second
#define ORDO_THIRD_(first, second, third, ...) third

/* Whether the macro `name` is the symbol S, if `prefix` is ordo_is_S_ and ordo_is_S_S is `, 1`. */
#define ORDO_NAMES_(prefix, name) ORDO_ENTRY_OR_ZERO_(ORDO_JOIN_(prefix, name))
#define ORDO_ENTRY_OR_ZERO_(entry) ORDO_SECOND_(entry, 0, )

/* The preprocessor can tell only whether there is an entry. */
#define ORDO_BY_KIND_(kind, by_number, by_line, type)                                              \
    ORDO_SECOND_(by_number by_line, ORDO_NOT_READ_, )() type
#define ORDO_CHECK_(number, line, kind, check, type, ...)                                          \
    check(kind, kind##_##number(#__VA_ARGS__), kind##_on_line_##line(#__VA_ARGS__), type)

/* The grammar's headers may have come first, by -include. Their marks are then not counted. */
#undef ORDO_MARK_AT_
#ifdef ORDO_ANNOTATIONS_H
#define ORDO_TOO_FEW_ 0
#else
#define ORDO_TOO_FEW_ (-1)
#endif

#if defined(__GNUC__) || defined(__clang__)

/* Marks are counted on the stack of the macro ORDO_MET_, which no other code moves. The generated
 * file pushes the verdict for each count, and each mark pops one. */
#define ORDO_MARK_AT_(...) _Pragma("pop_macro(\"ORDO_MET_\")") ORDO_CHECK_(__VA_ARGS__)
#define ORDO_PUSH_1_ _Pragma("push_macro(\"ORDO_MET_\")")

/* An entry for a line may go unused. */
#define ORDO_ALLOW_UNUSED_MACROS_                                                                  \
    _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wunused-macros\"")
#define ORDO_END_ALLOWING_ _Pragma("GCC diagnostic pop")

#define ORDO_NOT_READ_()                                                                           \
    _Pragma("GCC error \"Ordo did not see this: generate again, with the compiler's flags\"")

/* To compare texts takes an expression. It goes into a type, which it leaves as it was, */
#define ORDO_IN_TYPE_(kind, by_number, by_line, type)                                              \
    ORDO_SAME_TYPE_(kind, type, ORDO_THIRD_(by_number, , 0, ) || ORDO_THIRD_(by_line, , 0, ))
#define ORDO_SAME_TYPE_(kind, type, ok)                                                            \
    __typeof__(*__extension__(type *) sizeof(                                                      \
        void (*)(char kind##_is_not_what_ordo_read[__builtin_constant_p(ok) && !(ok) ? -1 : 1])))

/* or into an alignment that suits both a function and a typedef of ordo_token. */
#define ORDO_IN_ATTRIBUTE_(kind, by_number, by_line, type)                                         \
    __attribute__((__aligned__(__alignof__(ORDO_SAME_TYPE_(                                        \
        kind, ordo_token, ORDO_THIRD_(by_number, , 0, ) || ORDO_THIRD_(by_line, , 0, ))))))

#else

#define ORDO_PUSH_1_
#define ORDO_ALLOW_UNUSED_MACROS_
#define ORDO_END_ALLOWING_
/* tcc reports the name as undeclared, and to other compilers this is a syntax error. */
#define ORDO_NOT_READ_() __attribute((aligned(ordo_did_not_see_this)))
#define ORDO_IN_TYPE_ ORDO_BY_KIND_
#define ORDO_IN_ATTRIBUTE_ ORDO_BY_KIND_

/* Microsoft's older preprocessor does not split an entry into arguments. */
#if defined(_MSC_VER) && (!defined(_MSVC_TRADITIONAL) || _MSVC_TRADITIONAL)
#define ORDO_MARK_AT_(number, line, kind, check, type, ...) type
#else
#define ORDO_MARK_AT_(...) ORDO_CHECK_(__VA_ARGS__)
#endif

#endif

#define ORDO_PUSH_4_ ORDO_PUSH_1_ ORDO_PUSH_1_ ORDO_PUSH_1_ ORDO_PUSH_1_
#define ORDO_PUSH_16_ ORDO_PUSH_4_ ORDO_PUSH_4_ ORDO_PUSH_4_ ORDO_PUSH_4_
/* clang recurses on pragmas until it meets a token. */
#define ORDO_PUSH_64_ ORDO_PUSH_16_ ORDO_PUSH_16_ ORDO_PUSH_16_ ORDO_PUSH_16_ struct ordo_action;
#define ORDO_PUSH_256_ ORDO_PUSH_64_ ORDO_PUSH_64_ ORDO_PUSH_64_ ORDO_PUSH_64_

#endif
