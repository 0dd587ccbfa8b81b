/* The survey's last step: it tells what plant and runs are for from the pieces round them. */
#ifndef IFCPORTS_FLOW_SURROUNDINGS_H
#define IFCPORTS_FLOW_SURROUNDINGS_H

#include "flow/evidence.h"

/* An air handler, a fan coil or a hot-water cylinder, if other plant is there to heat it. */
bool flow_would_take_heat(const struct flow_evidence *survey, uint32_t place);

/* Fills in the facts that need the sides and media of the neighbours to be decided. */
void flow_look_round(struct flow_evidence *survey);

#endif
