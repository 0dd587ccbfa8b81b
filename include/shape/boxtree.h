/* A spatial index over boxes: finds those that meet a given box. */
#ifndef IFCPORTS_SHAPE_BOXTREE_H
#define IFCPORTS_SHAPE_BOXTREE_H

#include "base/array.h"
#include "shape/box.h"

struct shape_boxtree;

typedef ARRAY(size_t) shape_indexes;

/* Copies the boxes. NULL where memory runs out. */
struct shape_boxtree *shape_boxtree_new(const struct shape_box *boxes, size_t count,
                                        struct arena *arena);

/* Sets `found` to the indexes of the boxes that meet `box`, in rising order. `tree` may be NULL. */
void shape_boxtree_find(const struct shape_boxtree *tree, struct shape_box box, struct arena *arena,
                        shape_indexes *found);

/* The same, but it gives up, with false, once it has found more than `most`. */
bool shape_boxtree_find_few(const struct shape_boxtree *tree, struct shape_box box, size_t most,
                            struct arena *arena, shape_indexes *found);

#endif
