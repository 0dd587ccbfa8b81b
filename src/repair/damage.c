#include "repair/damage.h"

#include "base/interrupt.h"
#include "measure/ends.h"
#include "net/flow.h"
#include "net/kdtree.h"
#include "net/label.h"
#include "repair/infer/survey.h"
#include "repair/join.h"

const char *const repair_fault_names[REPAIR_FAULT_COUNT] = {"joint", "flow", "port", "partner"};

struct damaging {
    struct repair_plan *plan;
    const struct net *net;
    const struct repair_damage *request;
    net_nodes ports; /* those of sound joints, in the order that the seed gives */

    /* By node index. */
    bool *is_taken;       /* an element that has a fault */
    bool *is_paired;      /* a port that touches its partner, and no other port */
    const bool *is_shown; /* see infer_shown_ports; NULL until it is needed */

    struct map waiting; /* a medium -> a port whose joint has yet to find one to trade with */
};

static const char *mention(const struct damaging *damaging, const struct net_node *port)
{
    return net_mention(damaging->net, port->record.id, damaging->plan->arena);
}

static bool is_free(const struct damaging *damaging, const struct net_node *port)
{
    return !damaging->is_taken[port->element->index] &&
           !damaging->is_taken[port->partner->element->index];
}

static void take(struct damaging *damaging, const struct net_node *port)
{
    damaging->is_taken[port->element->index] = true;
    damaging->is_taken[port->partner->element->index] = true;
}

static bool has_open_port(const struct net_node *element)
{
    for (size_t i = 0; i < element->ports.count; i++) {
        if (net_is_open(element->ports.items[i]))
            return true;
    }
    return false;
}

/*
 * Whether this port, once it is open, is reported as an open end, and the shapes show where it
 * leads. A port that has no place could be mistaken for another that is open.
 */
static bool leaves_plain_end(struct damaging *damaging, const struct net_node *port)
{
    struct arena *arena = damaging->plan->arena;
    const struct net_node *partner = port->partner;

    if (!port->element->is_run || measure_ends_run(port->element, arena) ||
        (!damaging->is_paired[port->index] &&
         (port->has_placement || partner->has_placement || has_open_port(port->element) ||
          has_open_port(partner->element))))
        return false;
    if (!damaging->is_shown)
        damaging->is_shown = infer_shown_ports(damaging->net, damaging->request->tolerance, arena);
    return damaging->is_shown && damaging->is_shown[port->index];
}

static bool lose_joint(struct damaging *damaging, const struct net_node *port)
{
    if (!damaging->is_paired[port->index] && !leaves_plain_end(damaging, port))
        return false;
    repair_add_row(damaging->plan, "Joint lost",
                   arena_format(damaging->plan->arena, "%s was joined to %s",
                                mention(damaging, port), mention(damaging, port->partner)));
    repair_add_edit(damaging->plan, (struct edit){.verb = EDIT_DISCONNECT,
                                                  .subject = port->record.id,
                                                  .object = port->partner->record.id});
    return true;
}

/* The joint then clashes, and nothing can flow through this element, which tells the wrong side. */
static bool turn_flow(struct damaging *damaging, const struct net_node *port)
{
    if (!net_flow_is_directed(port->flow) || !net_flow_is_directed(port->partner->flow) ||
        !net_flow_is_dead(port->element, port) || net_flow_is_dead(port->partner->element, NULL))
        return false;
    repair_add_row(damaging->plan, "Flow turned",
                   arena_format(damaging->plan->arena, "%s was %s", mention(damaging, port),
                                net_flow_name(port->flow)));
    repair_add_edit(damaging->plan, edit_flow(port, net_flow_opposite(port->flow)));
    return true;
}

/* The partner is left as an open end, and tells the flow of the port that is made anew. */
static bool lose_port(struct damaging *damaging, const struct net_node *port)
{
    if (net_port_tree(port, damaging->plan->arena).count > 1 ||
        !leaves_plain_end(damaging, port->partner))
        return false;
    repair_add_row(damaging->plan, "Port lost",
                   arena_format(damaging->plan->arena, "%s was joined to %s",
                                mention(damaging, port), mention(damaging, port->partner)));
    repair_add_edit(damaging->plan,
                    (struct edit){.verb = EDIT_PORT_REMOVE, .subject = port->record.id});
    return true;
}

/* Joints that agree in this can trade partners, and show no fault but the gaps. */
static uint64_t medium_of_joint(const struct net_node *port)
{
    const struct net_medium near = net_medium_of(port);
    const struct net_medium far = net_medium_of(port->partner);
    const uint32_t facts[] = {port->flow, near.kind, near.system_type, far.kind, far.system_type};

    return map_hash((const char *)facts, sizeof facts);
}

static bool share_element(const struct net_node *a, const struct net_node *b)
{
    return a->element == b->element || a->element == b->partner->element ||
           a->partner->element == b->element || a->partner->element == b->partner->element;
}

static bool trade_partners(struct damaging *damaging, const struct net_node *port)
{
    struct arena *arena = damaging->plan->arena;
    union map_value *slot = damaging->is_paired[port->index]
                                ? map_slot(arena, &damaging->waiting, medium_of_joint(port))
                                : NULL;

    if (!slot)
        return false;
    const struct net_node *other = net_node_of(damaging->net, slot->number);
    slot->number = port->record.id;
    if (!other || !is_free(damaging, other) || share_element(port, other) ||
        net_joint_is_inner(port, other->partner) || net_joint_is_inner(other, port->partner))
        return false;
    repair_add_row(damaging->plan, "Wrong partners",
                   arena_format(arena, "%s was joined to %s, and %s to %s", mention(damaging, port),
                                mention(damaging, port->partner), mention(damaging, other),
                                mention(damaging, other->partner)));
    repair_add_trade(damaging->plan, port, other);
    take(damaging, other);
    return true;
}

/* Each plans its fault at a port's joint, or gives false where that is no place for it. */
static bool (*const planters[REPAIR_FAULT_COUNT])(struct damaging *, const struct net_node *) = {
    lose_joint, turn_flow, lose_port, trade_partners};

static bool is_sound_end(const struct check_result *issues, const struct net_node *port)
{
    return port->partner_count == 1 && port->element && port->owner == port->element &&
           check_worst(issues, port->element) >= CHECK_NOTE;
}

/* Nothing would tell a student that a joint had a realizing element, so those are left alone. */
static bool has_sound_joint(const struct check_result *issues, const struct net_node *port)
{
    if (!is_sound_end(issues, port) || !is_sound_end(issues, port->partner))
        return false;
    const struct net_connection joint = net_connection_between(port, port->partner);
    return !net_realizer_of(&joint) && !net_joint_is_inner(port, port->partner) &&
           net_joint_flows_match(port, port->partner);
}

struct lot {
    uint64_t number;
    const struct net_node *port;
};

static int compare_lots(const void *first, const void *second)
{
    const struct lot *a = first;
    const struct lot *b = second;

    return a->number != b->number ? COMPARE(a->number, b->number)
                                  : COMPARE(a->port->record.id, b->port->record.id);
}

/* A port's lot is a hash of the seed and its GlobalId, as text, which no machine reads otherwise.
 */
static void draw_lots(struct damaging *damaging, const struct check_result *issues,
                      const net_nodes *ports)
{
    struct arena *arena = damaging->plan->arena;
    ARRAY(struct lot) lots = {0};

    for (size_t i = 0; i < ports->count; i++) {
        const struct net_node *port = ports->items[i];

        if (has_sound_joint(issues, port))
            ARRAY_PUSH(arena, &lots,
                       (struct lot){
                           map_hash_text(arena_format(arena, "%" PRIu64 " %" PRIu64,
                                                      damaging->request->seed, port->record.guid)),
                           port});
    }
    ARRAY_SORT(&lots, compare_lots);
    for (size_t i = 0; i < lots.count; i++)
        ARRAY_PUSH(arena, &damaging->ports, lots.items[i].port);
}

static void find_pairs(struct damaging *damaging, const net_nodes *ports)
{
    const net_groups spots = net_spots(ports, damaging->request->tolerance, damaging->plan->arena);

    for (size_t i = 0; i < spots.count; i++) {
        const struct net_node *const *spot = spots.items[i].items;

        if (spots.items[i].count == 2 && spot[0]->partner == spot[1])
            damaging->is_paired[spot[0]->index] = damaging->is_paired[spot[1]->index] = true;
    }
}

/* Goes on from `next`, since a port that was no place for this kind never becomes one. */
static bool plant_one(struct damaging *damaging, enum repair_fault kind, size_t *next)
{
    while (*next < damaging->ports.count && !interrupt_pending()) {
        const struct net_node *port = damaging->ports.items[(*next)++];

        if (is_free(damaging, port) && planters[kind](damaging, port)) {
            take(damaging, port);
            return true;
        }
    }
    return false;
}

void repair_plan_damage(struct repair_plan *plan, const struct net *net,
                        const struct check_result *issues, const struct repair_damage *request,
                        size_t planted[REPAIR_FAULT_COUNT])
{
    const net_nodes ports = net_all(net, NET_PORT, plan->arena);
    struct damaging damaging = {.plan = plan,
                                .net = net,
                                .request = request,
                                .is_taken = ARENA_NEW(plan->arena, bool, net->nodes.count + 1),
                                .is_paired = ARENA_NEW(plan->arena, bool, net->nodes.count + 1)};
    size_t next[REPAIR_FAULT_COUNT] = {0};
    size_t idle_turns = 0;

    if (plan->arena->failed)
        return;
    draw_lots(&damaging, issues, &ports);
    find_pairs(&damaging, &ports);
    for (size_t turn = 0; plan->rows.count < request->count && idle_turns < REPAIR_FAULT_COUNT;
         turn++) {
        const enum repair_fault kind = (enum repair_fault)(turn % REPAIR_FAULT_COUNT);
        const bool is_planted = request->is_wanted[kind] && plant_one(&damaging, kind, &next[kind]);

        planted[kind] += is_planted;
        idle_turns = is_planted ? 0 : idle_turns + 1;
    }
}
