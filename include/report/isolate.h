/* The answer of `isolate`. */
#ifndef IFCPORTS_REPORT_ISOLATE_H
#define IFCPORTS_REPORT_ISOLATE_H

#include "flow/isolate.h"
#include "report/report.h"

/* Only with `lists_all` does it list the segments and fittings that are cut off. */
void report_isolation(struct report *report, const struct net *net,
                      const struct flow_isolation *isolation, bool lists_all);

#endif
