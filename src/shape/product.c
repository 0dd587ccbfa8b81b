#include "shape/product.h"

#include "shape/cut.h"
#include "shape/faces.h"
#include "shape/items.h"
#include "shape/mouth.h"
#include "shape/survey.h"

typedef ARRAY(struct shape_part) shape_parts;

/* In metres. Each number is checked as it is read, but together they can still go farther. */
static const double farthest = 1e10;
static const char out_of_range[] = "its shape has coordinates out of range";

/* What a representation is for, in the order in which they are preferred. */
enum purpose { BODY, UNNAMED, AXIS, FOOTPRINT, BOX, NO_SHAPE };

static struct shape_reader new_reader(struct shape_cache *cache, struct arena *scratch)
{
    /* A sweep makes many points from few bytes, but no sound shape outgrows its file like this. */
    enum { LEAST_BUDGET = 200000, BUDGET_PER_BYTE = 16, MOST_BUDGET = 30000000 };
    const size_t budget = LEAST_BUDGET + BUDGET_PER_BYTE * cache->model->file->source.size;

    return (struct shape_reader){.cache = cache,
                                 .model = cache->model,
                                 .frame = FRAME_WORLD,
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

static void grow_face_tree(struct shape_body *body, struct arena *arena)
{
    enum { FEWEST_LEAVES = 64 };
    const size_t leaves = (body->mesh.loops.count + SHAPE_LOOPS_IN_LEAF - 1) / SHAPE_LOOPS_IN_LEAF;

    if (leaves < FEWEST_LEAVES || !ARRAY_RESERVE(arena, &body->face_tree, 2 * leaves))
        return;
    struct shape_box *tree = body->face_tree.items;
    body->face_tree.count = 2 * leaves;
    for (size_t i = 0; i < leaves; i++)
        tree[leaves + i] =
            shape_box_of_loops(&body->mesh, i * SHAPE_LOOPS_IN_LEAF, (i + 1) * SHAPE_LOOPS_IN_LEAF);
    for (size_t i = leaves - 1; i > 0; i--) {
        tree[i] = tree[2 * i];
        shape_box_join(&tree[i], &tree[2 * i + 1]);
    }
}

/* Copies what the reader has read out of its scratch arena. NULL where memory runs out. */
static struct shape_body *keep_body(struct shape_cache *cache, struct shape_reader *reader)
{
    struct shape_body body = reader->body;

    if (reader->arena->failed)
        return NULL;
    if (!body.fault && !(is_in_range(&body.mesh.points) && is_in_range(&body.lines)))
        body.fault = out_of_range;
    if (body.fault)
        body = (struct shape_body){.fault = keep_text(cache, body.fault, reader->arena)};
    body.doubt = keep_text(cache, body.doubt, reader->arena);
    body.outer_mouths = body.mouths;
    KEEP(cache, &body.mouths, reader->arena);
    if (body.mouths.count > 2)
        shape_sift_mouths(&body.outer_mouths, reader->arena);
    if (body.outer_mouths.count < body.mouths.count)
        KEEP(cache, &body.outer_mouths, reader->arena);
    else
        body.outer_mouths = body.mouths;
    grow_face_tree(&body, reader->arena);
    KEEP(cache, &body.mesh.points, reader->arena);
    KEEP(cache, &body.mesh.corners, reader->arena);
    KEEP(cache, &body.mesh.loops, reader->arena);
    KEEP(cache, &body.solids, reader->arena);
    KEEP(cache, &body.face_tree, reader->arena);
    KEEP(cache, &body.lines, reader->arena);
    KEEP(cache, &body.notches, reader->arena);
    return shape_cache_copy(cache, &body, sizeof body, reader->arena);
}

/*
 * Takes any scale out of a frame, which then only turns, moves and mirrors. Gives the key of the
 * representation at that scale.
 */
static uint64_t split_off_scale(step_id representation, struct frame *frame, struct frame *scale)
{
    static const double grain = 1e-9;
    struct frame rigid = ifc_frame_along(frame->origin, frame->z, frame->x);

    rigid.y = vector_scale(rigid.y, vector_dot(rigid.y, frame->y) < 0 ? -1 : 1);
    *scale = frame_within(&rigid, frame);
    *frame = rigid;

    /* The other three numbers of the scale are 0. Adding 0 turns -0, which has other bytes, to 0.
     */
    double numbers[] = {scale->x.x - 1, scale->y.y - 1, scale->z.z - 1,
                        scale->x.z,     scale->y.x,     scale->y.z};
    bool is_scaled = false;
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        numbers[i] = round(numbers[i] / grain) + 0.0;
        is_scaled |= numbers[i] != 0;
    }
    if (is_scaled)
        return map_key_of_sum(map_hash((const char *)numbers, sizeof numbers) + 2 * representation);
    *scale = FRAME_WORLD;
    return representation;
}

/* A map's body is read once for each scale that it is used at. */
static struct shape_part mapped_part(struct shape_cache *cache, step_id representation,
                                     struct frame frame, bool as_axes, struct arena *scratch)
{
    struct map *map = as_axes ? &cache->axes : &cache->bodies;
    struct shape_reader reader = new_reader(cache, scratch);
    const uint64_t key = split_off_scale(representation, &frame, &reader.frame);
    const struct shape_body *known = shape_cache_find(cache, map, key);
    step_id_array items = {0};

    if (known)
        return (struct shape_part){known, frame};
    if (shape_list_items(&reader, representation, &items))
        (void)shape_read_items(&reader, &items, as_axes);
    struct shape_body *body = keep_body(cache, &reader);
    shape_cache_enter(cache, map, key, body, scratch);
    return (struct shape_part){body, frame};
}

static bool add_part(struct shape_reader *reader, struct shape_part part, shape_parts *parts)
{
    if (!part.body || part.body->fault) {
        reader->body.fault = part.body ? part.body->fault : NULL;
        return false;
    }
    if (part.body->solids.count > 0)
        ARRAY_PUSH(reader->arena, parts, part);
    return shape_spend(reader, part.body->mesh.points.count);
}

/* Each mapped item is a part, and all the other items together are one more. */
static bool read_parts(struct shape_cache *cache, struct shape_reader *reader,
                       const step_id_array *items, bool as_axes, shape_parts *parts)
{
    step_id_array own = {0};

    for (size_t i = 0; i < items->count; i++) {
        struct frame frame;
        step_id representation = 0;
        ifc_class class = IFC_UNKNOWN;

        if (!step_find(reader->model->file, items->items[i], &class) || class != IFC_MappedItem) {
            ARRAY_PUSH(reader->arena, &own, items->items[i]);
            continue;
        }
        if (!shape_read_mapping(reader, items->items[i], &representation, &frame) ||
            !add_part(reader, mapped_part(cache, representation, frame, as_axes, reader->arena),
                      parts))
            return false;
    }
    return own.count == 0 ||
           (shape_read_items(reader, &own, as_axes) &&
            add_part(reader, (struct shape_part){keep_body(cache, reader), FRAME_WORLD}, parts));
}

static enum purpose purpose_of(const struct shape_reader *reader,
                               const struct step_record *representation)
{
    static const char *const others[] = {"Annotation", "Clearance", "Lighting", "Profile", "CoG"};
    const struct step_value name =
        ifc_get(reader->model, representation, ATTR_RepresentationIdentifier);

    if (step_spells(name, "Body"))
        return BODY;
    if (step_spells(name, "Axis"))
        return AXIS;
    if (step_spells(name, "FootPrint"))
        return FOOTPRINT;
    if (step_spells(name, "Box"))
        return BOX;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (step_spells(name, others[i]))
            return NO_SHAPE;
    }
    return representation->keyword == IFC_ShapeRepresentation ? UNNAMED : NO_SHAPE;
}

/* Sorts the items of a product's representations by their purpose, up to `last`. */
static bool list_items(struct shape_reader *reader, step_id definition, enum purpose last,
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
        if (purpose <= last && (purpose != BODY || context == body_context) &&
            !shape_list_items(reader, record.id, &items[purpose]))
            return false;
    }
    return true;
}

/* A shape in the making. Its arrays lie in the reader's arena. */
struct draft {
    struct shape shape;
    shape_parts parts;
    shape_parts openings;
    shape_mouths mouths;
    const char *fault;
};

/* Puts the parts, and their mouths, into the world. */
static void place_parts(struct draft *draft, const struct frame *frame, struct arena *scratch)
{
    struct shape_box own = SHAPE_NO_BOX;

    for (size_t j = 0; j < draft->parts.count; j++) {
        struct shape_part *part = &draft->parts.items[j];
        const struct shape_body *body = part->body;
        const struct frame to_product = part->frame;

        part->frame = frame_compose(frame, &to_product);
        for (size_t i = 0; i < body->solids.count; i++) {
            const struct shape_box box = shape_box_in(&to_product, &body->solids.items[i].box);

            shape_box_join(&own, &box);
        }
        for (size_t i = 0; i < body->mesh.points.count; i++)
            shape_box_add(&draft->shape.box, frame_point(&part->frame, body->mesh.points.items[i]));
        for (size_t i = 0; i < body->outer_mouths.count; i++)
            ARRAY_PUSH(scratch, &draft->mouths,
                       shape_mouth_in(&part->frame, &body->outer_mouths.items[i]));
        draft->shape.doubt = draft->shape.doubt ? draft->shape.doubt : body->doubt;
    }
    draft->shape.middle = frame_point(frame, shape_box_middle(&own));
    if (!(vector_length(draft->shape.box.low) + vector_length(draft->shape.box.high) < farthest))
        draft->fault = out_of_range;
}

static bool read_frame(const struct shape_reader *reader, struct ifc_placer *placer,
                       const struct step_record *product, struct frame *frame)
{
    struct ifc_fault fault;

    *frame = placer->model->world;
    if (shape_link(reader, product, ATTR_ObjectPlacement) &&
        !ifc_place(placer, product, frame, &fault))
        return false;
    frame->origin = vector_scale(frame->origin, reader->units.metres);
    return true;
}

/* The first of the product's representations, from `first` to `last`, that holds anything. */
static struct draft read_own(struct shape_reader *outer, struct ifc_placer *placer,
                             const struct step_record *product, enum purpose first,
                             enum purpose last)
{
    struct shape_reader reader = new_reader(outer->cache, placer->arena);
    const step_id definition = shape_link(&reader, product, ATTR_Representation);
    struct draft draft = {.shape.box = SHAPE_NO_BOX};
    step_id_array items[NO_SHAPE] = {0};
    struct frame frame;

    if (!definition || !shape_spend(outer, 1))
        return draft;
    reader.budget = outer->budget;
    bool is_read = list_items(&reader, definition, last, items);
    for (enum purpose purpose = first; is_read && draft.parts.count == 0 && purpose <= last;
         purpose++)
        is_read = read_parts(reader.cache, &reader, &items[purpose], purpose >= AXIS, &draft.parts);
    outer->budget = reader.budget;
    if (!is_read)
        return (struct draft){.fault = reader.body.fault};
    if (draft.parts.count > 0 && !read_frame(&reader, placer, product, &frame))
        return (struct draft){.fault = "its placement cannot be worked out"};
    if (draft.parts.count > 0)
        place_parts(&draft, &frame, reader.arena);
    draft.shape.parts = draft.parts.items;
    draft.shape.part_count = draft.parts.count;
    return draft;
}

static void cut_openings(struct shape_reader *reader, struct ifc_placer *placer, step_id product,
                         struct draft *draft)
{
    const step_id_array openings = shape_openings_in(reader->cache, product, reader->arena);
    struct step_record record;

    for (size_t i = 0; i < openings.count; i++) {
        if (!ifc_read(reader->model, openings.items[i], IFC_Product, reader->arena, &record))
            continue;
        const struct draft opening = read_own(reader, placer, &record, BODY, UNNAMED);
        if (opening.fault || opening.parts.count > 0)
            shape_cut_opening(reader, record.id, opening.fault ? NULL : &opening.shape,
                              &draft->mouths);
        for (size_t j = 0; !opening.fault && j < opening.parts.count; j++)
            ARRAY_PUSH(reader->arena, &draft->openings, opening.parts.items[j]);
    }
    draft->shape.doubt = draft->shape.doubt ? draft->shape.doubt : reader->body.doubt;
}

static void add_to_whole(struct draft *whole, const struct draft *part, struct arena *arena)
{
    const double share =
        (double)part->parts.count / (double)(whole->parts.count + part->parts.count);

    whole->shape.middle = shape_between(whole->shape.middle, part->shape.middle, share);
    shape_box_join(&whole->shape.box, &part->shape.box);
    whole->shape.doubt = whole->shape.doubt ? whole->shape.doubt : part->shape.doubt;
    for (size_t i = 0; i < part->parts.count; i++)
        ARRAY_PUSH(arena, &whole->parts, part->parts.items[i]);
    for (size_t i = 0; i < part->openings.count; i++)
        ARRAY_PUSH(arena, &whole->openings, part->openings.items[i]);
    for (size_t i = 0; i < part->mouths.count; i++)
        ARRAY_PUSH(arena, &whole->mouths, part->mouths.items[i]);
}

/* An element with no body has those of its parts, and of their parts in turn. */
static struct draft read_whole(struct shape_reader *reader, struct ifc_placer *placer,
                               step_id whole)
{
    const struct shape_cache *cache = reader->cache;
    struct draft draft = {.shape = {.box = SHAPE_NO_BOX, .is_of_parts = true}};
    step_id_array queue = cache->get_parts(cache->graph, whole, reader->arena);
    struct map seen = {0};
    struct step_record record;

    for (size_t i = 0; i < queue.count && shape_spend(reader, 1); i++) {
        if (queue.items[i] == whole || !map_add(reader->arena, &seen, queue.items[i]) ||
            !ifc_read(reader->model, queue.items[i], IFC_Element, reader->arena, &record))
            continue;
        struct draft part = read_own(reader, placer, &record, BODY, AXIS);
        if (part.fault)
            return (struct draft){.fault =
                                      arena_format(reader->arena, "in its part " STEP_ID ", %s",
                                                   step_number_of(record.id), part.fault)};
        if (part.parts.count > 0) {
            cut_openings(reader, placer, record.id, &part);
            add_to_whole(&draft, &part, reader->arena);
            continue;
        }
        const step_id_array more = cache->get_parts(cache->graph, record.id, reader->arena);
        for (size_t j = 0; j < more.count; j++)
            ARRAY_PUSH(reader->arena, &queue, more.items[j]);
    }
    return draft;
}

static struct shape_result keep_shape(struct shape_reader *reader, struct draft *draft)
{
    const char *fault = draft->fault ? draft->fault : reader->body.fault;
    struct shape shape = draft->shape;

    if (fault || draft->parts.count == 0)
        return (struct shape_result){.fault = keep_text(reader->cache, fault, reader->arena)};
    if (draft->parts.count > 1)
        shape_sift_mouths(&draft->mouths, reader->arena);
    KEEP(reader->cache, &draft->mouths, reader->arena);
    KEEP(reader->cache, &draft->parts, reader->arena);
    KEEP(reader->cache, &draft->openings, reader->arena);
    shape.openings = draft->openings.items;
    shape.opening_count = draft->openings.count;
    shape.mouths = draft->mouths.items;
    shape.mouth_count = draft->mouths.count;
    shape.parts = draft->parts.items;
    shape.part_count = draft->parts.count;
    shape.doubt = keep_text(reader->cache, shape.doubt, reader->arena);
    return (struct shape_result){.shape = shape};
}

struct shape_result shape_read_product(struct shape_cache *cache, struct ifc_placer *placer,
                                       step_id product)
{
    struct shape_reader reader = new_reader(cache, placer->arena);
    struct step_record record;

    if (!ifc_read(reader.model, product, IFC_Product, reader.arena, &record))
        return (struct shape_result){0};
    struct draft draft = read_own(&reader, placer, &record, BODY, AXIS);
    if (draft.fault || !shape_is_a(&reader, &record, IFC_Element))
        return keep_shape(&reader, &draft);

    if (draft.parts.count == 0)
        draft = read_whole(&reader, placer, product);
    if (draft.parts.count > 0)
        cut_openings(&reader, placer, product, &draft);
    return keep_shape(&reader, &draft);
}

static double box_height(struct shape_reader *reader, const struct step_record *product)
{
    step_id_array items[NO_SHAPE] = {0};
    struct step_record box;

    return list_items(reader, shape_link(reader, product, ATTR_Representation), BOX, items) &&
                   items[BOX].count > 0 &&
                   shape_read(reader, items[BOX].items[0], IFC_BoundingBox, &box)
               ? shape_optional_length(reader, &box, ATTR_ZDim)
               : 0;
}

struct shape shape_read_footprint(struct shape_cache *cache, step_id product, struct arena *arena,
                                  double *height)
{
    struct shape_reader reader = new_reader(cache, arena);
    struct ifc_placer placer;
    struct step_record record;

    ifc_placer_init(&placer, cache->model, arena);
    if (!ifc_read(reader.model, product, IFC_Product, arena, &record))
        return (struct shape){0};
    const struct draft draft = read_own(&reader, &placer, &record, FOOTPRINT, FOOTPRINT);
    if (draft.fault || draft.parts.count == 0)
        return (struct shape){0};
    *height = box_height(&reader, &record);
    return draft.shape;
}

bool shape_first_face(struct shape_cache *cache, step_id product, struct arena *arena,
                      struct shape_mouth *face)
{
    struct shape_reader reader = new_reader(cache, arena);
    const struct shape_mesh *mesh = &reader.body.mesh;
    step_id_array items[NO_SHAPE] = {0};
    struct step_record brep;
    struct frame frame;

    if (!list_items(&reader,
                    step_reference(ifc_value_of(cache->model, product, ATTR_Representation, arena)),
                    BODY, items) ||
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
