/* The network for Graphviz: clusters by system, arrows by flow, and faults in colour. */
#ifndef IFCPORTS_EXPORT_DOT_H
#define IFCPORTS_EXPORT_DOT_H

#include "query/filter.h"
#include "report/report.h"

/* Appends the elements that the view lets through, and the joints between them, to the report. */
void export_dot(struct report *report, const struct query_view *view);

#endif
