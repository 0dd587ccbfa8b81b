/* A short cut to the section of a segment that is drawn as a mesh of hundreds of faces. */
#ifndef IFCPORTS_SHAPE_FIRST_FACE_H
#define IFCPORTS_SHAPE_FIRST_FACE_H

#include "ifc/model.h"
#include "shape/shape.h"

/*
 * Reads only the first face of a product's IfcFacetedBrep, and gives it as a mouth, in the world.
 * An exporter that turns a sweep into a mesh mostly starts with an end, but the caller must check
 * that. Its normal may point either way. `unit` is the model's, in metres.
 */
bool shape_first_face(const struct ifc_model *model, double unit, step_id product,
                      struct arena *arena, struct shape_mouth *face);

#endif
