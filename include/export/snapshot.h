/*
 * The picture that goes with a BCF topic: the drawing from the south-west and above, close to the
 * topic's elements. Elements that have a shape are painted as solids, and the others as lines. The
 * topic's own are painted last and in strong colours, so that nothing hides them.
 */
#ifndef IFCPORTS_EXPORT_SNAPSHOT_H
#define IFCPORTS_EXPORT_SNAPSHOT_H

#include "draw/drawing.h"
#include "export/raster.h"
#include "export/topic.h"

/* What a snapshot shows. The viewpoint's camera takes in the same. */
struct export_focus {
    bool is_placed; /* else the topic has no position, and the whole model is shown */
    struct vector middle;
    double radius;
};

struct export_focus export_focus_of(const struct net *net, const struct export_topic *topic,
                                    struct arena *arena);

/* Appends a PNG. `raster` is only used for the work. */
void export_snapshot(struct buffer *png, struct export_raster *raster,
                     const struct draw_drawing *drawing, const struct export_topic *topic,
                     const struct export_focus *focus, struct arena *arena);

#endif
