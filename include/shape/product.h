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

#endif
