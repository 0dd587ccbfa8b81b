/* Whether the two sides of a joint have sizes that cannot fit. Threads may ask at once. */
#ifndef IFCPORTS_MEASURE_SIZE_CLASH_H
#define IFCPORTS_MEASURE_SIZE_CLASH_H

#include "measure/section.h"

/*
 * Compares like with like: two sizes that the model states, or else the shapes of two swept
 * segments. A nominal size is never held against a measured one, which takes in the wall.
 */
bool measure_sizes_clash(const struct net_node *a, const struct net_node *b, struct arena *arena);

/* For two ports that clash, what is said of the first: "is DN 20, but its partner B (#2) is DN 25".
 */
const char *measure_size_clash_text(const struct net_node *a, const struct net_node *b,
                                    struct arena *arena);

#endif
