/* Which token a text is. The answer depends on what the parser expects, so it comes in two stages.
 *
 * The Lexicon is made before there are parser states. It has each terminal's DFA, the keywords, and
 * which tokens can be mistaken for one another. The LR construction uses it to keep states apart.
 *
 * The Lexer is made from the sets of tokens that the states expect. Each set gets a *lexical
 * context*: a start in one minimal DFA, from which only those tokens are looked for. Where "<" is
 * expected and "<<" is not, the text `<<` begins with the token "<". This is the scheme of Van Wyk
 * and Schwerdfeger, "Context-Aware Scanning for Parsing Extensible Languages" (2007).
 *
 * Running it. Run the DFA from the context's `start` for the longest match. The label of the last
 * state that accepted is an Outcome. Its `plain` rule is the answer, unless
 * - it `looks_up` and the text is a keyword. Then the context's rule for that keyword wins if its
 *   number is lower, and a reserved keyword excludes every rule that `is_word`;
 * - it has `conditional` rules, which are tried first, in order.
 * If no rule is left, a shorter match of something else may still stand: the `lanes` find it. The
 * context's `scanned` rules compete with the result.
 *
 * ordo_scan (ordo/internal/scan.h) does all of that. Faster code may do the common part itself and
 * call ordo_scan from the start of the lexeme for the rest; that header says when it must. */
#ifndef LEXER_LEXER_H
#define LEXER_LEXER_H

#include "grammar/lower.h"
#include "regex/dfa.h"
#include "support/intern.h"

typedef enum {
    LEXER_RULE_TOKEN,
    LEXER_RULE_OPENER, /* the token, as the beginning of a LAYOUT symbol */
    LEXER_RULE_SKIP    /* one rule for all the SKIPs */
} LexerRuleKind;

/* One way to take a text. Of two that match the same text, the one with the lower number wins. */
typedef struct {
    LexerRuleKind kind;
    int token, terminal; /* NONE for a SKIP */
    bool is_word;        /* a WORD whose pattern matches a reserved keyword, which it must refuse */
    bool is_guarded;
    int member; /* what stands for it in a set of tokens: its token, or LAYOUT_TOKEN for layout */
    Dfas automata; /* its terminal's, or those of all the SKIPs. A scanned token has none. */
    Bytes literal; /* `data` is NULL unless it is one */
    int family;    /* of a keyword, or NONE */
} LexerRule;

/* A literal that a WORD matches. It is not in the DFA: the WORD's match is looked up instead. */
typedef struct {
    Bytes text;
    bool is_reserved; /* not SOFT */
    int family;       /* equal for keywords that the same WORDs match */
} Keyword;

/* The keywords that the same WORDs match. See Note [Keywords] in keywords.c. */
typedef struct {
    Ints words; /* terminals */
    Dfa dfa;    /* for their union */
} KeywordFamily;

/* Unless it says otherwise, an array has an entry for each token, and a set has TOKEN_SET_SIZE. */
typedef struct {
    const Lowered *lowered;
    /* The tokens that a use of this one accepts: itself and, for a WORD without WHEN, the SOFT
     * literals of the same adjacency that it matches. Such a word is always read as the literal. */
    Bitset *stand_ins;
    /* The tokens that this one can take text from: at some place both match, and this one would be
     * read or they tie. "<<" beats "<". LAYOUT_TOKEN has an entry too, for the SKIPs and layout
     * openers. A scanned token beats all. No pattern is listed as beating a scanned token: that is
     * checked on the stack when it happens. A reserved keyword and its WORD never both match. */
    Bitset *beats;
    Bitset *beaten_by; /* the same the other way round */
    /* The tokens with later lexer rules that tie with this one: both match the same text, and
     * nothing in the language chooses between them. `[0-9]+` ties with `[0-9a-f]+`. */
    Bitset *ties;
    Bitset scanned, guarded; /* the tokens of SCANNED terminals, and of those with a WHEN */
    /* A short text that is read as this token. `data` is NULL if none is known. */
    Bytes *samples;
    /* For each terminal, with keywords not taken out; NULL unless it is a literal or pattern. */
    const Dfa **terminal_dfas;
    Dfas skip_dfas;

    /* The rest is for this folder. find_keywords sets the first four, and rank_rules the others. */
    VECTOR(Keyword) keywords;
    VECTOR(KeywordFamily) families;
    int *keyword_of;         /* for each terminal, or NONE */
    Bitset restricted;       /* the terminals that are WORDs and match a reserved keyword */
    Precedence *priorities;  /* of terminals */
    VECTOR(LexerRule) rules; /* best first; the last is the one for the SKIPs */
    int *rule_of;            /* for each token that can be read: its LEXER_RULE_TOKEN */
} Lexicon;

/* NULL after an error in a literal, a pattern or a PRIORITY of terminals. */
const Lexicon *build_lexicon(Arena *arena, const Lowered *lowered, Diagnostics *diagnostics);
/* Gives the notes on how the patterns are spelled. They must all be valid. */
void note_misread_patterns(const Grammar *grammar, Diagnostics *diagnostics);

/* What a match that ends in some state of the DFA can be. */
typedef struct {
    bool looks_up;    /* the text may be a keyword */
    Ints conditional; /* rules that may refuse it, best first */
    int plain;        /* the rule that stands if none of those does, or NONE */
} Outcome;

/* A start for some of a context's rules, whose longest match is wanted on its own. If the WORD
 * [a-z]+ refuses `if`, another lane may still find the shorter match of the pattern /i/. */
typedef struct {
    int start;
    int family; /* the keywords that it finds, or NONE */
} Lane;

typedef struct {
    int start; /* NONE if it has only lanes, or nothing at all */
    VECTOR(Lane) lanes;
    Ints scanned;       /* rules, best first */
    int keyword_row;    /* in `keyword_rows` */
    int after_layout;   /* the context without its ADJACENT tokens; itself if it has none */
    bool ends_anywhere; /* END_OF_INPUT is read where nothing else matches */
} LexicalContext;

typedef struct {
    const Lexicon *lexicon;
    Dfa dfa;
    /* Bytes that no state tells apart have the same column. Columns count from 1. */
    uint16_t columns[BYTE_COUNT];
    int column_count;
    VECTOR(LexerRule) rules;
    VECTOR(Outcome) outcomes;
    VECTOR(Keyword) keywords;
    Interner keyword_rows; /* each has, for each keyword, its rule or NONE */
    VECTOR(LexicalContext) contexts;
    /* Two contexts that have only lanes. Both leave out the patterns that are only ADJACENT or only
     * inside layout, which tend to match anything. The first is for the skips of recovery. The
     * second names unexpected text, and leaves out layout and scanned tokens too. */
    int any_context, naming_context;
} Lexer;

/* What the parser can take at one point. */
typedef struct {
    Bitset tokens;  /* layout competes if LAYOUT_TOKEN is a member */
    bool in_layout; /* END_OF_INPUT is read when nothing else matches, so no token may be added */
} Expectation;

/* Equal patterns are one terminal, whose place is that of the first. `locate` may replace the
 * places of two tokens by those of uses at a point where both can come, and no token outside
 * `expected`. */
typedef struct {
    void (*locate)(const void *context, Bitset expected, const int tokens[2], Location places[2]);
    const void *context;
} RivalLocator;

/* Sets `contexts[i]` to the lexical context for `expectations[i]`. A context may be wider than what
 * was asked, but only by tokens that beat none of those asked for. NULL after an error: two
 * patterns tie, or a limit is passed. `locator` may be NULL. */
const Lexer *build_lexer(Arena *arena, const Lexicon *lexicon, const Expectation *expectations,
                         int count, int *contexts, const RivalLocator *locator,
                         Diagnostics *diagnostics);

/* `Number`, `SKIP`, `"#" as layout`. */
const char *lexer_rule_name(Arena *arena, const Lexer *lexer, int rule);

#endif
