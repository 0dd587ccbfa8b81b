#include "ifc/placement.h"

#include "step/plain.h"

/* One walk up a chain. */
struct climb {
    const struct ifc_model *model;
    struct arena *arena;
    struct ifc_fault *fault;
};

struct frame ifc_frame_along(struct vector origin, struct vector z, struct vector x)
{
    /* The schema's defaults, for a direction that is missing or parallel to the axis. */
    const struct vector choices[] = {x, {1, 0, 0}, {0, 1, 0}};

    if (!vector_normalize(&z))
        z = (struct vector){0, 0, 1};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        x = vector_subtract(choices[i], vector_scale(z, vector_dot(choices[i], z)));
        if (vector_normalize(&x))
            break;
    }
    return (struct frame){origin, x, vector_cross(z, x), z};
}

struct frame ifc_frame_inverse(const struct frame *frame)
{
    const double scale = 1 / vector_dot(frame->x, vector_cross(frame->y, frame->z));
    const struct vector a = vector_scale(vector_cross(frame->y, frame->z), scale);
    const struct vector b = vector_scale(vector_cross(frame->z, frame->x), scale);
    const struct vector c = vector_scale(vector_cross(frame->x, frame->y), scale);
    struct frame inverse = {.x = {a.x, b.x, c.x}, .y = {a.y, b.y, c.y}, .z = {a.z, b.z, c.z}};

    inverse.origin = vector_scale(frame_turn(&inverse, frame->origin), -1);
    return inverse;
}

/* Reads the record that `value`, the attribute `name` of `subject`, refers to. */
static bool follow_value(const struct climb *climb, step_id subject, enum ifc_attribute_name name,
                         struct step_value value, ifc_class class, struct step_record *to)
{
    if (ifc_read(climb->model, step_reference(value), class, climb->arena, to))
        return true;
    if (!ifc_refers_to(climb->model, value, class))
        *climb->fault =
            ifc_fault_reference(climb->model, subject, name, value, class, climb->arena);
    else if (to->fault)
        *climb->fault = ifc_fault_undecodable(to, climb->arena);
    return false;
}

static bool follow(const struct climb *climb, const struct step_record *from,
                   enum ifc_attribute_name name, ifc_class class, struct step_record *to)
{
    return follow_value(climb, from->id, name, ifc_get(climb->model, from, name), class, to);
}

static bool read_vector(const struct climb *climb, const struct step_record *record,
                        enum ifc_attribute_name name, struct vector *vector)
{
    double numbers[3] = {0, 0, 0};

    if (step_numbers(ifc_get(climb->model, record, name), numbers, COUNT_OF(numbers)) < 2) {
        *climb->fault = (struct ifc_fault){IFC_UNDECODABLE, record->id, 0,
                                           "cannot be read: it needs two or three numbers"};
        return false;
    }
    *vector = (struct vector){numbers[0], numbers[1], numbers[2]};
    return true;
}

/* An unset direction leaves `direction` as it is. */
static bool read_direction(const struct climb *climb, const struct step_record *axes,
                           enum ifc_attribute_name name, struct vector *direction)
{
    struct step_record record;

    return ifc_get(climb->model, axes, name).kind == STEP_UNSET ||
           (follow(climb, axes, name, IFC_Direction, &record) &&
            read_vector(climb, &record, ATTR_DirectionRatios, direction));
}

/*
 * The axes of a placement. A linear one stands at a distance along a curve. That is not worked out
 * here, but exporters add the result as CartesianPosition, the last attribute in every release.
 */
static bool read_axes(const struct climb *climb, const struct step_record *placement,
                      struct step_record *axes)
{
    if (placement->keyword == IFC_LinearPlacement) {
        const struct step_value position = step_value_at(placement, placement->count - 1);

        return position.kind != STEP_UNSET &&
               follow_value(climb, placement->id, ATTR_CartesianPosition, position,
                            IFC_Axis2Placement3D, axes);
    }
    return placement->keyword == IFC_LocalPlacement &&
           follow(climb, placement, ATTR_RelativePlacement, IFC_Placement, axes) &&
           axes->keyword != IFC_Axis2PlacementLinear;
}

static bool read_frame(const struct climb *climb, const struct step_record *axes,
                       struct frame *frame)
{
    struct step_record point;

    *frame = FRAME_WORLD;
    if (!follow(climb, axes, ATTR_Location, IFC_Point, &point) ||
        point.keyword != IFC_CartesianPoint ||
        !read_vector(climb, &point, ATTR_Coordinates, &frame->origin))
        return false;
    if (!read_direction(climb, axes, ATTR_Axis, &frame->z) ||
        !read_direction(climb, axes, ATTR_RefDirection, &frame->x))
        return false;
    *frame = ifc_frame_along(frame->origin, frame->z, frame->x);
    return true;
}

struct frame ifc_frame_of_axes(const struct ifc_model *model, step_id axes, struct arena *arena)
{
    struct ifc_fault fault;
    struct step_record record;
    struct frame frame;

    return ifc_read(model, axes, IFC_Placement, arena, &record) &&
                   read_frame(&(struct climb){model, arena, &fault}, &record, &frame)
               ? frame
               : FRAME_WORLD;
}

/* An attribute that names the next placement up. */
struct link {
    bool is_set;
    step_id id; /* 0 for what is no reference */
};

static struct link link_of(const struct climb *climb, const struct step_record *record,
                           enum ifc_attribute_name name)
{
    const struct step_value value = ifc_get(climb->model, record, name);

    return (struct link){value.kind != STEP_UNSET, step_reference(value)};
}

/* Takes a step up in the form that nearly all have: local, in three dimensions, and sound. */
static bool climb_plainly(const struct step_file *file, struct link *link, struct frame *frame)
{
    step_id placement[2]; /* PlacementRelTo, RelativePlacement */
    step_id axes[3];      /* Location, Axis, RefDirection */

    *frame = FRAME_WORLD;
    if (!step_plain_references(file, link->id, IFC_LocalPlacement, placement, 2) ||
        !step_plain_references(file, placement[1], IFC_Axis2Placement3D, axes, 3) ||
        !step_plain_vector(file, axes[0], IFC_CartesianPoint, &frame->origin) ||
        (axes[1] && !step_plain_vector(file, axes[1], IFC_Direction, &frame->z)) ||
        (axes[2] && !step_plain_vector(file, axes[2], IFC_Direction, &frame->x)))
        return false;
    *frame = ifc_frame_along(frame->origin, frame->z, frame->x);
    *link = (struct link){placement[0] != 0, placement[0]};
    return true;
}

/* Takes a step up in any form, from the product or placement that holds `link`. */
static bool climb_from(const struct climb *climb, step_id child, enum ifc_attribute_name name,
                       struct link *link, struct frame *frame)
{
    struct step_record record;
    struct step_record placement;
    struct step_record axes;

    if (!step_read(climb->model->file, child, climb->arena, &record) ||
        !follow(climb, &record, name, IFC_ObjectPlacement, &placement) ||
        !read_axes(climb, &placement, &axes) || !read_frame(climb, &axes, frame))
        return false;
    *link = link_of(climb, &placement, ATTR_PlacementRelTo);

    /* In IFC4X1, what a linear placement is relative to is its curve, and not a placement. */
    ifc_class parent = IFC_UNKNOWN;
    if (placement.keyword == IFC_LinearPlacement &&
        step_find(climb->model->file, link->id, &parent))
        link->is_set = ifc_is_a(climb->model->schema, parent, IFC_ObjectPlacement);
    return true;
}

static step_id parent_of(const struct climb *climb, step_id placement)
{
    return step_reference(ifc_value_of(climb->model, placement, ATTR_PlacementRelTo, climb->arena));
}

/* Names a ring by its lowest number, so that every product on it reports the same fault. */
static bool fail_ring(const struct climb *climb, step_id member)
{
    step_id lowest = member;

    for (step_id id = parent_of(climb, member); id && id != member; id = parent_of(climb, id))
        lowest = id < lowest ? id : lowest;
    *climb->fault =
        (struct ifc_fault){IFC_BROKEN_REFERENCE, lowest, 0,
                           "is placed relative to itself, through a ring of placements"};
    return false;
}

static bool fail_length(const struct climb *climb, step_id product)
{
    *climb->fault = (struct ifc_fault){
        IFC_BROKEN_REFERENCE, product, 0,
        "has a placement chain longer than the limit of 1000, so it has no position"};
    return false;
}

/* So that the products on one overlong chain do not each climb it anew. */
static void remember_too_deep(struct ifc_placer *placer, const struct ifc_known_placement *chain,
                              size_t count)
{
    for (size_t i = count; i > 0; i--)
        placer->known[chain[i - 1].id % IFC_PLACER_MEMORY] =
            (struct ifc_known_placement){chain[i - 1].id, IFC_LONGEST_CHAIN + 1, FRAME_WORLD};
}

/* How many placements there are from this one up, as far as the placer could remember them. */
static size_t count_upwards(const struct climb *climb, step_id placement)
{
    size_t count = 0;

    for (; placement && count < IFC_PLACER_MEMORY; count++)
        placement = parent_of(climb, placement);
    return count;
}

void ifc_placer_init(struct ifc_placer *placer, const struct ifc_model *model, struct arena *arena)
{
    placer->model = model;
    placer->arena = arena;
    placer->has_started = false;
}

bool ifc_place(struct ifc_placer *placer, const struct step_record *product, struct frame *frame,
               struct ifc_fault *fault)
{
    const struct climb climb = {placer->model, placer->arena, fault};
    struct ifc_known_placement chain[IFC_LONGEST_CHAIN];
    const struct ifc_known_placement *base = NULL;
    struct link link = link_of(&climb, product, ATTR_ObjectPlacement);
    size_t length = 0;

    for (size_t i = 0; !placer->has_started && i < IFC_PLACER_MEMORY; i++)
        placer->known[i].id = 0;
    placer->has_started = true;
    *fault = (struct ifc_fault){IFC_SOUND, 0, 0, NULL};
    while (link.is_set) {
        const step_id id = link.id;

        if (id && placer->known[id % IFC_PLACER_MEMORY].id == id) {
            base = &placer->known[id % IFC_PLACER_MEMORY];
            break;
        }
        /* In a ring, the walk meets the placement that it had when it was half as long. */
        if (length > 0 && chain[length / 2].id == id)
            return fail_ring(&climb, id);
        if (length == IFC_LONGEST_CHAIN) {
            remember_too_deep(placer, chain, count_upwards(&climb, id));
            return fail_length(&climb, product->id);
        }
        const step_id child = length > 0 ? chain[length - 1].id : product->id;
        const enum ifc_attribute_name name =
            length > 0 ? ATTR_PlacementRelTo : ATTR_ObjectPlacement;
        if (!climb_plainly(climb.model->file, &link, &chain[length].frame) &&
            !climb_from(&climb, child, name, &link, &chain[length].frame))
            return false;
        chain[length++].id = id;
    }
    if (!base && length == 0)
        return false;

    struct ifc_known_placement known =
        base ? *base : (struct ifc_known_placement){0, 0, placer->model->world};
    if (known.depth + length > IFC_LONGEST_CHAIN) {
        const size_t excess = known.depth + length - IFC_LONGEST_CHAIN;

        remember_too_deep(placer, chain, excess < length ? excess : length);
        return fail_length(&climb, product->id);
    }
    while (length > 0) {
        length--;
        known = (struct ifc_known_placement){chain[length].id, known.depth + 1,
                                             frame_compose(&known.frame, &chain[length].frame)};
        placer->known[known.id % IFC_PLACER_MEMORY] = known;
    }
    *frame = known.frame;
    return isfinite(vector_dot(frame->origin, frame->origin));
}

bool ifc_frame_of(const struct ifc_model *model, step_id product, struct arena *arena,
                  struct frame *frame)
{
    struct ifc_placer placer;
    struct step_record record;
    struct ifc_fault fault;

    ifc_placer_init(&placer, model, arena);
    return step_read(model->file, product, arena, &record) &&
           ifc_place(&placer, &record, frame, &fault);
}

bool ifc_frame_within(const struct ifc_model *model, step_id product, step_id parent,
                      struct arena *arena, struct frame *frame)
{
    struct frame world;
    struct frame base;

    if (!ifc_frame_of(model, product, arena, &world))
        return false;
    if (!ifc_frame_of(model, parent, arena, &base))
        base = model->world;
    *frame = frame_within(&base, &world);
    return true;
}
