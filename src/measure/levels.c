#include "measure/levels.h"

#include "ifc/placement.h"
#include "net/query.h"

/* In metres: levels that are nearer than this differ by rounding, or by a floor finish. */
static const double same_height = 0.05;

/* How the storeys of one file lie. */
struct spread {
    size_t count;
    double lowest;
    double highest;
    double elevation;    /* of the first */
    bool has_elevations; /* another differs from that */
};

/* Above the origin of the storey's own file. NAN where it has no placement. */
static double placed_height(const struct net_node *storey, struct arena *arena)
{
    const struct ifc_model *model = net_model_of(storey);
    struct frame frame;

    return ifc_frame_of(model, storey->record.id, arena, &frame)
               ? (frame.origin.z - model->world.origin.z) * net_metres_per_unit(net_file_of(storey))
               : NAN;
}

static double elevation_of(const struct net_node *storey, struct arena *arena)
{
    double elevation = 0;

    (void)step_number(ifc_value_of(net_model_of(storey), storey->record.id, ATTR_Elevation, arena),
                      &elevation);
    return elevation * net_metres_per_unit(net_file_of(storey));
}

static void add_to_spread(struct spread *spread, double placed, double elevation)
{
    if (spread->count++ == 0)
        *spread = (struct spread){1, placed, placed, elevation, false};
    spread->lowest = fmin(spread->lowest, placed);
    spread->highest = fmax(spread->highest, placed);
    spread->has_elevations |= elevation != spread->elevation;
}

/* Some exporters put all storeys at one origin, and give their heights only as Elevation. */
static double height_of(const struct net_node *storey, double placed, const struct spread *spread,
                        struct arena *arena)
{
    const double origin =
        net_model_of(storey)->world.origin.z * net_metres_per_unit(net_file_of(storey));

    if (isnan(placed))
        return origin + elevation_of(storey, arena);
    const bool is_at_one_origin = spread->count > 1
                                      ? spread->highest - spread->lowest <= NET_ROUNDING
                                      : fabs(placed) <= NET_ROUNDING;
    return origin + placed + (is_at_one_origin ? elevation_of(storey, arena) : 0);
}

static int compare_levels(const void *a, const void *b)
{
    const struct measure_level *first = a;
    const struct measure_level *second = b;

    return first->z != second->z ? COMPARE(first->z, second->z)
                                 : COMPARE(first->storey->record.id, second->storey->record.id);
}

static void share_storeys(measure_levels *levels)
{
    for (size_t start = 0, end = 0; start < levels->count; start = end) {
        const struct net_node *first = levels->items[start].storey;

        for (end = start + 1;
             end < levels->count && levels->items[end].z - levels->items[start].z < same_height &&
             levels->items[start].has_height && levels->items[end].has_height;
             end++) {
            if (levels->items[end].storey->record.id < first->record.id)
                first = levels->items[end].storey;
        }
        for (size_t i = start; i < end; i++)
            levels->items[i].shared = first;
    }
}

measure_levels measure_levels_of(const struct net *net, struct arena *arena)
{
    struct spread *spreads = ARENA_NEW(arena, struct spread, net->file_count);
    measure_levels levels = {0};

    for (size_t i = 0; spreads && i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (node->record.class != IFC_BuildingStorey ||
            (node->record.is_gone && !node->record.is_copy))
            continue;
        const double z = placed_height(node, arena);
        add_to_spread(&spreads[step_place_of(node->record.id)], z, elevation_of(node, arena));
        if (!node->record.is_copy)
            ARRAY_PUSH(arena, &levels,
                       (struct measure_level){node, net_whole_of(node), node, z, true});
    }
    for (size_t i = 0; i < levels.count; i++) {
        struct measure_level *level = &levels.items[i];
        const struct spread *spread = &spreads[step_place_of(level->storey->record.id)];

        level->z = height_of(level->storey, level->z, spread, arena);
        level->has_height = spread->count == 1 || spread->has_elevations ||
                            spread->highest - spread->lowest > NET_ROUNDING;
    }
    ARRAY_SORT(&levels, compare_levels);
    share_storeys(&levels);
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

double measure_level_under(const measure_levels *levels, const struct net_node *room, double floor)
{
    const struct measure_level *level = measure_level_of(levels, room);

    for (size_t i = levels->count; !level && i-- > 0;) {
        if (levels->items[i].z < floor + same_height)
            level = &levels->items[i];
    }
    return level && level->has_height ? level->z : NAN;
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
