/* Where a model lies on the map, by its IfcMapConversion. */
#ifndef IFCPORTS_IFC_MAP_CONVERSION_H
#define IFCPORTS_IFC_MAP_CONVERSION_H

#include "base/vector.h"
#include "ifc/model.h"

/*
 * Each takes a point from one system to the other, in metres. The X and Y axes carry the map's
 * scale factor, so they are not quite of length 1.
 */
struct ifc_map_conversion {
    struct frame to_map;
    struct frame from_map;
};

/* `unit` is the model's length unit in metres. False where it has no conversion. */
bool ifc_read_map_conversion(const struct ifc_model *model, double unit, struct arena *arena,
                             struct ifc_map_conversion *conversion);

#endif
