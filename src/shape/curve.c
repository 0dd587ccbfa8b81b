#include "shape/curve.h"

#include "base/ascii.h"
#include "shape/spline.h"
#include "shape/survey.h"

/* In metres: points nearer than this to each other are one. */
static const double same_point = 1e-7;

/* One end of a piece of a line, circle or ellipse. */
struct trim {
    struct vector point;
    double parameter;
    bool has_point;
    bool has_parameter;
};

bool shape_add_point(struct shape_reader *reader, struct vector point, shape_points *points)
{
    if (points->count == 0 || vector_distance(points->items[points->count - 1], point) > same_point)
        ARRAY_PUSH(reader->arena, points, point);
    return shape_spend(reader, 1);
}

static bool add_piece(struct shape_reader *reader, const shape_points *piece, bool is_reversed,
                      shape_points *points)
{
    for (size_t i = 0; i < piece->count; i++) {
        if (!shape_add_point(reader, piece->items[is_reversed ? piece->count - 1 - i : i], points))
            return false;
    }
    return true;
}

bool shape_add_arc(struct shape_reader *reader, const struct frame *frame, double start,
                   double sweep, shape_points *points)
{
    const int steps = shape_steps_in_arc(sweep);
    const struct vector step = {cos(sweep / steps), sin(sweep / steps), 0};
    struct vector at = {cos(start), sin(start), 0};

    reader->has_read_curve = true;
    for (int i = 0; i <= steps; i++) {
        if (!shape_add_point(reader, frame_point(frame, at), points))
            return false;
        at = (struct vector){at.x * step.x - at.y * step.y, at.x * step.y + at.y * step.x, 0};
    }
    return true;
}

/* The angle at which a point lies on the ellipse whose half-axes are the frame's X and Y. */
static double angle_of(const struct frame *frame, struct vector point)
{
    const struct vector local = frame_unturn(frame, vector_subtract(point, frame->origin));

    return atan2(local.y / vector_dot(frame->y, frame->y),
                 local.x / vector_dot(frame->x, frame->x));
}

/* Anticlockwise, above 0. Equal angles are a full turn apart. */
static double turn_between(double start, double end)
{
    const double turn = fmod(end - start, SHAPE_FULL_TURN);

    return turn > 1e-7 ? turn : turn + SHAPE_FULL_TURN;
}

double shape_arc_through(const struct vector three[3], struct frame *frame)
{
    const struct vector a = vector_subtract(three[1], three[0]);
    const struct vector b = vector_subtract(three[2], three[0]);
    const struct vector normal = vector_cross(a, b);
    const double squared = vector_dot(normal, normal);

    if (squared <= 1e-12 * vector_dot(a, a) * vector_dot(b, b))
        return 0;
    const struct vector to_centre =
        vector_scale(vector_add(vector_scale(vector_cross(normal, a), vector_dot(b, b)),
                                vector_scale(vector_cross(b, normal), vector_dot(a, a))),
                     0.5 / squared);

    *frame = (struct frame){.origin = vector_add(three[0], to_centre),
                            .x = vector_scale(to_centre, -1),
                            .z = vector_scale(normal, 1 / sqrt(squared))};
    frame->y = vector_cross(frame->z, frame->x);
    return turn_between(0, angle_of(frame, three[2]));
}

static bool read_conic(struct shape_reader *reader, const struct step_record *conic,
                       struct frame *frame)
{
    const bool is_circle = conic->keyword == IFC_Circle;
    double x_radius = 0;
    double y_radius = 0;

    if (!shape_read_placement(reader, shape_link(reader, conic, ATTR_Position), frame) ||
        !shape_read_length(reader, conic, is_circle ? ATTR_Radius : ATTR_SemiAxis1, &x_radius) ||
        !shape_read_length(reader, conic, is_circle ? ATTR_Radius : ATTR_SemiAxis2, &y_radius))
        return false;
    frame->x = vector_scale(frame->x, x_radius);
    frame->y = vector_scale(frame->y, y_radius);
    return true;
}

static bool add_conic_piece(struct shape_reader *reader, const struct step_record *conic,
                            const struct trim trims[2], bool is_clockwise, shape_points *points)
{
    struct frame frame;
    double angles[2] = {trims[0].parameter, trims[1].parameter};

    if (!read_conic(reader, conic, &frame))
        return false;
    const double unit =
        trims[0].has_point && trims[1].has_point ? 1 : shape_angle_unit(reader, angles, 2);
    for (size_t i = 0; i < 2; i++)
        angles[i] = trims[i].has_point ? angle_of(&frame, trims[i].point) : angles[i] * unit;
    const double sweep =
        is_clockwise ? -turn_between(angles[1], angles[0]) : turn_between(angles[0], angles[1]);
    return shape_add_arc(reader, &frame, angles[0], sweep, points);
}

static bool add_line_piece(struct shape_reader *reader, const struct step_record *line,
                           const struct trim trims[2], shape_points *points)
{
    struct step_record vector;
    struct vector start;
    struct vector along = FRAME_WORLD.x;
    double magnitude = 0;

    if (!shape_read_point(reader, shape_link(reader, line, ATTR_Pnt), &start) ||
        !shape_read(reader, shape_link(reader, line, ATTR_Dir), IFC_Vector, &vector) ||
        !shape_read_direction(reader, shape_link(reader, &vector, ATTR_Orientation), &along) ||
        !shape_read_length(reader, &vector, ATTR_Magnitude, &magnitude))
        return false;
    for (size_t i = 0; i < 2; i++) {
        const struct vector at =
            vector_add(start, vector_scale(along, magnitude * trims[i].parameter));

        if (!shape_add_point(reader, trims[i].has_point ? trims[i].point : at, points))
            return false;
    }
    return true;
}

static bool add_trimmed(struct shape_reader *reader, const struct step_record *basis,
                        const struct trim trims[2], bool is_reversed, shape_points *points)
{
    return basis->keyword == IFC_Line ? add_line_piece(reader, basis, trims, points)
                                      : add_conic_piece(reader, basis, trims, is_reversed, points);
}

/* A point is preferred to a parameter, since it does not depend on the unit of angles. */
static bool read_trim(struct shape_reader *reader, const struct step_record *curve,
                      enum ifc_attribute_name name, struct trim *trim)
{
    struct step_items items = shape_list(reader, curve, name);

    *trim = (struct trim){0};
    for (struct step_value item; !trim->has_point && step_next_item(&items, &item);) {
        trim->has_parameter |= step_number(item, &trim->parameter);
        trim->has_point = item.kind == STEP_REFERENCE;
        if (trim->has_point && !shape_read_point(reader, step_reference(item), &trim->point))
            return false;
    }
    return trim->has_point || trim->has_parameter || shape_fail(reader, curve->id, "has no end");
}

static bool read_trimmed(struct shape_reader *reader, const struct step_record *curve,
                         shape_points *points)
{
    struct step_record basis;
    struct trim trims[2];

    if (!shape_read(reader, shape_link(reader, curve, ATTR_BasisCurve), IFC_Curve, &basis) ||
        !read_trim(reader, curve, ATTR_Trim1, &trims[0]) ||
        !read_trim(reader, curve, ATTR_Trim2, &trims[1]))
        return false;
    if (basis.keyword != IFC_Line && !shape_is_a(reader, &basis, IFC_Conic))
        return shape_fail(reader, basis.id, "is not supported in an IfcTrimmedCurve");
    return add_trimmed(reader, &basis, trims, shape_is_false(reader, curve, ATTR_SenseAgreement),
                       points);
}

static bool read_polyline(struct shape_reader *reader, const struct step_record *curve,
                          shape_points *points)
{
    struct step_items items = shape_list(reader, curve, ATTR_Points);
    struct vector point;

    for (struct step_value item; step_next_item(&items, &item);) {
        if (!shape_read_point(reader, step_reference(item), &point) ||
            !shape_add_point(reader, point, points))
            return false;
    }
    return true;
}

bool shape_is_arc_index(struct step_value segment)
{
    const size_t prefix = strlen("IFCARC");

    return segment.length > prefix && ascii_span_is(segment.text, prefix, "IFCARC");
}

bool shape_read_indexed_segment(struct shape_reader *reader, step_id curve,
                                struct step_value segment, const shape_points *list,
                                shape_points *points)
{
    struct step_items items = step_items_of(step_untyped(segment));
    shape_points piece = {0};
    struct frame circle;
    size_t index = 0;

    for (struct step_value item; step_next_item(&items, &item);) {
        if (!shape_read_index(reader, curve, item, list->count, &index))
            return false;
        ARRAY_PUSH(reader->arena, &piece, list->items[index]);
    }
    const double turn = shape_is_arc_index(segment) && piece.count == 3
                            ? shape_arc_through(piece.items, &circle)
                            : 0;
    return turn > 0 ? shape_add_arc(reader, &circle, 0, turn, points)
                    : add_piece(reader, &piece, false, points);
}

static bool read_indexed(struct shape_reader *reader, const struct step_record *curve,
                         shape_points *points)
{
    struct step_items segments = shape_list(reader, curve, ATTR_Segments);
    shape_points list = {0};

    if (!shape_read_point_list(reader, shape_link(reader, curve, ATTR_Points), &list))
        return false;
    if (segments.at == segments.end)
        return add_piece(reader, &list, false, points);
    for (struct step_value segment; step_next_item(&segments, &segment);) {
        if (!shape_read_indexed_segment(reader, curve->id, segment, &list, points))
            return false;
    }
    return true;
}

// NOLINTBEGIN(misc-no-recursion): curves nest, and shape_descend limits the depth
static bool read_composite(struct shape_reader *reader, const struct step_record *curve,
                           shape_points *points)
{
    struct step_items segments = shape_list(reader, curve, ATTR_Segments);
    struct step_record segment;
    shape_points piece = {0};

    if (!shape_descend(reader, curve->id))
        return false;
    for (struct step_value item; step_next_item(&segments, &item);) {
        piece.count = 0;
        if (!shape_read(reader, step_reference(item), IFC_CompositeCurveSegment, &segment) ||
            !shape_read_curve(reader, shape_link(reader, &segment, ATTR_ParentCurve), &piece) ||
            !add_piece(reader, &piece, shape_is_false(reader, &segment, ATTR_SameSense), points))
            return false;
    }
    reader->depth--;
    return true;
}

bool shape_read_curve(struct shape_reader *reader, step_id id, shape_points *points)
{
    struct step_record curve;
    struct frame frame;

    if (!shape_read(reader, id, IFC_Curve, &curve))
        return false;
    if (curve.keyword == IFC_Polyline)
        return read_polyline(reader, &curve, points);
    if (curve.keyword == IFC_IndexedPolyCurve)
        return read_indexed(reader, &curve, points);
    if (curve.keyword == IFC_TrimmedCurve)
        return read_trimmed(reader, &curve, points);
    if (shape_is_a(reader, &curve, IFC_CompositeCurve))
        return read_composite(reader, &curve, points);
    if (shape_is_a(reader, &curve, IFC_BSplineCurveWithKnots))
        return shape_read_spline(reader, &curve, points);
    if (shape_is_a(reader, &curve, IFC_Conic))
        return read_conic(reader, &curve, &frame) &&
               shape_add_arc(reader, &frame, 0, SHAPE_FULL_TURN, points);
    return shape_fail(reader, id, "is not supported");
}
// NOLINTEND(misc-no-recursion)

bool shape_read_between(struct shape_reader *reader, const struct step_record *curve,
                        const double parameters[2], shape_points *points)
{
    const struct trim trims[] = {{.parameter = parameters[0]}, {.parameter = parameters[1]}};

    return add_trimmed(reader, curve, trims, false, points);
}

static bool read_vertex(struct shape_reader *reader, step_id id, struct trim *trim)
{
    struct step_record vertex;

    *trim = (struct trim){.has_point = true};
    return shape_read(reader, id, IFC_VertexPoint, &vertex) &&
           shape_read_point(reader, shape_link(reader, &vertex, ATTR_VertexGeometry), &trim->point);
}

/* Appends the points of a curve that lie between two of its points, without those two. */
static bool add_between(struct shape_reader *reader, const shape_points *curve,
                        const struct trim ends[2], shape_points *points)
{
    size_t nearest[2] = {0, curve->count - 1};

    for (size_t i = 0; i < curve->count; i++) {
        for (size_t end = 0; end < 2; end++) {
            if (vector_distance(curve->items[i], ends[end].point) + same_point <
                vector_distance(curve->items[nearest[end]], ends[end].point))
                nearest[end] = i;
        }
    }
    const bool is_reversed = nearest[0] > nearest[1];
    const size_t low = nearest[is_reversed];
    const size_t high = nearest[!is_reversed];
    return high - low < 2 ||
           add_piece(reader, &(shape_points){curve->items + low + 1, high - low - 1, 0},
                     is_reversed, points);
}

/* The edge from its EdgeStart to its EdgeEnd. */
static bool read_edge_curve(struct shape_reader *reader, const struct step_record *edge,
                            shape_points *points)
{
    const step_id geometry = shape_link(reader, edge, ATTR_EdgeGeometry);
    struct step_record curve = {.keyword = IFC_Line};
    shape_points whole = {0};
    struct trim ends[2];

    if (!read_vertex(reader, shape_link(reader, edge, ATTR_EdgeStart), &ends[0]) ||
        !read_vertex(reader, shape_link(reader, edge, ATTR_EdgeEnd), &ends[1]) ||
        (geometry && !shape_read(reader, geometry, IFC_Curve, &curve)))
        return false;
    if (shape_is_a(reader, &curve, IFC_SurfaceCurve) &&
        !shape_read(reader, shape_link(reader, &curve, ATTR_Curve3D), IFC_Curve, &curve))
        return false;
    if (shape_is_a(reader, &curve, IFC_Conic)) {
        if (!add_conic_piece(reader, &curve, ends, shape_is_false(reader, edge, ATTR_SameSense),
                             &whole))
            return false;
    } else if (curve.keyword != IFC_Line && !shape_read_curve(reader, curve.id, &whole)) {
        return false;
    }
    /* The vertices themselves are used, so that neighbouring edges meet exactly. */
    return shape_add_point(reader, ends[0].point, points) &&
           (whole.count == 0 || add_between(reader, &whole, ends, points)) &&
           shape_add_point(reader, ends[1].point, points);
}

bool shape_read_edge(struct shape_reader *reader, step_id id, shape_points *points)
{
    struct step_record oriented;
    struct step_record edge;
    shape_points piece = {0};

    return shape_read(reader, id, IFC_OrientedEdge, &oriented) &&
           shape_read(reader, shape_link(reader, &oriented, ATTR_EdgeElement), IFC_Edge, &edge) &&
           read_edge_curve(reader, &edge, &piece) &&
           add_piece(reader, &piece, shape_is_false(reader, &oriented, ATTR_Orientation), points);
}
