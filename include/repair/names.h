/* How alike the names of two ports are, by the rare words that they and their elements share. */
#ifndef IFCPORTS_REPAIR_NAMES_H
#define IFCPORTS_REPAIR_NAMES_H

#include "net/graph.h"

/* One port's words, and how common each word is in the model: a rare word says more. */
struct repair_names {
    const struct net *net;
    struct map uses; /* hash of a word -> how many of the sampled ports have it */
    size_t sampled;
    struct map own_words;
    double own_weight;
};

struct repair_names repair_names_of(const struct net_node *port, struct arena *arena);

/* From 0 to 1. The telling words that the two share are added to `shared`, in its arena. */
double repair_names_likeness(const struct repair_names *names, const struct net_node *other,
                             struct buffer *shared);

#endif
