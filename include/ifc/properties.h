/* The contents of property sets, and the sets in which each schema keeps a port's properties. */
#ifndef IFCPORTS_IFC_PROPERTIES_H
#define IFCPORTS_IFC_PROPERTIES_H

#include "ifc/model.h"

/* What a port carries. These are the values of its PredefinedType that name a medium. */
enum ifc_port_kind {
    IFC_KIND_UNKNOWN,
    IFC_KIND_DUCT,
    IFC_KIND_PIPE,
    IFC_KIND_CABLE,
    IFC_KIND_CABLE_CARRIER,
    IFC_KIND_WIRELESS,
    IFC_KIND_COUNT
};

/* "DUCT" and so on; NULL for the unknown kind. */
extern const char *const ifc_kind_names[IFC_KIND_COUNT];

/* The properties of a port that the graph reads as it loads. */
enum ifc_port_property {
    IFC_PORT_NUMBER,
    IFC_PORT_CONNECTION_TYPE,
    IFC_PORT_DIAMETER,
    IFC_PORT_WIDTH,
    IFC_PORT_HEIGHT,
    IFC_PORT_PROPERTY_COUNT
};

/* The port property with this Name; IFC_PORT_PROPERTY_COUNT for any other. */
enum ifc_port_property ifc_port_property_named(struct step_value name);

const char *ifc_port_property_name(enum ifc_port_property which);

/* Whether a set of this Name is one that the graph reads those properties from. */
bool ifc_is_port_set(struct step_value name);

/* The kind that a standard set of this Name is for. In IFC2X3 nothing else tells a port's kind. */
enum ifc_port_kind ifc_kind_of_port_set(struct step_value name);

/* The set that holds a port's property, and its allowed values; zeroed if the schema has none. */
struct ifc_pset_entry ifc_port_property_home(const struct ifc_schema *schema,
                                             enum ifc_port_property which, enum ifc_port_kind kind);

/* What the standard says of SET.NAME, in any letter case, or NULL. A NULL name fits any row. */
const struct ifc_pset_entry *ifc_standard_property(const struct ifc_schema *schema, const char *set,
                                                   const char *name);

/* The attribute that holds the value of a property or a quantity; ATTR_NONE if it has none. */
enum ifc_attribute_name ifc_property_holder(const struct ifc_model *model,
                                            const struct step_record *property);

/* The value of that attribute. */
struct step_value ifc_property_value(const struct ifc_model *model,
                                     const struct step_record *property);

/* The properties of an IfcPropertySet, or the quantities of an IfcElementQuantity. */
step_id_array ifc_properties_in(const struct ifc_model *model, step_id set, struct arena *arena);

#endif
