#include "measure/length.h"

#include "measure/pieces.h"
#include "measure/reading.h"
#include "measure/segment.h"
#include "measure/shapes.h"
#include "measure/stated_size.h"
#include "net/query.h"
#include "shape/mouth.h"
#include "shape/tube.h"

bool measure_lengths_agree(double stated, double drawn)
{
    return fabs(stated - drawn) <= fmax(0.02 * drawn, 0.005) + NET_ROUNDING;
}

/*
 * Where a placed port leaves its element. DDS-CAD gives pipes no ports, and puts the port of a bend
 * at the far end of the pipe beside it. That stretch is the pipe's, so the bend ends at its mouth.
 */
static struct vector place_of(const struct net_node *port, struct arena *arena)
{
    const struct net_node *element = port->element;

    if (measure_is_segment(element))
        return port->position;
    const struct shape *shape = measure_shape_of_node(element, arena);
    if (!shape)
        return element->has_position && measure_segment_on(port) ? element->position
                                                                 : port->position;

    const struct shape_mouth *mouth = shape_nearest_mouth(shape, port->position);
    const struct shape_box around = shape_box_around(port->position, MEASURE_PORT_REACH);
    if (!shape_boxes_meet(&around, &shape->box))
        return mouth ? mouth->centre : shape->middle;
    return mouth && shape_mouth_faces(mouth, port->position) ? mouth->centre : port->position;
}

static struct vector farthest_from(struct vector start, const shape_points *points)
{
    struct vector farthest = start;

    for (size_t i = 0; i < points->count; i++) {
        if (vector_distance(start, points->items[i]) > vector_distance(start, farthest))
            farthest = points->items[i];
    }
    return farthest;
}

/* How far apart its two outermost ports are, whatever their order. */
static double span_of_ports(const struct net_node *element, struct arena *arena)
{
    shape_points places = {0};
    struct vector sum = {0, 0, 0};

    for (size_t i = 0; element->ports.count > 1 && i < element->ports.count; i++) {
        if (element->ports.items[i]->has_position) {
            const struct vector place = place_of(element->ports.items[i], arena);

            ARRAY_PUSH(arena, &places, place);
            sum = vector_add(sum, place);
        }
    }
    if (places.count < 2)
        return 0;
    const struct vector end = farthest_from(vector_scale(sum, 1 / (double)places.count), &places);
    return vector_distance(end, farthest_from(end, &places));
}

static double length_of_shape(const struct net_node *segment, struct arena *arena)
{
    struct shape_axis run;

    if (!measure_centre_line(segment, arena, &run))
        return 0;
    const double metres = shape_tube_length(measure_shape_of_node(segment, arena), &run, arena);

    /* The short cut through a winding shape is no measure of it. */
    const bool is_straight = vector_dot(run.ends[0].normal, run.ends[1].normal) < -0.99;
    return run.is_sure || is_straight || metres > run.length ? metres : 0;
}

static struct measure_length length_within(const struct net_node *segment, int depth,
                                           struct arena *arena);

/* Its pieces end to end, or else its longest core. 0 unless all of them have a length. */
// NOLINTNEXTLINE(misc-no-recursion): bounded by NET_DEEPEST_NESTING
static double length_of_parts(const struct net_node *whole, bool of_cores, int depth,
                              struct arena *arena)
{
    const net_nodes parts = measure_pieces_of(whole, arena);
    double metres = 0;

    for (size_t i = 0; i < parts.count && depth < NET_DEEPEST_NESTING; i++) {
        if (!measure_is_segment(parts.items[i]) ||
            measure_is_core(parts.items[i], arena) != of_cores)
            continue;
        const double part = length_within(parts.items[i], depth + 1, arena).metres;
        if (part == 0)
            return 0;
        metres = of_cores ? fmax(metres, part) : metres + part;
    }
    return metres;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by NET_DEEPEST_NESTING
static struct measure_length drawn_length(const struct net_node *segment, int depth,
                                          struct arena *arena)
{
    const double pieces = measure_has_parts(segment) && !measure_has_own_body(segment, arena)
                              ? length_of_parts(segment, false, depth, arena)
                              : 0;

    if (pieces > 0)
        return (struct measure_length){pieces, MEASURE_FROM_PARTS};
    return (struct measure_length){length_of_shape(segment, arena), MEASURE_FROM_SHAPE};
}

/*
 * Whether a stated Length is the way from port to port in another unit. It may rightly be many
 * times that in a coil or a floor loop, so short of what no coil reaches, the factor must be just
 * that of two units, and the ports must not lie side by side.
 */
static bool is_in_wrong_unit(double stated, double span)
{
    static const double factors[] = {1000, 304.8, 25.4, 1 / 0.0254, 1 / 0.3048};
    static const double side_by_side = 0.25;
    static const double longest_coil = 300;

    for (size_t i = 0; span > side_by_side && i < COUNT_OF(factors); i++) {
        if (fabs(stated / (factors[i] * span) - 1) < 0.002)
            return true;
    }
    return stated < span / 2 || stated > fmax(longest_coil, 500 * span);
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by NET_DEEPEST_NESTING
static struct measure_length length_within(const struct net_node *segment, int depth,
                                           struct arena *arena)
{
    const double read = measure_read(segment, MEASURE_READ_LENGTH, arena).value;

    if (read > 0)
        return (struct measure_length){read, MEASURE_FROM_READING};
    const struct measure_stated_length stated = measure_stated_length(segment, arena);
    const struct measure_length as_stated = {stated.metres, MEASURE_FROM_PROPERTY};
    const struct measure_length drawn = drawn_length(segment, depth, arena);

    if (drawn.metres > 0)
        return stated.metres > 0 && measure_lengths_agree(stated.metres, drawn.metres) ? as_stated
                                                                                       : drawn;

    /* A type's Length may be that of the stock from which its segments are cut. */
    const double span = span_of_ports(segment, arena);
    if (span > 0 && (stated.is_of_type || is_in_wrong_unit(stated.metres, span)))
        return (struct measure_length){span, MEASURE_FROM_PORTS};
    if (stated.metres > 0)
        return as_stated;
    const double core = length_of_parts(segment, true, depth, arena);
    return (struct measure_length){core, core > 0 ? MEASURE_FROM_PARTS : MEASURE_FROM_NOWHERE};
}

struct measure_length measure_segment_length(const struct net_node *node, struct arena *arena)
{
    return measure_is_segment(node) || measure_read(node, MEASURE_READ_LENGTH, arena).reading
               ? length_within(node, 0, arena)
               : (struct measure_length){0};
}

double measure_drawn_length(const struct net_node *segment, struct arena *arena)
{
    return drawn_length(segment, 0, arena).metres;
}

bool measure_length_is_belied(const struct net_node *element, struct arena *arena)
{
    if (!(element->has_shape || measure_has_parts(element)) || !measure_is_segment(element))
        return false;
    const double stated = measure_stated_length(element, arena).metres;
    if (stated == 0)
        return false;
    const double span = span_of_ports(element, arena);
    if (span > 0 && measure_lengths_agree(stated, span))
        return false;
    const double drawn = measure_drawn_length(element, arena);
    return drawn > 0 && !measure_lengths_agree(stated, drawn);
}

double measure_run_length(const struct net_node *element, struct arena *arena)
{
    if (!element->is_run)
        return 0;
    const double length = measure_segment_length(element, arena).metres;
    return length > 0 || measure_is_segment(element) ? length : span_of_ports(element, arena);
}

/* The share of a segment that lies between two of its ports; negative where that is not known. */
static double share_between(const struct net_node *in, const struct net_node *out,
                            struct arena *arena)
{
    struct shape_axis run;

    if (!measure_centre_line(in->element, arena, &run) || !run.is_sure)
        return -1;
    const double shares[] = {shape_share_along(&run, in->position),
                             shape_share_along(&run, out->position)};
    const double reach = MEASURE_PORT_REACH / run.length;
    const bool has_tap = fmin(shares[0], 1 - shares[0]) > reach ||
                         fmin(shares[1], 1 - shares[1]) > reach || in->element->ports.count > 2;

    /* With no tap it is passed whole, even if an exporter has put both ports at one end. */
    return has_tap ? fabs(shares[0] - shares[1]) : 1;
}

double measure_passage_length(const struct net_node *element, double length,
                              const struct net_node *in, const struct net_node *out,
                              struct arena *arena)
{
    if (in && in == out)
        return 0;
    if (length == 0 || !in || !out || !in->has_position || !out->has_position)
        return length;
    const double share = measure_is_segment(element) ? share_between(in, out, arena) : -1;
    if (share >= 0)
        return share * length;

    /* The way into the branch of a tee or a cross turns at its middle, so is as long as any. */
    return element->ports.count > (measure_is_segment(element) ? 2U : 4U)
               ? fmin(length, vector_distance(place_of(in, arena), place_of(out, arena)))
               : length;
}
