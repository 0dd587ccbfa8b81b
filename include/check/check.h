/* Runs every rule over a graph. */
#ifndef IFCPORTS_CHECK_CHECK_H
#define IFCPORTS_CHECK_CHECK_H

#include "check/rule.h"

struct check_waiver;

/* Good until the graph next changes. Start it zeroed. */
struct check_result {
    struct arena arena;
    check_issue_array issues; /* by rule, worst first, and then by subjects */
    size_t counts[CHECK_SEVERITY_COUNT];
    size_t waived;  /* how many were left out */
    uint8_t *marks; /* by node index: see check_worst */
};

/* Replaces what `result` held. False where memory runs out. */
bool check_run(struct check_result *result, const struct net *net, double tolerance,
               const struct check_waiver *waivers);

void check_free(struct check_result *result);

/* Of the errors and warnings about a node, or an element's ports; CHECK_SEVERITY_COUNT for none. */
static inline enum check_severity check_worst(const struct check_result *result,
                                              const struct net_node *node)
{
    return (enum check_severity)(CHECK_SEVERITY_COUNT - result->marks[node->index]);
}

/* Whether the record is that subject, or a port or element behind it. */
bool check_is_about(const struct net *net, step_id subject, step_id id);

/* Whether that holds for one of an issue's subjects, or the record is the joint between them. */
bool check_concerns(const struct net *net, const struct check_issue *issue, step_id id);

/* The ports and elements to look at for an issue; for a relation, its ends. */
net_nodes check_nodes_of(const struct net *net, const struct check_issue *issue,
                         struct arena *arena);

struct check_words check_describe(const struct net *net, const struct check_issue *issue,
                                  struct arena *arena);

/* Both halves as one text. */
const char *check_message(const struct net *net, const struct check_issue *issue,
                          struct arena *arena);

#endif
