#include "repair/flows.h"

#include "measure/guide.h"
#include "net/flow.h"
#include "net/query.h"

/* How many ports of an element have each flow. */
struct repair_tally {
    uint32_t count[NET_FLOW_COUNT];
};

bool repair_flows_init(struct repair_flows *flows, const struct net *net, struct arena *arena)
{
    const size_t count = net->nodes.count;

    *flows = (struct repair_flows){
        .net = net,
        .arena = arena,
        .flows = ARENA_NEW(arena, uint8_t, count),
        .is_ignored = ARENA_NEW(arena, bool, count),
        .chain_of = ARENA_NEW(arena, uint32_t, count),
        .is_odd = ARENA_NEW(arena, bool, count),
        .tallies = ARENA_NEW(arena, struct repair_tally, count),
    };
    return !arena->failed;
}

static bool is_unknown(const struct repair_flows *flows, const struct net_node *port)
{
    return port->category == NET_PORT && flows->flows[port->index] == NET_UNSET &&
           !flows->is_ignored[port->index];
}

/* What has been said of a chain, in terms of its first port. */
struct verdict {
    enum net_flow flow;
    const struct net_node *cause;
    bool is_contested;
};

static void hear(const struct repair_flows *flows, struct verdict *verdict,
                 const struct net_node *port, enum net_flow flow, const struct net_node *cause)
{
    if (flow == NET_UNSET)
        return;
    flow = flows->is_odd[port->index] ? net_flow_opposite(flow) : flow;
    verdict->is_contested |= verdict->cause && verdict->flow != flow;
    if (!verdict->cause)
        *verdict = (struct verdict){flow, cause, verdict->is_contested};
}

static void meet(struct repair_flows *flows, struct repair_chain *chain, struct verdict *verdict,
                 const struct net_node *port, const struct net_node *next)
{
    if (!next || flows->is_ignored[next->index])
        return;
    /* An assembly's port has the same flow as the port of its part. */
    const bool turns = !net_joint_is_inner(port, next);
    const bool is_odd = flows->is_odd[port->index] != turns;
    const enum net_flow flow = flows->flows[next->index];

    if (flows->chain_of[next->index] == flows->chains.count + 1) {
        verdict->is_contested |= flows->is_odd[next->index] != is_odd;
    } else if (is_unknown(flows, next)) {
        flows->chain_of[next->index] = (uint32_t)flows->chains.count + 1;
        flows->is_odd[next->index] = is_odd;
        ARRAY_PUSH(flows->arena, &chain->ports, next);
    } else {
        hear(flows, verdict, port, turns ? net_flow_opposite(flow) : flow, next);
    }
}

/* `flow` is that of the first port; NET_UNSET takes a decision back. */
static void set_chain(struct repair_flows *flows, size_t place, enum net_flow flow,
                      const struct net_node *cause)
{
    struct repair_chain *chain = &flows->chains.items[place];

    chain->cause = cause;
    for (size_t i = 0; i < chain->ports.count; i++) {
        const struct net_node *port = chain->ports.items[i];
        const enum net_flow own = flows->is_odd[port->index] ? net_flow_opposite(flow) : flow;

        if (port->element) {
            flows->tallies[port->element->index].count[flows->flows[port->index]]--;
            flows->tallies[port->element->index].count[own]++;
        }
        flows->flows[port->index] = (uint8_t)own;
    }
    if (cause)
        ARRAY_PUSH(flows->arena, &flows->decided, place);
}

static void grow_chain(struct repair_flows *flows, const struct net_node *first)
{
    struct repair_chain chain = {0};
    struct verdict verdict = {0};

    flows->chain_of[first->index] = (uint32_t)flows->chains.count + 1;
    ARRAY_PUSH(flows->arena, &chain.ports, first);
    for (size_t i = 0; i < chain.ports.count; i++) {
        const struct net_node *port = chain.ports.items[i];
        struct net_connections connections = net_connections_of(port);

        for (struct net_connection joint; net_next_connection(&connections, &joint);)
            meet(flows, &chain, &verdict, port, joint.far);
        meet(flows, &chain, &verdict, port, net_port_across(port));
    }
    chain.is_contested = verdict.is_contested;
    ARRAY_PUSH(flows->arena, &flows->chains, chain);
    if (verdict.cause && !verdict.is_contested && !flows->arena->failed)
        set_chain(flows, flows->chains.count - 1, verdict.flow, verdict.cause);
}

/* The flow that a junction's one unknown port must have, or NET_UNSET. */
static enum net_flow demand_of(const struct repair_flows *flows, const struct net_node *element)
{
    if (!element || !measure_is_run(element) || element->ports.count < 3)
        return NET_UNSET;
    const uint32_t *count = flows->tallies[element->index].count;
    if (count[NET_UNSET] == 1 && count[NET_SINK] + 1 == element->ports.count)
        return NET_SOURCE;
    return count[NET_UNSET] == 1 && count[NET_SOURCE] + 1 == element->ports.count ? NET_SINK
                                                                                  : NET_UNSET;
}

static void follow_junction(struct repair_flows *flows, const struct net_node *junction)
{
    size_t place = 0;
    struct verdict verdict = {0};

    for (size_t i = 0; demand_of(flows, junction) != NET_UNSET && i < junction->ports.count; i++) {
        if (is_unknown(flows, junction->ports.items[i]))
            place = flows->chain_of[junction->ports.items[i]->index];
    }
    if (place == 0 || flows->chains.items[place - 1].is_contested)
        return;

    /* The junction at the chain's other end may demand the opposite. */
    const net_nodes *ports = &flows->chains.items[place - 1].ports;
    for (size_t i = 0; i < ports->count; i++)
        hear(flows, &verdict, ports->items[i], demand_of(flows, ports->items[i]->element),
             ports->items[i]->element);
    if (!verdict.is_contested)
        set_chain(flows, place - 1, verdict.flow, verdict.cause);
}

/* Gives how many ports the decisions from `first` on have settled. */
static size_t follow_decisions(struct repair_flows *flows, size_t first)
{
    size_t settled = 0;

    for (size_t i = first; i < flows->decided.count; i++) {
        const net_nodes *ports = &flows->chains.items[flows->decided.items[i]].ports;

        settled += ports->count;
        for (size_t j = 0; j < ports->count; j++)
            follow_junction(flows, ports->items[j]->element);
    }
    return settled;
}

void repair_flows_solve(struct repair_flows *flows)
{
    const struct net *net = flows->net;

    for (size_t i = 0; i < net->nodes.count; i++) {
        if (net->nodes.items[i]->element)
            flows->tallies[net->nodes.items[i]->element->index].count[flows->flows[i]]++;
    }
    for (size_t i = 0; i < net->nodes.count && !flows->arena->failed; i++) {
        if (is_unknown(flows, net->nodes.items[i]) && flows->chain_of[i] == 0)
            grow_chain(flows, net->nodes.items[i]);
    }
    if (flows->arena->failed)
        return;
    for (size_t i = 0; i < net->nodes.count; i++)
        follow_junction(flows, net->nodes.items[i]);
    (void)follow_decisions(flows, 0);
}

size_t repair_flows_try(struct repair_flows *flows, size_t chain, enum net_flow flow)
{
    const size_t before = flows->decided.count;

    set_chain(flows, chain, flow, flows->chains.items[chain].ports.items[0]);
    const size_t settled = follow_decisions(flows, before);
    while (flows->decided.count > before)
        set_chain(flows, flows->decided.items[--flows->decided.count], NET_UNSET, NULL);
    return settled;
}
