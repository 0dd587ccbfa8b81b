/* What a shape's own records do not tell, and the rest of the file must. Any thread may ask. */
#ifndef IFCPORTS_SHAPE_SURVEY_H
#define IFCPORTS_SHAPE_SURVEY_H

#include "shape/cache.h"

/*
 * The unit of some angles of one record, in radians. That is the model's, except that some
 * exporters declare radians and write degrees: 90 is then a right angle, but 7.854 is not 7.854°.
 */
double shape_angle_unit(const struct shape_reader *reader, const double *angles, size_t count);

/* The IfcOpeningElements that are cut out of a product. */
step_id_array shape_openings_in(struct shape_cache *cache, step_id product, struct arena *arena);

#endif
