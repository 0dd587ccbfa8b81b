/*
 * Services mostly run outside the rooms' shapes, which end at the finishes. So a point may belong
 * to a room in four ways, which are tried in this order:
 *
 *     |   201        |
 *     |______________|
 *        in its floor
 *        over 101, in the ceiling void
 *      ______________
 *     |   within 101 |  beside 101, in the wall
 */
#include "measure/rooms.h"

#include "base/text.h"
#include "measure/shapes.h"
#include "net/id.h"
#include "net/locate.h"
#include "net/query.h"
#include "shape/probe.h"

/* In metres. */
static const double reach = 0.5;  /* into a wall */
static const double screed = 0.1; /* with the pipes that lie in it */
static const double slab = 0.3;
static const double highest_raised_floor = 1.2;
static const double deepest_void = 2.5; /* from a ceiling to the floor above */
static const double open_void = 1;      /* where nothing above is modelled: more may be the roof */

/* Distances that differ by less are the same, however the model is turned or moved. */
static const double same = 1e-6;

enum way { WITHIN, IN_FLOOR, OVER, BESIDE, NOT_NEAR };

struct claim {
    const struct measure_room_shape *room;
    enum way way;
    double distance;
};

/* What is asked about, and the rooms around it. */
struct spot {
    struct vector point;
    double bottom; /* of the element */
    double storey; /* the height of its storey; NAN where it has none */
    ARRAY(const struct measure_room_shape *) rooms;
    double to_floor_above; /* straight up to a room; INFINITY for none */
    double to_room_below;
    double floor_below; /* of that room */
    double own_floor;   /* the highest floor of the rooms that it lies in or beside */
};

static struct vector at_height(struct vector point, double z)
{
    return (struct vector){point.x, point.y, z};
}

/* How far it is straight up (1) or down (-1) to a room. A ray along a wall may hit it or miss. */
static double gap_to(const struct measure_room_shape *room, struct vector point, double up)
{
    const double level = up > 0 ? room->bottom : room->top;
    const double gap = (level - point.z) * up;

    if (gap > 0 && measure_room_holds(room, at_height(point, level)))
        return gap;
    return shape_ray(room->shape, point, (struct vector){0, 0, up});
}

/* The same downwards, from over the room or from over one of its walls. */
static double height_over(const struct measure_room_shape *room, struct vector point)
{
    const double gap = gap_to(room, point, -1);

    return isinf(gap) && shape_distance(room->shape, at_height(point, room->top)) < reach + same
               ? point.z - room->top
               : gap;
}

static void look_down(struct spot *spot, const struct measure_room_shape *room)
{
    const double height = height_over(room, spot->point);

    if (height < spot->to_room_below) {
        spot->to_room_below = height;
        spot->floor_below = room->bottom;
    }
}

static void look_around(struct spot *spot)
{
    spot->to_floor_above = spot->to_room_below = INFINITY;
    spot->own_floor = -INFINITY;
    for (size_t i = 0; i < spot->rooms.count; i++) {
        const struct measure_room_shape *room = spot->rooms.items[i];
        const double z = spot->point.z;

        if (room->is_area)
            continue;
        if (room->bottom > z + same)
            spot->to_floor_above = fmin(spot->to_floor_above, gap_to(room, spot->point, 1));
        else if (room->top < z - same)
            look_down(spot, room);
        else if (room->bottom > spot->own_floor &&
                 (measure_room_holds(room, spot->point) ||
                  shape_distance(room->shape, spot->point) < reach + same))
            spot->own_floor = room->bottom;
    }
}

/* Whether the spot is at the height of the void over a ceiling that lies `gap` below it. */
static bool is_in_void(const struct spot *spot, const struct measure_room_shape *room, double gap)
{
    /* A nearer room is in the way, unless it only stands beside this one with a higher ceiling. */
    const bool is_covered =
        gap > spot->to_room_below + reach + same && spot->floor_below > room->bottom + reach;

    if (is_covered || spot->own_floor > spot->point.z - gap - same)
        return false;
    /* A floor above tells more than a storey, which may be a level that was drawn for ceilings. */
    if (gap + spot->to_floor_above < deepest_void + same)
        return true;
    return isfinite(room->next_storey)
               ? spot->point.z < room->next_storey - same && gap < deepest_void + same
               : gap < open_void + same;
}

/*
 * Whether the spot lies in the floor that is `depth` above it. A duct that is hung close under a
 * slab is as near to the floor as a drain that is cast in, so the storey that lists it must tell.
 */
static bool is_in_floor(const struct spot *spot, const struct measure_room_shape *room,
                        double depth)
{
    /* A level with no room for a slab under it was drawn for the ceiling, unless a room says so. */
    const double highest_ceiling = room->storey + same - (room->is_listed ? 0 : slab);

    /* What lies over the level of the room's own storey is under its raised floor. */
    if (depth < highest_raised_floor && spot->point.z > room->storey + same &&
        room->bottom - room->storey < highest_raised_floor &&
        spot->point.z - spot->to_room_below < highest_ceiling &&
        spot->own_floor < room->storey - slab)
        return true;
    if (depth > reach + same || depth > spot->to_room_below - same)
        return false;
    if (spot->bottom > spot->point.z + depth - screed - same)
        return true;
    if (spot->storey < room->bottom - 1)
        return false;
    return isinf(spot->to_room_below) || depth < (isnan(spot->storey) ? slab / 2 : slab) + same;
}

static struct claim claim_of(const struct spot *spot, const struct measure_room_shape *room)
{
    const struct vector point = spot->point;

    if (measure_room_holds(room, point))
        return (struct claim){room, WITHIN, 0};
    const double depth = gap_to(room, point, 1);
    if (is_in_floor(spot, room, depth))
        return (struct claim){room, IN_FLOOR, depth};
    const double gap = gap_to(room, point, -1);
    if (isfinite(gap) && is_in_void(spot, room, gap))
        return (struct claim){room, OVER, gap};
    if (room->bottom > point.z + same && !is_in_floor(spot, room, room->bottom - point.z))
        return (struct claim){room, NOT_NEAR, INFINITY};

    /* A wall may end at the ceiling, and what runs over it is beside the void. */
    const bool is_high = point.z > room->top + same && is_in_void(spot, room, point.z - room->top);
    const double distance =
        shape_distance(room->shape, is_high ? at_height(point, room->top) : point);
    return (struct claim){room, distance < reach + same ? BESIDE : NOT_NEAR, distance};
}

/* Among rooms that overlap, as a hall and a booth in it do, the smallest is the room. */
static bool is_better(const struct claim *a, const struct claim *b)
{
    if (a->way != b->way || a->way == NOT_NEAR)
        return a->way < b->way;
    if (fabs(a->distance - b->distance) > same)
        return a->distance < b->distance;
    const double ratio = a->room->floor_area * (a->room->top - a->room->bottom) /
                         (b->room->floor_area * (b->room->top - b->room->bottom));
    return fabs(ratio - 1) > same ? ratio < 1 : a->room->guid < b->room->guid;
}

/* The best claim among the rooms, or among the areas, of the model or of its companions. */
static struct claim best_claim(const struct spot *spot, bool of_own, bool of_areas)
{
    struct claim best = {.way = NOT_NEAR};
    struct claim outside = best;

    for (size_t i = 0; i < spot->rooms.count; i++) {
        const struct measure_room_shape *room = spot->rooms.items[i];

        if (room->is_own != of_own || room->is_area != of_areas)
            continue;
        const struct claim claim = claim_of(spot, room);
        if (is_better(&claim, &best))
            best = claim;
        if (claim.way == OVER && is_better(&claim, &outside))
            outside = claim;
    }

    /* A space that reaches to the slab, around a room that ends at its ceiling, holds its void. */
    if (best.way == WITHIN && outside.room && measure_room_encloses(best.room, outside.room) &&
        best.room->top < outside.room->top + open_void + same)
        return outside;
    return best;
}

/* Where the architect drew no room, as for a shaft, the model's own is no copy of the one beside.
 */
static bool is_other_room(const struct claim *own, const struct claim *lent)
{
    return own->way == WITHIN && lent->way == BESIDE &&
           !measure_room_holds(lent->room, own->room->shape->middle);
}

/* `declared` is the room that the model puts the element in, if it does; it may have no shape. */
static struct measure_room choose_room(const struct spot *spot, struct measure_room declared,
                                       const struct measure_room_shape *its_shape)
{
    for (int of_areas = 0; of_areas < 2; of_areas++) {
        const bool is_declared = declared.id && (of_areas || !its_shape || !its_shape->is_area);
        const struct claim lent = best_claim(spot, false, of_areas);
        const struct claim own =
            is_declared ? (struct claim){its_shape, WITHIN, 0} : best_claim(spot, true, of_areas);

        if (is_declared && its_shape && !its_shape->is_own)
            return declared;
        if (lent.room && !(own.room && is_other_room(&own, &lent)))
            return lent.room->room;
        if (is_declared || own.room)
            return is_declared ? declared : own.room->room;
    }
    return declared;
}

/* Whether the spot may lie in, over or under a part of the room that a solid has cut away. */
static bool is_at_notch(const struct spot *spot, const struct measure_room_shape *room)
{
    const double z = fmin(fmax(spot->point.z, room->bottom + same), room->top - same);

    return shape_may_lack(room->shape, at_height(spot->point, z));
}

/* A notch is mostly made for another room. Where none holds the spot, its room is not known. */
static struct measure_room choose_sure_room(struct spot *spot, struct measure_room declared,
                                            const struct measure_room_shape *its_shape,
                                            struct arena *arena)
{
    const struct measure_room chosen = choose_room(spot, declared, its_shape);
    bool is_unsure = false;
    size_t kept = 0;

    for (size_t i = 0; i < spot->rooms.count; i++) {
        const struct measure_room_shape *room = spot->rooms.items[i];

        if (is_at_notch(spot, room))
            is_unsure |=
                room != its_shape && room->room.net == chosen.net && room->room.id == chosen.id;
        else if (!room->is_area && measure_room_holds(room, spot->point))
            spot->rooms.items[kept++] = room;
    }
    if (!is_unsure)
        return chosen;
    spot->rooms.count = kept;
    if (kept > 0 || declared.id)
        return choose_room(spot, declared, its_shape);
    return (struct measure_room){.doubt = arena_format(arena, "a solid may cut this spot out of %s",
                                                       measure_room_label(&chosen, arena))};
}

/* False where too many rooms lie there. With no place known, the spot has no rooms. */
static bool find_spot(const struct measure_room_index *index, const struct net_node *node,
                      struct arena *arena, struct spot *spot)
{
    const struct shape *shape = measure_shape_of_node(node, arena);
    const struct measure_level *level = measure_level_of(&index->levels, node);
    shape_indexes near = {0};

    *spot = (struct spot){.storey = level ? level->z : NAN};
    if (shape)
        spot->point = shape->middle;
    else if (!net_locate(node, &spot->point))
        return true;
    spot->bottom = shape ? shape->box.low.z : spot->point.z;

    struct shape_box box = shape_box_around(spot->point, reach + same);
    box.low.z = spot->point.z - deepest_void;
    box.high.z = spot->point.z + deepest_void;
    if (!shape_boxtree_find_few(index->boxes, box, MEASURE_MOST_ROOMS_AT_A_SPOT, arena, &near))
        return false;
    for (size_t i = 0; i < near.count; i++)
        ARRAY_PUSH(arena, &spot->rooms, &index->rooms.items[near.items[i]]);
    look_around(spot);
    return true;
}

/* A part is where its whole is, unless it has a container of its own. */
static const struct net_node *container_of(const struct net_node *node)
{
    for (int depth = 0; node && depth < NET_DEEPEST_NESTING; depth++) {
        const struct net_span span = net_bonds(node, NET_CONTAINS);
        const struct net_node *container = NULL;

        /* The schema allows one container, but some exporters list both a storey and a room. */
        for (size_t i = 0; i < span.count; i++) {
            if (!container || span.items[i]->head->record.class == IFC_Space)
                container = span.items[i]->head;
        }
        if (container)
            return container;
        node = net_whole_of(node);
    }
    return NULL;
}

struct measure_room measure_room_of(const struct net_node *node, struct arena *arena)
{
    const struct net_node *element = net_element_of(node) ? net_element_of(node) : node;

    if (element->category != NET_ELEMENT && element->category != NET_PORT)
        return (struct measure_room){0};
    const struct net_node *container = container_of(element);
    const struct measure_room declared =
        container && measure_is_room(container, arena)
            ? measure_read_room(node->net, container->record.id, arena)
            : (struct measure_room){0};
    const struct measure_room_index *index = measure_room_index(node->net, arena);
    struct spot spot;

    if (!index || index->rooms.count == 0)
        return declared;
    const size_t place = map_get(&index->own, declared.id).number;
    const struct measure_room_shape *its_shape = place ? &index->rooms.items[place - 1] : NULL;
    const bool is_final =
        declared.id && (!index->has_lent || measure_is_lent(index, node->net, declared.id));
    if (is_final && !(its_shape && its_shape->is_area))
        return declared;
    if (find_spot(index, element, arena, &spot))
        return choose_sure_room(&spot, declared, its_shape, arena);
    return declared.id ? declared
                       : (struct measure_room){
                             .doubt = arena_format(arena, "more than %d rooms overlap here",
                                                   MEASURE_MOST_ROOMS_AT_A_SPOT)};
}

const char *measure_room_label(const struct measure_room *room, struct arena *arena)
{
    if (room->name && room->long_name && strcmp(room->name, room->long_name) != 0)
        return arena_format(arena, "%s %s", room->name, room->long_name);
    if (room->name || room->long_name || !room->id)
        return text_or(room->name, room->long_name);
    return arena_format(arena, "Space %s", NET_ID(room->net, room->id));
}
