/* A port's number, connection type and size. What other ports share is copied, never changed. */
#ifndef IFCPORTS_EDIT_PORT_PROPERTIES_H
#define IFCPORTS_EDIT_PORT_PROPERTIES_H

#include "edit/records.h"

/* The properties that a port is to have. */
struct edit_properties {
    enum ifc_port_kind kind;                     /* chooses the sets that hold them */
    const char *values[IFC_PORT_PROPERTY_COUNT]; /* as STEP text; NULL to keep, and "" to remove */
};

/* Writes each set once. `id` is the port, which need not be in the graph yet. */
bool edit_write_properties(struct edit_work *work, step_id id,
                           const struct edit_properties *wanted);

/*
 * The kind whose property sets suit a port, by all that is known of it and its neighbours. `port`
 * is NULL for one that is about to be made on `element`.
 */
enum ifc_port_kind edit_likely_kind(const struct net_node *element, const struct net_node *port);

#endif
