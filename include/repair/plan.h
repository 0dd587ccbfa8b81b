/* A plan: edits that are worked out, and can be looked at and struck out, before any is made. */
#ifndef IFCPORTS_REPAIR_PLAN_H
#define IFCPORTS_REPAIR_PLAN_H

#include "edit/edit.h"

/* What rows have in common, worded to follow a number: "1 joint" and "16 joints", "written twice".
 */
struct repair_cause {
    const char *noun;
    const char *rest;
};

/* One decision. Its edits are made together or not at all. */
struct repair_row {
    const char *action;
    const char *reason;
    const struct repair_cause *cause; /* may be NULL */
    size_t first_edit;
    size_t edit_count;
    step_id seam[2]; /* the elements whose ports it brings together in a seam, with no `connect` */
    bool is_struck;
};

/* Start one as `struct repair_plan plan = {.arena = arena}`. */
struct repair_plan {
    struct arena *arena;
    ARRAY(struct repair_row) rows;
    ARRAY(struct edit) edits;
    string_array left;                /* what would take a guess, each with its choices */
    const char *advice;               /* what to do next, or NULL */
    const struct repair_cause *cause; /* of the rows that are added next */
    bool is_grouped;                  /* it is shown by cause, and every row has one */
};

/* The rows that have one cause. */
struct repair_group {
    const struct repair_cause *cause;
    ARRAY(size_t) rows;
};

typedef ARRAY(struct repair_group) repair_groups;

/* In the order of their first rows. */
repair_groups repair_groups_of(const struct repair_plan *plan, struct arena *arena);

/* "16 joints written twice" */
const char *repair_group_title(const struct repair_group *group, struct arena *arena);

void repair_add_row(struct repair_plan *plan, const char *action, const char *reason);

/* To the last row. */
void repair_add_edit(struct repair_plan *plan, struct edit edit);
void repair_note_seam(struct repair_plan *plan, step_id a, step_id b);

void repair_leave(struct repair_plan *plan, const char *format, ...) PRINTF_LIKE(2, 3);

/*
 * The guard on flows, for plans and scripts alike: the partners whose flow does not match a port's.
 */
net_nodes repair_unmatched_partners(const struct net *net, step_id port, struct arena *arena);

/*
 * Makes the edits of each row that is not struck out. A row that is refused, or that would spoil a
 * joint's flows, is struck out and added to what is left. False on Ctrl-C or lack of memory.
 */
bool repair_apply(struct editor *editor, struct repair_plan *plan, struct error *error);

#endif
