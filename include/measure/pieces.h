/*
 * A segment may be made of others, so that one stretch is in the model twice: a tray and the pieces
 * that lie end to end in it, or a cable and the cores that run side by side in it.
 */
#ifndef IFCPORTS_MEASURE_PIECES_H
#define IFCPORTS_MEASURE_PIECES_H

#include "net/graph.h"

/* Whether anything but ports is aggregated or nested in it. This reads no record. */
bool measure_has_parts(const struct net_node *element);

/* Whether it has a Representation, and does not only borrow the shapes of its parts. */
bool measure_has_own_body(const struct net_node *element, struct arena *arena);

/* The segment of which this segment or fitting is a piece or a core; or NULL. */
const struct net_node *measure_whole_run_of(const struct net_node *part, struct arena *arena);

/* The pieces and the cores of a segment, each once. */
net_nodes measure_pieces_of(const struct net_node *whole, struct arena *arena);

/* Whether it is a conductor, a fibre or the like, by its PredefinedType. */
bool measure_is_core(const struct net_node *segment, struct arena *arena);

#endif
