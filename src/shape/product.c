#include "shape/product.h"

#include "shape/faces.h"
#include "shape/items.h"
#include "shape/mouth.h"

typedef ARRAY(struct shape_part) shape_parts;

/* In metres. Each number is checked as it is read, but together they can still go farther. */
static const double farthest = 1e10;
static const char out_of_range[] = "its shape has coordinates out of range";

/* What a representation is for, in the order in which they are preferred. */
enum purpose { BODY, UNNAMED, AXIS, NO_SHAPE };

static struct shape_reader new_reader(const struct shape_cache *cache, struct arena *scratch)
{
    /* A sweep makes many points from few bytes, but no sound shape outgrows its file like this. */
    enum { LEAST_BUDGET = 200000, BUDGET_PER_BYTE = 16, MOST_BUDGET = 30000000 };
    const size_t budget = LEAST_BUDGET + BUDGET_PER_BYTE * cache->model->file->source.size;

    return (struct shape_reader){.model = cache->model,
                                 .units = cache->units,
                                 .arena = scratch,
                                 .budget = budget < MOST_BUDGET ? budget : MOST_BUDGET};
}

/* Moves an array from a scratch arena into the cache, with no room to spare. */
#define KEEP(cache, array, scratch)                                                         \
    ((array)->items = shape_cache_copy((cache), (array)->items,                             \
                                       (array)->count * sizeof *(array)->items, (scratch)), \
     (array)->capacity = (array)->count)

static const char *keep_text(struct shape_cache *cache, const char *text, struct arena *scratch)
{
    return text ? shape_cache_copy(cache, text, strlen(text) + 1, scratch) : NULL;
}

static bool is_in_range(const shape_points *points)
{
    for (size_t i = 0; i < points->count; i++) {
        if (!(vector_dot(points->items[i], points->items[i]) < farthest * farthest))
            return false;
    }
    return true;
}

static struct shape_box box_of_loops(const struct shape_mesh *mesh, size_t first, size_t end)
{
    struct shape_box box = SHAPE_NO_BOX;

    for (size_t loop = first; loop < end && loop < mesh->loops.count; loop++) {
        for (size_t corner = 0; corner < mesh->loops.items[loop].count; corner++)
            shape_box_add(&box, shape_corner(mesh, &mesh->loops.items[loop], corner));
    }
    return box;
}

static void measure_boxes(struct shape_body *body, struct arena *arena)
{
    enum { FEWEST_LEAVES = 64 };
    const size_t leaves = (body->mesh.loops.count + SHAPE_LOOPS_IN_LEAF - 1) / SHAPE_LOOPS_IN_LEAF;

    for (size_t i = 0; i < body->solids.count; i++) {
        struct shape_solid *solid = &body->solids.items[i];

        solid->box = box_of_loops(&body->mesh, solid->first_loop, solid->end_loop);
    }
    if (leaves < FEWEST_LEAVES || !ARRAY_RESERVE(arena, &body->face_tree, 2 * leaves))
        return;
    struct shape_box *tree = body->face_tree.items;
    body->face_tree.count = 2 * leaves;
    for (size_t i = 0; i < leaves; i++)
        tree[leaves + i] =
            box_of_loops(&body->mesh, i * SHAPE_LOOPS_IN_LEAF, (i + 1) * SHAPE_LOOPS_IN_LEAF);
    for (size_t i = leaves - 1; i > 0; i--) {
        tree[i] = tree[2 * i];
        shape_box_add(&tree[i], tree[2 * i + 1].low);
        shape_box_add(&tree[i], tree[2 * i + 1].high);
    }
}

/* Copies what the reader has read out of its scratch arena. NULL where memory runs out. */
static struct shape_body *keep_body(struct shape_cache *cache, struct shape_reader *reader)
{
    struct shape_body body = reader->body;

    if (reader->arena->failed)
        return NULL;
    if (!body.fault && !(is_in_range(&body.mesh.points) && is_in_range(&body.line)))
        body.fault = out_of_range;
    if (body.fault)
        body = (struct shape_body){.fault = keep_text(cache, body.fault, reader->arena)};
    if (body.solids.count > 1 || body.mouths.count != 2)
        body.line.count = 0;
    if (body.mouths.count > 2)
        shape_sift_mouths(&body.mouths, reader->arena);
    measure_boxes(&body, reader->arena);
    KEEP(cache, &body.mesh.points, reader->arena);
    KEEP(cache, &body.mesh.corners, reader->arena);
    KEEP(cache, &body.mesh.loops, reader->arena);
    KEEP(cache, &body.solids, reader->arena);
    KEEP(cache, &body.face_tree, reader->arena);
    KEEP(cache, &body.mouths, reader->arena);
    KEEP(cache, &body.line, reader->arena);
    return shape_cache_copy(cache, &body, sizeof body, reader->arena);
}

static const struct shape_body *mapped_body(struct shape_cache *cache, step_id representation,
                                            bool as_axes, struct arena *scratch)
{
    struct map *map = as_axes ? &cache->axes : &cache->bodies;
    const struct shape_body *known = shape_cache_find(cache, map, representation);
    struct shape_reader reader = new_reader(cache, scratch);
    step_id_array items = {0};

    if (known)
        return known;
    if (shape_list_items(&reader, representation, &items))
        (void)shape_read_items(&reader, &items, as_axes);
    struct shape_body *body = keep_body(cache, &reader);
    shape_cache_enter(cache, map, representation, body, scratch);
    return body;
}

static bool add_part(struct shape_reader *reader, struct shape_part part, shape_parts *parts)
{
    if (!part.body || part.body->fault) {
        reader->body.fault = part.body ? part.body->fault : NULL;
        return false;
    }
    if (part.body->mesh.points.count > 0)
        ARRAY_PUSH(reader->arena, parts, part);
    return shape_spend(reader, part.body->mesh.points.count);
}

/* Each mapped item is a part, and all the other items together are one more. */
static bool read_parts(struct shape_cache *cache, struct shape_reader *reader,
                       const step_id_array *items, bool as_axes, shape_parts *parts)
{
    step_id_array own = {0};

    for (size_t i = 0; i < items->count; i++) {
        struct shape_part part;
        step_id representation = 0;
        ifc_class class = IFC_UNKNOWN;

        if (!step_find(reader->model->file, items->items[i], &class) || class != IFC_MappedItem) {
            ARRAY_PUSH(reader->arena, &own, items->items[i]);
            continue;
        }
        if (!shape_read_mapping(reader, items->items[i], &representation, &part.frame))
            return false;
        part.body = mapped_body(cache, representation, as_axes, reader->arena);
        if (!add_part(reader, part, parts))
            return false;
    }
    return own.count == 0 ||
           (shape_read_items(reader, &own, as_axes) &&
            add_part(reader, (struct shape_part){keep_body(cache, reader), FRAME_WORLD}, parts));
}

static enum purpose purpose_of(const struct shape_reader *reader,
                               const struct step_record *representation)
{
    static const char *const others[] = {"Box",      "FootPrint", "Annotation", "Clearance",
                                         "Lighting", "Profile",   "CoG"};
    const struct step_value name =
        ifc_get(reader->model, representation, ATTR_RepresentationIdentifier);

    if (step_spells(name, "Body"))
        return BODY;
    if (step_spells(name, "Axis"))
        return AXIS;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (step_spells(name, others[i]))
            return NO_SHAPE;
    }
    return representation->keyword == IFC_ShapeRepresentation ? UNNAMED : NO_SHAPE;
}

/* Sorts the items of a product's representations by their purpose. */
static bool list_items(struct shape_reader *reader, step_id definition,
                       step_id_array items[NO_SHAPE])
{
    struct step_record record;
    step_id body_context = 0;

    if (!shape_read(reader, definition, IFC_ProductRepresentation, &record))
        return false;
    struct step_items list = shape_list(reader, &record, ATTR_Representations);
    for (struct step_value item; step_next_item(&list, &item);) {
        if (!shape_read(reader, step_reference(item), IFC_Representation, &record))
            return false;
        const enum purpose purpose = purpose_of(reader, &record);
        const step_id context = shape_link(reader, &record, ATTR_ContextOfItems);

        /* A Body in a second context shows the same thing again, for another view. */
        if (purpose == BODY && body_context == 0)
            body_context = context;
        if (purpose != NO_SHAPE && (purpose != BODY || context == body_context) &&
            !shape_list_items(reader, record.id, &items[purpose]))
            return false;
    }
    return true;
}

/* Puts the parts, and their mouths, into the world. False if that takes them out of range. */
static bool place_parts(struct shape_cache *cache, shape_parts *parts, struct frame frame,
                        struct arena *scratch, struct shape *shape)
{
    struct shape_box box = SHAPE_NO_BOX;
    shape_mouths mouths = {0};

    frame.origin = vector_scale(frame.origin, cache->units.metres);
    for (struct shape_part *part = parts->items; part < parts->items + parts->count; part++) {
        const struct shape_body *body = part->body;

        part->frame = frame_compose(&frame, &part->frame);
        for (size_t i = 0; i < body->mesh.points.count; i++)
            shape_box_add(&box, frame_point(&part->frame, body->mesh.points.items[i]));
        for (size_t i = 0; i < body->mouths.count; i++)
            ARRAY_PUSH(scratch, &mouths, shape_mouth_in(&part->frame, &body->mouths.items[i]));
    }
    if (!(vector_length(box.low) + vector_length(box.high) < farthest))
        return false;
    if (parts->count > 1)
        shape_sift_mouths(&mouths, scratch);
    KEEP(cache, &mouths, scratch);
    KEEP(cache, parts, scratch);
    *shape = (struct shape){box, mouths.items, mouths.count, parts->items, parts->count};
    return true;
}

struct shape_result shape_read_product(struct shape_cache *cache, struct ifc_placer *placer,
                                       step_id product)
{
    struct shape_reader reader = new_reader(cache, placer->arena);
    step_id_array items[NO_SHAPE] = {0};
    struct shape_result result = {0};
    struct step_record record;
    struct frame frame = FRAME_WORLD;
    struct ifc_fault fault;
    shape_parts parts = {0};

    if (!ifc_read(reader.model, product, IFC_Product, reader.arena, &record) ||
        !shape_link(&reader, &record, ATTR_Representation))
        return result;
    bool is_read = list_items(&reader, shape_link(&reader, &record, ATTR_Representation), items);
    for (enum purpose purpose = BODY; is_read && parts.count == 0 && purpose < NO_SHAPE; purpose++)
        is_read = read_parts(cache, &reader, &items[purpose], purpose == AXIS, &parts);
    if (!is_read)
        result.fault = keep_text(cache, reader.body.fault, reader.arena);
    else if (parts.count == 0)
        return result;
    else if (shape_link(&reader, &record, ATTR_ObjectPlacement) &&
             !ifc_place(placer, &record, &frame, &fault))
        result.fault = "its placement cannot be worked out";
    else if (!place_parts(cache, &parts, frame, reader.arena, &result.shape))
        result.fault = out_of_range;
    return result;
}

bool shape_first_face(const struct shape_cache *cache, step_id product, struct arena *arena,
                      struct shape_mouth *face)
{
    struct shape_reader reader = new_reader(cache, arena);
    const struct shape_mesh *mesh = &reader.body.mesh;
    step_id_array items[NO_SHAPE] = {0};
    struct step_record brep;
    struct frame frame;

    if (!list_items(&reader,
                    step_reference(ifc_value_of(cache->model, product, ATTR_Representation, arena)),
                    items) ||
        items[BODY].count != 1 ||
        !ifc_read(cache->model, items[BODY].items[0], IFC_FacetedBrep, arena, &brep) ||
        !shape_read_first_face(&reader, shape_link(&reader, &brep, ATTR_Outer)) ||
        mesh->loops.count != 1 || arena->failed ||
        !ifc_frame_of(cache->model, product, arena, &frame))
        return false;
    struct vector normal = shape_loop_area(mesh, mesh->loops.items);
    if (!vector_normalize(&normal) ||
        shape_measure_mouth(mesh->points.items, mesh->points.count, normal, arena, face) < 3)
        return false;
    frame.origin = vector_scale(frame.origin, cache->units.metres);
    *face = shape_mouth_in(&frame, face);
    return true;
}
