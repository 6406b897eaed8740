/* The blocks in which a node reads a token, and branches on its first byte straight to the move. */
#include "emit/direct/blocks.h"

enum {
    /* With more findings than this, a tail is followed by the node's switch on the token. */
    MOST_FINDINGS_TESTED = 4,
    /* A node that expects only so few tokens of one byte, like the ":" after a key, most often
     * meets one at once. So it tests for them before blanks too. */
    MOST_BRANCHES_BEFORE_BLANKS = 2
};

/* What all of the node's states do before the token. CHOICE if they differ. */
static Action shared_action(const Coder *coder, int node, int token) {
    Action first = parser_action(coder->nodes.items[node].first, token);
    FOR_EACH(int, member, coder->nodes.items[node].members) {
        Action action = parser_action(state_at(coder, *member), token);
        if (action.kind != first.kind || action.target != first.target)
            return (Action){ACTION_CHOICE, NONE};
    }
    return first;
}

static const char *jump_to_switch(Coder *coder, int node) {
    return jump_to(coder, BLOCK_CHECKPOINT, node, NONE);
}

/* Statements for a lexeme whose finding is known. A shift would end the checkpoint at once, so it
 * notes none. A large parser leaves its other moves to the switch, which takes less code. */
static const char *after_finding(Coder *coder, int node, int context, int finding) {
    if (finding == FINDING_SKIPPED) {
        int next = coder->parser->lexer->contexts.items[context].after_layout;
        return arena_format(coder->arena, "{ ordo_pass_layout(ordo_r); %s }",
                            jump_to(coder, BLOCK_CONTEXT, node, next));
    }
    Action action = shared_action(coder, node, finding);
    if (action.kind == ACTION_SHIFT) return jump_to_move(coder, node, action);
    if (action.kind == ACTION_CHOICE || !coder->is_small) return jump_to_switch(coder, node);
    return arena_format(coder->arena, "{ ordo_note_checkpoint(ordo_r, %s); %s }",
                        state_text(coder, node), jump_to_move(coder, node, action));
}

static Ints viable_findings(const Coder *coder, int node, const Opening *opening) {
    Ints viable = {0};
    FOR_EACH(int, finding, opening->findings)
        if (*finding == FINDING_SKIPPED || bitset_has(coder->nodes.items[node].viable, *finding))
            PUSH(coder->arena, viable, *finding);
    return viable;
}

static const char *opening_statement(Coder *coder, int node, int context, const Opening *opening,
                                     Ints findings) {
    bool has_many = findings.count > MOST_FINDINGS_TESTED;
    Text text = {.arena = coder->arena};
    text_format(&text, "{\n        %s\n", read_opening(coder->fast, opening));
    FOR_EACH(int, finding, findings)
        if (!has_many || *finding == FINDING_SKIPPED)
            text_format(&text, "        if (ORDO_LIKELY(ORDO_AHEAD == %s)) %s\n",
                        finding_text(coder->emitter, *finding),
                        after_finding(coder, node, context, *finding));
    if (has_many)
        text_format(&text, "        if (ORDO_LIKELY(ORDO_AHEAD != ORDO_UNDECIDED)) %s\n",
                    jump_to_switch(coder, node));
    text_format(&text, "        %s\n    }", jump_to(coder, BLOCK_GIVE_UP, node, NONE));
    return text_string(&text);
}

/* The table of short tokens pays only where their moves have to be looked up anyway. Else NULL. */
static const ShortTokens *short_tokens_for(Coder *coder, int node, int context) {
    if (!is_group(coder, node)) return NULL;
    const ShortTokens *shorts = find_short_tokens(coder->fast, context);
    int looked_up = 0;
    FOR_EACH(int, token, shorts->tokens)
        looked_up += bitset_has(coder->nodes.items[node].viable, *token) &&
                     shared_action(coder, node, *token).kind == ACTION_CHOICE;
    return looked_up >= FEWEST_SHORT_TOKENS ? shorts : NULL;
}

void emit_first_byte_branches(Text *out, Coder *coder, int node, int context) {
    FastLexer *fast = coder->fast;
    const ShortTokens *shorts = short_tokens_for(coder, node, context);
    Openings openings = openings_to_test(fast, context, shorts);
    ByteBranches branches = {0};
    bool has_tails = false;
    FOR_EACH(Opening, opening, openings) {
        Ints findings = viable_findings(coder, node, opening);
        if (findings.count == 0) continue;
        has_tails |= opening->tail != NONE;
        add_branch(coder->arena, &branches, opening->bytes,
                   opening_statement(coder, node, context, opening, findings));
    }
    const char *stop = jump_to_stop(coder, node);
    emit_first_byte(out, fast, context, stop);
    if (find_blanks(fast, context)) {
        if (!shorts && !has_tails && branches.count <= MOST_BRANCHES_BEFORE_BLANKS)
            emit_branches(out, fast, branches);
        emit_blanks(out, fast, context, stop, jump_to(coder, BLOCK_GIVE_UP, node, NONE));
    }
    if (shorts) emit_short_tokens(out, fast, shorts, jump_to_switch(coder, node));
    emit_branches(out, fast, branches);
    text_format(out, "    %s\n", stop);
}

/* Whether reading in that context may call a scanner or a guard. */
static bool may_ask(Coder *coder, int context) {
    const Lexer *lexer = coder->parser->lexer;
    if (lexer->contexts.items[context].scanned.count) return true;
    FOR_EACH(const LexerRule, rule, lexer->rules)
        if (rule->is_guarded && rule->kind == LEXER_RULE_OPENER) return true; /* it is no finding */
    Openings openings = context_openings(coder->fast, context);
    FOR_EACH(Opening, opening, openings)
        FOR_EACH(int, finding, opening->findings)
            if (*finding >= 0 && bitset_has(lexer->lexicon->guarded, *finding)) return true;
    return false;
}

void emit_read(Text *out, Coder *coder, int node, bool has_room) {
    int context = coder->nodes.items[node].first->context;
    if (context == NONE) {
        text_format(out, "    %s\n", jump_to_stop(coder, node));
        return;
    }
    int after_layout = coder->parser->lexer->contexts.items[context].after_layout;
    if (!has_room)
        text_format(out, "    if (ordo_is_full(ordo_r, 1)) %s\n", jump_to_stop(coder, node));
    if (coder->features.drops && (may_ask(coder, context) || may_ask(coder, after_layout)))
        text_format(out, "    ordo_publish_stack(ordo_r, %s);\n", state_text(coder, node));
    if (after_layout != context)
        text_format(out, "    if (ordo_m->ordo_after_layout) %s\n",
                    jump_to(coder, BLOCK_CONTEXT, node, after_layout));
    text_format(out, "    %s\n", jump_to(coder, BLOCK_CONTEXT, node, context));
}
