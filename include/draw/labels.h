/* Names beside equipment and inside rooms, and sizes along runs, as far as there is room. */
#ifndef IFCPORTS_DRAW_LABELS_H
#define IFCPORTS_DRAW_LABELS_H

#include "draw/sheet.h"

/*
 * As many as fit, the plant's first, so zooming in brings more. A label keeps clear of lines if it
 * can. If it cannot, it is left out, unless it names plant or a room, or is a short one in SVG.
 */
draw_texts draw_labels(struct draw_sheet *sheet, const struct draw_scene *scene);

#endif
