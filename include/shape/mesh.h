/*
 * A surface of flat faces. A face is one or more closed loops of corners: its outline, and any
 * holes. A point of its plane belongs to it if an odd number of its loops surround that point.
 * Faces may be concave, and the direction in which a loop runs means nothing.
 */
#ifndef IFCPORTS_SHAPE_MESH_H
#define IFCPORTS_SHAPE_MESH_H

#include "base/array.h"
#include "shape/box.h"

#include <stdint.h>

typedef ARRAY(struct vector) shape_points;

struct shape_loop {
    uint32_t first; /* in the mesh's `corners` */
    uint32_t count; /* at least 3; the last corner leads back to the first */
    bool is_hole;   /* it belongs to the same face as the loop before it */
};

struct shape_mesh {
    shape_points points;
    ARRAY(uint32_t) corners; /* indexes into `points` */
    ARRAY(struct shape_loop) loops;
};

static inline struct vector shape_corner(const struct shape_mesh *mesh,
                                         const struct shape_loop *loop, size_t corner)
{
    return mesh->points.items[mesh->corners.items[loop->first + corner]];
}

/* How many loops belong to the face whose first loop has this index. */
static inline size_t shape_face_size(const struct shape_mesh *mesh, size_t first)
{
    size_t end = first + 1;

    while (end < mesh->loops.count && mesh->loops.items[end].is_hole)
        end++;
    return end - first;
}

/* A vector at right angles to the loop, as long as the loop's area is large. */
struct vector shape_loop_area(const struct shape_mesh *mesh, const struct shape_loop *loop);

/* The box around the loops from `first` up to `end`, or up to the last. */
struct shape_box shape_box_of_loops(const struct shape_mesh *mesh, size_t first, size_t end);

/*
 * Adds one face, whose outlines are the rings that these edges form. `ends` has two points for
 * each edge, in any order and either way round. False where they leave a ring open. Each point
 * that it adds is a corner once, in order, as in a profile.
 */
bool shape_add_rings(struct shape_mesh *mesh, const shape_points *ends, struct arena *arena);

/* Adds a new point, as the next corner of the loop that is being made. */
static inline void shape_add_corner(struct shape_mesh *mesh, struct vector point,
                                    struct arena *arena)
{
    ARRAY_PUSH(arena, &mesh->corners, (uint32_t)mesh->points.count);
    ARRAY_PUSH(arena, &mesh->points, point);
}

/* Closes a loop over the corners added since `first`. One of fewer than 3 corners is dropped. */
bool shape_close_loop(struct shape_mesh *mesh, size_t first, bool is_hole, struct arena *arena);

/* Some direction of length 1 at right angles to `normal`, which has length 1. */
struct vector shape_across(struct vector normal);

#endif
