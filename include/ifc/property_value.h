/* One property or quantity of any class, decoded into typed values in SI units. */
#ifndef IFCPORTS_IFC_PROPERTY_VALUE_H
#define IFCPORTS_IFC_PROPERTY_VALUE_H

#include "ifc/project_units.h"

enum ifc_value_type { IFC_VALUE_NONE, IFC_VALUE_NUMBER, IFC_VALUE_BOOLEAN, IFC_VALUE_TEXT };

struct ifc_value {
    enum ifc_value_type type;
    enum ifc_dimension dimension; /* of a number */
    double number;                /* 1 or 0 for a boolean */
    const char *text;             /* of a text, never empty; "true" or "false" for a boolean */
    double written;               /* a number as the file has it, before its unit is applied */
};

typedef ARRAY(struct ifc_value) ifc_value_array;

struct ifc_property {
    step_id id;
    const char *set; /* "Set.Complex" for a member of a complex property */
    const char *name;
    bool is_of_type; /* an occurrence has it from its type */

    /*
     * What a column holds: none where it is unset, and several for a list, an enumeration or a
     * table. A bounded value gives its set point, else its upper bound, else its lower. A
     * reference gives the name of what it refers to.
     */
    ifc_value_array values;

    /* Where a number is left bare because its unit is wrong, a sentence to say once; else NULL. */
    const char *doubt;
};

/* What a type such as IFCPOWERMEASURE measures. The name may go on with its value in brackets. */
enum ifc_dimension ifc_dimension_of_type(const struct ifc_model *model, const char *type);

/* A quantity's value is written with no type, since its class tells that. */
enum ifc_dimension ifc_dimension_of_quantity(ifc_class class);

/* The unit that a property names for itself, or 0. */
step_id ifc_property_unit(const struct ifc_model *model, const struct step_record *record,
                          struct arena *arena);

/* Fills in `values` and `doubt`. */
void ifc_property_decode(const struct ifc_model *model, const struct ifc_units *units,
                         const struct step_record *record, struct arena *arena,
                         struct ifc_property *property);

/*
 * The same for a set such as IfcElectricalBaseProperties, whose properties are its own attributes.
 * `position` is that of the attribute.
 */
void ifc_property_decode_attribute(const struct ifc_model *model, const struct ifc_units *units,
                                   const struct step_record *set, size_t position,
                                   struct arena *arena, struct ifc_property *property);

/* All that a property says, with its bounds, both columns of a table, and what it refers to. */
const char *ifc_property_text(const struct ifc_model *model, const struct ifc_units *units,
                              const struct ifc_property *property, struct arena *arena);

#endif
