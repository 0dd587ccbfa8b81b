#include "measure/room_index.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "measure/companion.h"
#include "measure/shapes.h"
#include "net/cache.h"

struct measure_room measure_read_room(const struct net *net, step_id id, struct arena *arena)
{
    const struct ifc_model *model = net->model;
    struct step_record record;

    (void)step_read(model->file, id, arena, &record);
    return (struct measure_room){
        net, id, text_or(ifc_get_text(model, &record, ATTR_Name, arena), NULL),
        text_or(ifc_get_text(model, &record, ATTR_LongName, arena), NULL), NULL};
}

/* A space for the gross floor area spans a whole storey, and would take the place of its rooms. */
static bool is_room(const struct net_node *node, struct arena *arena)
{
    return node->record.class == IFC_Space &&
           !step_spells(ifc_value_of(node->net->model, node->record.id, ATTR_PredefinedType, arena),
                        "GFA");
}

static void add_rooms(struct measure_room_index *index, const struct net *net,
                      const struct frame *to_main, const struct frame *from_main,
                      struct arena *arena)
{
    step_id_array ids = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        if (is_room(net->nodes.items[i], arena))
            ARRAY_PUSH(arena, &ids, net->nodes.items[i]->record.id);
    }
    measure_read_shapes(net, &ids, arena);
    for (size_t i = 0; i < ids.count && !interrupt_pending(); i++) {
        const struct shape *shape = measure_shape_of(net, ids.items[i], arena);

        if (shape)
            ARRAY_PUSH(arena, &index->rooms,
                       (struct measure_room_shape){measure_read_room(net, ids.items[i], arena),
                                                   shape, *to_main, *from_main});
    }
}

/* A companion is turned only about the upright, so four corners give the box. */
static struct shape_box box_in_main(const struct measure_room_shape *room)
{
    const struct vector low = room->shape->box.low;
    const struct vector high = room->shape->box.high;
    const struct vector corners[] = {low, high, {low.x, high.y, low.z}, {high.x, low.y, low.z}};
    struct shape_box box = SHAPE_NO_BOX;

    for (size_t i = 0; i < COUNT_OF(corners); i++)
        shape_box_add(&box, frame_point(&room->to_main, corners[i]));
    return box;
}

static void *build_index(const struct net *net, struct arena *arena)
{
    struct measure_room_index *index = ARENA_NEW(arena, struct measure_room_index, 1);

    if (!index)
        return NULL;
    add_rooms(index, net, &FRAME_WORLD, &FRAME_WORLD, arena);
    for (const struct measure_companion *other = net->companions; other; other = other->next)
        add_rooms(index, &other->net, &other->to_main, &other->from_main, arena);

    struct shape_box *boxes = ARENA_NEW(arena, struct shape_box, index->rooms.count + 1);
    if (!boxes || interrupt_pending())
        return NULL;
    for (size_t i = 0; i < index->rooms.count; i++)
        boxes[i] = box_in_main(&index->rooms.items[i]);
    index->boxes = shape_boxtree_new(boxes, index->rooms.count, arena);
    return index;
}

const struct measure_room_index *measure_room_index(const struct net *net, struct arena *arena)
{
    return net_cached(net, NET_CACHED_ROOMS, build_index, arena);
}
