/* What an element is designed for, from the standard property sets. Threads may ask at once. */
#ifndef IFCPORTS_MEASURE_DESIGN_H
#define IFCPORTS_MEASURE_DESIGN_H

#include "measure/reading.h"

enum measure_design_value {
    MEASURE_FLOW_RATE,     /* of a terminal, in m³/s */
    MEASURE_POWER,         /* of a terminal, in W: the output of a heater, the load of a lamp */
    MEASURE_RATED_CURRENT, /* of any element, in A */
};

/* The names of the properties that give a value, the best first. That one is of MEASURE_OWN_SET. */
string_array measure_design_names(enum measure_design_value which);

/* The value that a `read` line gives, which wins over the standard sets. */
struct measure_read_value measure_design_read(const struct net_node *element,
                                              enum measure_design_value which, struct arena *arena);

/* False where the model gives none. Exporters write 0 for "not set", so 0 counts as none. */
bool measure_design_value(const struct net_node *element, enum measure_design_value which,
                          struct arena *arena, double *value);

enum measure_duty { MEASURE_ANY_DUTY, MEASURE_HEATS, MEASURE_COOLS };

/*
 * The same, or 0, but only a value of one medium and duty: an active beam has one flow of air, and
 * of water it may have one for heating and one for cooling.
 */
double measure_design_value_for(const struct net_node *element, enum measure_design_value which,
                                enum ifc_port_kind medium, enum measure_duty duty,
                                struct arena *arena);

#endif
