/* B-spline curves, which flexible ducts follow and advanced Breps have as edges. */
#ifndef IFCPORTS_SHAPE_SPLINE_H
#define IFCPORTS_SHAPE_SPLINE_H

#include "shape/reader.h"

/* Appends points along an IfcBSplineCurveWithKnots, which may be rational. */
bool shape_read_spline(struct shape_reader *reader, const struct step_record *curve,
                       shape_points *points);

#endif
