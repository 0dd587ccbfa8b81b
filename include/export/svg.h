/* The plans as one SVG file, to print or to put into a document. */
#ifndef IFCPORTS_EXPORT_SVG_H
#define IFCPORTS_EXPORT_SVG_H

#include "export/plan.h"

/* Appends a whole SVG file: the plans one below another, each with its title and legend. */
void export_svg(struct buffer *svg, const struct draw_scene *scene,
                const struct export_plans *plans, const char *model_name);

#endif
