/* Reading many cells at once, on all threads. */
#ifndef IFCPORTS_REPORT_CELLS_H
#define IFCPORTS_REPORT_CELLS_H

#include "report/cache.h"

/* Row after row, a value for each column. NULL on Ctrl-C, or where memory runs out. */
const struct report_value *report_read_rows(const struct net *net, const report_columns *columns,
                                            const report_rows *rows, struct arena *arena);

/*
 * One column by node index, with `folded` set. The cells of `nodes` are there, and others may be
 * NULL. `cache` may be NULL. NULL on Ctrl-C, or where memory runs out.
 */
const struct report_value *const *report_read_nodes(const struct net *net,
                                                    struct report_cache *cache,
                                                    const struct report_column *column,
                                                    const net_nodes *nodes, struct arena *arena);

/* The same for rows of any table, and by their place in `rows`. */
const struct report_value *const *report_read_column(const struct net *net,
                                                     struct report_cache *cache,
                                                     const struct report_column *column,
                                                     const report_rows *rows, struct arena *arena);

#endif
