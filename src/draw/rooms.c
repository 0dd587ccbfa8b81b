#include "draw/rooms.h"

/* Seen from above, by whether a ray from the point crosses the outline an odd number of times. */
static bool holds(const struct measure_room_outline *room, struct vector point)
{
    bool is_inside = false;

    for (size_t i = 0; i < room->edge_count; i++) {
        const struct vector from = room->ends[2 * i];
        const struct vector to = room->ends[2 * i + 1];

        is_inside ^= (from.y <= point.y) != (to.y <= point.y) &&
                     from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x) > point.x;
    }
    return is_inside;
}

static struct shape_box box_of(const struct measure_room_outline *room)
{
    struct shape_box box = SHAPE_NO_BOX;

    for (size_t i = 0; i < 2 * room->edge_count; i++)
        shape_box_add(&box, room->ends[i]);
    box.low.z = room->bottom;
    box.high.z = room->top;
    return box;
}

static double area_of(const struct shape_box *box)
{
    return (box->high.x - box->low.x) * (box->high.y - box->low.y);
}

/* A lent room wins, as it does in the column `room`. Else that of the earlier file does. */
static bool wins_over(const struct measure_room_outline *room,
                      const struct measure_room_outline *other)
{
    if (room->is_own != other->is_own)
        return other->is_own;
    return room->room.net == other->room.net
               ? step_place_of(room->room.id) < step_place_of(other->room.id)
               : room < other;
}

/* Twins seldom have one height, since a space for services often reaches above the ceiling. */
static bool are_twins(const struct measure_room_outline *a, const struct shape_box *box_a,
                      const struct measure_room_outline *b, const struct shape_box *box_b)
{
    const double shared_height = fmin(a->top, b->top) - fmax(a->bottom, b->bottom);

    return 2 * shared_height >= fmin(a->top - a->bottom, b->top - b->bottom) &&
           2 * fmin(area_of(box_a), area_of(box_b)) >= fmax(area_of(box_a), area_of(box_b)) &&
           holds(a, b->label);
}

static int compare_places(const void *a, const void *b)
{
    const struct vector first = ((const struct measure_room_outline *)a)->label;
    const struct vector second = ((const struct measure_room_outline *)b)->label;

    if (first.z != second.z)
        return COMPARE(first.z, second.z);
    return first.y != second.y ? COMPARE(second.y, first.y) : COMPARE(first.x, second.x);
}

measure_room_outlines draw_rooms_of(const struct net *net, struct arena *arena)
{
    const measure_room_outlines all = measure_outline_rooms(net, arena);
    struct shape_box *boxes = ARENA_NEW(arena, struct shape_box, all.count + 1);
    measure_room_outlines rooms = {0};
    shape_indexes near = {0};

    if (!boxes)
        return rooms;
    for (size_t i = 0; i < all.count; i++)
        boxes[i] = box_of(&all.items[i]);
    const struct shape_boxtree *tree = shape_boxtree_new(boxes, all.count, arena);
    for (size_t i = 0; i < all.count; i++) {
        const struct measure_room_outline *room = &all.items[i];
        const struct shape_box post = {{room->label.x, room->label.y, room->bottom},
                                       {room->label.x, room->label.y, room->top}};
        bool has_twin = false;

        (void)shape_boxtree_find_few(tree, post, MEASURE_MOST_ROOMS_AT_A_SPOT, arena, &near);
        for (size_t j = 0; j < near.count && !has_twin; j++) {
            const size_t other = near.items[j];

            has_twin = wins_over(&all.items[other], room) &&
                       are_twins(&all.items[other], &boxes[other], room, &boxes[i]);
        }
        if (!has_twin)
            ARRAY_PUSH(arena, &rooms, *room);
    }
    ARRAY_SORT(&rooms, compare_places);
    return rooms;
}
