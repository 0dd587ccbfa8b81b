#include "repair/marks.h"

#include "net/flow.h"
#include "repair/diff.h"
#include "repair/stand_ins.h"

static const struct net_node *in_model(const struct repair_twins *twins,
                                       const struct net_node *node)
{
    const struct net_node *twin = twins->second.twins[node->index];

    return twin || !node->element ? twin : twins->second.twins[node->element->index];
}

static void add(struct repair_deviations *deviations, enum repair_deviation_kind kind,
                const struct net_node *a, const struct net_node *b, struct arena *arena)
{
    ARRAY_PUSH(arena, &deviations->list, (struct repair_deviation){kind, {a, b}});
}

static void add_missing(struct repair_deviations *deviations, const struct repair_extras *removed,
                        struct arena *arena)
{
    for (size_t i = 0; i < removed->connections.count; i++)
        add(deviations, REPAIR_JOINT_MISSING, removed->connections.items[i].near,
            removed->connections.items[i].far, arena);
    for (size_t i = 0; i < removed->links.count; i++)
        add(deviations, REPAIR_JOINT_MISSING, removed->links.items[i]->head,
            removed->links.items[i]->members[0], arena);
    for (size_t i = 0; i < removed->ports.count; i++)
        add(deviations, REPAIR_NODE_MISSING, removed->ports.items[i], NULL, arena);
    for (size_t i = 0; i < removed->elements.count; i++)
        add(deviations, REPAIR_NODE_MISSING, removed->elements.items[i], NULL, arena);
}

struct repair_deviations repair_deviations_of(const struct net *model, const struct net *other,
                                              double tolerance, struct arena *arena)
{
    const struct repair_twins twins = repair_stand_ins_of(model, other, tolerance, arena);
    struct repair_deviations deviations = {0};

    if (arena->failed)
        return deviations;
    const struct repair_difference difference = repair_diff_networks(&twins, arena);
    const struct repair_extras *added = &difference.added;

    deviations.is_related =
        difference.removed.elements.count < net_all(model, NET_ELEMENT, arena).count;
    add_missing(&deviations, &difference.removed, arena);
    for (size_t i = 0; i < added->connections.count; i++)
        add(&deviations, REPAIR_JOINT_ADDED, in_model(&twins, added->connections.items[i].near),
            in_model(&twins, added->connections.items[i].far), arena);
    for (size_t i = 0; i < added->links.count; i++)
        add(&deviations, REPAIR_JOINT_ADDED, in_model(&twins, added->links.items[i]->head),
            in_model(&twins, added->links.items[i]->members[0]), arena);
    for (size_t i = 0; i < difference.flows.count; i++) {
        const struct net_connection *pair = &difference.flows.items[i];

        /* NOTDEFINED says no more than an unset flow. */
        if (net_flow_is_known(pair->near->flow) || net_flow_is_known(pair->far->flow))
            add(&deviations, REPAIR_FLOW_CHANGED, pair->near, NULL, arena);
    }
    return deviations;
}

/* The same whichever way round the ends are. */
static uint64_t key_of(const struct repair_deviation *deviation)
{
    const step_id a = deviation->ends[0] ? deviation->ends[0]->record.id : 0;
    const step_id b = deviation->ends[1] ? deviation->ends[1]->record.id : 0;
    const uint64_t words[] = {deviation->kind, a < b ? a : b, a < b ? b : a};

    return map_hash((const char *)words, sizeof words);
}

/* How often each occurs. */
static struct map tally(const struct repair_deviations *deviations, struct arena *arena)
{
    struct map counts = {0};

    for (size_t i = 0; i < deviations->list.count; i++) {
        const uint64_t key = key_of(&deviations->list.items[i]);

        map_set_number(arena, &counts, key, map_get(&counts, key).number + 1);
    }
    return counts;
}

static uint64_t count_of(const struct map *counts, enum repair_deviation_kind kind,
                         const struct net_node *a, const struct net_node *b)
{
    return map_get(counts, key_of(&(struct repair_deviation){kind, {a, b}})).number;
}

/* Gives whether there was one to take. */
static bool take_one(struct map *counts, const struct repair_deviation *deviation,
                     struct arena *arena)
{
    const uint64_t count = map_get(counts, key_of(deviation)).number;

    if (count > 0)
        map_set_number(arena, counts, key_of(deviation), count - 1);
    return count > 0;
}

static bool lacks_an_end(const struct map *counts, const struct repair_deviation *deviation)
{
    return count_of(counts, REPAIR_NODE_MISSING, deviation->ends[0], NULL) > 0 ||
           count_of(counts, REPAIR_NODE_MISSING, deviation->ends[1], NULL) > 0;
}

/* Whether the loss of a node is counted already: as that of its ports, or of its joint. */
static bool is_counted_otherwise(const struct map *in_exercise, const struct net_node *node)
{
    return node->ports.count > 0 ||
           (node->partner && count_of(in_exercise, REPAIR_JOINT_MISSING, node, node->partner) == 0);
}

struct repair_marks repair_mark(const struct repair_deviations *exercise,
                                const struct repair_deviations *file, struct arena *arena)
{
    const struct map in_exercise = tally(exercise, arena);
    struct map excused = tally(exercise, arena);
    struct map unmended = tally(file, arena);
    struct repair_marks marks = {0};

    for (size_t i = 0; i < exercise->list.count; i++) {
        const struct repair_deviation *fault = &exercise->list.items[i];

        if (fault->kind == REPAIR_NODE_MISSING)
            continue;
        marks.faults++;
        marks.mended += !take_one(&unmended, fault, arena) && !lacks_an_end(&unmended, fault);
    }
    for (size_t i = 0; i < file->list.count; i++) {
        const struct repair_deviation *deviation = &file->list.items[i];

        marks.harm += !take_one(&excused, deviation, arena) &&
                      !(deviation->kind == REPAIR_NODE_MISSING &&
                        is_counted_otherwise(&in_exercise, deviation->ends[0]));
    }
    return marks;
}
