#include "repair/orient.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "flow/islands.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/query.h"
#include "net/seams.h"
#include "repair/directions.h"
#include "repair/flows.h"
#include "repair/regions.h"

enum { MOST_TRIED = 64 };

static const struct repair_cause following = {"flow", "unset, but following from others"};
static const struct repair_cause from_plant = {"tree", "not flowing one way to or from the plant"};

static const struct repair_cause by_systems = {"network", "with no flow, in systems that tell it"};

struct orienting {
    struct repair_plan *plan;
    const struct net *net;
    const struct repair_orientation *request;

    /* By node index. */
    uint8_t *flows; /* what is known so far, planned flows included; else NET_UNSET */
    bool *is_planned;
    bool *is_outside; /* it is not in the island that was asked for */
};

static enum net_flow trusted_flow(const struct orienting *orienting, const struct net_node *port)
{
    const bool is_trusted = net_flow_is_directed(port->flow) ||
                            (port->flow == NET_BOTH && !orienting->request->changes_both);

    return is_trusted ? port->flow : NET_UNSET;
}

static bool needs_edit(const struct orienting *orienting, const struct repair_flows *flows,
                       const struct net_node *port)
{
    return flows->flows[port->index] != NET_UNSET && flows->flows[port->index] != port->flow &&
           !orienting->is_planned[port->index];
}

/*
 * The standard has the source as the RelatingPort. A joint is looked at once both its ends are set.
 */
static void plan_flow(struct orienting *orienting, const struct net_node *port,
                      const uint8_t *flows)
{
    struct net_connections connections = net_connections_of(port);
    const enum net_flow flow = flows[port->index];

    orienting->is_planned[port->index] = true;
    orienting->flows[port->index] = (uint8_t)flow;
    repair_add_edit(orienting->plan, edit_flow(port, flow));
    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        const enum net_flow far_flow = orienting->is_planned[joint.far->index]
                                           ? orienting->flows[joint.far->index]
                                           : joint.far->flow;
        const struct net_node *source = flow == NET_SOURCE ? port : joint.far;

        if (net_flow_is_directed(flow) && far_flow == net_flow_opposite(flow) &&
            joint.relations.items[0]->head != source && !net_seam_of(port))
            repair_add_edit(
                orienting->plan,
                (struct edit){.verb = EDIT_MEND_ORDER,
                              .subject = source->record.id,
                              .object = (source == port ? joint.far : port)->record.id});
    }
}

/* The two ports of a joint share a row, so that striking one out leaves no mismatch. */
static void plan_port(struct orienting *orienting, const struct repair_flows *flows,
                      const struct net_node *port, const char *reason)
{
    struct repair_plan *plan = orienting->plan;
    struct net_connections connections = net_connections_of(port);
    struct buffer action = {.arena = plan->arena};
    net_nodes ports = {0};

    ARRAY_PUSH(plan->arena, &ports, port);
    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        if (needs_edit(orienting, flows, joint.far))
            ARRAY_PUSH(plan->arena, &ports, joint.far);
    }
    for (size_t i = 0; i < ports.count; i++)
        buffer_format(&action, "%s %s to %s", i == 0 ? "set" : " and",
                      net_mention(orienting->net, ports.items[i]->record.id, plan->arena),
                      net_flow_name(flows->flows[ports.items[i]->index]));
    plan->cause = &following;
    repair_add_row(plan, buffer_text(&action), reason);
    for (size_t i = 0; i < ports.count; i++)
        plan_flow(orienting, ports.items[i], flows->flows);
}

static void plan_decided(struct orienting *orienting, const struct repair_flows *flows)
{
    struct arena *arena = orienting->plan->arena;

    for (size_t i = 0; i < flows->decided.count; i++) {
        const struct repair_chain *chain = &flows->chains.items[flows->decided.items[i]];
        const char *cause = net_mention(orienting->net, chain->cause->record.id, arena);
        const char *reason =
            chain->cause->category == NET_PORT
                ? arena_format(arena, "follows from %s, which is %s", cause,
                               net_flow_name(flows->flows[chain->cause->index]))
                : arena_format(arena, "all other ports of %s run the other way", cause);

        for (size_t j = 0; j < chain->ports.count; j++) {
            const struct net_node *port = chain->ports.items[j];

            if (needs_edit(orienting, flows, port))
                plan_port(orienting, flows, port, reason);
            orienting->flows[port->index] = flows->flows[port->index];
        }
    }
}

/* Trying every chain would be quadratic, so only the longest are tried. */
static void advise(const struct orienting *orienting, struct repair_flows *flows, pair_array *open)
{
    struct arena *arena = orienting->plan->arena;
    size_t most = 0;

    pairs_sort(arena, open);
    for (size_t i = 0; i < open->count && i < MOST_TRIED; i++) {
        const size_t chain = (size_t)open->items[open->count - 1 - i].value;
        const step_id port = flows->chains.items[chain].ports.items[0]->record.id;

        for (enum net_flow flow = NET_SOURCE; flow <= NET_SINK; flow++) {
            const size_t settled = repair_flows_try(flows, chain, flow);

            if (settled <= most)
                continue;
            most = settled;
            orienting->plan->advice =
                arena_format(arena,
                             "Setting %s would decide the most: if it is a %s, %s. Run 'flow %s "
                             "%s' or its opposite, and then 'orient' again.",
                             net_mention(orienting->net, port, arena), net_flow_name(flow),
                             number_counted(arena, settled, "port"), NET_ID(orienting->net, port),
                             net_flow_word(flow));
        }
    }
}

static void leave_undecided(const struct orienting *orienting, struct repair_flows *flows)
{
    struct repair_plan *plan = orienting->plan;
    pair_array open = {0}; /* length, place */

    for (size_t i = 0; i < flows->chains.count; i++) {
        const struct repair_chain *chain = &flows->chains.items[i];

        if (chain->cause)
            continue;
        const step_id_array ids = net_ids_of(&chain->ports, plan->arena);
        repair_leave(plan, "%s undecided, since %s: %s",
                     number_counted(plan->arena, ids.count, "port"),
                     chain->is_contested ? "the flows at the ends of their run disagree"
                                         : "either direction is possible",
                     net_mentions(orienting->net, ids.items, ids.count, plan->arena));
        if (!chain->is_contested)
            ARRAY_PUSH(plan->arena, &open, (struct pair){ids.count, i});
    }
    advise(orienting, flows, &open);
}

/* The start alone is known here, so whatever follows overrides what the ports say. */
static void spread_from_port(struct orienting *orienting, const struct net_node *start)
{
    const struct net *net = orienting->net;
    struct repair_flows spread;

    if (!repair_flows_init(&spread, net, orienting->plan->arena))
        return;
    for (size_t i = 0; i < net->nodes.count; i++)
        spread.is_ignored[i] = orienting->flows[i] == NET_BOTH;
    spread.is_ignored[start->index] = false;
    spread.flows[start->index] = orienting->flows[start->index] = start->flow;
    repair_flows_solve(&spread);
    plan_decided(orienting, &spread);
}

/* Plans the unknown flows that follow from the known ones. False where memory runs out. */
static bool follow_known_flows(struct orienting *orienting, struct repair_flows *flows)
{
    const size_t count = orienting->net->nodes.count;

    if (!repair_flows_init(flows, orienting->net, orienting->plan->arena))
        return false;
    memcpy(flows->flows, orienting->flows, count * sizeof *flows->flows);
    memcpy(flows->is_ignored, orienting->is_outside, count * sizeof *flows->is_ignored);
    repair_flows_solve(flows);
    if (!orienting->plan->arena->failed)
        plan_decided(orienting, flows);
    return !orienting->plan->arena->failed;
}

/* A joint keeps its flows where one of its ports is SOURCEANDSINK. */
static bool is_two_way(const struct orienting *orienting, const struct net_node *port)
{
    return orienting->flows[port->index] == NET_BOTH ||
           (port->partner && orienting->flows[port->partner->index] == NET_BOTH);
}

/* A piece is one row, since turning half of it would leave a clash. */
static void plan_piece(struct orienting *orienting, const struct repair_piece *piece,
                       uint8_t *wanted)
{
    struct arena *arena = orienting->plan->arena;
    net_nodes changed = {0};

    for (size_t i = 0; i < piece->ports.count; i++) {
        const struct net_node *port = piece->ports.items[i].port;

        wanted[port->index] = (uint8_t)repair_flow_on_side(&piece->ports.items[i], piece->side);
        if (wanted[port->index] != orienting->flows[port->index] && !is_two_way(orienting, port))
            ARRAY_PUSH(arena, &changed, port);
    }
    if (changed.count == 0)
        return;
    orienting->plan->cause = &from_plant;
    repair_add_row(orienting->plan,
                   arena_format(arena, "flow %s %s, with %s: set %zu of %zu ports",
                                piece->side == MEASURE_SUPPLY ? "away from" : "towards",
                                net_mention(orienting->net, piece->plant_port->record.id, arena),
                                number_counted(arena, piece->terminals.count, "terminal"),
                                changed.count, piece->ports.count),
                   piece->reason);
    for (size_t i = 0; i < changed.count; i++)
        plan_flow(orienting, changed.items[i], wanted);
}

static void leave_piece(const struct orienting *orienting, const struct repair_piece *piece)
{
    const char *cause = "nothing tells its direction; 'orient PORT --from-plant' takes a port's";

    if (piece->has_ring)
        cause =
            "it has a ring; 'fix doubled-joint' removes false ones, and 'flip PORT --run' turns "
            "a run";
    else if (piece->plant_joints > 1)
        cause = "it meets plant at several ports; 'flip PORT --run' turns a run";
    repair_leave(orienting->plan, "the piece at %s has flows that oppose, but %s",
                 net_mention(orienting->net, piece->plant_port->record.id, orienting->plan->arena),
                 cause);
}

static void orient_pieces(struct orienting *orienting, struct flow_circuits *circuits)
{
    struct arena *arena = orienting->plan->arena;
    const struct repair_orientation *request = orienting->request;
    struct repair_pieces found = repair_find_pieces(circuits, arena);
    uint8_t *wanted = ARENA_NEW(arena, uint8_t, orienting->net->nodes.count + 1);

    if (!found.piece_of || !wanted)
        return;
    repair_decide_sides(
        &found,
        &(struct repair_evidence){.circuits = circuits,
                                  .flows = orienting->flows,
                                  .port = request->is_from_plant ? request->start : NULL,
                                  .keeps_set_flows = !request->is_from_plant},
        arena);
    for (size_t i = 0; i < found.pieces.count && !interrupt_pending(); i++) {
        const struct repair_piece *piece = &found.pieces.items[i];

        if (orienting->is_outside[piece->plant_port->index])
            continue;
        if (piece->side != MEASURE_NO_SIDE)
            plan_piece(orienting, piece, wanted);
        else if (piece->has_fault && request->is_from_plant)
            leave_piece(orienting, piece);
    }
}

/* Whether the unbranched run beyond a junction's port has a pump or a fan. */
static bool leads_to_mover(const struct net_node *port)
{
    for (size_t left = port->net->nodes.count; port && port->partner && left > 0; left--) {
        if (port->partner->element && measure_role_of(port->partner->element) == MEASURE_MOVER)
            return true;
        port = net_port_across(port->partner);
    }
    return false;
}

/*
 * Whether `bypass` may lead into a mixer: a three-way valve, or a tee whose other way leads through
 * a pump to the terminals.
 */
static bool may_mix(const struct repair_regions *regions, const struct net_node *bypass)
{
    const struct net_node *element = bypass->element;

    if (!element || element->ports.count < 3)
        return false;
    if (measure_role_of(element) == MEASURE_CONTROL)
        return true;
    for (size_t i = 0; element->ports.count == 3 && i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const enum net_flow flow = regions->flows[port->index];

        if (port != bypass && flow != NET_UNSET &&
            (flow == NET_SOURCE) ==
                (regions->regions.items[regions->region_of[port->index]].carried.side ==
                 MEASURE_SUPPLY) &&
            leads_to_mover(port))
            return true;
    }
    return false;
}

/*
 * Whether the regions agree on a chain's direction; `first` is then the flow of its first port. A
 * way between supply and return that ends where water is mixed may run either way.
 */
static const struct repair_region *region_of_chain(const struct repair_regions *regions,
                                                   const struct repair_flows *flows,
                                                   const net_nodes *ports, enum net_flow *first)
{
    const struct repair_region *region = NULL;
    bool changes_region = false;

    for (size_t i = 0; i < ports->count; i++) {
        const struct net_node *port = ports->items[i];
        const enum net_flow own = regions->flows[port->index];
        const enum net_flow flow = flows->is_odd[port->index] ? net_flow_opposite(own) : own;

        if (own == NET_UNSET)
            continue;
        const struct repair_region *its = &regions->regions.items[regions->region_of[port->index]];
        if (its->is_contradicted || (region && flow != *first))
            return NULL;
        changes_region |= region && region != its;
        region = region ? region : its;
        *first = flow;
    }
    for (size_t i = 0; changes_region && i < ports->count; i++) {
        if (may_mix(regions, ports->items[i]))
            return NULL;
    }
    return region;
}

/* Plans a row for each region, with the chains that are still open. Gives whether there were any.
 */
static bool orient_regions(struct orienting *orienting, const struct flow_circuits *circuits,
                           struct repair_flows *flows)
{
    struct repair_plan *plan = orienting->plan;
    const struct repair_regions found = repair_find_regions(circuits, flows->flows, plan->arena);
    pair_array decided = {0}; /* the place of a region, and the node index of a port */

    for (size_t i = 0; i < flows->chains.count && !plan->arena->failed; i++) {
        const struct repair_chain *chain = &flows->chains.items[i];
        enum net_flow first = NET_UNSET;
        const struct repair_region *region =
            chain->cause || chain->is_contested
                ? NULL
                : region_of_chain(&found, flows, &chain->ports, &first);

        for (size_t j = 0; region && j < chain->ports.count; j++) {
            const uint32_t port = chain->ports.items[j]->index;

            flows->flows[port] = (uint8_t)(flows->is_odd[port] ? net_flow_opposite(first) : first);
            ARRAY_PUSH(plan->arena, &decided,
                       (struct pair){(uint64_t)(region - found.regions.items), port});
        }
    }
    pairs_sort(plan->arena, &decided);
    plan->cause = &by_systems;
    for (size_t first = 0, end = 0; first < decided.count; first = end) {
        const struct repair_region *region = &found.regions.items[decided.items[first].key];

        while (end < decided.count && decided.items[end].key == decided.items[first].key)
            end++;
        repair_add_row(plan,
                       arena_format(plan->arena, "%s: set %s",
                                    repair_region_way(region, plan->arena),
                                    number_counted(plan->arena, end - first, "port")),
                       region->reason);
        for (size_t i = first; i < end; i++)
            plan_flow(orienting, orienting->net->nodes.items[decided.items[i].value], flows->flows);
    }
    return decided.count > 0;
}

static bool start_orienting(struct orienting *orienting)
{
    const struct net *net = orienting->net;
    struct arena *arena = orienting->plan->arena;
    const struct net_node *start = orienting->request->start;
    const struct net_node *home = start ? net_element_of(start) : NULL;
    const uint32_t *roots = home ? flow_island_roots(net, arena) : NULL;

    orienting->flows = ARENA_NEW(arena, uint8_t, net->nodes.count + 1);
    orienting->is_planned = ARENA_NEW(arena, bool, net->nodes.count + 1);
    orienting->is_outside = ARENA_NEW(arena, bool, net->nodes.count + 1);
    for (size_t i = 0; i < net->nodes.count && !arena->failed; i++) {
        const struct net_node *node = net->nodes.items[i];

        orienting->flows[i] = (uint8_t)trusted_flow(orienting, node);
        orienting->is_outside[i] = start && (!roots || !node->element ||
                                             roots[node->element->index] != roots[home->index]);
    }
    return !arena->failed;
}

/*
 * Plain `orient` asks the plant only about what the known flows leave open. With --from-plant the
 * plant comes first, since the known flows are in doubt.
 */
void repair_orient(struct repair_plan *plan, const struct net *net,
                   const struct repair_orientation *request)
{
    struct orienting orienting = {.plan = plan, .net = net, .request = request};
    struct repair_flows flows;

    if (!start_orienting(&orienting))
        return;
    if (!request->is_from_plant) {
        if (request->start && request->start->category == NET_PORT)
            spread_from_port(&orienting, request->start);
        if (!follow_known_flows(&orienting, &flows) || flows.decided.count == flows.chains.count)
            return;
    }
    struct flow_circuits *circuits = flow_circuits_of(net, plan->arena);
    if (!circuits)
        return;
    orient_pieces(&orienting, circuits);
    if (!follow_known_flows(&orienting, &flows) || flows.decided.count == flows.chains.count)
        return;
    if (!orient_regions(&orienting, circuits, &flows) || follow_known_flows(&orienting, &flows))
        leave_undecided(&orienting, &flows);
}
