/* Which faces of a mesh share which edges. Points that all but coincide count as one vertex. */
#ifndef IFCPORTS_SHAPE_SURFACE_H
#define IFCPORTS_SHAPE_SURFACE_H

#include "shape/mesh.h"

/* One side of one face. */
struct shape_edge {
    uint32_t ends[2]; /* vertices */
    uint32_t face;
    uint32_t twin; /* the next edge between the same vertices, in a ring; itself if it is open */
};

struct shape_face {
    struct vector normal; /* of length 1 and either sign; zero if the face has no area */
    struct vector middle;
    uint32_t first_edge;
    uint32_t end_edge;
};

struct shape_surface {
    const struct vector *vertices; /* some are unused, having been welded to others */
    size_t vertex_count;
    struct shape_edge *edges;
    size_t edge_count;
    struct shape_face *faces;
    size_t face_count;
};

/* Of the mesh's last faces, from `first_loop` on, which use the points from `first_point` on. */
bool shape_surface_of(const struct shape_mesh *mesh, size_t first_point, size_t first_loop,
                      struct arena *arena, struct shape_surface *surface);

#endif
