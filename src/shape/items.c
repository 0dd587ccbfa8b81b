#include "shape/items.h"

#include "shape/cut.h"
#include "shape/faces.h"
#include "shape/rims.h"
#include "shape/sweep.h"

/* How much the body held before something was added to it. */
struct mark {
    size_t points;
    size_t loops;
};

static struct mark mark_of(const struct shape_body *body)
{
    return (struct mark){body->mesh.points.count, body->mesh.loops.count};
}

/* Makes one solid of the faces added since the mark, which came with no mouths. */
static void end_mesh(struct shape_reader *reader, struct mark mark)
{
    struct shape_body *body = &reader->body;
    struct shape_surface surface;

    for (size_t i = mark.points; i < body->mesh.points.count; i++)
        body->mesh.points.items[i] = frame_point(&reader->frame, body->mesh.points.items[i]);
    if (body->mesh.loops.count > mark.loops && !reader->arena->failed &&
        shape_surface_of(&body->mesh, mark.points, mark.loops, reader->arena, &surface))
        shape_find_mouths(&surface, reader->arena, &body->mouths);
    shape_end_solid(reader);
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

static bool list_references(struct shape_reader *reader, const struct step_record *record,
                            enum ifc_attribute_name name, step_id_array *items)
{
    struct step_items list = shape_list(reader, record, name);

    for (struct step_value item; step_next_item(&list, &item) && shape_spend(reader, 1);)
        ARRAY_PUSH(reader->arena, items, step_reference(item));
    return !reader->body.fault;
}

bool shape_list_items(struct shape_reader *reader, step_id representation, step_id_array *items)
{
    struct step_record record;

    return shape_read(reader, representation, IFC_Representation, &record) &&
           list_references(reader, &record, ATTR_Items, items);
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

static bool is_cut(const struct shape_reader *reader, const struct step_record *item)
{
    return shape_is_a(reader, item, IFC_BooleanResult) &&
           !step_spells(ifc_get(reader->model, item, ATTR_Operator), "UNION");
}

// NOLINTBEGIN(misc-no-recursion): mapped items and cuts nest, and shape_descend limits the depth
static bool read_mapped(struct shape_reader *reader, step_id item, bool as_axes)
{
    const struct frame outer = reader->frame;
    step_id_array items = {0};
    step_id representation = 0;
    struct frame frame;

    if (!shape_descend(reader, item) ||
        !shape_read_mapping(reader, item, &representation, &frame) ||
        !shape_list_items(reader, representation, &items))
        return false;
    reader->frame = frame_compose(&outer, &frame);
    if (!shape_read_items(reader, &items, as_axes))
        return false;
    reader->frame = outer;
    reader->depth--;
    return true;
}

/* Reads an operand as a body of its own, which has a fault if that fails. */
static struct shape_body read_operand(struct shape_reader *reader, step_id item)
{
    struct shape_reader apart = *reader;

    apart.body = (struct shape_body){0};
    if (shape_descend(&apart, item))
        (void)shape_read_items(&apart, &(step_id_array){&item, 1, 0}, false);
    reader->budget = apart.budget;
    return apart.body;
}

/* Each cut's first operand is the result of the cut before it. They are all made in one go. */
static bool read_cuts(struct shape_reader *reader, struct step_record result)
{
    shape_cuts cuts = {0};
    struct step_record tool;

    while (is_cut(reader, &result)) {
        struct shape_cut cut = {
            .id = shape_link(reader, &result, ATTR_SecondOperand),
            .keeps = step_spells(ifc_get(reader->model, &result, ATTR_Operator), "INTERSECTION")};

        if (!shape_read(reader, cut.id, IFC_UNKNOWN, &tool))
            return false;
        if (shape_is_a(reader, &tool, IFC_HalfSpaceSolid))
            shape_read_half_space(reader, &tool, &cut);
        else
            cut.body = read_operand(reader, cut.id);
        ARRAY_PUSH(reader->arena, &cuts, cut);
        if (!shape_read(reader, shape_link(reader, &result, ATTR_FirstOperand), IFC_UNKNOWN,
                        &result))
            return false;
    }
    const struct shape_body whole = read_operand(reader, result.id);
    reader->body.fault = whole.fault;
    return !whole.fault && shape_add_cut_body(reader, &whole, &cuts);
}

/* An item that stands for others appends those to `queue`. */
static bool read_item(struct shape_reader *reader, const struct step_record *item, bool as_axes,
                      step_id_array *queue)
{
    if (item->keyword == IFC_MappedItem)
        return read_mapped(reader, item->id, as_axes);
    if (shape_is_a(reader, item, IFC_SweptAreaSolid))
        return shape_read_swept_area(reader, item);
    if (shape_is_a(reader, item, IFC_ManifoldSolidBrep) ||
        shape_is_a(reader, item, IFC_TessellatedFaceSet))
        return read_mesh(reader, item);
    if (shape_is_a(reader, item, IFC_SweptDiskSolid))
        return shape_read_swept_disk(reader, item);
    if (shape_is_a(reader, item, IFC_CsgPrimitive3D))
        return shape_read_primitive(reader, item);
    if (as_axes && shape_is_a(reader, item, IFC_Curve))
        return shape_read_axis(reader, item->id);
    if (as_axes && shape_is_a(reader, item, IFC_GeometricSet))
        return list_references(reader, item, ATTR_Elements, queue);
    if (as_axes && item->keyword == IFC_AnnotationFillArea) {
        ARRAY_PUSH(reader->arena, queue, shape_link(reader, item, ATTR_OuterBoundary));
        return list_references(reader, item, ATTR_InnerBoundaries, queue);
    }
    if (item->keyword == IFC_CsgSolid) {
        ARRAY_PUSH(reader->arena, queue, shape_link(reader, item, ATTR_TreeRootExpression));
        return true;
    }
    if (is_cut(reader, item))
        return read_cuts(reader, *item);
    if (shape_is_a(reader, item, IFC_BooleanResult)) {
        ARRAY_PUSH(reader->arena, queue, shape_link(reader, item, ATTR_FirstOperand));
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
