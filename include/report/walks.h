/* The results of walks, and of comparing and suggesting. */
#ifndef IFCPORTS_REPORT_WALKS_H
#define IFCPORTS_REPORT_WALKS_H

#include "net/islands.h"
#include "net/walk.h"
#include "repair/compare.h"
#include "repair/suggest.h"
#include "report/report.h"

/* "12 elements, 18.4 m of run". */
const char *report_extent(const net_nodes *elements, struct arena *arena);

/* What a group is known by: its equipment, or else its first members. */
const char *report_landmarks(const struct net *net, const net_nodes *group, struct arena *arena);

/* A heading, which JSON leaves out, and a table of elements. */
void report_elements(struct report *report, const struct net *net, const char *heading,
                     const net_nodes *elements);

void report_islands(struct report *report, const struct net *net, const net_groups *islands);
void report_loops(struct report *report, const struct net *net, const net_groups *rings);
void report_isolation(struct report *report, const struct net *net,
                      const struct net_isolation *isolation);
void report_suggestions(struct report *report, const struct net *net, const struct net_node *port,
                        const repair_suggestions *suggestions);

/* The first net is the open model, and the second the other revision. */
void report_difference(struct report *report, const struct net *first, const struct net *second,
                       const struct repair_difference *difference);

#endif
