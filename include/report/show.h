/* Everything about one record. */
#ifndef IFCPORTS_REPORT_SHOW_H
#define IFCPORTS_REPORT_SHOW_H

#include "report/report.h"

/* All that the graph and the property sets say of it. */
void report_show(struct report *report, const struct net *net, const struct check_result *issues,
                 step_id id);

#endif
