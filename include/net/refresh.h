/* Reads and derives again the few records that an edit touched. */
#ifndef IFCPORTS_NET_REFRESH_H
#define IFCPORTS_NET_REFRESH_H

#include "net/graph.h"

/* One member that came into the list of a relation, at its end, or left it. */
struct net_member_change {
    step_id relation;
    step_id member;
    bool is_added;
};

typedef ARRAY(struct net_member_change) net_member_changes;

/*
 * Brings the graph up to date with the patched records `ids`, and with relations that differ only
 * by `members` and so need not be read again. False where memory runs out.
 */
bool net_refresh(struct net *net, const step_id_array *ids, const net_member_changes *members,
                 struct arena *scratch);

#endif
