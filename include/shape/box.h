/* Boxes whose sides are parallel to the axes. */
#ifndef IFCPORTS_SHAPE_BOX_H
#define IFCPORTS_SHAPE_BOX_H

#include "base/vector.h"

struct shape_box {
    struct vector low;
    struct vector high;
};

/* Holds no point, and meets no box. */
#define SHAPE_NO_BOX \
    ((struct shape_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline void shape_box_add(struct shape_box *box, struct vector point)
{
    box->low.x = point.x < box->low.x ? point.x : box->low.x;
    box->low.y = point.y < box->low.y ? point.y : box->low.y;
    box->low.z = point.z < box->low.z ? point.z : box->low.z;
    box->high.x = point.x > box->high.x ? point.x : box->high.x;
    box->high.y = point.y > box->high.y ? point.y : box->high.y;
    box->high.z = point.z > box->high.z ? point.z : box->high.z;
}

static inline bool shape_box_is_empty(const struct shape_box *box)
{
    return box->low.x > box->high.x;
}

/* Widens `box` to hold `more`, which may be empty. */
static inline void shape_box_join(struct shape_box *box, const struct shape_box *more)
{
    if (!shape_box_is_empty(more)) {
        shape_box_add(box, more->low);
        shape_box_add(box, more->high);
    }
}

/* The box that reaches `margin` from a point, each way. */
static inline struct shape_box shape_box_around(struct vector point, double margin)
{
    const struct vector reach = {margin, margin, margin};

    return (struct shape_box){vector_subtract(point, reach), vector_add(point, reach)};
}

static inline struct vector shape_box_middle(const struct shape_box *box)
{
    return vector_scale(vector_add(box->low, box->high), 0.5);
}

/* The box around a box that is given in a frame. */
static inline struct shape_box shape_box_in(const struct frame *frame,
                                            const struct shape_box *local)
{
    struct shape_box box = SHAPE_NO_BOX;

    for (unsigned corner = 0; corner < 8; corner++)
        shape_box_add(
            &box, frame_point(frame, (struct vector){corner & 1U ? local->high.x : local->low.x,
                                                     corner & 2U ? local->high.y : local->low.y,
                                                     corner & 4U ? local->high.z : local->low.z}));
    return box;
}

/* Whether they touch or overlap. */
static inline bool shape_boxes_meet(const struct shape_box *a, const struct shape_box *b)
{
    return a->low.x <= b->high.x && b->low.x <= a->high.x && a->low.y <= b->high.y &&
           b->low.y <= a->high.y && a->low.z <= b->high.z && b->low.z <= a->high.z;
}

/* A point on its surface counts. */
static inline bool shape_box_holds(const struct shape_box *box, struct vector point)
{
    return shape_boxes_meet(box, &(struct shape_box){point, point});
}

#endif
