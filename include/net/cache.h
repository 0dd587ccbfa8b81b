/*
 * The one owner of what is worked out from a graph and then kept. Opening a model fills no slot:
 * each waits for its first use. A refresh of the graph empties the slots, so no user of a slot has
 * to ask whether it is stale, and none may keep what it was given past an edit.
 */
#ifndef IFCPORTS_NET_CACHE_H
#define IFCPORTS_NET_CACHE_H

#include "net/graph.h"

enum net_cached {
    /* These outlast edits: no edit changes their records, or they follow `net.changes`. */
    NET_CACHED_ROOMS,
    NET_CACHED_PROFILES,
    NET_CACHED_ENDS,
    NET_CACHED_NAMES,
    NET_CACHED_WORDS,

    NET_FIRST_REVISED,
    NET_CACHED_SIZELESS = NET_FIRST_REVISED,
    NET_CACHED_CELLS,
    NET_CACHED_CONNECTIONS,
    NET_CACHED_CONNECTION_TEXTS,
    NET_CACHED_OPEN_PORTS,
    NET_CACHED_MEDIA,
    NET_CACHED_CIRCUITS,
    NET_CACHED_DEPENDENCE,
    NET_CACHED_ZONES,
    NET_CACHED_COUNT,
};

/* For net_load, net_refresh and net_free. */
struct net_cache *net_cache_new(struct arena *arena);
void net_cache_drop_stale(struct net_cache *cache);
void net_cache_free(struct net_cache *cache);

/*
 * What the slot holds. The first caller builds it while other threads wait; `build` may read other
 * slots. The arena that it is given lasts as long as the slot is full, so an index may keep it to
 * grow in. NULL where `build` gave that, or ran out of memory, which is noted in `arena`; the next
 * call then tries again.
 */
void *net_cached(const struct net *net, enum net_cached which,
                 void *(*build)(const struct net *net, struct arena *arena), struct arena *arena);

/* Empties a slot that depends on more than the records, when that changes. Not for threads. */
void net_cache_drop(const struct net *net, enum net_cached which);

#endif
