/* Finds the record that a person means: by number, GlobalId, name, tag=, or ELEMENT:2. */
#ifndef IFCPORTS_NET_FINDER_H
#define IFCPORTS_NET_FINDER_H

#include "base/error.h"
#include "net/graph.h"

/* An index of names and tags, built at the first look-up. Zero it whenever a graph is loaded. */
struct net_finder {
    struct arena arena;
    struct multimap texts; /* hash of a folded name, or of "tag=" and a tag -> instance numbers */
    size_t changes_seen;   /* how many of `net->changes` the index has taken in */
    bool is_built;
};

/* "." means `selection`, which may be 0. An ambiguous reference fails, and lists the candidates. */
bool net_resolve(const struct net *net, struct net_finder *finder, const char *reference,
                 step_id selection, struct arena *arena, step_id *id, struct error *error);

void net_finder_free(struct net_finder *finder);

#endif
