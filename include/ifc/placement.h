/*
 * Where a product stands. Its ObjectPlacement is relative to another placement, and so on up to the
 * world; this multiplies that chain out. Lengths here are in the model's own unit, not in metres.
 */
#ifndef IFCPORTS_IFC_PLACEMENT_H
#define IFCPORTS_IFC_PLACEMENT_H

#include "base/vector.h"
#include "ifc/fault.h"

enum {
    IFC_LONGEST_CHAIN = 1000, /* a longer chain of placements is a fault */
    IFC_PLACER_MEMORY = 251,  /* the size of the cache */
};

/* A cache of world frames. The ports of an element share the whole chain but for its last link. */
struct ifc_placer {
    const struct ifc_model *model;
    struct arena *arena;
    bool has_started; /* `known` is cleared only when it is first needed */
    struct ifc_known_placement {
        step_id id;
        size_t depth;
        struct frame frame;
    } known[IFC_PLACER_MEMORY];
};

void ifc_placer_init(struct ifc_placer *placer, const struct ifc_model *model, struct arena *arena);

/* For a record that has come or gone. Edits replace whole placements, and never change one. */
static inline void ifc_placer_forget(struct ifc_placer *placer, step_id id)
{
    if (placer->known[id % IFC_PLACER_MEMORY].id == id)
        placer->known[id % IFC_PLACER_MEMORY].id = 0;
}

/*
 * The world frame of a product. False if it has no placement, a grid one, a linear one with no
 * CartesianPosition, or a broken one. Only a broken one sets `fault`.
 */
bool ifc_place(struct ifc_placer *placer, const struct step_record *product, struct frame *frame,
               struct ifc_fault *fault);

/* As ifc_place, for one product and with no cache to set up. */
bool ifc_frame_of(const struct ifc_model *model, step_id product, struct arena *arena,
                  struct frame *frame);

/* A product's frame within that of `parent`; within the world, where the parent has none. */
bool ifc_frame_within(const struct ifc_model *model, step_id product, step_id parent,
                      struct arena *arena, struct frame *frame);

/* An IfcAxis2Placement by itself; FRAME_WORLD where it cannot be read. */
struct frame ifc_frame_of_axes(const struct ifc_model *model, step_id axes, struct arena *arena);

/* The right-handed frame with this Z axis, and its X axis as near to `x` as can be. */
struct frame ifc_frame_along(struct vector origin, struct vector z, struct vector x);

/* What takes the world's points into a frame, which may scale, skew and mirror. */
struct frame ifc_frame_inverse(const struct frame *frame);

#endif
