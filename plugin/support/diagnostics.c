#include "support/diagnostics.h"

#include <assert.h>
#include <string.h>

#include "support/text.h"

static const struct {
    const char *name;
    bool on_by_default;
} warnings[WARNING_COUNT] = {
    [WARNING_ENCLOSED_OPERAND] = {"enclosed-operand", true},
    [WARNING_LOW_OPERATOR] = {"low-operator", true},
    [WARNING_DEAD_PRODUCTION] = {"dead-production", true},
    [WARNING_UNUSED_SYMBOL] = {"unused-symbol", true},
    [WARNING_UNPROVEN] = {"unproven", true},
    [WARNING_REDUNDANT] = {"redundant", false},
    [WARNING_IMPORT] = {"import", true},
    [WARNING_PREDICATE] = {"predicate", true},
};

static const struct {
    const char *name;
    bool on_by_default;
} notes[NOTE_COUNT] = {
    [NOTE_SWALLOWED_TERMINAL] = {"swallowed-terminal", true},
    [NOTE_PATTERN_DIALECT] = {"pattern-dialect", true},
    [NOTE_SPLIT_CHARACTER] = {"split-character", true},
    [NOTE_BACKEND] = {"backend", true},
    [NOTE_ENGINE_ONLY] = {"engine-only", false},
    [NOTE_CPLUSPLUS] = {"cplusplus", true},
};

Location location_at(const char *file, const char *text, const char *place) {
    Location at = {.file = file, .line = 1, .column = 1};
    for (; text < place; text++) {
        bool ends_line = *text == '\n' || (*text == '\r' && text[1] != '\n');
        at.line += ends_line;
        at.column = ends_line ? 1 : at.column + 1;
    }
    return at;
}

const char *severity_name(Severity severity) {
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}

const char *warning_name(Warning warning) {
    assert(warnings[warning].name);
    return warnings[warning].name;
}

static bool is_on(Switch given, bool by_default) {
    return given == SWITCH_UNSET ? by_default : given == SWITCH_ON;
}

bool warning_is_on(const Diagnostics *diagnostics, Warning warning) {
    return is_on(diagnostics->warning_switches[warning], warnings[warning].on_by_default);
}

const char *note_name(Note note) {
    assert(notes[note].name);
    return notes[note].name;
}

bool note_is_on(const Diagnostics *diagnostics, Note note) {
    return is_on(diagnostics->note_switches[note], notes[note].on_by_default);
}

/* NULL if no warning or note has that name. */
static Switch *switch_named(Diagnostics *diagnostics, const char *name) {
    for (int i = 0; i < WARNING_COUNT; i++)
        if (strcmp(name, warnings[i].name) == 0) return &diagnostics->warning_switches[i];
    for (int i = 0; i < NOTE_COUNT; i++)
        if (strcmp(name, notes[i].name) == 0) return &diagnostics->note_switches[i];
    return NULL;
}

bool diagnostics_configure(Diagnostics *diagnostics, const char *option) {
    bool on = !starts_with(option, "no-");
    const char *name = on ? option : option + 3;
    if (strcmp(name, "error") == 0) {
        diagnostics->warnings_are_errors = on;
        return true;
    }
    Switch *named = switch_named(diagnostics, name);
    if (named) *named = on ? SWITCH_ON : SWITCH_OFF;
    return named != NULL;
}

static void add(Diagnostics *diagnostics, Diagnostic diagnostic, const char *format,
                va_list arguments) {
    if (diagnostics->muted) return;
    /* The pass's own memory may be gone by the time this is printed. */
    if (diagnostic.at.file)
        diagnostic.at.file = arena_string(diagnostics->arena, diagnostic.at.file);
    if (diagnostic.at.real_file)
        diagnostic.at.real_file = arena_string(diagnostics->arena, diagnostic.at.real_file);
    diagnostic.message = arena_format_list(diagnostics->arena, format, arguments);
    diagnostics->error_count += diagnostic.severity == SEVERITY_ERROR;
    PUSH(diagnostics->arena, diagnostics->list, diagnostic);
}

bool report_error(Diagnostics *diagnostics, Location at, const char *format, ...) {
    diagnostics->muted = false;
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, (Diagnostic){.severity = SEVERITY_ERROR, .at = at}, format, arguments);
    va_end(arguments);
    return false;
}

void report_warning(Diagnostics *diagnostics, Warning warning, Location at, const char *format,
                    ...) {
    diagnostics->muted = !warning_is_on(diagnostics, warning);
    Severity severity = diagnostics->warnings_are_errors ? SEVERITY_ERROR : SEVERITY_WARNING;
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, (Diagnostic){.severity = severity, .at = at, .warning = warning_name(warning)},
        format, arguments);
    va_end(arguments);
}

void report_named_note(Diagnostics *diagnostics, Note note, Location at, const char *format, ...) {
    diagnostics->muted = !note_is_on(diagnostics, note);
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, (Diagnostic){.severity = SEVERITY_NOTE, .at = at, .warning = note_name(note)},
        format, arguments);
    va_end(arguments);
}

void report_note(Diagnostics *diagnostics, Location at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, (Diagnostic){.severity = SEVERITY_NOTE, .at = at}, format, arguments);
    va_end(arguments);
}

void report_detail(Diagnostics *diagnostics, const char *format, ...) {
    if (diagnostics->muted || !diagnostics->list.count) return;
    va_list arguments;
    va_start(arguments, format);
    char *line = arena_format_list(diagnostics->arena, format, arguments);
    va_end(arguments);
    for (char *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        PUSH(diagnostics->arena, LAST(diagnostics->list).details, line);
    }
    PUSH(diagnostics->arena, LAST(diagnostics->list).details, line);
}
