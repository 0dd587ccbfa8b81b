/*
 * The marks of risers, faults and seams, as they are shown at one scale. Those of one sort that
 * crowd become one, with a count if they are faults, and each steps aside for equipment.
 */
#ifndef IFCPORTS_DRAW_MARKS_H
#define IFCPORTS_DRAW_MARKS_H

#include "draw/sheet.h"

/* Appends those of one sort. DRAW_SIGN_THROUGH stands for all risers. */
void draw_place_marks(struct draw_sheet *sheet, const struct draw_scene *scene, enum draw_sign sort,
                      draw_texts *marks);

#endif
