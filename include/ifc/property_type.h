/* What values a property can hold, and a typed text as such a value in the file's own units. */
#ifndef IFCPORTS_IFC_PROPERTY_TYPE_H
#define IFCPORTS_IFC_PROPERTY_TYPE_H

#include "ifc/property_value.h"

struct ifc_property_type {
    ifc_class class;  /* of its record: IFC_PropertySingleValue, IFC_QuantityLength */
    const char *name; /* "IFCLABEL"; NULL while it is open, as in a new property of no standard */
    enum ifc_dimension dimension;
    step_id unit;         /* its own, or 0 for the project's */
    string_array allowed; /* the values of an enumerated property, where they are known */
};

/* Of a property that is there. One that has no value leaves the type open. */
struct ifc_property_type ifc_property_type_of(const struct ifc_model *model,
                                              const struct step_record *property,
                                              struct arena *arena);

struct ifc_property_type ifc_standard_type(const struct ifc_model *model,
                                           const struct ifc_pset_entry *entry, struct arena *arena);

/* Settles an open type as the measure of a dimension; for IFC_DIM_NONE, as a ratio. */
void ifc_make_measure(const struct ifc_model *model, struct ifc_property_type *type,
                      enum ifc_dimension dimension, struct arena *arena);

/* Settles an open type as a label, or as an IfcText where `text` is too long for one. */
void ifc_make_label(struct ifc_property_type *type, const char *text);

/* IFC_VALUE_NONE for an open type, and for one that cannot be typed in, such as a table. */
enum ifc_value_type ifc_values_of_type(const struct ifc_property_type *type);

/* A value that is ready to be written. */
struct ifc_encoded {
    struct ifc_value value; /* as it will be read back */
    const char *step;       /* "IFCPOWERMEASURE(2000.)" */
};

/* Reads `text`, such as "2 kW", as a value of a settled type. The error says why it is none. */
bool ifc_encode(const struct ifc_model *model, const struct ifc_units *units,
                const struct ifc_property_type *type, const char *text, struct arena *arena,
                struct ifc_encoded *encoded, struct error *error);

/* Fails for a text of more characters than an IfcLabel may have. */
bool ifc_check_label(const char *text, struct error *error);

#endif
