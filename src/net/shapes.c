#include "net/shapes.h"

#include "net/segment.h"
#include "shape/lookup.h"

const struct shape *net_shape_of(const struct net *net, step_id product, struct arena *arena)
{
    const struct shape_result *result =
        net->shapes ? shape_look_up(net->shapes, product, arena) : NULL;

    return result && result->shape.part_count > 0 ? &result->shape : NULL;
}

void net_read_shapes(const struct net *net, const step_id_array *products, struct arena *arena)
{
    if (net->shapes)
        shape_read_ahead(net->shapes, products, arena);
}

const char *net_shape_fault(const struct net *net, step_id product, struct arena *arena)
{
    const struct shape_result *result =
        net->shapes ? shape_look_up(net->shapes, product, arena) : NULL;

    return result ? result->fault : NULL;
}

const char *net_mouth_text(const struct net *net, const struct shape_mouth *mouth,
                           struct arena *arena)
{
    return mouth->section.width == 0
               ? "axis"
               : net_section_text(net, net_size_of_section(mouth->section), arena);
}
