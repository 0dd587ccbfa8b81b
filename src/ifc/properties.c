#include "ifc/properties.h"

const char *const ifc_kind_names[IFC_KIND_COUNT] = {NULL, "DUCT", "PIPE", "CABLE", "CABLECARRIER"};

static const char *const fact_names[IFC_PORT_PROPERTY_COUNT] = {
    "PortNumber", "ConnectionType", "NominalDiameter", "NominalWidth", "NominalHeight"};

/* IFC4X3's name for the ConnectionType of a cable port. */
static const char electrical_connection_type[] = "ElectricalConnectionType";

enum ifc_port_property ifc_port_property_named(struct step_value name)
{
    enum ifc_port_property fact = IFC_PORT_NUMBER;

    if (step_spells(name, electrical_connection_type))
        return IFC_PORT_CONNECTION_TYPE;
    while (fact < IFC_PORT_PROPERTY_COUNT && !step_spells(name, fact_names[fact]))
        fact++;
    return fact;
}

const char *ifc_port_property_name(enum ifc_port_property fact)
{
    return fact_names[fact];
}

static struct ifc_pset_entry find_row(const struct ifc_schema *schema, const char *set,
                                      enum ifc_port_property fact)
{
    for (const struct ifc_pset_entry *row = schema->port_properties; set && row->set; row++) {
        const bool is_named = strcmp(row->name, fact_names[fact]) == 0 ||
                              (fact == IFC_PORT_CONNECTION_TYPE &&
                               strcmp(row->name, electrical_connection_type) == 0);

        if (is_named && strcmp(row->set, set) == 0)
            return *row;
    }
    return (struct ifc_pset_entry){0};
}

struct ifc_pset_entry ifc_port_property_home(const struct ifc_schema *schema,
                                             enum ifc_port_property fact, enum ifc_port_kind kind)
{
    static const char *const sets[IFC_KIND_COUNT] = {NULL, "Pset_DistributionPortTypeDuct",
                                                     "Pset_DistributionPortTypePipe",
                                                     "Pset_DistributionPortTypeCable", NULL};
    static const char *const old_sets[IFC_KIND_COUNT] = {
        NULL, "Pset_DistributionPortDuct", "Pset_DistributionPortPipe",
        "Pset_DistributionPortCable", "Pset_DistributionPortCable"};

    if (schema->release != IFC2X3)
        return find_row(schema,
                        fact == IFC_PORT_NUMBER ? "Pset_DistributionPortCommon" : sets[kind], fact);
    if (kind != IFC_KIND_CABLE && kind != IFC_KIND_CABLE_CARRIER)
        return find_row(schema, old_sets[kind], fact);

    /* IFC2X3's guide to ports names this set, but its tables lack it; IFC4 lends the values. */
    return (struct ifc_pset_entry){old_sets[kind], fact_names[fact],
                                   find_row(&ifc_schemas[IFC4], sets[IFC_KIND_CABLE], fact).values};
}

struct step_value ifc_property_value(const struct ifc_model *model,
                                     const struct step_record *property)
{
    static const enum ifc_attribute_name holders[] = {
        ATTR_NominalValue,    ATTR_EnumerationValues, ATTR_ListValues,    ATTR_SetPointValue,
        ATTR_UpperBoundValue, ATTR_LowerBoundValue,   ATTR_DefinedValues, ATTR_PropertyReference,
        ATTR_HasProperties,   ATTR_LengthValue,       ATTR_AreaValue,     ATTR_VolumeValue,
        ATTR_CountValue,      ATTR_WeightValue,       ATTR_TimeValue,     ATTR_NumberValue,
    };

    for (size_t i = 0; i < COUNT_OF(holders); i++) {
        const struct step_value value = ifc_get(model, property, holders[i]);

        if (value.kind != STEP_UNSET)
            return value;
    }
    return (struct step_value){0};
}

step_id_array ifc_properties_in(const struct ifc_model *model, step_id set, struct arena *arena)
{
    struct step_record record;

    (void)step_read(model->file, set, arena, &record);
    return ifc_references_in(
        ifc_get(model, &record,
                record.keyword == IFC_ElementQuantity ? ATTR_Quantities : ATTR_HasProperties),
        arena);
}
