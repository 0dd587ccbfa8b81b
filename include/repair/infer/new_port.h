/* The port that a joint needs: its kind, size, place and axes. */
#ifndef IFCPORTS_REPAIR_INFER_NEW_PORT_H
#define IFCPORTS_REPAIR_INFER_NEW_PORT_H

#include "edit/edit.h"
#include "repair/infer/layout.h"

/* Sets the kind of each joint, from its ports and elements, or else from the joints next to it. */
void infer_find_kinds(struct infer_layout *layout);

/* The edit that adds a port with this flow to a side, or that places the port that it has. */
struct edit infer_port_edit(const struct infer_side *side, enum net_flow flow, struct arena *arena);

#endif
