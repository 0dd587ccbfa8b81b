#include "measure/rooms.h"

#include "base/text.h"
#include "measure/shapes.h"
#include "net/query.h"
#include "shape/probe.h"

/* In metres: a diffuser sits above its room, and a socket in its wall. */
static const double reach = 0.5;

/* No building has more. They are rooms that have lost their placements, or copies. */
enum { MOST_AT_ONE_SPOT = 100 };

static double box_volume(const struct shape_box *box)
{
    const struct vector sides = vector_subtract(box->high, box->low);

    return sides.x * sides.y * sides.z;
}

/* Where spaces overlap, as a flat and its kitchen do, the smallest is the room. */
static const struct measure_room_shape *room_around(const struct measure_room_index *index,
                                                    const shape_indexes *near, struct vector point)
{
    const struct measure_room_shape *best = NULL;

    for (size_t i = 0; i < near->count; i++) {
        const struct measure_room_shape *room = &index->rooms.items[near->items[i]];

        if ((!best || box_volume(&room->shape->box) < box_volume(&best->shape->box)) &&
            shape_contains(room->shape, frame_point(&room->from_main, point)))
            best = room;
    }
    return best;
}

static const struct measure_room_shape *room_beside(const struct measure_room_index *index,
                                                    const shape_indexes *near, struct vector point)
{
    const struct measure_room_shape *best = NULL;
    double nearest = reach + 2 * NET_ROUNDING;

    for (size_t i = 0; i < near->count; i++) {
        const struct measure_room_shape *room = &index->rooms.items[near->items[i]];
        const double distance = shape_distance(room->shape, frame_point(&room->from_main, point));

        if (distance < nearest - NET_ROUNDING) {
            nearest = distance;
            best = room;
        }
    }
    return best;
}

static struct measure_room room_by_shape(const struct net_node *node, struct arena *arena)
{
    const struct measure_room_index *index = measure_room_index(node->net, arena);
    shape_indexes near = {0};

    if (!index || index->rooms.count == 0)
        return (struct measure_room){0};
    const struct shape *shape =
        node->has_shape ? measure_shape_of(node->net, node->record.id, arena) : NULL;
    if (!shape && !node->has_position)
        return (struct measure_room){0};

    const struct vector point = shape ? shape_box_middle(&shape->box) : node->position;
    if (!shape_boxtree_find_few(index->boxes, shape_box_around(point, reach + NET_ROUNDING),
                                MOST_AT_ONE_SPOT, arena, &near))
        return (struct measure_room){
            .doubt = arena_format(arena, "more than %d rooms overlap here", MOST_AT_ONE_SPOT)};
    const struct measure_room_shape *found = room_around(index, &near, point);
    if (!found)
        found = room_beside(index, &near, point);
    return found ? found->room : (struct measure_room){0};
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
    if (container && container->record.class == IFC_Space)
        return measure_read_room(node->net, container->record.id, arena);
    return room_by_shape(element, arena);
}

const char *measure_room_label(const struct measure_room *room, struct arena *arena)
{
    if (room->name && room->long_name && strcmp(room->name, room->long_name) != 0)
        return arena_format(arena, "%s %s", room->name, room->long_name);
    if (room->name || room->long_name || !room->id)
        return text_or(room->name, room->long_name);
    return arena_format(arena, "Space " STEP_ID, room->id);
}
