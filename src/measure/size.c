#include "measure/size.h"

#include "base/buffer.h"
#include "measure/bore.h"
#include "measure/roles.h"
#include "measure/segment.h"
#include "measure/shapes.h"
#include "measure/stated_size.h"
#include "net/flow.h"
#include "net/query.h"

enum {
    MOST_PASSED = 3,      /* fittings and valves in a row, on the way to a segment */
    MOST_PORTS_PASSED = 4 /* those of a cross */
};

static const struct measure_size no_size = {0};

static struct measure_size found_in(struct measure_size size, enum measure_source source)
{
    size.source = measure_size_is_known(size) ? source : MEASURE_FROM_NOWHERE;
    return size;
}

/* A drawn size takes in the wall. */
static bool is_drawn_as(double stated, double drawn)
{
    return fabs(stated - drawn) <= 0.05 * drawn;
}

/* Properties often give the numbers, and leave it to the shape to say what they are of. */
static struct measure_size as_drawn(struct measure_size stated, struct measure_size drawn)
{
    const double across = stated.may_be_width ? stated.diameter : stated.width;

    if (!measure_size_is_known(drawn))
        return stated;
    if (drawn.diameter > 0)
        return (stated.height == 0 || stated.height == across) && stated.width > 0
                   ? (struct measure_size){across, .source = stated.source}
                   : stated;
    stated =
        (struct measure_size){0, across, stated.height, stated.source, .is_oval = stated.is_oval};
    if (stated.height == 0 && is_drawn_as(across, drawn.width))
        stated.height = drawn.height;
    else if (stated.height == 0 && is_drawn_as(across, drawn.height))
        stated.height = drawn.width;
    stated.is_oval |= drawn.is_oval;
    stated.is_elliptical = drawn.is_elliptical;
    return stated;
}

/*
 * Whether what is drawn across could be a side or a diameter that is stated, with its wall or its
 * lagging. A DN is only a name, and may be a little more than the pipe measures.
 */
static bool could_hold(double drawn, double stated, bool is_dn)
{
    const double thickest_lagging = fmin(4 * stated, MEASURE_THICKEST_LAGGING + stated / 4);

    return stated <= (is_dn ? 1.2 : 1.1) * drawn && drawn <= stated + 2 * thickest_lagging;
}

/* A stated size may be that of an earlier design, or in the wrong unit. */
static bool is_belied(struct measure_size stated, struct measure_size drawn, bool is_tray)
{
    static const double uneven_lagging = 0.025;
    static const double rails = 0.08;
    const double said[] = {measure_size_across(stated),
                           fmax(stated.diameter, fmin(stated.width, stated.height))};
    const double seen[] = {measure_size_across(drawn),
                           fmax(drawn.diameter, fmin(drawn.width, drawn.height))};

    if (!measure_size_is_known(drawn))
        return false;
    /* A tray has rails and no lagging, and may be drawn as its bottom alone. */
    if (is_tray)
        return !could_hold(seen[0], said[0], false) || seen[0] > said[0] + rails;
    if (said[1] == 0)
        return !could_hold(seen[0], said[0], false) && !could_hold(seen[1], said[0], false);
    return !could_hold(seen[0], said[0], stated.is_dn) ||
           !could_hold(seen[1], said[1], stated.is_dn) ||
           fabs((seen[0] - said[0]) - (seen[1] - said[1])) > uneven_lagging;
}

static struct measure_sizes sizes_of_own_ports(const struct net_node *segment, struct arena *arena)
{
    struct measure_sizes sizes = {0};

    for (size_t i = 0; i < segment->ports.count; i++)
        measure_sizes_add(&sizes, found_in(measure_any_port_size(segment->ports.items[i], arena),
                                           MEASURE_FROM_PORTS));
    return sizes;
}

/* Whether a shape is further round the size of its ports than a wall would be. */
static bool is_lagging(struct measure_size drawn, struct measure_size bore)
{
    const double inside = measure_size_across(bore);
    const double walls = 0.012 + (bore.is_dn || bore.is_inner ? 0.25 : 0.02) * inside;

    return !is_belied(bore, drawn, false) && measure_size_across(drawn) > inside + walls;
}

static struct measure_size size_in_model(const struct net_node *segment, struct arena *arena)
{
    struct measure_size stated = measure_stated_sizes(segment, arena).items[0];
    /* Cables are drawn thick enough to be seen. */
    const bool is_cable = net_acts_as(segment, IFC_CableSegment, IFC_CableSegmentType);

    if (is_cable && stated.diameter > 0 && !stated.may_be_width)
        return stated;
    const struct measure_size drawn = measure_measured_size(segment, arena);
    const bool is_tray = net_acts_as(segment, IFC_CableCarrierSegment, IFC_CableCarrierSegmentType);

    if (stated.may_be_width || (stated.width > 0 && stated.source != MEASURE_FROM_PROFILE))
        stated = as_drawn(stated, drawn);
    if (measure_size_is_known(stated) && (is_cable || !is_belied(stated, drawn, is_tray)))
        return stated;
    const struct measure_sizes ports = sizes_of_own_ports(segment, arena);
    return !measure_size_is_known(drawn) ||
                   (ports.count == 1 && !is_tray && is_lagging(drawn, ports.items[0]))
               ? ports.items[0]
               : drawn;
}

static struct measure_size size_of_segment(const struct net_node *segment, struct arena *arena)
{
    struct measure_sizes sizes = {{size_in_model(segment, arena)}, 1};

    (void)measure_read_size(segment, &sizes, arena);
    return sizes.items[0];
}

/* The size of the segment that this port is an end of; none for a tap. */
static struct measure_size size_at_end(const struct net_node *port, struct arena *arena)
{
    return measure_is_segment_end(port, arena) ? size_of_segment(port->element, arena) : no_size;
}

/*
 * Whether it is a valve, a pump, a silencer or the like. Such a device has the bore of its run,
 * whereas what its shape shows is a flange or a casing.
 */
static bool is_device(const struct net_node *element)
{
    if (element->is_run)
        return net_acts_as(element, IFC_JunctionBox, IFC_JunctionBoxType);
    if (net_acts_as(element, IFC_DistributionChamberElement, IFC_DistributionChamberElementType) ||
        net_acts_as(element, IFC_FlowStorageDevice, IFC_FlowStorageDeviceType))
        return false;
    const enum measure_role role = measure_role_of(element);
    return role != MEASURE_PLANT && role != MEASURE_TERMINAL;
}

/* A switch is not as thick as its cable, but a cable's splice is. */
static bool has_bore_of_run(const struct net_node *port)
{
    const struct net_node *element = port->element;

    return element && element->category == NET_ELEMENT &&
           (is_device(element) ? net_medium_at(port).kind != IFC_KIND_CABLE : element->is_run);
}

/* A port may stand in the middle of any flat side of a radiator or a socket, which is no opening.
 */
static const struct shape_mouth *opening_at(const struct net_node *port, struct arena *arena)
{
    const enum ifc_port_kind kind = net_medium_at(port).kind;
    const struct shape_mouth *mouth = kind == IFC_KIND_CABLE ? NULL : measure_mouth_at(port, arena);

    return mouth && (kind != IFC_KIND_PIPE || mouth->section.is_round) ? mouth : NULL;
}

static bool are_alike(const struct net_node *a, const struct net_node *b, struct arena *arena)
{
    const struct shape_mouth *first = opening_at(a, arena);
    const struct shape_mouth *second = first ? opening_at(b, arena) : NULL;

    return second && measure_sizes_agree(measure_size_of_section(first->section),
                                         measure_size_of_section(second->section));
}

static struct measure_size size_across(const struct net_node *port, int passes,
                                       struct arena *arena);

/* The size of the segment that a port leads to, by way of so many other elements at most. */
// NOLINTNEXTLINE(misc-no-recursion): bounded by MOST_PASSED
static struct measure_size size_beyond(const struct net_node *port, int passes, struct arena *arena)
{
    const struct net_node *between = measure_segment_on(port);
    const struct net_node *partner = port->partner;

    if (between)
        return size_of_segment(between, arena);
    if (!partner || !partner->element)
        return no_size;
    if (measure_is_segment(partner->element))
        return size_at_end(partner, arena);
    return passes > 0 && partner->element->ports.count <= MOST_PORTS_PASSED &&
                   has_bore_of_run(partner)
               ? size_across(partner, passes - 1, arena)
               : no_size;
}

/* The same from the element's other ports, where their mouths are like this one's. */
// NOLINTNEXTLINE(misc-no-recursion): bounded by MOST_PASSED
static struct measure_size size_across(const struct net_node *port, int passes, struct arena *arena)
{
    const net_nodes *ports = &port->element->ports;
    struct measure_size size = no_size;

    for (size_t i = 0; i < ports->count && i < MEASURE_MOST_SIZES && !measure_size_is_known(size);
         i++) {
        if (ports->items[i] != port && are_alike(port, ports->items[i], arena))
            size = size_beyond(ports->items[i], passes, arena);
    }
    return size;
}

/* The nearest segment decides. */
static struct measure_size size_of_run_at(const struct net_node *port, struct arena *arena)
{
    struct measure_size size = no_size;

    for (int passes = 0; passes <= MOST_PASSED && !measure_size_is_known(size); passes++) {
        size = size_beyond(port, passes, arena);
        if (!measure_size_is_known(size))
            size = size_across(port, passes, arena);
    }
    return found_in(size, MEASURE_FROM_NEIGHBOUR);
}

static struct measure_size size_of_mouth(const struct net_node *port, struct arena *arena)
{
    const struct shape_mouth *mouth = opening_at(port, arena);
    const struct shape *shape = mouth ? measure_shape_of_node(port->element, arena) : NULL;

    return shape && (!is_device(port->element) || measure_is_plain_tube(shape))
               ? measure_size_of_section(measure_bore_at(shape, mouth, arena))
               : no_size;
}

/*
 * For a port of anything but a segment. A fitting or a valve is ordered by the size of the segments
 * that it joins, and its own mouth is a collar, a socket or a flange. So they are asked first.
 */
static struct measure_size size_at_joint(const struct net_node *port, struct arena *arena)
{
    struct measure_size size = has_bore_of_run(port) ? size_of_run_at(port, arena) : no_size;

    if (!measure_size_is_known(size))
        size = found_in(measure_any_port_size(port, arena), MEASURE_FROM_PORTS);
    return measure_size_is_known(size) ? size : size_of_mouth(port, arena);
}

/* A port's properties cannot say that it is oval. */
static struct measure_size with_outline(struct measure_size size, const struct net_node *port,
                                        struct arena *arena)
{
    if (size.height == 0 || !port->element)
        return size;
    const struct measure_size run = measure_is_segment(port->element)
                                        ? size_of_segment(port->element, arena)
                                        : size_of_run_at(port, arena);
    if (measure_sizes_agree(size, run)) {
        size.is_oval = run.is_oval;
        size.is_elliptical = run.is_elliptical;
    }
    return size;
}

/* The ConnectionSize of an active beam is that of its duct, and says nothing of its water pipes. */
static bool holds_for(struct measure_size size, const struct net_node *port)
{
    const enum ifc_port_kind kind = net_medium_at(port).kind;

    return size.kind == IFC_KIND_UNKNOWN || kind == IFC_KIND_UNKNOWN || size.kind == kind;
}

static struct measure_size size_of_port(const struct net_node *port, struct arena *arena)
{
    const struct measure_size own = measure_any_port_size(port, arena);

    if (measure_size_is_known(own) || !port->element)
        return with_outline(own, port, arena);
    if (measure_is_segment(port->element))
        return size_at_end(port, arena);
    const struct measure_sizes stated = measure_stated_sizes(port->element, arena);
    const struct measure_size size = stated.items[0];
    if (stated.count != 1 || !holds_for(size, port))
        return size_at_joint(port, arena);
    const struct measure_size flat = size.may_be_width ? size_at_joint(port, arena) : no_size;
    return flat.width > 0 ? flat : size;
}

static bool all_ports_state_size(const struct net_node *element)
{
    for (size_t i = 0; i < element->ports.count; i++) {
        if (!measure_size_is_known(measure_stated_port_size(element->ports.items[i])))
            return false;
    }
    return element->ports.count > 0;
}

/* `is_partial` is set where the size of some end is not known. */
static struct measure_sizes sizes_of_ends(const struct net_node *element, struct arena *arena,
                                          bool *is_partial)
{
    const bool is_fitting = element->is_run && !is_device(element);
    struct measure_sizes sizes = {0};

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        struct measure_size size = found_in(measure_stated_port_size(port), MEASURE_FROM_PORTS);

        size = measure_size_is_known(size) ? with_outline(size, port, arena)
                                           : size_at_joint(port, arena);
        *is_partial |= !measure_size_is_known(size) && is_fitting;
        measure_sizes_add(&sizes, size);
    }
    if (sizes.count == 0 && is_fitting) {
        sizes = measure_sizes_of_shape(element, arena);
        *is_partial = false;
    }
    return sizes;
}

static struct measure_sizes sizes_in_model(const struct net_node *node, struct arena *arena,
                                           bool *is_partial)
{
    struct measure_sizes sizes = {0};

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
    if (node->category != NET_ELEMENT || (sizes.count > 0 && !sizes.items[0].may_be_width))
        return sizes;
    const struct measure_sizes ends = sizes_of_ends(node, arena, is_partial);
    if (sizes.count == 0 || ends.items[0].width > 0)
        return ends;
    *is_partial = false;
    return sizes;
}

static struct measure_sizes sizes_of(const struct net_node *node, struct arena *arena,
                                     bool *is_partial)
{
    struct measure_sizes sizes = sizes_in_model(node, arena, is_partial);

    if (measure_read_size(node, &sizes, arena))
        *is_partial = false;
    return sizes;
}

struct measure_size measure_size_of(const struct net_node *node, struct arena *arena)
{
    bool is_partial = false;

    return sizes_of(node, arena, &is_partial).items[0];
}

const char *measure_why_no_size(const struct net_node *element)
{
    if (element->category != NET_ELEMENT || !element->has_shape || net_unit_doubt(element->net))
        return NULL;
    if (measure_is_segment(element))
        return "it states none that can be right, and its shape shows none";
    return element->ports.count > 0 && has_bore_of_run(element->ports.items[0])
               ? "it states none, and is joined to no segment that has one"
               : NULL;
}

static const char *text_of(const struct net_node *node, bool names_ellipses, struct arena *arena)
{
    bool is_partial = false;
    const struct measure_sizes sizes = sizes_of(node, arena, &is_partial);
    struct buffer text = {.arena = arena};

    if (sizes.count == 0)
        return NULL;
    for (size_t i = 0; i < sizes.count; i++) {
        buffer_add_item(&text, "/", measure_section_text(node->net, sizes.items[i], arena));
        if (names_ellipses && sizes.items[i].is_elliptical)
            buffer_add_text(&text, " elliptical");
    }
    if (is_partial)
        buffer_add_text(&text, "/?");
    return buffer_text(&text);
}

const char *measure_size_text(const struct net_node *node, struct arena *arena)
{
    return text_of(node, false, arena);
}

const char *measure_size_in_full(const struct net_node *node, struct arena *arena)
{
    return text_of(node, true, arena);
}
