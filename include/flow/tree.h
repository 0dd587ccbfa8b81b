/*
 * For one way along the flow, the tree of what depends on what. A vertex is below another if every
 * way to it from the plant passes that other, so a pipe has below it the terminals that it alone
 * supplies. Plant is the top of a tree, and flow into plant is not followed.
 */
#ifndef IFCPORTS_FLOW_TREE_H
#define IFCPORTS_FLOW_TREE_H

#include "flow/circuits.h"
#include "flow/dominators.h"

/*
 * The nodes of the tree have numbers of their own. 0 is a root above all plant. Each piece of plant
 * has a node of its own, its hub, above its vertices and those of its parts.
 */
struct flow_tree {
    struct flow_dominator_tree dominators;
    uint32_t count;
    uint32_t *node_of;   /* by vertex; 0 for one that no flow reaches */
    uint32_t *hub_of;    /* by the first vertex of a piece of plant: the node above all of it */
    uint32_t *vertex_of; /* by node; UINT32_MAX for the root and the hubs */

    /* By node: the terminals below it are not all that it serves, or it shares them. */
    bool *is_shared;
};

/*
 * `is_passed`, by vertex, may be NULL. It marks plant that flow is to pass through, as it does
 * through a pump. False where memory runs out.
 */
bool flow_make_flow_tree(const struct flow_circuits *circuits, enum flow_way way,
                         const bool *is_passed, struct flow_tree *tree, struct arena *arena);

#endif
