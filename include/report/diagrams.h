/* The plan as lines of text, for `view plan`. */
#ifndef IFCPORTS_REPORT_DIAGRAMS_H
#define IFCPORTS_REPORT_DIAGRAMS_H

#include "draw/camera.h"
#include "query/filter.h"
#include "report/report.h"

/* The plan with its scale and legend. `selected` is marked in it, and may be NULL. */
void report_plan(struct report *report, const struct query_view *view, struct draw_camera camera,
                 const struct net_node *selected);

#endif
