/*
 * The common form of every swept solid: a profile is put at a row of stations, and faces are
 * stretched from each station to the next.
 */
#ifndef IFCPORTS_SHAPE_LOFT_H
#define IFCPORTS_SHAPE_LOFT_H

#include "shape/profile.h"

struct shape_loft {
    struct shape_profile profile;
    struct shape_profile end_profile; /* of a tapered solid, with as many points; else empty */
    ARRAY(struct frame) stations; /* two or more; Z points along the sweep, and X and Y may scale */
    bool is_curved;               /* some of the stations lie on arcs */
};

/* Adds it to the body as a solid. `position` is the frame that the stations are given in. */
bool shape_add_loft(struct shape_reader *reader, struct shape_loft *loft,
                    const struct frame *position);

#endif
