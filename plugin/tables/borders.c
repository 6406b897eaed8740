/* Whether the entries need borders (ordo/internal/machine.h), which cost a store at each shift.
 *
 * With `Head: "a" | "a" "b" "c"` and RECOVER after a Head, the error in `ab?` drops the `b`, and
 * then reduces the `a`. If that production asks where it ends, only a border can say. */
#include "support/worklist.h"
#include "tables/tables.h"

static bool shifts_recovery(const Parser *parser, int state) {
    return parser_action(&parser->states.items[state], RECOVERY_POINT).kind == ACTION_SHIFT;
}

/* Whether recovery may drop the entry above that state, and then make a reduction there. */
static bool reduces_after_dropping(const Parser *parser, const ParserState *state) {
    if (!state->reduces_to_recover) return false;
    FOR_EACH(const Goto, step, state->gotos)
        if (!shifts_recovery(parser, step->state)) return true;
    FOR_EACH(Move, move, state->moves) {
        Actions options = parser_options(parser, &move->action);
        FOR_EACH(const Action, option, options)
            if (option->kind == ACTION_SHIFT && !shifts_recovery(parser, option->target))
                return true;
    }
    return false;
}

bool asks_where(const Production *production) {
    const Function *action = &production->action, *decide = &production->decide;
    return has_parameter(action, PARAMETER_ACTION) || has_parameter(action, PARAMETER_SPAN) ||
           has_parameter(decide, PARAMETER_SPAN);
}

bool needs_borders(Arena *arena, const Parser *parser) {
    Worklist reached = worklist_new(arena, parser->states.count);
    Ints *targets = ARENA_ARRAY(arena, Ints, parser->column_count); /* yet to be reached */
    for (int state = 0; state < parser->states.count; state++) {
        const ParserState *own = &parser->states.items[state];
        if (reduces_after_dropping(parser, own)) worklist_add(&reached, state);
        FOR_EACH(const Goto, step, own->gotos)
            if (parser->states.items[step->state].reduces_to_recover)
                PUSH(arena, targets[step->column], step->state);
    }
    FOR_EACH(const int, state, reached.reached) {
        Action action = parser_action(&parser->states.items[*state], RECOVERY_POINT);
        Actions options = parser_options(parser, &action);
        FOR_EACH(const Action, option, options) {
            if (option->kind != ACTION_REDUCE) continue;
            const ParserReduction *made = &parser->reductions.items[option->target];
            const Production *production =
                rule_production(parser->lowered, &parser->lowered->rules.items[made->rule]);
            if (production && asks_where(production)) return true;
            FOR_EACH(const int, target, targets[made->column]) worklist_add(&reached, *target);
            targets[made->column].count = 0;
        }
    }
    return false;
}
