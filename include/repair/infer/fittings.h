/* Which mouths of a fitting are openings beyond doubt, even where nothing meets them. */
#ifndef IFCPORTS_REPAIR_INFER_FITTINGS_H
#define IFCPORTS_REPAIR_INFER_FITTINGS_H

#include "repair/infer/layout.h"

enum { INFER_MOST_OPENINGS = 4 };

/*
 * Gives how many there are: those of a bend, a junction or a reducer. It gives none for anything
 * else, since a straight piece of one size may be a coupling or a cap, and a box has six sides.
 */
size_t infer_plain_openings(const struct infer_element *fitting,
                            struct infer_end *openings[INFER_MOST_OPENINGS]);

#endif
