/*
 * Sets of numbers, kept as stretches. Terminals are numbered in the order in which a depth-first
 * search meets them, so all those on one branch are one stretch, however many they are.
 */
#ifndef IFCPORTS_FLOW_SPANS_H
#define IFCPORTS_FLOW_SPANS_H

#include "base/array.h"

#include <stdint.h>

struct flow_span {
    uint32_t first;
    uint32_t end;
};

/* In rising order, and none touches the next. A set never changes, so sets may share `items`. */
struct flow_spans {
    const struct flow_span *items;
    uint32_t count;
};

/* Collects the sets whose union is wanted. Start it zeroed; flow_union_take empties it again. */
struct flow_union {
    struct flow_spans only; /* while there is just one, it is not copied */
    ARRAY(struct flow_span) all;
};

void flow_union_add(struct flow_union *sets, struct flow_spans set, struct arena *scratch);
void flow_union_add_one(struct flow_union *sets, uint32_t number, struct arena *scratch);
struct flow_spans flow_union_take(struct flow_union *sets, struct arena *arena);

size_t flow_spans_size(struct flow_spans set);
bool flow_spans_hold(struct flow_spans set, uint32_t number);

#endif
