/* Cuts a solid with a plane. */
#ifndef IFCPORTS_SHAPE_CLIP_H
#define IFCPORTS_SHAPE_CLIP_H

#include "shape/body.h"

struct shape_plane {
    struct vector point;
    struct vector normal; /* of length 1, towards the side that is cut away */
};

/* One solid, apart from its body. */
struct shape_piece {
    struct shape_mesh mesh;
    shape_mouths mouths;
    shape_points line;   /* as a body's `lines`; may be empty */
    shape_mouths mitres; /* the ends that were cut aslant, each as the square section there */
    bool is_clipped;
};

static inline double shape_height_over(const struct shape_plane *plane, struct vector point)
{
    return vector_dot(vector_subtract(point, plane->point), plane->normal);
}

/* What is left of a mesh. `rim` gains both ends of each edge that the cut makes. */
struct shape_mesh shape_clip_mesh(const struct shape_mesh *mesh, const struct shape_plane *plane,
                                  struct arena *arena, shape_points *rim);

/*
 * An end that is cut off moves to where the centre line meets the plane. False where the cut leaves
 * the line in two parts, so that the solid has no two ends.
 */
bool shape_clip(struct shape_piece *piece, const struct shape_plane *plane, struct arena *arena);

/* After the last cut, finds the mouths of a piece that has no centre line. */
void shape_finish_clipping(struct shape_piece *piece, struct arena *arena);

#endif
