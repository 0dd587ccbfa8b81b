#include "net/shapes.h"

#include "net/query.h"
#include "shape/cache.h"

/* What is nested in an element is attached to it, unless it is a length of the same run. */
static step_id_array get_parts(const void *graph, step_id id, struct arena *arena)
{
    const struct net_node *whole = net_node_of(graph, id);
    const net_nodes parts = whole ? net_parts_of(whole, arena) : (net_nodes){0};
    step_id_array ids = {0};

    for (size_t i = 0; i < parts.count; i++) {
        const struct net_node *part = parts.items[i];

        if (net_assembly_of(part) == whole && net_share_file(part, whole) &&
            (net_head_of(part, NET_AGGREGATES) == whole || (whole->is_run && part->is_run)))
            ARRAY_PUSH(arena, &ids, part->record.id);
    }
    return ids;
}

struct shape_cache **net_new_shapes(const struct net *net, struct arena *arena)
{
    struct shape_cache **shapes = ARENA_NEW(arena, struct shape_cache *, net->file_count);

    for (size_t i = 0; shapes && i < net->file_count; i++) {
        const struct net_file *file = &net->files[i];

        if (!file->units.of[IFC_DIM_LENGTH].doubt)
            shapes[i] = shape_cache_new(file->model, &file->units, get_parts, net, arena);
    }
    return shapes;
}

const struct shape_result *net_look_up_shape(struct shape_cache *const *shapes, step_id product,
                                             struct arena *arena)
{
    struct shape_cache *cache = shapes ? shapes[step_place_of(product)] : NULL;

    return cache ? shape_look_up(cache, product, arena) : NULL;
}

void net_read_shapes(const struct net *net, struct shape_cache *const *shapes,
                     const step_id_array *products, struct arena *arena)
{
    step_id_array *by_file = shapes ? ARENA_NEW(arena, step_id_array, net->file_count) : NULL;

    for (size_t i = 0; by_file && i < products->count; i++)
        ARRAY_PUSH(arena, &by_file[step_place_of(products->items[i])], products->items[i]);
    for (size_t i = 0; by_file && i < net->file_count; i++) {
        if (shapes[i])
            shape_read_ahead(shapes[i], &by_file[i], arena);
    }
}
