#include "net/size.h"

#include "base/buffer.h"
#include "base/number.h"
#include "ifc/amount.h"
#include "net/flow.h"
#include "net/query.h"
#include "net/segment.h"
#include "net/stated_size.h"

static struct net_size found_in(struct net_size size, enum net_source source)
{
    size.source = size.source == NET_FROM_NOWHERE ? NET_FROM_NOWHERE : source;
    return size;
}

static struct net_size size_of_segment(const struct net *net, const struct net_node *segment,
                                       struct arena *arena)
{
    struct net_sizes sizes = net_stated_sizes(net, segment, arena);

    if (sizes.count == 0)
        net_sizes_add(&sizes, net_measured_size(net, segment, arena));
    if (sizes.count > 0)
        return sizes.items[0];
    for (size_t i = 0; i < segment->ports.count; i++)
        net_sizes_add(&sizes,
                      found_in(net_stated_port_size(segment->ports.items[i]), NET_FROM_PORTS));
    return sizes.items[0];
}

/* The size of the segment that this port is an end of, if it is one. */
static struct net_size size_at_end(const struct net *net, const struct net_node *port,
                                   struct arena *arena)
{
    if (!port || !port->element || !net_is_segment(net, port->element) ||
        !net_is_segment_end(net, port, arena))
        return (struct net_size){0};
    return size_of_segment(net, port->element, arena);
}

/*
 * A port may stand in the middle of any flat side of a radiator or a socket, which is no opening.
 */
static struct net_size size_of_mouth(const struct net *net, const struct net_node *port,
                                     struct arena *arena)
{
    const enum ifc_port_kind kind = net_medium_between(port, port->partner).kind;
    const struct shape_mouth *mouth =
        kind == IFC_KIND_CABLE ? NULL : net_mouth_at(net, port, arena);

    if (!mouth || (kind == IFC_KIND_PIPE && !mouth->section.is_round))
        return (struct net_size){0};
    return net_size_of_section(mouth->section);
}

/*
 * For a port of anything but a segment. A fitting is ordered by the size of the segments that it
 * joins, and its own mouth is a collar or a socket that is a little wider. So the segment at this
 * end is asked first, and then one at an end that has a mouth of the same size.
 */
static struct net_size size_at_joint(const struct net *net, const struct net_node *port,
                                     struct arena *arena)
{
    const struct net_node *element = port->element;
    struct net_size beside = size_at_end(net, element->is_run ? port->partner : NULL, arena);

    if (beside.source != NET_FROM_NOWHERE)
        return found_in(beside, NET_FROM_NEIGHBOUR);
    const struct net_size own = size_of_mouth(net, port, arena);
    if (own.source == NET_FROM_NOWHERE || !element->is_run)
        return own;
    for (size_t i = 0; i < element->ports.count && i < NET_MOST_SIZES; i++) {
        const struct net_node *other = element->ports.items[i];

        if (other == port || !net_sizes_agree(own, size_of_mouth(net, other, arena)))
            continue;
        beside = size_at_end(net, other->partner, arena);
        if (beside.source != NET_FROM_NOWHERE)
            return found_in(beside, NET_FROM_NEIGHBOUR);
    }
    return own;
}

static struct net_size size_of_port(const struct net *net, const struct net_node *port,
                                    struct arena *arena)
{
    const struct net_size own = net_stated_port_size(port);

    if (own.source != NET_FROM_NOWHERE || !port->element)
        return own;
    if (net_is_segment(net, port->element))
        return size_at_end(net, port, arena);
    const struct net_sizes stated = net_stated_sizes(net, port->element, arena);
    return stated.count == 1 ? stated.items[0] : size_at_joint(net, port, arena);
}

static bool all_ports_state_size(const struct net_node *element)
{
    for (size_t i = 0; i < element->ports.count; i++) {
        if (net_stated_port_size(element->ports.items[i]).source == NET_FROM_NOWHERE)
            return false;
    }
    return element->ports.count > 0;
}

/* The sizes of an element's ends. `is_partial` is set where some end's is not known. */
static struct net_sizes sizes_of(const struct net *net, const struct net_node *node,
                                 struct arena *arena, bool *is_partial)
{
    struct net_sizes sizes = {0};
    struct shape_run run;

    *is_partial = false;
    if (net->unit.doubt)
        return sizes;
    if (node->record.class == IFC_DistributionPort) {
        net_sizes_add(&sizes, size_of_port(net, node, arena));
        return sizes;
    }
    if (net_is_segment(net, node)) {
        net_sizes_add(&sizes, size_of_segment(net, node, arena));
        return sizes;
    }

    /* A fitting's ports know better than its type: DDS gives round tees a NominalHeight. */
    if (!node->is_run || !all_ports_state_size(node))
        sizes = net_stated_sizes(net, node, arena);
    if (sizes.count > 0 || node->role != NET_ELEMENT)
        return sizes;
    for (size_t i = 0; i < node->ports.count; i++) {
        const struct net_node *port = node->ports.items[i];
        struct net_size size = found_in(net_stated_port_size(port), NET_FROM_PORTS);

        if (size.source == NET_FROM_NOWHERE)
            size = size_at_joint(net, port, arena);
        *is_partial |= size.source == NET_FROM_NOWHERE && node->is_run;
        net_sizes_add(&sizes, size);
    }
    if (sizes.count == 0 && node->is_run && net_centre_line(net, node, arena, &run) &&
        run.is_sure) {
        *is_partial = false;
        net_sizes_add(&sizes, net_size_of_section(run.ends[0].section));
        net_sizes_add(&sizes, net_size_of_section(run.ends[1].section));
    }
    return sizes;
}

struct net_size net_size_of(const struct net *net, const struct net_node *node, struct arena *arena)
{
    bool is_partial = false;

    return sizes_of(net, node, arena, &is_partial).items[0];
}

/* Engineers leave the unit out of a size in millimetres. */
static const char *number_of(const struct net *net, double metres, struct arena *arena)
{
    static const double inch = 0.0254;

    if (ifc_shows_inches(&net->units))
        return arena_format(arena, "%s\"", number_text(arena, metres / inch, 3));
    return number_text(arena, metres * 1000, 1);
}

const char *net_section_text(const struct net *net, struct net_size size, struct arena *arena)
{
    if (size.diameter > 0)
        return arena_format(arena, "%s%s",
                            size.is_dn && !ifc_shows_inches(&net->units) ? "DN " : "Ø",
                            number_of(net, size.diameter, arena));
    if (size.width > 0)
        return arena_format(arena, "%s×%s", number_of(net, size.width, arena),
                            size.height > 0 ? number_of(net, size.height, arena) : "?");
    return NULL;
}

const char *net_size_text(const struct net *net, const struct net_node *node, struct arena *arena)
{
    bool is_partial = false;
    const struct net_sizes sizes = sizes_of(net, node, arena, &is_partial);
    struct buffer text = {.arena = arena};

    if (sizes.count == 0)
        return NULL;
    for (size_t i = 0; i < sizes.count; i++)
        buffer_add_item(&text, "/", net_section_text(net, sizes.items[i], arena));
    if (is_partial)
        buffer_add_text(&text, "/?");
    return buffer_text(&text);
}

double net_size_area(struct net_size size)
{
    const double narrow = fmin(size.width, size.height);

    if (size.diameter > 0)
        return M_PI / 4 * size.diameter * size.diameter;
    return size.width * size.height - (size.is_oval ? (1 - M_PI / 4) * narrow * narrow : 0);
}

const char *net_source_text(enum net_source source)
{
    static const char *const texts[] = {
        [NET_FROM_NOWHERE] = "not known",
        [NET_FROM_PROPERTY] = "from its properties",
        [NET_FROM_PROFILE] = "from its material profile",
        [NET_FROM_SHAPE] = "from its shape",
        [NET_FROM_PORTS] = "from its ports",
        [NET_FROM_NEIGHBOUR] = "from the segment joined to it",
    };

    return texts[source];
}
