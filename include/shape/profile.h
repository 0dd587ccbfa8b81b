/* The profiles that solids are swept from. */
#ifndef IFCPORTS_SHAPE_PROFILE_H
#define IFCPORTS_SHAPE_PROFILE_H

#include "shape/reader.h"

struct shape_profile {
    struct shape_mesh mesh; /* faces in the XY plane; each point is a corner once, in order */

    /*
     * It is a duct's, a pipe's or a tray's own section, so the sweep's ends are the only mouths.
     * The bore of a hollow circle or rectangle is left out: what lies in it lies in the element.
     */
    bool is_section;
};

/* `profile` must be zeroed. */
bool shape_read_profile(struct shape_reader *reader, step_id id, struct shape_profile *profile);

/* Adds a closed curve as a loop. */
bool shape_read_outline(struct shape_reader *reader, step_id curve, bool is_hole,
                        struct shape_profile *profile);

/* These two are centred on the origin. */
bool shape_add_ellipse(struct shape_reader *reader, double x_radius, double y_radius,
                       struct shape_profile *profile);
bool shape_add_rectangle(struct shape_reader *reader, double width, double height,
                         struct shape_profile *profile);

#endif
