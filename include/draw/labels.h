/*
 * Names beside equipment and inside rooms, placed so that none covers another or a mark. The grid
 * of cells says where there is room. SVG and PNG use it too, with a cell for each letter.
 */
#ifndef IFCPORTS_DRAW_LABELS_H
#define IFCPORTS_DRAW_LABELS_H

#include "draw/cells.h"

/*
 * As many as fit, the plant's first. A label keeps clear of lines if it can. If it cannot, it is
 * left out, unless it names plant or a room. `is_fine` is for SVG, where a short label may cross a
 * line too, and stands level with its mark, which may be between two rows.
 */
draw_texts draw_labels(const struct draw_scene *scene, const struct draw_cells *cells, bool is_fine,
                       bool is_ascii, struct arena *arena);

#endif
