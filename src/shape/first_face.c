#include "shape/first_face.h"

#include "ifc/placement.h"
#include "shape/mouth.h"
#include "shape/reader.h"

/* From a product, by the first item of each attribute, to the first loop of its mesh. */
static const struct {
    enum ifc_attribute_name attribute;
    ifc_class class;
    bool is_only; /* a face with a hole, or a product with several bodies, needs the full reading */
} steps[] = {
    {ATTR_Representation, IFC_ProductDefinitionShape, true},
    {ATTR_Representations, IFC_ShapeRepresentation, true},
    {ATTR_Items, IFC_FacetedBrep, true},
    {ATTR_Outer, IFC_ClosedShell, true},
    {ATTR_CfsFaces, IFC_Face, false},
    {ATTR_Bounds, IFC_FaceBound, true},
    {ATTR_Bound, IFC_PolyLoop, true},
};

static bool read_first_loop(const struct ifc_model *model, step_id product, struct arena *arena,
                            struct step_record *record)
{
    (void)step_read(model->file, product, arena, record);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        struct step_items items = step_items_of(ifc_get(model, record, steps[i].attribute));
        struct step_value first;
        struct step_value second;

        if (!step_next_item(&items, &first) ||
            (steps[i].is_only && step_next_item(&items, &second)) ||
            !ifc_read(model, step_reference(first), steps[i].class, arena, record))
            return false;
    }
    return true;
}

bool shape_first_face(const struct ifc_model *model, double unit, step_id product,
                      struct arena *arena, struct shape_mouth *face)
{
    enum { MOST_RECORDS = 1000 };
    struct shape_reader reader = {model, {unit, 1}, arena, .budget = MOST_RECORDS};
    struct step_record loop;
    struct frame frame;
    shape_points points = {0};
    struct vector normal = {0, 0, 0};

    if (!read_first_loop(model, product, arena, &loop) ||
        !ifc_frame_of(model, product, arena, &frame))
        return false;
    frame.origin = vector_scale(frame.origin, unit);
    struct step_items corners = shape_list(&reader, &loop, ATTR_Polygon);
    for (struct step_value corner; step_next_item(&corners, &corner);) {
        struct vector point;

        if (!shape_read_point(&reader, step_reference(corner), &point))
            return false;
        ARRAY_PUSH(arena, &points, vector_add(frame.origin, frame_turn(&frame, point)));
    }
    for (size_t i = 2; i < points.count; i++)
        normal =
            vector_add(normal, vector_cross(vector_subtract(points.items[i - 1], points.items[0]),
                                            vector_subtract(points.items[i], points.items[0])));
    return vector_normalize(&normal) &&
           shape_measure_mouth(points.items, points.count, normal, arena, face) > 2;
}
