/* Chooses the back end and puts the fast path together. That of the tables back end is the loop in
 * ordo/internal/fast_loop.h, for which only the function that finds a lexeme is generated. */
#include "emit/direct/direct.h"
#include "emit/sections.h"

enum {
    /* In a small parser, a tail is inlined at all its uses if that adds at most so many states. */
    MOST_COPIED_STATES = 120,
    /* The loop tests the first bytes of all contexts in one function, which takes a few seconds to
     * compile with so many. In any further contexts, which are the least used, the engine reads. */
    MOST_OPENINGS = 1500
};

/* Those of the parser's states, and those that follow layout there, most used first. */
static Ints contexts_to_code(Arena *arena, const Parser *parser, FastLexer *fast) {
    int count = parser->lexer->contexts.count, room = MOST_OPENINGS;
    int *uses = ARENA_ARRAY(arena, int, count);
    FOR_EACH(ParserState, state, parser->states) {
        if (!takes_token(state) || state->context == NONE) continue;
        uses[state->context]++;
        uses[parser->lexer->contexts.items[state->context].after_layout]++;
    }
    Ints chosen = {0};
    while (room > 0) {
        int best = 0;
        for (int context = 0; context < count; context++)
            if (uses[context] > uses[best]) best = context;
        if (uses[best] == 0) break;
        uses[best] = 0;
        room -= 1 + context_openings(fast, best).count;
        PUSH(arena, chosen, best);
    }
    return chosen;
}

/* Tests what is likeliest first: blanks, then names and numbers, then short tokens. */
static void emit_context(Text *out, FastLexer *fast, int context) {
    Arena *arena = out->arena;
    const ShortTokens *shorts = find_short_tokens(fast, context);
    if (shorts->tokens.count < FEWEST_SHORT_TOKENS) shorts = NULL;
    ByteBranches large = {0}, small = {0};
    Openings openings = openings_to_test(fast, context, shorts);
    FOR_EACH(Opening, opening, openings)
        add_branch(arena, bitset_count(opening->bytes) >= LARGE_SET ? &large : &small,
                   opening->bytes,
                   arena_format(arena, "{ %s return true; }", read_opening(fast, opening)));
    emit_first_byte(out, fast, context, "return false;");
    if (find_blanks(fast, context))
        emit_blanks(out, fast, context, "return false;", "return false;");
    emit_branches(out, fast, large);
    if (shorts) emit_short_tokens(out, fast, shorts, "return true;");
    emit_branches(out, fast, small);
    text_add(out, "    return false;\n");
}

static void emit_table_loop(Text *out, const Parser *parser, FastLexer *fast) {
    text_add(
        out,
        "\nORDO_INLINE bool ordo_find_lexeme(ordo_registers *ordo_r, uint32_t ordo_context) {\n"
        "    unsigned ordo_c = 0;\n"
        "    (void)ordo_c;\n"
        "    switch (ordo_context) {\n");
    Ints contexts = contexts_to_code(out->arena, parser, fast);
    FOR_EACH(int, context, contexts) {
        Text body = {.arena = out->arena};
        emit_context(&body, fast, *context);
        text_format(out, "    case %d:\n", *context);
        emit_indented(out, &body);
    }
    text_add(out, "    default: return false;\n    }\n}\n\n"
                  "#include <ordo/internal/fast_loop.h>\n");
}

static Features find_features(const Emitter *emitter) {
    const PackedTables *packed = emitter->packed;
    Features features = {.offsets = packed->needs_offsets,
                         .spans = packed->has_spans,
                         .places = packed->tables.ordo_has_places,
                         .can_fail = packed->tables.ordo_has_places,
                         .shared_reducers = shares_reducers(emitter)};
    FOR_EACH(Token, token, emitter->lowered->tokens) features.adjacent |= token->adjacent;
    FOR_EACH(Terminal, terminal, emitter->grammar->terminals)
        features.can_reread |= terminal->scanner.name || terminal->guard.name;
    FOR_EACH(Nonterminal, nonterminal, emitter->lowered->nonterminals)
        features.can_fail |= nonterminal->kind == NONTERMINAL_LIST;
    FOR_EACH(const Symbol, symbol, emitter->grammar->symbols)
        features.drops |= symbol->on_drop.name != NULL;
    FOR_EACH(const Rule, rule, emitter->lowered->rules)
        features.leftovers |= drops_leftovers(emitter, rule);
    return features;
}

/* Only the engine has instances, and keeps the trees that the user's filters see. The result names
 * what the grammar has of those, or is NULL. */
static const char *need_for_engine(const Emitter *emitter) {
    const PackedTables *packed = emitter->packed;
    Ints attributes = packed->parser->attributes;
    if (attributes.count)
        return arena_format(emitter->arena, "`%s` has instances",
                            emitter->grammar->symbols.items[attributes.items[0]].name);
    if (packed->forest && packed->forest->has_user_filters) return "EXCLUDE or COMPARE sees trees";
    return NULL;
}

static void note_tables(Location file, Diagnostics *diagnostics) {
    report_named_note(diagnostics, NOTE_BACKEND, file,
                      "--backend=code gives tables here: the parser has more than %d,%03d branches",
                      MOST_BRANCHES / 1000, MOST_BRANCHES % 1000);
    report_detail(diagnostics, "as code it would take a compiler many minutes; --backend=tables "
                               "gives the same parser without this note");
}

FastPath write_fast_path(Emitter *emitter, Backend backend, Diagnostics *diagnostics) {
    Location file = {.file = emitter->grammar->path};
    const char *need = need_for_engine(emitter);
    if (need) {
        report_named_note(diagnostics, NOTE_ENGINE_ONLY, file,
                          "%s, so the whole parse runs on the engine, whatever the back end", need);
        return (FastPath){0};
    }

    /* The parser's code is written first, as it decides which parts of the lexer are needed. */
    Features features = find_features(emitter);
    FastLexer *fast = fast_lexer_new(emitter);
    Text parser = {.arena = emitter->arena}, out = {.arena = emitter->arena};
    CodeSize allowed = backend == BACKEND_CODE ? LARGE_CODE : SMALL_CODE, size = NO_CODE;
    if (backend != BACKEND_TABLES)
        size = emit_direct_code(&parser, emitter, fast, features, allowed);
    if (size == NO_CODE && backend == BACKEND_CODE) note_tables(file, diagnostics);
    if (size == NO_CODE) emit_table_loop(&parser, emitter->parser, fast);

    text_format(&out,
                "\n#define ORDO_HAS_OFFSETS %d\n#define ORDO_HAS_SPANS %d\n"
                "#define ORDO_HAS_PLACES %d\n#define ORDO_HAS_ADJACENT %d\n"
                "#define ORDO_CAN_REREAD %d\n#define ORDO_CAN_FAIL %d\n"
                "#define ORDO_SHARES_REDUCERS %d\n#define ORDO_HAS_BORDERS %d\n"
                "#define ORDO_HAS_DROPS %d\n#define ORDO_HAS_LEFTOVERS %d\n"
                "#include <ordo/internal/fast.h>\n%s",
                features.offsets, features.spans, features.places, features.adjacent,
                features.can_reread, features.can_fail, features.shared_reducers,
                emitter->packed->needs_borders, features.drops, features.leftovers,
                text_string(&emitter->table_definitions));
    emit_fast_lexer(&out, fast, size == SMALL_CODE ? MOST_COPIED_STATES : 0);
    text_add(&out, text_string(&parser));
    return (FastPath){text_string(&out), size == SMALL_CODE};
}
