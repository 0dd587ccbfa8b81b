/* The plan and the schematic as lines of text, for the `view` commands. */
#ifndef IFCPORTS_REPORT_DIAGRAMS_H
#define IFCPORTS_REPORT_DIAGRAMS_H

#include "draw/plan.h"
#include "draw/schematic.h"
#include "report/filter.h"
#include "report/report.h"

/* The plan with its scale and legend. `selected` is marked in it, and may be NULL. */
void report_plan(struct report *report, const struct report_view *view, struct draw_camera camera,
                 const struct net_node *selected);

/* The tree of all that is joined to `element`, a line for each element. */
void report_schematic(struct report *report, const struct net *net,
                      const struct check_result *issues, const struct net_node *element);

#endif
