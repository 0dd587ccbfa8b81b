/* The answer of `serves`. */
#ifndef IFCPORTS_REPORT_SERVES_H
#define IFCPORTS_REPORT_SERVES_H

#include "flow/serves.h"
#include "report/report.h"

/* "supplies at least 5 air terminals (550 m³/h)", as the page and Brick word it too. */
const char *report_service_phrase(const struct net *net, const struct flow_service *service,
                                  struct arena *arena);

void report_service(struct report *report, const struct net *net, const net_nodes *subjects,
                    const struct flow_service *service);

#endif
