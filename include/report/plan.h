/* The network drawn to scale, in cells of two by four Braille dots. */
#ifndef IFCPORTS_REPORT_PLAN_H
#define IFCPORTS_REPORT_PLAN_H

#include "report/filter.h"
#include "report/report.h"

enum report_projection {
    REPORT_FROM_ABOVE,
    REPORT_FROM_SOUTH,
    REPORT_FROM_EAST,
    REPORT_ISOMETRIC,
    REPORT_PROJECTION_COUNT
};

extern const char *const report_projection_names[REPORT_PROJECTION_COUNT];

enum { REPORT_DOTS_ACROSS = 2, REPORT_DOTS_DOWN = 4, REPORT_COLOURS = 6 };

struct report_camera {
    enum report_projection projection;
    const struct net_node *storey; /* NULL for all */
    double across;                 /* the middle of the picture, in metres */
    double up;
    double scale; /* metres for a dot; 0 to fit everything in */
};

/* A stronger mark hides a weaker one. */
enum report_mark { REPORT_NO_MARK, REPORT_MARK_EQUIPMENT, REPORT_MARK_WARNING, REPORT_MARK_ERROR };

struct report_cell {
    const struct net_node *node; /* the element that a click here selects */
    uint8_t dots;
    uint8_t colour; /* from 1 by system, or 0 */
    uint8_t mark;   /* an enum report_mark */
    bool is_shown;  /* the view's filter lets it through; the rest is background */
};

struct report_canvas {
    size_t width;
    size_t height;
    struct report_cell *cells;
    struct report_camera camera; /* with its scale settled */
    net_nodes systems;           /* the first few that are drawn; their colours count from 1 */
    size_t drawn;                /* how many elements have a position */
    const char *notice;          /* about what has no position, or NULL */
};

struct report_canvas report_draw_plan(const struct report_view *view, struct report_camera camera,
                                      size_t width, size_t height, struct arena *arena);

/* Where a node is, in cells; it may be off the canvas. False where it has no position. */
bool report_cell_of(const struct report_canvas *canvas, const struct net_node *node, double *column,
                    double *row);

const char *report_cell_text(const struct report_cell *cell, bool is_ascii, struct arena *arena);

/* "├────┤ 2 m" */
const char *report_scale_bar(const struct report_canvas *canvas, bool is_ascii,
                             struct arena *arena);

/* `selected` may be NULL. */
void report_plan(struct report *report, const struct report_view *view, struct report_camera camera,
                 const struct net_node *selected);

#endif
