/* Rules that users write: each row of a table that a filter lets through is an issue. */
#ifndef IFCPORTS_QUERY_USER_RULE_H
#define IFCPORTS_QUERY_USER_RULE_H

#include "query/term.h"

struct query_user_rule {
    struct check_rule rule; /* first, so that its test can find the rest */
    enum query_table table;
    query_terms terms;
};

/* Completes a rule that has its code, severity, meaning, table and terms. `line` defines it. */
void query_user_rule_finish(struct query_user_rule *rule, const char *line, struct arena *arena);

#endif
