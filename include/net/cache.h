/* Indexes over what no edit changes. Opening a model builds none: each waits for its first use. */
#ifndef IFCPORTS_NET_CACHE_H
#define IFCPORTS_NET_CACHE_H

#include "net/graph.h"

enum net_cached { NET_CACHED_ROOMS, NET_CACHED_PROFILES, NET_CACHED_SIZELESS, NET_CACHED_COUNT };

/* For net_load and net_free. */
struct net_cache *net_cache_new(struct arena *arena);
void net_cache_free(struct net_cache *cache);

/*
 * The index, which the first caller builds while other threads wait. NULL where `build` gave that,
 * or ran out of memory, which is noted in `arena`; the next call then tries again.
 */
const void *net_cached(const struct net *net, enum net_cached which,
                       const void *(*build)(const struct net *net, struct arena *arena),
                       struct arena *arena);

#endif
