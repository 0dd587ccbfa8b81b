/* A record as the file has it. */
#ifndef IFCPORTS_REPORT_RAW_H
#define IFCPORTS_REPORT_RAW_H

#include "report/report.h"

/* Its STEP text, with each attribute named. */
void report_raw(struct report *report, const struct net *net, step_id id);

#endif
