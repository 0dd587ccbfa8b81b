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
    bool is_oval;       /* two half circles with straight sides between them, or an ellipse */
    bool is_elliptical; /* the second of those */
    bool is_profile;    /* of a prism's face: it is the one that was extruded */
};

static inline double shape_longer_side(struct shape_section section)
{
    return fmax(section.width, section.height);
}

static inline double shape_shorter_side(struct shape_section section)
{
    return section.width < section.height ? section.width : section.height;
}

/* The cosine above which two directions are one: that of 2.6 degrees. */
#define SHAPE_PARALLEL 0.999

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

struct shape_body;
struct shape_part;

struct shape {
    struct shape_box box;
    struct vector middle; /* of the box along the product's own axes, which turns with it */
    const struct shape_mouth *mouths;
    size_t mouth_count;
    const struct shape_part *parts; /* see shape/body.h */
    size_t part_count;
    const struct shape_part *openings; /* its IfcOpeningElements, which its faces do not show */
    size_t opening_count;

    /* Why its ends are not known: "the cut by its IfcBlock #9 may move an end". */
    const char *doubt;
    bool is_of_parts; /* the product has no body, and this is that of the products it consists of */
};

/* The shape taken as a length of duct, pipe or tray: its two ends, and the way between them. */
struct shape_axis {
    struct shape_mouth ends[2];
    const struct vector *line; /* the centre line from ends[0] to ends[1]; two points if straight */
    size_t line_count;
    double length; /* along that line */
    bool is_sure;  /* else a guess: a box's longest side, or the short cut through a winding mesh */
    bool is_outlined;  /* the ends have the section of the whole shape, and not that of a mouth */
    const char *doubt; /* why `length` is not to be believed, or NULL */
};

/*
 * For a segment or a bend. False where the shape has no two ends. Solids that follow each other
 * make one line, and both ends then have the section of the longest; of the pipe, not its lagging.
 */
bool shape_axis_of(const struct shape *shape, struct arena *arena, struct shape_axis *axis);

/* A body as it stands, as a shape with no mouths. NULL for one with a fault. */
struct shape *shape_of_body(const struct shape_body *body, struct arena *arena);

/* All its faces. A shape that is only an Axis curve has none. */
struct shape_mesh shape_mesh_of(const struct shape *shape, struct arena *arena);

#endif
