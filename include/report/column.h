/*
 * The rows and columns of a model's six tables. Each column is defined once, in report/columns.c,
 * and text, CSV, JSON and the browser's panes all take their cells from there.
 */
#ifndef IFCPORTS_REPORT_COLUMN_H
#define IFCPORTS_REPORT_COLUMN_H

#include "check/check.h"

enum report_table {
    REPORT_ELEMENTS,
    REPORT_PORTS,
    REPORT_CONNECTIONS,
    REPORT_LINKS,
    REPORT_SYSTEMS,
    REPORT_ISSUES,
    REPORT_TABLE_COUNT
};

extern const char *const report_table_names[REPORT_TABLE_COUNT];

/* One of: a node; a connection, from `node` to `other`; a link; an issue. */
struct report_row {
    const struct net_node *node;
    const struct net_node *other;
    const struct net_relation *link;
    const struct check_issue *issue;
};

typedef ARRAY(struct report_row) report_rows;

enum report_table report_table_of(const struct report_row *row);

/* Puts the source first, where a connection has one. */
struct report_row report_along_flow(struct report_row row);

/* The realizing elements of a link. */
net_nodes report_realizers_of(const struct net_relation *link);

enum report_type {
    REPORT_TEXT,
    REPORT_INTEGER,
    REPORT_NUMBER,
    REPORT_POINT,
    REPORT_ID,
    REPORT_IDS
};

/* What a cell holds. A zeroed value is an empty cell. */
struct report_value {
    bool is_set;
    const char *text; /* for other types, what people read in place of the value; or NULL */
    double number;    /* in SI units */
    struct vector point;
    step_id id;
    step_id_array ids;
};

/* One row that is being read. Set the first three members, and leave the others zeroed. */
struct report_reader {
    const struct net *net;
    struct arena *arena;
    struct report_row row;
    const struct report_column *column; /* whose getter is running */
    bool is_decoded;                    /* `record` is filled in for the first cell that needs it */
    struct step_record record;
};

struct report_column {
    const char *name;
    unsigned tables; /* a bit for each enum report_table that has it */
    enum report_type type;
    struct report_value (*get)(struct report_reader *reader);
    int argument; /* for a getter that serves several columns: which attribute, axis or end */
};

typedef ARRAY(struct report_column) report_columns;

/* In any letter case; NULL where the table has no such column. */
const struct report_column *report_column_named(enum report_table table, const char *name);

enum report_form { REPORT_AS_TEXT, REPORT_AS_CSV, REPORT_AS_JSON, REPORT_FORM_COUNT };

/* The columns that a table shows unless others are asked for, each named by its heading. */
report_columns report_default_columns(enum report_table table, enum report_form form,
                                      struct arena *arena);

struct report_value report_value_of(struct report_reader *reader,
                                    const struct report_column *column);

/* A cell as people read it; "" for an empty one. */
const char *report_cell_text(struct report_reader *reader, const struct report_column *column);

/* The same by the column's name; NULL for an empty cell, or where the row has no such column. */
const char *report_cell(struct report_reader *reader, const char *name);

#endif
