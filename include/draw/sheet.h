/*
 * Where there is still room on a picture. Marks and labels are put on it one by one, each at some
 * cells' distance from the point that it belongs to, so that none covers equipment or another.
 */
#ifndef IFCPORTS_DRAW_SHEET_H
#define IFCPORTS_DRAW_SHEET_H

#include "draw/scene.h"

/* What is at a spot already. A text may cover it up to a limit. */
enum draw_use { DRAW_EMPTY, DRAW_WALL, DRAW_LINE, DRAW_TAKEN };

struct draw_tile {
    const struct draw_figure *figure; /* what is on top, or NULL; a click selects its element */
    uint8_t dots;                     /* the bits of a Braille character */
    uint8_t colour;                   /* an enum draw_colour */
    uint8_t sign;                     /* an enum draw_sign, for equipment */
    uint8_t fault;                    /* likewise, for a fault here whose mark found no room */
    bool is_shown;                    /* else it is background: a room, or hidden by the filter */
};

/* A piece of printable text that fits where it is put: a label, a mark, or a part of a legend. */
struct draw_text {
    size_t column;
    size_t row;
    const char *text;
    enum draw_colour colour;
    enum draw_sign sign;              /* the mark that it is, or that it explains */
    const struct draw_figure *figure; /* the element or the room that it is about */
    size_t count;                     /* how many faults a mark stands for */
    struct vector at;                 /* the point of the world that it belongs to */
    long across;                      /* how many cells its first letter lies from that point */
    long down;
};

typedef ARRAY(struct draw_text) draw_texts;

/* A drawing as it falls on a grid of cells. SVG and PNG use it too, with a cell for each letter. */
struct draw_grid {
    size_t width;
    size_t height;
    struct draw_tile *tiles;       /* row by row; NULL, with a size of 0, where memory runs out */
    struct draw_viewport viewport; /* its camera has the scale that was used */
};

struct draw_sheet {
    const struct draw_grid *grid;
    uint8_t *uses; /* by dot, each an enum draw_use; NULL where memory runs out */
    bool is_fine;  /* for SVG, where a point need not be in the middle of a cell */
    bool is_ascii;
    struct arena *arena;
};

/* With the grid's lines and equipment on it. */
struct draw_sheet draw_sheet_of(const struct draw_grid *grid, bool is_fine, bool is_ascii,
                                struct arena *arena);

/* The place of a point's cell in the grid's `tiles`. False where it is off the picture. */
bool draw_find_tile(const struct draw_grid *grid, struct vector point, size_t *place);

/* Keeps everything else off a point. */
void draw_reserve(struct draw_sheet *sheet, struct vector point);

/* Takes the room for a text and notes its place in it, if nothing there is above `limit`. */
bool draw_put(struct draw_sheet *sheet, struct draw_text *text, long across, long down,
              enum draw_use limit);

#endif
