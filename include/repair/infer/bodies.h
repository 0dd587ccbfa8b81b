/* Joints between a mouth and the body of another element, which shows no mouth there. */
#ifndef IFCPORTS_REPAIR_INFER_BODIES_H
#define IFCPORTS_REPAIR_INFER_BODIES_H

#include "repair/infer/layout.h"

/* Finds the joints of INFER_BODY, INFER_MOUNT or INFER_GAP. */
void infer_join_bodies(struct infer_layout *layout, enum infer_sign sign);

/*
 * Joins the free ends that lie in a header: a segment or fitting that takes several in its body.
 * One may be a clash, but with more it does not matter that each has a system of its own.
 */
void infer_join_headers(struct infer_layout *layout);

/* The manhole, valve or sensor at which the ends of two segments meet; or NULL. */
struct infer_element *infer_chamber_around(struct infer_layout *layout, const struct infer_end *a,
                                           const struct infer_end *b);

/* The other segment or fitting that lies just ahead of a side's mouth, or NULL. */
const struct infer_element *infer_run_ahead(const struct infer_layout *layout,
                                            const struct infer_side *side);

/* The diagonal of an element's bounding box, by which elements are compared for size. */
double infer_diagonal_of(const struct infer_element *element);

#endif
