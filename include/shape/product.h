/* Reads the shape of one product: chooses its representations, and places their bodies. */
#ifndef IFCPORTS_SHAPE_PRODUCT_H
#define IFCPORTS_SHAPE_PRODUCT_H

#include "ifc/placement.h"
#include "shape/cache.h"

struct shape_result {
    struct shape shape; /* it has no parts where there is none, or it could not be read */
    const char *fault;  /* why it could not be read, or NULL */
};

/* The placer's arena serves as scratch. The result lies in the cache, unless that arena fails. */
struct shape_result shape_read_product(struct shape_cache *cache, struct ifc_placer *placer,
                                       step_id product);

/*
 * The curves of a product's FootPrint, as a shape of lines; it has no parts where there are none.
 * Else `height` is set to that of its IfcBoundingBox, or 0.
 */
struct shape shape_read_footprint(struct shape_cache *cache, step_id product, struct arena *arena,
                                  double *height);

/*
 * A short cut to the section of a segment whose body is one IfcFacetedBrep of hundreds of faces:
 * gives only the first face, as a mouth in the world, and keeps nothing. An exporter that turns a
 * sweep into a mesh mostly starts with an end, but the caller must check that. The normal may point
 * either way.
 */
bool shape_first_face(struct shape_cache *cache, step_id product, struct arena *arena,
                      struct shape_mouth *face);

#endif
