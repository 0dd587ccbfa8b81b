/* What was read of an element's shape, which is what `infer` goes by. */
#ifndef IFCPORTS_REPORT_SHAPE_H
#define IFCPORTS_REPORT_SHAPE_H

#include "report/report.h"

void report_shape(struct report *report, const struct net *net, step_id product);

#endif
