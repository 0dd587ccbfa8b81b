/* Which part of a model to show: by words, and by terms such as class=Valve. */
#ifndef IFCPORTS_REPORT_FILTER_H
#define IFCPORTS_REPORT_FILTER_H

#include "check/check.h"
#include "report/cache.h"

enum report_criterion {
    REPORT_BY_CLASS,
    REPORT_BY_SYSTEM,
    REPORT_BY_STOREY,
    REPORT_BY_FLOW,
    REPORT_BY_KIND,
    REPORT_BY_CODE,
    REPORT_BY_SEVERITY,
    REPORT_CRITERION_COUNT
};

extern const char *const report_criterion_names[REPORT_CRITERION_COUNT];

struct report_filter {
    string_array words;                         /* folded; all must match */
    const char *values[REPORT_CRITERION_COUNT]; /* NULL where not given */
    int flow;                                   /* `values`, parsed */
    int kind;
    int severity;
    const struct check_rule *rule;
    const step_id_array *within; /* only these elements and their ports; may be NULL */
};

/* Adds terms to a filter, which starts zeroed. A later value for a key replaces an earlier one. */
bool report_filter_add(struct report_filter *filter, const string_array *terms, struct arena *arena,
                       struct error *error);

/* A model as a filter lets it through. */
struct report_view {
    const struct net *net;
    const struct check_result *issues; /* may be NULL where no issue is asked about */
    struct report_filter filter;
    bool *passes;         /* by node index; NULL where everything does */
    uint32_t *matches;    /* by node index: a bit for each word that its own text holds */
    bool asks_for_issues; /* the filter has a term on code= or severity= */
    string_array notes;   /* for the user: a value that matches nothing, and the like */
};

struct report_view report_view_of(const struct net *net, const struct check_result *issues,
                                  const struct report_filter *filter, struct arena *arena);

static inline bool report_shows(const struct report_view *view, const struct net_node *node)
{
    return !view->passes || (node && view->passes[node->index]);
}

bool report_shows_connection(const struct report_view *view,
                             const struct net_connection *connection, struct arena *arena);
bool report_shows_link(const struct report_view *view, const struct net_relation *link,
                       struct arena *arena);
bool report_shows_issue(const struct report_view *view, const struct check_issue *issue,
                        struct arena *arena);

#endif
