/* Making trees, and reading them. */
#include "tree.h"

#include <string.h>

#include "glr.h"

static size_t ordo_tree_size(size_t part_count) {
    return sizeof(ordo_tree) + part_count * sizeof(const ordo_tree *);
}

static ordo_tree *ordo_new_tree(ordo_session *s, ordo_pool *pool, ordo_tree_kind kind,
                                uint32_t part_count) {
    ordo_tree *tree = ordo_take(s, pool, ordo_tree_size(part_count));
    if (!tree) return NULL;
    memset(tree, 0, sizeof *tree);
    tree->s = s;
    tree->kind = (unsigned char)kind;
    tree->part_count = part_count;
    tree->element_count = 1;
    tree->jump = tree;
    tree->begin = ORDO_NOWHERE;
    return tree;
}

ordo_tree *ordo_token_tree(ordo_session *s, ordo_pool *pool, uint32_t token, size_t length,
                           ordo_offset last_end) {
    ordo_tree *tree = ordo_new_tree(s, pool, ORDO_TREE_TOKEN, 0);
    if (!tree) return NULL;
    tree->label = token;
    if (length) tree->begin = ordo_here(s);
    tree->end = length ? ordo_here(s) + length : last_end;
    return tree;
}

const ordo_tree *ordo_entry_tree(ordo_session *s, ordo_pool *pool, size_t at) {
    const ordo_history *history = &ordo_glr_of(s)->history;
    size_t depth = at / s->tables->ordo_entry_size;
    bool is_there = at < ordo_height(s);
    if (is_there && depth < history->entries.count && history->entries.items[depth])
        return history->entries.items[depth];
    ordo_tree *tree = ordo_new_tree(s, pool, ORDO_TREE_ENTRY, 0);
    if (!tree) return NULL;
    tree->is_committed = true;
    if (is_there && ordo_has_text(ordo_head_at(s, at)))
        tree->begin = ordo_head_at(s, at)->ordo_begin;
    /* The stack keeps no ends, so an entry without text lies where the next text begins. */
    tree->end = ordo_begin_from(s, at, s->m.ordo_last_end);
    return tree;
}

/* A list is a left-leaning tree. Its jumps find any prefix in logarithmic time (Myers, "An
 * Applicative Random-Access Stack", 1983). The lists of 2, 3 and 4 jump to those of 1, 2 and 1. */
static void ordo_lengthen_list(ordo_tree *list) {
    const ordo_tree *shorter = list->parts[0], *far = shorter->jump;
    list->element_count = shorter->element_count + 1;
    bool jumps_match = shorter->element_count - far->element_count ==
                       far->element_count - far->jump->element_count;
    list->jump = jumps_match ? far->jump : shorter;
}

const ordo_tree *ordo_list_prefix(const ordo_tree *list, uint32_t count) {
    ORDO_ASSERT(count >= 1 && count <= list->element_count);
    while (list->element_count > count)
        list = list->jump->element_count >= count ? list->jump : list->parts[0];
    return list;
}

ordo_tree *ordo_reduction_tree(ordo_session *s, ordo_pool *pool, uint32_t reduction,
                               const ordo_tree *const *parts, ordo_offset end) {
    uint32_t count = s->tables->ordo_reductions[reduction].ordo_length;
    ordo_tree *tree = ordo_new_tree(s, pool, ORDO_TREE_RULE, count);
    if (!tree) return NULL;
    tree->label = s->tables->ordo_generalized->ordo_reduction_rules[reduction];
    tree->end = end;
    for (uint32_t i = 0; i < count; i++) {
        const ordo_tree *part = tree->parts[i] = parts[i];
        if (tree->begin == ORDO_NOWHERE) tree->begin = part->begin;
        if (tree->height < part->height) tree->height = part->height;
        tree->has_crowd |= part->has_crowd;
    }
    tree->height++;
    if (count > 1 && ordo_is_list(tree)) ordo_lengthen_list(tree);
    return tree;
}

ordo_tree *ordo_copy_tree(ordo_session *s, ordo_pool *pool, const ordo_tree *tree) {
    size_t size = ordo_tree_size(tree->part_count), uses = tree->use_count * sizeof *tree->uses;
    ordo_tree *copy = ordo_take(s, pool, size + uses);
    if (!copy) return NULL;
    memcpy(copy, tree, size);
    if (uses) copy->uses = memcpy((char *)copy + size, tree->uses, uses);
    if (tree->jump == tree) copy->jump = copy;
    return copy;
}

/* The first part in which they differ, if the same rule divides the text in the same way. With
 * `is_only`, they may differ in no other. */
static bool ordo_find_other_part(const ordo_tree *a, const ordo_tree *b, bool is_only,
                                 uint32_t *found) {
    if (!a->height || !b->height || a->alternative || b->alternative || a->label != b->label)
        return false;
    uint32_t others = 0;
    for (uint32_t i = a->part_count; i--;) {
        const ordo_tree *one = a->parts[i], *other = b->parts[i];
        if (one->begin != other->begin || one->end != other->end) return false;
        if (one == other) continue;
        *found = i;
        others++;
    }
    return others && (others == 1 || !is_only) && a->parts[*found]->height &&
           b->parts[*found]->height;
}

void ordo_narrow(const ordo_tree **a, const ordo_tree **b, bool holds_all) {
    for (uint32_t part = 0; ordo_find_other_part(*a, *b, holds_all, &part);) {
        *a = (*a)->parts[part];
        *b = (*b)->parts[part];
    }
}

const char *ordo_tree_production(const ordo_tree *tree) {
    if (ordo_is_foreign(tree->s)) return ordo_calls_of(tree->s)->tree_production(tree);
    return tree->kind == ORDO_TREE_RULE ? ordo_rule_of(tree)->ordo_name : NULL;
}

size_t ordo_tree_child_count(const ordo_tree *tree) {
    if (ordo_is_foreign(tree->s)) return ordo_calls_of(tree->s)->tree_child_count(tree);
    return ordo_is_list(tree) ? tree->element_count : tree->part_count;
}

const ordo_tree *ordo_tree_child(const ordo_tree *tree, size_t index) {
    if (ordo_is_foreign(tree->s)) return ordo_calls_of(tree->s)->tree_child(tree, index);
    if (index >= ordo_tree_child_count(tree)) return NULL;
    if (!ordo_is_list(tree)) return tree->parts[index];
    tree = ordo_list_prefix(tree, (uint32_t)index + 1);
    return tree->parts[tree->part_count - 1];
}

ordo_token ordo_tree_text(const ordo_tree *tree) {
    if (ordo_is_foreign(tree->s)) return ordo_calls_of(tree->s)->tree_text(tree);
    if (tree->begin == ORDO_NOWHERE) return (ordo_token){"", 0};
    return (ordo_token){ordo_text_at(tree->s, tree->begin), (size_t)(tree->end - tree->begin)};
}
