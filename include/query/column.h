/*
 * The rows and columns of a model's six tables. Each built-in column is defined once, in
 * query/columns.c, and text, CSV, JSON, filters, sorting and the browser's panes all take their
 * cells from there. query/choose.h finds columns by name, properties too.
 */
#ifndef IFCPORTS_QUERY_COLUMN_H
#define IFCPORTS_QUERY_COLUMN_H

#include "check/check.h"
#include "ifc/dimension.h"
#include "ifc/property_value.h"

enum query_table {
    QUERY_ELEMENTS,
    QUERY_PORTS,
    QUERY_CONNECTIONS,
    QUERY_LINKS,
    QUERY_SYSTEMS,
    QUERY_ISSUES,
    QUERY_TABLE_COUNT
};

extern const char *const query_table_names[QUERY_TABLE_COUNT];

/* One of: a node; a connection, from `node` to `other`; a link; an issue. */
struct query_row {
    const struct net_node *node;
    const struct net_node *other;
    const struct net_relation *link;
    const struct check_issue *issue;
};

typedef ARRAY(struct query_row) query_rows;

enum query_table query_table_of(const struct query_row *row);

/* The record that a row stands for: a connection's first relation, or an issue's first subject. */
step_id query_record_of(const struct query_row *row);
query_rows query_rows_for(const net_nodes *nodes, struct arena *arena);

/* Puts the source first, where a connection has one. */
struct query_row query_along_flow(struct query_row row);

/* The realizing elements of a link. */
net_nodes query_realizers_of(const struct net_relation *link);

enum query_type {
    QUERY_NONE, /* an empty cell; or a property's column, whose cells may be of any type */
    QUERY_TEXT,
    QUERY_BOOLEAN,
    QUERY_INTEGER,
    QUERY_NUMBER,
    QUERY_ID,
    QUERY_LIST,
};

static inline enum query_type query_type_of(enum ifc_value_type type)
{
    static const enum query_type types[] = {[IFC_VALUE_NONE] = QUERY_NONE,
                                            [IFC_VALUE_NUMBER] = QUERY_NUMBER,
                                            [IFC_VALUE_BOOLEAN] = QUERY_BOOLEAN,
                                            [IFC_VALUE_TEXT] = QUERY_TEXT};

    return types[type];
}

/* What a cell holds. A zeroed value is an empty cell. */
struct query_value {
    enum query_type type;
    enum ifc_dimension dimension;
    double number; /* in SI units; 1 or 0 for a boolean */
    step_id id;
    const struct query_value *items; /* of a list */
    size_t count;
    const char *text;   /* for other types, what people read in place of the value; or NULL */
    const char *folded; /* the text after text_fold; query/cells.h fills it in */
    const char *alias;  /* another folded text that filters accept for it, or NULL */
    const char *doubt;  /* why it may be wrong, as a sentence for the user; or NULL */
};

/* An empty cell for NULL. */
static inline struct query_value query_text(const char *text)
{
    return (struct query_value){.type = text ? QUERY_TEXT : QUERY_NONE, .text = text};
}

/* No value, an empty text or an empty list. */
bool query_value_is_empty(const struct query_value *value);

/* As people read it, with its unit; "" for an empty one. */
const char *query_value_text(const struct net *net, const struct query_value *value,
                             struct arena *arena);

/* An amount or a size as it is best typed, as one word in ASCII: 110m3/h or 400x200. */
const char *query_ascii_word(const char *shown, struct arena *arena);

/* One row that is being read. Set the first three members, and leave the others zeroed. */
struct query_reader {
    const struct net *net;
    struct arena *arena;
    struct query_row row;
    const struct query_column *column; /* whose getter is running */
    bool is_decoded;                   /* `record` is filled in for the first cell that needs it */
    struct step_record record;
};

struct query_column {
    const char *name;
    unsigned tables; /* a bit for each enum query_table that has it */
    enum query_type type;

    /* Several threads may run it at once. */
    struct query_value (*get)(struct query_reader *reader);
    int argument; /* for a getter that serves several columns: which attribute, axis or node */
    enum ifc_dimension dimension;

    /* Works out what all rows share, such as sums over the network; or NULL. */
    const void *(*prepare)(const struct net *net, struct arena *arena);

    /* These are set in the copy that query/choose.h hands out. */
    const void *prepared;
    const char *key; /* the folded name, which stays when `name` becomes a heading */
    bool is_descending;
};

typedef ARRAY(struct query_column) query_columns;

struct query_value query_value_of(struct query_reader *reader, const struct query_column *column);

/* A cell as people read it; "" for an empty one. */
const char *query_cell_text(struct query_reader *reader, const struct query_column *column);

#endif
