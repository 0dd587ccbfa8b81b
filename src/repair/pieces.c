#include "repair/pieces.h"

#include "flow/reach.h"
#include "measure/guide.h"

struct finding {
    struct flow_circuits *circuits;
    struct repair_pieces found;
    struct arena *arena;
    bool *is_taken; /* by vertex: it is a member of an earlier piece */
};

static void add_port(struct finding *finding, struct repair_piece *piece,
                     const struct net_node *port, enum net_flow supply_flow)
{
    uint32_t *place = port ? &finding->found.piece_of[port->index] : NULL;

    if (place && *place == 0) {
        *place = (uint32_t)finding->found.pieces.count + 1;
        ARRAY_PUSH(finding->arena, &piece->ports,
                   (struct repair_piece_port){port, (uint8_t)supply_flow});
    }
}

/* Follows an edge that leads away from the plant. */
static void follow(struct finding *finding, struct repair_piece *piece,
                   const struct flow_edge *edge)
{
    const struct flow_vertex *far = flow_vertex(finding->circuits, edge->to);
    uint32_t *mark = flow_mark_of(finding->circuits, edge->to);
    const bool is_inner = edge->out && edge->in && net_joint_is_inner(edge->out, edge->in);
    const bool enters_part = is_inner && net_is_part_of(edge->in->element, edge->out->element);

    /* An assembly's port has the flow of the part's port that it passes on. */
    add_port(finding, piece, edge->out, enters_part ? NET_SINK : NET_SOURCE);
    add_port(finding, piece, edge->in, is_inner && !enters_part ? NET_SOURCE : NET_SINK);
    piece->has_fault |= far->is_unserved || (edge->out && edge->in && edge->way == FLOW_EITHER &&
                                             net_flow_is_directed(edge->out->flow) &&
                                             net_flow_is_directed(edge->in->flow));
    if (far->plant) {
        piece->plant_joints++;
    } else if (*mark != 0) {
        piece->has_ring = true;
    } else if (far->role == MEASURE_TERMINAL) {
        *mark = 1;
        piece->is_on_main |= !far->is_fed && !far->is_drained && !far->is_unserved;
        ARRAY_PUSH(finding->arena, &piece->terminals, far->element);
    } else {
        *mark = 1;
        finding->is_taken[edge->to] = true;
        ARRAY_PUSH(finding->arena, &piece->members, edge->to);
    }
}

/* An open end of a run, or of a valve or the like, points away from the plant too. */
static void add_open_ports(struct finding *finding, struct repair_piece *piece, uint32_t place)
{
    const struct net_node *element = flow_vertex(finding->circuits, place)->element;

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];

        if (net_is_open(port) && flow_vertex_at(finding->circuits, port) == place &&
            (measure_is_run(element) || net_port_across(port)))
            add_port(finding, piece, port, NET_SOURCE);
    }
    piece->has_fault |= measure_is_run(element) && net_flow_is_dead(element, NULL);
}

static bool is_way_back(const struct flow_edge *edge, const struct flow_edge *arrival,
                        uint32_t from)
{
    return edge->to == from && edge->out == arrival->in && edge->in == arrival->out;
}

/* How the walk came to a member of the piece. */
struct arrival {
    uint32_t from;
    const struct flow_edge *edge;
};

static void add_piece(struct finding *finding, uint32_t plant, const struct flow_edge *first)
{
    struct repair_piece piece = {.plant = flow_vertex(finding->circuits, plant)->plant,
                                 .plant_port = first->out,
                                 .plant_joints = 1};
    ARRAY(struct arrival) arrivals = {0};

    flow_start_walk(finding->circuits);
    follow(finding, &piece, first);
    ARRAY_PUSH(finding->arena, &arrivals, (struct arrival){plant, first});
    for (size_t i = 0; i < piece.members.count && !finding->arena->failed; i++) {
        const uint32_t place = piece.members.items[i];
        const struct flow_vertex *member = flow_vertex(finding->circuits, place);
        const struct arrival arrival = arrivals.items[i];

        for (size_t j = 0; j < member->edge_count; j++) {
            if (!is_way_back(&member->edges[j], arrival.edge, arrival.from))
                follow(finding, &piece, &member->edges[j]);
            if (arrivals.count < piece.members.count)
                ARRAY_PUSH(finding->arena, &arrivals, (struct arrival){place, &member->edges[j]});
        }
        add_open_ports(finding, &piece, place);
    }
    ARRAY_PUSH(finding->arena, &finding->found.pieces, piece);
}

struct repair_pieces repair_find_pieces(struct flow_circuits *circuits, struct arena *arena)
{
    struct finding finding = {.circuits = circuits,
                              .found.piece_of =
                                  ARENA_NEW(arena, uint32_t, circuits->net->nodes.count + 1),
                              .arena = arena,
                              .is_taken = ARENA_NEW(arena, bool, circuits->vertices.count + 1)};

    for (uint32_t i = 0; i < circuits->vertices.count && !arena->failed; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        for (size_t j = 0; vertex->plant && j < vertex->edge_count; j++) {
            const struct flow_edge *edge = &vertex->edges[j];

            if (edge->out && !finding.is_taken[edge->to] && !flow_vertex(circuits, edge->to)->plant)
                add_piece(&finding, i, edge);
        }
    }
    return arena->failed ? (struct repair_pieces){0} : finding.found;
}
