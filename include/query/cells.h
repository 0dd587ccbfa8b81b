/* Reading many cells at once, on all threads. */
#ifndef IFCPORTS_QUERY_CELLS_H
#define IFCPORTS_QUERY_CELLS_H

#include "query/cache.h"

/* Row after row, a value for each column. NULL on Ctrl-C, or where memory runs out. */
const struct query_value *query_read_rows(const struct net *net, const query_columns *columns,
                                          const query_rows *rows, struct arena *arena);

/*
 * One column by node index, with `folded` set. The cells of `nodes` are there, and others may be
 * NULL. NULL on Ctrl-C, or where memory runs out.
 */
const struct query_value *const *query_read_nodes(const struct net *net,
                                                  const struct query_column *column,
                                                  const net_nodes *nodes, struct arena *arena);

/* The same for rows of any table, and by their place in `rows`. */
const struct query_value *const *query_read_column(const struct net *net,
                                                   const struct query_column *column,
                                                   const query_rows *rows, struct arena *arena);

#endif
