/* Everything about one record: the `show` and `raw` commands. */
#ifndef IFCPORTS_REPORT_DETAIL_H
#define IFCPORTS_REPORT_DETAIL_H

#include "report/report.h"

/* All that the graph and the property sets say of it. */
void report_show(struct report *report, const struct net *net, const struct check_result *issues,
                 step_id id);

/* Its STEP text, with each attribute named. */
void report_raw(struct report *report, const struct net *net, step_id id);

#endif
