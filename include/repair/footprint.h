/*
 * What the rows of a plan do, told by elements. New ports get other numbers each time that a plan
 * is made again, but elements keep theirs. So a repair can be known again, whichever planner offers
 * it, and a fault can be traced to the row that made it.
 */
#ifndef IFCPORTS_REPAIR_FOOTPRINT_H
#define IFCPORTS_REPAIR_FOOTPRINT_H

#include "check/check.h"
#include "repair/plan.h"

struct repair_footprint {
    ARRAY(uint64_t) deeds;  /* hashes: of the joint that it makes, or of each flow that it sets */
    step_id_array elements; /* those that it touches */
    bool sets_flows;        /* and joins nothing */
};

typedef ARRAY(struct repair_footprint) repair_footprints;

/* Of a row that is yet to be applied. */
struct repair_footprint repair_footprint_of(const struct net *net, const struct repair_plan *plan,
                                            const struct repair_row *row, struct arena *arena);

/* The set of the faults that a model has, for repair_find_harm. */
struct map repair_note_faults(const struct check_result *issues, struct arena *arena);

struct repair_harm {
    size_t row;
    const struct check_issue *issue;
};

typedef ARRAY(struct repair_harm) repair_harms;

/*
 * The faults among `issues` that these rows have made, each with the last row that can have made
 * it. A fault of the building that only comes to light, such as an open end, is none of them.
 */
repair_harms repair_find_harm(const struct net *net, const struct check_result *issues,
                              const struct map *faults_before, const repair_footprints *rows,
                              struct arena *arena);

#endif
