/*
 * Names beside equipment and inside rooms, placed so that none covers another or a mark. The grid
 * of cells says where there is room. SVG and PNG use it too, with a cell for each letter.
 */
#ifndef IFCPORTS_DRAW_LABELS_H
#define IFCPORTS_DRAW_LABELS_H

#include "draw/cells.h"

/* What tells an element from others, in at most `width` columns: "Radiator 600/800". Printable. */
const char *draw_name_of(const struct net *net, const struct net_node *element, size_t width,
                         bool is_ascii, struct arena *arena);

/*
 * As many as fit, the plant's first. A label keeps clear of lines if it can. If it cannot, it is
 * left out, unless it names plant or a room, or `may_cross_lines` is set.
 */
draw_texts draw_labels(const struct draw_scene *scene, const struct draw_cells *cells,
                       bool may_cross_lines, bool is_ascii, struct arena *arena);

#endif
