/* What the random grammars call. The driver defines it, so it is compiled once for all of them.
 *
 * Each call of a grammar's function becomes a line of the *trace*, which has its name, what it got,
 * and the value that it made:
 *
 *     p3 #4 '12 [ #5 #6 ] @0..9 1:1-2:3 =7
 *
 * That is value 4, a token, a list, the span, its positions, and the new value 7. A value holds its
 * number, and a ledger knows who owns it. A breach of ownership aborts the program. */
#ifndef MIXED_ACTIONS_H
#define MIXED_ACTIONS_H

#include <ordo/grammar.h>

typedef struct Run Run;

/* The C types of values: they differ in size and alignment. */
typedef struct {
    char bytes[3];
} Odd;
typedef struct {
    char bytes[40];
} __attribute__((aligned(32))) Wide;

/* A grammar has one for each PARSER, in the array `starts`. */
typedef struct {
    ordo_status (*parse)(Run *, ordo_input, void *result, ordo_error *);
    size_t size;
    void (*take_result)(const void *);
} Start;

/* check makes the generated file call this for ordo_run_tables, so that a way can do without the
 * fast path. Both back ends share much of that, and could be wrong together. */
ordo_status run_tables(const void *tables, unsigned start, void *context, const ordo_input *input,
                       void *result, size_t size, ordo_error *error);

void begin_line(const char *name);
void add_word(const char *word);
void end_line(void);

/* Operands: one, an option, or a list. A unit has no number, so those that must be dropped are
 * only counted. */
#define TAKE(values, count) take(values, count, sizeof *(values), __alignof__(*(values)))
void take(const void *values, size_t count, size_t size, size_t alignment);
void take_tokens(const ordo_token *tokens, size_t count);
void take_units(size_t count, bool have_drop);
/* Looks at a value, and leaves it to its owner. */
void peek(const void *value, size_t size);

void take_context(const Run *context);
void take_span(ordo_span span);
void take_positions(ordo_action *action);
/* It fails if the driver has chosen this call. */
void maybe_fail(ordo_action *action);

/* Instances. One that is still zero gets a value from the first action that sees it. */
void take_outer(void *instance, size_t size, bool has_drop);
void take_self(void *instance, size_t size);
void peek_instance(const void *instance, size_t size);

void make(void *value, size_t size, bool has_drop);
void make_unit(bool has_drop);
/* The second half of its text, to be returned. */
ordo_token keep_tail(ordo_action *action, ordo_token token);
/* For ON_DROP, which also gets instances that are still zero. */
void take_dropped(const void *value, size_t size, bool may_be_zero);

/* Changes what the predicates below answer. */
void store(void);

/* Predicates. Those that take `heeds_store` may ignore what the actions have stored. */

/* Ends the line of a DECIDE function. */
bool decide(void);
/* True for a word that begins with `T`, and now and then for one that begins with `v`. */
bool is_known(ordo_token word, bool heeds_store);
/* True for a text of up to three bytes, and for most others. */
bool is_welcome(ordo_token token, bool heeds_store);
bool excludes(const ordo_tree *tree);
int compares(const ordo_tree *a, const ordo_tree *b);

/* A run of backticks, up to a run of the same length. */
size_t scan_fenced(const char *text, size_t length, bool at_end, bool heeds_store);
/* `%3abc`: a digit says how many bytes follow. After `%v`, the store does. */
size_t scan_counted(const char *text, size_t length, bool at_end, bool heeds_store);
/* A line feed and the blanks after it. If there are two, the store may refuse it. */
size_t scan_indent(const char *text, size_t length, bool at_end, bool heeds_store);
/* No text, before `~` or the end. With the store, half of the time and before anything. */
size_t scan_nothing(const char *text, size_t length, bool at_end, bool heeds_store);

#endif
