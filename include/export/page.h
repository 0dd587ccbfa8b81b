/* What the sections of the HTML page share: the plans, links into them, and tables. */
#ifndef IFCPORTS_EXPORT_PAGE_H
#define IFCPORTS_EXPORT_PAGE_H

#include "export/picture.h"
#include "export/topic.h"

/* So that a large model's page stays small enough to open and to mail. */
enum { EXPORT_MOST_ROWS_IN_SECTION = 4000, EXPORT_MOST_ROWS_IN_TABLE = 1000 };

struct export_page {
    const struct query_view *view;
    struct draw_scene scene;
    struct export_plans plans;
    struct buffer
        *pins; /* for each plan, the rings that links point at. They are hidden until then. */
    size_t pin_count;
    struct arena *arena;
    struct arena scratch; /* for one row */
};

/* `html` as a link to where the topic is in a plan; or as it is, where no plan shows that. */
const char *export_link_to_plan(struct export_page *page, const net_nodes *nodes, const char *html);

/* `headings` ends with NULL. One that starts with '>' is set to the right, for numbers. */
void export_begin_table(struct buffer *html, const char *const *headings);

/* Says so if it shows fewer rows than there are. */
void export_end_table(struct buffer *html, size_t shown, size_t count, const char *noun);

/* A cell of text from the model. */
void export_add_cell(struct buffer *html, const char *text, struct arena *scratch);

/* A cell that reads as `text`, and is sorted by `value`. It is empty where `text` is NULL. */
void export_add_number_cell(struct buffer *html, const char *text, double value,
                            struct arena *scratch);

/* The cells Storey, Room and Id, for the first of the nodes; there may be none. */
void export_add_place_cells(struct export_page *page, struct buffer *html, const net_nodes *nodes);

/* A row of what to do, and those three cells. */
void export_add_topic_row(struct export_page *page, struct buffer *html,
                          const struct export_topic *topic);

/* The headings for such rows. */
extern const char *const export_topic_headings[];

#endif
