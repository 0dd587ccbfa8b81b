#include "measure/stated_size.h"

#include "base/ascii.h"
#include "measure/properties.h"
#include "net/cache.h"
#include "net/query.h"

#include <stdatomic.h>

struct measure_size measure_stated_port_size(const struct net_node *port)
{
    if (net_bonds(port, NET_DESCRIBES).count == 0)
        return (struct measure_size){0};
    const double diameter = net_port_measure(port, IFC_PORT_DIAMETER);
    const double width = net_port_measure(port, IFC_PORT_WIDTH);
    const double height = net_port_measure(port, IFC_PORT_HEIGHT);

    if (diameter > 0)
        return (struct measure_size){diameter, 0, 0, MEASURE_FROM_PROPERTY,
                                     .is_dn = net_kind_of(port) == IFC_KIND_PIPE};

    /* A round duct's port has its diameter as NominalWidth, and no NominalHeight. */
    if (width > 0 && height == 0 && net_kind_of(port) != IFC_KIND_CABLE_CARRIER)
        return (struct measure_size){width, 0, 0, .source = MEASURE_FROM_PROPERTY};
    return (struct measure_size){
        0, width, height, .source = width > 0 ? MEASURE_FROM_PROPERTY : MEASURE_FROM_NOWHERE};
}

/*
 * The properties that give a size, the best first. Those from WIDTH_OR_DIAMETER on count only for
 * segments and fittings: on a tank, such names give the size of its body.
 */
enum size_name {
    DIAMETER,
    VALVE_SIZE,
    CONNECTION_SIZE,
    DAMPER_DIAMETER,
    WIDTH_OR_DIAMETER,
    CABLE_WIDTH_OR_DIAMETER,
    WIDTH,
    CABLE_DIAMETER,
    OUTER_DIAMETER,
    HEIGHT,
    SHAPE,
    SIZE_NAME_COUNT,
};

static const char *const size_names[SIZE_NAME_COUNT] = {"NominalDiameter",
                                                        "Size",
                                                        "ConnectionSize",
                                                        "NominalDamperDiameter",
                                                        "NominalDiameterOrWidth",
                                                        "NominalWidthOrDiameter",
                                                        "NominalWidth",
                                                        "OverallDiameter",
                                                        "OuterDiameter",
                                                        "NominalHeight",
                                                        "Shape"};

/* A number that is not typed as a length is in no known unit: Revit 2015 wrote those in feet. */
static double length_at(const struct ifc_property *property, size_t place)
{
    const struct ifc_value *value =
        place < property->values.count ? &property->values.items[place] : NULL;

    return value && value->dimension == IFC_DIM_LENGTH && value->number > 0 ? value->number : 0;
}

static bool is_said_to_be(const struct ifc_property *shape, const char *name)
{
    return shape->values.count > 0 && shape->values.items[0].type == IFC_VALUE_TEXT &&
           ascii_equal(shape->values.items[0].text, name);
}

/*
 * By node index: the elements and types that are known to have none of those properties. In many
 * models none has, and each is asked again for every joint, neighbour and occurrence.
 */
static void *new_sizeless(const struct net *net, struct arena *arena)
{
    return ARENA_NEW(arena, atomic_bool, net->nodes.count);
}

static void find_properties(const struct net_node *element, struct arena *arena,
                            struct ifc_property found[SIZE_NAME_COUNT])
{
    atomic_bool *sizeless = net_cached(element->net, NET_CACHED_SIZELESS, new_sizeless, arena);
    const struct net_node *type = net_head_of(element, NET_TYPES);

    if (!sizeless || sizeless[element->index])
        return;
    measure_properties_named(
        element, type && sizeless[type->index] ? MEASURE_OWN_STANDARD_SETS : MEASURE_STANDARD_SETS,
        size_names, SIZE_NAME_COUNT, arena, found);
    for (size_t i = 0; i < SIZE_NAME_COUNT; i++) {
        if (found[i].id || found[i].doubt || arena->failed)
            return;
    }
    sizeless[element->index] = true;
    if (type)
        sizeless[type->index] = true;
}

static struct measure_sizes sizes_in_properties(const struct net_node *element, struct arena *arena)
{
    struct ifc_property found[SIZE_NAME_COUNT] = {0};
    struct measure_sizes sizes = {0};
    size_t best = HEIGHT;

    find_properties(element, arena, found);
    for (size_t i = 0; i < (element->is_run ? HEIGHT : WIDTH_OR_DIAMETER); i++) {
        if (length_at(&found[i], 0) > 0 &&
            (best == HEIGHT || (found[best].is_of_type && !found[i].is_of_type && i <= WIDTH)))
            best = i;
    }
    for (size_t i = 0; best != HEIGHT && i < found[best].values.count; i++) {
        const double across = length_at(&found[best], i);
        const double height = length_at(&found[HEIGHT], found[HEIGHT].values.count > 1 ? i : 0);
        const bool is_oval = is_said_to_be(&found[SHAPE], "FLATOVAL");
        const bool may_be_flat = best >= WIDTH_OR_DIAMETER && best <= WIDTH;
        const bool is_flat = may_be_flat &&
                             (height > 0 || best == WIDTH || is_oval ||
                              is_said_to_be(&found[SHAPE], "RECTANGULAR")) &&
                             !is_said_to_be(&found[SHAPE], "ROUND");
        const bool is_dn = best == VALVE_SIZE || best == CONNECTION_SIZE ||
                           (best == DIAMETER && element->kind == IFC_KIND_PIPE);

        if (across > 0)
            measure_sizes_add(
                &sizes, is_flat ? (struct measure_size){0, across, height, MEASURE_FROM_PROPERTY,
                                                        .is_oval = is_oval}
                                : (struct measure_size){across, 0, 0, MEASURE_FROM_PROPERTY, is_dn,
                                                        .is_outer = best == OUTER_DIAMETER});
    }
    return sizes;
}

/* From a material, or the usage of one, to the IfcProfileDef of its first profile; else 0. */
static step_id profile_of_material(const struct ifc_model *model, step_id id, struct arena *arena)
{
    static const enum ifc_attribute_name steps[] = {ATTR_ForProfileSet, ATTR_MaterialProfiles,
                                                    ATTR_Profile};
    step_id next = 0;

    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        struct step_items items = step_items_of(ifc_value_of(model, id, steps[i], arena));
        struct step_value first = {0};

        next = step_next_item(&items, &first) ? step_reference(first) : 0;
        id = next ? next : id;
    }
    return next;
}

/* Maps the instance number of each object that has a material profile to that of the profile. */
static void *index_profiles(const struct net *net, struct arena *arena)
{
    const struct ifc_model *model = net->model;
    struct map *profiles = ARENA_NEW(arena, struct map, 1);
    struct arena scratch = {0};
    const step_id_array relations = ifc_all(model, IFC_RelAssociatesMaterial, &scratch);

    for (size_t i = 0; profiles && i < relations.count; i++) {
        struct step_record relation;

        (void)step_read(model->file, relations.items[i], &scratch, &relation);
        const step_id profile = profile_of_material(
            model, ifc_get_reference(model, &relation, ATTR_RelatingMaterial), &scratch);
        struct step_items items = step_items_of(ifc_get(model, &relation, ATTR_RelatedObjects));
        for (struct step_value item; profile && step_next_item(&items, &item);)
            map_set_number(arena, profiles, step_reference(item), profile);
    }
    arena_finish(&scratch, arena);
    return profiles;
}

static double profile_length(const struct net *net, const struct step_record *profile,
                             enum ifc_attribute_name name)
{
    double length = 0;

    return step_number(ifc_get(net->model, profile, name), &length) && length > 0
               ? length * net_metres_per_unit(net)
               : 0;
}

static struct measure_size size_in_profile(const struct net_node *element, struct arena *arena)
{
    const struct net *net = element->net;
    const struct net_node *type = net_head_of(element, NET_TYPES);
    const struct map *profiles = net_cached(net, NET_CACHED_PROFILES, index_profiles, arena);
    step_id id = profiles ? map_get(profiles, element->record.id).number : 0;
    struct step_record profile;

    if (profiles && !id && type)
        id = map_get(profiles, type->record.id).number;
    if (!id || net_unit_doubt(net) || !step_read(net->model->file, id, arena, &profile))
        return (struct measure_size){0};
    const struct measure_size size = {
        2 * profile_length(net, &profile, ATTR_Radius), profile_length(net, &profile, ATTR_XDim),
        profile_length(net, &profile, ATTR_YDim), MEASURE_FROM_PROFILE, .is_outer = true};
    return size.diameter > 0 || size.width > 0 ? size : (struct measure_size){0};
}

struct measure_sizes measure_stated_sizes(const struct net_node *element, struct arena *arena)
{
    struct measure_sizes sizes = sizes_in_properties(element, arena);

    /* IFC2X3 has no material profiles. */
    if (sizes.count == 0 && element->net->model->schema->release != IFC2X3 &&
        net_acts_as(element, IFC_FlowSegment, IFC_FlowSegmentType))
        measure_sizes_add(&sizes, size_in_profile(element, arena));
    return sizes;
}

/* The occurrence's own first, under either name. NULL where there is none. */
static const struct ifc_property *find_length(const struct net_node *segment,
                                              enum measure_property_sets sets, struct arena *arena,
                                              struct ifc_property found[2])
{
    static const char *const names[] = {"Length", "NominalLength"};
    const struct ifc_property *best = NULL;

    measure_properties_named(segment, sets, names, COUNT_OF(names), arena, found);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (found[i].values.count == 1 && length_at(&found[i], 0) > 0 &&
            (!best || (best->is_of_type && !found[i].is_of_type)))
            best = &found[i];
    }
    return best;
}

struct measure_stated_length measure_stated_length(const struct net_node *segment,
                                                   struct arena *arena)
{
    struct ifc_property found[2];
    const struct ifc_property *best = find_length(segment, MEASURE_OWN_STANDARD_SETS, arena, found);

    if (!best)
        best = find_length(segment, MEASURE_ANY_SETS, arena, found);
    return best ? (struct measure_stated_length){length_at(best, 0), best->is_of_type}
                : (struct measure_stated_length){0};
}
