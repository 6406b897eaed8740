/* Keeping the text of live tokens when a stream's buffer moves on. Tokens on the stack point into
 * the buffer until then, and most are gone by then. Those in lists are copied at once.
 *
 * A copy has an *owner*: the height of its entry, or the offset of its element. Copies are chained
 * from the highest owner down. Reductions know nothing of them, so ordo_keep_tokens works out what
 * has happened since its last call. Take the topmost entry that began before that call. The entries
 * beneath it are unchanged, and those above it are made of newer tokens. So the copies from there
 * up are dead, unless that entry's value points into one: a bodiless production can pass a token
 * down, as from `( name )` to the entry of the `(`. */
#include <string.h>

#include "engine.h"

typedef struct ordo_kept_text {
    struct ordo_kept_text *below;
    size_t owner, length;
    char text[];
} ordo_kept_text;

/* Frees the copies of the owners from `from` up, but for that of `survivor`, which may be NULL. */
static void ordo_release_copies(ordo_session *s, ordo_kept_text **copies, size_t from,
                                const ordo_token *survivor) {
    while (*copies && (*copies)->owner >= from) {
        ordo_kept_text *copy = *copies;
        if (survivor && ordo_lies_in(*survivor, copy->text, copy->length)) {
            copy->owner = from;
            copies = &copy->below;
            continue;
        }
        *copies = copy->below;
        /* AddressSanitizer does not check the text of a printf("%.*s"). */
        if (s->lends) memset(copy->text, '?', copy->length);
        ordo_free(s, copy, sizeof *copy + copy->length);
    }
}

static bool ordo_copy_text(ordo_session *s, ordo_kept_text **copies, size_t owner,
                           ordo_token *token) {
    if (!token->length) {
        if (token->text) token->text = "";
        return true;
    }
    ORDO_ASSERT(!*copies || (*copies)->owner <= owner);
    ordo_kept_text *copy = ordo_allocate(s, sizeof *copy + token->length);
    if (!copy) return false;
    copy->below = *copies;
    copy->owner = owner;
    copy->length = token->length;
    token->text = memcpy(copy->text, token->text, token->length);
    *copies = copy;
    return true;
}

ordo_token *ordo_token_at(const ordo_session *s, size_t at) {
    size_t above = at + s->tables->ordo_entry_size, top = ordo_height(s);
    if (at >= top) return NULL;
    const ordo_type *type =
        ordo_type_in(s, above == top ? s->m.ordo_now : ordo_head_at(s, above)->ordo_beneath);
    return type->ordo_is_token && !type->ordo_is_list ? ordo_value_at(s, at) : NULL;
}

bool ordo_keep_tokens(ordo_session *s) {
    if (s->tables->ordo_lacks_offsets) return true; /* no action takes a token's text */
    size_t entry_size = s->tables->ordo_entry_size, top = ordo_height(s), at = top;
    while (at) {
        at -= entry_size;
        if (ordo_is_older(s, at, s->kept_until)) break;
    }
    ordo_release_copies(s, &s->kept_tokens, at, ordo_token_at(s, at));
    ordo_release_copies(s, &s->kept_elements, s->m.ordo_elements_used, NULL);
    s->kept_until = ordo_first_needed(s);
    for (; at < top; at += entry_size) {
        ordo_token *token = ordo_token_at(s, at);
        if (token && ordo_is_in_buffer(s, *token) && !ordo_copy_text(s, &s->kept_tokens, at, token))
            return false;
    }
    return true;
}

/* Whether the token of the entry at that height points into a copy. It need not, as an action may
 * have returned a token with text of its own. */
static bool ordo_has_copy(const ordo_session *s, size_t at, ordo_token token) {
    for (const ordo_kept_text *copy = s->kept_tokens; copy && copy->owner >= at; copy = copy->below)
        if (ordo_lies_in(token, copy->text, copy->length)) return true;
    return false;
}

bool ordo_keep_element(ordo_session *s, size_t at, size_t from) {
    ordo_token *token = (ordo_token *)(void *)(s->m.ordo_elements + at);
    bool is_ours = ordo_is_in_buffer(s, *token);
    if (!is_ours && ordo_is_older(s, from, s->kept_until)) {
        ordo_release_copies(s, &s->kept_tokens, from, token);
        is_ours = ordo_has_copy(s, from, *token);
    }
    ordo_release_copies(s, &s->kept_elements, at, NULL);
    return !is_ours || ordo_copy_text(s, &s->kept_elements, at, token);
}

/* A value that is not on the stack has just been read, and so lies in the buffer. */
void ordo_lend(ordo_machine *m, void *value) {
    ordo_session *s = ordo_session_of(m);
    ordo_token *token = value;
    if (!s->lends) return;
    if (ordo_is_in_buffer(s, *token)) {
        s->could_not_lend |= !ordo_copy_text(s, &s->loans, 0, token);
        return;
    }
    size_t at = (size_t)((char *)value - m->ordo_stack) - s->tables->ordo_value_offset;
    if (!ordo_has_copy(s, at, *token)) return;
    ordo_release_copies(s, &s->kept_tokens, at, token);
    ordo_kept_text *copy = s->kept_tokens;
    s->kept_tokens = copy->below;
    copy->below = s->loans;
    copy->owner = 0;
    s->loans = copy;
}

void ordo_end_loans(ordo_machine *m) {
    ordo_session *s = ordo_session_of(m);
    if (!s->lends) return;
    ordo_release_copies(s, &s->loans, 0, NULL);
    ordo_release_copies(s, &s->kept_elements, m->ordo_elements_used, NULL);
}

void ordo_free_kept(ordo_session *s) {
    ordo_release_copies(s, &s->loans, 0, NULL);
    ordo_release_copies(s, &s->kept_tokens, 0, NULL);
    ordo_release_copies(s, &s->kept_elements, 0, NULL);
}
