#include "ifc/properties.h"

#include "base/ascii.h"

#include <stdlib.h>

const char *const ifc_kind_names[IFC_KIND_COUNT] = {NULL,    "DUCT",         "PIPE",
                                                    "CABLE", "CABLECARRIER", "WIRELESS"};

static const char *const property_names[IFC_PORT_PROPERTY_COUNT] = {
    "PortNumber", "ConnectionType", "NominalDiameter", "NominalWidth", "NominalHeight"};

/* IFC4X3's name for the ConnectionType of a cable port. */
static const char electrical_connection_type[] = "ElectricalConnectionType";

/*
 * For a size that no standard set has a place for, as in all of IFC2X3. The standard sets may not
 * be added to, and their prefix is reserved.
 */
static const char own_size_set[] = "DistributionPortSize";

/* The standard set for the ports of each kind: since IFC4, and in IFC2X3. */
static const char *const sets[IFC_KIND_COUNT] = {
    [IFC_KIND_DUCT] = "Pset_DistributionPortTypeDuct",
    [IFC_KIND_PIPE] = "Pset_DistributionPortTypePipe",
    [IFC_KIND_CABLE] = "Pset_DistributionPortTypeCable",
};
static const char *const old_sets[IFC_KIND_COUNT] = {
    [IFC_KIND_DUCT] = "Pset_DistributionPortDuct",
    [IFC_KIND_PIPE] = "Pset_DistributionPortPipe",
    [IFC_KIND_CABLE] = "Pset_DistributionPortCable",
    [IFC_KIND_CABLE_CARRIER] = "Pset_DistributionPortCable",
};

enum ifc_port_kind ifc_kind_of_port_set(struct step_value name)
{
    for (enum ifc_port_kind kind = IFC_KIND_DUCT; kind <= IFC_KIND_CABLE; kind++) {
        if (step_spells(name, old_sets[kind]) || step_spells(name, sets[kind]))
            return kind;
    }
    return IFC_KIND_UNKNOWN;
}

bool ifc_is_port_set(struct step_value name)
{
    return name.kind == STEP_STRING && (ascii_starts_with(name.text + 1, "Pset_DistributionPort") ||
                                        step_spells(name, own_size_set));
}

enum ifc_port_property ifc_port_property_named(struct step_value name)
{
    enum ifc_port_property which = IFC_PORT_NUMBER;

    if (step_spells(name, electrical_connection_type))
        return IFC_PORT_CONNECTION_TYPE;
    while (which < IFC_PORT_PROPERTY_COUNT && !step_spells(name, property_names[which]))
        which++;
    return which;
}

const char *ifc_port_property_name(enum ifc_port_property which)
{
    return property_names[which];
}

static int compare_names(const char *a, const char *b)
{
    while (*a && (*a == *b || ascii_lower(*a) == ascii_lower(*b))) {
        a++;
        b++;
    }
    return COMPARE((unsigned char)ascii_lower(*a), (unsigned char)ascii_lower(*b));
}

/* A key with no name stands for any row of its set. */
static int compare_rows(const void *key, const void *row)
{
    const struct ifc_pset_entry *a = key;
    const struct ifc_pset_entry *b = row;
    const int order = compare_names(a->set, b->set);

    return order != 0 || !a->name ? order : compare_names(a->name, b->name);
}

const struct ifc_pset_entry *ifc_standard_property(const struct ifc_schema *schema, const char *set,
                                                   const char *name)
{
    return bsearch(&(struct ifc_pset_entry){.set = set, .name = name}, schema->properties,
                   schema->property_count, sizeof *schema->properties, compare_rows);
}

static struct ifc_pset_entry find_row(const struct ifc_schema *schema, const char *set,
                                      enum ifc_port_property which)
{
    const struct ifc_pset_entry *row =
        set ? ifc_standard_property(schema, set, property_names[which]) : NULL;

    if (set && !row && which == IFC_PORT_CONNECTION_TYPE)
        row = ifc_standard_property(schema, set, electrical_connection_type);
    return row ? *row : (struct ifc_pset_entry){0};
}

struct ifc_pset_entry ifc_port_property_home(const struct ifc_schema *schema,
                                             enum ifc_port_property which, enum ifc_port_kind kind)
{
    if (which >= IFC_PORT_DIAMETER) {
        const struct ifc_pset_entry row = find_row(schema, sets[kind], which);

        return row.set
                   ? row
                   : (struct ifc_pset_entry){.set = own_size_set, .name = property_names[which]};
    }
    if (schema->release != IFC2X3)
        return find_row(
            schema, which == IFC_PORT_NUMBER ? "Pset_DistributionPortCommon" : sets[kind], which);
    if (kind != IFC_KIND_CABLE && kind != IFC_KIND_CABLE_CARRIER)
        return find_row(schema, old_sets[kind], which);

    /* IFC2X3's guide to ports names this set, but its tables lack it; IFC4 lends the values. */
    return (struct ifc_pset_entry){
        .set = old_sets[kind],
        .name = property_names[which],
        .values = find_row(&ifc_schemas[IFC4], sets[IFC_KIND_CABLE], which).values};
}

enum ifc_attribute_name ifc_property_holder(const struct ifc_model *model,
                                            const struct step_record *property)
{
    static const enum ifc_attribute_name holders[] = {
        ATTR_NominalValue,    ATTR_EnumerationValues, ATTR_ListValues,    ATTR_SetPointValue,
        ATTR_UpperBoundValue, ATTR_LowerBoundValue,   ATTR_DefinedValues, ATTR_PropertyReference,
        ATTR_HasProperties,   ATTR_LengthValue,       ATTR_AreaValue,     ATTR_VolumeValue,
        ATTR_CountValue,      ATTR_WeightValue,       ATTR_TimeValue,     ATTR_NumberValue,
    };

    for (size_t i = 0; i < COUNT_OF(holders); i++) {
        if (ifc_get(model, property, holders[i]).kind != STEP_UNSET)
            return holders[i];
    }
    return ATTR_NONE;
}

struct step_value ifc_property_value(const struct ifc_model *model,
                                     const struct step_record *property)
{
    return ifc_get(model, property, ifc_property_holder(model, property));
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
