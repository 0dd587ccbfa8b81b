/* Ranks what might be a port's partner, and says whether the evidence is enough to act on. */
#ifndef IFCPORTS_REPAIR_SUGGEST_H
#define IFCPORTS_REPAIR_SUGGEST_H

#include "net/graph.h"

struct repair_suggestion {
    const struct net_node *port; /* or an element that has no port to offer, and would need one */
    double score;
    double gap; /* in metres; INFINITY where it is not known */
    bool is_credible;
    bool is_short; /* it would join supply straight to return, and so is never the first */
    string_array reasons;
};

typedef ARRAY(struct repair_suggestion) repair_suggestions;

/* The best first. Only the best can be credible, and those that would do just as well. */
repair_suggestions repair_suggest(const struct net_node *port, double tolerance, size_t most,
                                  struct arena *arena);

#endif
