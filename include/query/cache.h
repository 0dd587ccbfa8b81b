/*
 * The cells that filters and sorting have read since the last edit. The browser filters and sorts
 * again at each key, and would otherwise decode every record each time. Not for threads.
 */
#ifndef IFCPORTS_QUERY_CACHE_H
#define IFCPORTS_QUERY_CACHE_H

#include "query/column.h"

struct query_cache {
    struct arena *arena;
    struct map columns;                   /* a column's key and argument -> its cells by node */
    const void *lists[QUERY_TABLE_COUNT]; /* what query_list_columns gave */
};

/* NULL where memory runs out, which is noted in `arena`. */
struct query_cache *query_cache_of(const struct net *net, struct arena *arena);

/* Empties it if it has grown large, or memory ran out. What it handed out is then gone. */
void query_cache_trim(const struct net *net, struct arena *arena);

#endif
