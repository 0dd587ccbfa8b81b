/*
 * Marks a student's file. The exercise and the file are each compared with the sound model, and
 * their differences are named by the model's records, so that the two lists can be compared in
 * turn.
 */
#ifndef IFCPORTS_REPAIR_MARKS_H
#define IFCPORTS_REPAIR_MARKS_H

#include "repair/twins.h"

struct repair_deviation {
    enum repair_deviation_kind {
        REPAIR_JOINT_MISSING, /* a link counts as a joint between two elements */
        REPAIR_JOINT_ADDED,
        REPAIR_FLOW_CHANGED,
        REPAIR_NODE_MISSING,
    } kind;

    /* The model's nodes. A new port goes by its element; NULL stands for what is wholly new. */
    const struct net_node *ends[2];
};

/* How one file differs from the model. It does not point into that file's graph. */
struct repair_deviations {
    ARRAY(struct repair_deviation) list;
    bool is_related; /* it has some element of the model */
};

struct repair_deviations repair_deviations_of(const struct net *model, const struct net *other,
                                              double tolerance, struct arena *arena);

struct repair_marks {
    size_t faults; /* the joints and flows in which the exercise differs from the model */
    size_t mended; /* how many of those the file has right */
    size_t harm;   /* the file's other differences */
};

/* A wrong joint or flow is not mended by deleting its port. */
struct repair_marks repair_mark(const struct repair_deviations *exercise,
                                const struct repair_deviations *file, struct arena *arena);

#endif
