/*
 * The geometry of some representation items, in metres, in their own coordinates. The body of an
 * IfcRepresentationMap is read once, and is a part of the shape of every product that maps it.
 */
#ifndef IFCPORTS_SHAPE_BODY_H
#define IFCPORTS_SHAPE_BODY_H

#include "shape/shape.h"

/*
 * One item's share of the body. Items may overlap, so each is asked separately what it encloses.
 * An Axis curve is a solid with no faces.
 */
struct shape_solid {
    size_t first_loop;
    size_t end_loop;
    size_t first_mouth;
    size_t end_mouth;
    size_t first_on_line;
    size_t end_on_line;
    struct shape_box box;
};

/* What a cut that was not worked out may have taken: all in the box and over the plane. */
struct shape_notch {
    struct shape_box box;
    struct vector point;  /* on the plane */
    struct vector normal; /* 0 where there is no plane */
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
    shape_mouths mouths;       /* solid by solid */
    shape_mouths outer_mouths; /* without those at which two solids meet */
    shape_points lines; /* of each sweep with a plain axis: from its first mouth to its second */
    ARRAY(struct shape_notch) notches;
    const char *doubt; /* see struct shape */
    const char *fault; /* why it could not be read, or NULL */
};

static inline shape_points shape_line_of(const struct shape_body *body,
                                         const struct shape_solid *solid)
{
    const size_t count = solid->end_on_line - solid->first_on_line;

    return (shape_points){count > 0 ? body->lines.items + solid->first_on_line : NULL, count, 0};
}

struct shape_part {
    const struct shape_body *body;
    struct frame frame; /* from the body to the world; it may mirror */
};

static inline bool shape_has_several_solids(const struct shape *shape)
{
    return shape->part_count > 1 || shape->parts[0].body->solids.count > 1;
}

#endif
