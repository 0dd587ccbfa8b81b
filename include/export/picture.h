/*
 * One plan in SVG. Colours are attributes, so that it needs no style sheet, and its parts have
 * classes, so that the HTML page can restyle them.
 */
#ifndef IFCPORTS_EXPORT_PICTURE_H
#define IFCPORTS_EXPORT_PICTURE_H

#include "export/plan.h"

/* Appends a plan's rooms, elements, marks, labels and scale, as one group. If it `can_zoom`,
 * labels and marks come in groups of the class "tier". A script shows the one whose data-from and
 * data-to enclose its zoom. */
void export_add_plan(struct buffer *svg, const struct draw_scene *scene,
                     const struct export_plan *plan, bool can_zoom);

/* Appends a mark about the origin, in the current colour. */
void export_add_sign(struct buffer *svg, enum draw_sign sign);

/* Appends the attribute that moves a group to where a point of the world is on a plan. */
void export_add_translation(struct buffer *svg, const struct export_plan *plan,
                            struct vector point);

#endif
