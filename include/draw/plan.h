/* The network drawn to scale in terminal cells. A cell is a Braille character of 2 by 4 dots. */
#ifndef IFCPORTS_DRAW_PLAN_H
#define IFCPORTS_DRAW_PLAN_H

#include "check/check.h"
#include "draw/camera.h"
#include "draw/symbols.h"

/* What to draw. */
struct draw_view {
    const struct net *net;
    const struct check_result *issues;
    const bool *shown; /* by node index: what the filter lets through. NULL for everything */
};

enum { DRAW_COLOURS = 6 };

/* Where two marks fall into one cell, the later one of this list is shown. */
enum draw_mark { DRAW_NO_MARK, DRAW_MARK_EQUIPMENT, DRAW_MARK_WARNING, DRAW_MARK_ERROR };

struct draw_cell {
    const struct net_node *node; /* the element that a click here selects */
    uint8_t dots;
    uint8_t colour; /* its system's, from 1 to DRAW_COLOURS; 0 for no system */
    uint8_t mark;   /* an enum draw_mark */
    bool is_shown;  /* false where the filter hides the element, which is then dimmed */
};

struct draw_canvas {
    size_t width;
    size_t height;
    struct draw_cell *cells;
    struct draw_camera camera; /* as asked for, but a scale of 0 is replaced by the one used */
    net_nodes systems;         /* for the legend: the system of colour 1, of colour 2, and so on */
    size_t drawn;              /* how many elements have a position */
    const char *notice;        /* tells the user what could not be drawn; or NULL */
};

/* The size is in cells. Where memory runs out, the canvas has none. */
struct draw_canvas draw_plan(const struct draw_view *view, struct draw_camera camera, size_t width,
                             size_t height, struct arena *arena);

/* Where a node is, in cells; it may be off the canvas. False where it has no position. */
bool draw_cell_of(const struct draw_canvas *canvas, const struct net_node *node, double *column,
                  double *row);

/* The one character that shows a cell: its mark, else its dots, else a space. */
const char *draw_cell_text(const struct draw_cell *cell, bool is_ascii, struct arena *arena);

/* A bar of a round length at the canvas's scale, such as "├────┤ 2 m". */
const char *draw_scale_bar(const struct draw_canvas *canvas, bool is_ascii, struct arena *arena);

#endif
