/*
 * Keys name a record in a way that survives a new export, which numbers its records anew.
 *
 *   GUID                   a record
 *   GUID#                  the same, where its GlobalId is malformed
 *   GUID#12                the same, where its GlobalId is repeated
 *   PORT+ELEMENT@X,Y,Z     a port; failing its GlobalId, the one at this place on the element
 *   PORT+ELEMENT[@X,Y,Z]:2/3[~STATE[~NAME]]
 *                          the same where the place does not tell: the only one with that name
 *                          trait, or else the second of three, unless its state trait is another's
 */
#ifndef IFCPORTS_NET_KEY_H
#define IFCPORTS_NET_KEY_H

#include "net/graph.h"

/* A key gives a place to a tenth of a millimetre. */
enum { NET_KEY_STEPS_IN_A_METRE = 10000 };

const char *net_key(const struct net *net, step_id id, struct arena *arena);

/* The records that a key or a plain GlobalId may name, by rising number: one, if all is well. */
step_id_array net_find_key(const struct net *net, const char *key, struct arena *arena);

/* Whether only its order speaks for a port that this key found, and its state speaks against it. */
bool net_key_doubts(const char *key, const struct net_node *port);

/* The element in a port's key, or NULL. */
const struct net_node *net_element_in_key(const struct net *net, const char *key,
                                          struct arena *arena);

/* The records of the graph whose GlobalId has this hash, by rising number. */
step_id_array net_with_guid(const struct net *net, uint64_t guid, struct arena *arena);

#endif
