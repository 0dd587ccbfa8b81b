#include "shape/profile.h"

#include "shape/curve.h"

/* Makes a loop of the points that were added since `first`. */
static bool close_loop(struct shape_reader *reader, struct shape_mesh *mesh, size_t first,
                       bool is_hole)
{
    shape_points *points = &mesh->points;

    if (points->count > first + 1 &&
        vector_distance(points->items[first], points->items[points->count - 1]) < 1e-6)
        points->count--;
    for (size_t i = first; i < points->count; i++)
        ARRAY_PUSH(reader->arena, &mesh->corners, (uint32_t)i);
    if (!shape_spend(reader, 1))
        return false;
    if (shape_close_loop(mesh, first, is_hole, reader->arena))
        return true;
    reader->body.fault = "its profile has no area";
    return false;
}

static bool add_loop(struct shape_reader *reader, const struct vector *corners, size_t count,
                     bool is_hole, struct shape_profile *profile)
{
    const size_t first = profile->mesh.points.count;

    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(reader->arena, &profile->mesh.points, corners[i]);
    return close_loop(reader, &profile->mesh, first, is_hole);
}

bool shape_add_ellipse(struct shape_reader *reader, double x_radius, double y_radius,
                       struct shape_profile *profile)
{
    const struct frame frame = {.x = {x_radius, 0, 0}, .y = {0, y_radius, 0}};
    shape_points points = {0};

    profile->is_section = true;
    return shape_add_arc(reader, &frame, 0, SHAPE_FULL_TURN, &points) &&
           add_loop(reader, points.items, points.count, false, profile);
}

bool shape_add_rectangle(struct shape_reader *reader, double width, double height,
                         struct shape_profile *profile)
{
    const double x = width / 2;
    const double y = height / 2;
    const struct vector corners[] = {{-x, -y, 0}, {x, -y, 0}, {x, y, 0}, {-x, y, 0}};

    return add_loop(reader, corners, COUNT_OF(corners), false, profile);
}

static void move_points(struct shape_profile *profile, size_t first, const struct frame *frame)
{
    shape_points *points = &profile->mesh.points;

    for (size_t i = first; i < points->count; i++)
        points->items[i] = frame_point(frame, points->items[i]);
}

static bool read_trapezium(struct shape_reader *reader, const struct step_record *record,
                           double width, double height, struct shape_profile *profile)
{
    double top = 0;

    if (!shape_read_length(reader, record, ATTR_TopXDim, &top))
        return false;

    /* The box around it is centred, whichever of its two sides sticks out. */
    const double offset = shape_optional_length(reader, record, ATTR_TopXOffset);
    const double left = -(fmin(0, offset) + fmax(width, offset + top)) / 2;
    const double y = height / 2;
    const struct vector corners[] = {
        {left, -y, 0}, {left + width, -y, 0}, {left + offset + top, y, 0}, {left + offset, y, 0}};
    return add_loop(reader, corners, COUNT_OF(corners), false, profile);
}

static bool add_rounded_rectangle(struct shape_reader *reader, double width, double height,
                                  double radius, struct shape_profile *profile)
{
    static const struct vector corners[] = {{1, 1, 0}, {-1, 1, 0}, {-1, -1, 0}, {1, -1, 0}};
    shape_points points = {0};

    radius = fmin(radius, fmin(width, height) / 2);
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const struct frame circle = {.origin = {corners[i].x * (width / 2 - radius),
                                                corners[i].y * (height / 2 - radius), 0},
                                     .x = {radius, 0, 0},
                                     .y = {0, radius, 0}};

        if (!shape_add_arc(reader, &circle, (double)i * SHAPE_FULL_TURN / 4, SHAPE_FULL_TURN / 4,
                           &points))
            return false;
    }
    return add_loop(reader, points.items, points.count, false, profile);
}

/* The attributes that give the overall size. A tray's U or C is read as the rectangle around it. */
static const struct {
    ifc_class class;
    enum ifc_attribute_name x;
    enum ifc_attribute_name y;
} sizes[] = {
    {IFC_CircleProfileDef, ATTR_Radius, ATTR_Radius},
    {IFC_EllipseProfileDef, ATTR_SemiAxis1, ATTR_SemiAxis2},
    {IFC_RectangleProfileDef, ATTR_XDim, ATTR_YDim},
    {IFC_TrapeziumProfileDef, ATTR_BottomXDim, ATTR_YDim},
    {IFC_UShapeProfileDef, ATTR_FlangeWidth, ATTR_Depth},
    {IFC_CShapeProfileDef, ATTR_Width, ATTR_Depth},
    {IFC_LShapeProfileDef, ATTR_Width, ATTR_Depth},
    {IFC_TShapeProfileDef, ATTR_FlangeWidth, ATTR_Depth},
    {IFC_IShapeProfileDef, ATTR_OverallWidth, ATTR_OverallDepth},
};

static bool read_parameterized(struct shape_reader *reader, const struct step_record *record,
                               struct shape_profile *profile)
{
    const size_t first = profile->mesh.points.count;
    struct frame position;
    size_t row = 0;
    double x = 0;
    double y = 0;
    bool is_read = false;

    while (row < COUNT_OF(sizes) && !shape_is_a(reader, record, sizes[row].class))
        row++;
    if (row == COUNT_OF(sizes))
        return shape_fail(reader, record->id, "is not supported");

    /* In IFC2X3, an L with equal legs needs no Width. */
    const bool is_equal = sizes[row].class == IFC_LShapeProfileDef &&
                          ifc_get(reader->model, record, ATTR_Width).kind == STEP_UNSET;
    if (!shape_read_length(reader, record, is_equal ? sizes[row].y : sizes[row].x, &x) ||
        !shape_read_length(reader, record, sizes[row].y, &y) ||
        !shape_read_placement(reader, shape_link(reader, record, ATTR_Position), &position))
        return false;
    if (sizes[row].class == IFC_CircleProfileDef || sizes[row].class == IFC_EllipseProfileDef) {
        is_read = shape_add_ellipse(reader, x, y, profile);
    } else if (sizes[row].class == IFC_TrapeziumProfileDef) {
        is_read = read_trapezium(reader, record, x, y, profile);
    } else {
        const double radius = shape_optional_length(reader, record, ATTR_RoundingRadius) +
                              shape_optional_length(reader, record, ATTR_OuterFilletRadius);

        profile->is_section = record->keyword != IFC_RectangleProfileDef;
        is_read = radius > 0 ? add_rounded_rectangle(reader, x, y, radius, profile)
                             : shape_add_rectangle(reader, x, y, profile);
    }
    move_points(profile, first, &position);
    return is_read;
}

bool shape_read_outline(struct shape_reader *reader, step_id curve, bool is_hole,
                        struct shape_profile *profile)
{
    shape_points points = {0};

    return shape_read_curve(reader, curve, &points) &&
           add_loop(reader, points.items, points.count, is_hole, profile);
}

static bool read_arbitrary(struct shape_reader *reader, const struct step_record *record,
                           struct shape_profile *profile)
{
    struct step_items holes = shape_list(reader, record, ATTR_InnerCurves);

    if (!shape_read_outline(reader, shape_link(reader, record, ATTR_OuterCurve), false, profile))
        return false;
    for (struct step_value hole; step_next_item(&holes, &hole);) {
        if (!shape_read_outline(reader, step_reference(hole), true, profile))
            return false;
    }
    return true;
}

/* A sheet of some thickness, bent along a curve. It is read as the area that the curve spans. */
static bool read_centre_line(struct shape_reader *reader, const struct step_record *record,
                             struct shape_profile *profile)
{
    profile->is_section = true;
    return shape_read_outline(reader, shape_link(reader, record, ATTR_Curve), false, profile);
}

// NOLINTBEGIN(misc-no-recursion): profiles nest, and shape_descend limits the depth
static bool read_derived(struct shape_reader *reader, const struct step_record *record,
                         struct shape_profile *profile)
{
    const size_t first = profile->mesh.points.count;
    struct frame frame = {.x = {-1, 0, 0}, .y = {0, 1, 0}};

    if ((record->keyword != IFC_MirroredProfileDef &&
         !shape_read_operator(reader, shape_link(reader, record, ATTR_Operator), &frame)) ||
        !shape_read_profile(reader, shape_link(reader, record, ATTR_ParentProfile), profile))
        return false;
    move_points(profile, first, &frame);
    return true;
}

static bool read_composite(struct shape_reader *reader, const struct step_record *record,
                           struct shape_profile *profile)
{
    struct step_items parts = shape_list(reader, record, ATTR_Profiles);

    for (struct step_value part; step_next_item(&parts, &part);) {
        if (!shape_read_profile(reader, step_reference(part), profile))
            return false;
    }
    return profile->mesh.loops.count > 0 || shape_fail(reader, record->id, "is empty");
}

bool shape_read_profile(struct shape_reader *reader, step_id id, struct shape_profile *profile)
{
    struct step_record record;
    bool is_read = false;

    if (!shape_read(reader, id, IFC_ProfileDef, &record) || !shape_descend(reader, id))
        return false;
    if (shape_is_a(reader, &record, IFC_ArbitraryClosedProfileDef))
        is_read = read_arbitrary(reader, &record, profile);
    else if (record.keyword == IFC_CenterLineProfileDef)
        is_read = read_centre_line(reader, &record, profile);
    else if (shape_is_a(reader, &record, IFC_DerivedProfileDef))
        is_read = read_derived(reader, &record, profile);
    else if (record.keyword == IFC_CompositeProfileDef)
        is_read = read_composite(reader, &record, profile);
    else
        is_read = read_parameterized(reader, &record, profile);
    reader->depth--;
    return is_read;
}
// NOLINTEND(misc-no-recursion)
