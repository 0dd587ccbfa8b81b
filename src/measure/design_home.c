#include "measure/design_home.h"

#include "base/ascii.h"
#include "base/text.h"
#include "measure/properties.h"
#include "measure/roles.h"
#include "measure/words.h"
#include "net/query.h"

/* An occurrence class, and the class of its types. */
#define WITH_TYPE(name) IFC_##name, IFC_##name##Type

/* The first row holds that fits the element, and whose property the model's schema has. */
static const struct home {
    enum measure_design_value which;
    ifc_class occurrence;
    ifc_class type;
    const char *set;
    const char *name;
    const char *predefined_type; /* NULL for any */
} homes[] = {
#define FLOW(name, ...)                                 \
    {                                                   \
        MEASURE_FLOW_RATE, WITH_TYPE(name), __VA_ARGS__ \
    }
#define POWER(name, ...)                            \
    {                                               \
        MEASURE_POWER, WITH_TYPE(name), __VA_ARGS__ \
    }
    FLOW(AirTerminal, "Pset_AirTerminalOccurrence", "AirFlowRate", NULL),
    FLOW(AirTerminal, "Pset_AirTerminalTypeCommon", "AirFlowRateRange", NULL),
    FLOW(AirTerminalBox, "Pset_AirTerminalBoxTypeCommon", "NominalAirFlowRate", NULL),
    FLOW(CooledBeam, "Pset_CooledBeamTypeCommon", "NominalWaterFlowCooling", NULL),
    FLOW(Damper, "Pset_DamperTypeCommon", "NominalAirFlowRate", NULL),
    FLOW(Fan, "Pset_FanTypeCommon", "NominalAirFlowRate", NULL),
    FLOW(Filter, "Pset_FilterTypeCommon", "NominalFlowrate", NULL),
    FLOW(FireSuppressionTerminal, "Pset_FireSuppressionTerminalTypeFireHydrant",
         "DischargeFlowRate", "FIREHYDRANT"),
    FLOW(FireSuppressionTerminal, "Pset_FireSuppressionTerminalTypeSprinkler", "DischargeFlowRate",
         "SPRINKLER"),
    FLOW(Humidifier, "Pset_HumidifierTypeCommon", "NominalAirFlowRate", NULL),
    {MEASURE_FLOW_RATE, IFC_GasTerminalType, IFC_GasTerminalType, "Pset_GasTerminalTypeCommon",
     "GasFlowRateRange", NULL},
    POWER(Boiler, "Pset_BoilerTypeCommon", "NominalEnergyConsumption", NULL),
    POWER(Chiller, "Pset_ChillerTypeCommon", "NominalCapacity", NULL),
    POWER(Chiller, "Pset_ChillerTypeCommon", "ChillerCapacity", NULL),
    POWER(CooledBeam, "Pset_CooledBeamTypeCommon", "NominalCoolingCapacity", NULL),
    POWER(ElectricGenerator, "Pset_ElectricGeneratorTypeCommon", "MaximumPowerOutput", NULL),
    POWER(ElectricMotor, "Pset_ElectricMotorTypeCommon", "MaximumPowerOutput", NULL),
    POWER(Fan, "Pset_FanTypeCommon", "NominalPowerRate", NULL),
    POWER(Lamp, "Pset_LampTypeCommon", "LightEmitterNominalPower", NULL),
    POWER(LightFixture, "Pset_LightFixtureTypeCommon", "TotalWattage", NULL),
    POWER(SpaceHeater, "Pset_SpaceHeaterTypeCommon", "OutputCapacity", NULL),
    POWER(Transformer, "Pset_TransformerTypeCommon", "MaximumApparentPower", NULL),
    POWER(ElectricAppliance, "Pset_ElectricalDeviceCommon", "ElectricalDeviceNominalPower", NULL),
    POWER(ElectricAppliance, "Pset_ElectricalDeviceCommon", "NominalPowerConsumption", NULL),
    POWER(Outlet, "Pset_ElectricalDeviceCommon", "ElectricalDeviceNominalPower", NULL),
    POWER(Outlet, "Pset_ElectricalDeviceCommon", "NominalPowerConsumption", NULL),
    {MEASURE_POWER, IFC_ElectricHeaterType, IFC_ElectricHeaterType, "Pset_ElectricalDeviceCommon",
     "ElectricalDeviceNominalPower", NULL},
};

static const struct ifc_pset_entry *
standard_home(const struct net_node *element, enum measure_design_value which, struct arena *arena)
{
    for (const struct home *home = homes; home < homes + COUNT_OF(homes); home++) {
        if (home->which != which || !net_acts_as(element, home->occurrence, home->type) ||
            (home->predefined_type &&
             !ascii_equal(home->predefined_type,
                          text_or(measure_predefined_type(element, arena), ""))))
            continue;
        const struct ifc_pset_entry *entry =
            ifc_standard_property(net_model_of(element)->schema, home->set, home->name);
        if (entry)
            return entry;
    }
    return NULL;
}

/* The element's own property that is read before the one called `name`, or in its place. */
static const char *own_rival(const struct net_node *element, enum measure_design_value which,
                             const char *name, struct arena *arena)
{
    const string_array names = measure_design_names(which);
    const int rank = ascii_find(name, names.items, names.count);
    struct ifc_property *found = ARENA_NEW(arena, struct ifc_property, names.count);

    if (rank < 0 || !found)
        return NULL;
    measure_properties_named(element, MEASURE_STANDARD_SETS, names.items, (size_t)rank + 1, arena,
                             found);
    for (int i = 0; i <= rank; i++) {
        const ifc_value_array *values = &found[i].values;

        if (values->count > 0 && !found[i].is_of_type && (i == rank || values->items[0].number > 0))
            return arena_format(arena, "%s.%s", found[i].set, found[i].name);
    }
    return NULL;
}

const char *measure_design_home(const struct net_node *element, enum measure_design_value which,
                                struct arena *arena)
{
    const struct ifc_pset_entry *standard = standard_home(element, which, arena);
    const enum measure_role role = measure_role_of(element);

    /* What a proxy is may be told only by a project file, which a later replay need not have. */
    if (!standard && role != MEASURE_TERMINAL && role != MEASURE_OTHER_ROLE)
        return NULL;
    const char *name = standard ? standard->name : measure_design_names(which).items[0];
    const char *rival = role == MEASURE_TERMINAL ? own_rival(element, which, name, arena) : NULL;
    return rival ? rival
                 : arena_format(arena, "%s.%s", standard ? standard->set : MEASURE_OWN_SET, name);
}
