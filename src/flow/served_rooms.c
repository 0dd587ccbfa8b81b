/*
 * An element's terminals are a few stretches of numbers. A terminal is the first of its room in a
 * stretch if the last one before it in that room lies before the stretch. A binary tree holds the
 * least such predecessor of each range, so a search enters only ranges that have a room to give.
 */
#include "flow/served_rooms.h"

#include "base/ascii.h"
#include "base/text.h"
#include "flow/questions.h"
#include "measure/rooms.h"

struct flow_served_rooms {
    const struct flow_dependence *dependence;
    const char **rooms; /* by terminal */
    size_t count;

    /*
     * Node n has the children 2n and 2n + 1, and terminal t is node count + t. A leaf holds its
     * predecessor plus 1; 0 if it has none, and UINT32_MAX if it is in no room.
     */
    uint32_t *least;
};

const struct flow_served_rooms *flow_index_served_rooms(const struct net *net, struct arena *arena)
{
    const struct flow_dependence *dependence = flow_dependence_of(net, arena);
    const size_t count = dependence ? dependence->numbers.terminals.count : 0;
    struct flow_served_rooms *index = ARENA_NEW(arena, struct flow_served_rooms, 1);
    const char **rooms = ARENA_NEW(arena, const char *, count + 1);
    uint32_t *least = ARENA_NEW(arena, uint32_t, 2 * count + 1);
    struct arena scratch = {0};
    struct map last = {0};

    if (!dependence || !index || !rooms || !least)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        const struct measure_room room =
            measure_room_of(dependence->numbers.terminals.items[i], &scratch);
        const char *name = text_or(room.name, text_or(room.long_name, NULL));

        least[count + i] = name ? (uint32_t)map_get(&last, map_hash_text(name)).number : UINT32_MAX;
        if (name) {
            rooms[i] = arena_string(arena, name);
            map_set_number(arena, &last, map_hash_text(name), i + 1);
        }
        arena_recycle(&scratch, arena);
    }
    for (size_t node = count; node-- > 1;)
        least[node] = least[2 * node] < least[2 * node + 1] ? least[2 * node] : least[2 * node + 1];
    arena_finish(&scratch, arena);
    *index = (struct flow_served_rooms){dependence, rooms, count, least};
    return arena->failed ? NULL : index;
}

static void add_rooms_of(const struct flow_served_rooms *index, struct flow_span span,
                         string_array *rooms, struct arena *arena)
{
    ARRAY(size_t) nodes = {0};

    for (size_t from = index->count + span.first, to = index->count + span.end; from < to;
         from = (from + 1) / 2, to /= 2) {
        if (from % 2 == 1)
            ARRAY_PUSH(arena, &nodes, from);
        if (to % 2 == 1)
            ARRAY_PUSH(arena, &nodes, to - 1);
    }
    while (nodes.count > 0) {
        const size_t node = nodes.items[--nodes.count];

        if (index->least[node] > span.first)
            continue;
        if (node >= index->count) {
            ARRAY_PUSH(arena, rooms, index->rooms[node - index->count]);
        } else {
            ARRAY_PUSH(arena, &nodes, 2 * node);
            ARRAY_PUSH(arena, &nodes, 2 * node + 1);
        }
    }
}

string_array flow_served_rooms(const struct flow_served_rooms *index,
                               const struct net_node *element, struct arena *arena)
{
    const flow_vertex_array asked = flow_asked_vertices(index->dependence, element, arena);
    const struct flow_spans set = flow_served_set(index->dependence, &asked, FLOW_EITHER, arena);
    string_array rooms = {0};
    size_t kept = 0;

    for (uint32_t i = 0; i < set.count; i++)
        add_rooms_of(index, set.items[i], &rooms, arena);
    ARRAY_SORT(&rooms, text_compare_naturally);
    for (size_t i = 0; i < rooms.count; i++) {
        if (kept == 0 || strcmp(rooms.items[i], rooms.items[kept - 1]) != 0)
            rooms.items[kept++] = rooms.items[i];
    }
    rooms.count = kept;
    return rooms;
}
