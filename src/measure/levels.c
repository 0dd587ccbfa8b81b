#include "measure/levels.h"

#include "ifc/placement.h"
#include "net/query.h"

static double height_of(const struct net_node *storey, struct arena *arena)
{
    struct frame frame;

    return ifc_frame_of(net_model_of(storey), storey->record.id, arena, &frame)
               ? frame.origin.z * net_metres_per_unit(net_file_of(storey))
               : 0;
}

measure_levels measure_levels_of(const struct net *net, struct arena *arena)
{
    measure_levels levels = {0};
    bool are_placed = false;

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (node->record.class == IFC_BuildingStorey && !node->record.is_gone)
            ARRAY_PUSH(arena, &levels,
                       (struct measure_level){node, net_whole_of(node), height_of(node, arena)});
    }
    for (size_t i = 1; i < levels.count; i++)
        are_placed |= fabs(levels.items[i].z - levels.items[0].z) > NET_ROUNDING;

    /* Some exporters put all storeys at one origin, and give their heights only as Elevation. */
    for (size_t i = 0; !are_placed && levels.count > 1 && i < levels.count; i++) {
        const struct net_node *storey = levels.items[i].storey;
        double elevation = 0;

        (void)step_number(
            ifc_value_of(net_model_of(storey), storey->record.id, ATTR_Elevation, arena),
            &elevation);
        levels.items[i].z += elevation * net_metres_per_unit(net_file_of(storey));
    }
    return levels;
}

const struct measure_level *measure_level_of(const measure_levels *levels,
                                             const struct net_node *node)
{
    const struct net_node *storey = net_storey_of(node);

    for (size_t i = 0; i < levels->count; i++) {
        if (levels->items[i].storey == storey)
            return &levels->items[i];
    }
    return NULL;
}

double measure_level_above(const measure_levels *levels, const struct net_node *room, double z)
{
    const struct measure_level *own = measure_level_of(levels, room);
    double lowest = INFINITY;

    for (size_t i = 0; i < levels->count; i++) {
        const struct measure_level *level = &levels->items[i];

        if (level->z > z && (!own || level->building == own->building))
            lowest = fmin(lowest, level->z);
    }
    return lowest;
}
