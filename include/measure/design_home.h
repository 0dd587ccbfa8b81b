/* Where an element's flow rate or power is to be written. */
#ifndef IFCPORTS_MEASURE_DESIGN_HOME_H
#define IFCPORTS_MEASURE_DESIGN_HOME_H

#include "measure/design.h"

/*
 * SET.NAME of the property that the standard has for the element's class. A terminal for which it
 * has none gets one in MEASURE_OWN_SET; any other element gets NULL.
 *
 * A property of the element's own that measure_design_value reads first would hide the new value,
 * so where there is one, that is given instead.
 */
const char *measure_design_home(const struct net_node *element, enum measure_design_value which,
                                struct arena *arena);

#endif
