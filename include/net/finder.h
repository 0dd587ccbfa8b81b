/* Finds the record that a person means: by number, GlobalId, name, tag=, or ELEMENT:2. */
#ifndef IFCPORTS_NET_FINDER_H
#define IFCPORTS_NET_FINDER_H

#include "base/error.h"
#include "net/graph.h"

/* "." means `selection`, which may be 0. An ambiguous reference fails, and lists the candidates. */
bool net_resolve(const struct net *net, const char *reference, step_id selection,
                 struct arena *arena, step_id *id, struct error *error);

/* Fails, and lists the records that the reference may mean. */
bool net_refuse_ambiguous(const struct net *net, const char *reference, const step_id_array *ids,
                          struct arena *arena, struct error *error);

#endif
