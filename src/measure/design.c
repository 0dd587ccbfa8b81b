#include "measure/design.h"

#include "base/text.h"
#include "measure/properties.h"
#include "measure/roles.h"
#include "net/flow.h"

enum { MOST_NAMES = 12 };

/* The properties that give a design value, the best first. */
static const struct {
    enum ifc_dimension dimension;
    const char *names[MOST_NAMES];
    const char *of_port;
} sources[] = {
    [MEASURE_FLOW_RATE] = {IFC_DIM_FLOW_RATE,
                           {"DesignFlowRate", "AirFlowRate", "NominalAirFlowRate",
                            "AirFlowRateRange", "DischargeFlowRate", "NominalWaterFlowCooling",
                            "NominalWaterFlowHeating", "GasFlowRateRange"},
                           "VolumetricFlowRate"},
    [MEASURE_POWER] = {IFC_DIM_POWER,
                       {"DesignPower", "OutputCapacity", "HeatOutput", "NominalCoolingCapacity",
                        "NominalHeatingCapacity", "TotalWattage", "LightEmitterNominalPower",
                        "ElectricalDeviceNominalPower", "NominalPowerConsumption", "Power"},
                       "Power"},
    [MEASURE_RATED_CURRENT] = {IFC_DIM_CURRENT,
                               {"RatedCurrent", "NominalCurrent", "NominalCurrents",
                                "CutOffCurrent"},
                               NULL},
};

string_array measure_design_names(enum measure_design_value which)
{
    string_array names = {(const char **)sources[which].names, 0, 0};

    while (names.items[names.count])
        names.count++;
    return names;
}

/* A list of several values gives the choices of a product range, and not this element's. */
static double first_given(const struct net_node *node, const char *const *names, size_t count,
                          enum ifc_dimension dimension, struct arena *arena)
{
    struct ifc_property found[MOST_NAMES];
    double of_type = 0;

    measure_properties_named(node, MEASURE_STANDARD_SETS, names, count, arena, found);
    for (size_t i = 0; i < count; i++) {
        const struct ifc_value *value = found[i].values.items;

        if (found[i].values.count != 1 || value->dimension != dimension || value->number <= 0)
            continue;
        if (!found[i].is_of_type)
            return value->number;
        of_type = of_type > 0 ? of_type : value->number;
    }
    return of_type;
}

struct measure_read_value measure_design_read(const struct net_node *element,
                                              enum measure_design_value which, struct arena *arena)
{
    if (which == MEASURE_RATED_CURRENT)
        return (struct measure_read_value){0};
    return measure_read(
        element, which == MEASURE_POWER ? MEASURE_READ_POWER : MEASURE_READ_FLOW_RATE, arena);
}

static bool has_port_for(const struct net_node *element, enum ifc_port_kind kind)
{
    for (size_t i = 0; i < element->ports.count; i++) {
        if (net_medium_at(element->ports.items[i]).kind == kind)
            return true;
    }
    return false;
}

/* Heat comes by the pipe of a terminal that has one, and else by whatever it has. */
static bool is_of_medium(const struct net_node *element, enum measure_design_value which,
                         const char *name, enum ifc_port_kind medium)
{
    if (medium == IFC_KIND_UNKNOWN || which == MEASURE_RATED_CURRENT)
        return true;
    if (which == MEASURE_FLOW_RATE)
        return medium == (strstr(name, "Air") ? IFC_KIND_DUCT : IFC_KIND_PIPE);
    if (strstr(name, "Capacity") || strstr(name, "Heat"))
        return medium == IFC_KIND_PIPE || !has_port_for(element, IFC_KIND_PIPE);
    return medium == IFC_KIND_CABLE ||
           (strcmp(name, "Power") == 0 && !has_port_for(element, IFC_KIND_CABLE));
}

/*
 * A fan coil's Vendor.Flow may be of its air or of its water, and its Vendor.Power of its heat or
 * of its motor. Where a terminal has both, only the property's name can tell.
 */
static bool is_read_for(const struct net_node *element, const struct measure_reading *reading,
                        enum ifc_port_kind medium)
{
    const bool is_flow = reading->column == MEASURE_READ_FLOW_RATE;
    const enum ifc_port_kind rival = is_flow ? IFC_KIND_DUCT : IFC_KIND_CABLE;
    const char *name = text_or(strrchr(reading->folded, '.'), reading->folded);

    if (medium == IFC_KIND_UNKNOWN)
        return true;
    if (medium == IFC_KIND_PIPE)
        return !has_port_for(element, rival) || strstr(name, "water") ||
               (!is_flow && (strstr(name, "heat") || strstr(name, "cool")));
    if (medium == rival)
        return !has_port_for(element, IFC_KIND_PIPE) || strstr(name, is_flow ? "air" : "electr");
    return !is_flow && !has_port_for(element, IFC_KIND_PIPE) && !has_port_for(element, rival);
}

double measure_design_value_for(const struct net_node *element, enum measure_design_value which,
                                enum ifc_port_kind medium, enum measure_duty duty,
                                struct arena *arena)
{
    const enum ifc_dimension dimension = sources[which].dimension;
    const char *names[MOST_NAMES];
    const struct measure_read_value read = measure_design_read(element, which, arena);
    size_t count = 0;

    double value = read.reading && is_read_for(element, read.reading, medium) ? read.value : 0;
    if (value > 0)
        return value;
    if (element->category != NET_ELEMENT ||
        (which != MEASURE_RATED_CURRENT && measure_role_of(element) != MEASURE_TERMINAL))
        return 0;
    for (const char *const *name = sources[which].names; *name; name++) {
        if (is_of_medium(element, which, *name, medium) &&
            (duty == MEASURE_ANY_DUTY || !strstr(*name, duty == MEASURE_HEATS ? "Cool" : "Heat")))
            names[count++] = *name;
    }
    value = first_given(element, names, count, dimension, arena);
    for (size_t i = 0; value == 0 && sources[which].of_port && i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];

        if (net_kinds_match(net_medium_at(port), (struct net_medium){medium, port->system_type}))
            value = first_given(port, &sources[which].of_port, 1, dimension, arena);
    }
    return value;
}

bool measure_design_value(const struct net_node *element, enum measure_design_value which,
                          struct arena *arena, double *value)
{
    *value = measure_design_value_for(element, which, IFC_KIND_UNKNOWN, MEASURE_ANY_DUTY, arena);
    return *value > 0;
}
