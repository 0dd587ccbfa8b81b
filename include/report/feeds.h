/* The answer of `feeds`. */
#ifndef IFCPORTS_REPORT_FEEDS_H
#define IFCPORTS_REPORT_FEEDS_H

#include "flow/feeds.h"
#include "report/report.h"

void report_supply(struct report *report, const struct net *net, const net_nodes *subjects,
                   const struct flow_supply *supply);

#endif
