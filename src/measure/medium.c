#include "measure/medium.h"

#include "measure/words.h"
#include "net/cache.h"
#include "net/flow.h"
#include "net/label.h"

static const struct {
    const char *name; /* of IfcDistributionSystemEnum */
    struct measure_carried carried;
} system_types[] = {
    {"DOMESTICCOLDWATER", {.medium = MEASURE_COLD_WATER}},
    {"WATERSUPPLY", {.medium = MEASURE_COLD_WATER}},
    {"DOMESTICHOTWATER", {.medium = MEASURE_HOT_WATER}},
    {"HEATING", {.medium = MEASURE_CIRCUIT_WATER}},
    {"CHILLEDWATER", {.medium = MEASURE_CIRCUIT_WATER}},
    {"CONDENSERWATER", {.medium = MEASURE_CIRCUIT_WATER}},
    {"REFRIGERATION", {.medium = MEASURE_CIRCUIT_WATER}},
    {"DRAINAGE", {.medium = MEASURE_WASTE_WATER}},
    {"SEWAGE", {.medium = MEASURE_WASTE_WATER}},
    {"WASTEWATER", {.medium = MEASURE_WASTE_WATER}},
    {"RAINWATER", {.medium = MEASURE_WASTE_WATER}},
    {"STORMWATER", {.medium = MEASURE_WASTE_WATER}},
    {"FUEL", {.medium = MEASURE_FUEL}},
    {"GAS", {.medium = MEASURE_FUEL}},
    {"OIL", {.medium = MEASURE_FUEL}},
    {"COMPRESSEDAIR", {.side = MEASURE_SUPPLY}},
    {"FIREPROTECTION", {.side = MEASURE_SUPPLY}},
    {"EXHAUST", {.side = MEASURE_RETURN}},
    {"VACUUM", {.side = MEASURE_RETURN}},
};

/* What the table above and the model's systems say, read once. */
struct media {
    uint32_t type_hashes[COUNT_OF(system_types)];
    struct measure_carried *of_systems; /* by node index */
};

static struct measure_carried read_system_type(const struct media *media, uint32_t system_type)
{
    for (size_t i = 0; system_type != 0 && i < COUNT_OF(system_types); i++) {
        if (media->type_hashes[i] == system_type)
            return system_types[i].carried;
    }
    return (struct measure_carried){0};
}

/* "Heating hot water" goes round, and "hot water drain" is a drain, so the order matters. */
static enum measure_medium medium_of_text(const struct net *net, const char *text,
                                          struct arena *arena)
{
    static const struct {
        enum measure_meaning meaning;
        enum measure_medium medium;
    } media[] = {{MEASURE_SAYS_DRAIN, MEASURE_WASTE_WATER},
                 {MEASURE_SAYS_FUEL, MEASURE_FUEL},
                 {MEASURE_SAYS_HEATING, MEASURE_CIRCUIT_WATER},
                 {MEASURE_SAYS_COOLING, MEASURE_CIRCUIT_WATER},
                 {MEASURE_SAYS_HOT_WATER, MEASURE_HOT_WATER},
                 {MEASURE_SAYS_COLD_WATER, MEASURE_COLD_WATER},
                 {MEASURE_SAYS_OPEN_AIR, MEASURE_OUTDOOR_AIR}};
    const struct measure_meanings words = measure_meanings_of(net, text, arena);

    for (size_t i = 0; i < COUNT_OF(media); i++) {
        if (words.has[media[i].meaning])
            return media[i].medium;
    }
    return MEASURE_NO_MEDIUM;
}

static struct measure_carried read_system(const struct media *media, const struct net_node *system,
                                          struct arena *arena)
{
    static const enum ifc_attribute_name names[] = {ATTR_ObjectType, ATTR_Name, ATTR_LongName};
    struct measure_carried carried = read_system_type(media, system->system_type);

    for (size_t i = 0; i < COUNT_OF(names) && carried.medium == MEASURE_NO_MEDIUM; i++)
        carried.medium = (uint8_t)medium_of_text(
            system->net, net_text(system->net, &system->record, names[i], arena), arena);
    if (carried.side == MEASURE_NO_SIDE)
        carried.side = (uint8_t)measure_side_of_system(system, arena);
    return carried;
}

static void *read_media(const struct net *net, struct arena *arena)
{
    struct media *media = ARENA_NEW(arena, struct media, 1);
    struct measure_carried *of_systems =
        ARENA_NEW(arena, struct measure_carried, net->nodes.count + 1);

    if (!media || !of_systems)
        return NULL;
    media->of_systems = of_systems;
    for (size_t i = 0; i < COUNT_OF(system_types); i++)
        media->type_hashes[i] =
            net_system_type_named(system_types[i].name, strlen(system_types[i].name));
    for (size_t i = 0; i < net->nodes.count; i++) {
        if (net->nodes.items[i]->category == NET_SYSTEM)
            of_systems[i] = read_system(media, net->nodes.items[i], arena);
    }
    return media;
}

static struct measure_carried filled_in(struct measure_carried own, struct measure_carried other)
{
    return (struct measure_carried){own.medium ? own.medium : other.medium,
                                    own.side ? own.side : other.side};
}

struct measure_carried measure_carried_by(const struct net_node *node)
{
    const struct net_span groups = net_bonds(node, NET_GROUPS);
    struct measure_carried all = {0};
    bool media_differ = false;
    bool sides_differ = false;
    struct arena no_room = {0};
    const struct media *media = groups.count > 0 || node->system_type != 0
                                    ? net_cached(node->net, NET_CACHED_MEDIA, read_media, &no_room)
                                    : NULL;

    if (!media)
        return all;
    for (size_t i = 0; i < groups.count; i++) {
        if (groups.items[i]->head->category != NET_SYSTEM)
            continue;
        const struct measure_carried one = media->of_systems[groups.items[i]->head->index];
        all = filled_in(all, one);
        media_differ |= one.medium && one.medium != all.medium;
        sides_differ |= one.side && one.side != all.side;
    }
    all = (struct measure_carried){media_differ ? 0 : all.medium, sides_differ ? 0 : all.side};
    return filled_in(read_system_type(media, node->system_type), all);
}

struct measure_carried measure_carried_at(const struct net_node *port)
{
    const struct net_node *others[] = {port->partner,
                                       port->partner ? port->partner->element : NULL};
    struct measure_carried carried = measure_carried_by(port);

    for (size_t i = 0; i < COUNT_OF(others) && others[i]; i++)
        carried = filled_in(carried, measure_carried_by(others[i]));
    return carried;
}
