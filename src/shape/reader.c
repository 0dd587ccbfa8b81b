#include "shape/reader.h"

#include "base/number.h"
#include "ifc/placement.h"
#include "step/plain.h"

enum { DEEPEST = 32 };

/* In metres. Nothing on Earth is farther out, and sums of squares of this cannot overflow. */
static const double farthest = 1e9;

bool shape_fail(struct shape_reader *reader, step_id id, const char *cause)
{
    if (reader->body.fault)
        return false;
    if (step_find(reader->model->file, id, NULL))
        reader->body.fault =
            arena_format(reader->arena, "its %s " STEP_ID " %s",
                         ifc_class_of(reader->model, id, reader->arena), step_number_of(id), cause);
    else
        reader->body.fault = "a record of its shape is missing";
    return false;
}

bool shape_spend(struct shape_reader *reader, size_t amount)
{
    if (amount <= reader->budget && !reader->arena->failed) {
        reader->budget -= amount;
        return true;
    }
    if (!reader->body.fault)
        reader->body.fault = "its shape is too large, or refers to itself";
    return false;
}

bool shape_descend(struct shape_reader *reader, step_id id)
{
    if (reader->depth == DEEPEST)
        return shape_fail(reader, id, "is nested too deeply, or refers to itself");
    reader->depth++;
    return true;
}

bool shape_read(struct shape_reader *reader, step_id id, ifc_class class,
                struct step_record *record)
{
    if (!step_read(reader->model->file, id, reader->arena, record))
        return shape_fail(reader, id, "is damaged");
    if (class != IFC_UNKNOWN && !shape_is_a(reader, record, class))
        return shape_fail(reader, id, "is not supported there");
    return shape_spend(reader, 1);
}

bool shape_is_false(const struct shape_reader *reader, const struct step_record *record,
                    enum ifc_attribute_name name)
{
    return step_spells(ifc_get(reader->model, record, name), "F");
}

bool shape_read_length(struct shape_reader *reader, const struct step_record *record,
                       enum ifc_attribute_name name, double *metres)
{
    *metres = shape_optional_length(reader, record, name);
    return (*metres > 0 && *metres < farthest) ||
           shape_fail(reader, record->id, "has a size that is missing or out of range");
}

double shape_optional_length(const struct shape_reader *reader, const struct step_record *record,
                             enum ifc_attribute_name name)
{
    double length = 0;

    (void)step_number(ifc_get(reader->model, record, name), &length);
    return length * reader->units.metres;
}

void shape_end_solid(struct shape_reader *reader)
{
    struct shape_body *body = &reader->body;
    const struct shape_solid last = body->solids.count > 0
                                        ? body->solids.items[body->solids.count - 1]
                                        : (struct shape_solid){0};
    struct shape_solid solid = {
        last.end_loop,
        body->mesh.loops.count,
        last.end_mouth,
        body->mouths.count,
        last.end_on_line,
        body->lines.count,
        shape_box_of_loops(&body->mesh, last.end_loop, body->mesh.loops.count)};

    for (size_t i = solid.first_on_line; i < solid.end_on_line; i++)
        shape_box_add(&solid.box, body->lines.items[i]);
    if (solid.end_loop > solid.first_loop || solid.end_on_line > solid.first_on_line)
        ARRAY_PUSH(reader->arena, &body->solids, solid);
}

static bool read_numbers(struct shape_reader *reader, step_id id, struct step_value list,
                         struct vector *vector)
{
    double numbers[3] = {0, 0, 0};
    const size_t count = step_numbers(list, numbers, COUNT_OF(numbers));

    *vector = (struct vector){numbers[0], numbers[1], numbers[2]};
    return count >= 2 || shape_fail(reader, id, "needs two or three numbers");
}

/* A record whose one attribute is a list of numbers. */
static bool read_vector(struct shape_reader *reader, step_id id, ifc_class class,
                        struct vector *vector)
{
    struct step_record record;

    return step_plain_vector(reader->model->file, id, class, vector) ||
           (shape_read(reader, id, class, &record) &&
            read_numbers(reader, id, step_value_at(&record, 0), vector));
}

static bool to_metres(struct shape_reader *reader, step_id id, struct vector *point)
{
    *point = vector_scale(*point, reader->units.metres);
    return vector_dot(*point, *point) < farthest * farthest ||
           shape_fail(reader, id, "has a coordinate out of range");
}

bool shape_read_point(struct shape_reader *reader, step_id id, struct vector *point)
{
    return read_vector(reader, id, IFC_CartesianPoint, point) && to_metres(reader, id, point);
}

bool shape_read_point_list(struct shape_reader *reader, step_id id, shape_points *points)
{
    struct step_record list;
    struct vector point;

    if (!shape_read(reader, id, IFC_CartesianPointList, &list))
        return false;
    struct step_items items = shape_list(reader, &list, ATTR_CoordList);
    for (struct step_value item; step_next_item(&items, &item);) {
        if (!shape_spend(reader, 1) || !read_numbers(reader, id, item, &point) ||
            !to_metres(reader, id, &point))
            return false;
        ARRAY_PUSH(reader->arena, points, point);
    }
    return true;
}

bool shape_read_index(struct shape_reader *reader, step_id id, struct step_value value,
                      size_t count, size_t *index)
{
    uint64_t number = 0;

    if (value.kind != STEP_NUMBER || !number_read_whole(value.text, &number) || number == 0 ||
        number > count)
        return shape_fail(reader, id, "has an index out of range");
    *index = (size_t)number - 1;
    return shape_spend(reader, 1);
}

bool shape_read_direction(struct shape_reader *reader, step_id id, struct vector *direction)
{
    return id == 0 || (read_vector(reader, id, IFC_Direction, direction) &&
                       (vector_normalize(direction) || shape_fail(reader, id, "has no length")));
}

bool shape_read_placement(struct shape_reader *reader, step_id id, struct frame *frame)
{
    struct step_record axes;

    *frame = FRAME_WORLD;
    if (id == 0)
        return true;
    if (!shape_read(reader, id, IFC_Placement, &axes) ||
        !shape_read_point(reader, shape_link(reader, &axes, ATTR_Location), &frame->origin) ||
        !shape_read_direction(reader, shape_link(reader, &axes, ATTR_Axis), &frame->z) ||
        !shape_read_direction(reader, shape_link(reader, &axes, ATTR_RefDirection), &frame->x))
        return false;
    *frame = ifc_frame_along(frame->origin, frame->z, frame->x);
    return true;
}

static double scale_of(const struct shape_reader *reader, const struct step_record *record,
                       enum ifc_attribute_name name, double otherwise)
{
    double scale = 0;

    return step_number(ifc_get(reader->model, record, name), &scale) ? scale : otherwise;
}

bool shape_read_operator(struct shape_reader *reader, step_id id, struct frame *frame)
{
    struct step_record record;
    struct vector y = {0, 0, 0};

    *frame = FRAME_WORLD;
    if (!shape_read(reader, id, IFC_CartesianTransformationOperator, &record) ||
        !shape_read_point(reader, shape_link(reader, &record, ATTR_LocalOrigin), &frame->origin) ||
        !shape_read_direction(reader, shape_link(reader, &record, ATTR_Axis1), &frame->x) ||
        !shape_read_direction(reader, shape_link(reader, &record, ATTR_Axis2), &y) ||
        !shape_read_direction(reader, shape_link(reader, &record, ATTR_Axis3), &frame->z))
        return false;
    const double scale = scale_of(reader, &record, ATTR_Scale, 1);
    const double scale_y = scale_of(reader, &record, ATTR_Scale2, scale);
    const double scale_z = scale_of(reader, &record, ATTR_Scale3, scale);

    /* In the plane, an axis that is left out follows from the other. In space, Y does not. */
    if (!shape_is_a(reader, &record, IFC_CartesianTransformationOperator2D))
        y = shape_link(reader, &record, ATTR_Axis2) ? y : FRAME_WORLD.y;
    else if (!shape_link(reader, &record, ATTR_Axis1))
        frame->x = vector_cross(y, FRAME_WORLD.z);

    /* The axes are made square to each other, so all that Y can do is to mirror. */
    *frame = ifc_frame_along(frame->origin, frame->z, frame->x);
    frame->x = vector_scale(frame->x, scale);
    frame->y = vector_scale(frame->y, vector_dot(frame->y, y) < -1e-6 ? -scale_y : scale_y);
    frame->z = vector_scale(frame->z, scale_z);
    return (scale * scale_y * scale_z != 0 &&
            fabs(scale) + fabs(scale_y) + fabs(scale_z) < farthest) ||
           shape_fail(reader, id, "has a scale out of range");
}
