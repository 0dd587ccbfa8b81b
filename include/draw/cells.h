/* A drawing rendered in the cells of a terminal, with its marks, its labels and its legend. */
#ifndef IFCPORTS_DRAW_CELLS_H
#define IFCPORTS_DRAW_CELLS_H

#include "draw/sheet.h"

struct draw_cells {
    struct draw_grid grid; /* the picture; the legend takes the rows beneath it */
    bool *has_system;      /* by a figure's `system`: whether any of it is in the picture */
    bool has_sign[DRAW_SIGN_COUNT]; /* the same for each sort of mark */
    draw_texts marks;               /* these and the labels are written over the tiles */
    draw_texts labels;
    draw_texts legend;  /* the scale, marks and systems; its rows count from the grid's end */
    const char *notice; /* what could not be drawn, unless the legend says it; or NULL */
};

/* Fills `width` by `height` cells, of which the legend takes the last few rows. */
struct draw_cells draw_cells(const struct draw_scene *scene, struct draw_camera camera,
                             size_t width, size_t height, bool is_ascii, struct arena *arena);

/* The same with no legend, for a viewport that is already scaled. See struct draw_sheet. */
struct draw_cells draw_picture(const struct draw_scene *scene, const struct draw_viewport *viewport,
                               bool is_fine, bool is_ascii, struct arena *arena);

/*
 * The cell of a port or an element, which may be off the picture. False where it has no position.
 */
bool draw_find_cell(const struct draw_cells *cells, const struct net_node *node,
                    struct arena *arena, double *column, double *row);

static inline bool draw_has_cell(const struct draw_cells *cells, double column, double row)
{
    return column >= 0 && row >= 0 && column < (double)cells->grid.width &&
           row < (double)cells->grid.height;
}

/* The one character that shows a tile: its mark, else its dots, else a space. */
const char *draw_tile_text(const struct draw_tile *tile, bool is_ascii, struct arena *arena);

#endif
