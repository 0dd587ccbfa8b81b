/* Finding columns by the names that people type: the built-in ones, and a model's properties. */
#ifndef IFCPORTS_QUERY_CHOOSE_H
#define IFCPORTS_QUERY_CHOOSE_H

#include "query/filter.h"

/*
 * Looks for a built-in column in each of `tables` in turn, and then for a property. The column is
 * ready to be read until the next edit, and its `tables` has only the bit of the one that it was
 * found in. An unknown name fails, and the error names the nearest.
 */
bool query_column_find(const struct query_view *view, const enum query_table *tables, size_t count,
                       const char *name, struct arena *arena, struct query_column *column,
                       struct error *error);

/* Appends the columns that `names` lists with commas. A minus before one sets `is_descending`. */
bool query_columns_parse(const struct query_view *view, enum query_table table, const char *names,
                         struct arena *arena, query_columns *columns, struct error *error);

struct query_listed_column {
    const char *name;
    bool is_property;
    bool has_set; /* a property in the form SET.NAME; its plain NAME is listed too */
    enum query_type type;
    enum ifc_dimension dimension;
    size_t count; /* of a property: how many rows of the whole table have a value */
};

typedef ARRAY(struct query_listed_column) query_column_list;

/* The built-in columns, and then the properties by name. It decodes all, unless they are cached. */
query_column_list query_list_columns(const struct query_view *view, enum query_table table,
                                     struct arena *arena);

#endif
