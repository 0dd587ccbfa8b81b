/* The network for Graphviz: clusters by system, arrows by flow, and faults in colour. */
#ifndef IFCPORTS_EXPORT_DOT_H
#define IFCPORTS_EXPORT_DOT_H

#include "report/filter.h"
#include "report/report.h"

void export_dot(struct report *report, const struct report_view *view);

#endif
