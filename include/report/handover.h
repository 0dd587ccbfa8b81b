/* The network and its issues for other programs. Text from the model never becomes markup. */
#ifndef IFCPORTS_REPORT_HANDOVER_H
#define IFCPORTS_REPORT_HANDOVER_H

#include "report/filter.h"
#include "report/report.h"

/* For Graphviz: clusters by system, arrows by flow, faults in colour. */
void report_dot(struct report *report, const struct report_view *view);

/* A BCF 2.1 archive with a topic for each error and warning. `topics` is set to how many. */
bool report_bcf(struct report *report, const struct report_view *view, const char *author,
                size_t *topics, struct error *error);

#endif
