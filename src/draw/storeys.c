#include "draw/storeys.h"

#include "net/query.h"

/* All in metres. Pipes in the screed lie up to this far below the level of their storey. */
static const double floor_depth = 0.25;

/* An empty level that is nearer than this to a storey marks a ceiling, a footing or a parapet. */
static const double least_storey = 2;

/* What lies farther than this from all levels is in other coordinates than they are. */
static const double farthest = 15;

static bool holds_something(const struct net_node *storey)
{
    const struct net_span parts = net_bonds(storey, NET_AGGREGATES);

    return net_bonds(storey, NET_CONTAINS).count > 0 ||
           (parts.count > 0 && parts.items[parts.count - 1]->head == storey);
}

static bool is_reference_plane(const measure_levels *all, size_t place,
                               const measure_levels *kept_below)
{
    const struct measure_level *level = &all->items[place];
    bool is_near = false;

    if (holds_something(level->storey))
        return false;
    if (kept_below->count > 0)
        is_near = level->z - kept_below->items[kept_below->count - 1].z < least_storey;
    for (size_t i = place + 1;
         !is_near && i < all->count && all->items[i].z - level->z < least_storey; i++)
        is_near = holds_something(all->items[i].storey);
    return is_near;
}

struct draw_storeys draw_storeys_of(const struct net *net, struct arena *arena)
{
    const measure_levels all = measure_levels_of(net, arena);
    struct draw_storeys storeys = {0};

    for (size_t i = 0; i < all.count; i++) {
        if (is_reference_plane(&all, i, &storeys.levels))
            continue;
        ARRAY_PUSH(arena, &storeys.levels, all.items[i]);
        map_set_number(arena, &storeys.places, all.items[i].storey->record.id,
                       storeys.levels.count);
    }
    return storeys;
}

const struct measure_level *draw_stated_level(const struct draw_storeys *storeys,
                                              const struct net_node *node)
{
    const struct net_node *storey = net_storey_of(node);
    const size_t place = storey ? map_get(&storeys->places, storey->record.id).number : 0;

    return place > 0 ? &storeys->levels.items[place - 1] : NULL;
}

bool draw_is_next_door(const struct measure_level *level, const struct measure_level *stated)
{
    return stated && level->building != stated->building &&
           net_share_file(level->storey, stated->storey);
}

/* How many levels lie at `z` or below. */
static size_t count_below(const measure_levels *levels, double z)
{
    size_t low = 0;

    for (size_t high = levels->count; low < high;) {
        const size_t middle = low + (high - low) / 2;

        if (levels->items[middle].z <= z + NET_ROUNDING)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct measure_level *draw_level_at(const struct draw_storeys *storeys,
                                          const struct measure_level *stated, double z)
{
    const measure_levels *levels = &storeys->levels;

    if (levels->count == 0 || (stated && !stated->has_height) ||
        !(z > levels->items[0].z - farthest && z < levels->items[levels->count - 1].z + farthest))
        return stated;
    if (stated && z <= stated->z && z > stated->z - floor_depth)
        return stated;
    const size_t below = count_below(levels, z);
    /* Downwards first. What lies under the lowest storey is drawn on that. */
    for (size_t i = 0; i < levels->count; i++) {
        const struct measure_level *level = &levels->items[i < below ? below - 1 - i : i];

        if (level->has_height && !draw_is_next_door(level, stated))
            return level;
    }
    return stated;
}
