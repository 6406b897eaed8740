/* The message of a syntax error. It is the first of these that applies:
 *     invalid UTF-8 at 1:4: byte \xE9
 *     "<" and "<" do not associate
 *     unexpected "whilst", expected "if", "while" or Name
 *
 * It depends on the same bytes however the input was cut, so it first waits for those that have yet
 * to be pushed. If the reader fails, it is written without them. */
#include <string.h>

#include "engine.h"

/* A longer word is cut, to leave room for what was expected. */
enum { ORDO_LONGEST_WORD = 48 };

/* The text at the error. Its numbers count bytes from `ordo_next`. */
typedef struct {
    size_t invalid_at; /* the invalid byte that is to blame, or SIZE_MAX */
    size_t length;     /* of the word or character to quote; 0 at the end of the input */
    bool is_word;
    ordo_lexeme named; /* what it is among all the grammar's terminals, if that was asked */
} ordo_unexpected;

/* Half a character would be taken for a wrong encoding, and a lack of memory for the end of a word.
 * So both end the parse with their own status. */
static ordo_step ordo_look_at(ordo_session *s, ptrdiff_t ahead, ordo_character *character) {
    ordo_status status = ordo_peek(s, ahead, character);
    if (status == ORDO_NO_MEMORY || (status && character->length)) return ordo_fail_for(s, status);
    return character->code == ORDO_UNFINISHED ? ORDO_WAIT : ORDO_GO;
}

/* Sets `invalid_at` if a character that begins from `first` to `last` is invalid. */
static ordo_step ordo_check_encoding(ordo_session *s, size_t first, size_t last,
                                     ordo_unexpected *text) {
    ordo_character character;
    for (size_t at = first; at <= last && text->invalid_at == SIZE_MAX; at += character.length) {
        ordo_step step = ordo_look_at(s, (ptrdiff_t)at, &character);
        if (step) return step;
        if (!character.length) break;
        if (character.code == ORDO_INVALID) text->invalid_at = at;
    }
    return ORDO_GO;
}

/* A scanner's token may end inside a valid character. This counts the bytes that it has left. */
static ordo_step ordo_measure_rest(ordo_session *s, size_t *rest) {
    ordo_character character;
    ordo_step step = ordo_look_at(s, 0, &character);
    if (step || character.code != ORDO_INVALID || !character.length) return step;
    size_t held = (size_t)(s->m.ordo_next - s->m.ordo_text);
    size_t most = held < ORDO_LONGEST_CHARACTER ? held : ORDO_LONGEST_CHARACTER - 1;
    size_t taken = most - ordo_character_start(s->m.ordo_next - most, most, 0);
    step = ordo_look_at(s, -(ptrdiff_t)taken, &character);
    if (character.code >= 0 && character.length > taken) *rest = character.length - taken;
    return step;
}

/* No pattern matches an invalid byte. So one is to blame if it is at hand, or where a longer match
 * failed: in `"caf\xE9"` the error is at the quote, as no string matches there. A byte of the
 * second kind is blamed only once, although recovery may lead to more errors before it. */
static ordo_step ordo_find_invalid_byte(ordo_session *s, ordo_unexpected *text) {
    size_t rest = 0;
    ordo_step step = ordo_measure_rest(s, &rest);
    if (!step) step = ordo_check_encoding(s, rest, 0, text);
    if (step || s->reach <= ordo_here(s) || s->reach == s->blamed_reach) return step;
    /* The match may have taken the first bytes of the invalid character. */
    size_t reach = (size_t)(s->reach - ordo_here(s));
    size_t least = reach > ORDO_LONGEST_CHARACTER ? reach - ORDO_LONGEST_CHARACTER : 0;
    ORDO_ASSERT(reach <= ordo_at_hand(s));
    size_t first = ordo_character_start(s->m.ordo_next, reach - 1, least);
    return ordo_check_encoding(s, first > rest ? first : rest, reach, text);
}

/* The runtime has no Unicode tables: all but the blocks of punctuation and symbols make words. */
static bool ordo_is_in_word(const ordo_session *s, int32_t code) {
    static const int32_t ascii[] = {'0', '9', 'A', 'Z', '_', '_', 'a', 'z'};
    static const int32_t others[] = {0xC0,   0xD6,   0xD8,   0xF6,    0xF8,    0x1FFF,  0x2C00,
                                     0x2DFF, 0x3040, 0xD7FF, 0x10000, 0x1CFFF, 0x20000, 0x3FFFF};
    if (code < 0x80) return ORDO_IN_RANGES(code, ascii);
    return !s->tables->ordo_matches_bytes && ORDO_IN_RANGES(code, others);
}

/* Takes the word at hand, as far as it can be shown, or else one character. */
static ordo_step ordo_measure_word(ordo_session *s, ordo_unexpected *text) {
    ordo_character character;
    for (text->length = 0; text->length <= ORDO_LONGEST_WORD; text->length += character.length) {
        ordo_step step = ordo_look_at(s, (ptrdiff_t)text->length, &character);
        if (step) return step;
        if (!ordo_is_in_word(s, character.code)) break;
    }
    text->is_word = text->length > 0;
    if (!text->is_word) text->length = character.length;
    return ORDO_GO;
}

/* A token that begins with the word is quoted whole, as `3.14` or `with-open`, unless a blank would
 * be shown. */
static void ordo_extend_word(const ordo_session *s, ordo_unexpected *text) {
    size_t end = text->length, wanted = text->named.ordo_length;
    if (wanted > ORDO_LONGEST_WORD) wanted = ORDO_LONGEST_WORD + 1;
    while (end < wanted && (unsigned char)s->m.ordo_next[end] > ' ') end++;
    if (end == wanted) text->length = end;
}

/* The token in hand was read in a context that may lack the terminal which the writer meant. */
static ordo_step ordo_name_text(ordo_session *s, ordo_unexpected *text) {
    if (!text->length || (!text->is_word && !s->tables->ordo_association_extension)) return ORDO_GO;
    uint32_t context = s->tables->ordo_lexer->ordo_naming_context;
    ordo_status status = ordo_scan_here(s, context, &text->named);
    if (status == ORDO_NO_MEMORY) return ordo_fail_for(s, status);
    if (status == ORDO_OK && text->named.ordo_kind == ORDO_SCAN_MORE) return ORDO_WAIT;
    if (text->is_word && text->named.ordo_kind == ORDO_SCAN_TOKEN) ordo_extend_word(s, text);
    return ORDO_GO;
}

static void ordo_say_invalid_byte(ordo_session *s, size_t ahead) {
    if (ahead) s->blamed_reach = s->reach;
    ordo_counter counter = s->counter;
    ordo_position at = ordo_advance_counter(s, &counter, ordo_here(s) + ahead);
    const char *format = s->stream.converter ? "invalid UTF-16 at %lu:%lu"
                                             : "invalid UTF-8 at %lu:%lu: byte \\x%02X";
    snprintf(s->draft.message, sizeof s->draft.message, format, (unsigned long)at.line,
             (unsigned long)at.column, (unsigned char)s->m.ordo_next[ahead]);
}

static void ordo_say_unexpected(const ordo_session *s, ordo_message *message, size_t length) {
    const char *text = s->m.ordo_next;
    bool is_cut = length > ORDO_LONGEST_WORD;
    size_t shown = is_cut ? ordo_character_start(text, ORDO_LONGEST_WORD, 0) : length;
    ordo_say(message, length ? "unexpected \"" : "unexpected end of input");
    ordo_say_shown(message, text, shown, true);
    if (length) ordo_say(message, is_cut ? "...\"" : "\"");
}

/* What that token would have done in place of the one in hand. */
static ordo_move ordo_move_at_error(ordo_session *s, uint32_t token) {
    if (s->m.ordo_after_layout && token >= s->tables->ordo_first_adjacent_token)
        return ORDO_MOVE_ERROR;
    if (s->dead_end) return s->dead_end->moves[token];
    return ordo_try(s, ordo_trial_from_checkpoint(s), token);
}

static bool ordo_is_shift_of_word(ordo_session *s, ordo_move move) {
    if (ORDO_MOVE_KIND(move) != ORDO_MOVE_SHIFT) return false;
    for (uint32_t i = 0; i < s->tables->ordo_spelling_count; i++) {
        const ordo_spelling *word = &s->tables->ordo_spellings[i];
        if (word->ordo_kind == ORDO_SPELLING_WORD &&
            ordo_move_at_error(s, word->ordo_token_number) == move)
            return true;
    }
    return false;
}

/* A SOFT keyword that would only be taken as a word is not listed beside that word. */
static bool ordo_is_expected(ordo_session *s, const ordo_spelling *spelling) {
    uint32_t token = spelling->ordo_token_number;
    if (token == s->m.ordo_in_hand || (token == ORDO_END_TOKEN && s->in_layout)) return false;
    ordo_move move = ordo_move_at_error(s, token);
    if (move == ORDO_MOVE_ERROR) return false;
    return spelling->ordo_kind != ORDO_SPELLING_SOFT || !ordo_is_shift_of_word(s, move);
}

/* The next expected spelling with another name than `last`; the first if that is NULL. */
static const ordo_spelling *ordo_next_expected(ordo_session *s, const ordo_spelling *last) {
    const ordo_spelling *all = s->tables->ordo_spellings;
    const ordo_spelling *end = all + s->tables->ordo_spelling_count;
    for (const ordo_spelling *next = last ? last + 1 : all; next < end; next++)
        if ((!last || strcmp(next->ordo_name, last->ordo_name) != 0) && ordo_is_expected(s, next))
            return next;
    return NULL;
}

static void ordo_say_expected(ordo_session *s, ordo_message *message) {
    const ordo_spelling *first = ordo_next_expected(s, NULL), *next;
    for (const ordo_spelling *item = first; item && !message->is_full; item = next) {
        next = ordo_next_expected(s, item);
        ordo_say(message, item == first ? ", expected " : next ? ", " : " or ");
        ordo_say(message, item->ordo_name);
    }
}

ordo_step ordo_diagnose(ordo_session *s) {
    ordo_unexpected text = {.invalid_at = SIZE_MAX, .named.ordo_kind = ORDO_SCAN_NO_MATCH};
    ordo_step step = ordo_find_invalid_byte(s, &text);
    if (!step) step = ordo_measure_word(s, &text);
    if (!step) step = ordo_name_text(s, &text);
    if (!step) step = ordo_prepare_trials(s);
    if (step) return step;

    ordo_position position = ordo_count_to(s, ordo_here(s));
    ordo_forget_bookmark(s); /* the counter cannot go back */
    const struct ordo_association_extension *associations = s->tables->ordo_association_extension;
    ordo_message message = {.text = s->draft.message};
    if (text.invalid_at != SIZE_MAX) {
        ordo_say_invalid_byte(s, text.invalid_at);
    } else if (!associations || !associations->explain(s, text.named, &message)) {
        ordo_say_unexpected(s, &message, text.length);
        ordo_say_expected(s, &message);
    }
    if (ordo_has_given_up(s)) return ORDO_STOP; /* a generalized parser's trial had no memory */
    ordo_report(s, ORDO_SYNTAX_ERROR, ordo_here(s), position);
    return ORDO_GO;
}
