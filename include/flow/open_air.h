/* Which air terminals are in rooms, and which are the open air. A part of flow/survey.h. */
#ifndef IFCPORTS_FLOW_OPEN_AIR_H
#define IFCPORTS_FLOW_OPEN_AIR_H

#include "flow/evidence.h"

/* Sets `is_open_air` of the air terminals, and marks the pieces that lead outdoors. */
void flow_find_open_air(struct flow_evidence *survey);

/*
 * If some grille of this air handler or fan may be outdoors, though nothing says so, sets
 * `unsure_driver` of its piece and of the ducts in question. Needs the sides.
 */
void flow_doubt_open_air(struct flow_evidence *survey, uint32_t place);

#endif
