#include "repair/regions.h"

#include "measure/ends.h"
#include "measure/guide.h"
#include "net/classes.h"
#include "net/label.h"

/*
 * How good a root an end is. The roots of a region are its ends of the best rank. At a TURN, plain
 * pipework leads to the other side: that is a bypass or a loop, unless nothing else can be the
 * main.
 */
enum rank { CONSUMER, TURN, OPEN, STORE, PLANT, GENERATOR, OPEN_AIR };

/* The ends in some part of a region. */
struct tally {
    uint32_t roots;
    uint32_t consumers;
};

struct end {
    uint32_t vertex;
    const struct net_node *port;    /* the region's own; NULL where the vertex itself is the end */
    const struct net_node *element; /* what it ends at */
    enum rank rank;
    double width; /* 0 where the port states none */
    bool is_root;
};

struct place {
    struct measure_carried carried; /* it has a side exactly if the vertex is in a region */
    uint32_t region;                /* plus 1 */
    uint32_t neighbours;            /* in its region, and not yet cut off */
    struct tally tally;             /* of itself, and of what has been cut off at it */
    bool is_cut_off;
};

struct finding {
    const struct flow_circuits *circuits;
    const uint8_t *known;
    struct arena *arena;
    struct repair_regions found;
    struct place *places; /* by vertex */

    /* Of the region at hand. */
    struct repair_region region;
    flow_vertex_array members;
    ARRAY(struct end) ends;
    struct tally total;
    bool has_sure_roots;
};

static bool is_between(const struct flow_vertex *vertex)
{
    return !vertex->plant && vertex->role != MEASURE_TERMINAL && vertex->kind != IFC_KIND_CABLE &&
           vertex->kind != IFC_KIND_CABLE_CARRIER;
}

static struct measure_carried carried_by(const struct flow_vertex *vertex)
{
    struct measure_carried carried = measure_carried_by(vertex->element);

    if (!carried.medium && !carried.side && vertex->edge_count > 0 && vertex->edges[0].out)
        carried = measure_carried_by(vertex->edges[0].out);
    if (carried.medium == MEASURE_WASTE_WATER)
        carried.side = MEASURE_RETURN;
    else if (!carried.side &&
             (measure_is_tap_water(carried.medium) || carried.medium == MEASURE_FUEL))
        carried.side = MEASURE_SUPPLY;
    return carried;
}

/* The tee of a bypass is in both systems, and lies on the side of its two other neighbours. */
static struct measure_carried carried_around(const struct finding *finding, uint32_t place,
                                             struct measure_carried nearest)
{
    const struct flow_vertex *vertex = flow_vertex(finding->circuits, place);
    struct measure_carried other = {0};
    int lead = 0;

    for (size_t i = 0; i < vertex->edge_count; i++) {
        const struct measure_carried beside = finding->places[vertex->edges[i].to].carried;

        if (beside.side == nearest.side) {
            lead++;
        } else if (beside.side) {
            lead--;
            other = beside;
        }
    }
    return lead < 0 ? other : nearest;
}

/* What has no side of its own takes that of the nearest vertex that has one. */
static void spread_sides(struct finding *finding, flow_vertex_array *queue)
{
    for (size_t i = 0; i < queue->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(finding->circuits, queue->items[i]);

        for (size_t j = 0; j < vertex->edge_count; j++) {
            const uint32_t next = vertex->edges[j].to;

            if (finding->places[next].carried.side ||
                !is_between(flow_vertex(finding->circuits, next)))
                continue;
            finding->places[next].carried =
                carried_around(finding, next, finding->places[queue->items[i]].carried);
            ARRAY_PUSH(finding->arena, queue, next);
        }
    }
    queue->count = 0;
}

/* The systems go first, and where there are none, the terminals' AirflowType. */
static void find_sides(struct finding *finding)
{
    const struct flow_circuits *circuits = finding->circuits;
    flow_vertex_array queue = {0};

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (is_between(flow_vertex(circuits, i)))
            finding->places[i].carried = carried_by(flow_vertex(circuits, i));
        if (finding->places[i].carried.side)
            ARRAY_PUSH(finding->arena, &queue, i);
    }
    spread_sides(finding, &queue);
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct flow_vertex *terminal = flow_vertex(circuits, i);
        const uint32_t next = terminal->edge_count == 1 ? terminal->edges[0].to : i;
        struct measure_carried *carried = &finding->places[next].carried;

        if (terminal->role != MEASURE_TERMINAL || carried->side ||
            !is_between(flow_vertex(circuits, next)))
            continue;
        carried->side = (uint8_t)measure_side_of_terminal(terminal->element, finding->arena);
        if (carried->side)
            ARRAY_PUSH(finding->arena, &queue, next);
    }
    spread_sides(finding, &queue);
}

static enum rank rank_of_plant(const struct net_node *plant, enum measure_medium medium)
{
    const bool is_store = net_class_of(plant).role == NET_STORE;

    if (medium == MEASURE_COLD_WATER || medium == MEASURE_OUTDOOR_AIR ||
        (medium == MEASURE_FUEL && !is_store) ||
        (medium == MEASURE_CIRCUIT_WATER && net_acts_as(plant, IFC_Coil, IFC_CoilType)))
        return CONSUMER;
    if (net_acts_as(plant, IFC_Boiler, IFC_BoilerType) ||
        net_acts_as(plant, IFC_Chiller, IFC_ChillerType))
        return GENERATOR;
    return is_store ? STORE : PLANT;
}

static bool is_pipework(const struct flow_vertex *vertex)
{
    return vertex->role == MEASURE_RUN || vertex->role == MEASURE_CONTROL;
}

static enum rank rank_of(const struct finding *finding, const struct flow_vertex *own,
                         const struct flow_vertex *beyond)
{
    if (beyond->plant)
        return rank_of_plant(beyond->plant, finding->region.carried.medium);
    if (beyond->role != MEASURE_TERMINAL)
        return is_pipework(own) && is_pipework(beyond) ? TURN : OPEN;
    return beyond->kind == IFC_KIND_DUCT && measure_is_louvre(beyond->element, finding->arena)
               ? OPEN_AIR
               : CONSUMER;
}

static double width_of(const struct net_node *port)
{
    return port ? fmax(net_port_measure(port, IFC_PORT_DIAMETER),
                       sqrt(net_port_measure(port, IFC_PORT_WIDTH) *
                            net_port_measure(port, IFC_PORT_HEIGHT)))
                : 0;
}

/* Open ports, and equipment at which a run stops, such as a meter or a pump with one port. */
static void add_loose_ends(struct finding *finding, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(finding->circuits, place);
    const struct net_node *element = vertex->element;
    const size_t before = finding->ends.count;

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];

        if (net_is_open(port) && (measure_is_run(element) || net_port_across(port)))
            ARRAY_PUSH(finding->arena, &finding->ends,
                       (struct end){place, port, element, OPEN, width_of(port), false});
    }
    if (vertex->edge_count == 1 && !measure_is_run(element) && finding->ends.count == before &&
        net_class_of(element).role != NET_STORE)
        ARRAY_PUSH(finding->arena, &finding->ends,
                   (struct end){place, NULL, element, OPEN, width_of(vertex->edges[0].out), false});
    if (finding->ends.count > before && measure_ends_run(element, finding->arena))
        finding->ends.count = before;
}

static void gather(struct finding *finding, uint32_t start)
{
    const uint32_t region = (uint32_t)finding->found.regions.count + 1;

    finding->members.count = finding->ends.count = 0;
    finding->places[start].region = region;
    ARRAY_PUSH(finding->arena, &finding->members, start);
    for (size_t i = 0; i < finding->members.count; i++) {
        const uint32_t own = finding->members.items[i];
        const struct flow_vertex *vertex = flow_vertex(finding->circuits, own);

        add_loose_ends(finding, own);
        for (const struct flow_edge *edge = vertex->edges;
             edge < vertex->edges + vertex->edge_count; edge++) {
            const struct flow_vertex *beyond = flow_vertex(finding->circuits, edge->to);
            struct place *next = &finding->places[edge->to];

            if (next->carried.side != finding->region.carried.side) {
                ARRAY_PUSH(finding->arena, &finding->ends,
                           (struct end){own, edge->out, beyond->element,
                                        rank_of(finding, vertex, beyond), width_of(edge->out),
                                        false});
                continue;
            }
            finding->places[own].neighbours++;
            if (next->region != region)
                ARRAY_PUSH(finding->arena, &finding->members, edge->to);
            next->region = region;
        }
    }
}

static void add_tally(struct tally *sum, struct tally more)
{
    sum->roots += more.roots;
    sum->consumers += more.consumers;
}

/* `is_far` says whether the port looks away from the roots. */
static void give_flow(struct finding *finding, const struct net_node *port, bool is_far)
{
    const enum net_flow flow =
        is_far == (finding->region.carried.side == MEASURE_SUPPLY) ? NET_SOURCE : NET_SINK;

    if (!port || (port->partner && net_joint_is_inner(port, port->partner)))
        return;
    finding->found.flows[port->index] = (uint8_t)flow;
    finding->found.region_of[port->index] = (uint32_t)finding->found.regions.count;
    finding->region.is_contradicted |= finding->known[port->index] == net_flow_opposite(flow);
}

/* For a cut between a part of the region and the rest. Either port may be NULL. */
static void direct_cut(struct finding *finding, struct tally part, const struct net_node *on_part,
                       const struct net_node *on_rest)
{
    const struct tally rest = {finding->total.roots - part.roots,
                               finding->total.consumers - part.consumers};
    /* Of two boilers in parallel, each feeds the rest. An open end may be a branch that was cut. */
    const bool part_feeds = rest.roots == 0 || (finding->has_sure_roots && part.roots > 0 &&
                                                part.consumers == 0 && rest.consumers > 0);
    const bool rest_feeds = part.roots == 0 || (finding->has_sure_roots && rest.roots > 0 &&
                                                rest.consumers == 0 && part.consumers > 0);

    if (part_feeds == rest_feeds)
        return;
    give_flow(finding, on_part, part_feeds);
    give_flow(finding, on_rest, rest_feeds);
}

/* Cuts the leaves off, one after the other, until only rings are left. */
static void cut_leaves(struct finding *finding)
{
    flow_vertex_array leaves = {0};

    for (size_t i = 0; i < finding->members.count; i++) {
        if (finding->places[finding->members.items[i]].neighbours == 1)
            ARRAY_PUSH(finding->arena, &leaves, finding->members.items[i]);
    }
    for (size_t i = 0; i < leaves.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(finding->circuits, leaves.items[i]);
        struct place *leaf = &finding->places[leaves.items[i]];

        leaf->is_cut_off = true;
        for (const struct flow_edge *edge = vertex->edges;
             edge < vertex->edges + vertex->edge_count; edge++) {
            struct place *stem = &finding->places[edge->to];

            if (stem->region != leaf->region || stem->is_cut_off)
                continue;
            direct_cut(finding, leaf->tally, edge->out, edge->in);
            add_tally(&stem->tally, leaf->tally);
            if (--stem->neighbours == 1)
                ARRAY_PUSH(finding->arena, &leaves, edge->to);
        }
    }
}

/* Gives whether any end has that rank and width. */
static bool mark_rank(struct finding *finding, enum rank rank, double least_width)
{
    bool has_root = false;

    for (size_t i = 0; i < finding->ends.count; i++) {
        struct end *end = &finding->ends.items[i];

        end->is_root = end->rank == rank && end->width >= least_width;
        has_root |= end->is_root;
    }
    return has_root;
}

/*
 * With no plant, the main is at an open end that is as wide as any end; a narrower one is a stub,
 * even if it is the only one. Where there is none, the main may be anywhere among the widest ends
 * and the open ones, so only the branches off those are sure. Gives whether the roots are known.
 */
static bool mark_roots(struct finding *finding)
{
    struct end *const ends = finding->ends.items;
    enum rank best = CONSUMER;
    double widest = 0;

    for (size_t i = 0; i < finding->ends.count; i++) {
        best = ends[i].rank > best ? ends[i].rank : best;
        widest = fmax(widest, ends[i].width);
    }
    const double nearly_widest = 0.9 * widest;
    finding->has_sure_roots = best > OPEN;
    if (best > OPEN)
        return mark_rank(finding, best, 0);
    if (mark_rank(finding, OPEN, nearly_widest) || mark_rank(finding, TURN, nearly_widest))
        return true;
    for (size_t i = 0; i < finding->ends.count; i++)
        ends[i].is_root = ends[i].rank != CONSUMER || ends[i].width >= nearly_widest;
    return false;
}

static struct tally tally_of(const struct end *end)
{
    return (struct tally){end->is_root, end->rank == CONSUMER};
}

static void follow_roots(struct finding *finding)
{
    const struct end *const ends = finding->ends.items;
    const bool are_known = mark_roots(finding);

    /* A root that is nowhere keeps any cut from taking the others for all that there are. */
    finding->total = (struct tally){.roots = !are_known};
    for (size_t i = 0; i < finding->ends.count; i++) {
        add_tally(&finding->total, tally_of(&ends[i]));
        add_tally(&finding->places[ends[i].vertex].tally, tally_of(&ends[i]));
    }
    /* A terminal that is the only end has lost its main, and must not be taken to feed the rest. */
    if (!finding->has_sure_roots && (finding->total.consumers == 0 || finding->ends.count == 1))
        return;
    for (size_t i = 0; i < finding->ends.count; i++) {
        if (are_known && ends[i].is_root && !finding->region.root)
            finding->region.root = ends[i].element;
        direct_cut(finding, tally_of(&ends[i]), NULL, ends[i].port);
    }
    cut_leaves(finding);
}

/* In a drain with no pump, a segment that the roots leave open flows downhill. */
static void follow_gravity(struct finding *finding)
{
    const double least_slope = 0.001;
    const flow_vertex_array *members = &finding->members;

    for (size_t i = 0; i < members->count; i++) {
        if (flow_vertex(finding->circuits, members->items[i])->role == MEASURE_MOVER)
            return;
    }
    for (size_t i = 0; i < members->count; i++) {
        const struct net_node *element = flow_vertex(finding->circuits, members->items[i])->element;
        const struct net_node *const *ports = element->ports.items;

        if (element->ports.count != 2 ||
            !net_acts_as(element, IFC_FlowSegment, IFC_FlowSegmentType) ||
            !ports[0]->has_position || !ports[1]->has_position ||
            finding->found.flows[ports[0]->index] || finding->found.flows[ports[1]->index])
            continue;
        const double rise = ports[0]->position.z - ports[1]->position.z;
        if (fabs(rise) <=
            least_slope * fmax(1, vector_distance(ports[0]->position, ports[1]->position)))
            continue;
        give_flow(finding, ports[0], rise > 0);
        give_flow(finding, ports[1], rise < 0);
    }
}

static const char *reason_of(struct measure_carried carried)
{
    if (carried.medium == MEASURE_WASTE_WATER)
        return "it is a drain, which runs downhill";
    return carried.side == MEASURE_SUPPLY ? "its systems or terminals say supply"
                                          : "its systems or terminals say return";
}

struct repair_regions repair_find_regions(const struct flow_circuits *circuits,
                                          const uint8_t *known, struct arena *arena)
{
    const size_t nodes = circuits->net->nodes.count + 1;
    struct finding finding = {.circuits = circuits,
                              .known = known,
                              .arena = arena,
                              .found = {.flows = ARENA_NEW(arena, uint8_t, nodes),
                                        .region_of = ARENA_NEW(arena, uint32_t, nodes)},
                              .places =
                                  ARENA_NEW(arena, struct place, circuits->vertices.count + 1)};

    if (arena->failed)
        return finding.found;
    find_sides(&finding);
    for (uint32_t i = 0; i < circuits->vertices.count && !arena->failed; i++) {
        const struct measure_carried carried = finding.places[i].carried;

        if (!carried.side || finding.places[i].region)
            continue;
        finding.region = (struct repair_region){.carried = carried,
                                                .member = flow_vertex(circuits, i)->element,
                                                .reason = reason_of(carried)};
        gather(&finding, i);
        follow_roots(&finding);
        if (carried.medium == MEASURE_WASTE_WATER)
            follow_gravity(&finding);
        ARRAY_PUSH(arena, &finding.found.regions, finding.region);
    }
    return finding.found;
}

const char *repair_region_way(const struct repair_region *region, struct arena *arena)
{
    const struct net_node *named = region->root ? region->root : region->member;
    const char *way = region->carried.side == MEASURE_SUPPLY ? "away from" : "towards";

    return arena_format(arena, "flow %s %s", region->root ? way : "around",
                        net_mention(named->net, named->record.id, arena));
}
