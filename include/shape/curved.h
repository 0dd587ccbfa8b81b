/* Stands in for a curved face of an advanced Brep, whose surface is never evaluated. */
#ifndef IFCPORTS_SHAPE_CURVED_H
#define IFCPORTS_SHAPE_CURVED_H

#include "shape/mesh.h"

/*
 * If the mesh's last face, which starts at the loop `first`, is not flat, replaces it by a strip of
 * triangles between its edges. That follows a cylinder or a cone well, and a torus roughly.
 */
void shape_span_curved_face(struct shape_mesh *mesh, size_t first, struct arena *arena);

#endif
