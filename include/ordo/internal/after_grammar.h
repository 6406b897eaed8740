/* A generated file includes this after the grammar, whose flags and pragmas may ask for warnings
 * that are not meant for generated code. The end of that file turns them on again. */
#ifndef ORDO_INTERNAL_AFTER_GRAMMAR_H

#if defined(__GNUC__) || defined(__clang__)
#define ORDO_IS_QUIET
#pragma GCC diagnostic push

/* These would speak of the grammar's own declarations, again at each use. */
#pragma GCC diagnostic ignored "-Wcast-qual"
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wignored-qualifiers"

/* These are matters of style. */
#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"
#pragma GCC diagnostic ignored "-Woverlength-strings"
#pragma GCC diagnostic ignored "-Wpadded"
#pragma GCC diagnostic ignored "-Wunused-macros"
#ifdef __clang__
#pragma clang diagnostic ignored "-Wkeyword-macro"
#pragma clang diagnostic ignored "-Wpragma-pack"
#pragma clang diagnostic ignored "-Wused-but-marked-unused"
#else
#pragma GCC diagnostic ignored "-Waggregate-return"
#pragma GCC diagnostic ignored "-Wc++-compat"
#pragma GCC diagnostic ignored "-Winline"
#pragma GCC diagnostic ignored "-Wtraditional-conversion"
#endif
#endif

#define ORDO_INTERNAL_AFTER_GRAMMAR_H
#endif
