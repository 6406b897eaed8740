#include "cli/stages/amalgam.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

#include "cli/system/system.h"
#include "support/c_lexer.h"
#include "support/escape.h"
#include "support/utf8.h"

/* A file while it is copied. */
typedef struct {
    const char *path;
    Bytes bytes;
    const char *text; /* the same without NULs */
    Directives directives;
    const char *guard;
    bool is_users;

    size_t copied;
    const char *name; /* as `#line` writes it */
    bool is_renamed;  /* by a `#line` of its own */
    int line;         /* at `copied` */
    int depth;        /* of its conditionals */
    int shifted;      /* conditionals that are open, and in which lines were added or left out */
} CopiedFile;

static void add_file(Amalgam *amalgam, const char *path, bool is_ordos);

Amalgam new_amalgam(Call *call, const char *name) {
    Amalgam amalgam = {.call = call, .name = name, .text.arena = call->arena, .branch_count = 1};
    amalgam.user_flags = preprocessing_of(call->arena, call->flags);
    PUSH(call->arena, amalgam.ordo_flags.folders, installed_path(call, "include"));
    PUSH(call->arena, amalgam.branches, 0);
    return amalgam;
}

/* Guards and conditionals. */

static bool opens_conditional(const Directive *directive) {
    return starts_with(directive->name, "if");
}

static bool ends_branch(const Directive *directive) {
    return is_directive(directive, "endif") || starts_with(directive->name, "el");
}

static bool is_pragma_once(const Directive *directive) {
    return is_directive(directive, "pragma") && !strcmp(directive->operand, "once");
}

/* The macro that keeps all of the file from being read twice, or NULL. */
static const char *guard_of(Arena *arena, const char *text, Directives directives) {
    const Directive *list = directives.items;
    if (directives.count < 3 || !is_directive(&list[1], "define") ||
        !tests_absence(arena, &list[0], list[1].operand))
        return NULL;
    int depth = 1, i = 1;
    for (; i < directives.count && !(depth == 1 && ends_branch(&list[i])); i++)
        depth += opens_conditional(&list[i]) - is_directive(&list[i], "endif");
    bool holds_all = i == directives.count - 1 &&
                     c_next_token(text).begin == text + list[0].begin &&
                     c_next_token(text + list[i].end).kind == C_END;
    return holds_all ? list[1].operand : NULL;
}

static void follow_branches(Amalgam *amalgam, const Directive *directive) {
    if (ends_branch(directive) && amalgam->branches.count > 1) amalgam->branches.count--;
    if (opens_conditional(directive) || starts_with(directive->name, "el"))
        PUSH(amalgam->call->arena, amalgam->branches, amalgam->branch_count++);
}

static void follow_macros(Amalgam *amalgam, const CopiedFile *file, const Directive *directive) {
    if (is_directive(directive, "define") && file->is_users)
        PUSH(amalgam->call->arena, amalgam->user_macros, directive->operand);
    if (!is_directive(directive, "undef")) return;
    FOR_EACH(AmalgamFile, other, amalgam->files)
        if (other->guard && !other->is_open && !strcmp(other->guard, directive->operand))
            other->branch = NONE;
}

/* Lines. */

static int line_ends_in(const char *text, size_t begin, size_t end) {
    int count = 0;
    for (size_t at = begin; at < end; at++)
        count += text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n');
    return count;
}

static int line_after(int line, int more) { return line > INT_MAX - more ? INT_MAX : line + more; }

static void begin_line(Text *text) {
    if (text->length && text->data[text->length - 1] != '\n') text_add_char(text, '\n');
}

static void number_as_output(Amalgam *amalgam) {
    Text *text = &amalgam->text;
    begin_line(text);
    amalgam->line_count += line_ends_in(text_string(text), amalgam->counted, text->length);
    amalgam->counted = text->length;
    text_format(text, "#line %d %s\n", amalgam->line_count + 2,
                c_string(text->arena, bytes_of(amalgam->name)));
}

static void pass_to(CopiedFile *file, size_t offset) {
    file->line = line_after(file->line, line_ends_in(file->text, file->copied, offset));
    file->copied = offset;
}

static void copy_to(Amalgam *amalgam, CopiedFile *file, size_t offset) {
    text_add_bytes(&amalgam->text, (Bytes){file->bytes.data + file->copied, offset - file->copied});
    pass_to(file, offset);
}

/* At the end of a directive, whose own line end then ends the `#line`. */
static void number_as_source(Amalgam *amalgam, const CopiedFile *file) {
    begin_line(&amalgam->text);
    bool ends_line = is_one_of(file->text[file->copied], "\r\n");
    text_format(&amalgam->text, "#line %d %s%s", line_after(file->line, ends_line), file->name,
                ends_line ? "" : "\n");
}

/* The user's own `#line` counts in any branch, unless a macro gives its number. */
static void follow_line(Arena *arena, CopiedFile *file, const Directive *directive) {
    if (!is_directive(directive, "line") || !is_c_digit(*directive->operand)) return;
    const char *digits = directive->operand;
    file->line = c_take_digits(&digits, 10, INT_MAX) - 1;
    CToken name = c_next_token(directive->rest);
    if (*name.begin != '"') return;
    file->name = c_token_text(arena, name);
    file->is_renamed = true;
}

/* Of the place that the copying has reached. */
static Location location_in(Arena *arena, const CopiedFile *file) {
    Location at = location_at(file->path, file->text, file->text + file->copied);
    Text name = {.arena = arena};
    for (const char *next = file->name + 1; *next && *next != '"'; next++)
        text_add_char(&name, *next == '\\' && next[1] ? *++next : *next);
    return (Location){file->is_renamed ? text_string(&name) : at.file, file->line, at.column,
                      at.file, at.line};
}

/* Directives that would mean something else in one file. */

static const char *header_of(Amalgam *amalgam, const CopiedFile *file, const Directive *include) {
    bool is_ordos = amalgam->ordo_depth || includes_ordo(include);
    if (is_ordos && include->operand[0] == '<' && !includes_ordo(include)) return NULL;
    const Preprocessing *search = is_ordos ? &amalgam->ordo_flags : &amalgam->user_flags;
    return find_header(amalgam->call->arena, search, file->path, include);
}

/* `#include_next` searches the folders after the one that holds its own file. */
static const char *next_header_of(Amalgam *amalgam, const CopiedFile *file, const char *operand) {
    Arena *arena = amalgam->call->arena;
    const char *name = arena_copy(arena, operand + 1, strlen(operand) - 2);
    Strings folders = {0}, later = {0};
    PUSH_ALL(arena, folders, amalgam->user_flags.quoted_only);
    PUSH_ALL(arena, folders, amalgam->user_flags.folders);
    FOR_EACH(const char *, folder, folders) {
        PUSH(arena, later, *folder);
        if (is_same_file(path_join(arena, *folder, name), file->path)) later.count = 0;
    }
    Directive include = {.name = "include", .operand = arena_format(arena, "<%s>", name)};
    return find_header(arena, &(Preprocessing){.folders = later}, file->path, &include);
}

/* A `#pragma GCC visibility` that the user has left on must not hide the C library. */
static bool replace_runtimes_include(Amalgam *amalgam, const char *operand) {
    static const char condition[] = "#if defined(__GNUC__) && defined(__ELF__)";
    if (!amalgam->omitted_headers) return false;
    if (!is_listed(operand, amalgam->omitted_headers))
        text_format(&amalgam->text,
                    "%s\n#pragma GCC visibility push(default)\n#endif\n#include %s\n"
                    "%s\n#pragma GCC visibility pop\n#endif",
                    condition, operand, condition);
    return true;
}

static bool replace_include(Amalgam *amalgam, const CopiedFile *file, Directive directive) {
    bool is_next = is_directive(&directive, "include_next");
    if (is_next) directive.name = "include";
    if (!is_directive(&directive, "include")) return false;
    if (is_computed_include(&directive)) {
        report_error(amalgam->call->diagnostics, location_in(amalgam->call->arena, file),
                     "--standalone cannot copy in a header that a macro names; write its name out");
        return true;
    }
    const char *header = is_next ? next_header_of(amalgam, file, directive.operand)
                                 : header_of(amalgam, file, &directive);
    if (header) {
        bool is_ordos = amalgam->ordo_depth || includes_ordo(&directive);
        if (is_ordos && file->is_users) number_as_output(amalgam);
        add_file(amalgam, header, is_ordos);
        if (!is_ordos && !file->is_users) number_as_output(amalgam);
    } else if (is_next) {
        text_format(&amalgam->text, "#include %s", directive.operand);
    }
    return header || is_next || replace_runtimes_include(amalgam, directive.operand);
}

/* `__has_include` of a header that would be copied in becomes 1. */
static bool replace_tests(Amalgam *amalgam, const CopiedFile *file, const Directive *directive) {
    Arena *arena = amalgam->call->arena;
    if (!is_listed(directive->name, (const char *const[]){"if", "elif", "define", NULL}))
        return false;
    const char *line = arena_format(arena, "%s%s", directive->operand, directive->rest),
               *copied = line;
    Text text = {.arena = arena};
    for (CToken token = c_token(line); token.kind != C_END; token = c_token(token.end)) {
        if (!c_token_is(token, "__has_include")) continue;
        CToken open = c_next_token(token.end);
        if (*open.begin != '(') continue;
        const char *name = c_next_token(open.end).begin;
        const char *last =
            is_one_of(*name, "<\"") ? strchr(name + 1, *name == '<' ? '>' : '"') : NULL;
        if (!last || *c_next_token(last + 1).begin != ')') continue;
        Directive include = {.name = "include",
                             .operand = arena_copy(arena, name, (size_t)(last + 1 - name))};
        if (!header_of(amalgam, file, &include)) continue;
        text_format(&text, "%.*s1 ", (int)(token.begin - copied), copied);
        copied = token.end = c_next_token(last + 1).end;
    }
    if (text.length)
        text_format(&amalgam->text, "#%s %s%s", directive->name, text_string(&text), copied);
    return text.length != 0;
}

/* Two are about a header, which this no longer is. Poison would last into the runtime. */
static bool is_dropped_pragma(const Directive *directive) {
    if (!is_directive(directive, "pragma")) return false;
    CToken word = c_next_token(directive->rest);
    return is_pragma_once(directive) || c_token_is(word, "system_header") ||
           c_token_is(word, "poison");
}

/* Copying. */

static void add_directive(Amalgam *amalgam, CopiedFile *file, const Directive *directive) {
    follow_macros(amalgam, file, directive);
    bool is_replaced = is_dropped_pragma(directive) || replace_include(amalgam, file, *directive) ||
                       replace_tests(amalgam, file, directive);
    if (is_replaced)
        pass_to(file, directive->end);
    else
        copy_to(amalgam, file, directive->end);
    follow_line(amalgam->call->arena, file, directive);

    /* A `#line` in a branch that is not taken has no effect, so each later branch needs its own. */
    file->depth += opens_conditional(directive);
    if (is_replaced) file->shifted = file->depth;
    bool is_shifted = is_replaced || (ends_branch(directive) && file->shifted >= file->depth);
    file->depth -= is_directive(directive, "endif");
    if (file->shifted > file->depth) file->shifted = file->depth;
    if (is_shifted && file->is_users) number_as_source(amalgam, file);
}

static void add_source(Amalgam *amalgam, CopiedFile *file) {
    Text *text = &amalgam->text;
    bool skips_code = amalgam->takes_only_directives;
    for (int i = 0; i < file->directives.count; i++) {
        const Directive *directive = &file->directives.items[i];
        bool is_guard = file->guard && (i == 0 || i == file->directives.count - 1);
        if (!is_guard) follow_branches(amalgam, directive);
        if (skips_code) {
            pass_to(file, directive->begin);
            begin_line(text);
        }
        copy_to(amalgam, file, directive->begin);
        add_directive(amalgam, file, directive);
    }
    if (!skips_code) copy_to(amalgam, file, file->bytes.length);
    begin_line(text);
    if (file->is_users) text_add_char(text, '\n'); /* in case the last line ends in a backslash */
}

static CopiedFile scan_file(Arena *arena, const char *path, Bytes bytes, bool is_users) {
    CopiedFile file = {path, bytes, without_nuls(arena, bytes), .is_users = is_users, .line = 1};
    file.directives = find_directives(arena, file.text);
    file.guard = guard_of(arena, file.text, file.directives);
    file.name = c_string(arena, bytes_of(path_name(path)));
    return file;
}

static int file_number(Amalgam *amalgam, const char *path) {
    for (int i = 0; i < amalgam->files.count; i++)
        if (is_same_file(amalgam->files.items[i].path, path)) return i;
    PUSH(amalgam->call->arena, amalgam->files, (AmalgamFile){.path = path, .branch = NONE});
    PUSH(amalgam->call->arena, amalgam->call->inputs, path);
    return amalgam->files.count - 1;
}

/* `#pragma once` means nothing in one file, so it becomes a guard. */
static void add_copy(Amalgam *amalgam, CopiedFile *file, int number) {
    Text *text = &amalgam->text;
    bool once = false;
    FOR_EACH(const Directive, directive, file->directives) once |= is_pragma_once(directive);
    amalgam->files.items[number].guard = file->guard;
    if (once || file->guard) amalgam->files.items[number].branch = LAST(amalgam->branches);
    text_format(text, "/* Begins: %s */\n", file->name);
    if (once) text_format(text, "#ifndef ORDO_ONCE_%d\n#define ORDO_ONCE_%d\n", number, number);
    if (file->is_users) text_format(text, "#line 1 %s\n", file->name);
    amalgam->files.items[number].is_open = true;
    add_source(amalgam, file);
    amalgam->files.items[number].is_open = false;
    if (once) text_add(text, "#endif\n");
}

static void add_file(Amalgam *amalgam, const char *path, bool is_ordos) {
    Call *call = amalgam->call;
    int number = file_number(amalgam, path);
    AmalgamFile known = amalgam->files.items[number];
    if (ints_contain(amalgam->branches, known.branch)) return;
    Bytes bytes;
    if (known.is_open || !read_file(call->arena, path, &bytes)) {
        FILE_ERROR(call, path, "--standalone cannot copy this file in: %s",
                   known.is_open ? "it includes itself and has no guard" : strerror(errno));
        return;
    }
    CopiedFile file = scan_file(call->arena, path, without_byte_order_mark(bytes), !is_ordos);
    amalgam->ordo_depth += is_ordos;
    add_copy(amalgam, &file, number);
    amalgam->ordo_depth -= is_ordos;
}

void amalgam_add_text(Amalgam *amalgam, const char *path, const char *text) {
    CopiedFile file = scan_file(amalgam->call->arena, path, bytes_of(text), false);
    add_source(amalgam, &file);
}

void amalgam_add_ordos_file(Amalgam *amalgam, const char *path) { add_file(amalgam, path, true); }
