/* Finds the conditionals by reading each file's tokens, in every branch, without expanding macros.
 */
#include <string.h>

#include "extract/view/conditionals.h"
#include "support/c_lexer.h"
#include "support/directives.h"
#include "support/file.h"

typedef struct {
    Conditional conditional; /* without branches for an include guard, which is passed over */
    const char *hash;        /* where it begins */
    int depth;               /* of braces there */
    bool can_be_repeated;
} OpenConditional;

typedef struct {
    Arena *arena;
    Interner symbols; /* named terminals too */
    Interner aliases; /* the other typedefs by which annotated functions name those */
    Interner macros;  /* those that have a conditional, as `NAME=Symbol` */
    ConditionalBranch top;
    int branch_count;
    /* Of the file that is being read: */
    const char *path, *text;
    VECTOR(OpenConditional) open;
    int depth;
    bool in_head;         /* between the annotation of a function and its body */
    bool awaits_name;     /* the head is a production's, and its name is still to come */
    const char *previous; /* the last identifier at file scope */
} ConditionalFinder;

static bool has(const Interner *names, const char *name) {
    return intern_find_string(names, name) != NONE;
}

static bool names_symbol(const ConditionalFinder *finder, const char *name) {
    return has(&finder->symbols, name) || has(&finder->aliases, name);
}

static void add_aliases(ConditionalFinder *finder, const CType *type) {
    if (type->pointee) add_aliases(finder, type->pointee);
    for (int i = 0; i < type->names.count; i++) {
        const char *name = type->names.items[i], *space = strchr(name, ' ');
        if (!has(&finder->symbols, space ? space + 1 : name)) continue;
        while (i--) intern_string(&finder->aliases, type->names.items[i]);
        return;
    }
}

static void find_names(ConditionalFinder *finder, const Declarations *declarations) {
    FOR_EACH(const Declaration, type, declarations->list) {
        const char *space = strchr(type->name, ' '); /* as in `struct pair` */
        if (find_role(type->marks, SYMBOL_ROLES | ROLE_TERMINAL))
            intern_string(&finder->symbols, space ? space + 1 : type->name);
    }
    FOR_EACH(const Declaration, function, declarations->list) {
        if (!find_role(function->marks, ROLE_CALLED)) continue;
        add_aliases(finder, &function->type);
        FOR_EACH(const CParameter, parameter, function->parameters)
            add_aliases(finder, &parameter->type);
    }
}

static ConditionalBranch *current_branch(ConditionalFinder *finder) {
    for (int i = finder->open.count; i--;) {
        Conditional *conditional = &finder->open.items[i].conditional;
        if (conditional->branches.count) return &LAST(conditional->branches);
    }
    return &finder->top;
}

static void add_branch(Arena *arena, Conditional *conditional, const char *directive) {
    PUSH(arena, conditional->branches,
         (ConditionalBranch){.directive = directive, .words.arena = arena});
}

static void keep(ConditionalFinder *finder, ConditionalBranch *outer, Conditional conditional) {
    conditional.first_number = finder->branch_count;
    finder->branch_count += conditional.branches.count;
    PUSH(finder->arena, outer->inner, conditional);
}

/* The entry `, 1` is found only by a macro that expands to that symbol. */
static void add_macro(ConditionalFinder *finder, const char *name, const char *symbol) {
    Arena *arena = finder->arena;
    const char *key = arena_format(arena, "%s=%s", name, symbol);
    if (!names_symbol(finder, symbol) || !intern_new(&finder->macros, key, strlen(key))) return;
    Conditional macro = {.preamble =
                             arena_format(arena, "#define ordo_is_%s_%s , 1", symbol, symbol),
                         .subject = arena_format(arena, "whether %s is %s", name, symbol)};
    add_branch(arena, &macro,
               arena_format(arena, "#if ORDO_NAMES_(ordo_is_%s_, %s)", symbol, name));
    text_add(&LAST(macro.branches).words, symbol);
    add_branch(arena, &macro, "#else");
    keep(finder, &finder->top, macro);
}

static void close_conditional(ConditionalFinder *finder) {
    OpenConditional open = finder->open.items[--finder->open.count];
    Conditional *conditional = &open.conditional;
    if (!conditional->branches.count) return;
    if (strcmp(LAST(conditional->branches).directive, "#else") != 0) {
        add_branch(finder->arena, conditional, "#else");
        finder->depth = open.depth;
    }
    Bytes first = text_bytes(&conditional->branches.items[0].words);
    bool differ = false;
    FOR_EACH(const ConditionalBranch, branch, conditional->branches)
        differ |= !bytes_equal(text_bytes(&branch->words), first);
    ConditionalBranch *outer = current_branch(finder);
    size_t length = outer->words.length;
    FOR_EACH(const ConditionalBranch, branch, conditional->branches) {
        if (differ) text_format(&outer->words, "%s ", branch->directive);
        text_add_bytes(&outer->words, text_bytes(&branch->words));
        PUSH_ALL(finder->arena, outer->productions, branch->productions);
        if (!differ) return;
    }
    outer->conditional_length += outer->words.length - length;
    conditional->subject = arena_format(
        finder->arena, "`%s` (%s:%d)", conditional->branches.items[0].directive,
        path_name(finder->path), location_at(finder->path, finder->text, open.hash).line);
    if (open.can_be_repeated) keep(finder, outer, *conditional);
}

/* These have another value in the generated file. A quoted header is looked for from there. */
static bool depends_on_place(const char *directive) {
    static const char *const signs[] = {"\"", "__LINE__", "__COUNTER__", "__INCLUDE_LEVEL__",
                                        "__has_include_next"};
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (strstr(directive, signs[i])) return true;
    return false;
}

/* With one blank for each run of space and comments. */
static const char *single_spaced(Arena *arena, const char *text) {
    Text line = {.arena = arena};
    for (CToken token = c_next_token(text); token.kind != C_END; token = c_next_token(text)) {
        text_format(&line, "%s%s", line.length && token.begin > text ? " " : "",
                    c_token_text(arena, token));
        text = token.end;
    }
    return text_string(&line);
}

static const char *line_of(Arena *arena, const Directive *directive) {
    if (is_directive(directive, "else")) return "#else";
    return single_spaced(arena, arena_format(arena, "#%s %s%s", directive->name, directive->operand,
                                             directive->rest));
}

/* `#ifndef A` with `#define A` next is false from then on, whichever way it went. */
static bool is_guard(const ConditionalFinder *finder, const Directive *directive,
                     const Directive *next) {
    return next && is_directive(next, "define") &&
           tests_absence(finder->arena, directive, next->operand) &&
           c_next_token(finder->text + directive->end).begin == finder->text + next->begin;
}

/* `next` is NULL for the file's last. */
static void follow_directive(ConditionalFinder *finder, const Directive *directive,
                             const Directive *next) {
    Arena *arena = finder->arena;
    if (is_directive(directive, "define"))
        add_macro(finder, directive->operand, single_spaced(arena, directive->rest));
    bool opens = starts_with(directive->name, "if");
    if (opens)
        PUSH(arena, finder->open,
             (OpenConditional){.hash = finder->text + directive->begin,
                               .depth = finder->depth,
                               .can_be_repeated = true});
    if (!finder->open.count) return;
    OpenConditional *open = &LAST(finder->open);
    if (is_directive(directive, "endif")) close_conditional(finder);
    bool goes_on = starts_with(directive->name, "el") && open->conditional.branches.count;
    if (opens ? is_guard(finder, directive, next) : !goes_on) return;
    const char *line = line_of(arena, directive);
    finder->depth = open->depth;
    open->can_be_repeated &= !depends_on_place(line);
    add_branch(arena, &open->conditional, line);
}

/* The kind of mark that a macro leaves, with or without its prefix, or MARK_COUNT. */
static MarkKind kind_of_macro(const char *name) {
    if (starts_with(name, "ORDO_")) name += strlen("ORDO_");
    if (!strcmp(name, "PARSER_WITH")) return MARK_PARSER;
    MarkKind kind = 0;
    while (kind < MARK_COUNT && strcmp(name, mark_name(kind)) != 0) kind++;
    return kind;
}

/* A PARSER is no word, as it may declare that of another file. */
static void follow_identifier(ConditionalFinder *finder, const char *name, const char *rest) {
    CToken next = c_next_token(rest);
    ConditionalBranch *branch = current_branch(finder);
    MarkKind kind = kind_of_macro(name);
    if (kind != MARK_COUNT) {
        Marks alone = {.items = &(Mark){.kind = kind}, .count = 1};
        finder->in_head |= find_role(alone, ROLE_CALLED) || kind == MARK_SYMBOL_IN;
        finder->awaits_name |= kind == MARK_REDUCE;
        if (kind != MARK_PARSER) text_format(&branch->words, "%s ", mark_name(kind));
    } else if (finder->in_head && names_symbol(finder, name)) {
        text_format(&branch->words, "%s ", name);
    } else if (finder->awaits_name && *next.begin == '(' &&
               names_symbol(finder, finder->previous)) {
        finder->awaits_name = false;
        text_format(&branch->words, "%s ", name);
        PUSH(finder->arena, branch->productions, name);
    } else if (*next.begin == ';' && has(&finder->aliases, name)) {
        text_format(&branch->words, "%s %s ", finder->previous, name);
    }
    finder->previous = name;
}

/* The text between two directives. */
static void follow_code(ConditionalFinder *finder, size_t begin, size_t end) {
    CToken token = c_token(finder->text + begin);
    for (; token.begin < finder->text + end; token = c_token(token.end)) {
        if (token.kind == C_IDENTIFIER && !finder->depth) {
            follow_identifier(finder, c_token_text(finder->arena, token), token.end);
        } else if (is_one_of(*token.begin, "{};")) {
            finder->depth += (*token.begin == '{') - (*token.begin == '}' && finder->depth);
            finder->in_head = finder->awaits_name = false;
        }
    }
}

static void read_conditionals(ConditionalFinder *finder, SourceText source) {
    finder->path = source.path;
    finder->text = source.text;
    finder->open.count = finder->depth = 0;
    finder->previous = "";
    Directives directives = find_directives(finder->arena, source.text);
    size_t end = 0;
    FOR_EACH(const Directive, directive, directives) {
        follow_code(finder, end, directive->begin);
        follow_directive(finder, directive, directive == &LAST(directives) ? NULL : directive + 1);
        end = directive->end;
    }
    follow_code(finder, end, strlen(source.text));
}

Conditionals find_conditionals(Arena *arena, const Declarations *declarations, SourceTexts sources,
                               Strings flags) {
    ConditionalFinder finder = {.arena = arena,
                                .symbols.arena = arena,
                                .aliases.arena = arena,
                                .macros.arena = arena,
                                .top.words.arena = arena};
    find_names(&finder, declarations);
    for (int i = 0; i < flags.count; i++) {
        bool follows_option = i && !strcmp(flags.items[i - 1], "-D");
        if (!follows_option && !starts_with(flags.items[i], "-D")) continue;
        const char *name = flags.items[i] + (follows_option ? 0 : strlen("-D"));
        size_t length = strcspn(name, "(=");
        if (name[length] == '=')
            add_macro(&finder, arena_copy(arena, name, length), name + length + 1);
    }
    FOR_EACH(const SourceText, source, sources) read_conditionals(&finder, *source);
    return finder.top.inner;
}
