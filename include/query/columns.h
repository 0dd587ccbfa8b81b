/* The table of built-in columns. */
#ifndef IFCPORTS_QUERY_COLUMNS_H
#define IFCPORTS_QUERY_COLUMNS_H

#include "query/column.h"

extern const struct query_column query_builtin_columns[];
extern const size_t query_builtin_column_count;

/* In any letter case; NULL where the table has no such column. */
const struct query_column *query_column_named(enum query_table table, const char *name);

/* A built-in column's cell as people read it; NULL if it is empty, or the column has a `prepare`.
 */
const char *query_cell(struct query_reader *reader, const char *name);

enum query_form { QUERY_AS_TEXT, QUERY_AS_CSV, QUERY_AS_JSON, QUERY_FORM_COUNT };

/* The columns that a table shows unless others are asked for, each named by its heading. */
query_columns query_default_columns(const struct net *net, enum query_table table,
                                    enum query_form form, struct arena *arena);

#endif
