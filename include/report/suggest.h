/* The result of `suggest`, as text or JSON. */
#ifndef IFCPORTS_REPORT_SUGGEST_H
#define IFCPORTS_REPORT_SUGGEST_H

#include "repair/suggest.h"
#include "report/report.h"

void report_suggestions(struct report *report, const struct net *net, const struct net_node *port,
                        const repair_suggestions *suggestions);

#endif
