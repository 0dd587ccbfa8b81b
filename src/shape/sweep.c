#include "shape/sweep.h"

#include "ifc/placement.h"
#include "shape/curve.h"
#include "shape/directrix.h"
#include "shape/loft.h"
#include "shape/survey.h"

/* A station whose profile lies level, and is scaled. */
static struct frame level_station(struct vector origin, double scale, bool goes_down)
{
    return (struct frame){origin, {scale, 0, 0}, {0, scale, 0}, {0, 0, goes_down ? -1 : 1}};
}

static void extrude(struct shape_reader *reader, struct vector start, struct vector path,
                    double end_scale, struct shape_loft *loft)
{
    ARRAY_PUSH(reader->arena, &loft->stations, level_station(start, 1, path.z < 0));
    ARRAY_PUSH(reader->arena, &loft->stations,
               level_station(vector_add(start, path), end_scale, path.z < 0));
}

static bool read_extrusion(struct shape_reader *reader, const struct step_record *solid,
                           struct shape_loft *loft)
{
    struct vector direction = FRAME_WORLD.z;
    double depth = 0;

    if (!shape_read_direction(reader, shape_link(reader, solid, ATTR_ExtrudedDirection),
                              &direction) ||
        !shape_read_length(reader, solid, ATTR_Depth, &depth))
        return false;
    extrude(reader, FRAME_WORLD.origin, vector_scale(direction, depth), 1, loft);
    return true;
}

static bool read_revolution(struct shape_reader *reader, const struct step_record *solid,
                            struct shape_loft *loft)
{
    const shape_points *points = &loft->profile.mesh.points;
    struct frame axis;
    double angle = 0;

    if (!shape_read_placement(reader, shape_link(reader, solid, ATTR_Axis), &axis))
        return false;
    if (!step_number(ifc_get(reader->model, solid, ATTR_Angle), &angle) || angle == 0)
        return shape_fail(reader, solid->id, "has no angle");
    angle =
        fmax(-SHAPE_FULL_TURN, fmin(angle * shape_angle_unit(reader, &angle, 1), SHAPE_FULL_TURN));

    /* The profile sets off up or down, by the side of the axis that it lies on. */
    double rise = 0;
    for (size_t i = 0; i < points->count; i++)
        rise += angle * vector_cross(axis.z, vector_subtract(points->items[i], axis.origin)).z;
    const struct frame start = level_station(FRAME_WORLD.origin, 1, rise < 0);
    const struct frame local = frame_within(&axis, &start);
    const int steps = shape_steps_in_arc(angle);
    loft->is_curved = true;
    for (int i = 0; i <= steps; i++) {
        const double turn = angle * i / steps;
        struct frame turned = axis;

        turned.x = frame_turn(&axis, (struct vector){cos(turn), sin(turn), 0});
        turned.y = vector_cross(axis.z, turned.x);
        ARRAY_PUSH(reader->arena, &loft->stations, frame_compose(&turned, &local));
    }
    return true;
}

static struct vector direction_between(struct vector from, struct vector to)
{
    struct vector direction = vector_subtract(to, from);

    return vector_normalize(&direction) ? direction : FRAME_WORLD.z;
}

/* Halfway between two directions. */
static struct vector bisect(struct vector a, struct vector b)
{
    struct vector sum = vector_add(a, b);

    return vector_normalize(&sum) ? sum : a;
}

/* The direction in which a path leaves its end `a`, given its next two points. */
static struct vector direction_from_end(struct vector a, struct vector b, struct vector c)
{
    const struct vector chord = direction_between(a, b);
    const struct vector next = direction_between(b, c);
    const struct vector at_b = bisect(chord, next);

    /* An arc meets its chord at the same angle at both ends. */
    return shape_are_on_arc(a, b, c)
               ? vector_subtract(vector_scale(chord, 2 * vector_dot(chord, at_b)), at_b)
               : chord;
}

static struct vector direction_at(const shape_points *path, size_t i)
{
    const struct vector *at = &path->items[i];

    if (path->count == 2)
        return direction_between(path->items[0], path->items[1]);
    if (i == 0)
        return direction_from_end(at[0], at[1], at[2]);
    if (i + 1 == path->count)
        return vector_scale(direction_from_end(at[0], at[-1], at[-2]), -1);
    return bisect(direction_between(at[-1], at[0]), direction_between(at[0], at[1]));
}

/* How the profile is turned about a path: its X axis lies along `direction`, or across it. */
struct reference {
    struct vector direction; /* zero: the profile turns as little as it can */
    bool is_across;
};

static bool read_reference(struct shape_reader *reader, const struct step_record *solid,
                           struct reference *reference)
{
    const step_id id = shape_link(reader, solid, ATTR_ReferenceSurface);
    struct step_record surface;
    struct frame position;

    *reference = (struct reference){0};
    if (id == 0)
        return shape_read_direction(reader, shape_link(reader, solid, ATTR_FixedReference),
                                    &reference->direction);
    if (!shape_read(reader, id, IFC_Surface, &surface) ||
        !shape_read_placement(reader, shape_link(reader, &surface, ATTR_Position), &position) ||
        !shape_read_direction(reader, shape_link(reader, &surface, ATTR_ExtrudedDirection),
                              &reference->direction))
        return false;
    /* The X axis is the surface's normal. */
    reference->is_across = surface.keyword == IFC_SurfaceOfLinearExtrusion;
    reference->direction =
        surface.keyword == IFC_Plane ? position.z : frame_turn(&position, reference->direction);
    return true;
}

static bool read_path(struct shape_reader *reader, const struct step_record *solid,
                      struct shape_loft *loft)
{
    shape_points path = {0};
    struct reference reference;
    struct vector x = FRAME_WORLD.x;

    reader->has_read_curve = false;
    if (!shape_read_directrix(reader, solid, &path) || !read_reference(reader, solid, &reference))
        return false;
    loft->is_curved = reader->has_read_curve;
    for (size_t i = 0; path.count > 1 && i < path.count; i++) {
        const struct vector z = direction_at(&path, i);

        if (vector_length(reference.direction) > 0)
            x = reference.is_across ? vector_cross(z, reference.direction) : reference.direction;
        const struct frame station = ifc_frame_along(path.items[i], z, x);
        ARRAY_PUSH(reader->arena, &loft->stations, station);
        x = station.x;
    }
    return path.count > 1 || shape_fail(reader, solid->id, "has a directrix of no length");
}

static bool sweep_area(struct shape_reader *reader, const struct step_record *solid, step_id area,
                       step_id end_area)
{
    struct shape_loft loft = {0};
    struct frame position;
    bool is_read = false;

    if (!shape_read_placement(reader, shape_link(reader, solid, ATTR_Position), &position) ||
        !shape_read_profile(reader, area, &loft.profile) ||
        (end_area && !shape_read_profile(reader, end_area, &loft.end_profile)))
        return false;
    if (end_area && loft.end_profile.mesh.points.count != loft.profile.mesh.points.count)
        return shape_fail(reader, solid->id, "has two profiles that do not correspond");
    if (shape_is_a(reader, solid, IFC_ExtrudedAreaSolid))
        is_read = read_extrusion(reader, solid, &loft);
    else if (shape_is_a(reader, solid, IFC_RevolvedAreaSolid))
        is_read = read_revolution(reader, solid, &loft);
    else
        is_read = read_path(reader, solid, &loft);
    return is_read && shape_add_loft(reader, &loft, &position);
}

/* Each part of a composite profile makes a solid, so that a pipe can be told from its lagging. */
bool shape_read_swept_area(struct shape_reader *reader, const struct step_record *solid)
{
    const step_id area = shape_link(reader, solid, ATTR_SweptArea);
    const step_id end_area = shape_link(reader, solid, ATTR_EndSweptArea);
    struct step_record profile;
    size_t swept = 0;

    if (!shape_read(reader, area, IFC_ProfileDef, &profile))
        return false;
    struct step_items parts = shape_list(reader, &profile, ATTR_Profiles);
    for (struct step_value part; !end_area && step_next_item(&parts, &part); swept++) {
        if (!sweep_area(reader, solid, step_reference(part), 0))
            return false;
    }
    return swept > 0 || sweep_area(reader, solid, area, end_area);
}

bool shape_read_swept_disk(struct shape_reader *reader, const struct step_record *solid)
{
    struct shape_loft loft = {0};
    double radius = 0;

    return shape_read_length(reader, solid, ATTR_Radius, &radius) &&
           shape_add_ellipse(reader, radius, radius, &loft.profile) &&
           read_path(reader, solid, &loft) && shape_add_loft(reader, &loft, &FRAME_WORLD);
}

/* A block or a pyramid. Its position is at a corner of its base. */
static bool read_angular(struct shape_reader *reader, const struct step_record *solid,
                         struct shape_loft *loft)
{
    const bool is_block = solid->keyword == IFC_Block;
    struct vector size;

    if (!shape_read_length(reader, solid, ATTR_XLength, &size.x) ||
        !shape_read_length(reader, solid, ATTR_YLength, &size.y) ||
        !shape_read_length(reader, solid, is_block ? ATTR_ZLength : ATTR_Height, &size.z))
        return false;
    extrude(reader, (struct vector){size.x / 2, size.y / 2, 0}, (struct vector){0, 0, size.z},
            is_block ? 1 : 0, loft);
    return shape_add_rectangle(reader, size.x, size.y, &loft->profile);
}

/* A cylinder, a cone or a sphere. */
static bool read_round(struct shape_reader *reader, const struct step_record *solid,
                       struct shape_loft *loft)
{
    const bool is_cone = solid->keyword == IFC_RightCircularCone;
    double radius = 0;
    double height = 0;

    if (!shape_read_length(reader, solid, is_cone ? ATTR_BottomRadius : ATTR_Radius, &radius))
        return false;
    if (solid->keyword == IFC_Sphere) {
        for (int i = 0; 2 * i <= SHAPE_STEPS_IN_TURN; i++) {
            const double angle = SHAPE_FULL_TURN * i / SHAPE_STEPS_IN_TURN;

            ARRAY_PUSH(
                reader->arena, &loft->stations,
                level_station((struct vector){0, 0, -radius * cos(angle)}, sin(angle), false));
        }
    } else if (shape_read_length(reader, solid, ATTR_Height, &height)) {
        extrude(reader, FRAME_WORLD.origin, (struct vector){0, 0, height}, is_cone ? 0 : 1, loft);
    } else {
        return false;
    }
    return shape_add_ellipse(reader, radius, radius, &loft->profile);
}

bool shape_read_primitive(struct shape_reader *reader, const struct step_record *solid)
{
    const bool is_angular = solid->keyword == IFC_Block || solid->keyword == IFC_RectangularPyramid;
    struct shape_loft loft = {0};
    struct frame position;

    return shape_read_placement(reader, shape_link(reader, solid, ATTR_Position), &position) &&
           (is_angular ? read_angular(reader, solid, &loft) : read_round(reader, solid, &loft)) &&
           shape_add_loft(reader, &loft, &position);
}

bool shape_read_axis(struct shape_reader *reader, step_id curve)
{
    struct shape_body *body = &reader->body;
    shape_points line = {0};

    reader->has_read_curve = false;
    if (!shape_read_curve(reader, curve, &line))
        return false;
    if (line.count < 2)
        return shape_fail(reader, curve, "has no length");
    for (size_t i = 0; i < line.count; i++) {
        line.items[i] = frame_point(&reader->frame, line.items[i]);
        ARRAY_PUSH(reader->arena, &body->mesh.points, line.items[i]);
    }
    shape_add_line(&body->lines, &line, reader->has_read_curve, reader->arena);
    for (size_t i = 0; i < line.count; i += line.count - 1) {
        const struct vector normal = vector_scale(direction_at(&line, i), i == 0 ? -1 : 1);

        ARRAY_PUSH(reader->arena, &body->mouths,
                   (struct shape_mouth){
                       .centre = line.items[i], .normal = normal, .across = shape_across(normal)});
    }
    shape_end_solid(reader);
    return true;
}
