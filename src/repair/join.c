#include "repair/join.h"

#include "base/ascii.h"
#include "net/copies.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/kind.h"
#include "net/label.h"
#include "net/locate.h"
#include "net/seams.h"

/* Past this many pairs the user is asked for a port, since trying them all would take too long. */
enum { MOST_PAIRS = 1000000 };

net_nodes repair_usable_ports(const struct net_node *end, bool any_port, struct arena *arena)
{
    net_nodes ports = {0};

    if (end->category == NET_PORT)
        ARRAY_PUSH(arena, &ports, end);
    for (size_t i = 0; i < end->ports.count; i++) {
        if (any_port || net_is_open(end->ports.items[i]) || net_seam_of(end->ports.items[i]))
            ARRAY_PUSH(arena, &ports, end->ports.items[i]);
    }
    return ports;
}

double repair_gap_between(const struct net_node *a, const struct net_node *b)
{
    return a->has_position && b->has_position ? vector_distance(a->position, b->position)
                                              : INFINITY;
}

static bool stand_in_for(const struct net_node *a, const struct net_node *b)
{
    return a == b || (a->flow == b->flow && net_ports_touch(a, b, REPAIR_TIE));
}

/* Keeps the nearest pairs. Of pairs that differ only in their port numbers, it keeps one. */
static void consider(net_connection_array *best, struct net_connection pair, struct arena *arena)
{
    const double gap = repair_gap_between(pair.near, pair.far);
    const double least =
        best->count > 0 ? repair_gap_between(best->items[0].near, best->items[0].far) : INFINITY;

    if (gap > least + REPAIR_TIE)
        return;
    if (gap < least - REPAIR_TIE)
        best->count = 0;
    if (best->count == 0 || !stand_in_for(pair.near, best->items[0].near) ||
        !stand_in_for(pair.far, best->items[0].far))
        ARRAY_PUSH(arena, best, pair);
}

static net_connection_array search(const struct net_node *a, const struct net_node *b,
                                   struct repair_join join, struct arena *arena)
{
    const net_nodes firsts = repair_usable_ports(a, join.any_port, arena);
    const net_nodes seconds = repair_usable_ports(b, join.any_port, arena);
    net_connection_array best = {0};

    for (size_t i = 0; firsts.count * seconds.count <= MOST_PAIRS && i < firsts.count; i++) {
        for (size_t j = 0; j < seconds.count; j++) {
            const struct net_node *first = firsts.items[i];
            const struct net_node *second = seconds.items[j];

            if ((join.any_medium || net_ports_suit(first, second)) &&
                (join.any_flow || net_joint_flows_match(first, second)))
                consider(&best, (struct net_connection){first, second, {0}}, arena);
        }
    }
    return best;
}

net_connection_array repair_fitting_pairs(const struct net_node *a, const struct net_node *b,
                                          struct repair_join join, struct arena *arena)
{
    /* A pair that fits as it stands goes before one that needs an option. */
    const struct repair_join attempts[] = {
        {0},
        {.any_flow = join.any_flow},
        {.any_flow = join.any_flow, .any_medium = join.any_medium},
        {.any_port = join.any_port},
        join};
    net_connection_array pairs = {0};

    for (size_t i = 0; i < COUNT_OF(attempts) && pairs.count == 0; i++)
        pairs = search(a, b, attempts[i], arena);
    return pairs;
}

net_nodes repair_nearest_to(const net_nodes *ports, const struct net_node *element,
                            struct arena *arena)
{
    struct vector target;
    double least = INFINITY;
    net_nodes nearest = {0};

    if (!net_locate(element, &target))
        return *ports;
    for (size_t i = 0; i < ports->count; i++) {
        if (!ports->items[i]->has_position)
            return *ports;
        const double distance = vector_distance(ports->items[i]->position, target);
        nearest.count = distance < least - REPAIR_TIE ? 0 : nearest.count;
        least = fmin(least, distance);
        if (distance <= least + REPAIR_TIE)
            ARRAY_PUSH(arena, &nearest, ports->items[i]);
    }
    return nearest;
}

void repair_place_port(struct edit *edit, const struct net_node *element, const struct frame *world,
                       struct arena *arena)
{
    const struct net *net = element->net;
    struct frame base;

    (void)net_frame_of(net, net_id_seen_from(net, element->record.id, edit->subject), arena, &base);
    const struct frame local = frame_within(&base, world);
    edit->given |= EDIT_GIVES(AT) | EDIT_GIVES(AXIS) | EDIT_GIVES(REF);
    edit->at = local.origin;
    edit->axis = local.z;
    edit->ref = local.x;
}

const char *repair_system_type_like(const struct net_node *partner, const struct net_node *element,
                                    struct arena *arena)
{
    if (!partner->system_type)
        return NULL;
    const char *type = net_text(partner->net, &partner->record, ATTR_SystemType, arena);
    if (!type || net_share_file(partner, element))
        return type;
    const string_array allowed = ifc_allowed_values(net_model_of(element)->schema,
                                                    IFC_DistributionPort, ATTR_SystemType, arena);
    return ascii_find(type, allowed.items, allowed.count) >= 0 ? type : NULL;
}

struct edit repair_port_to_match(const struct net_node *element, const struct net_node *partner,
                                 struct arena *arena)
{
    const struct net *net = element->net;
    struct edit edit = {.verb = EDIT_PORT_ADD,
                        .subject = element->record.id,
                        .system_type = repair_system_type_like(partner, element, arena)};
    const bool is_inner = partner->element && (net_is_part_of(element, partner->element) ||
                                               net_is_part_of(partner->element, element));
    struct frame world;

    edit_give_medium(&edit, is_inner ? partner->flow : net_flow_opposite(partner->flow),
                     net_kind_of(partner));
    /* Z follows the flow, so two rigidly joined ports share their place and both their axes. */
    if (!net_unit_doubt(net) && !net_is_wireless(partner) &&
        net_frame_of(net, partner->record.id, arena, &world))
        repair_place_port(&edit, element, &world, arena);
    return edit;
}

const char *repair_seam_line(const struct net_node *port, const struct net_node *other,
                             struct arena *arena)
{
    const bool moves = other->category == NET_PORT;
    struct edit edit = {.subject = other->record.id};
    struct buffer line = {.arena = arena};
    struct frame world;

    if (!net_element_of(other) || net_is_wireless(port) ||
        !net_frame_of(port->net, port->record.id, arena, &world))
        return NULL;
    if (moves) {
        repair_place_port(&edit, other->element, &world, arena);
        edit.given = EDIT_GIVES(AT);
    } else {
        edit = repair_port_to_match(other, port, arena);
    }
    buffer_format(&line, "port %s %s", moves ? "set" : "add", NET_NODE_ID(other));
    edit_add_values(&line, &edit, EDIT_KEY_COUNT);
    return buffer_text(&line);
}

void repair_add_trade(struct repair_plan *plan, const struct net_node *a, const struct net_node *b)
{
    const struct net_node *const ports[] = {a, b};

    for (size_t i = 0; i < COUNT_OF(ports); i++)
        repair_add_edit(plan, (struct edit){.verb = EDIT_DISCONNECT,
                                            .subject = ports[i]->record.id,
                                            .object = ports[i]->partner->record.id});
    for (size_t i = 0; i < COUNT_OF(ports); i++)
        repair_add_edit(plan, (struct edit){.verb = EDIT_CONNECT,
                                            .subject = ports[i]->record.id,
                                            .object = ports[!i]->partner->record.id});
}
