/* Which air terminals are in rooms, and which are the open air. A part of flow/survey.h. */
#ifndef IFCPORTS_FLOW_OPEN_AIR_H
#define IFCPORTS_FLOW_OPEN_AIR_H

#include "flow/evidence.h"

/* Sets `is_open_air` of the air terminals, and marks the pieces that lead outdoors. */
void flow_find_open_air(struct flow_evidence *survey);

/* Whether some grille of this plant may be outdoors, though nothing says so. Needs the sides. */
bool flow_may_end_outdoors(const struct flow_evidence *survey, uint32_t plant);

#endif
