#include "measure/stated_size.h"

#include "base/ascii.h"
#include "measure/properties.h"
#include "measure/reading.h"
#include "net/cache.h"
#include "net/classes.h"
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
    INNER_DIAMETER,
    HEIGHT,
    SHAPE,
    IFC4X3_SHAPE,
    CONDUIT_SHAPE,
    SIZE_NAME_COUNT,
};

static const char *const size_names[SIZE_NAME_COUNT] = {
    "NominalDiameter",        "Size",
    "ConnectionSize",         "NominalDamperDiameter",
    "NominalDiameterOrWidth", "NominalWidthOrDiameter",
    "NominalWidth",           "OverallDiameter",
    "OuterDiameter",          "InnerDiameter",
    "NominalHeight",          "Shape",
    "CrossSectionShape",      "ConduitShapeType",
};

/* A number that is not typed as a length is in no known unit: Revit 2015 wrote those in feet. */
static double length_at(const struct ifc_property *property, size_t place)
{
    const struct ifc_value *value =
        place < property->values.count ? &property->values.items[place] : NULL;

    return value && value->dimension == IFC_DIM_LENGTH && value->number > 0 ? value->number : 0;
}

struct measure_size measure_any_port_size(const struct net_node *port, struct arena *arena)
{
    const struct measure_size nominal = measure_stated_port_size(port);
    struct ifc_property found[2];

    if (measure_size_is_known(nominal) || net_bonds(port, NET_DESCRIBES).count == 0)
        return nominal;
    measure_properties_named(port, MEASURE_OWN_STANDARD_SETS, &size_names[OUTER_DIAMETER],
                             COUNT_OF(found), arena, found);
    for (size_t i = 0; i < COUNT_OF(found); i++) {
        if (length_at(&found[i], 0) > 0)
            return (struct measure_size){length_at(&found[i], 0), .source = MEASURE_FROM_PROPERTY,
                                         .is_outer = i == 0, .is_inner = i == 1};
    }
    return nominal;
}

enum outline { UNTOLD, ROUND, RECTANGULAR, OVAL };

static enum outline outline_in(const struct ifc_property found[SIZE_NAME_COUNT])
{
    static const char *const words[] = {"ROUND", "CIRCULAR", "RECTANGULAR", "FLATOVAL", "OVAL"};
    static const enum outline outlines[] = {ROUND, ROUND, RECTANGULAR, OVAL, OVAL};

    for (size_t i = SHAPE; i <= CONDUIT_SHAPE; i++) {
        const struct ifc_value *value = found[i].values.items;
        const int word = found[i].values.count > 0 && value->type == IFC_VALUE_TEXT
                             ? ascii_find(value->text, words, COUNT_OF(words))
                             : -1;

        if (word >= 0)
            return outlines[word];
    }
    return UNTOLD;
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

/* A larger or smaller number is in the wrong unit: DDS-CAD writes cables of 10.5 m for 10.5 mm. */
static bool is_plausible(const struct net_node *element, double metres)
{
    return element->kind == IFC_KIND_CABLE ||
                   net_acts_as(element, IFC_CableSegment, IFC_CableSegmentType)
               ? metres > 0.0001 && metres < 0.5
               : metres > 0.002 && metres < 8;
}

/* A junction box states the size of its casing, and IFC4X3 gives any fitting its overall size. */
static bool is_of_body(const struct net_node *element, const struct ifc_property *property)
{
    return !net_acts_as(element, IFC_FlowSegment, IFC_FlowSegmentType) &&
           (ascii_equal(property->set, "Pset_ElementSize") ||
            net_acts_as(element, IFC_JunctionBox, IFC_JunctionBoxType));
}

/* HEIGHT where none has a value. */
static enum size_name best_name(const struct net_node *element,
                                const struct ifc_property found[SIZE_NAME_COUNT])
{
    enum size_name best = HEIGHT;

    for (enum size_name i = 0; i < (element->is_run ? HEIGHT : WIDTH_OR_DIAMETER); i++) {
        if (!is_plausible(element, length_at(&found[i], 0)) || is_of_body(element, &found[i]))
            continue;
        if (best == HEIGHT || (found[best].is_of_type && !found[i].is_of_type && i <= WIDTH &&
                               !ascii_equal(found[i].set, "Pset_ElementSize")))
            best = i;
    }
    return best;
}

/* Which ports of a piece of equipment a size is meant for. */
static enum ifc_port_kind kind_served(const struct net_node *element, enum size_name name,
                                      const struct ifc_property *property)
{
    if (element->is_run || name == DIAMETER)
        return IFC_KIND_UNKNOWN;
    return name == DAMPER_DIAMETER || element->kind == IFC_KIND_DUCT ||
                   ascii_equal(property->set, "Pset_CooledBeamTypeActive")
               ? IFC_KIND_DUCT
               : IFC_KIND_PIPE;
}

/* The size that one of the values of the property `name` gives. */
static struct measure_size size_at(const struct net_node *element,
                                   const struct ifc_property found[SIZE_NAME_COUNT],
                                   enum size_name name, size_t place)
{
    const struct ifc_property *heights = &found[HEIGHT];
    const double across = length_at(&found[name], place);
    const double height = heights->set && ascii_equal(heights->set, found[name].set)
                              ? length_at(heights, heights->values.count > 1 ? place : 0)
                              : 0;
    const enum outline outline = outline_in(found);
    const bool may_be_flat = name >= WIDTH_OR_DIAMETER && name <= WIDTH && outline != ROUND;
    const enum ifc_port_kind kind = kind_served(element, name, &found[name]);

    if (across == 0)
        return (struct measure_size){0};
    if (may_be_flat && (height > 0 || name == WIDTH || outline != UNTOLD))
        return (struct measure_size){0, across, height, MEASURE_FROM_PROPERTY,
                                     .is_oval = outline == OVAL};
    return (struct measure_size){across,
                                 .source = MEASURE_FROM_PROPERTY,
                                 .is_dn = kind == IFC_KIND_PIPE ||
                                          (name == DIAMETER && element->kind == IFC_KIND_PIPE),
                                 .is_outer = name == OUTER_DIAMETER,
                                 .is_inner = name == INNER_DIAMETER,
                                 .may_be_width = may_be_flat,
                                 .kind = (uint8_t)kind};
}

static struct measure_sizes sizes_in_properties(const struct net_node *element, struct arena *arena)
{
    struct ifc_property found[SIZE_NAME_COUNT] = {0};
    struct measure_sizes sizes = {0};

    find_properties(element, arena, found);
    const enum size_name best = best_name(element, found);
    for (size_t i = 0; best != HEIGHT && i < found[best].values.count; i++)
        measure_sizes_add(&sizes, size_at(element, found, best, i));
    return sizes;
}

static double profile_length(const struct net *net, const struct step_record *profile,
                             enum ifc_attribute_name name)
{
    double length = 0;

    return step_number(ifc_get(net_model_with(net, profile->id), profile, name), &length) &&
                   length > 0
               ? length * net_metres_per_unit(net_file_with(net, profile->id))
               : 0;
}

static struct measure_size size_of_profile(const struct net *net, step_id id, struct arena *arena)
{
    struct step_record profile;

    if (!id || !step_read(net_model_with(net, id)->file, id, arena, &profile))
        return (struct measure_size){0};
    const double diameter = 2 * profile_length(net, &profile, ATTR_Radius);
    const double major = 2 * profile_length(net, &profile, ATTR_SemiAxis1);
    const double width = diameter + major + profile_length(net, &profile, ATTR_XDim);
    const double height = diameter + 2 * profile_length(net, &profile, ATTR_SemiAxis2) +
                          profile_length(net, &profile, ATTR_YDim);
    const bool is_curved =
        diameter + major > 0 || 2 * profile_length(net, &profile, ATTR_RoundingRadius) >
                                    fmin(width, height) - MEASURE_SAME_SIZE;

    if (width == 0)
        return (struct measure_size){0};
    if (is_curved && fabs(width - height) <= MEASURE_SAME_SIZE)
        return (struct measure_size){width, 0, 0, MEASURE_FROM_PROFILE, .is_outer = true};
    return (struct measure_size){0,
                                 width,
                                 height,
                                 MEASURE_FROM_PROFILE,
                                 .is_outer = true,
                                 .is_oval = is_curved,
                                 .is_elliptical = major > 0};
}

/* The narrowest IfcProfileDef of a material, or of the usage of one: any other is its lagging. */
static step_id profile_of_material(const struct net *net, step_id id, struct arena *arena)
{
    const struct ifc_model *model = net_model_with(net, id);
    const step_id set = step_reference(ifc_value_of(model, id, ATTR_ForProfileSet, arena));
    step_id_array layers =
        ifc_references_in(ifc_value_of(model, set ? set : id, ATTR_MaterialProfiles, arena), arena);
    double least = INFINITY;
    step_id narrowest = 0;

    if (layers.count == 0)
        ARRAY_PUSH(arena, &layers, id);
    for (size_t i = 0; i < layers.count; i++) {
        const step_id profile =
            step_reference(ifc_value_of(model, layers.items[i], ATTR_Profile, arena));
        const double area = measure_size_area(size_of_profile(net, profile, arena));

        if (area > 0 && area < least) {
            least = area;
            narrowest = profile;
        }
    }
    return narrowest;
}

static void add_profiles(const struct net *net, const struct ifc_model *model, struct map *profiles,
                         struct arena *arena)
{
    struct arena scratch = {0};
    const step_id_array relations = ifc_all(model, IFC_RelAssociatesMaterial, &scratch);

    for (size_t i = 0; i < relations.count; i++) {
        struct step_record relation;

        (void)step_read(model->file, relations.items[i], &scratch, &relation);
        const step_id profile = profile_of_material(
            net, ifc_get_reference(model, &relation, ATTR_RelatingMaterial), &scratch);
        struct step_items items = step_items_of(ifc_get(model, &relation, ATTR_RelatedObjects));
        for (struct step_value item; profile && step_next_item(&items, &item);)
            map_set_number(arena, profiles, step_reference(item), profile);
    }
    arena_finish(&scratch, arena);
}

/* Maps the id of each object that has a material profile to that of the profile. */
static void *index_profiles(const struct net *net, struct arena *arena)
{
    struct map *profiles = ARENA_NEW(arena, struct map, 1);

    for (size_t i = 0; profiles && i < net->file_count; i++)
        add_profiles(net, net->files[i].model, profiles, arena);
    return profiles;
}

static struct measure_size size_in_profile(const struct net_node *element, struct arena *arena)
{
    const struct net *net = element->net;
    const struct net_node *type = net_head_of(element, NET_TYPES);
    const struct map *profiles = net_cached(net, NET_CACHED_PROFILES, index_profiles, arena);
    step_id id = profiles ? map_get(profiles, element->record.id).number : 0;

    if (profiles && !id && type)
        id = map_get(profiles, type->record.id).number;
    return size_of_profile(net, net_unit_doubt(net) ? 0 : id, arena);
}

bool measure_read_size(const struct net_node *element, struct measure_sizes *sizes,
                       struct arena *arena)
{
    const double diameter = measure_read(element, MEASURE_READ_DIAMETER, arena).value;
    const double width = measure_read(element, MEASURE_READ_WIDTH, arena).value;
    const double height = measure_read(element, MEASURE_READ_HEIGHT, arena).value;
    const struct measure_size old = sizes->items[0];
    struct measure_size size = {.source = MEASURE_FROM_READING};

    if (diameter == 0 && width == 0 && height == 0)
        return false;

    /* Exporters give a round duct its diameter as both sides, and a flat one an equivalent
     * diameter. */
    if (diameter > 0 && (width == 0 || height == 0 || (width == diameter && height == diameter))) {
        size.diameter = diameter;
    } else {
        size.width = width > 0 ? width : fmax(old.width, old.diameter);
        size.height = height > 0 ? height : old.height;
        size.is_oval = old.is_oval;
        size.is_elliptical = old.is_elliptical;
    }
    *sizes = (struct measure_sizes){{size}, 1};
    return true;
}

struct measure_sizes measure_stated_sizes(const struct net_node *element, struct arena *arena)
{
    struct measure_sizes sizes = sizes_in_properties(element, arena);

    /* IFC2X3 has no material profiles. */
    if (sizes.count == 0 && net_model_of(element)->schema->release != IFC2X3 &&
        net_acts_as(element, IFC_FlowSegment, IFC_FlowSegmentType))
        measure_sizes_add(&sizes, size_in_profile(element, arena));

    /* A tank's Diameter or a radiator's Width is that of its body, and no size of its ports. */
    struct measure_sizes read = sizes;
    if (element->net->guide && (element->is_run || net_class_of(element).role == NET_CONTROL) &&
        measure_read_size(element, &read, arena) &&
        (read.items[0].diameter > 0 || (read.items[0].width > 0 && read.items[0].height > 0)))
        return read;
    return sizes;
}

static struct measure_stated_length length_in(const struct ifc_property *property)
{
    return (struct measure_stated_length){property->values.count == 1 ? length_at(property, 0) : 0,
                                          property->is_of_type};
}

struct measure_stated_length measure_stated_length(const struct net_node *segment,
                                                   struct arena *arena)
{
    static const char *const names[] = {"Length", "NominalLength"};
    struct ifc_property found[COUNT_OF(names)];

    measure_properties_named(segment, MEASURE_OWN_STANDARD_SETS, names, 1, arena, found);
    if (length_in(&found[0]).metres > 0)
        return length_in(&found[0]);
    measure_properties_named(segment, MEASURE_ANY_SETS, names, COUNT_OF(names), arena, found);

    const struct measure_stated_length length = length_in(&found[0]);
    const struct measure_stated_length nominal = length_in(&found[1]);
    return nominal.metres > 0 && (length.metres == 0 || (length.is_of_type && !nominal.is_of_type))
               ? nominal
               : length;
}
