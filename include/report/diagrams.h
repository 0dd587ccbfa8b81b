/* The plan as lines of text, for `view plan`. */
#ifndef IFCPORTS_REPORT_DIAGRAMS_H
#define IFCPORTS_REPORT_DIAGRAMS_H

#include "draw/scene.h"
#include "report/report.h"

/* The plan with its scale and legend. From above, it shows the storey of the scene's selection. */
void report_plan(struct report *report, const struct draw_scene *scene,
                 enum draw_projection projection);

#endif
