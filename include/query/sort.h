/* Sorting rows by columns. */
#ifndef IFCPORTS_QUERY_SORT_H
#define IFCPORTS_QUERY_SORT_H

#include "query/filter.h"

/*
 * Sorts by the first key, then by the second, and so on; rows that are alike keep their order.
 * Text goes by its letters in any case, and "Pipe 9" comes before "Pipe 10". Empty cells come last
 * either way. Gives, for each row, whether its keys differ from those of the row before; or NULL
 * on Ctrl-C or where memory runs out, and then the order stays.
 */
const bool *query_sort(const struct query_view *view, query_rows *rows, const query_columns *keys,
                       struct arena *arena);

#endif
