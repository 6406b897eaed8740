/* See Note [Lowering] in lower.h. */
#include "grammar/lower.h"

#include <assert.h>

#include "support/intern.h"
#include "support/utf8.h"

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Lowered *lowered;
    Interner lists; /* by element and separator; they follow the symbols among the nonterminals */
} Lowering;

static int add_token(Lowering *lowering, int terminal, bool adjacent) {
    const char *name =
        terminal_name(lowering->arena, &lowering->grammar->terminals.items[terminal]);
    const char *label = adjacent ? arena_format(lowering->arena, "ADJACENT %s", name) : name;
    PUSH(lowering->arena, lowering->lowered->tokens, (Token){terminal, adjacent, name, label});
    return lowering->lowered->tokens.count - 1;
}

static void add_twin(Lowering *lowering, int terminal) {
    if (lowering->lowered->twins[terminal] == NONE)
        lowering->lowered->twins[terminal] = add_token(lowering, terminal, true);
}

static void add_tokens(Lowering *lowering) {
    const Grammar *grammar = lowering->grammar;
    for (int t = 0; t < grammar->terminals.count; t++) add_token(lowering, t, false);
    lowering->lowered->twins = ints_filled(lowering->arena, grammar->terminals.count, NONE);
    bool has_adjacent_word = false;
    FOR_EACH(const Production, production, grammar->productions) {
        FOR_EACH(const Parameter, parameter, production->action.parameters) {
            if (parameter->kind != PARAMETER_TERMINAL || !parameter->adjacent) continue;
            add_twin(lowering, parameter->target);
            has_adjacent_word |= grammar->terminals.items[parameter->target].is_word;
        }
    }
    /* A SOFT literal can stand in for an ADJACENT word. */
    for (int t = 0; has_adjacent_word && t < grammar->terminals.count; t++)
        if (grammar->terminals.items[t].is_soft) add_twin(lowering, t);
}

static int add_nonterminal(Lowering *lowering, NonterminalKind kind, const char *name) {
    PUSH(lowering->arena, lowering->lowered->nonterminals,
         (Nonterminal){.kind = kind, .name = name, .separator = NONE});
    return lowering->lowered->nonterminals.count - 1;
}

/* `rule` has all but its parts. */
static void add_rule(Lowering *lowering, Rule rule, const Part *parts, int count) {
    Lowered *lowered = lowering->lowered;
    assert((rule.kind == RULE_PRODUCTION) == (rule.production != NONE));
    RESERVE(lowering->arena, rule.parts, count);
    for (int i = 0; i < count; i++) PUSH(lowering->arena, rule.parts, parts[i]);
    PUSH(lowering->arena, lowered->nonterminals.items[rule.nonterminal].rules,
         lowered->rules.count);
    PUSH(lowering->arena, lowered->rules, rule);
}

static Part token_part(int token) {
    return (Part){.is_token = true, .index = token, .parameter = NONE};
}

static Part nonterminal_part(int nonterminal) {
    return (Part){.index = nonterminal, .parameter = NONE};
}

/* Lists with the same element and separator are one nonterminal, so that they never conflict. */
static int list_of(Lowering *lowering, Part element, const Parameter *use) {
    Lowered *lowered = lowering->lowered;
    int separator = use->separator;
    int key[] = {element.is_token, element.index, separator};
    int list = lowering->grammar->symbols.count + intern(&lowering->lists, key, sizeof key);
    if (list < lowered->nonterminals.count) return list;
    assert(list == lowered->nonterminals.count);

    const char *name = part_name(lowered, element);
    name = separator == NONE ? arena_format(lowering->arena, "SOME(%s)", name)
                             : arena_format(lowering->arena, "SOME_SEP(%s, %s)", name,
                                            token_name(lowered, separator));
    add_nonterminal(lowering, NONTERMINAL_LIST, name);
    LAST(lowered->nonterminals).element = element;
    LAST(lowered->nonterminals).separator = separator;

    add_rule(lowering, (Rule){RULE_LIST_FIRST, list, NONE, .at = use->at}, &element, 1);
    Part next[3] = {nonterminal_part(list)};
    int count = 1;
    if (separator != NONE) next[count++] = token_part(separator);
    next[count++] = element;
    add_rule(lowering, (Rule){RULE_LIST_NEXT, list, NONE, .at = use->at}, next, count);
    return list;
}

static Part part_for(Lowering *lowering, const Production *production, int index) {
    const Parameter *parameter = &production->action.parameters.items[index];
    int target = parameter->target;
    Part part = parameter->kind == PARAMETER_SYMBOL
                    ? nonterminal_part(target)
                    : token_part(parameter->adjacent ? lowering->lowered->twins[target] : target);
    assert(part.index != NONE);
    if (makes_list(parameter->repeat)) part = nonterminal_part(list_of(lowering, part, parameter));
    part.parameter = index;
    return part;
}

static void add_production_rules(Lowering *lowering, int index) {
    const Production *production = &lowering->grammar->productions.items[index];
    const Function *action = &production->action;
    int rule_count = 1 << count_optional_parts(production);
    Part *parts = ARENA_ARRAY(lowering->arena, Part, action->parameters.count);
    Rule rule = {RULE_PRODUCTION, production->symbol, index, .at = action->at};
    for (; rule.present < rule_count; rule.present++) {
        int count = 0, bits = rule.present;
        for (int i = 0; i < action->parameters.count; i++) {
            const Parameter *parameter = &action->parameters.items[i];
            bool is_present = is_right_side(parameter);
            if (may_be_absent(parameter->repeat)) {
                is_present = bits & 1;
                bits >>= 1;
            }
            if (is_present) parts[count++] = part_for(lowering, production, i);
        }
        PUSH(lowering->arena, lowering->lowered->production_rules[index],
             lowering->lowered->rules.count);
        add_rule(lowering, rule, parts, count);
    }
}

static void add_root_rule(Lowering *lowering, int root, int symbol, Location at) {
    Part parts[] = {nonterminal_part(symbol), token_part(END_OF_INPUT)};
    add_rule(lowering, (Rule){RULE_ROOT, root, NONE, .at = at}, parts, 2);
}

static void add_roots(Lowering *lowering) {
    const Grammar *grammar = lowering->grammar;
    Lowered *lowered = lowering->lowered;
    FOR_EACH(const Start, start, grammar->starts) {
        const char *name = arena_format(lowering->arena, "%s_parse", start->name);
        int root = add_nonterminal(lowering, NONTERMINAL_ROOT, name);
        PUSH(lowering->arena, lowered->roots, root);
        add_root_rule(lowering, root, start->symbol, start->at);
    }
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        if (!grammar->symbols.items[symbol].is_layout) continue;
        if (lowered->layout_root == NONE)
            lowered->layout_root = add_nonterminal(lowering, NONTERMINAL_ROOT, "LAYOUT");
        add_root_rule(lowering, lowered->layout_root, symbol, grammar->symbols.items[symbol].at);
    }
    if (lowered->layout_root != NONE) PUSH(lowering->arena, lowered->roots, lowered->layout_root);
}

bool report_item_limit(Diagnostics *diagnostics, Location at, const char *name) {
    return report_error(diagnostics, at,
                        "with its options and patterns written out, the grammar passes the limit "
                        "of %d items at `%s`",
                        MAX_ITEMS, name);
}

/* Counts the items that the productions will have, before any is written out. False after an error.
 */
static bool productions_fit(const Grammar *grammar, Diagnostics *diagnostics) {
    int errors = diagnostics->error_count;
    int64_t items = 0;
    FOR_EACH(const Production, production, grammar->productions) {
        const Function *action = &production->action;
        int optional = count_optional_parts(production), parts = 0;
        FOR_EACH(const Parameter, parameter, action->parameters) parts += is_right_side(parameter);
        if (optional > MAX_OPTIONAL_PARTS) {
            report_error(diagnostics, action->at,
                         "`%s` has %d optional parts, and the limit is %d: move some into a symbol "
                         "of their own",
                         action->name, optional, MAX_OPTIONAL_PARTS);
        } else if (parts > MAX_PARTS) {
            report_error(diagnostics, action->at, "`%s` has %d symbols, and the limit is %d",
                         action->name, parts, MAX_PARTS);
        } else {
            /* Half of the rules have each optional part. */
            items += ((int64_t)(2 * (parts + 1) - optional) << optional) / 2;
            if (items > MAX_ITEMS) return report_item_limit(diagnostics, action->at, action->name);
        }
    }
    return diagnostics->error_count == errors;
}

/* False after an error, which is at the first token or nonterminal too many. */
static bool numbers_fit(const Lowered *lowered, Diagnostics *diagnostics) {
    if (lowered->tokens.count > MAX_TOKENS)
        return report_error(diagnostics, terminal_of(lowered, MAX_TOKENS)->at,
                            "the grammar passes the limit of %d tokens at %s", MAX_TOKENS,
                            lowered->tokens.items[MAX_TOKENS].label);
    if (lowered->nonterminals.count <= MAX_NONTERMINALS) return true;
    const Nonterminal *extra = &lowered->nonterminals.items[MAX_NONTERMINALS];
    return report_error(diagnostics,
                        extra->kind == NONTERMINAL_SYMBOL
                            ? lowered->grammar->symbols.items[MAX_NONTERMINALS].at
                            : rule_location(lowered, extra->rules.items[0]),
                        "the grammar passes the limit of %d nonterminals (symbols, lists and "
                        "parsers) at `%s`",
                        MAX_NONTERMINALS, extra->name);
}

const Lowered *lower(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics) {
    if (!productions_fit(grammar, diagnostics)) return NULL;
    Lowered *lowered = ARENA_NEW(arena, Lowered);
    lowered->grammar = grammar;
    lowered->layout_root = NONE;
    lowered->production_rules = ARENA_ARRAY(arena, Ints, grammar->productions.count);
    Lowering lowering = {
        .arena = arena, .grammar = grammar, .lowered = lowered, .lists = {.arena = arena}};
    add_tokens(&lowering);
    FOR_EACH(const Symbol, symbol, grammar->symbols)
        add_nonterminal(&lowering, NONTERMINAL_SYMBOL, symbol->name);
    for (int p = 0; p < grammar->productions.count; p++) add_production_rules(&lowering, p);
    add_roots(&lowering);
    if (!numbers_fit(lowered, diagnostics)) return NULL;
    lowered->precedence = order_productions(arena, grammar, diagnostics);
    return lowered->precedence && analyse_rules(arena, lowered, diagnostics) ? lowered : NULL;
}

int part_of_parameter(const Rule *rule, int parameter) {
    for (int low = 0, high = rule->parts.count; low < high;) {
        int middle = (low + high) / 2, found = rule->parts.items[middle].parameter;
        if (found == parameter) return middle;
        if (found < parameter)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

int barest_rule(const Lowered *lowered, int rule) {
    int production = lowered->rules.items[rule].production;
    return production == NONE ? rule : lowered->production_rules[production].items[0];
}

int fullest_rule(const Lowered *lowered, int rule) {
    int production = lowered->rules.items[rule].production;
    return production == NONE ? rule : LAST(lowered->production_rules[production]);
}

Ints optional_positions(Arena *arena, const Lowered *lowered, const Rule *rule) {
    Ints positions = {0};
    for (int i = 0; rule->present && i < rule->parts.count; i++)
        if (may_be_absent(parameter_of_part(lowered, rule, i)->repeat)) PUSH(arena, positions, i);
    return positions;
}

const char *rule_name(const Lowered *lowered, int rule) {
    const Rule *named = &lowered->rules.items[rule];
    if (named->production == NONE) return lowered->nonterminals.items[named->nonterminal].name;
    return production_name(lowered->grammar, named->production);
}

const char *rule_text(Arena *arena, const Lowered *lowered, int rule, int dot) {
    const Rule *shown = &lowered->rules.items[rule];
    Text text = {.arena = arena};
    text_format(&text,
                "%s:", shortened_name(arena, lowered->nonterminals.items[shown->nonterminal].name));
    int first = dot > SHOWN_PARTS ? dot - SHOWN_PARTS : 0, end = shown->parts.count;
    if (dot != NONE && end > dot + SHOWN_PARTS) end = dot + SHOWN_PARTS;
    if (first > 0) text_add(&text, " ...");
    for (int i = first; i <= end; i++) {
        if (i == dot) text_add(&text, " .");
        if (i < end)
            text_format(&text, " %s",
                        shortened_name(arena, part_name(lowered, shown->parts.items[i])));
    }
    if (end < shown->parts.count) text_add(&text, " ...");
    return text_string(&text);
}

const char *named_rule_text(Arena *arena, const Lowered *lowered, int rule, int dot) {
    const char *text = rule_text(arena, lowered, rule, dot);
    if (lowered->rules.items[rule].production == NONE) return text;
    return arena_format(arena, "%s  (%s)", text, shortened_name(arena, rule_name(lowered, rule)));
}
