/* The tables of the HTML page. The script sorts and filters them, and a phone stacks their cells.
 */
#ifndef IFCPORTS_EXPORT_PAGE_TABLE_H
#define IFCPORTS_EXPORT_PAGE_TABLE_H

#include "export/page.h"

/* So that a large model's page stays small enough to open and to mail. */
enum { EXPORT_MOST_ROWS_IN_SECTION = 4000, EXPORT_MOST_ROWS_IN_TABLE = 1000 };

struct export_column {
    const char *heading;
    const char *class; /* of each of its cells, for the style sheet */
    double unit;       /* of its amounts, in SI units */
    int decimals;
};

/* Set the first two members, add the columns, begin, and then add one cell after another. */
struct export_table {
    struct export_page *page;
    struct buffer *html;
    ARRAY(struct export_column) columns;
    size_t next; /* the column of the next cell */
};

void export_add_column(struct export_table *table, const char *heading, const char *class);

/* A column with one unit, which its heading names. That and the decimals suit `largest`. */
void export_add_amount_column(struct export_table *table, const char *heading,
                              enum ifc_dimension dimension, double largest);

/* Storey, Room and Id. */
void export_add_place_columns(struct export_table *table);

void export_begin_table(struct export_table *table, const char *class);

/* Says so if it shows fewer rows than there are. */
void export_end_table(struct export_table *table, size_t shown, size_t count, const char *noun);

/* The last cell of a row ends it, and frees the page's scratch. */
void export_add_html_cell(struct export_table *table, const char *html);

/* Text from the model, which may be NULL. */
void export_add_cell(struct export_table *table, const char *text);

/* In SI units. The cell is empty for 0. */
void export_add_amount_cell(struct export_table *table, double amount);

/* It reads as `text`, and is sorted by the element's size. */
void export_add_size_cell(struct export_table *table, const char *text,
                          const struct net_node *element);

/* The place of the first of the nodes, and the ids of the first two. There may be none. */
void export_add_place_cells(struct export_table *table, const net_nodes *nodes);

#endif
