/* Which properties a model has, for completion and for hints. */
#ifndef IFCPORTS_MEASURE_PROPERTY_NAMES_H
#define IFCPORTS_MEASURE_PROPERTY_NAMES_H

#include "measure/properties.h"

/* A name that measure_property can look up. */
struct measure_property_name {
    const char *name;             /* NAME or SET.NAME, as the model first spells it */
    bool has_set;                 /* it is the SET.NAME form */
    size_t count;                 /* of the nodes that have a value for it */
    enum ifc_value_type type;     /* of the first such value */
    enum ifc_dimension dimension; /* of the first that has one */
};

typedef ARRAY(struct measure_property_name) measure_property_names;

/* The names, in both forms, of all properties of these nodes, sorted. This decodes them all. */
measure_property_names measure_property_names_of(const net_nodes *nodes, struct arena *arena);

#endif
