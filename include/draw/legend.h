/* The scale of a plan, and what its marks and colours mean, laid out in rows of cells. */
#ifndef IFCPORTS_DRAW_LEGEND_H
#define IFCPORTS_DRAW_LEGEND_H

#include "draw/cells.h"

/* Systems of one colour whose names differ only in a last number share an entry. */
struct draw_legend_entry {
    const char *stem;      /* "Supply air" */
    struct buffer numbers; /* "1, 2, 4"; empty for a name that ends in no number */
    size_t count;
    size_t size; /* how many elements they have */
    enum draw_colour colour;
};

typedef ARRAY(struct draw_legend_entry) draw_legend_entries;

/* For the systems that `has_system` names, as in struct draw_cells; in the order of their names. */
draw_legend_entries draw_legend_entries_of(const struct draw_drawing *drawing,
                                           const bool *has_system, struct arena *arena);

/* "Supply air 1, 2, 4", or with `is_brief` "Supply air (3)". */
const char *draw_legend_text(const struct draw_legend_entry *entry, bool is_brief,
                             struct arena *arena);

/*
 * How many rows, from 1 to `most`, the legend of the camera's whole storey needs. Keeping that many
 * free lets the picture keep its size while it is panned.
 */
size_t draw_legend_rows(const struct draw_scene *scene, const struct draw_camera *camera,
                        size_t width, size_t most, bool is_ascii, struct arena *arena);

/* For what is in the picture. Where the rows are too few, the signs keep to the first, names are
 * shortened, and the smallest systems are only counted. */
draw_texts draw_legend(const struct draw_drawing *drawing, const struct draw_cells *cells,
                       size_t rows, bool is_ascii, struct arena *arena);

#endif
