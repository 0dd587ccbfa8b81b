/* What the sections of the HTML page share: the plans, links into them, and the ids of elements. */
#ifndef IFCPORTS_EXPORT_PAGE_H
#define IFCPORTS_EXPORT_PAGE_H

#include "export/names.h"
#include "export/page_numbers.h"
#include "export/picture.h"
#include "export/topic.h"

/* What the sections put on top of one plan. */
struct export_overlay {
    struct buffer pins; /* the rings that links point at, which are hidden until then */
    export_numbers numbers;
};

struct export_page {
    const struct query_view *view;
    struct draw_scene scene;
    struct export_plans plans;
    struct export_overlay *overlays; /* by plan */
    struct map pins;                 /* a node's id -> the number of its pin */
    struct map tags;                 /* the hash of a Tag -> how many elements have it */
    struct arena *arena;
    struct arena scratch; /* for one row */
};

/* Lays out the plans. The page borrows the drawing. */
struct export_page export_page_of(const struct query_view *view, const struct draw_drawing *drawing,
                                  struct arena *arena);

/* `html` as a link to where the first of the nodes is in a plan; or as it is, if none shows one. */
const char *export_link_to_plan(struct export_page *page, const net_nodes *nodes, const char *html);

/* An element's name, as such a link. */
const char *export_linked_name(struct export_page *page, const struct net_node *element);

/* Writes an issue's number where its nodes are drawn. */
void export_number_in_plan(struct export_page *page, const net_nodes *nodes, size_t number);

/* As export_facts_of, but the storey is the one in whose plan the node is drawn. */
struct export_facts export_page_facts(struct export_page *page, const struct net_node *node);

/*
 * What identifies an element, as HTML that a click selects: its Tag, or its GlobalId where it has
 * no Tag of its own. In a building, its file follows.
 */
const char *export_id_of(struct export_page *page, const struct net_node *element);

/* A paragraph that stands out. `text` is escaped here. */
void export_add_notice(struct buffer *html, const char *text);

#endif
