/* Ranks the open ports that might be a port's partner, however far away they are. */
#ifndef IFCPORTS_REPAIR_SUGGEST_H
#define IFCPORTS_REPAIR_SUGGEST_H

#include "net/graph.h"

struct repair_suggestion {
    const struct net_node *port;
    double score;
    string_array reasons;
};

typedef ARRAY(struct repair_suggestion) repair_suggestions;

/* The best first. */
repair_suggestions repair_suggest(const struct net *net, const struct net_node *port,
                                  double tolerance, size_t most, struct arena *arena);

#endif
