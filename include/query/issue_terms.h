/* The terms of a filter that ask about issues: code= and severity=. */
#ifndef IFCPORTS_QUERY_ISSUE_TERMS_H
#define IFCPORTS_QUERY_ISSUE_TERMS_H

#include "query/filter.h"

bool query_is_about_issues(const struct query_term *term);

/* Whether the rule's issues meet all the terms on code= and severity=. */
bool query_rule_meets(const query_terms *terms, const struct check_rule *rule, struct arena *arena);

/*
 * Marks, by node index, the subjects of the issues that have one of a term's values. Since
 * `code=a severity=b` asks for one issue that is both, it heeds the view's other terms too.
 */
void query_mark_subjects(const struct query_view *view, const struct query_term *term,
                         const char *value, struct arena *arena, bool *marks);

#endif
