/* What an edit found in the model. From that, one can tell later whether it was taken back. */
#ifndef IFCPORTS_EDIT_BEFORE_H
#define IFCPORTS_EDIT_BEFORE_H

#include "edit/value.h"

struct edit_before {
    step_id_array members; /* those that `system assign` or `unassign` moves, of all it names */
    uint64_t values;       /* for `port set` and `port attach`: edit_hash_port_values */
    float gap;             /* for `connect`: between the ports, in metres; negative if unknown */
    uint32_t ports;        /* how many the subject has */
    uint8_t flow;          /* the enum net_flow of a subject that is a port */
};

/* To be called before the edit is made. `members` is put in `kept`. */
struct edit_before edit_before_of(const struct net *net, const struct edit *edit,
                                  struct arena *kept, struct arena *scratch);

/* A hash of the port's owner, and of all that `port set` can change except the flow. */
uint64_t edit_hash_port_values(const struct net_node *port, struct arena *arena);

#endif
