/* How points of the world come to lie on a picture. All views are parallel projections. */
#ifndef IFCPORTS_DRAW_CAMERA_H
#define IFCPORTS_DRAW_CAMERA_H

#include "net/graph.h"

enum draw_projection {
    DRAW_FROM_ABOVE,
    DRAW_FROM_SOUTH,
    DRAW_FROM_EAST,
    DRAW_ISOMETRIC,
    DRAW_PROJECTION_COUNT
};

extern const char *const draw_projection_names[DRAW_PROJECTION_COUNT];

/* Pictures are measured in dots. A terminal's cell is a Braille character of 2 by 4 of them. */
enum { DRAW_DOTS_ACROSS = 2, DRAW_DOTS_DOWN = 4 };

struct draw_camera {
    enum draw_projection projection;
    step_id
        storey; /* 0 for all. An id, since a camera outlasts the graph when that is loaded again. */
    double across; /* the middle of the picture, in metres */
    double up;
    double scale; /* metres per dot; 0 to fit everything in */
};

/* A camera, and the size in dots of the picture that it takes. */
struct draw_viewport {
    struct draw_camera camera;
    double width;
    double height;
};

/* In metres: x to the right, y upwards, and z away from the viewer. */
struct vector draw_project(enum draw_projection projection, struct vector point);

/* x and y in dots from the top left corner of the picture; z as draw_project gives it. */
struct vector draw_to_dots(const struct draw_viewport *viewport, struct vector point);

/* False where nothing within `reach` metres of a point can be on the picture. */
bool draw_may_see(const struct draw_viewport *viewport, struct vector middle, double reach);

/* Cuts a line, given in dots, down to the part that is on the picture. False if there is none. */
bool draw_clip(const struct draw_viewport *viewport, struct vector *from, struct vector *to);

/* The longest length of 1, 2 or 5 times a power of ten that is at most `metres`. */
double draw_round_length(double metres);

#endif
