/* Runs every rule over a graph. */
#ifndef IFCPORTS_CHECK_CHECK_H
#define IFCPORTS_CHECK_CHECK_H

#include "check/issue.h"

struct check_waiver;

/* The issues of a graph, valid until the graph next changes. Zero it before the first run. */
struct check_result {
    struct arena arena;
    check_issue_array issues; /* by rule, worst first, and then by subjects */
    size_t counts[CHECK_SEVERITY_COUNT];
    size_t waived;  /* how many issues a waiver kept out of the list */
    uint8_t *marks; /* by node index, for check_worst */

    /* What the rules were run on. */
    uint64_t revision; /* of the graph; 0 if the run failed */
    double tolerance;
    const struct check_waiver *applied_waivers;

    /* For check/lookup.h, which also serves while only the waivers have changed since the run. */
    check_issue_array hidden;  /* the issues that were waived */
    struct multimap by_record; /* a record -> places in `issues`, and after those `hidden` */
    const struct check_waiver *waivers; /* those that `waived_subjects` was made from */
    struct map waived_subjects;
};

/* Runs the rules, unless `result` is of these very inputs. False where memory runs out. */
bool check_update(struct check_result *result, const struct net *net, double tolerance,
                  const struct check_waiver *waivers);

/*
 * Counts only the errors and warnings, and so spares the rules for notes, which may read shapes.
 * False where memory runs out.
 */
bool check_count_faults(const struct net *net, double tolerance, const struct check_waiver *waivers,
                        size_t counts[CHECK_SEVERITY_COUNT]);

void check_free(struct check_result *result);

/*
 * The severity of the worst issue about a node; for an element, its ports count too. Notes do not.
 * CHECK_SEVERITY_COUNT if there is none.
 */
static inline enum check_severity check_worst(const struct check_result *result,
                                              const struct net_node *node)
{
    return (enum check_severity)(CHECK_SEVERITY_COUNT - result->marks[node->index]);
}

#endif
