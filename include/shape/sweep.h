/* Solids that are made by moving a profile. Each function adds faces and mouths to the body. */
#ifndef IFCPORTS_SHAPE_SWEEP_H
#define IFCPORTS_SHAPE_SWEEP_H

#include "shape/reader.h"

/* An IfcSweptAreaSolid: extruded, revolved, or swept along a curve. */
bool shape_read_swept_area(struct shape_reader *reader, const struct step_record *solid);

bool shape_read_swept_disk(struct shape_reader *reader, const struct step_record *solid);

/* An IfcCsgPrimitive3D: a block, cylinder, cone, pyramid or sphere. */
bool shape_read_primitive(struct shape_reader *reader, const struct step_record *solid);

/* A curve that stands for a segment with no body. It has no faces, and mouths of no size. */
bool shape_read_axis(struct shape_reader *reader, step_id curve);

#endif
