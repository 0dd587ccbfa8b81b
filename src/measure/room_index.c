#include "measure/room_index.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "measure/companion.h"
#include "measure/shapes.h"
#include "net/cache.h"
#include "shape/probe.h"

/* In metres: a level that is nearer to a room's floor is a landing or a screed, and no storey. */
static const double least_storey = 1.5;

/* In metres: a room may reach this far past the next storey's level, and still end there. */
static const double overshoot = 0.3;

struct measure_room measure_read_room(const struct net *net, step_id id, struct arena *arena)
{
    const struct ifc_model *model = net_model_with(net, id);
    struct step_record record;

    (void)step_read(model->file, id, arena, &record);
    return (struct measure_room){
        net, id, text_or(ifc_get_text(model, &record, ATTR_Name, arena), NULL),
        text_or(ifc_get_text(model, &record, ATTR_LongName, arena), NULL), NULL};
}

bool measure_is_room(const struct net_node *node, struct arena *arena)
{
    return node->record.class == IFC_Space && !node->record.is_gone &&
           !step_spells(
               ifc_value_of(net_model_of(node), node->record.id, ATTR_PredefinedType, arena),
               "GFA");
}

bool measure_is_lent(const struct measure_room_index *index, const struct net *net, step_id room)
{
    struct multimap_walk copies = multimap_find(&net->copies, room);

    do {
        if (index->lends[step_place_of(room)])
            return true;
    } while (multimap_next(&copies, &room));
    return false;
}

bool measure_room_holds(const struct measure_room_shape *room, struct vector point)
{
    static const double on_surface = 1e-6;
    const struct shape_box around = shape_box_around(point, on_surface);

    return shape_boxes_meet(&room->shape->box, &around) &&
           (shape_contains(room->shape, point) || shape_distance(room->shape, point) < on_surface);
}

bool measure_room_encloses(const struct measure_room_shape *outer,
                           const struct measure_room_shape *inner)
{
    const struct vector middle = inner->shape->middle;
    const struct shape_box *around = &outer->shape->box;
    const struct shape_box *box = &inner->shape->box;

    if (outer->room.net != inner->room.net || outer->is_own != inner->is_own ||
        inner->floor_area > 0.99 * outer->floor_area || !measure_room_holds(outer, middle))
        return false;

    /* The middle of an L lies outside it, and may be in the room that it wraps around. */
    return measure_room_holds(inner, middle) ||
           (around->low.x < box->low.x + overshoot && around->high.x > box->high.x - overshoot &&
            around->low.y < box->low.y + overshoot && around->high.y > box->high.y - overshoot);
}

/* Seen from above, its floor and its ceiling each cover the room once. */
static double floor_area_of(const struct shape *shape, struct arena *arena)
{
    struct arena scratch = {0};
    const struct shape_mesh mesh = shape_mesh_of(shape, &scratch);
    double area = 0;

    for (size_t i = 0; i < mesh.loops.count; i++)
        area += fabs(shape_loop_area(&mesh, &mesh.loops.items[i]).z) *
                (mesh.loops.items[i].is_hole ? -1 : 1);
    arena_finish(&scratch, arena);
    return fabs(area) / 2;
}

/* One file may only name a room that another draws. */
static const struct shape *body_of(const struct net_node *space, struct arena *arena)
{
    struct multimap_walk copies = multimap_find(&space->net->copies, space->record.id);
    step_id id = space->record.id;

    do {
        const struct shape *shape = measure_shape_of(space->net, id, arena);

        if (shape && shape_has_faces(shape))
            return shape;
    } while (multimap_next(&copies, &id));
    return NULL;
}

/* A room with only a footprint reaches to the next storey. */
static const struct shape *shape_of_room(const struct net_node *space, const measure_levels *levels,
                                         struct arena *arena)
{
    const struct shape *shape = body_of(space, arena);

    if (shape)
        return shape;
    shape = measure_footprint_of(space, -INFINITY, arena);
    const double top =
        shape ? measure_level_above(levels, space, shape->box.low.z + least_storey) : INFINITY;
    return isfinite(top) ? measure_footprint_of(space, top, arena) : shape;
}

static void add_room(struct measure_room_index *index, const struct net_node *space,
                     const measure_levels *levels, const struct measure_companion *companion,
                     struct arena *arena)
{
    const struct shape *shape = shape_of_room(space, levels, arena);

    if (!shape)
        return;
    const double next_storey = measure_level_above(
        levels, space, fmax(shape->box.low.z + least_storey, shape->box.high.z - overshoot));

    ARRAY_PUSH(arena, &index->rooms,
               (struct measure_room_shape){
                   .room = measure_read_room(space->net, space->record.id, arena),
                   .shape = shape,
                   .guid = space->record.guid,
                   .is_own = !companion && !measure_is_lent(index, space->net, space->record.id),
                   .floor_area = floor_area_of(shape, arena),
                   .bottom = shape->box.low.z,
                   .top = shape->box.high.z,
                   .storey = measure_level_under(levels, space, shape->box.low.z),
                   .is_listed = measure_level_of(levels, space) != NULL,
                   .next_storey = next_storey});
    if (!companion)
        map_set_number(arena, &index->own, space->record.id, index->rooms.count);
}

/* Those of a companion, or of `net` itself where that is NULL. */
static void add_rooms(struct measure_room_index *index, const struct net *net,
                      const struct measure_companion *companion, struct arena *arena)
{
    const measure_levels levels = companion ? measure_levels_of(net, arena) : index->levels;
    net_nodes spaces = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        if (measure_is_room(net->nodes.items[i], arena))
            ARRAY_PUSH(arena, &spaces, net->nodes.items[i]);
    }
    const step_id_array ids = net_ids_of(&spaces, arena);
    measure_read_shapes(net, &ids, arena);
    for (size_t i = 0; i < spaces.count && !interrupt_pending(); i++)
        add_room(index, spaces.items[i], &levels, companion, arena);
}

static void find_areas(struct measure_room_index *index, struct arena *arena)
{
    double *covered = ARENA_NEW(arena, double, index->rooms.count + 1);
    shape_indexes near = {0};

    for (size_t i = 0; covered && i < index->rooms.count && !interrupt_pending(); i++) {
        const struct measure_room_shape *inner = &index->rooms.items[i];
        const struct vector middle = inner->shape->middle;

        if (!shape_boxtree_find_few(index->boxes, shape_box_around(middle, 0),
                                    MEASURE_MOST_ROOMS_AT_A_SPOT, arena, &near))
            continue;
        for (size_t j = 0; j < near.count; j++) {
            struct measure_room_shape *outer = &index->rooms.items[near.items[j]];

            covered[near.items[j]] += measure_room_encloses(outer, inner) ? inner->floor_area : 0;
            outer->is_area = covered[near.items[j]] > outer->floor_area / 2;
        }
    }
}

/* An architect draws basins and lamps too, but neither ports nor pipes. */
static bool *find_lenders(const struct net *net, struct arena *arena)
{
    bool *lends = ARENA_NEW(arena, bool, net->file_count);
    bool *has_network = ARENA_NEW(arena, bool, net->file_count);
    bool has_any = false;

    if (!lends || !has_network)
        return NULL;
    for (size_t i = 0; net->file_count > 1 && i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (node->is_run || node->record.class == IFC_DistributionPort)
            has_any = has_network[step_place_of(node->record.id)] = true;
    }
    for (size_t i = 0; i < net->file_count; i++)
        lends[i] = has_any && !has_network[i];
    return lends;
}

static void *build_index(const struct net *net, struct arena *arena)
{
    struct measure_room_index *index = ARENA_NEW(arena, struct measure_room_index, 1);
    bool *lends = find_lenders(net, arena);

    if (!index || !lends)
        return NULL;
    index->lends = lends;
    index->levels = measure_levels_of(net, arena);
    add_rooms(index, net, NULL, arena);
    for (const struct measure_companion *other = net->companions; other; other = other->next)
        add_rooms(index, &other->net, other, arena);

    struct shape_box *boxes = ARENA_NEW(arena, struct shape_box, index->rooms.count + 1);
    if (!boxes || interrupt_pending())
        return NULL;
    for (size_t i = 0; i < index->rooms.count; i++) {
        boxes[i] = index->rooms.items[i].shape->box;
        index->has_lent |= !index->rooms.items[i].is_own;
    }
    index->boxes = shape_boxtree_new(boxes, index->rooms.count, arena);
    find_areas(index, arena);
    return interrupt_pending() ? NULL : index;
}

const struct measure_room_index *measure_room_index(const struct net *net, struct arena *arena)
{
    return net_cached(net, NET_CACHED_ROOMS, build_index, arena);
}
