#include "measure/size.h"

#include "base/buffer.h"
#include "measure/segment.h"
#include "measure/stated_size.h"
#include "net/flow.h"
#include "net/query.h"

static struct measure_size found_in(struct measure_size size, enum measure_source source)
{
    size.source = size.source == MEASURE_FROM_NOWHERE ? MEASURE_FROM_NOWHERE : source;
    return size;
}

static struct measure_size size_of_segment(const struct net_node *segment, struct arena *arena)
{
    struct measure_sizes sizes = measure_stated_sizes(segment, arena);

    if (sizes.count == 0)
        measure_sizes_add(&sizes, measure_measured_size(segment, arena));
    if (sizes.count > 0)
        return sizes.items[0];
    for (size_t i = 0; i < segment->ports.count; i++)
        measure_sizes_add(&sizes, found_in(measure_stated_port_size(segment->ports.items[i]),
                                           MEASURE_FROM_PORTS));
    return sizes.items[0];
}

/* The size of the segment that this port is an end of, if it is one. */
static struct measure_size size_at_end(const struct net_node *port, struct arena *arena)
{
    if (!port || !port->element || !measure_is_segment(port->element) ||
        !measure_is_segment_end(port, arena))
        return (struct measure_size){0};
    return size_of_segment(port->element, arena);
}

/*
 * A port may stand in the middle of any flat side of a radiator or a socket, which is no opening.
 */
static struct measure_size size_of_mouth(const struct net_node *port, struct arena *arena)
{
    const enum ifc_port_kind kind = net_medium_between(port, port->partner).kind;
    const struct shape_mouth *mouth = kind == IFC_KIND_CABLE ? NULL : measure_mouth_at(port, arena);

    if (!mouth || (kind == IFC_KIND_PIPE && !mouth->section.is_round))
        return (struct measure_size){0};
    return measure_size_of_section(mouth->section);
}

/*
 * For a port of anything but a segment. A fitting is ordered by the size of the segments that it
 * joins, and its own mouth is a collar or a socket that is a little wider. So the segment at this
 * end is asked first, and then one at an end that has a mouth of the same size.
 */
static struct measure_size size_at_joint(const struct net_node *port, struct arena *arena)
{
    const struct net_node *element = port->element;
    struct measure_size beside = size_at_end(element->is_run ? port->partner : NULL, arena);

    if (beside.source != MEASURE_FROM_NOWHERE)
        return found_in(beside, MEASURE_FROM_NEIGHBOUR);
    const struct measure_size own = size_of_mouth(port, arena);
    if (own.source == MEASURE_FROM_NOWHERE || !element->is_run)
        return own;
    for (size_t i = 0; i < element->ports.count && i < MEASURE_MOST_SIZES; i++) {
        const struct net_node *other = element->ports.items[i];

        if (other == port || !measure_sizes_agree(own, size_of_mouth(other, arena)))
            continue;
        beside = size_at_end(other->partner, arena);
        if (beside.source != MEASURE_FROM_NOWHERE)
            return found_in(beside, MEASURE_FROM_NEIGHBOUR);
    }
    return own;
}

static struct measure_size size_of_port(const struct net_node *port, struct arena *arena)
{
    const struct measure_size own = measure_stated_port_size(port);

    if (own.source != MEASURE_FROM_NOWHERE || !port->element)
        return own;
    if (measure_is_segment(port->element))
        return size_at_end(port, arena);
    const struct measure_sizes stated = measure_stated_sizes(port->element, arena);
    return stated.count == 1 ? stated.items[0] : size_at_joint(port, arena);
}

static bool all_ports_state_size(const struct net_node *element)
{
    for (size_t i = 0; i < element->ports.count; i++) {
        if (measure_stated_port_size(element->ports.items[i]).source == MEASURE_FROM_NOWHERE)
            return false;
    }
    return element->ports.count > 0;
}

/* The sizes of an element's ends. `is_partial` is set where some end's is not known. */
static struct measure_sizes sizes_of(const struct net_node *node, struct arena *arena,
                                     bool *is_partial)
{
    struct measure_sizes sizes = {0};
    struct shape_axis run;

    *is_partial = false;
    if (net_unit_doubt(node->net))
        return sizes;
    if (node->record.class == IFC_DistributionPort) {
        measure_sizes_add(&sizes, size_of_port(node, arena));
        return sizes;
    }
    if (measure_is_segment(node)) {
        measure_sizes_add(&sizes, size_of_segment(node, arena));
        return sizes;
    }

    /* A fitting's ports know better than its type: DDS gives round tees a NominalHeight. */
    if (!node->is_run || !all_ports_state_size(node))
        sizes = measure_stated_sizes(node, arena);
    if (sizes.count > 0 || node->category != NET_ELEMENT)
        return sizes;
    for (size_t i = 0; i < node->ports.count; i++) {
        const struct net_node *port = node->ports.items[i];
        struct measure_size size = found_in(measure_stated_port_size(port), MEASURE_FROM_PORTS);

        if (size.source == MEASURE_FROM_NOWHERE)
            size = size_at_joint(port, arena);
        *is_partial |= size.source == MEASURE_FROM_NOWHERE && node->is_run;
        measure_sizes_add(&sizes, size);
    }
    if (sizes.count == 0 && node->is_run && measure_centre_line(node, arena, &run) && run.is_sure) {
        *is_partial = false;
        measure_sizes_add(&sizes, measure_size_of_section(run.ends[0].section));
        measure_sizes_add(&sizes, measure_size_of_section(run.ends[1].section));
    }
    return sizes;
}

struct measure_size measure_size_of(const struct net_node *node, struct arena *arena)
{
    bool is_partial = false;

    return sizes_of(node, arena, &is_partial).items[0];
}

const char *measure_size_text(const struct net_node *node, struct arena *arena)
{
    bool is_partial = false;
    const struct measure_sizes sizes = sizes_of(node, arena, &is_partial);
    struct buffer text = {.arena = arena};

    if (sizes.count == 0)
        return NULL;
    for (size_t i = 0; i < sizes.count; i++)
        buffer_add_item(&text, "/", measure_section_text(node->net, sizes.items[i], arena));
    if (is_partial)
        buffer_add_text(&text, "/?");
    return buffer_text(&text);
}
