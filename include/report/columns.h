/* The table of built-in columns. */
#ifndef IFCPORTS_REPORT_COLUMNS_H
#define IFCPORTS_REPORT_COLUMNS_H

#include "report/column.h"

extern const struct report_column report_builtin_columns[];
extern const size_t report_builtin_column_count;

/* In any letter case; NULL where the table has no such column. */
const struct report_column *report_column_named(enum report_table table, const char *name);

enum report_form { REPORT_AS_TEXT, REPORT_AS_CSV, REPORT_AS_JSON, REPORT_FORM_COUNT };

/* The columns that a table shows unless others are asked for, each named by its heading. */
report_columns report_default_columns(enum report_table table, enum report_form form,
                                      struct arena *arena);

#endif
