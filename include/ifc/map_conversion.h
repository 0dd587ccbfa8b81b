/* Where a model says that it lies: on the map, and by the origin of its own coordinates. */
#ifndef IFCPORTS_IFC_MAP_CONVERSION_H
#define IFCPORTS_IFC_MAP_CONVERSION_H

#include "base/vector.h"
#include "ifc/model.h"

/* Both frames are in metres. They may scale a little, as a map's projection does. */
struct ifc_georeference {
    struct frame to_origin; /* from the coordinates of placements to the WorldCoordinateSystem */
    struct frame to_map;    /* from the same to the map; `to_origin` where the model is on none */
    bool is_on_map;
};

/*
 * It reads an IfcMapConversion, scaled or not, or an IfcRigidOperation. IFC2X3 has neither, and
 * gives its project or site an ePSet_MapConversion, which is looked for among `sets`. `unit` is
 * the model's length unit in metres.
 */
struct ifc_georeference ifc_read_georeference(const struct ifc_model *model, step_id project,
                                              const step_id_array *sets, double unit,
                                              struct arena *arena);

#endif
