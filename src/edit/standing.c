#include "edit/standing.h"

#include "base/text.h"

void edit_add_decisions(edit_decisions *decisions, const struct edit *edit,
                        struct edit_decision decision, struct arena *arena)
{
    const bool sets_values = edit_verbs[edit->verb].traits & EDIT_SETS_VALUES;

    decision.verb = edit->verb;
    decision.column = edit->column ? map_hash_text(text_fold(arena, edit->column)) : 0;
    for (decision.key = 0; decision.key < EDIT_KEY_COUNT; decision.key++) {
        if (sets_values && edit->given & 1U << decision.key)
            ARRAY_PUSH(arena, decisions, decision);
    }
    if (!sets_values || edit->point)
        ARRAY_PUSH(arena, decisions, decision);
}

/* The same for the same two records either way round. */
static uint64_t pair_of(const struct edit_decision *decision)
{
    const uint64_t a = decision->subject;
    const uint64_t b = decision->object;
    const uint64_t pair[] = {a < b ? a : b, a < b ? b : a};

    return map_hash((const char *)pair, sizeof pair);
}

/* A verb and its opposite decide the same matter, as do all verbs that set the same value. */
static uint64_t matter_of(const struct edit_decision *decision)
{
    const struct edit_verb_form *verb = &edit_verbs[decision->verb];
    const enum edit_verb family = decision->verb < verb->opposite ? decision->verb : verb->opposite;
    const uint64_t record =
        decision->made && verb->traits & EDIT_MAKES_OBJECT ? decision->made : decision->subject;
    const uint64_t parts[] = {verb->traits & EDIT_SETS_VALUES ? EDIT_VERB_COUNT : family,
                              decision->key, decision->column,
                              decision->object ? pair_of(decision) : record};

    return map_hash((const char *)parts, sizeof parts);
}

void edit_find_standing(edit_decisions *decisions, struct arena *arena)
{
    struct map firsts = {0};
    struct map removed_ports = {0};
    struct map parted_pairs = {0};

    /* From the end, the first decision met on a matter is the last, and the last met the first. */
    for (size_t i = decisions->count; i > 0; i--) {
        struct edit_decision *decision = &decisions->items[i - 1];

        decision->is_last = !map_get(&firsts, matter_of(decision)).pointer;
        map_set_pointer(arena, &firsts, matter_of(decision), decision);
        decision->is_taken_away = map_get(&removed_ports, decision->subject).number ||
                                  map_get(&removed_ports, decision->object).number ||
                                  map_get(&removed_ports, decision->made).number ||
                                  map_get(&parted_pairs, pair_of(decision)).number;
        if (decision->verb == EDIT_PORT_REMOVE)
            (void)map_add(arena, &removed_ports, decision->subject);
        if (edit_verbs[decision->verb].traits & EDIT_PARTS)
            (void)map_add(arena, &parted_pairs, pair_of(decision));
    }
    for (size_t i = 0; i < decisions->count; i++)
        decisions->items[i].first = map_get(&firsts, matter_of(&decisions->items[i])).pointer;
}
