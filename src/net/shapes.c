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

        if (net_assembly_of(part) == whole &&
            (net_head_of(part, NET_AGGREGATES) == whole || (whole->is_run && part->is_run)))
            ARRAY_PUSH(arena, &ids, part->record.id);
    }
    return ids;
}

struct shape_cache *net_new_shapes(const struct net *net, struct arena *arena)
{
    return shape_cache_new(net->model, &net->units, get_parts, net, arena);
}
