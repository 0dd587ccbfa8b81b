/*
 * The geometry of some representation items, in metres, in their own coordinates. The body of an
 * IfcRepresentationMap is read once, and is a part of the shape of every product that maps it.
 */
#ifndef IFCPORTS_SHAPE_BODY_H
#define IFCPORTS_SHAPE_BODY_H

#include "shape/shape.h"

/* The faces of one item. Items may overlap, so each is asked separately what it encloses. */
struct shape_solid {
    size_t first_loop;
    size_t end_loop;
    struct shape_box box;
};

enum { SHAPE_LOOPS_IN_LEAF = 16 };

struct shape_body {
    struct shape_mesh mesh;
    ARRAY(struct shape_solid) solids;
    /*
     * Of a large mesh, a binary tree that spares a ray most faces. Box 1 is the root, and box n
     * holds boxes 2n and 2n + 1. The array's second half are the leaves, each around the next
     * SHAPE_LOOPS_IN_LEAF loops: exporters write faces that lie together one after the other.
     */
    ARRAY(struct shape_box) face_tree;
    shape_mouths mouths;
    shape_points line; /* if it is one sweep with a plain axis: from mouth 0 to mouth 1 */
    const char *fault; /* why it could not be read, or NULL */
};

struct shape_part {
    const struct shape_body *body;
    struct frame frame; /* from the body to the world; it may scale and mirror */
};

#endif
