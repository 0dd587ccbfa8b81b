/*
 * The cells that filters and sorting have read since the last edit. The browser filters and sorts
 * again at each key, and would otherwise decode every record each time.
 */
#ifndef IFCPORTS_QUERY_CACHE_H
#define IFCPORTS_QUERY_CACHE_H

#include "ifc/project_units.h"
#include "query/column.h"

/* Start it zeroed, and free it whenever the graph is loaded again. */
struct query_cache {
    struct arena arena;
    uint64_t revision;
    enum ifc_unit_choice units;
    struct map columns;                   /* hash of a column's key -> its cells by node index */
    const void *lists[QUERY_TABLE_COUNT]; /* what query_list_columns gave */
};

/* Empties it if it is out of date or has grown large. What it handed out is then gone. Accepts
 * NULL. */
void query_cache_check(struct query_cache *cache, const struct net *net);

void query_cache_free(struct query_cache *cache);

#endif
