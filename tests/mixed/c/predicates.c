/* Scanners, guards, filters and DECIDE functions. Only the last are in the trace: the manual lets a
 * parser ask the others any number of times. */
#include "run.h"

/* Gives `answer`, and if it is true notes the word. */
static bool seen_if(bool answer, const char *word) {
    if (!answer || (run->seen.length && strstr(run->seen.bytes, word))) return answer;
    append(&run->seen, word, strlen(word));
    append(&run->seen, " ", sizeof " ");
    run->seen.length--;
    return true;
}

static uint32_t stored_if(bool heeds_store) {
    return seen_if(heeds_store && run->stored, "store-heeded") ? run->stored : 0;
}

bool decide(void) {
    bool reduces = run->way.assumes || mix(run->line_hash, run->stored) % 3;
    add_word(reduces ? "agrees" : "declines");
    end_line();
    return reduces;
}

bool is_known(ordo_token word, bool heeds_store) {
    uint32_t hash = mix_text(0, word.text, word.length);
    if (run->way.assumes) return false;
    bool is_so = *word.text == 'v' ? mix(hash, stored_if(heeds_store)) % 2 : *word.text == 'T';
    return seen_if(is_so, "guard-agreed");
}

bool is_welcome(ordo_token token, bool heeds_store) {
    uint32_t hash = mix_text(stored_if(heeds_store), token.text, token.length);
    return !run->way.assumes && !seen_if(token.length > 3 && hash % 3 == 0, "guard-refused");
}

/* Of all that a filter can see of a tree, down to that depth. */
static uint32_t hash_of(const ordo_tree *tree, int depth) {
    const char *name = ordo_tree_production(tree);
    ordo_token text = ordo_tree_text(tree);
    ordo_position position = ordo_tree_position(tree);
    size_t count = ordo_tree_child_count(tree), edge = text.length < 8 ? text.length : 8;
    uint32_t hash = mix_text(run->stored, name, name ? strlen(name) : 0);
    hash = mix_text(hash, text.text, edge);
    if (edge) hash = mix_text(hash, text.text + text.length - edge, edge);
    hash = mix(mix(mix(mix(hash, text.length), position.line), position.column), count);
    for (size_t i = 0; depth && i < count && i < 4; i++)
        hash = mix(hash, hash_of(ordo_tree_child(tree, i), depth - 1));
    REQUIRE(!ordo_tree_child(tree, count));
    return hash;
}

bool excludes(const ordo_tree *tree) {
    REQUIRE(ordo_tree_production(tree));
    return seen_if(hash_of(tree, 1) % 7 == 0 && !run->way.assumes, "excluded");
}

int compares(const ordo_tree *a, const ordo_tree *b) {
    int difference = (int)(hash_of(a, 2) % 32) - (int)(hash_of(b, 2) % 32);
    return seen_if(difference && !run->way.assumes, "compared") ? difference : 0;
}

static size_t scanned(size_t answer, size_t length) {
    if (run->way.assumes) return ORDO_NO_MATCH;
    seen_if(answer == 0, "empty-token");
    seen_if(answer > 0 && answer <= length, "scanned-text");
    return answer;
}

size_t scan_fenced(const char *text, size_t length, bool at_end, bool heeds_store) {
    (void)heeds_store;
    size_t fence = 0, ticks = 0;
    while (fence < length && text[fence] == '`') fence++;
    if (length && !fence) return ORDO_NO_MATCH;
    for (size_t i = fence; i < length && i < 200; i++)
        if ((ticks = text[i] == '`' ? ticks + 1 : 0) == fence) return scanned(i + 1, length);
    return scanned(at_end || length >= 200 ? ORDO_NO_MATCH : ORDO_MORE, length);
}

size_t scan_counted(const char *text, size_t length, bool at_end, bool heeds_store) {
    (void)at_end;
    if (length && text[0] != '%') return ORDO_NO_MATCH;
    if (length < 2) return scanned(2, length);
    if (text[1] == 'v') return scanned(2 + stored_if(heeds_store) % 2, length);
    if (text[1] < '0' || text[1] > '9') return ORDO_NO_MATCH;
    return scanned(2 + (size_t)(text[1] - '0'), length);
}

size_t scan_indent(const char *text, size_t length, bool at_end, bool heeds_store) {
    if (length && text[0] != '\n') return ORDO_NO_MATCH;
    size_t end = 1;
    while (end < length && end < 9 && text[end] == ' ') end++;
    if (end >= length && !at_end) return scanned(ORDO_MORE, length);
    return end == 3 && stored_if(heeds_store) % 2 ? ORDO_NO_MATCH : scanned(end, length);
}

size_t scan_nothing(const char *text, size_t length, bool at_end, bool heeds_store) {
    if (heeds_store) return stored_if(true) % 2 ? scanned(0, length) : ORDO_NO_MATCH;
    if (!length) return scanned(at_end ? 0 : ORDO_MORE, length);
    return text[0] == '~' ? scanned(0, length) : ORDO_NO_MATCH;
}
