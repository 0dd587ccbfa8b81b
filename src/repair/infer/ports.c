#include "repair/infer/ports.h"

#include "base/multimap.h"
#include "net/flow.h"
#include "net/kind.h"
#include "net/query.h"
#include "shape/mouth.h"

static bool is_connected_to(const struct net_node *port, const struct net_node *element)
{
    struct net_connections connections = net_connections_of(port);

    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        if (joint.far->element == element)
            return true;
    }
    return false;
}

/* Exporters put a port at the bottom of a socket, or on a main's centre line: some way off. */
static double reach_of(const struct infer_layout *layout, const struct infer_side *side)
{
    return layout->tolerance + fmax(0.05, 4 * shape_mouth_radius(infer_mouth_at(side)));
}

/* How far a port is from a side, or INFINITY if it is not that side's. */
static double distance_to(const struct infer_layout *layout, const struct infer_side *side,
                          const struct net_node *port)
{
    const struct shape_mouth *mouth = infer_mouth_at(side);
    const double distance = vector_distance(port->position, side->at);

    return port->has_position && distance <= reach_of(layout, side) &&
                   infer_offset(mouth, port->position) <=
                       fmax(layout->tolerance, shape_mouth_radius(mouth))
               ? distance
               : INFINITY;
}

struct infer_side *infer_far_side(const struct infer_side *side)
{
    struct infer_side *far = side->element->sides;

    if (side->element->joint_count != 2)
        return NULL;
    while (far == side || !far->other)
        far = far->next;
    return far;
}

static bool is_bare_segment(const struct infer_side *side)
{
    return side->element->is_segment && side->element->node->ports.count == 0 &&
           infer_far_side(side);
}

/* What a side of an element with ports leads to, past any portless segments; NULL if it is open. */
static const struct net_node *element_beyond(const struct infer_side *side)
{
    const struct infer_side *next = side->other;

    while (next && is_bare_segment(next))
        next = infer_far_side(next)->other;
    return next ? next->element->node : NULL;
}

static bool leads_to_partner(const struct infer_side *side, const struct net_node *port)
{
    return side->other && is_connected_to(port, element_beyond(side));
}

/* The sides of one element, indexed so that a main with thousands of taps takes linear time. */
struct claiming {
    const struct infer_layout *layout;
    struct arena *scratch;
    ARRAY(struct infer_side *) sides;
    struct multimap by_element_beyond; /* its node index -> a place in `sides`, plus one */
    const struct shape_boxtree *reaches;
    struct map claimed; /* the ports' node indexes */
};

static void give_port(struct claiming *claiming, struct infer_side *side,
                      const struct net_node *port)
{
    if (side->port)
        map_set_number(claiming->scratch, &claiming->claimed, side->port->index, false);
    map_set_number(claiming->scratch, &claiming->claimed, port->index, true);
    side->port = port;
}

static void claim_by_partner(struct claiming *claiming, const struct net_node *port)
{
    struct net_connections connections = net_connections_of(port);
    struct infer_side *best = NULL;

    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        if (!joint.far->element)
            continue;
        struct multimap_walk walk =
            multimap_find(&claiming->by_element_beyond, joint.far->element->index);
        for (uint64_t place; claiming->sides.items && multimap_next(&walk, &place);) {
            struct infer_side *side = claiming->sides.items[place - 1];

            if (!side->port && (!best || vector_distance(port->position, side->at) <
                                             vector_distance(port->position, best->at)))
                best = side;
        }
    }
    if (!best)
        return;
    give_port(claiming, best, port);
    for (const struct infer_side *next = best->other; is_bare_segment(next);
         next = infer_far_side(next)->other)
        next->element->lies_on_connection = true;
}

/* A port goes to the side that is nearest to it, and each side keeps its nearest port. */
static void claim_by_place(struct claiming *claiming, const struct net_node *port)
{
    const struct infer_layout *layout = claiming->layout;
    struct infer_side *best = NULL;
    double least = INFINITY;
    shape_indexes near = {0};

    shape_boxtree_find(claiming->reaches, shape_box_around(port->position, 0), claiming->scratch,
                       &near);
    for (size_t i = 0; claiming->sides.items && i < near.count; i++) {
        struct infer_side *side = claiming->sides.items[near.items[i]];
        const double distance = distance_to(layout, side, port);
        const bool is_held = side->port && (distance_to(layout, side, side->port) <= distance ||
                                            leads_to_partner(side, side->port));

        if (distance < least && !is_held) {
            least = distance;
            best = side;
        }
    }
    if (best)
        give_port(claiming, best, port);
}

static bool is_ordinary(const struct net_node *port)
{
    return port->owner == port->element && !net_is_wireless(port);
}

static void index_sides(struct claiming *claiming, const struct infer_element *element)
{
    ARRAY(struct shape_box) reaches = {0};

    for (struct infer_side *side = element->sides; side; side = side->next) {
        const struct net_node *beyond = element_beyond(side);

        ARRAY_PUSH(claiming->scratch, &claiming->sides, side);
        ARRAY_PUSH(claiming->scratch, &reaches,
                   shape_box_around(side->at, reach_of(claiming->layout, side)));
        if (beyond && !claiming->scratch->failed)
            multimap_add(claiming->scratch, &claiming->by_element_beyond, beyond->index,
                         claiming->sides.count);
    }
    claiming->reaches = shape_boxtree_new(reaches.items, reaches.count, claiming->scratch);
}

/* A run has as many ports as ends. If one is unaccounted for, a new one could be one too many. */
static bool would_be_stray(const struct infer_element *element, const struct net_node *port)
{
    return element->is_segment || (element->is_run && !port->has_position);
}

static void find_placed_ports(const struct infer_layout *layout, struct infer_element *element,
                              struct arena *scratch)
{
    const net_nodes *ports = &element->node->ports;
    struct claiming claiming = {.layout = layout, .scratch = scratch};

    index_sides(&claiming, element);
    for (size_t i = 0; i < ports->count && !scratch->failed; i++)
        claim_by_partner(&claiming, ports->items[i]);
    for (size_t i = 0; i < ports->count && !scratch->failed; i++) {
        if (is_ordinary(ports->items[i]) &&
            !map_get(&claiming.claimed, ports->items[i]->index).number)
            claim_by_place(&claiming, ports->items[i]);
    }
    for (size_t i = 0; i < ports->count; i++) {
        const struct net_node *port = ports->items[i];

        if (!is_ordinary(port) || map_get(&claiming.claimed, port->index).number)
            continue;
        if (net_is_open(port) && !port->has_placement) {
            ARRAY_PUSH(layout->arena, &element->unplaced, port);
        } else {
            element->has_stray_port |= would_be_stray(element, port);
            element->has_port_elsewhere = true;
        }
    }
}

/* Gives the side the first open port with no place that suits the other side. */
static bool claim_unplaced(struct infer_side *side, bool is_guess)
{
    net_nodes *ports = &side->element->unplaced;
    const struct net_node *partner = side->other ? side->other->port : NULL;

    for (size_t i = 0; !side->port && !(partner && partner->partner) && i < ports->count; i++) {
        const struct net_node *port = ports->items[i];
        const enum ifc_port_kind kind = net_kind_of(port);
        const enum ifc_port_kind wanted = side->other ? side->other->element->node->kind : kind;

        if (partner ? net_ports_suit(port, partner) && net_joint_flows_can_match(port, partner)
                    : kind == wanted || kind == IFC_KIND_UNKNOWN || wanted == IFC_KIND_UNKNOWN) {
            side->port = port;
            side->is_guessed = is_guess && net_flow_is_directed(port->flow);
            memmove(ports->items + i, ports->items + i + 1,
                    (--ports->count - i) * sizeof *ports->items);
            return true;
        }
    }
    return false;
}

/* Whether it is no guess which port it is: the partner's flow decides, or all flow alike. */
static bool is_decided(const struct infer_side *side)
{
    const net_nodes *ports = &side->element->unplaced;

    if (side->other->port && net_flow_is_directed(side->other->port->flow))
        return true;
    for (size_t i = 1; i < ports->count; i++) {
        if (ports->items[i]->flow != ports->items[0]->flow)
            return false;
    }
    return true;
}

/* Once a pipe's inlet is placed, its outlet must be at the other end, and so on down the run. */
static void claim_onwards(const struct infer_layout *layout, struct infer_side *start,
                          bool is_guess)
{
    ARRAY(struct infer_side *) claimed = {0};

    if (claim_unplaced(start, is_guess))
        ARRAY_PUSH(layout->arena, &claimed, start);
    for (size_t i = 0; i < claimed.count; i++) {
        struct infer_side *side = claimed.items[i];

        if (claim_unplaced(side->other, is_guess))
            ARRAY_PUSH(layout->arena, &claimed, side->other);
        for (struct infer_side *next = side->element->sides; next; next = next->next) {
            if (next->other && !next->port && is_decided(next) && claim_unplaced(next, is_guess))
                ARRAY_PUSH(layout->arena, &claimed, next);
        }
    }
}

static void find_unplaced_ports(const struct infer_layout *layout, bool may_guess)
{
    for (size_t i = 0; i < 2 * layout->joints.count; i++) {
        struct infer_side *side = &layout->joints.items[i / 2]->sides[i % 2];

        if (side->other && !side->port && (may_guess || is_decided(side)))
            claim_onwards(layout, side, may_guess);
    }
}

/* A segment's free end gets an unplaced port only if that port can be nowhere else. */
static void find_last_port(struct infer_element *segment)
{
    struct infer_side *vacant = NULL;
    size_t vacancies = 0;
    bool is_guess = false;

    for (struct infer_side *side = segment->sides; side; side = side->next) {
        vacant = side->port ? vacant : side;
        vacancies += !side->port;
        is_guess |= side->is_guessed;
    }
    if (vacancies == 1 && !vacant->other && segment->unplaced.count == 1)
        (void)claim_unplaced(vacant, is_guess);
}

void infer_find_ports(struct infer_layout *layout)
{
    struct arena scratch = {0};

    for (size_t i = 0; i < layout->elements.count; i++) {
        if (layout->elements.items[i].node->ports.count > 0)
            find_placed_ports(layout, &layout->elements.items[i], &scratch);
        arena_recycle(&scratch, layout->arena);
    }
    arena_finish(&scratch, layout->arena);
    find_unplaced_ports(layout, false);
    find_unplaced_ports(layout, true);
    for (size_t i = 0; i < layout->elements.count; i++) {
        struct infer_element *element = &layout->elements.items[i];

        find_last_port(element);
        element->has_stray_port |= element->is_run && element->unplaced.count > 0;
    }
}
