/*
 * The properties and quantities of an element, a port or a type. They are decoded from the records
 * at each call and nothing is kept, so any number of threads may ask, each with its own arena.
 */
#ifndef IFCPORTS_MEASURE_PROPERTIES_H
#define IFCPORTS_MEASURE_PROPERTIES_H

#include "ifc/property_value.h"
#include "net/graph.h"

typedef ARRAY(struct ifc_property) measure_property_array;

/* All of them, set by set: the node's own first, then those of its type. */
measure_property_array measure_properties_of(const struct net_node *node, struct arena *arena);

/*
 * Looks up NAME or SET.NAME, which must have been through text_fold. The first that has a value
 * wins, so an occurrence's wins over its type's. False where none has a value; `property->id` is
 * then 0 unless the node has such a property that is unset.
 */
bool measure_property(const struct net_node *node, const char *folded_name, struct arena *arena,
                      struct ifc_property *property);

/* Holds a design value that the standard has no place for, since its sets may not be added to. */
#define MEASURE_OWN_SET "DesignValues"

enum measure_property_sets {
    MEASURE_ANY_SETS,
    MEASURE_STANDARD_SETS,     /* those whose name starts with Pset_ or Qto_, and MEASURE_OWN_SET */
    MEASURE_OWN_STANDARD_SETS, /* the same, without those of its type */
};

/*
 * The same for several plain names in one pass: `found[i]` has no values where none is found. What
 * is nested in a complex property or quantity describes some part of the node, and is left out.
 */
void measure_properties_named(const struct net_node *node, enum measure_property_sets sets,
                              const char *const *names, size_t count, struct arena *arena,
                              struct ifc_property *found);

#endif
