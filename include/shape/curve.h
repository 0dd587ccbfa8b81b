/* Curves, read as chains of points. Each function appends to `points`, and repeats no point. */
#ifndef IFCPORTS_SHAPE_CURVE_H
#define IFCPORTS_SHAPE_CURVE_H

#include "shape/reader.h"

/* A bounded curve, or a whole circle or ellipse. A closed one ends with its first point. */
bool shape_read_curve(struct shape_reader *reader, step_id id, shape_points *points);

/* The Directrix of a sweep. StartParam and EndParam count only on a line, circle or ellipse. */
bool shape_read_directrix(struct shape_reader *reader, const struct step_record *sweep,
                          shape_points *points);

/* An IfcOrientedEdge. */
bool shape_read_edge(struct shape_reader *reader, step_id id, shape_points *points);

/* From the angle `start` through `sweep` on the ellipse whose half-axes are frame's X and Y. */
bool shape_add_arc(struct shape_reader *reader, const struct frame *frame, double start,
                   double sweep, shape_points *points);

bool shape_add_point(struct shape_reader *reader, struct vector point, shape_points *points);

#endif
