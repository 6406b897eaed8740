/* Prints the tables of inherited attributes: which symbols have instances, and where those are
 * entered. Only actions use them, so tables/ does not pack them for the workbench. */
#include "emit/sections.h"

static const char END_OF_RUN[] = "    {ORDO_NO_ATTRIBUTE, 0, false},\n";

static const char *attribute_text(const Emitter *emitter, int symbol) {
    return arena_format(emitter->arena, "ORDO_ATTRIBUTE_%s",
                        emitter->names.nonterminals.items[symbol]);
}

static void emit_attributes(Text *out, const Emitter *emitter) {
    begin_array(out, "ON_ENTER, ON_DROP, size, whether the symbol is left-recursive.",
                "ordo_attribute", "ordo_all_attributes");
    FOR_EACH(int, symbol, emitter->parser->attributes) {
        Arena scratch = {0};
        Bitset corners = left_corners(&scratch, emitter->lowered, *symbol);
        text_format(
            out, "    [%s] = {%s, %s, sizeof(%s), %s},\n", attribute_text(emitter, *symbol),
            or_null(on_enter_name(emitter, *symbol)), or_null(on_drop_name(emitter, *symbol)),
            emitter->grammar->symbols.items[*symbol].c_type, c_bool(bitset_has(corners, *symbol)));
        arena_free(&scratch);
    }
    end_array(out);
}

/* The runs that have been written, each once. */
typedef struct {
    Interner known;
    Uint32s starts;
    uint32_t length;
} EntranceRuns;

/* Gives where the run begins. */
static uint32_t emit_run(Text *out, const Emitter *emitter, EntranceRuns *runs,
                         Entrances entrances) {
    Ints key = {0};
    add_entrances_to_key(out->arena, &key, entrances);
    int number = intern_ints(&runs->known, key);
    if (number < runs->starts.count) return runs->starts.items[number];
    FOR_EACH(Entrance, entrance, entrances)
        text_format(out, "    {%s, %d, %s},\n", attribute_text(emitter, entrance->symbol),
                    entrance->depth, c_bool(entrance->before_decision));
    text_add(out, END_OF_RUN);
    PUSH(out->arena, runs->starts, runs->length);
    runs->length += (uint32_t)entrances.count + 1;
    return LAST(runs->starts);
}

static void emit_entrances(Text *out, const Emitter *emitter) {
    Uint32s of_states = {0}, of_reductions = {0};
    EntranceRuns runs = {.known.arena = out->arena};
    begin_array(out,
                "Runs of instances to enter: entries inside it, whether it comes before a DECIDE.",
                "ordo_entrance", "ordo_all_entrances");
    FOR_EACH(ParserState, state, emitter->parser->states)
        PUSH(out->arena, of_states, emit_run(out, emitter, &runs, state->entrances));
    FOR_EACH(ParserReduction, reduction, emitter->parser->reductions)
        PUSH(out->arena, of_reductions, emit_run(out, emitter, &runs, reduction->entrances));
    end_array(out);
    emit_numbers(out, "For each state: where its run begins.", "ordo_all_state_entrances",
                 of_states.items, of_states.count);
    emit_numbers(out, "The same for each reduction.", "ordo_all_reduction_entrances",
                 of_reductions.items, of_reductions.count);
}

static void emit_left_sides(Text *out, const Emitter *emitter) {
    const Lowered *lowered = emitter->lowered;
    Bitset attributes = bitset_new(out->arena, lowered->nonterminals.count);
    FOR_EACH(int, symbol, emitter->parser->attributes) bitset_add(attributes, *symbol);
    Strings items = {0};
    FOR_EACH(ParserReduction, reduction, emitter->parser->reductions) {
        int left = lowered->rules.items[reduction->rule].nonterminal;
        PUSH(out->arena, items,
             bitset_has(attributes, left) ? attribute_text(emitter, left) : "ORDO_NO_ATTRIBUTE");
    }
    const char *comment = "For each reduction: its left side.";
    if (emitter->is_terse) {
        emit_repetitive_array(out, comment, "uint32_t", "ordo_all_left_sides", items);
        return;
    }
    begin_array(out, comment, "uint32_t", "ordo_all_left_sides");
    FOR_EACH(const char *, item, items) emit_item(out, "%s", *item);
    end_array(out);
}

void emit_attribute_tables(Text *out, const Emitter *emitter) {
    emit_attributes(out, emitter);
    emit_entrances(out, emitter);
    emit_left_sides(out, emitter);
    text_format(out,
                "\nstatic const ordo_attribute_tables ordo_all_inherited = {\n"
                "    .ordo_attributes = ordo_all_attributes,\n"
                "    .ordo_entrances = ordo_all_entrances,\n"
                "    .ordo_state_entrances = ordo_all_state_entrances,\n"
                "    .ordo_reduction_entrances = ordo_all_reduction_entrances,\n"
                "    .ordo_reduction_attributes = ordo_all_left_sides,\n"
                "    .ordo_attribute_count = %d,\n};\n",
                emitter->parser->attributes.count);
}
