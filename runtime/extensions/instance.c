/* Inherited attributes. A symbol that SYMBOL_IN names is an *attribute*, and each of its nodes has
 * an *instance*: a value that exists while the node is being parsed. The tables list *entrances*,
 * the states and reductions at which such a node is known to have begun. An instance has its own
 * memory, so it never moves. Its *anchor* is the height of the node's first entry.
 *
 * An instance is open while its node is being built. In left recursion a larger node may yet begin
 * at the same height, as `a, b` does after `a`. So the instance is then closed and not ended, and
 * the next entrance there opens it again.
 *
 * It is also closed if recovery drops the entry that showed its node to have begun. With
 * `S: T | "a" RECOVER U` and `T: "a" "b" "c"`, that is the "b": the U is not inside that T. */
#include "../engine.h"

typedef struct ordo_instance {
    struct ordo_instance *outer;
    size_t anchor;
    size_t shown_at;  /* the least height at which a state has entered it since it was opened */
    uint64_t serial;  /* of two with one anchor, the later is inside the other */
    bool is_received; /* by an action, through SELF, so it is not dropped */
} ordo_instance;

/* Those of one attribute, innermost first. */
typedef struct ordo_instance_chains {
    ordo_instance *open, *closed;
    size_t longest_wait; /* from an anchor to its `shown_at` */
} ordo_instance_chains;

static const ordo_attribute *ordo_attribute_of(const ordo_session *s, uint32_t attribute) {
    return &s->tables->ordo_inherited->ordo_attributes[attribute];
}

static size_t ordo_instance_size(const ordo_session *s, uint32_t attribute) {
    return sizeof(ordo_instance) + s->tables->ordo_alignment - 1 +
           ordo_attribute_of(s, attribute)->ordo_size;
}

static void *ordo_instance_value(const ordo_session *s, ordo_instance *instance) {
    if (!instance) return NULL;
    char *after = (char *)(instance + 1);
    return after + ordo_padding(after, s->tables->ordo_alignment);
}

/* The link to the first instance that begins at `anchor` or before. */
static ordo_instance **ordo_link_at(ordo_instance **link, size_t anchor) {
    while (*link && (*link)->anchor > anchor) link = &(*link)->outer;
    return link;
}

static ordo_instance *ordo_instance_at(ordo_instance **chain, size_t anchor) {
    ordo_instance *instance = *ordo_link_at(chain, anchor);
    return instance && instance->anchor == anchor ? instance : NULL;
}

static ordo_instance *ordo_unlink(ordo_instance **chain, size_t anchor) {
    ordo_instance *instance = ordo_instance_at(chain, anchor);
    if (instance) *ordo_link_at(chain, anchor) = instance->outer;
    return instance;
}

static void ordo_link(ordo_instance **chain, ordo_instance *instance) {
    ordo_instance **link = ordo_link_at(chain, instance->anchor);
    ORDO_ASSERT(!*link || (*link)->anchor < instance->anchor);
    instance->outer = *link;
    *link = instance;
}

static void ordo_end_instance(ordo_session *s, uint32_t attribute, ordo_instance *instance) {
    void (*drop)(void *, void *) = ordo_attribute_of(s, attribute)->ordo_drop;
    size_t size = ordo_instance_size(s, attribute);
    if (drop && !instance->is_received) {
        s->loose_instance = (ordo_block){(char *)instance, size};
        drop(s->m.ordo_context, ordo_instance_value(s, instance));
        s->loose_instance.memory = NULL;
    }
    ordo_free(s, instance, size);
}

/* NULL counts as outside all others. */
static bool ordo_is_inside(const ordo_instance *a, const ordo_instance *b) {
    if (!a || !b) return a != NULL;
    return a->anchor != b->anchor ? a->anchor > b->anchor : a->serial > b->serial;
}

/* Innermost first, whatever their symbols, as ON_DROP may look at an instance further out. */
static void ordo_end_instances_from(ordo_session *s, size_t height) {
    while (s->instances) {
        ordo_instance **innermost = &s->instances[0].open;
        uint32_t attribute = 0;
        for (uint32_t i = 0; i < s->tables->ordo_inherited->ordo_attribute_count; i++) {
            ordo_instance **open = &s->instances[i].open, **closed = &s->instances[i].closed;
            ordo_instance **chain = ordo_is_inside(*closed, *open) ? closed : open;
            if (!ordo_is_inside(*chain, *innermost)) continue;
            innermost = chain;
            attribute = i;
        }
        if (!*innermost || (*innermost)->anchor < height) return;
        ordo_end_instance(s, attribute, ordo_unlink(innermost, (*innermost)->anchor));
    }
}

static void ordo_release_instances(ordo_session *s) {
    size_t height = ordo_height(s);
    ordo_end_instances_from(s, height);
    for (uint32_t i = 0; s->instances && i < s->tables->ordo_inherited->ordo_attribute_count; i++) {
        ordo_instance_chains *chains = &s->instances[i];
        ordo_instance **link = &chains->open;
        while (*link && (*link)->anchor + chains->longest_wait > height) {
            if ((*link)->shown_at > height)
                ordo_link(&chains->closed, ordo_unlink(link, (*link)->anchor));
            else
                link = &(*link)->outer;
        }
    }
}

/* NULL after a failure. With `rereads`, an ON_ENTER counts as an action for the token in hand. */
static ordo_instance *ordo_new_instance(ordo_session *s, uint32_t attribute, size_t anchor,
                                        bool rereads) {
    ordo_instance *instance = ordo_require_zeroed(s, ordo_instance_size(s, attribute));
    if (!instance) return NULL;
    instance->anchor = anchor;
    instance->serial = s->instances_entered++;
    if (!ordo_attribute_of(s, attribute)->ordo_enter) return instance;

    char *parts = s->m.ordo_parts;
    s->m.ordo_parts = s->m.ordo_stack + anchor;
    s->entering = attribute + 1;
    s->loose_instance = (ordo_block){(char *)instance, ordo_instance_size(s, attribute)};
    ordo_attribute_of(s, attribute)->ordo_enter(&s->m, ordo_instance_value(s, instance));
    s->loose_instance.memory = NULL;
    s->entering = 0;
    s->m.ordo_parts = parts;
    if (rereads) ordo_rewind_to_bookmark(s);
    return instance;
}

/* `shown_at` is the height of the state that has the entrance. That of a reduction has yet to come,
 * so it counts as one entry above the top. */
static ordo_step ordo_make_entrance(ordo_session *s, const ordo_entrance *entrance, size_t shown_at,
                                    bool rereads) {
    ordo_instance_chains *chains = &s->instances[entrance->ordo_attribute_number];
    size_t anchor = ordo_height(s) - entrance->ordo_depth * s->tables->ordo_entry_size;
    ORDO_ASSERT(anchor <= ordo_height(s));
    ordo_instance *instance = ordo_instance_at(&chains->open, anchor);
    if (instance) {
        if (shown_at < instance->shown_at) instance->shown_at = shown_at;
        return ORDO_GO;
    }
    instance = ordo_unlink(&chains->closed, anchor);
    if (!instance)
        instance = ordo_new_instance(s, entrance->ordo_attribute_number, anchor, rereads);
    if (!instance) return ORDO_STOP;
    ordo_link(&chains->open, instance);
    instance->shown_at = shown_at;
    if (shown_at - anchor > chains->longest_wait) chains->longest_wait = shown_at - anchor;
    return ORDO_GO;
}

#define ORDO_FOR_EACH_ENTRANCE(entrance, s, first)                                                 \
    for (const ordo_entrance *entrance = &(s)->tables->ordo_inherited->ordo_entrances[first];      \
         (entrance)->ordo_attribute_number != ORDO_NO_ATTRIBUTE; (entrance)++)

/* The start state is entered before anything else is done. */
static ordo_step ordo_make_state_entrances(ordo_session *s) {
    const ordo_attribute_tables *inherited = s->tables->ordo_inherited;
    if (!s->instances)
        s->instances =
            ordo_require_zeroed(s, inherited->ordo_attribute_count * sizeof *s->instances);
    if (!s->instances) return ORDO_STOP;
    ORDO_FOR_EACH_ENTRANCE(entrance, s, inherited->ordo_state_entrances[s->m.ordo_now])
    if (ordo_make_entrance(s, entrance, ordo_height(s), true)) return ORDO_STOP;
    return ORDO_GO;
}

static inline ordo_step ordo_make_reduction_entrances(ordo_session *s, bool is_decided) {
    const uint32_t *runs = s->tables->ordo_inherited->ordo_reduction_entrances;
    ORDO_FOR_EACH_ENTRANCE(entrance, s, runs[s->m.ordo_reducing])
    if ((is_decided || entrance->ordo_before_decision) &&
        ordo_make_entrance(s, entrance, ordo_height(s) + s->tables->ordo_entry_size, is_decided))
        return ORDO_STOP;
    return ORDO_GO;
}

/* The token in hand has led to the choice, so it is not read again after an ON_ENTER. */
static ordo_step ordo_before_decision(ordo_session *s) {
    return ordo_make_reduction_entrances(s, false);
}

static uint32_t ordo_reducing_attribute(const ordo_session *s) {
    return s->tables->ordo_inherited->ordo_reduction_attributes[s->m.ordo_reducing];
}

static ordo_step ordo_before_action(ordo_session *s) {
    uint32_t number = s->m.ordo_reducing;
    if (ordo_make_reduction_entrances(s, true)) return ORDO_STOP;
    uint32_t attribute = ordo_reducing_attribute(s);
    if (attribute == ORDO_NO_ATTRIBUTE) return ORDO_GO;
    ordo_instance *own = ordo_instance_at(&s->instances[attribute].open, ordo_parts_height(s));
    if (own && s->tables->ordo_reductions[number].ordo_flags & ORDO_RECEIVES_SELF)
        own->is_received = true;
    return ORDO_GO;
}

static ordo_step ordo_after_action(ordo_session *s) {
    ordo_end_instances_from(s, ordo_height(s));
    uint32_t attribute = ordo_reducing_attribute(s);
    ordo_instance *own = attribute == ORDO_NO_ATTRIBUTE
                             ? NULL
                             : ordo_unlink(&s->instances[attribute].open, ordo_parts_height(s));
    if (own && ordo_attribute_of(s, attribute)->ordo_is_left_recursive)
        ordo_link(&s->instances[attribute].closed, own);
    else if (own)
        ordo_end_instance(s, attribute, own);
    return ordo_make_state_entrances(s);
}

static void ordo_close_instances(ordo_session *s) {
    ordo_end_instances_from(s, 0);
    ordo_free(s, s->instances,
              s->tables->ordo_inherited->ordo_attribute_count * sizeof *s->instances);
    s->instances = NULL;
}

void *ordo_self(ordo_machine *m, uint32_t number) {
    ordo_session *s = ordo_session_of(m);
    ordo_instance *instance = ordo_instance_at(&s->instances[number].open, ordo_parts_height(s));
    return ordo_instance_value(s, instance);
}

/* The innermost instance, but not that of the node itself. */
void *ordo_outer(ordo_machine *m, uint32_t number) {
    ordo_session *s = ordo_session_of(m);
    uint32_t own = s->entering ? s->entering - 1 : ordo_reducing_attribute(s);
    size_t anchor = ordo_parts_height(s);
    ordo_instance *instance = *ordo_link_at(&s->instances[number].open, anchor);
    if (instance && instance->anchor == anchor && own == number) instance = instance->outer;
    return ordo_instance_value(s, instance);
}

const struct ordo_instance_extension ordo_instances = {.enter_state = ordo_make_state_entrances,
                                                       .before_decision = ordo_before_decision,
                                                       .before_action = ordo_before_action,
                                                       .after_action = ordo_after_action,
                                                       .release = ordo_release_instances,
                                                       .close = ordo_close_instances};
