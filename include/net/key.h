/*
 * Keys name a record in a way that survives a new export, which numbers its records anew.
 *
 *   GUID                   a record
 *   GUID#                  the same, where its GlobalId is malformed
 *   GUID#12                the same, where its GlobalId is repeated
 *   GUID#[12]#STEM         the same, where that fits records in several files of a building. The
 *                          stem only chooses among those, so the key also fits the file alone.
 *   PORT+ELEMENT@X,Y,Z     a port; failing its GlobalId, the one at this place on the element
 *   PORT+ELEMENT[@X,Y,Z]:2/3[~STATE[~NAME]]
 *                          a port that has no place, or shares it. STATE and NAME are fingerprints
 *                          (fingerprint.h). It is the only port with that NAME; or else the second
 *                          of three, unless another port has that STATE and this one has not.
 */
#ifndef IFCPORTS_NET_KEY_H
#define IFCPORTS_NET_KEY_H

#include "net/graph.h"

/* A key gives a place to a tenth of a millimetre. */
enum { NET_KEY_STEPS_IN_A_METRE = 10000 };

const char *net_key(const struct net *net, step_id id, struct arena *arena);

/*
 * What of a node's key stays the same from one export to the next. Exporters renew the GlobalIds of
 * ports, so a port is ELEMENT[@X,Y,Z][:2].
 */
const char *net_lasting_name(const struct net_node *node, struct arena *arena);

/* The records that a key or a plain GlobalId may name, by rising number: one, if all is well. */
step_id_array net_find_key(const struct net *net, const char *key, struct arena *arena);

/* The same for a key that is kept with one file of the building: a record in that comes first. */
step_id_array net_find_key_from(const struct net *net, const char *key, size_t file,
                                struct arena *arena);

/* As net_find_key, but a port is sought on this element, whichever one the key names. */
step_id_array net_find_key_on(const char *key, const struct net_node *element, struct arena *arena);

/* The length of a key's first part, which names the record itself. */
static inline size_t net_key_own_length(const char *key)
{
    return strcspn(key, "+");
}

/* The hash of that part. It is the same for every key of one record, wherever a port then stood. */
static inline uint64_t net_key_guid(const char *key)
{
    return map_hash(key, net_key_own_length(key));
}

/* Whether it is the key of an exported port, which goes on to name the port's element. */
static inline bool net_key_has_element(const char *key)
{
    return key[net_key_own_length(key)] != '\0';
}

/* The element in a port's key, or NULL. */
const struct net_node *net_element_in_key(const struct net *net, const char *key,
                                          struct arena *arena);

/* The records whose GlobalId has this hash, by rising number. A copy gives its original. */
step_id_array net_with_guid(const struct net *net, uint64_t guid, struct arena *arena);

/* The only one of those, or 0. It is quick however many there are. */
step_id net_only_with_guid(const struct net *net, uint64_t guid, struct arena *arena);

/* Whether the record came from the file, and not from an edit. */
bool net_is_exported(const struct net *net, step_id id);

/* A record's GlobalId; "" where it has none. */
const char *net_guid_of(const struct net *net, step_id id, struct arena *arena);

#endif
