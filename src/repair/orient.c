#include "repair/orient.h"

#include "base/number.h"
#include "net/flow.h"
#include "net/islands.h"
#include "net/label.h"
#include "net/query.h"
#include "repair/flows.h"

enum { MOST_TRIED = 64 };

struct orienting {
    struct repair_plan *plan;
    const struct net *net;
    const struct net_node *start;
    bool change_both;
    bool *is_planned; /* by node index */
};

static enum net_flow trusted_flow(const struct orienting *orienting, const struct net_node *port)
{
    const bool is_trusted =
        net_flow_is_directed(port->flow) || (port->flow == NET_BOTH && !orienting->change_both);

    return is_trusted ? port->flow : NET_UNSET;
}

static bool needs_edit(const struct orienting *orienting, const struct repair_flows *flows,
                       const struct net_node *port)
{
    return flows->flows[port->index] != NET_UNSET && flows->flows[port->index] != port->flow &&
           !orienting->is_planned[port->index];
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
    repair_add_row(plan, buffer_text(&action), reason);
    for (size_t i = 0; i < ports.count; i++) {
        orienting->is_planned[ports.items[i]->index] = true;
        repair_add_edit(plan, edit_flow(ports.items[i], flows->flows[ports.items[i]->index]));
    }
}

static void plan_decided(struct orienting *orienting, const struct repair_flows *flows)
{
    struct arena *arena = orienting->plan->arena;

    for (size_t i = 0; i < flows->decided.count; i++) {
        const struct repair_chain *chain = &flows->chains.items[flows->decided.items[i]];
        const char *cause = net_mention(orienting->net, chain->cause->record.id, arena);
        const char *reason =
            chain->cause->role == NET_PORT
                ? arena_format(arena, "follows from %s, which is %s", cause,
                               net_flow_name(flows->flows[chain->cause->index]))
                : arena_format(arena, "all other ports of %s run the other way", cause);

        for (size_t j = 0; j < chain->ports.count; j++) {
            if (needs_edit(orienting, flows, chain->ports.items[j]))
                plan_port(orienting, flows, chain->ports.items[j], reason);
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
            orienting->plan->advice = arena_format(
                arena,
                "Setting %s would decide the most: if it is a %s, %s. Run 'flow " STEP_ID
                " %s' or its opposite, and then 'orient' again.",
                net_mention(orienting->net, port, arena), net_flow_name(flow),
                number_counted(arena, settled, "port"), port, net_flow_word(flow));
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
static void spread_from_port(struct orienting *orienting, struct repair_flows *spread)
{
    const struct net *net = orienting->net;

    for (size_t i = 0; i < net->nodes.count; i++)
        spread->is_ignored[i] = trusted_flow(orienting, net->nodes.items[i]) == NET_BOTH;
    spread->is_ignored[orienting->start->index] = false;
    spread->flows[orienting->start->index] = orienting->start->flow;
    repair_flows_solve(spread);
    plan_decided(orienting, spread);
}

void repair_orient(struct repair_plan *plan, const struct net *net, const struct net_node *start,
                   bool change_both)
{
    struct orienting orienting = {plan, net, start, change_both,
                                  ARENA_NEW(plan->arena, bool, net->nodes.count)};
    const struct net_node *home = start ? net_element_of(start) : NULL;
    const uint32_t *roots = home ? net_island_roots(net, plan->arena) : NULL;
    struct repair_flows spread;
    struct repair_flows flows;

    if (!repair_flows_init(&spread, net, plan->arena) ||
        !repair_flows_init(&flows, net, plan->arena))
        return;
    if (start && start->role == NET_PORT)
        spread_from_port(&orienting, &spread);
    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        flows.flows[i] = spread.flows[i] != NET_UNSET ? spread.flows[i]
                                                      : (uint8_t)trusted_flow(&orienting, node);
        flows.is_ignored[i] = start && (!roots || !node->element ||
                                        roots[node->element->index] != roots[home->index]);
    }
    repair_flows_solve(&flows);
    if (plan->arena->failed)
        return;
    plan_decided(&orienting, &flows);
    leave_undecided(&orienting, &flows);
}
