#include "net/shapes.h"

#include "base/number.h"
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
    const char *width = number_text(arena, mouth->section.width * 1000, 0);

    (void)net;
    if (mouth->section.width == 0)
        return "axis";
    if (mouth->section.is_round)
        return arena_format(arena, "Ø%s", width);
    return arena_format(arena, "%s×%s", width, number_text(arena, mouth->section.height * 1000, 0));
}
