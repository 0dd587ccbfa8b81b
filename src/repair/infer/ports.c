#include "repair/infer/ports.h"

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

/*
 * How far a port is from a side, or INFINITY if it is not that side's. Exporters put a port at the
 * bottom of a socket, or on a main's centre line, so along the axis it may be some way off.
 */
static double distance_to(const struct infer_layout *layout, const struct infer_side *side,
                          const struct net_node *port)
{
    const struct shape_mouth *mouth = infer_mouth_at(side);
    const double radius = shape_mouth_radius(mouth);
    const double distance = vector_distance(port->position, side->at);

    return port->has_position && distance <= layout->tolerance + fmax(0.05, 4 * radius) &&
                   infer_offset(mouth, port->position) <= fmax(layout->tolerance, radius)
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

static void claim_by_partner(const struct infer_element *element, const struct net_node *port)
{
    struct infer_side *best = NULL;

    for (struct infer_side *side = element->sides; side; side = side->next) {
        if (!side->port && leads_to_partner(side, port) &&
            (!best ||
             vector_distance(port->position, side->at) < vector_distance(port->position, best->at)))
            best = side;
    }
    if (!best)
        return;
    best->port = port;
    for (const struct infer_side *next = best->other; is_bare_segment(next);
         next = infer_far_side(next)->other)
        next->element->lies_on_connection = true;
}

static bool is_claimed(const struct infer_element *element, const struct net_node *port)
{
    for (const struct infer_side *side = element->sides; side; side = side->next) {
        if (side->port == port)
            return true;
    }
    return false;
}

/* A port goes to the side that is nearest to it, and each side keeps its nearest port. */
static void claim_by_place(const struct infer_layout *layout, const struct infer_element *element,
                           const struct net_node *port)
{
    struct infer_side *best = NULL;
    double least = INFINITY;

    for (struct infer_side *side = element->sides; side; side = side->next) {
        const double distance = distance_to(layout, side, port);
        const bool is_held = side->port && (distance_to(layout, side, side->port) <= distance ||
                                            leads_to_partner(side, side->port));

        if (distance < least && !is_held) {
            least = distance;
            best = side;
        }
    }
    if (best)
        best->port = port;
}

static bool is_ordinary(const struct net_node *port)
{
    return port->owner == port->element && !net_is_wireless(port);
}

static void find_placed_ports(const struct infer_layout *layout,
                              const struct infer_element *element)
{
    const net_nodes *ports = &element->node->ports;

    for (size_t i = 0; i < ports->count; i++) {
        if (ports->items[i]->partner)
            claim_by_partner(element, ports->items[i]);
    }
    for (size_t i = 0; i < ports->count; i++) {
        if (is_ordinary(ports->items[i]) && !is_claimed(element, ports->items[i]))
            claim_by_place(layout, element, ports->items[i]);
    }
}

static bool is_unplaced(const struct infer_element *element, const struct net_node *port)
{
    return net_is_open(port) && !port->has_placement && is_ordinary(port) &&
           !is_claimed(element, port);
}

static size_t count_unplaced(const struct infer_element *element)
{
    size_t count = 0;

    for (size_t i = 0; i < element->node->ports.count; i++)
        count += is_unplaced(element, element->node->ports.items[i]);
    return count;
}

/* Gives the side the first open port with no place that suits the other side. */
static bool claim_unplaced(struct infer_side *side)
{
    const net_nodes *ports = &side->element->node->ports;
    const struct net_node *partner = side->other ? side->other->port : NULL;

    for (size_t i = 0; !side->port && !(partner && partner->partner) && i < ports->count; i++) {
        const struct net_node *port = ports->items[i];
        const enum ifc_port_kind kind = net_kind_of(port);
        const enum ifc_port_kind wanted = side->other ? side->other->element->node->kind : kind;

        if (is_unplaced(side->element, port) &&
            (partner ? net_ports_suit(port, partner) && net_joint_flows_can_match(port, partner)
                     : kind == wanted || kind == IFC_KIND_UNKNOWN || wanted == IFC_KIND_UNKNOWN)) {
            side->port = port;
            return true;
        }
    }
    return false;
}

/* Whether it is no guess which port it is: the partner's flow decides, or all flow alike. */
static bool is_decided(const struct infer_side *side)
{
    const net_nodes *ports = &side->element->node->ports;
    const struct net_node *first = NULL;

    if (side->other->port && net_flow_is_directed(side->other->port->flow))
        return true;
    for (size_t i = 0; i < ports->count; i++) {
        if (!is_unplaced(side->element, ports->items[i]))
            continue;
        if (first && first->flow != ports->items[i]->flow)
            return false;
        first = ports->items[i];
    }
    return true;
}

/* Once a pipe's inlet is placed, its outlet must be at the other end, and so on down the run. */
static void claim_onwards(const struct infer_layout *layout, struct infer_side *start)
{
    ARRAY(struct infer_side *) claimed = {0};

    if (claim_unplaced(start))
        ARRAY_PUSH(layout->arena, &claimed, start);
    for (size_t i = 0; i < claimed.count; i++) {
        struct infer_side *side = claimed.items[i];

        if (claim_unplaced(side->other))
            ARRAY_PUSH(layout->arena, &claimed, side->other);
        for (struct infer_side *next = side->element->sides; next; next = next->next) {
            if (next->other && !next->port && is_decided(next) && claim_unplaced(next))
                ARRAY_PUSH(layout->arena, &claimed, next);
        }
    }
}

static void find_unplaced_ports(const struct infer_layout *layout, bool may_guess)
{
    for (size_t i = 0; i < 2 * layout->joints.count; i++) {
        struct infer_side *side = &layout->joints.items[i / 2]->sides[i % 2];

        if (side->other && !side->port && (may_guess || is_decided(side)))
            claim_onwards(layout, side);
    }
}

/* A segment's free end gets an unplaced port only if that port can be nowhere else. */
static void find_last_port(struct infer_element *segment)
{
    struct infer_side *vacant = NULL;
    size_t vacancies = 0;

    for (struct infer_side *side = segment->sides; side; side = side->next) {
        vacant = side->port ? vacant : side;
        vacancies += !side->port;
    }
    if (vacancies == 1 && !vacant->other && count_unplaced(segment) == 1)
        (void)claim_unplaced(vacant);
}

/* A run has as many ports as ends. If one is unaccounted for, a new one could be one too many. */
static bool has_stray_port(const struct infer_element *element)
{
    const net_nodes *ports = &element->node->ports;

    for (size_t i = 0; element->is_run && i < ports->count; i++) {
        const struct net_node *port = ports->items[i];

        if ((element->is_segment || !port->has_position) && is_ordinary(port) &&
            !is_claimed(element, port))
            return true;
    }
    return false;
}

void infer_find_ports(struct infer_layout *layout)
{
    for (size_t i = 0; i < layout->elements.count; i++)
        find_placed_ports(layout, &layout->elements.items[i]);
    find_unplaced_ports(layout, false);
    find_unplaced_ports(layout, true);
    for (size_t i = 0; i < layout->elements.count; i++) {
        find_last_port(&layout->elements.items[i]);
        layout->elements.items[i].has_stray_port = has_stray_port(&layout->elements.items[i]);
    }
}
