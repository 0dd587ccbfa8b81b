/*
 * The files of a building repeat one another: a riser is in the file of each floor, and so are the
 * storeys and the systems. Each counts once, as the node of the first file that has it. That is the
 * original, and the others are copies. A copy is hidden as if it had been removed, and a relation
 * that names it leads to the original instead. net/find_copies.h decides what is a copy.
 */
#ifndef IFCPORTS_NET_COPIES_H
#define IFCPORTS_NET_COPIES_H

#include "net/graph.h"

/*
 * Puts originals in the place of the copies that a relation names, and leaves out what an earlier
 * file has said of them already. A relation that then says nothing is gone.
 */
void net_redirect(const struct net *net, struct net_relation *relation);

/*
 * The id by which a record in the file of `user` must name `id`: that id itself, or the one of its
 * copy there. 0 where that file has neither.
 */
step_id net_id_seen_from(const struct net *net, step_id id, step_id user);

/* The ids of a node's copies. */
step_id_array net_copies_of(const struct net_node *node, struct arena *arena);

/* Hides `copy` behind `original`. The relations that name it must then be redirected. */
void net_note_copy(struct net *net, struct net_node *copy, struct net_node *original);

#endif
