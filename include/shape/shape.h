/* What is known of one product's shape. All of it is in world coordinates, in metres. */
#ifndef IFCPORTS_SHAPE_SHAPE_H
#define IFCPORTS_SHAPE_SHAPE_H

#include "shape/box.h"
#include "shape/mesh.h"

/* The outline of a cross-section. Of a hollow one, it is the outer outline. */
struct shape_section {
    double width;  /* the diameter, if it is round; 0 where the shape is only a line */
    double height; /* the more upright of the two sizes, or else the smaller */
    bool is_round;
};

/*
 * A flat face or opening at which another element could be joined. Most mouths of a fitting or of
 * equipment are no more than that: a box has six.
 */
struct shape_mouth {
    struct vector centre;
    struct vector normal; /* outwards, of length 1 */
    struct vector across; /* the direction of the width, of length 1 */
    struct shape_section section;
};

typedef ARRAY(struct shape_mouth) shape_mouths;

struct shape_part;

struct shape {
    struct shape_box box;
    const struct shape_mouth *mouths;
    size_t mouth_count;
    const struct shape_part *parts; /* see shape/body.h */
    size_t part_count;
};

/* The shape taken as a length of duct, pipe or tray: its two ends, and the way between them. */
struct shape_axis {
    struct shape_mouth ends[2];
    const struct vector *line; /* the centre line from ends[0] to ends[1]; two points if straight */
    size_t line_count;
    double length; /* along that line */
    bool is_sure;  /* else a guess: a box's longest side, or the short cut through a winding mesh */
};

/* For a segment or a bend. False where the shape has no two ends. */
bool shape_axis_of(const struct shape *shape, struct arena *arena, struct shape_axis *axis);

/* All its faces. A shape that is only an Axis curve has none. */
struct shape_mesh shape_mesh_of(const struct shape *shape, struct arena *arena);

#endif
