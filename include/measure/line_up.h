/* Where one model of a building lies in the coordinates of another. */
#ifndef IFCPORTS_MEASURE_LINE_UP_H
#define IFCPORTS_MEASURE_LINE_UP_H

#include "net/graph.h"

struct measure_line_up {
    struct frame frame; /* takes the other's world coordinates to the model's, in metres */
    double gap;         /* between the two, lined up so; 0 where either has nothing placed */
    bool moves;         /* `frame` changes something */
    bool is_other_empty;
    bool is_one_on_map; /* only one of the two says where it is on the map */
};

/* In metres. Two trades of one building come nearer to each other than this. */
enum { MEASURE_FAR_AWAY = 30 };

/*
 * Two models that are on the map are lined up by it, and any others by their WorldCoordinateSystem.
 * Where that leaves them far apart, one may have been drawn in the map's own coordinates, or both
 * in the same ones; whichever of those brings them together is taken.
 */
struct measure_line_up measure_line_up(const struct net *model, const struct net *other,
                                       struct arena *arena);

/*
 * The same for each file of a building, before they are lined up: by file, where it lies in the
 * coordinates of the first. A gap is that to all the other files. NULL where memory runs out.
 */
const struct measure_line_up *measure_line_up_files(const struct net *net, struct arena *arena);

/* Sets `model->world`, and gives whether that has changed. Its graph must then be loaded again. */
bool measure_move_world(struct ifc_model *model, const struct net_file *file,
                        const struct measure_line_up *line_up);

/* "lies 200 m away from `what`...", for a model that is too far off to meet it; else NULL. */
const char *measure_line_up_warning(const struct measure_line_up *line_up, const char *what,
                                    struct arena *arena);

#endif
