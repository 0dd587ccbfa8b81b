/* The network drawn to scale, in cells of two by four Braille dots. */
#ifndef IFCPORTS_DRAW_PLAN_H
#define IFCPORTS_DRAW_PLAN_H

#include "check/check.h"
#include "draw/symbols.h"

/* What to draw. */
struct draw_view {
    const struct net *net;
    const struct check_result *issues;
    const bool *shown; /* by node index: the rest is background. NULL shows everything. */
};

enum draw_projection {
    DRAW_FROM_ABOVE,
    DRAW_FROM_SOUTH,
    DRAW_FROM_EAST,
    DRAW_ISOMETRIC,
    DRAW_PROJECTION_COUNT
};

extern const char *const draw_projection_names[DRAW_PROJECTION_COUNT];

enum { DRAW_DOTS_ACROSS = 2, DRAW_DOTS_DOWN = 4, DRAW_COLOURS = 6 };

struct draw_camera {
    enum draw_projection projection;
    const struct net_node *storey; /* NULL for all */
    double across;                 /* the middle of the picture, in metres */
    double up;
    double scale; /* metres for a dot; 0 to fit everything in */
};

/* A stronger mark hides a weaker one. */
enum draw_mark { DRAW_NO_MARK, DRAW_MARK_EQUIPMENT, DRAW_MARK_WARNING, DRAW_MARK_ERROR };

struct draw_cell {
    const struct net_node *node; /* the element that a click here selects */
    uint8_t dots;
    uint8_t colour; /* from 1 by system, or 0 */
    uint8_t mark;   /* an enum draw_mark */
    bool is_shown;  /* the view's filter lets it through; the rest is background */
};

struct draw_canvas {
    size_t width;
    size_t height;
    struct draw_cell *cells;
    struct draw_camera camera; /* with its scale settled */
    net_nodes systems;         /* the first few that are drawn; their colours count from 1 */
    size_t drawn;              /* how many elements have a position */
    const char *notice;        /* about what has no position, or NULL */
};

struct draw_canvas draw_plan(const struct draw_view *view, struct draw_camera camera, size_t width,
                             size_t height, struct arena *arena);

/* Where a node is, in cells; it may be off the canvas. False where it has no position. */
bool draw_cell_of(const struct draw_canvas *canvas, const struct net_node *node, double *column,
                  double *row);

const char *draw_cell_text(const struct draw_cell *cell, bool is_ascii, struct arena *arena);

/* "├────┤ 2 m" */
const char *draw_scale_bar(const struct draw_canvas *canvas, bool is_ascii, struct arena *arena);

#endif
