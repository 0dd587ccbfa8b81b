/*
 * Every repair that the model leaves no doubt about, in the order that works. Each planner builds
 * on what the one before has done, so the edits are made as they are planned. To leave some out,
 * because they do harm or because the user says so, all is rolled back and done again without them.
 */
#ifndef IFCPORTS_REPAIR_REPAIR_H
#define IFCPORTS_REPAIR_REPAIR_H

#include "check/check.h"
#include "repair/plan.h"

struct repair_job {
    struct editor *editor;
    double tolerance;
    const struct map *wanted; /* unless NULL, a repair must touch an element with such a number */

    /* As in struct session_host; NULL where there is nobody to ask. */
    bool (*review)(void *context, struct repair_plan *plan);
    void *context;
};

/*
 * Adds the edits to the transaction under way, and describes them in `plan`, whose rows hold no
 * edits. `before` gets the number of issues that there were, by severity.
 */
bool repair_all(const struct repair_job *job, struct repair_plan *plan,
                size_t before[CHECK_SEVERITY_COUNT], struct error *error);

#endif
