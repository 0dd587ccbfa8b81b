/* Which plans the SVG file and the HTML page show, and how each is scaled and labelled. */
#ifndef IFCPORTS_EXPORT_PLAN_H
#define IFCPORTS_EXPORT_PLAN_H

#include "draw/cells.h"
#include "draw/legend.h"

/* A plan is laid out on the grid of a terminal, whose cells are this many pixels. */
enum {
    EXPORT_CELL_WIDTH = 7,
    EXPORT_CELL_HEIGHT = 14,
    EXPORT_PLAN_COLUMNS = 144,
    EXPORT_PLAN_WIDTH = EXPORT_PLAN_COLUMNS * EXPORT_CELL_WIDTH,
};

/* What an element costs, in strokes, when it is drawn with its outline and a tooltip. */
enum { EXPORT_STROKES_FOR_DETAIL = 8 };

struct export_plan {
    const char *title; /* the storey's name, as XML */
    struct draw_cells cells;
    draw_legend_entries systems; /* for its legend */
    size_t more_systems;         /* those that the legend has no room for */
    size_t width;                /* in pixels; at most EXPORT_PLAN_WIDTH */
    size_t height;
    size_t most_strokes; /* with more lines or marks than this, those that lie close are merged */
};

struct export_plans {
    ARRAY(struct export_plan) list;
    size_t left_out; /* storeys, of a model that has too many */
};

/*
 * From above, a plan of each storey on which something is shown, and one of everything if some
 * elements are on none. From any other side, one of everything.
 */
struct export_plans export_plans_of(const struct draw_scene *scene, enum draw_projection projection,
                                    struct arena *arena);

#endif
