/*
 * The IFC schemas as tables. Code names a class as IFC_DistributionPort and an attribute as
 * ATTR_FlowDirection, and never knows a position. The tables are made from data/schema.
 */
#ifndef IFCPORTS_IFC_SCHEMA_H
#define IFCPORTS_IFC_SCHEMA_H

#include "base/array.h"
#include "ifc/names.h"
#include "step/keywords.h"

typedef step_keyword ifc_class;

enum ifc_release { IFC2X3, IFC4, IFC4X3 };

struct ifc_attribute {
    const char *type;
    uint16_t name; /* an enum ifc_attribute_name */
    bool is_optional;
    bool is_derived;
};

struct ifc_entity {
    ifc_class supertype; /* IFC_UNKNOWN at the top */
    uint16_t rank; /* in an order in which the descendants of a class come straight after it */
    uint16_t descendant_count;
    uint16_t first_attribute;
    uint8_t attribute_count; /* with the inherited ones */
    bool is_abstract;
    bool is_native; /* if not, only another release has it; it is read, but never written */
};

struct ifc_enumeration {
    const char *name;
    const char *values; /* with ';' between them */
};

/* A property of a standard set, for ports or for distribution elements. */
struct ifc_pset_entry {
    const char *set;
    const char *name;
    const char *values; /* those of an enumerated property, with ';' between them */
    const char *type;   /* "IFCLABEL"; "" where the class or the standard gives none */
    ifc_class class;    /* of the record that holds it, such as IFC_PropertySingleValue */
};

struct ifc_schema {
    enum ifc_release release;
    const char *name;
    const struct ifc_entity *entities; /* by class */
    const struct ifc_attribute *attributes;
    const struct ifc_enumeration *enumerations; /* ends with a zeroed row */
    const struct ifc_pset_entry *properties;    /* sorted by set and name, in lower case */
    size_t property_count;
};

extern const struct ifc_schema ifc_schemas[]; /* by release */
extern const struct step_vocabulary ifc_vocabulary;
extern const char *const ifc_attribute_names[];

/* The nearest schema to a FILE_SCHEMA label such as IFC4X3_RC4, or NULL. */
const struct ifc_schema *ifc_schema_for(const char *label);

const char *ifc_class_name(ifc_class class);

/* By name in any letter case, with or without "Ifc"; else IFC_UNKNOWN. */
ifc_class ifc_class_named(const char *name);

/* Whether `class` is `ancestor` or one of its subtypes. */
static inline bool ifc_is_a(const struct ifc_schema *schema, ifc_class class, ifc_class ancestor)
{
    const struct ifc_entity *above = &schema->entities[ancestor];

    return (unsigned)(schema->entities[class].rank - above->rank) <= above->descendant_count;
}

static inline const struct ifc_attribute *ifc_attributes_of(const struct ifc_schema *schema,
                                                            ifc_class class)
{
    return &schema->attributes[schema->entities[class].first_attribute];
}

/* An attribute's position from 0, or SIZE_MAX if the class lacks it in this schema. */
static inline size_t ifc_position_of(const struct ifc_schema *schema, ifc_class class,
                                     enum ifc_attribute_name name)
{
    const struct ifc_attribute *attributes = ifc_attributes_of(schema, class);

    for (size_t i = 0; i < schema->entities[class].attribute_count; i++) {
        if (attributes[i].name == name)
            return i;
    }
    return SIZE_MAX;
}

static inline bool ifc_has_attribute(const struct ifc_schema *schema, ifc_class class,
                                     enum ifc_attribute_name name)
{
    return ifc_position_of(schema, class, name) != SIZE_MAX;
}

/* The values that an enumerated attribute may have; none for any other. */
string_array ifc_allowed_values(const struct ifc_schema *schema, ifc_class class,
                                enum ifc_attribute_name name, struct arena *arena);

#endif
