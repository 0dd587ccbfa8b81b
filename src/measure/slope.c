#include "measure/slope.h"

#include "measure/segment.h"
#include "measure/shapes.h"
#include "net/flow.h"
#include "net/query.h"

/* A riser that is out of plumb by less than 1 in 100 is vertical. */
static const double steepest = 100;

/* In metres. A smaller fall is the rounding of the file's coordinates. */
static const double least_fall = 1e-5;

/* In metres: the port of an end may lie this far from its middle, as at the invert of a drain. */
static const double off_centre = 0.5;

/* A segment's way from one end to the other, and what its joints say of the flow along it. */
struct course {
    struct vector ends[2];
    double on_plan;
    bool may_enter[2]; /* some port says that the flow enters at this end */
};

static double distance_on_plan(struct vector a, struct vector b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static const struct net_node *farthest_port(const struct net_node *segment,
                                            const struct net_node *from)
{
    const struct net_node *farthest = from;

    for (size_t i = 0; i < segment->ports.count; i++) {
        const struct net_node *port = segment->ports.items[i];

        if (port->has_position &&
            (!farthest || (from && vector_distance(from->position, port->position) >
                                       vector_distance(from->position, farthest->position))))
            farthest = port;
    }
    return farthest;
}

static bool find_course(const struct net_node *segment, struct arena *arena, struct course *course)
{
    struct shape_axis run;

    if (measure_centre_line(segment, arena, &run) && !run.doubt) {
        *course = (struct course){.ends = {run.ends[0].centre, run.ends[1].centre}};
        for (size_t i = 1; i < run.line_count; i++)
            course->on_plan += distance_on_plan(run.line[i - 1], run.line[i]);
        return true;
    }
    const struct net_node *first = farthest_port(segment, farthest_port(segment, NULL));
    if (!first)
        return false;
    *course = (struct course){.ends = {first->position, farthest_port(segment, first)->position}};
    course->on_plan = distance_on_plan(course->ends[0], course->ends[1]);
    return true;
}

static bool middle_of(const struct net_node *element, struct arena *arena, struct vector *middle)
{
    const struct shape *shape = measure_shape_of_node(element, arena);

    if (!shape && !(element && element->has_position))
        return false;
    *middle = shape ? shape->middle : element->position;
    return true;
}

static void note_flow(struct course *course, struct vector at, bool is_inlet)
{
    const double lead = vector_distance(at, course->ends[0]) - vector_distance(at, course->ends[1]);

    if (fabs(lead) > NET_ROUNDING)
        course->may_enter[(lead > 0) == is_inlet] = true;
}

/* A port with no flow or no position of its own goes by its partner's. A tap tells nothing. */
static void ask_port(struct course *course, const struct net_node *port, struct arena *arena)
{
    const struct net_node *partner = port->partner;
    const enum net_flow flow =
        net_flow_is_known(port->flow) || !partner ? port->flow : net_flow_to_match(partner, port);
    struct vector at = port->has_position || !partner ? port->position : partner->position;

    if (!net_flow_is_directed(flow))
        return;
    const double from_end =
        fmin(vector_distance(at, course->ends[0]), vector_distance(at, course->ends[1]));
    if (from_end > (port->element->ports.count > 2 ? 0 : off_centre) &&
        !measure_is_segment_end(port, arena))
        return;
    if (port->has_position ||
        (partner && (partner->has_position || middle_of(partner->element, arena, &at))))
        note_flow(course, at, flow == NET_SINK);
}

/* A segment with no ports may lie on the joint of two others. */
static void ask_joint(struct course *course, const struct net_relation *joint, struct arena *arena)
{
    const struct net_node *ports[] = {joint->head, joint->members[0]};
    struct vector at;

    for (size_t i = 0; i < COUNT_OF(ports); i++) {
        if (net_flow_is_directed(ports[i]->flow) && middle_of(ports[i]->element, arena, &at))
            note_flow(course, at, ports[i]->flow == NET_SOURCE);
    }
}

bool measure_slope(const struct net_node *node, struct arena *arena, double *slope)
{
    const struct net_span joints = net_bonds(node, NET_JOINS);
    struct course course;

    if (!measure_is_segment(node) || node->ports.count + joints.count == 0 ||
        !find_course(node, arena, &course))
        return false;
    for (size_t i = 0; i < node->ports.count; i++)
        ask_port(&course, node->ports.items[i], arena);
    for (size_t i = 0; node->ports.count == 0 && i < joints.count; i++)
        ask_joint(&course, joints.items[i], arena);

    const double fall = (course.ends[0].z - course.ends[1].z) * (course.may_enter[0] ? 1 : -1);
    if (course.may_enter[0] == course.may_enter[1] || fabs(fall) >= steepest * course.on_plan)
        return false;
    *slope = fabs(fall) < least_fall ? 0 : fall / course.on_plan;
    return true;
}
