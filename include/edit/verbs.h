/*
 * The edits, one function for each verb, listed by the file that defines it. edit_apply calls them
 * through its verb table. Each either refuses with an error, or writes its records and a summary.
 */
#ifndef IFCPORTS_EDIT_VERBS_H
#define IFCPORTS_EDIT_VERBS_H

#include "edit/remove.h"

/* connect.c */
bool edit_connect(struct edit_work *work);
bool edit_disconnect(struct edit_work *work);
bool edit_set_flow(struct edit_work *work);

/* Writes the edit's flow= to a port, if it is given. */
bool edit_write_flow(struct edit_work *work, const struct net_node *port);

/* port.c */
bool edit_port_add(struct edit_work *work);
bool edit_port_set(struct edit_work *work);
bool edit_port_remove(struct edit_work *work);
bool edit_port_attach(struct edit_work *work);

/* port_place.c: writes the edit's at=, axis=, ref= and --point. */
bool edit_write_place(struct edit_work *work, const struct net_node *port);

/* Places a port relative to an element, where it stands now. */
void edit_keep_place(struct edit_work *work, const struct net_node *port,
                     const struct net_node *element);

/* port_properties.c: writes one property of a port. `value` is STEP text, or NULL to remove it. */
bool edit_write_property(struct edit_work *work, const struct net_node *port,
                         enum ifc_port_property which, enum ifc_port_kind kind, const char *value);

/* The kind whose property sets suit a port, by all that is known of it and its neighbours. */
enum ifc_port_kind edit_likely_kind(const struct net_node *port);

/* link.c */
bool edit_link(struct edit_work *work);
bool edit_unlink(struct edit_work *work);

/* system.c */
bool edit_system_add(struct edit_work *work);
bool edit_system_assign(struct edit_work *work);
bool edit_system_unassign(struct edit_work *work);

/* mend.c */
bool edit_mend_order(struct edit_work *work);
bool edit_mend_duplicates(struct edit_work *work);
bool edit_mend_history(struct edit_work *work);
bool edit_mend_guid(struct edit_work *work);
bool edit_mend_geometry(struct edit_work *work);
bool edit_mend_relation(struct edit_work *work);

#endif
