/* Joints between two mouths that face each other. */
#ifndef IFCPORTS_REPAIR_INFER_FACING_H
#define IFCPORTS_REPAIR_INFER_FACING_H

#include "repair/infer/layout.h"

/* Finds the joints of INFER_MEET (with INFER_CHAMBER), INFER_SOCKET or INFER_GAP, nearest first. */
void infer_join_facing(struct infer_layout *layout, enum infer_sign sign);

#endif
