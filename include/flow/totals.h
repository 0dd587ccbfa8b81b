/* The sums over the terminals of one answer of `serves`. */
#ifndef IFCPORTS_FLOW_TOTALS_H
#define IFCPORTS_FLOW_TOTALS_H

#include "flow/serves.h"

struct flow_totals {
    net_nodes terminals;
    double values[FLOW_QUANTITY_COUNT];  /* 0 where there is none */
    size_t lacking[FLOW_QUANTITY_COUNT]; /* how many of the terminals are not in each */
};

/* Of the terminals that are supplied, or of those that are drawn from. The idle are in neither. */
struct flow_totals flow_add_up(const struct flow_service *service, bool is_drawn_from,
                               struct arena *arena);

#endif
