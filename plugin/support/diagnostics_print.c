/* Diagnostics as a compiler prints them: the place, the message, the source line and a caret. */
#include <sys/stat.h>

#include "support/diagnostics.h"
#include "support/escape.h"
#include "support/file.h"
#include "support/intern.h"
#include "support/utf8.h"

/* Of a long line, this many bytes are shown on each side of the caret. */
enum { EXCERPT_REACH = 120, TAB_WIDTH = 8 };

typedef VECTOR(Bytes) Lines;

typedef struct {
    Arena *arena;
    Interner paths;
    VECTOR(Lines) files;
    Text out;
    bool colour;
} DiagnosticPrinter;

static Lines split_lines(Arena *arena, Bytes contents) {
    Lines lines = {0};
    size_t begin = 0;
    for (size_t at = 0; at <= contents.length; at++) {
        char c = contents.data[at];
        if (at < contents.length && c != '\n' && c != '\r') continue;
        PUSH(arena, lines, (Bytes){contents.data + begin, at - begin});
        if (c == '\r' && contents.data[at + 1] == '\n') at++;
        begin = at + 1;
    }
    return lines;
}

static Lines lines_of(DiagnosticPrinter *printer, const char *path) {
    int file = intern_string(&printer->paths, path);
    if (file == printer->files.count) {
        Bytes contents;
        struct stat status; /* a pipe or a terminal would make it wait for more */
        bool read = !stat(path, &status) && S_ISREG(status.st_mode) &&
                    read_file(printer->arena, path, &contents);
        PUSH(printer->arena, printer->files,
             read ? split_lines(printer->arena, contents) : (Lines){0});
    }
    return printer->files.items[file];
}

static void set_style(DiagnosticPrinter *printer, const char *style) {
    if (printer->colour) text_format(&printer->out, "\033[%sm", style);
}

static void add_source(Text *shown, Bytes line, size_t begin, size_t end) {
    for (size_t at = begin; at <= end; at++) {
        if (at < end && line.data[at] != '\t') continue;
        text_add_printable(shown, (Bytes){line.data + begin, at - begin});
        if (at < end)
            text_format(shown, "%*s", TAB_WIDTH - display_width(text_bytes(shown)) % TAB_WIDTH, "");
        begin = at + 1;
    }
}

static void print_excerpt(DiagnosticPrinter *printer, Location at) {
    int number = at.real_file ? at.real_line : at.line;
    if (!at.file || number < 1) return;
    Lines lines = lines_of(printer, at.real_file ? at.real_file : at.file);
    if (number > lines.count) return;
    Bytes line = lines.items[number - 1];
    size_t caret = character_start(line, at.column > 0 ? (size_t)at.column - 1 : 0);
    size_t begin = caret > EXCERPT_REACH ? character_start(line, caret - EXCERPT_REACH) : 0;
    size_t end = character_start(line, caret + EXCERPT_REACH);
    Text shown = {.arena = printer->arena};
    if (begin) text_add(&shown, "...");
    if (!begin && number == 1) begin = line.length - without_byte_order_mark(line).length;
    if (caret < begin) caret = begin;
    add_source(&shown, line, begin, caret);
    int indent = display_width(text_bytes(&shown));
    add_source(&shown, line, caret, end);
    if (end < line.length) text_add(&shown, "...");

    int margin = snprintf(NULL, 0, "%5d", at.line);
    text_format(&printer->out, "%5d | %s\n%*s | %*s", at.line, text_string(&shown), margin, "",
                indent, "");
    set_style(printer, "1;32");
    text_add(&printer->out, "^");
    set_style(printer, "0");
    text_add(&printer->out, "\n");
}

static void print_heading(DiagnosticPrinter *printer, const Diagnostic *diagnostic) {
    static const char *const styles[] = {"1;36", "1;35", "1;31"};
    Text *out = &printer->out;
    Location at = diagnostic->at;
    set_style(printer, "1");
    text_add_printable(out, bytes_of(at.file ? at.file : "ordo"));
    if (at.file && at.line > 0) text_format(out, ":%d:%d", at.line, at.column > 0 ? at.column : 1);
    text_add(out, ": ");
    set_style(printer, styles[diagnostic->severity]);
    text_format(out, "%s: ", severity_name(diagnostic->severity));
    set_style(printer, "0");
    text_add_printable(out, bytes_of(diagnostic->message));
    if (diagnostic->warning) text_format(out, " [-W%s]", diagnostic->warning);
    text_add(out, "\n");
}

void diagnostics_print(const Diagnostics *diagnostics, FILE *stream, bool colour) {
    Arena arena = {0};
    DiagnosticPrinter printer = {
        .arena = &arena, .paths = {.arena = &arena}, .out = {.arena = &arena}, .colour = colour};
    FOR_EACH(const Diagnostic, diagnostic, diagnostics->list) {
        print_heading(&printer, diagnostic);
        print_excerpt(&printer, diagnostic->at);
        for (int i = 0; i < diagnostic->details.count; i++) {
            const char *detail = diagnostic->details.items[i];
            if (*detail) text_add(&printer.out, "  ");
            text_add_printable(&printer.out, bytes_of(detail));
            text_add(&printer.out, "\n");
        }
    }
    fputs(text_string(&printer.out), stream);
    arena_free(&arena);
}
