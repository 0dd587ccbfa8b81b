/* Plans the joints that the elements' shapes show, and the ports that those need. */
#ifndef IFCPORTS_REPAIR_INFER_INFER_H
#define IFCPORTS_REPAIR_INFER_INFER_H

#include "repair/plan.h"

struct infer_options {
    double tolerance;   /* how far apart two mouths may be and still meet */
    bool joins_gaps;    /* else what lies a little farther apart is only listed */
    const bool *wanted; /* unless NULL, one element of each joint must be marked, by node index */
};

/* The model's length unit must be known. Refuses a model with a crowd of shapes at one spot. */
bool infer_plan(struct repair_plan *plan, const struct net *net,
                const struct infer_options *options, struct error *error);

#endif
