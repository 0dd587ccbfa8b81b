/* Finds the mouths of a mesh, which unlike a sweep does not say where its ends are. */
#ifndef IFCPORTS_SHAPE_RIMS_H
#define IFCPORTS_SHAPE_RIMS_H

#include "shape/shape.h"
#include "shape/surface.h"

/*
 * Appends each flat patch of faces that is round or has sharp edges, each round hole in such a
 * patch, and each flat ring of open edges.
 */
void shape_find_mouths(const struct shape_surface *surface, struct arena *arena,
                       shape_mouths *mouths);

#endif
