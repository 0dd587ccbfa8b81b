/*
 * What a project's lines make of one model. They take effect in order, so the filter of a `treat`
 * sees the roles and values that the lines before it gave. Rules see them all.
 */
#ifndef IFCPORTS_SESSION_PROJECT_EFFECT_H
#define IFCPORTS_SESSION_PROJECT_EFFECT_H

#include "session/project.h"

/* Zero it at first, and free its arena at last. The graph points into it. */
struct project_effect {
    struct arena arena;
    struct measure_guide guide;
    struct check_rule_list rules;
    size_t line_count; /* how many lines have taken effect */
    uint64_t revision; /* of the graph that they were applied to; 0 to start again */
};

/* Tests lines as they take effect: whether the model has what they name, and in what unit. */
struct project_trial {
    struct arena *arena;
    struct error *error;
    const struct project_line *command; /* the one line to test; NULL for those of the file */
    string_array warnings;
};

/*
 * Applies the lines that are new, or all of them if the graph has changed. `trial` is NULL for
 * lines that have passed one before; then it fails only where memory runs out.
 */
bool project_take_effect(struct project_effect *effect, const struct project *project,
                         struct net *net, struct project_trial *trial);

#endif
