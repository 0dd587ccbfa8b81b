/*
 * Which of a series of edits still stand at its end. Each edit decides one or more matters: whether
 * two ports are joined, whether an element is in a system, one value of a port. The last decision
 * on a matter wins, unless a later edit removes the port or the joint that it is about.
 */
#ifndef IFCPORTS_EDIT_STANDING_H
#define IFCPORTS_EDIT_STANDING_H

#include "edit/edit.h"

/* Records go by any number but 0 that tells them apart: an instance number, or a key's hash. */
struct edit_decision {
    size_t edit; /* the caller's own number for the edit that it is part of */
    enum edit_verb verb;
    uint64_t subject;
    uint64_t object; /* the second record, or one member */
    uint64_t made;   /* what the edit makes, or 0 */

    /* These are filled in. */
    enum edit_key key;                 /* the port's value that it sets, or EDIT_KEY_COUNT */
    uint64_t column;                   /* a hash of the element's column that it sets, or 0 */
    const struct edit_decision *first; /* the earliest decision on the same matter */
    bool is_last;
    bool is_taken_away; /* a later edit removes one of its ports, or parts its two records */
};

typedef ARRAY(struct edit_decision) edit_decisions;

/* Adds the decision; or where the edit sets values of a port, a copy for each of them. */
void edit_add_decisions(edit_decisions *decisions, const struct edit *edit,
                        struct edit_decision decision, struct arena *arena);

/* Fills in `first`, `is_last` and `is_taken_away`. They are void if memory runs out. */
void edit_find_standing(edit_decisions *decisions, struct arena *arena);

#endif
