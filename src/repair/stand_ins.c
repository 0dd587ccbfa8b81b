#include "repair/stand_ins.h"

#include "base/interrupt.h"

/* In the tests below, `port` is of the first revision and `other` of the second. */
struct casting {
    struct repair_twins twins;     /* by GlobalId and place */
    struct repair_twins stand_ins; /* those found so far */
    double tolerance;
};

static const struct net_node *stand_in_of(const struct casting *casting,
                                          const struct net_node *node)
{
    return node ? casting->stand_ins.first.twins[node->index] : NULL;
}

static bool is_unpaired(const struct casting *casting, const struct net_node *other)
{
    return !casting->stand_ins.second.twins[other->index];
}

static bool are_in_one_place(const struct casting *casting, const struct net_node *port,
                             const struct net_node *other)
{
    return port->has_position && other->has_position &&
           vector_distance(port->position, other->position) <= casting->tolerance;
}

/* Whether both lead to the same port, or to the same element while that is all that is known. */
static bool lead_alike(const struct casting *casting, const struct net_node *port,
                       const struct net_node *other)
{
    if (!port->partner || !other->partner)
        return !port->partner && !other->partner;
    if (stand_in_of(casting, port->partner))
        return stand_in_of(casting, port->partner) == other->partner;
    return is_unpaired(casting, other->partner) &&
           stand_in_of(casting, port->partner->element) == other->partner->element;
}

/* A joint on the wrong outlet of a boiler is wrong, although it joins the right elements. */
static bool is_plainly_another(const struct casting *casting, const struct net_node *port,
                               const struct net_node *other)
{
    const struct net_node *twin = casting->twins.second.twins[other->index];

    if (!twin || twin == port)
        return false;
    if (port->has_position && other->has_position)
        return !are_in_one_place(casting, port, other);
    return twin->record.guid == other->record.guid && !port->element->is_run;
}

static bool does_its_job(const struct casting *casting, const struct net_node *port,
                         const struct net_node *other)
{
    return lead_alike(casting, port, other) && !is_plainly_another(casting, port, other);
}

static bool does_its_job_alike(const struct casting *casting, const struct net_node *port,
                               const struct net_node *other)
{
    return port->flow == other->flow && does_its_job(casting, port, other);
}

static bool is_twin(const struct casting *casting, const struct net_node *port,
                    const struct net_node *other)
{
    return casting->twins.first.twins[port->index] == other;
}

static void pair_up(const struct casting *casting, const struct net_node *node,
                    const struct net_node *other)
{
    casting->stand_ins.first.twins[node->index] = other;
    casting->stand_ins.second.twins[other->index] = node;
}

/* Nearly all ports are paired here, with no search. */
static void keep_unchanged(const struct casting *casting, const struct net_node *port)
{
    const struct net_node *twin = casting->twins.first.twins[port->index];

    if (twin && stand_in_of(casting, port->element) == twin->element &&
        (!port->element || (port->flow == twin->flow && lead_alike(casting, port, twin))))
        pair_up(casting, port, twin);
}

typedef bool port_test(const struct casting *, const struct net_node *, const struct net_node *);

static void seek(const struct casting *casting, const struct net_node *port, port_test *fits)
{
    const struct net_node *element = stand_in_of(casting, port->element);

    for (size_t i = 0; element && i < element->ports.count && !stand_in_of(casting, port); i++) {
        const struct net_node *other = element->ports.items[i];

        if (is_unpaired(casting, other) && fits(casting, port, other))
            pair_up(casting, port, other);
    }
}

struct repair_twins repair_stand_ins_of(const struct net *first, const struct net *second,
                                        double tolerance, struct arena *arena)
{
    static port_test *const tests[] = {does_its_job_alike, does_its_job, is_twin, are_in_one_place};
    const net_nodes ports = net_all(first, NET_PORT, arena);
    const struct casting casting = {
        .twins = repair_twins_of(first, second, arena),
        .stand_ins = {.first = {first,
                                ARENA_NEW(arena, const struct net_node *, first->nodes.count + 1)},
                      .second = {second, ARENA_NEW(arena, const struct net_node *,
                                                   second->nodes.count + 1)}},
        .tolerance = tolerance};

    if (arena->failed)
        return casting.stand_ins;
    for (size_t i = 0; i < first->nodes.count; i++) {
        if (first->nodes.items[i]->category != NET_PORT && casting.twins.first.twins[i])
            pair_up(&casting, first->nodes.items[i], casting.twins.first.twins[i]);
    }
    for (size_t i = 0; i < ports.count; i++)
        keep_unchanged(&casting, ports.items[i]);
    for (size_t test = 0; test < COUNT_OF(tests); test++) {
        for (size_t i = 0; i < ports.count && !interrupt_pending(); i++)
            seek(&casting, ports.items[i], tests[test]);
    }
    return casting.stand_ins;
}
