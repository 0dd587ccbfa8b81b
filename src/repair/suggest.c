#include "repair/suggest.h"

#include "base/interrupt.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/query.h"
#include "net/systems.h"
#include "repair/names.h"

/* What each sort of evidence is worth. Ten times nearer is worth more than all but the names. */
static const double per_tenfold_distance = 6;
static const double alike_names = 10;
static const double same_system = 2;
static const double same_storey = 0.5;
static const double same_kind = 0.25;
static const double matching_flow = 0.5;
static const double two_segments = -3;
static const double already_joined = -5;

struct ranking {
    const struct net *net;
    const struct net_node *port;
    struct repair_names names;
    net_nodes systems;
    struct map neighbours; /* the elements that the port's own is joined to */
};

static void weigh(struct repair_suggestion *suggestion, double worth, const char *reason,
                  struct arena *arena)
{
    suggestion->score += worth;
    ARRAY_PUSH(arena, &suggestion->reasons, reason);
}

static void weigh_setting(const struct ranking *ranking, struct repair_suggestion *suggestion,
                          struct arena *arena)
{
    const struct net_node *port = ranking->port;
    const struct net_node *other = suggestion->port;
    const net_nodes systems = net_systems_of(other, arena);
    const struct net_node *storey = net_storey_of(other);
    const struct net_node *own_storey = net_storey_of(port);

    if (net_nodes_overlap(&systems, &ranking->systems))
        weigh(suggestion, same_system, "same system", arena);
    else if (systems.count > 0 && ranking->systems.count > 0)
        weigh(suggestion, -same_system, "another system", arena);
    if (storey && storey == own_storey)
        weigh(suggestion, same_storey, "same storey", arena);
    else if (storey && own_storey)
        weigh(suggestion, -same_storey, "another storey", arena);
    if (net_kind_of(port) != IFC_KIND_UNKNOWN && net_kind_of(port) == net_kind_of(other))
        weigh(suggestion, same_kind,
              arena_format(arena, "both %s", net_kind_word(net_kind_of(port))), arena);
    if (net_flows_match(port->flow, other->flow))
        weigh(suggestion, matching_flow, "flows match", arena);
    else
        weigh(suggestion, 0,
              net_flows_can_match(port->flow, other->flow) ? "one flow is unset" : "flows clash",
              arena);
    if (other->element && map_get(&ranking->neighbours, other->element->index).number)
        weigh(suggestion, already_joined, "the elements are joined already", arena);
}

static bool is_segment(const struct net *net, const struct net_node *element)
{
    return element && ifc_is_a(net->model->schema, element->record.class, IFC_FlowSegment);
}

static struct repair_suggestion judge(const struct ranking *ranking, const struct net_node *other,
                                      struct arena *arena)
{
    struct repair_suggestion suggestion = {.port = other};
    struct buffer shared = {.arena = arena};

    if (ranking->port->has_position && other->has_position) {
        const double distance = vector_distance(ranking->port->position, other->position);

        /* Ten metres count for nothing either way. */
        weigh(&suggestion, per_tenfold_distance * log10(10 / (distance + 0.001)),
              arena_format(arena, "%s away", ifc_length_text(arena, distance)), arena);
    } else {
        suggestion.score += alike_names * repair_names_likeness(&ranking->names, other, &shared);
        if (is_segment(ranking->net, ranking->port->element) &&
            is_segment(ranking->net, other->element))
            weigh(&suggestion, two_segments, "but segments seldom meet without a fitting", arena);
    }
    if (shared.length > 0)
        weigh(&suggestion, 0, arena_format(arena, "names share %s", buffer_text(&shared)), arena);
    weigh_setting(ranking, &suggestion, arena);
    return suggestion;
}

static int compare_suggestions(const void *a, const void *b)
{
    const struct repair_suggestion *first = a;
    const struct repair_suggestion *second = b;

    return first->score != second->score ? COMPARE(second->score, first->score)
                                         : net_compare_nodes(&first->port, &second->port);
}

repair_suggestions repair_suggest(const struct net *net, const struct net_node *port,
                                  double tolerance, size_t most, struct arena *arena)
{
    struct ranking ranking = {.net = net, .port = port, .systems = net_systems_of(port, arena)};
    const net_nodes open = net_open_ports(net, arena);
    repair_suggestions best = {0};
    struct arena scratch = {0};

    ranking.names = repair_names_of(net, port, arena);
    for (size_t i = 0; port->element && i < port->element->ports.count; i++) {
        const struct net_node *partner = port->element->ports.items[i]->partner;

        if (partner && partner->element)
            (void)map_add(arena, &ranking.neighbours, partner->element->index);
    }
    for (size_t i = 0; i < open.count && !interrupt_pending(); i++) {
        const struct net_node *other = open.items[i];

        /* A port that touches is worth showing even if one of the flows must be wrong. */
        if (net_ports_suit(port, other) && (net_flows_can_match(port->flow, other->flow) ||
                                            net_ports_touch(port, other, tolerance)))
            ARRAY_PUSH(arena, &best,
                       (struct repair_suggestion){.port = other,
                                                  .score = judge(&ranking, other, &scratch).score});
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    ARRAY_SORT(&best, compare_suggestions);
    best.count = best.count < most ? best.count : most;
    for (size_t i = 0; i < best.count; i++)
        best.items[i] = judge(&ranking, best.items[i].port, arena);
    return best;
}
