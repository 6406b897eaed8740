#include "passes/passes.h"

#include "explain/cure/cure.h"
#include "explain/lint/lint.h"
#include "explain/proof/proof.h"

/* Whether the automaton does what the declarations mean. */
static bool is_trusted(const Automaton *automaton, Diagnostics *diagnostics) {
    int errors = diagnostics->error_count;
    check_generalized(automaton, diagnostics);
    report_conflicts(automaton, diagnostics);
    if (diagnostics->error_count == errors) check_completeness(automaton, diagnostics);
    report_warnings(automaton, diagnostics);
    return diagnostics->error_count == errors;
}

Representations run_passes(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics) {
    Representations made = {.grammar = grammar};
    made.lowered = lower(arena, grammar, diagnostics);
    if (made.lowered) made.lexicon = build_lexicon(arena, made.lowered, diagnostics);
    if (made.lexicon) note_misread_patterns(grammar, diagnostics);
    if (made.lexicon) made.filtered = apply_filters(arena, made.lowered, made.lexicon, diagnostics);
    if (made.filtered) made.automaton = build_automaton(arena, made.filtered, diagnostics);
    if (!made.automaton || !is_trusted(made.automaton, diagnostics)) return made;
    const Automaton *placed = place_entrances(arena, made.automaton, diagnostics);
    if (!placed) return made;
    made.automaton = placed;
    int errors = diagnostics->error_count;
    report_conflicts(placed, diagnostics); /* any that the split has brought back */
    if (diagnostics->error_count == errors) made.parser = build_parser(arena, placed, diagnostics);
    return made;
}
