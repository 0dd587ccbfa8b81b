/* Curves, read as chains of points. Each function appends to `points`, and repeats no point. */
#ifndef IFCPORTS_SHAPE_CURVE_H
#define IFCPORTS_SHAPE_CURVE_H

#include "shape/reader.h"

/* A bounded curve, or a whole circle or ellipse. A closed one ends with its first point. */
bool shape_read_curve(struct shape_reader *reader, step_id id, shape_points *points);

/* The piece of a line, circle or ellipse between two of its parameters. */
bool shape_read_between(struct shape_reader *reader, const struct step_record *curve,
                        const double parameters[2], shape_points *points);

/* An IfcLineIndex or an IfcArcIndex of the IfcIndexedPolyCurve `curve`, whose points are `list`. */
bool shape_read_indexed_segment(struct shape_reader *reader, step_id curve,
                                struct step_value segment, const shape_points *list,
                                shape_points *points);

bool shape_is_arc_index(struct step_value segment);

/*
 * The arc through three points: it starts on the X axis of `frame`, whose X and Y are radii. Gives
 * its angle, or 0 where the points lie in line.
 */
double shape_arc_through(const struct vector three[3], struct frame *frame);

/* An IfcOrientedEdge. */
bool shape_read_edge(struct shape_reader *reader, step_id id, shape_points *points);

/* From the angle `start` through `sweep` on the ellipse whose half-axes are frame's X and Y. */
bool shape_add_arc(struct shape_reader *reader, const struct frame *frame, double start,
                   double sweep, shape_points *points);

bool shape_add_point(struct shape_reader *reader, struct vector point, shape_points *points);

#endif
