/*
 * Boolean cuts. One by a half-space is worked out. Any other leaves the faces as they were, and is
 * only asked whether it could move an end: a bore or a hole in the side cannot.
 */
#ifndef IFCPORTS_SHAPE_CUT_H
#define IFCPORTS_SHAPE_CUT_H

#include "shape/clip.h"
#include "shape/reader.h"

struct shape_cut {
    step_id id;
    bool keeps;     /* an intersection: what is cut away is all that lies outside it */
    bool has_plane; /* it is the side of `plane` that the normal points to */
    struct shape_plane plane;
    struct shape_body body; /* the solid; with a plane, what bounds it, if anything does */
};

typedef ARRAY(struct shape_cut) shape_cuts;

/* Where it cannot be read, `cut->body.fault` is set. */
void shape_read_half_space(struct shape_reader *reader, const struct step_record *half_space,
                           struct shape_cut *cut);

/* Adds to the reader's body what the cuts leave of `whole`. They are listed from last to first. */
bool shape_add_cut_body(struct shape_reader *reader, const struct shape_body *whole,
                        const shape_cuts *cuts);

/*
 * Cuts an IfcOpeningElement out of a shape with these mouths, and drops those that it takes away.
 * `opening` is NULL where it cannot be read. The reader's body gets any doubt.
 */
void shape_cut_opening(struct shape_reader *reader, step_id id, const struct shape *opening,
                       shape_mouths *mouths);

#endif
