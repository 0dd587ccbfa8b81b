/*
 * Plans the faults of an exercise. Each is put where the rules will report it, and where what is
 * left shows how it was: the ports still touch, the shapes meet, or the other flows of the element
 * speak against the turned one. No two share an element, so none cancels or hides another, and none
 * is put on an element that has an error or a warning already.
 */
#ifndef IFCPORTS_REPAIR_DAMAGE_H
#define IFCPORTS_REPAIR_DAMAGE_H

#include "check/check.h"
#include "repair/plan.h"

enum repair_fault {
    REPAIR_LOST_JOINT,
    REPAIR_TURNED_FLOW,
    REPAIR_LOST_PORT,
    REPAIR_WRONG_PARTNER, /* two joints trade partners */
    REPAIR_FAULT_COUNT
};

/* "joint" and so on, as the command takes them. */
extern const char *const repair_fault_names[REPAIR_FAULT_COUNT];

struct repair_damage {
    uint64_t count;
    uint64_t seed;
    bool is_wanted[REPAIR_FAULT_COUNT];
    double tolerance;
};

/*
 * Adds a row for each fault, and fewer than were asked for where the model has no more room. The
 * kinds take turns, so exercises of one size have the same mix. `planted` counts the rows by kind.
 */
void repair_plan_damage(struct repair_plan *plan, const struct net *net,
                        const struct check_result *issues, const struct repair_damage *request,
                        size_t planted[REPAIR_FAULT_COUNT]);

#endif
