/* Which partners of an open port would join supply straight to return, past no terminal. */
#ifndef IFCPORTS_REPAIR_SHORTS_H
#define IFCPORTS_REPAIR_SHORTS_H

#include "flow/circuits.h"
#include "measure/medium.h"

struct repair_shorts {
    enum measure_side side; /* the port's, by its systems */
    const struct flow_circuits *circuits;
    bool *is_on_other_side; /* by vertex: of the port's own plant; NULL where it has none */
};

struct repair_shorts repair_shorts_of(const struct net_node *port, struct arena *arena);

/* `other` is a port or an element. The names of the systems tell, or the way through the plant. */
bool repair_would_short(const struct repair_shorts *shorts, const struct net_node *other);

#endif
