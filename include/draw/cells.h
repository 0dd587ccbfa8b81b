/* A drawing rendered in the cells of a terminal, with its labels and its legend. */
#ifndef IFCPORTS_DRAW_CELLS_H
#define IFCPORTS_DRAW_CELLS_H

#include "draw/scene.h"

struct draw_tile {
    const struct draw_figure
        *figure;    /* what is on top here, or NULL; a click selects its element */
    uint8_t dots;   /* the bits of a Braille character */
    uint8_t colour; /* an enum draw_colour */
    uint8_t sign;   /* an enum draw_sign */
    bool is_shown;  /* else it is background: a room, or hidden by the filter */
};

/* A piece of printable text that fits where it is put. */
struct draw_text {
    size_t column;
    size_t row;
    const char *text;
    enum draw_colour colour;
    enum draw_sign sign;              /* in the legend, the mark that it explains */
    const struct draw_figure *figure; /* for a label, the equipment or the room that it names */
};

typedef ARRAY(struct draw_text) draw_texts;

struct draw_cells {
    size_t width;
    size_t height;                 /* of the picture; the legend takes the rows beneath it */
    struct draw_tile *tiles;       /* row by row; NULL, with a size of 0, where memory runs out */
    struct draw_viewport viewport; /* its camera has the scale that was used */
    bool *has_system;              /* by a figure's `system`: whether any of it is in the picture */
    bool has_sign[DRAW_SIGN_COUNT]; /* the same for each sort of mark */
    draw_texts labels;              /* to be written over the tiles */
    draw_texts legend;              /* the scale, marks and systems; its rows count from `height` */
    const char *notice; /* what could not be drawn, unless the legend says it; or NULL */
};

/* Fills `width` by `height` cells, of which the legend takes the last few rows. */
struct draw_cells draw_cells(const struct draw_scene *scene, struct draw_camera camera,
                             size_t width, size_t height, bool is_ascii, struct arena *arena);

/* The tiles alone, for a viewport that is already scaled. */
struct draw_cells draw_tiles(const struct draw_scene *scene, const struct draw_viewport *viewport,
                             struct arena *arena);

/*
 * The cell of a port or an element, which may be off the picture. False where it has no position.
 */
bool draw_find_cell(const struct draw_cells *cells, const struct net_node *node,
                    struct arena *arena, double *column, double *row);

/* The one character that shows a tile: its mark, else its dots, else a space. */
const char *draw_tile_text(const struct draw_tile *tile, bool is_ascii, struct arena *arena);

#endif
