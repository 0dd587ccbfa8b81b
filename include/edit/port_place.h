/*
 * A port's placement and its point shape. Placements are often shared, so none is ever changed:
 * the port gets a new one, and the old one goes if nothing else used it.
 */
#ifndef IFCPORTS_EDIT_PORT_PLACE_H
#define IFCPORTS_EDIT_PORT_PLACE_H

#include "edit/records.h"

/* The ObjectPlacement and the Representation that a port is to have, as STEP text; NULL to keep. */
struct edit_place {
    const char *placement;
    const char *shape;
};

/*
 * Writes the records for the edit's at=, axis=, ref= and --point, but not the port's own. `port` is
 * NULL for one that is about to be made on `element`.
 */
bool edit_write_place(struct edit_work *work, const struct net_node *element,
                      const struct net_node *port, struct edit_place *place);

/* Places a port relative to an element, where it stands now. */
void edit_keep_place(struct edit_work *work, const struct net_node *port,
                     const struct net_node *element);

/* The node's ObjectPlacement; 0 for none, and for NULL. */
step_id edit_placement_of(const struct edit_work *work, const struct net_node *node);

#endif
