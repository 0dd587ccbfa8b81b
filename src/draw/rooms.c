#include "draw/rooms.h"

/* By whether a ray from the point crosses the outline an odd number of times. */
static bool holds(const struct measure_room_outline *room, struct vector point)
{
    bool is_inside = false;

    if (point.z < room->bottom || point.z > room->top)
        return false;
    for (size_t i = 0; i < room->edge_count; i++) {
        const struct vector from = room->ends[2 * i];
        const struct vector to = room->ends[2 * i + 1];

        is_inside ^= (from.y <= point.y) != (to.y <= point.y) &&
                     from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x) > point.x;
    }
    return is_inside;
}

measure_room_outlines draw_rooms_of(const struct net *net, struct arena *arena)
{
    const measure_room_outlines all = measure_outline_rooms(net, arena);
    measure_room_outlines rooms = {0};

    for (size_t i = 0; i < all.count; i++) {
        if (all.items[i].room.net == net)
            ARRAY_PUSH(arena, &rooms, all.items[i]);
    }
    const size_t own_count = rooms.count;
    for (size_t i = 0; i < all.count; i++) {
        const struct measure_room_outline *room = &all.items[i];
        const struct vector middle = {room->label.x, room->label.y, (room->bottom + room->top) / 2};
        bool is_there = room->room.net == net;

        for (size_t j = 0; !is_there && j < own_count; j++)
            is_there = holds(&rooms.items[j], middle);
        if (!is_there)
            ARRAY_PUSH(arena, &rooms, *room);
    }
    return rooms;
}
