/* Note [Swallowed terminals]
 * Layout that is the longest match takes whatever terminals lie inside it. For a comment that is
 * the point, so only three kinds of text count, each for a text T of a terminal that can come:
 *
 *     blanks, then T     SKIP("\\s+") takes the line end of " \n"
 *     T, then more       SKIP("#.*") takes "#if" from "#ifa"
 *     a comment, then T  SKIP("#.*\\n") takes the line end of "#a\n"
 *
 * The second needs T to be layout by itself, or to lead inside a comment. So "/" is not swallowed
 * by a comment that begins with "//". The third is for line ends only. Its comment has a letter
 * and no backslash after that, so that what joins two lines does not count. In the first and third
 * it is enough that the beginning of T is taken, as the "\r" of "\r\n".
 *
 * Each kind is a pattern. A text that both it and the layout match is then tried against the
 * terminals of one point in the grammar, and shown in the note. */
#include "lexer/steps.h"
#include "support/escape.h"

static const char BLANKS[] = "\n\r\t ";

/* A SKIP or a LAYOUT symbol. */
typedef struct {
    const char *name;
    Location at;
    const Dfa *dfa;
    Dfas openers; /* what competes with the terminals: the SKIP itself, or the first tokens */
} Swallower;

typedef enum { AFTER_BLANKS, BEFORE_MORE, AFTER_COMMENT } SwallowKind;

typedef struct {
    SwallowKind kind;
    Bytes own;     /* the terminal's text */
    Bytes example; /* which holds that. `data` is NULL if nothing was found. */
    size_t taken;  /* how much of the example is layout */
} Swallow;

typedef struct {
    Arena *arena;
    const Lexicon *lexicon;
    Budget budget;
    Bitset *first_bytes; /* for each token */
    Swallower layout;
    const Dfa *inside; /* the texts that are layout, or that lead inside a comment */
    Dfas rivals;       /* of the terminals that can come at the point in hand */
} SwallowSearch;

/* Texts */

/* The automaton of two patterns of bytes with the text between them. NULL past the budget. */
static const Dfa *around(SwallowSearch *search, const char *before, Bytes text, const char *after) {
    Text pattern = {.arena = search->arena};
    text_add(&pattern, before);
    for (size_t i = 0; i < text.length; i++)
        text_format(&pattern, "\\x%02X", (unsigned char)text.data[i]);
    text_add(&pattern, after);
    RegexError error;
    return compile_regex(search->arena, text_bytes(&pattern),
                         (RegexSettings){.matches_bytes = true, .budget = &search->budget}, &error);
}

static Bytes common_text(SwallowSearch *search, const Dfa *a, const Dfa *b, Dfas refused) {
    if (!a || !b) return (Bytes){0};
    const Dfa *both[] = {a, b};
    return find_example(search->arena, (Dfas){both, 2, 2}, refused, &search->budget);
}

static size_t longest_match(Dfas dfas, Bytes text) {
    size_t longest = 0;
    FOR_EACH(const Dfa *, dfa, dfas) {
        int state = (*dfa)->start;
        for (size_t i = 0; i < text.length; i++) {
            state = dfa_step(*dfa, state, (uint8_t)text.data[i]);
            if (state == NONE) break;
            if ((*dfa)->states.items[state].label != NONE && i >= longest) longest = i + 1;
        }
    }
    return longest;
}

/* Accepts also where both a letter and a blank may follow. */
static const Dfa *inside_dfa(Arena *arena, const Dfa *layout) {
    Dfa *inside = ARENA_NEW(arena, Dfa);
    inside->start = layout->start;
    PUSH_ALL(arena, inside->states, layout->states);
    for (int state = 0; state < inside->states.count; state++)
        if (dfa_step(layout, state, 'a') != NONE && dfa_step(layout, state, ' ') != NONE)
            inside->states.items[state].label = 0;
    return inside;
}

/* One text of one terminal */

static bool layout_wins(const SwallowSearch *search, Bytes text) {
    return longest_match(search->layout.openers, text) > longest_match(search->rivals, text);
}

static Swallow find_before_more(SwallowSearch *search, Bytes own) {
    if (!dfa_accepts(search->inside, own)) return (Swallow){0};
    Bytes text = common_text(search, search->layout.dfa, around(search, "", own, "(.|\\n)+"),
                             search->rivals);
    if (!text.data || !layout_wins(search, text)) return (Swallow){0};
    return (Swallow){BEFORE_MORE, own, text, text.length};
}

/* The layout ends with the terminal's text, or with so much of it that no terminal is left. */
static Swallow find_after(SwallowSearch *search, SwallowKind kind, Bytes own) {
    const char *before = kind == AFTER_BLANKS ? "[ \\t\\r\\n]+" : "(.|\\n)*[a-z][^\\\\\\n]*";
    for (size_t length = own.length; length > 0 && !is_spent(&search->budget); length--) {
        Bytes head = {own.data, length}, rest = {own.data + length, own.length - length};
        bool may_be_cut = is_one_of(own.data[length - 1], BLANKS);
        if (rest.length && (!may_be_cut || longest_match(search->rivals, rest) == rest.length))
            continue;
        Bytes taken = common_text(search, search->layout.dfa, around(search, before, head, ""),
                                  search->rivals);
        if (!taken.data) continue;
        Bytes text = bytes_join(search->arena, taken, rest);
        if (layout_wins(search, text)) return (Swallow){kind, own, text, taken.length};
    }
    return (Swallow){0};
}

static Swallow try_text(SwallowSearch *search, int token, Bytes own) {
    if (!own.data) return (Swallow){0};
    bool may_follow = allows_layout(search->lexicon->lowered, token);
    Swallow swallow = may_follow ? find_after(search, AFTER_BLANKS, own) : (Swallow){0};
    if (!swallow.example.data) swallow = find_before_more(search, own);
    if (!swallow.example.data && may_follow && is_one_of(own.data[0], "\r\n"))
        swallow = find_after(search, AFTER_COMMENT, own);
    return swallow;
}

/* One terminal */

static const Dfa *dfa_of_token(const Lexicon *lexicon, int token) {
    return lexicon->terminal_dfas[lexicon->lowered->tokens.items[token].terminal];
}

/* A pattern such as [^,]+ matches blanks and the openers of comments only by the way. */
static bool is_broad(const SwallowSearch *search, int token) {
    enum { MANY_FIRST_BYTES = 10 };
    int visible = 0;
    for (int byte = '!'; byte <= '~'; byte++)
        visible += bitset_has(search->first_bytes[token], byte);
    return visible >= MANY_FIRST_BYTES;
}

/* Whether the text is a whole terminal that nothing can make longer. */
static bool is_final(const Dfa *dfa, Bytes text) {
    int state = dfa->start;
    for (size_t i = 0; i < text.length; i++) state = dfa_step(dfa, state, (uint8_t)text.data[i]);
    return !dfa->states.items[state].edges.count;
}

/* A text of the terminal that is inside the layout. It must be no accident, as "--" is for the
 * operators [-+]+: either the pattern spells it out, or all its texts are inside. */
static Bytes text_inside(SwallowSearch *search, int token) {
    const Dfa *dfa = dfa_of_token(search->lexicon, token);
    Bytes own = common_text(search, dfa, search->inside, (Dfas){0});
    if (!own.data || (!is_broad(search, token) && is_final(dfa, own))) return own;
    Bytes outside = find_example(search->arena, (Dfas){&dfa, 1, 1}, (Dfas){&search->inside, 1, 1},
                                 &search->budget);
    return outside.data || is_spent(&search->budget) ? (Bytes){0} : own;
}

static Swallow try_token(SwallowSearch *search, int token) {
    if (!afford(&search->budget, search->layout.dfa->states.count)) return (Swallow){0};
    for (const char *blank = BLANKS; *blank && !is_broad(search, token); blank++) {
        if (!bitset_has(search->first_bytes[token], *blank)) continue;
        Bytes own = common_text(search, dfa_of_token(search->lexicon, token),
                                around(search, "", (Bytes){blank, 1}, "(.|\\n)*"), (Dfas){0});
        Swallow swallow = try_text(search, token, own);
        if (swallow.example.data) return swallow;
    }
    return try_text(search, token, text_inside(search, token));
}

/* One SKIP or LAYOUT symbol */

static const char *way_out(Arena *arena, Swallow swallow) {
    if (swallow.kind == AFTER_COMMENT)
        return "end the comment before its line end, as in #[^\\r\\n]*";
    if (is_one_of(swallow.own.data[0], BLANKS))
        return arena_format(arena,
                            "leave %s out of the layout, or skip one character at a time, as \\s "
                            "does: a terminal wins a tie",
                            quoted_text(arena, (Bytes){swallow.own.data, 1}));
    return arena_format(arena,
                        "leave %s out of the layout, or open a comment with a LIT in a LAYOUT "
                        "symbol: a terminal that is as long wins",
                        quoted_text(arena, swallow.own));
}

static void report_swallow(SwallowSearch *search, int token, Swallow swallow,
                           Diagnostics *diagnostics) {
    Arena *arena = search->arena;
    const Terminal *terminal = terminal_of(search->lexicon->lowered, token);
    const char *name = terminal_name(arena, terminal);
    report_named_note(diagnostics, NOTE_SWALLOWED_TERMINAL, search->layout.at,
                      "%s swallows the terminal %s", search->layout.name, name);
    const char *taken = quoted_text(arena, (Bytes){swallow.example.data, swallow.taken});
    const char *of =
        swallow.taken == swallow.example.length ? "all" : arena_format(arena, "the %s", taken);
    report_detail(diagnostics, "%s of %s is layout, even where %s can come", of,
                  quoted_text(arena, swallow.example), name);
    report_detail(diagnostics, "%s", way_out(arena, swallow));
    report_note(diagnostics, terminal->at, "%s is declared here", name);
}

/* The tokens that begin like the layout, or with a blank. */
static Bitset tokens_at_risk(const SwallowSearch *search) {
    const Lowered *lowered = search->lexicon->lowered;
    Bitset bytes = dfa_first_bytes(search->arena, search->layout.dfa);
    for (const char *blank = BLANKS; *blank; blank++) bitset_add(bytes, *blank);
    Bitset tokens = bitset_new(search->arena, TOKEN_SET_SIZE(lowered));
    for (int token = 0; token < lowered->tokens.count; token++)
        if (bitset_meets(search->first_bytes[token], bytes)) bitset_add(tokens, token);
    return tokens;
}

/* Those of the tokens that are swallowed if no other terminal can come. Most grammars have none. */
static Bitset suspects_among(SwallowSearch *search, Bitset tokens) {
    Bitset suspects = bitset_clone(search->arena, tokens);
    FOR_EACH_BIT(token, tokens) {
        search->rivals.count = 0;
        PUSH(search->arena, search->rivals, dfa_of_token(search->lexicon, token));
        if (!try_token(search, token).example.data) bitset_remove(suspects, token);
    }
    return suspects;
}

/* Reports the first terminal that it swallows. */
static void check_layout(SwallowSearch *search, Swallower layout, Expectations expectations,
                         Diagnostics *diagnostics) {
    Arena *arena = search->arena;
    search->layout = layout;
    search->inside = inside_dfa(arena, layout.dfa);
    Bitset at_risk = tokens_at_risk(search), tokens = bitset_clone(arena, at_risk);
    Bitset suspects = suspects_among(search, at_risk);
    Interner tried = {.arena = arena};
    FOR_EACH(const Expectation, expectation, expectations) {
        if (!bitset_has(expectation->tokens, LAYOUT_TOKEN(search->lexicon->lowered))) continue;
        if (!bitset_meets(expectation->tokens, suspects)) continue;
        bitset_assign(tokens, expectation->tokens);
        bitset_intersect(tokens, at_risk);
        int known = tried.keys.count;
        if (intern_bitset(&tried, tokens) < known) continue;
        search->rivals.count = 0;
        FOR_EACH_BIT(token, tokens)
            PUSH(arena, search->rivals, dfa_of_token(search->lexicon, token));
        bitset_intersect(tokens, suspects);
        FOR_EACH_BIT(token, tokens) {
            Swallow swallow = try_token(search, token);
            if (!swallow.example.data) continue;
            report_swallow(search, token, swallow, diagnostics);
            return;
        }
    }
}

static Dfas layout_openers(Arena *arena, const Lexicon *lexicon) {
    Dfas dfas = {0};
    FOR_EACH_BIT(token, lexicon->lowered->layout_openers)
        if (dfa_of_token(lexicon, token)) PUSH(arena, dfas, dfa_of_token(lexicon, token));
    return dfas;
}

void note_swallowed_terminals(const Lexicon *lexicon, Expectations expectations,
                              Diagnostics *diagnostics) {
    const Lowered *lowered = lexicon->lowered;
    const Grammar *grammar = lowered->grammar;
    Arena arena = {0};
    SwallowSearch search = {.arena = &arena,
                            .lexicon = lexicon,
                            .budget.left = SWALLOW_WORK,
                            .first_bytes = bitset_array(&arena, lowered->tokens.count, BYTE_COUNT)};
    for (int token = 0; token < lowered->tokens.count; token++)
        if (dfa_of_token(lexicon, token))
            search.first_bytes[token] = dfa_first_bytes(&arena, dfa_of_token(lexicon, token));
    for (int i = 0; i < grammar->skips.count; i++) {
        const Dfa **dfa = &lexicon->skip_dfas.items[i];
        Swallower skip = {"this SKIP", grammar->skips.items[i].at, *dfa, {dfa, 1, 1}};
        check_layout(&search, skip, expectations, diagnostics);
    }
    for (int i = 0; i < grammar->symbols.count; i++) {
        const Symbol *symbol = &grammar->symbols.items[i];
        if (!symbol->is_layout) continue;
        Budget share = budget_share(&search.budget, LAYOUT_DFA_WORK);
        Swallower layout = {arena_format(&arena, "the LAYOUT symbol `%s`", symbol->name),
                            symbol->at, layout_dfa(&arena, lexicon, i, &share),
                            layout_openers(&arena, lexicon)};
        if (layout.dfa) check_layout(&search, layout, expectations, diagnostics);
    }
    arena_free(&arena);
}
