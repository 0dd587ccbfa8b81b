/* Gives a product's shape from the cache, and reads it first if need be. Any thread may ask. */
#ifndef IFCPORTS_SHAPE_LOOKUP_H
#define IFCPORTS_SHAPE_LOOKUP_H

#include "shape/product.h"

/* NULL only where memory runs out, which is noted in `arena`. */
const struct shape_result *shape_look_up(struct shape_cache *cache, step_id product,
                                         struct arena *arena);

/* Reads many products on all of the model's threads. On Ctrl-C it leaves the rest unread. */
void shape_read_ahead(struct shape_cache *cache, const step_id_array *products,
                      struct arena *arena);

#endif
