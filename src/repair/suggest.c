#include "repair/suggest.h"

#include "base/interrupt.h"
#include "ifc/amount.h"
#include "measure/segment.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/overlap.h"
#include "net/query.h"
#include "net/systems.h"
#include "repair/names.h"
#include "repair/shorts.h"
#include "repair/site.h"

/* What each sort of evidence is worth. Ten times nearer is worth more than all but the names. */
static const double per_tenfold_distance = 6;
static const double per_tenfold_between_shapes = 3; /* shapes only hint at where a port is */
static const double alike_names = 10;
static const double same_system = 2;
static const double same_storey = 0.5;
static const double same_kind = 0.25;
static const double matching_flow = 0.5;
static const double two_segments = -3;
static const double already_joined = -5;
static const double short_circuit = -6;
static const double lacks_a_port = -4;
static const double lacks_one_more_port = -6;

/*
 * A partner is credible if it is at most this far away, and this much better than any other.
 * Names alone never make it so: "pipe 6" and "circuit 6" are alike, and may carry different water.
 */
static const double credible_gap = 0.05;
static const double credible_lead = 3;

enum { MOST_PORTLESS = 3, MOST_PORTS_OF_A_FITTING = 4 };

struct ranking {
    const struct net *net;
    const struct net_node *port;
    double tolerance;
    struct repair_site site;
    struct repair_names names;
    net_nodes systems;
    struct repair_shorts shorts;
    struct map neighbours; /* the elements that the port's own is joined to */
};

static void weigh(struct repair_suggestion *suggestion, double worth, const char *reason,
                  struct arena *arena)
{
    suggestion->score += worth;
    ARRAY_PUSH(arena, &suggestion->reasons, reason);
}

static bool is_neighbour(const struct ranking *ranking, const struct net_node *other)
{
    const struct net_node *element = net_element_of(other);

    return element && map_get(&ranking->neighbours, element->index).number;
}

/* Each file of a building may have its own record of a storey. */
static bool is_same_storey(const struct net_node *a, const struct net_node *b, struct arena *arena)
{
    return a == b ||
           (!net_share_file(a, b) && strcmp(net_label(a, arena), net_label(b, arena)) == 0);
}

static void weigh_setting(const struct ranking *ranking, struct repair_suggestion *suggestion,
                          struct arena *arena)
{
    const struct net_node *port = ranking->port;
    const struct net_node *other = suggestion->port;
    const net_nodes systems = net_own_systems_of(other, arena);
    const struct net_node *storey = net_storey_of(other);
    const struct net_node *own_storey = net_storey_of(port);

    if (net_nodes_overlap(&systems, &ranking->systems))
        weigh(suggestion, same_system, "same system", arena);
    else if (systems.count > 0 && ranking->systems.count > 0)
        weigh(suggestion, -same_system, "another system", arena);
    if (storey && own_storey && is_same_storey(storey, own_storey, arena))
        weigh(suggestion, same_storey, "same storey", arena);
    else if (storey && own_storey)
        weigh(suggestion, -same_storey, "another storey", arena);
    if (net_kind_of(port) != IFC_KIND_UNKNOWN && net_kind_of(port) == net_kind_of(other))
        weigh(suggestion, same_kind,
              arena_format(arena, "both %s", net_kind_word(net_kind_of(port))), arena);
    if (other->category != NET_PORT)
        weigh(suggestion, other->ports.count > 0 ? lacks_one_more_port : lacks_a_port,
              "it needs a new port", arena);
    else if (net_joint_flows_match(port, other))
        weigh(suggestion, matching_flow, "flows match", arena);
    else
        weigh(suggestion, 0,
              net_joint_flows_can_match(port, other) ? "one flow is unset" : "flows clash", arena);
    if (is_neighbour(ranking, other))
        weigh(suggestion, already_joined, "the elements are joined already", arena);
    suggestion->is_short = repair_would_short(&ranking->shorts, other);
    if (suggestion->is_short)
        weigh(suggestion, short_circuit, "but it would join supply straight to return", arena);
}

/* A manifold that feeds "circuit 1" and "circuit 2" is likely to feed "circuit 3" too. */
static void weigh_precedent(const struct ranking *ranking, struct repair_suggestion *suggestion,
                            struct arena *arena)
{
    enum { MOST_COMPARED = 16 };
    const net_nodes *ports = &suggestion->port->ports;
    const struct net_node *likest = NULL;
    double best = 0;

    for (size_t i = 0; i < ports->count && i < MOST_COMPARED; i++) {
        const struct net_node *partner = ports->items[i]->partner;
        struct buffer shared = {.arena = arena};
        const double likeness = partner && partner->element && partner->flow == ranking->port->flow
                                    ? repair_names_likeness(&ranking->names, partner, &shared)
                                    : 0;

        if (likeness > best && shared.length > 0) {
            best = likeness;
            likest = partner->element;
        }
    }
    if (likest)
        weigh(suggestion, 2 * alike_names * best,
              arena_format(arena, "it is joined to the like-named %s", net_label(likest, arena)),
              arena);
}

static struct repair_suggestion judge(const struct ranking *ranking, const struct net_node *other,
                                      struct arena *arena)
{
    const struct repair_site site = repair_site_of(other, arena);
    const bool are_placed =
        ranking->port->has_position && other->category == NET_PORT && other->has_position;
    struct repair_suggestion suggestion = {
        .port = other,
        .gap = net_is_wireless(ranking->port) ? INFINITY : repair_site_gap(&ranking->site, &site)};
    struct buffer shared = {.arena = arena};

    /* Ten metres count for nothing either way. */
    if (isfinite(suggestion.gap) && are_placed)
        weigh(&suggestion, per_tenfold_distance * log10(10 / (suggestion.gap + 0.001)),
              arena_format(arena, "%s away", ifc_length_text(arena, suggestion.gap)), arena);
    else if (isfinite(suggestion.gap))
        weigh(&suggestion, per_tenfold_between_shapes * log10(10 / (suggestion.gap + 0.01)),
              suggestion.gap <= ranking->tolerance
                  ? "the shapes touch"
                  : arena_format(arena, "the shapes are %s apart",
                                 ifc_length_text(arena, suggestion.gap)),
              arena);
    if (!are_placed || !isfinite(suggestion.gap)) {
        suggestion.score += alike_names * repair_names_likeness(&ranking->names, other, &shared);
        if (other->category == NET_PORT && ranking->port->element &&
            measure_is_segment(ranking->port->element) && other->element &&
            measure_is_segment(other->element))
            weigh(&suggestion, two_segments, "but segments seldom meet without a fitting", arena);
    }
    if (shared.length > 0)
        weigh(&suggestion, 0, arena_format(arena, "both names have \"%s\"", buffer_text(&shared)),
              arena);
    if (other->ports.count > MOST_PORTS_OF_A_FITTING)
        weigh_precedent(ranking, &suggestion, arena);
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

/*
 * An assembly's port that is joined outwards can still be joined to the port of one of its parts.
 */
static bool is_free_inwards(const struct net_node *inner, const struct net_node *outer)
{
    return outer->category == NET_PORT && outer->partner_count == 1 &&
           net_outer_partner_count(outer) == 1 && inner->element && outer->element &&
           net_is_part_of(inner->element, outer->element);
}

/* A port that touches is worth showing even if one of the flows must be wrong. */
static bool may_be_partner(const struct ranking *ranking, const struct net_node *other)
{
    const struct net_node *port = ranking->port;

    return (net_is_open(other) || is_free_inwards(port, other)) && net_ports_suit(port, other) &&
           (net_joint_flows_can_match(port, other) ||
            net_ports_touch(port, other, ranking->tolerance));
}

/* A pipe or a tee that has its ports is complete, but a tank or a manifold may always lack one. */
static bool may_lack_port(const struct ranking *ranking, const struct net_node *element)
{
    const struct net_node *port = ranking->port;
    const size_t most_when_complete = measure_is_segment(element) ? 2 : MOST_PORTS_OF_A_FITTING;

    if (element->category != NET_ELEMENT || element == port->element ||
        is_neighbour(ranking, element) ||
        !net_kinds_match(net_medium_of(port), net_medium_of(element)) ||
        (net_is_in_line(element) && element->ports.count >= 2 &&
         element->ports.count <= most_when_complete))
        return false;
    for (size_t i = 0; i < element->ports.count; i++) {
        if (may_be_partner(ranking, element->ports.items[i]))
            return false;
    }
    return true;
}

static net_nodes find_candidates(const struct ranking *ranking, struct arena *arena)
{
    const struct net *net = ranking->net;
    net_nodes candidates = {0};
    step_id_array shaped = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (!may_be_partner(ranking, node) && !may_lack_port(ranking, node))
            continue;
        ARRAY_PUSH(arena, &candidates, node);
        if (net_element_of(node) && (node->category != NET_PORT || !node->has_position))
            ARRAY_PUSH(arena, &shaped, net_element_of(node)->record.id);
    }
    step_ids_tidy(&shaped);
    measure_read_shapes(net, &shaped, arena);
    return candidates;
}

/* The best that is no short circuit goes first. Where all are, there is nothing to suggest. */
static void lead_with_sound_one(repair_suggestions *sorted)
{
    size_t place = 0;

    while (place < sorted->count && sorted->items[place].is_short)
        place++;
    if (place == sorted->count) {
        sorted->count = 0;
        return;
    }
    const struct repair_suggestion sound = sorted->items[place];
    memmove(sorted->items + 1, sorted->items, place * sizeof sound);
    sorted->items[0] = sound;
}

/* Keeps the best `most`. A few places are for elements that lack a port, and no more than those. */
static void keep_best(repair_suggestions *all, size_t most)
{
    size_t portless = 0;
    size_t kept = 0;

    for (size_t i = 0; i < all->count && portless < MOST_PORTLESS && portless < most; i++)
        portless += all->items[i].port->category != NET_PORT;
    size_t room[] = {portless, most - portless};

    ARRAY_SORT(all, compare_suggestions);
    lead_with_sound_one(all);
    for (size_t i = 0; i < all->count; i++) {
        size_t *left = &room[all->items[i].port->category == NET_PORT];

        if (*left > 0) {
            --*left;
            all->items[kept++] = all->items[i];
        }
    }
    all->count = kept;
}

static bool is_close_and_fitting(const struct ranking *ranking,
                                 const struct repair_suggestion *suggestion, struct arena *arena)
{
    const struct net_node *other = suggestion->port;

    return suggestion->gap <= fmax(credible_gap, ranking->tolerance) &&
           !is_neighbour(ranking, other) &&
           (other->category != NET_PORT ||
            (net_joint_flows_can_match(ranking->port, other) &&
             !net_ports_overlap(ranking->port, other, ranking->tolerance, arena)));
}

/* Several ports of one element, such as a manifold's outlets, are no rivals to each other. */
static void mark_credible(const struct ranking *ranking, repair_suggestions *best,
                          struct arena *arena)
{
    if (best->count == 0 || !is_close_and_fitting(ranking, &best->items[0], arena))
        return;
    const struct repair_suggestion *first = &best->items[0];
    for (size_t i = 1; i < best->count; i++) {
        const struct repair_suggestion *rival = &best->items[i];

        if (net_element_of(rival->port) != net_element_of(first->port) &&
            rival->score > first->score - credible_lead &&
            (rival->port->category != NET_PORT ||
             net_joint_flows_can_match(ranking->port, rival->port)))
            return;
    }
    for (size_t i = 0; i < best->count && best->items[i].score == first->score; i++)
        best->items[i].is_credible =
            !best->items[i].is_short &&
            net_element_of(best->items[i].port) == net_element_of(first->port);
}

repair_suggestions repair_suggest(const struct net_node *port, double tolerance, size_t most,
                                  struct arena *arena)
{
    struct ranking ranking = {.net = port->net,
                              .shorts = repair_shorts_of(port, arena),
                              .port = port,
                              .tolerance = tolerance,
                              .site = repair_site_of(port, arena),
                              .names = repair_names_of(port, arena),
                              .systems = net_own_systems_of(port, arena)};
    repair_suggestions best = {0};
    struct arena scratch = {0};

    for (size_t i = 0; port->element && i < port->element->ports.count; i++) {
        const struct net_node *partner = port->element->ports.items[i]->partner;

        if (partner && partner->element)
            (void)map_add(arena, &ranking.neighbours, partner->element->index);
    }
    const net_nodes candidates = find_candidates(&ranking, arena);
    for (size_t i = 0; i < candidates.count && !interrupt_pending(); i++) {
        struct repair_suggestion judged = judge(&ranking, candidates.items[i], &scratch);

        judged.reasons = (string_array){0};
        ARRAY_PUSH(arena, &best, judged);
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    keep_best(&best, most);
    for (size_t i = 0; i < best.count; i++)
        best.items[i] = judge(&ranking, best.items[i].port, arena);
    mark_credible(&ranking, &best, arena);
    return best;
}
