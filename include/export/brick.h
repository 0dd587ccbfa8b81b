/*
 * The network in the Brick 1.4 ontology, as Turtle, for the tools of a building's operator: the
 * equipment, what feeds what with the runs between left out, and where each piece is.
 */
#ifndef IFCPORTS_EXPORT_BRICK_H
#define IFCPORTS_EXPORT_BRICK_H

#include "base/buffer.h"
#include "query/filter.h"

struct export_brick_counts {
    size_t equipment;
    size_t feeds;
    size_t guessed;   /* of the feeds, those that pass a joint with no direction, or a link */
    size_t loose;     /* equipment that no flow leads to or from */
    size_t undecided; /* pairs that are joined, but of which the flows do not say which feeds */
};

/* Appends the equipment that the view lets through. */
struct export_brick_counts export_brick(struct buffer *turtle, const struct query_view *view,
                                        const string_array *file_names);

#endif
