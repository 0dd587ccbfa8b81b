/* Points, directions and right-handed frames in three dimensions. */
#ifndef IFCPORTS_BASE_VECTOR_H
#define IFCPORTS_BASE_VECTOR_H

#include <math.h>
#include <stdbool.h>

struct vector {
    double x;
    double y;
    double z;
};

struct frame {
    struct vector origin;
    struct vector x;
    struct vector y;
    struct vector z;
};

#define FRAME_WORLD ((struct frame){{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}})

static inline struct vector vector_add(struct vector a, struct vector b)
{
    return (struct vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline struct vector vector_subtract(struct vector a, struct vector b)
{
    return (struct vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline struct vector vector_scale(struct vector a, double factor)
{
    return (struct vector){a.x * factor, a.y * factor, a.z * factor};
}

static inline double vector_dot(struct vector a, struct vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct vector vector_cross(struct vector a, struct vector b)
{
    return (struct vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vector_length(struct vector a)
{
    return sqrt(vector_dot(a, a));
}

static inline double vector_distance(struct vector a, struct vector b)
{
    return vector_length(vector_subtract(a, b));
}

/* Scales to length one; false, and no change, for a vector with no direction. */
static inline bool vector_normalize(struct vector *a)
{
    const double length = vector_length(*a);

    if (!(length > 1e-12) || !isfinite(length))
        return false;
    *a = vector_scale(*a, 1 / length);
    return true;
}

/* A direction given in the frame, as seen from outside it. */
static inline struct vector frame_turn(const struct frame *frame, struct vector local)
{
    return vector_add(vector_add(vector_scale(frame->x, local.x), vector_scale(frame->y, local.y)),
                      vector_scale(frame->z, local.z));
}

/* A point given in the frame, as seen from outside it. The frame may be scaled or mirrored. */
static inline struct vector frame_point(const struct frame *frame, struct vector local)
{
    return vector_add(frame->origin, frame_turn(frame, local));
}

/* A direction given outside the frame, as seen from within. */
static inline struct vector frame_unturn(const struct frame *frame, struct vector outer)
{
    return (struct vector){vector_dot(outer, frame->x), vector_dot(outer, frame->y),
                           vector_dot(outer, frame->z)};
}

/* The frame `local`, given within `parent`, as seen from outside `parent`. */
static inline struct frame frame_compose(const struct frame *parent, const struct frame *local)
{
    return (struct frame){frame_point(parent, local->origin), frame_turn(parent, local->x),
                          frame_turn(parent, local->y), frame_turn(parent, local->z)};
}

/* The reverse of frame_compose. */
static inline struct frame frame_within(const struct frame *parent, const struct frame *outer)
{
    return (struct frame){frame_unturn(parent, vector_subtract(outer->origin, parent->origin)),
                          frame_unturn(parent, outer->x), frame_unturn(parent, outer->y),
                          frame_unturn(parent, outer->z)};
}

#endif
