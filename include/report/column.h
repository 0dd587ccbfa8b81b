/*
 * The rows and columns of a model's six tables. Each built-in column is defined once, in
 * report/columns.c, and text, CSV, JSON, filters, sorting and the browser's panes all take their
 * cells from there. report/choose.h finds columns by name, properties too.
 */
#ifndef IFCPORTS_REPORT_COLUMN_H
#define IFCPORTS_REPORT_COLUMN_H

#include "check/check.h"
#include "ifc/dimension.h"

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

report_rows report_rows_for(const net_nodes *nodes, struct arena *arena);

/* Puts the source first, where a connection has one. */
struct report_row report_along_flow(struct report_row row);

/* The realizing elements of a link. */
net_nodes report_realizers_of(const struct net_relation *link);

enum report_type {
    REPORT_NONE, /* an empty cell; or a property's column, whose cells may be of any type */
    REPORT_TEXT,
    REPORT_BOOLEAN,
    REPORT_INTEGER,
    REPORT_NUMBER,
    REPORT_ID,
    REPORT_LIST,
};

/* What a cell holds. A zeroed value is an empty cell. */
struct report_value {
    enum report_type type;
    enum ifc_dimension dimension;
    double number; /* in SI units; 1 or 0 for a boolean */
    step_id id;
    const struct report_value *items; /* of a list */
    size_t count;
    const char *text;   /* for other types, what people read in place of the value; or NULL */
    const char *folded; /* the text after text_fold; report/cells.h fills it in */
    const char *alias;  /* another folded text that filters accept for it, or NULL */
    const char *doubt;  /* why it may be wrong, as a sentence for the user; or NULL */
};

/* No value, an empty text or an empty list. */
bool report_value_is_empty(const struct report_value *value);

/* As people read it, with its unit; "" for an empty one. */
const char *report_value_text(const struct net *net, const struct report_value *value,
                              struct arena *arena);

/* An amount or a size as it is best typed, as one word in ASCII: 110m3/h or 400x200. */
const char *report_ascii_word(const char *shown, struct arena *arena);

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

    /* Several threads may run it at once. */
    struct report_value (*get)(struct report_reader *reader);
    int argument; /* for a getter that serves several columns: which attribute, axis or node */
    enum ifc_dimension dimension;

    /* Works out what all rows share, such as sums over the network; or NULL. */
    const void *(*prepare)(const struct net *net, struct arena *arena);

    /* These are set in the copy that report/choose.h hands out. */
    const void *prepared;
    const char *key; /* the folded name, which stays when `name` becomes a heading */
    bool is_descending;
};

typedef ARRAY(struct report_column) report_columns;

struct report_value report_value_of(struct report_reader *reader,
                                    const struct report_column *column);

/* A cell as people read it; "" for an empty one. */
const char *report_cell_text(struct report_reader *reader, const struct report_column *column);

/* The same by the name of a built-in column with no `prepare`; NULL for an empty cell, or none. */
const char *report_cell(struct report_reader *reader, const char *name);

#endif
