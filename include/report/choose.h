/* Finding columns by the names that people type: the built-in ones, and a model's properties. */
#ifndef IFCPORTS_REPORT_CHOOSE_H
#define IFCPORTS_REPORT_CHOOSE_H

#include "report/filter.h"

/*
 * Looks for a built-in column in each of `tables` in turn, and then for a property. The column is
 * ready to be read until the next edit, and its `tables` has only the bit of the one that it was
 * found in. An unknown name fails, and the error names the nearest.
 */
bool report_column_find(const struct report_view *view, const enum report_table *tables,
                        size_t count, const char *name, struct arena *arena,
                        struct report_column *column, struct error *error);

/* Appends the columns that `names` lists with commas. A minus before one sets `is_descending`. */
bool report_columns_parse(const struct report_view *view, enum report_table table,
                          const char *names, struct arena *arena, report_columns *columns,
                          struct error *error);

struct report_listed_column {
    const char *name;
    bool is_property;
    bool has_set; /* a property in the form SET.NAME; its plain NAME is listed too */
    enum report_type type;
    enum ifc_dimension dimension;
    size_t count; /* of a property: how many rows of the whole table have a value */
};

typedef ARRAY(struct report_listed_column) report_column_list;

/* The built-in columns, and then the properties by name. It decodes all, unless they are cached. */
report_column_list report_list_columns(const struct report_view *view, enum report_table table,
                                       struct arena *arena);

#endif
