#include "shape/items.h"

#include "shape/faces.h"
#include "shape/mouth.h"
#include "shape/openings.h"
#include "shape/sweep.h"

/* How much the body held before something was added to it. */
struct mark {
    size_t points;
    size_t loops;
    size_t mouths;
};

static struct mark mark_of(const struct shape_body *body)
{
    return (struct mark){body->mesh.points.count, body->mesh.loops.count, body->mouths.count};
}

/* Makes one solid of the faces added since the mark. Gives whether there were any. */
static bool end_solid(struct shape_reader *reader, struct mark mark)
{
    struct shape_body *body = &reader->body;

    if (body->mesh.loops.count == mark.loops)
        return false;
    ARRAY_PUSH(reader->arena, &body->solids,
               (struct shape_solid){mark.loops, body->mesh.loops.count, SHAPE_NO_BOX});
    return !reader->arena->failed;
}

/* The same for faces that came with no mouths. */
static void end_mesh(struct shape_reader *reader, struct mark mark)
{
    struct shape_body *body = &reader->body;
    struct shape_surface surface;

    if (end_solid(reader, mark) &&
        shape_surface_of(&body->mesh, mark.points, mark.loops, reader->arena, &surface))
        shape_find_mouths(&surface, reader->arena, &body->mouths);
}

static bool read_mesh(struct shape_reader *reader, const struct step_record *item)
{
    const struct mark mark = mark_of(&reader->body);

    if (!(shape_is_a(reader, item, IFC_TessellatedFaceSet)
              ? shape_read_face_set(reader, item)
              : shape_read_shells(reader, ifc_get(reader->model, item, ATTR_Outer))))
        return false;
    end_mesh(reader, mark);
    return true;
}

/* Some exporters write each facet as a surface model, so all of a list's are read as one mesh. */
static bool read_surface_models(struct shape_reader *reader, const step_id_array *models)
{
    const struct mark mark = mark_of(&reader->body);
    struct step_record model;

    for (size_t i = 0; i < models->count; i++) {
        if (!shape_read(reader, models->items[i], IFC_UNKNOWN, &model))
            return false;
        const enum ifc_attribute_name shells =
            model.keyword == IFC_FaceBasedSurfaceModel ? ATTR_FbsmFaces : ATTR_SbsmBoundary;
        if (!shape_read_shells(reader, ifc_get(reader->model, &model, shells)))
            return false;
    }
    end_mesh(reader, mark);
    return true;
}

static bool read_sweep(struct shape_reader *reader, const struct step_record *item,
                       bool (*read)(struct shape_reader *, const struct step_record *))
{
    const struct mark mark = mark_of(&reader->body);

    return read(reader, item) && end_solid(reader, mark);
}

bool shape_list_items(struct shape_reader *reader, step_id representation, step_id_array *items)
{
    struct step_record record;

    if (!shape_read(reader, representation, IFC_Representation, &record))
        return false;
    struct step_items list = shape_list(reader, &record, ATTR_Items);
    for (struct step_value item; step_next_item(&list, &item) && shape_spend(reader, 1);)
        ARRAY_PUSH(reader->arena, items, step_reference(item));
    return !reader->body.fault;
}

bool shape_read_mapping(struct shape_reader *reader, step_id item, step_id *representation,
                        struct frame *frame)
{
    struct step_record mapped;
    struct step_record map;
    struct frame origin;
    struct frame target;

    if (!shape_read(reader, item, IFC_MappedItem, &mapped) ||
        !shape_read(reader, shape_link(reader, &mapped, ATTR_MappingSource), IFC_RepresentationMap,
                    &map) ||
        !shape_read_placement(reader, shape_link(reader, &map, ATTR_MappingOrigin), &origin) ||
        !shape_read_operator(reader, shape_link(reader, &mapped, ATTR_MappingTarget), &target))
        return false;
    *representation = shape_link(reader, &map, ATTR_MappedRepresentation);
    *frame = frame_compose(&target, &origin);
    return true;
}

static bool has_no_surface(const struct shape_reader *reader, const struct step_record *item)
{
    static const ifc_class classes[] = {IFC_Curve,       IFC_Point,       IFC_GeometricSet,
                                        IFC_BoundingBox, IFC_TextLiteral, IFC_AnnotationFillArea,
                                        IFC_LightSource, IFC_StyledItem,  IFC_Placement};

    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        if (shape_is_a(reader, item, classes[i]))
            return true;
    }
    return false;
}

// NOLINTBEGIN(misc-no-recursion): mapped items nest, and shape_descend limits the depth
static bool read_mapped(struct shape_reader *reader, step_id item, bool as_axes)
{
    struct shape_body *body = &reader->body;
    const struct mark mark = mark_of(body);
    step_id_array items = {0};
    step_id representation = 0;
    struct frame frame;

    if (!shape_descend(reader, item) ||
        !shape_read_mapping(reader, item, &representation, &frame) ||
        !shape_list_items(reader, representation, &items) ||
        !shape_read_items(reader, &items, as_axes))
        return false;
    reader->depth--;
    for (size_t i = mark.points; i < body->mesh.points.count; i++)
        body->mesh.points.items[i] = frame_point(&frame, body->mesh.points.items[i]);
    for (size_t i = mark.mouths; i < body->mouths.count; i++)
        body->mouths.items[i] = shape_mouth_in(&frame, &body->mouths.items[i]);
    for (size_t i = 0; body->mesh.points.count > mark.points && i < body->line.count; i++)
        body->line.items[i] = frame_point(&frame, body->line.items[i]);
    return true;
}

/* An item that stands for others appends those to `queue`. */
static bool read_item(struct shape_reader *reader, const struct step_record *item, bool as_axes,
                      step_id_array *queue)
{
    if (item->keyword == IFC_MappedItem)
        return read_mapped(reader, item->id, as_axes);
    if (shape_is_a(reader, item, IFC_SweptAreaSolid))
        return read_sweep(reader, item, shape_read_swept_area);
    if (shape_is_a(reader, item, IFC_ManifoldSolidBrep) ||
        shape_is_a(reader, item, IFC_TessellatedFaceSet))
        return read_mesh(reader, item);
    if (shape_is_a(reader, item, IFC_SweptDiskSolid))
        return read_sweep(reader, item, shape_read_swept_disk);
    if (shape_is_a(reader, item, IFC_CsgPrimitive3D))
        return read_sweep(reader, item, shape_read_primitive);
    if (as_axes && shape_is_a(reader, item, IFC_Curve))
        return shape_read_axis(reader, item->id);
    if (item->keyword == IFC_CsgSolid) {
        ARRAY_PUSH(reader->arena, queue, shape_link(reader, item, ATTR_TreeRootExpression));
        return true;
    }
    if (shape_is_a(reader, item, IFC_BooleanResult)) {
        /* What is cut away is not worked out: the solid is read as it was before the cut. */
        ARRAY_PUSH(reader->arena, queue, shape_link(reader, item, ATTR_FirstOperand));
        if (step_spells(ifc_get(reader->model, item, ATTR_Operator), "UNION"))
            ARRAY_PUSH(reader->arena, queue, shape_link(reader, item, ATTR_SecondOperand));
        return true;
    }
    return has_no_surface(reader, item) || shape_fail(reader, item->id, "is not supported");
}

bool shape_read_items(struct shape_reader *reader, const step_id_array *items, bool as_axes)
{
    step_id_array queue = {0};
    step_id_array surface_models = {0};
    struct step_record item;

    for (size_t i = 0; i < items->count; i++)
        ARRAY_PUSH(reader->arena, &queue, items->items[i]);
    for (size_t i = 0; i < queue.count; i++) {
        if (!shape_read(reader, queue.items[i], IFC_UNKNOWN, &item))
            return false;
        if (item.keyword == IFC_FaceBasedSurfaceModel || item.keyword == IFC_ShellBasedSurfaceModel)
            ARRAY_PUSH(reader->arena, &surface_models, item.id);
        else if (!read_item(reader, &item, as_axes, &queue))
            return false;
    }
    return read_surface_models(reader, &surface_models);
}
// NOLINTEND(misc-no-recursion)
