/* The frame of the page, and the order of its sections. */
#include "report/report.h"

#include <assert.h>

#include "report/sections.h"
#include "support/file.h"

static void add_head(Text *out, const char *title, Bytes style) {
    text_format(out,
                "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n"
                "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
                "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
                "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                "<title>%s</title>\n<style>\n",
                title);
    text_add_bytes(out, style);
    text_add(out, "</style>\n</head>\n");
}

static void add_navigation(Text *out, const Grammar *grammar) {
    text_add(out, "<nav>\n<a href=#symbols>Symbols</a><a href=#terminals>Terminals</a>"
                  "<a href=#precedence>Precedence</a><a href=#conflicts>Conflicts</a>"
                  "<a href=#states>States</a>\n<input id=symbol-search type=search "
                  "aria-label=\"Find a symbol or production\" placeholder=\"Find a name\">\n"
                  "<div id=symbol-list>\n");
    FOR_EACH(const Symbol, symbol, grammar->symbols)
        add_link(out, symbol_id(out->arena, symbol), symbol->name);
    text_add(out, "\n</div>\n<button id=theme>Light or dark</button>\n</nav>\n");
}

static void add_count(Text *out, int count, const char *noun) {
    text_format(out, "<span><b>%d</b> %s%s</span> ", count, noun, count == 1 ? "" : "s");
}

static bool has_warnings(const Diagnostics *diagnostics) {
    FOR_EACH(const Diagnostic, diagnostic, diagnostics->list)
        if (diagnostic->severity == SEVERITY_WARNING) return true;
    return false;
}

static void add_summary(Text *out, const Representations *made, const Diagnostics *diagnostics) {
    const Grammar *grammar = made->grammar;
    text_add(out, "<p class=summary>");
    add_count(out, grammar->symbols.count, "symbol");
    add_count(out, grammar->productions.count, "production");
    int fixed_terminals = RECOVERY_POINT + 1;
    add_count(out, grammar->terminals.count - fixed_terminals, "terminal");
    if (made->parser) add_count(out, made->parser->states.count, "state");
    if (grammar->generalized) text_add(out, "<span class=tag>PARSING(generalized)</span> ");
    if (grammar->matches_bytes) text_add(out, "<span class=tag>PARSING(bytes)</span> ");
    if (diagnostics->error_count)
        text_add(out, "<a href=#conflicts class=error><b>The grammar is refused</b></a>");
    else if (has_warnings(diagnostics))
        text_add(out, "<a href=#conflicts class=warning><b>It has warnings</b></a>");
    else if (diagnostics->list.count)
        text_add(out, "<a href=#conflicts><b>It has notes</b></a>");
    text_add(out, "</p>\n");
}

static void add_heading(Text *out, const char *id, const char *title) {
    text_format(out, "<h2 id=%s>%s</h2>\n", id, title);
}

Bytes report_page(Arena *arena, const Representations *made, const Diagnostics *diagnostics,
                  PageAssets assets) {
    assert(made->grammar && (made->parser || diagnostics->error_count));
    Text out = {.arena = arena};
    const char *title = escaped(arena, path_name(made->grammar->path));
    add_head(&out, title, assets.style);
    text_add(&out, "<body>\n");
    add_navigation(&out, made->grammar);
    text_format(&out, "<main>\n<h1>%s</h1>\n", title);
    add_summary(&out, made, diagnostics);
    add_heading(&out, "symbols", "Symbols");
    add_symbols(&out, made->grammar);
    add_heading(&out, "terminals", "Terminals");
    add_terminals(&out, made->grammar);
    add_heading(&out, "precedence", "Precedence");
    add_precedence(&out, made);
    add_heading(&out, "conflicts", "Conflicts and warnings");
    add_conflicts(&out, made, diagnostics);
    add_heading(&out, "states", "States");
    add_states(&out, made);
    text_add(&out, "</main>\n<script>\n");
    text_add_bytes(&out, assets.script);
    text_add(&out, "</script>\n</body>\n</html>\n");
    return text_bytes(&out);
}
