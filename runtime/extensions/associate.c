/* The message for operators that do not associate. In `a < b < c` the second `<` is an error after
 * `a < b`. The tables list it for one of the states that completing `b` leads through. */
#include "../engine.h"

/* NULL if its list lacks the token. */
static const char *ordo_right_operator(const ordo_tables *tables, const ordo_nonassociation *pairs,
                                       uint32_t token) {
    const ordo_operator *right = &tables->ordo_operators[pairs->ordo_first_right];
    while (right->ordo_name && right->ordo_token_number != token) right++;
    return right->ordo_name;
}

/* Completes until a state lists the token. It then gives a shift whose target is that pair. */
static ordo_move ordo_seek_pair(const ordo_tables *tables, uint32_t state, uint32_t token) {
    const ordo_nonassociation *all = tables->ordo_nonassociations;
    uint32_t count = tables->ordo_nonassociation_count, low = 0, high = count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (all[middle].ordo_in_state < state)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < count && all[low].ordo_in_state == state; low++)
        if (ordo_right_operator(tables, &all[low], token)) return ORDO_MOVE(ORDO_MOVE_SHIFT, low);
    return tables->ordo_completions[state];
}

static const ordo_nonassociation *ordo_find_nonassociation(ordo_session *s, uint32_t token) {
    const ordo_tables *tables = s->tables;
    ordo_move found = ORDO_MOVE_ERROR;
    if (!s->dead_end) found = ordo_follow(s, ordo_trial_from_checkpoint(s), ordo_seek_pair, token);
    for (uint32_t state = 0; s->dead_end && state < tables->ordo_state_count; state++)
        if (s->dead_end->is_reached[state] && ORDO_MOVE_KIND(found) != ORDO_MOVE_SHIFT)
            found = ordo_seek_pair(tables, state, token);
    if (ORDO_MOVE_KIND(found) != ORDO_MOVE_SHIFT) return NULL;
    return &tables->ordo_nonassociations[ORDO_MOVE_TARGET(found)];
}

/* The token for the ADJACENT uses of that terminal, or ORDO_NO_TOKEN. */
static uint32_t ordo_twin_of(const ordo_tables *tables, uint32_t token) {
    const ordo_spelling *all = tables->ordo_spellings;
    for (uint32_t i = 1; i < tables->ordo_spelling_count; i++)
        if (all[i - 1].ordo_token_number == token &&
            all[i].ordo_token_number >= tables->ordo_first_adjacent_token)
            return all[i].ordo_token_number;
    return ORDO_NO_TOKEN;
}

static bool ordo_explain_token(ordo_session *s, uint32_t token, ordo_message *message) {
    const ordo_nonassociation *found =
        token == ORDO_NO_TOKEN ? NULL : ordo_find_nonassociation(s, token);
    if (!found) return false;
    ordo_say(message, found->ordo_left);
    ordo_say(message, " and ");
    ordo_say(message, ordo_right_operator(s->tables, found, token));
    ordo_say(message, " do not associate");
    return true;
}

/* The token in hand is passed over if it is only the start of `named`, as `<` is of `<=`. */
static bool ordo_explain_association(ordo_session *s, ordo_lexeme named, ordo_message *message) {
    bool is_named = named.ordo_kind == ORDO_SCAN_TOKEN;
    if ((!is_named || s->m.ordo_in_hand_length >= named.ordo_length) &&
        ordo_explain_token(s, s->m.ordo_in_hand, message))
        return true;
    if (!is_named) return false;
    return ordo_explain_token(s, named.ordo_token, message) ||
           (!s->m.ordo_after_layout &&
            ordo_explain_token(s, ordo_twin_of(s->tables, named.ordo_token), message));
}

const struct ordo_association_extension ordo_associations = {ordo_explain_association};
