/* The results of walks along the network, as text or JSON. */
#ifndef IFCPORTS_REPORT_WALKS_H
#define IFCPORTS_REPORT_WALKS_H

#include "flow/islands.h"
#include "flow/rings.h"
#include "flow/walk.h"
#include "report/report.h"

/* "12 elements, 18.4 m of run". */
const char *report_extent(const struct net *net, const net_nodes *elements, struct arena *arena);

/* Names a group by its first few pieces of equipment, or by its first members if it has none. */
const char *report_landmarks(const struct net *net, const net_nodes *group, struct arena *arena);

/* A heading, which JSON leaves out, and a table of elements. */
void report_elements(struct report *report, const struct net *net, const char *heading,
                     const net_nodes *elements);

void report_islands(struct report *report, const struct net *net, const net_groups *islands);
void report_loops(struct report *report, const struct net *net, const net_groups *rings);

#endif
