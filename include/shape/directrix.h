/* The path of a sweep. */
#ifndef IFCPORTS_SHAPE_DIRECTRIX_H
#define IFCPORTS_SHAPE_DIRECTRIX_H

#include "shape/reader.h"

/* The part of its Directrix from StartParam to EndParam, with corners rounded by FilletRadius. */
bool shape_read_directrix(struct shape_reader *reader, const struct step_record *sweep,
                          shape_points *points);

#endif
