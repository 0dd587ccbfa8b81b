/*
 * The cells that filters and sorting have read since the last edit. The browser filters and sorts
 * again at each key, and would otherwise decode every record each time.
 */
#ifndef IFCPORTS_REPORT_CACHE_H
#define IFCPORTS_REPORT_CACHE_H

#include "ifc/project_units.h"
#include "report/column.h"

/* Start it zeroed, and free it whenever the graph is loaded again. */
struct report_cache {
    struct arena arena;
    uint64_t revision;
    enum ifc_unit_choice units;
    struct map columns;                    /* hash of a column's key -> its cells by node index */
    const void *lists[REPORT_TABLE_COUNT]; /* what report_list_columns gave */
};

/* Empties it if it is out of date or has grown large. What it handed out is then gone. Accepts
 * NULL. */
void report_cache_check(struct report_cache *cache, const struct net *net);

void report_cache_free(struct report_cache *cache);

#endif
