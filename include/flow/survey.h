/*
 * What each vertex carries, and on which side of its plant it lies. That decides which way a joint
 * with no direction is taken, and which terminals are supplied and which drawn from.
 *
 * Plant and terminals cut the graph into "pieces": the supply tree of a heating circuit is one, and
 * its return another. A vertex whose own systems say nothing takes what its piece agrees on.
 */
#ifndef IFCPORTS_FLOW_SURVEY_H
#define IFCPORTS_FLOW_SURVEY_H

#include "flow/facts.h"

/* By vertex. NULL where memory runs out. */
struct flow_facts *flow_survey(const struct flow_circuits *circuits, struct arena *arena);

#endif
