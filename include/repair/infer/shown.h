/* Which of a model's joints its shapes show, so that they could be found again without ports. */
#ifndef IFCPORTS_REPAIR_INFER_SHOWN_H
#define IFCPORTS_REPAIR_INFER_SHOWN_H

#include "net/graph.h"

/*
 * By node index: whether a port stands where its element's shape meets that of its partner. None
 * does in a model that `infer` refuses. NULL where memory runs out.
 */
const bool *infer_shown_ports(const struct net *net, double tolerance, struct arena *arena);

#endif
