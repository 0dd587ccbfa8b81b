/* What the shapes of a whole model show: its joints, its open ends, and the ports at those. */
#ifndef IFCPORTS_REPAIR_INFER_SURVEY_H
#define IFCPORTS_REPAIR_INFER_SURVEY_H

#include "repair/infer/layout.h"

/*
 * Fills in a layout that has its graph, arena and tolerance. The shapes of a whole model are large,
 * so the caller frees them with net_free_shapes before any edit is made.
 */
void infer_survey(struct infer_layout *layout);

/*
 * By node index: whether a port stands where its element's shape meets that of its partner. None
 * does in a model that `infer` refuses. NULL where memory runs out.
 */
const bool *infer_shown_ports(const struct net *net, double tolerance, struct arena *arena);

#endif
