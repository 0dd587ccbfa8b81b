/*
 * A curve's parameter is no distance. Each leg of a polyline counts 1, an arc counts its angle, and
 * a composite curve adds up its segments. So a directrix is read as a row of pieces, each with its
 * span of the parameter, and StartParam and EndParam are counted off along that row.
 */
#include "shape/directrix.h"

#include "base/ascii.h"
#include "shape/curve.h"
#include "shape/survey.h"

/* The part of a span by which a parameter may miss its end. */
static const double rounding = 1e-5;

enum form { STRAIGHT, CIRCULAR, OTHER };

struct piece {
    shape_points points;
    enum form form;
    double span;
};

typedef ARRAY(struct piece) piece_array;

struct row {
    struct shape_reader *reader;
    double angle_unit;
    piece_array pieces;
};

static double turn_of(const shape_points *arc, struct frame *circle)
{
    const struct vector *at = arc->items;

    /* Three neighbours give two steps, even where the arc is a whole circle. */
    return arc->count < 3 ? 0 : shape_arc_through(at, circle) / 2 * (double)(arc->count - 1);
}

static void add_legs(struct row *row, const shape_points *line)
{
    for (size_t i = 0; i + 1 < line->count; i++) {
        shape_points leg = {0};

        ARRAY_PUSH(row->reader->arena, &leg, line->items[i]);
        ARRAY_PUSH(row->reader->arena, &leg, line->items[i + 1]);
        ARRAY_PUSH(row->reader->arena, &row->pieces, (struct piece){leg, STRAIGHT, 1});
    }
}

static void add_arc(struct row *row, const shape_points *points)
{
    struct frame circle;
    const double turn = turn_of(points, &circle);

    if (turn > 0)
        ARRAY_PUSH(row->reader->arena, &row->pieces,
                   (struct piece){*points, CIRCULAR, turn / row->angle_unit});
    else
        add_legs(row, points);
}

static bool list_indexed(struct row *row, const struct step_record *curve)
{
    struct shape_reader *reader = row->reader;
    struct step_items segments = shape_list(reader, curve, ATTR_Segments);
    shape_points list = {0};

    if (!shape_read_point_list(reader, shape_link(reader, curve, ATTR_Points), &list))
        return false;
    if (segments.at == segments.end)
        add_legs(row, &list);
    for (struct step_value segment; step_next_item(&segments, &segment);) {
        shape_points points = {0};

        if (!shape_read_indexed_segment(reader, curve->id, segment, &list, &points))
            return false;
        if (shape_is_arc_index(segment))
            add_arc(row, &points);
        else
            add_legs(row, &points);
    }
    return true;
}

/* How far an IfcLine goes, in metres, while its parameter rises by 1. */
static double magnitude_of(struct shape_reader *reader, const struct step_record *line)
{
    struct step_record vector;

    return shape_read(reader, shape_link(reader, line, ATTR_Dir), IFC_Vector, &vector)
               ? shape_optional_length(reader, &vector, ATTR_Magnitude)
               : 1;
}

/* The parameter of a spline is that of its knots. */
static double knot_span(const struct shape_reader *reader, const struct step_record *curve)
{
    struct step_items knots = shape_list(reader, curve, ATTR_Knots);
    double first = NAN;
    double last = 0;

    for (struct step_value knot; step_next_item(&knots, &knot) && step_number(knot, &last);)
        first = fmin(first, last);
    return last > first ? last - first : 1;
}

static bool list_simple(struct row *row, const struct step_record *curve)
{
    struct shape_reader *reader = row->reader;
    struct step_record basis = *curve;
    shape_points points = {0};

    if (!shape_read_curve(reader, curve->id, &points) ||
        (curve->keyword == IFC_TrimmedCurve &&
         !shape_read(reader, shape_link(reader, curve, ATTR_BasisCurve), IFC_Curve, &basis)))
        return false;
    if (basis.keyword == IFC_Polyline) {
        add_legs(row, &points);
    } else if (basis.keyword == IFC_Circle) {
        add_arc(row, &points);
    } else if (basis.keyword != IFC_Line) {
        ARRAY_PUSH(reader->arena, &row->pieces,
                   (struct piece){points, OTHER, knot_span(reader, &basis)});
    } else if (points.count == 2) {
        const double span =
            vector_distance(points.items[0], points.items[1]) / magnitude_of(reader, &basis);

        ARRAY_PUSH(reader->arena, &row->pieces, (struct piece){points, STRAIGHT, span});
    }
    return true;
}

static double span_from(const piece_array *pieces, size_t first)
{
    double span = 0;

    for (size_t i = first; i < pieces->count; i++)
        span += pieces->items[i].span;
    return span;
}

/* Turns the pieces from `first` on round, or rescales them, as a composite curve's segment says. */
static void fit_to_segment(struct row *row, const struct step_record *segment, size_t first)
{
    struct piece *pieces = row->pieces.items;
    const size_t end = row->pieces.count;
    const double span = span_from(&row->pieces, first);
    double wanted = span;

    (void)step_number(ifc_get(row->reader->model, segment, ATTR_ParamLength), &wanted);
    for (size_t i = first; i < end; i++)
        pieces[i].span *= wanted / span;
    if (!shape_is_false(row->reader, segment, ATTR_SameSense))
        return;
    for (size_t i = first, j = end; i + 1 < j; i++, j--) {
        const struct piece piece = pieces[i];

        pieces[i] = pieces[j - 1];
        pieces[j - 1] = piece;
    }
    for (size_t i = first; i < end; i++)
        shape_reverse(&pieces[i].points);
}

// NOLINTNEXTLINE(misc-no-recursion): curves nest, and shape_descend limits the depth
static bool list_pieces(struct row *row, step_id id)
{
    struct shape_reader *reader = row->reader;
    struct step_record curve;
    struct step_record segment;

    if (!shape_read(reader, id, IFC_Curve, &curve))
        return false;
    if (curve.keyword == IFC_IndexedPolyCurve)
        return list_indexed(row, &curve);
    if (!shape_is_a(reader, &curve, IFC_CompositeCurve))
        return list_simple(row, &curve);
    if (!shape_descend(reader, id))
        return false;
    struct step_items segments = shape_list(reader, &curve, ATTR_Segments);
    for (struct step_value item; step_next_item(&segments, &item);) {
        const size_t first = row->pieces.count;

        if (!shape_read(reader, step_reference(item), IFC_CompositeCurveSegment, &segment) ||
            !list_pieces(row, shape_link(reader, &segment, ATTR_ParentCurve)))
            return false;
        fit_to_segment(row, &segment, first);
    }
    reader->depth--;
    return true;
}

/* `from` and `to` are fractions of the piece. */
static bool add_part(struct shape_reader *reader, step_id sweep, const struct piece *piece,
                     double from, double to, shape_points *points)
{
    const struct vector *at = piece->points.items;
    struct frame circle;

    if (from < rounding && to > 1 - rounding) {
        for (size_t i = 0; i < piece->points.count; i++)
            (void)shape_add_point(reader, at[i], points);
        return !reader->body.fault;
    }
    if (piece->form == OTHER)
        return shape_fail(reader, sweep, "ends within a spline or an ellipse");
    if (piece->form == STRAIGHT)
        return shape_add_point(reader, shape_between(at[0], at[1], from), points) &&
               shape_add_point(reader, shape_between(at[0], at[1], to), points);
    const double turn = turn_of(&piece->points, &circle);
    return shape_add_arc(reader, &circle, from * turn, (to - from) * turn, points);
}

/* For bounds that are lengths, as IFC4X3 allows. */
static void span_by_length(struct row *row)
{
    for (size_t i = 0; i < row->pieces.count; i++) {
        struct piece *piece = &row->pieces.items[i];
        shape_points line = {0};

        shape_add_line(&line, &piece->points, piece->form != STRAIGHT, row->reader->arena);
        piece->span = shape_length_of(line.items, line.count) / row->reader->units.metres;
    }
}

/* Exporters write "0 to 1", or "0 to the number of segments", for all of a curve that bends. */
static bool means_all(const piece_array *pieces, const double bounds[2])
{
    bool bends = false;

    for (size_t i = 0; i < pieces->count; i++)
        bends |= pieces->items[i].form != STRAIGHT || pieces->items[i].span != 1;
    return bounds[0] == 0 && bends &&
           (bounds[1] == 1 || (pieces->count > 1 && bounds[1] == (double)pieces->count));
}

/* A trimmed curve's parameter starts at 0, but some exporters go on counting as its basis does. */
static void count_from_trim(struct shape_reader *reader, const struct step_record *curve,
                            double span, double bounds[2])
{
    struct step_items items = shape_list(reader, curve, ATTR_Trim1);
    double start = 0;

    for (struct step_value item; step_next_item(&items, &item);)
        (void)step_number(item, &start);
    if (bounds[0] != 0 && (bounds[0] < 0 || bounds[1] > span * (1 + rounding))) {
        bounds[0] -= start;
        bounds[1] -= start;
    }
}

static bool is_length(struct step_value value)
{
    const size_t prefix = strlen("IFCPARAM");

    return value.kind == STEP_TYPED && value.length > prefix &&
           !ascii_span_is(value.text, prefix, "IFCPARAM");
}

static bool read_bounded(struct shape_reader *reader, const struct step_record *sweep,
                         shape_points *points)
{
    const struct step_value start = ifc_get(reader->model, sweep, ATTR_StartParam);
    const struct step_value end = ifc_get(reader->model, sweep, ATTR_EndParam);
    const bool are_lengths = is_length(start) || is_length(end);
    double bounds[2] = {0, INFINITY};
    struct step_record curve;

    if (!shape_read(reader, shape_link(reader, sweep, ATTR_Directrix), IFC_Curve, &curve))
        return false;
    (void)step_number(start, &bounds[0]);
    const bool has_end = step_number(end, &bounds[1]);
    const bool is_conic = shape_is_a(reader, &curve, IFC_Conic);
    if (has_end && (curve.keyword == IFC_Line || (is_conic && !are_lengths))) {
        const double step = are_lengths ? magnitude_of(reader, &curve) / reader->units.metres : 1;

        return shape_read_between(reader, &curve, (double[]){bounds[0] / step, bounds[1] / step},
                                  points);
    }
    if (bounds[0] == 0 && !has_end)
        return shape_read_curve(reader, curve.id, points);

    /* Along a row, the parameter is a sum of angles and other things, which tells no unit. */
    const bool is_one_arc = curve.keyword == IFC_TrimmedCurve && has_end;
    struct row row = {.reader = reader,
                      .angle_unit =
                          is_one_arc ? shape_angle_unit(reader, bounds, 2) : reader->units.radians};
    if (!list_pieces(&row, curve.id))
        return false;
    if (are_lengths)
        span_by_length(&row);
    else if (means_all(&row.pieces, bounds))
        bounds[1] = INFINITY;
    else if (bounds[0] > bounds[1] && is_one_arc)
        bounds[1] += SHAPE_FULL_TURN / row.angle_unit;
    const double span = span_from(&row.pieces, 0);
    if (is_one_arc && !are_lengths)
        count_from_trim(reader, &curve, span, bounds);
    if (fabs(bounds[0]) > rounding * span &&
        (bounds[0] < 0 || (has_end && bounds[1] > span * 1.01)))
        return shape_fail(reader, sweep->id, "starts or ends outside its directrix");

    double passed = 0;
    for (size_t i = 0; i < row.pieces.count; i++) {
        const struct piece *piece = &row.pieces.items[i];
        const double from = fmax(0, (bounds[0] - passed) / piece->span);
        const double to = fmin(1, (bounds[1] - passed) / piece->span);

        if (to - from > rounding && !reader->arena->failed &&
            !add_part(reader, sweep->id, piece, from, to, points))
            return false;
        passed += piece->span;
    }
    return true;
}

/* The arc that rounds the corner `at[0]`. It takes no more than `room` of either leg. */
static bool add_fillet(struct shape_reader *reader, const struct vector *at, double radius,
                       double room, shape_points *points)
{
    struct vector in = vector_subtract(at[0], at[-1]);
    struct vector out = vector_subtract(at[1], at[0]);

    (void)vector_normalize(&in);
    (void)vector_normalize(&out);
    const double turn = atan2(vector_length(vector_cross(in, out)), vector_dot(in, out));
    struct vector inwards = vector_subtract(out, vector_scale(in, cos(turn)));
    if (turn < 1e-4 || !vector_normalize(&inwards))
        return shape_add_point(reader, at[0], points);

    const double setback = fmin(radius * tan(turn / 2), room);
    radius = setback / tan(turn / 2);
    const struct frame circle = {
        .origin = vector_add(
            at[0], vector_subtract(vector_scale(inwards, radius), vector_scale(in, setback))),
        .x = vector_scale(inwards, -radius),
        .y = vector_scale(in, radius)};
    return shape_add_arc(reader, &circle, 0, turn, points);
}

bool shape_read_directrix(struct shape_reader *reader, const struct step_record *sweep,
                          shape_points *points)
{
    const double radius = shape_optional_length(reader, sweep, ATTR_FilletRadius);
    shape_points sharp = {0};

    if (!read_bounded(reader, sweep, radius > 0 ? &sharp : points))
        return false;
    for (size_t i = 0; i < sharp.count && !reader->arena->failed; i++) {
        const struct vector *at = &sharp.items[i];
        const bool is_corner = i > 0 && i + 1 < sharp.count;

        if (!(is_corner ? add_fillet(reader, at, radius,
                                     fmin(vector_distance(points->items[points->count - 1], at[0]),
                                          vector_distance(at[0], at[1])),
                                     points)
                        : shape_add_point(reader, at[0], points)))
            return false;
    }
    return true;
}
