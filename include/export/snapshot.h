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
#include "shape/boxtree.h"

/* What a snapshot shows. The viewpoint's camera takes in the same. */
struct export_focus {
    bool is_placed; /* else the topic has no position, and the whole model is shown */
    struct vector middle;
    double radius;
};

struct export_focus export_focus_of(const struct net *net, const struct export_topic *topic,
                                    struct arena *arena);

/* What all the snapshots of one export are taken of. */
struct export_scenery {
    struct draw_drawing drawing;
    const struct shape_boxtree *figures;
};

struct export_scenery export_scenery_of(const struct query_view *view, struct arena *arena);

/* Appends a PNG. Threads may call it at once, each with a raster of its own to work on. */
void export_snapshot(struct buffer *png, struct export_raster *raster,
                     const struct export_scenery *scenery, const struct export_topic *topic,
                     const struct export_focus *focus, struct arena *arena);

#endif
