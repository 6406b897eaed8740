/* A grammar that uses every feature of the engine. Values live on the heap and are counted, and
 * each action adds all that it is given to a digest: so two runs agree only if they did the same.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <ordo/grammar.h>

typedef struct {
    uint64_t digest;
    long live;
    ordo_token all; /* the text, if positions are to be checked against it */
    char type;      /* the first letter of the names that are types */
} Run;

/* If it is set, each function of the grammar calls it once it owns nothing. It may jump. */
static void (*on_call)(const char *kind);
static void called(const char *kind) {
    if (on_call) on_call(kind);
}

static void note(Run *run, uint64_t number) {
    run->digest = (run->digest ^ number) * 0x100000001B3U + 1;
}

static void note_token(Run *run, ordo_token token) {
    note(run, token.length);
    for (size_t i = 0; i < token.length; i++) note(run, (unsigned char)token.text[i]);
}

/* Between a CR and its LF, an end is on the next line and a beginning is not. */
static void check_position(const Run *run, size_t offset, ordo_position position) {
    const char *text = run->all.text;
    if (!text || (offset && offset < run->all.length && !memcmp(text + offset - 1, "\r\n", 2)))
        return;
    ordo_position expected = ordo_position_in(text, run->all.length, offset);
    if (position.line != expected.line || position.column != expected.column) abort();
}

static void note_place(Run *run, ordo_span at, ordo_action *action) {
    ordo_position begin = ordo_begin_position(action), end = ordo_end_position(action);
    if (at.begin > at.end) abort();
    check_position(run, at.begin, begin);
    check_position(run, at.end, end);
    size_t all[] = {at.begin, at.end, begin.line, begin.column, end.line, end.column};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) note(run, all[i]);
}

static uint64_t *box(Run *run, uint64_t tag) {
    called("action");
    uint64_t *value = malloc(sizeof *value);
    if (!value) abort();
    run->live++;
    note(run, tag);
    *value = run->digest;
    return value;
}

static void unbox(Run *run, uint64_t *value) {
    note(run, *value);
    run->live--;
    free(value);
}

/* With UNSTEERED it leaves out what a generalized parser cannot do. */
#ifdef UNSTEERED
static bool is_type(ordo_token word) {
    return called("WHEN"), word.text[0] == 'T' && word.length == 1;
}
#define GROUPING ASSOC(left)
#else
static bool is_type(CONTEXT(Run) run, ordo_token word) {
    return called("WHEN"), word.text[0] == run->type;
}
static bool binds_first(ordo_token op, LOOKAHEAD next) {
    return called("DECIDE"), op.text[0] <= next.text[0];
}
#define GROUPING DECIDE(binds_first)
#endif

/* `#3:abc` */
static size_t counted(const char *text, size_t length, bool at_end) {
    called("SCANNED");
    if ((length > 0 && text[0] != '#') || (length > 1 && (text[1] < '0' || text[1] > '9')))
        return ORDO_NO_MATCH;
    if (length > 2 && length >= 3U + (size_t)(text[1] - '0')) return 3U + (size_t)(text[1] - '0');
    return at_end ? ORDO_NO_MATCH : ORDO_MORE;
}

SYMBOL typedef uint64_t *Program;
SYMBOL typedef uint64_t *Statement;
SYMBOL typedef uint64_t *Expr;
SYMBOL typedef uint64_t *Piece;
SYMBOL typedef ordo_token Alias;
SYMBOL typedef ordo_unit Modifier;
SYMBOL typedef struct Block {
    uint64_t *owned;
    const struct Block *parent;
} Block;
/* A parser with instances has no fast path. With FLAT it has none of them. */
#ifdef FLAT
SYMBOL typedef uint64_t *Local;
#else
SYMBOL_IN(Block) typedef uint64_t *Local;
#endif
LAYOUT typedef uint64_t *Comment;
SYMBOL typedef ordo_unit Remark;

WORD("[\\p{L}_]+") typedef ordo_token Name;
WHEN(is_type) WORD("[\\p{L}_]+") typedef ordo_token TypeName;
SCANNED(counted) typedef ordo_token Counted;
TOKEN("[-+*/]") typedef ordo_token Op;

PARSER_WITH(everything, Program, Run);
SKIP("\\s+");
SKIP("%[^\\n]*|/\\*([^*]|\\*+[^*/])*\\*+/");

#define DROPS(S)                                                                                   \
    ON_DROP void drop_##S(CONTEXT(Run) run, S value) { unbox(run, value), called("ON_DROP"); }
DROPS(Program)
DROPS(Statement)
DROPS(Expr)
DROPS(Piece)
DROPS(Local)
DROPS(Comment)
ON_DROP void drop_block(Block block, CONTEXT(Run) run) {
    unbox(run, block.owned), called("ON_DROP");
}

static uint64_t *box_all(Run *run, uint64_t *const *values, size_t count) {
    for (size_t i = 0; i < count; i++) unbox(run, values[i]);
    return box(run, count);
}

#define PLACED CONTEXT(Run) run, ordo_span at, ordo_action *action
#define NOTE_PLACE note_place(run, at, action)

REDUCE Program program(PLACED, MANY(Statement, all)) {
    return NOTE_PLACE, box_all(run, all, all_count);
}

REDUCE Modifier no_modifier(PLACED) { return NOTE_PLACE, called("action"), (Modifier){0}; }
REDUCE Modifier modifier(LIT("@"));
REDUCE Statement assign(PLACED, Modifier how, LIT("let"), Name name, LIT("="), Expr value,
                        LIT(";")) {
    return (void)how, NOTE_PLACE, note_token(run, name), unbox(run, value), box(run, 1);
}
REDUCE Statement define(CONTEXT(Run) run, LIT("type"), Name name, OPT_LIT(";") is_ended) {
    return run->type = name.text[0], box(run, is_ended);
}
REDUCE Statement declare(CONTEXT(Run) run, TypeName type, OPT(Name) name, LIT(";")) {
    return note_token(run, type), note_token(run, name ? *name : type), box(run, 2);
}
REDUCE Statement use(CONTEXT(Run) run, LIT("use"), SOME_SEP(Alias, names, ","), LIT("as"),
                     Alias last, LIT(";")) {
    for (size_t i = 0; i < names_count; i++) note_token(run, names[i]);
    return note_token(run, last), box(run, 3);
}
REDUCE Statement fail(PLACED, LIT("fail"), Expr value, LIT(";")) {
    NOTE_PLACE, unbox(run, value);
    return ordo_fail(action, "failed at %zu", at.begin), called("action"), NULL;
}
#ifndef UNSTEERED
REDUCE Statement broken(PLACED, RECOVER, LIT(";")) { return NOTE_PLACE, box(run, 4); }
#endif
REDUCE Statement nested(Block inner) { return inner.owned; }

REDUCE Alias alias(Name name);
REDUCE Alias enclosed(LIT("("), Alias inner, MANY(Block, ignored), LIT(")"));

#ifdef FLAT
REDUCE Block block(CONTEXT(Run) run, LIT("{"), MANY(Local, all), LIT("}")) {
    return (Block){box_all(run, all, all_count), NULL};
}
REDUCE Local here(CONTEXT(Run) run, LIT("here")) { return box(run, 14); }
#else
ON_ENTER Block enter(CONTEXT(Run) run, OUTER(Block) parent) {
    return called("ON_ENTER"), (Block){box(run, !parent), parent};
}
REDUCE Block block(CONTEXT(Run) run, SELF(Block) self, LIT("{"), MANY(Local, all), LIT("}")) {
    return unbox(run, self->owned), (Block){box_all(run, all, all_count), NULL};
}
REDUCE Local here(CONTEXT(Run) run, OUTER(Block) around, LIT("here")) {
    return box(run, *around->owned + (around->parent ? *around->parent->owned : 0));
}
#endif
REDUCE Local local(Statement statement);

REDUCE Expr number(PLACED, MATCH("\\d+") digits) {
    return NOTE_PLACE, note_token(run, digits), box(run, 5);
}
REDUCE Expr tagged(CONTEXT(Run) run, MATCH("\\d+") digits, ADJACENT Counted tag) {
    return note_token(run, digits), note_token(run, tag), box(run, 15);
}
REDUCE Expr payload(CONTEXT(Run) run, Counted text) { return note_token(run, text), box(run, 6); }
REDUCE Expr group(LIT("("), Expr inner, LIT(")"));
REDUCE Expr array(CONTEXT(Run) run, LIT("["), MANY_SEP(Expr, all, ","), LIT("]")) {
    return box_all(run, all, all_count);
}
REDUCE Expr string(CONTEXT(Run) run, LIT("'"), MANY(Piece, all), ADJACENT LIT("'")) {
    return box_all(run, all, all_count);
}
GROUPING REDUCE Expr infix(PLACED, Expr a, Op op, Expr b) {
    return NOTE_PLACE, unbox(run, a), note_token(run, op), unbox(run, b), box(run, 7);
}
REDUCE Piece letters(CONTEXT(Run) run, ADJACENT MATCH("[^'$]+") text) {
    return note_token(run, text), box(run, 8);
}
REDUCE Piece hole(ADJACENT LIT("$<"), Expr inner, LIT(">"));

REDUCE Comment comment(PLACED, LIT("<!"), Remark remark, LIT("!>")) {
    return (void)remark, NOTE_PLACE, box(run, 9);
}
REDUCE Remark no_remark(void);
REDUCE Remark more_remark(Remark before, MATCH("[^<!]+|.") text);
REDUCE Remark inner_remark(Remark before, Comment inner);

#ifdef GENERALIZED
#include "decoys.h"
#endif
