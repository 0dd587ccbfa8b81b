/* The answer of `serves`. */
#ifndef IFCPORTS_REPORT_SERVES_H
#define IFCPORTS_REPORT_SERVES_H

#include "flow/serves.h"
#include "report/report.h"

void report_service(struct report *report, const struct net *net, const struct net_node *element,
                    const struct flow_service *service);

#endif
