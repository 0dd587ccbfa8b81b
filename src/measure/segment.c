#include "measure/segment.h"

#include "measure/bore.h"
#include "measure/box_run.h"
#include "measure/shapes.h"
#include "net/query.h"
#include "shape/prism.h"
#include "shape/product.h"

bool measure_is_segment(const struct net_node *node)
{
    return node->category == NET_ELEMENT && net_acts_as(node, IFC_FlowSegment, IFC_FlowSegmentType);
}

const struct shape_mouth *measure_mouth_at(const struct net_node *port, struct arena *arena)
{
    const struct shape *shape =
        port->has_position ? measure_shape_of_node(port->element, arena) : NULL;
    const struct shape_mouth *best = NULL;
    double nearest = MEASURE_PORT_REACH;

    for (size_t i = 0; shape && i < shape->mouth_count; i++) {
        const struct shape_mouth *mouth = &shape->mouths[i];
        const double distance = vector_distance(mouth->centre, port->position);
        const bool is_concentric = best && fabs(distance - nearest) < MEASURE_SAME_PLACE;

        if (is_concentric ? mouth->section.width > best->section.width : distance < nearest) {
            best = mouth;
            nearest = distance;
        }
    }
    return best;
}

/* A round end of a segment, found without reading its whole mesh. A port proves that it is one. */
static bool find_cap(const struct net_node *segment, struct arena *arena, struct shape_mouth *cap)
{
    struct shape_cache *shapes = segment->net->shapes[step_place_of(segment->record.id)];
    static const double at_port = 0.001;

    if (segment->ports.count == 0 || !segment->has_shape || !shapes ||
        !shape_first_face(shapes, segment->record.id, arena, cap))
        return false;
    for (size_t i = 0; cap->section.is_round && i < segment->ports.count; i++) {
        const struct net_node *port = segment->ports.items[i];

        if (port->has_position && vector_distance(port->position, cap->centre) < at_port)
            return true;
    }
    return false;
}

/* A tap on a straight segment lies within its width of the axis; the far end of a bent one not. */
static bool is_off_axis(const struct net_node *port, const struct shape_mouth *cap)
{
    const struct vector offset = vector_subtract(port->position, cap->centre);

    return port->has_position && vector_length(vector_cross(offset, cap->normal)) >
                                     cap->section.width / 2 + MEASURE_PORT_REACH;
}

static bool is_end_of_bent_mesh(const struct net_node *port, struct arena *arena)
{
    struct shape_mouth cap;

    if (port->element->ports.count > 2 || !find_cap(port->element, arena, &cap))
        return false;
    return vector_distance(port->position, cap.centre) < MEASURE_PORT_REACH ||
           is_off_axis(port, &cap);
}

bool measure_is_segment_end(const struct net_node *port, struct arena *arena)
{
    struct shape_axis run;

    if (port->has_position && is_end_of_bent_mesh(port, arena))
        return true;
    if (!port->has_position || !measure_centre_line(port->element, arena, &run))
        return port->element->ports.count <= 2;
    const double reach = fmax(MEASURE_PORT_REACH, run.ends[0].section.height / 4);
    return vector_distance(port->position, run.ends[0].centre) <= reach ||
           vector_distance(port->position, run.ends[1].centre) <= reach;
}

/* A manifold that is classed as a segment has pairs of ends too, but they span only a spigot. */
static bool spans_shape(const struct shape_axis *run, const struct shape *shape)
{
    const struct vector size = vector_subtract(shape->box.high, shape->box.low);
    const double across = shape_longer_side(run->ends[0].section);

    return fmax(size.x, fmax(size.y, size.z)) <=
           2 * (run->length + 2 * across + MEASURE_THICKEST_LAGGING);
}

bool measure_centre_line(const struct net_node *segment, struct arena *arena,
                         struct shape_axis *run)
{
    const struct shape *shape = measure_shape_of_node(segment, arena);

    if (!shape)
        return false;
    const bool has_ends = shape_axis_of(shape, arena, run);
    if (has_ends && !run->doubt && measure_is_segment(segment) &&
        (!run->is_sure || !shape_could_run_along(shape, run, arena)))
        measure_turn_box(segment, shape, arena, run);
    return (has_ends && (run->doubt || spans_shape(run, shape))) ||
           (measure_is_segment(segment) && shape_axis_of_walls(shape, arena, run));
}

struct measure_size measure_measured_size(const struct net_node *segment, struct arena *arena)
{
    struct shape_axis run;

    /* A flexible duct has thousands of faces, and no flange that its cap could be. */
    if (segment->ports.count == 2 && find_cap(segment, arena, &run.ends[0]) &&
        (is_off_axis(segment->ports.items[0], &run.ends[0]) ||
         is_off_axis(segment->ports.items[1], &run.ends[0])))
        return measure_size_of_section(run.ends[0].section);

    /* A cut may leave one end, which still shows the size. Solids that make no line show none. */
    const struct shape *shape = measure_shape_of_node(segment, arena);
    if (shape && shape->doubt && shape->mouth_count == 1)
        return measure_size_of_section(shape->mouths[0].section);
    if (!shape || !measure_centre_line(segment, arena, &run) || run.doubt != shape->doubt)
        return (struct measure_size){0};
    if (run.is_outlined)
        return measure_size_of_section(run.ends[0].section);

    /* The wider end of a drain is its socket. */
    const bool has_socket_first =
        run.ends[0].section.is_round && run.ends[1].section.is_round &&
        run.ends[1].section.width < run.ends[0].section.width - MEASURE_SAME_SIZE;
    return measure_size_of_section(measure_bore_at(shape, &run.ends[has_socket_first], arena));
}

struct measure_sizes measure_sizes_of_shape(const struct net_node *element, struct arena *arena)
{
    struct measure_sizes sizes = {0};
    struct shape_axis run;

    if (!measure_centre_line(element, arena, &run) || !run.is_sure)
        return sizes;
    const struct shape *shape = measure_shape_of_node(element, arena);
    for (size_t i = 0; i < COUNT_OF(run.ends); i++)
        measure_sizes_add(&sizes,
                          measure_size_of_section(measure_bore_at(shape, &run.ends[i], arena)));
    return sizes;
}

const struct net_node *measure_segment_on(const struct net_node *port)
{
    if (!port->partner)
        return NULL;
    const struct net_connection joint = net_connection_between(port, port->partner);
    const struct net_node *between = net_realizer_of(&joint);
    return between && between->ports.count == 0 && measure_is_segment(between) ? between : NULL;
}
