/* The part of `show` that comes from property sets and shapes. */
#ifndef IFCPORTS_REPORT_VALUES_H
#define IFCPORTS_REPORT_VALUES_H

#include "report/report.h"

/* The fields Role, Size, Length, the design values, and Room: each only where there is one. */
void report_values(struct report *report, const struct net *net, const struct net_node *node);

/* All its properties and quantities, set by set, with their units. */
void report_properties(struct report *report, const struct net *net, const struct net_node *node);

/* Adds both to a JSON object, which it takes over, and gives back as report_put does. */
json_t *report_json_values(json_t *object, const struct net *net, const struct net_node *node,
                           struct arena *arena);

#endif
