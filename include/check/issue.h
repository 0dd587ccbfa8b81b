/* Which records an issue is about, and its message. */
#ifndef IFCPORTS_CHECK_ISSUE_H
#define IFCPORTS_CHECK_ISSUE_H

#include "check/rule.h"

/*
 * Whether an issue with this subject is about the record `id`. That is so for the subject itself,
 * for a port's element, and for the ports at the ends of a relation and their elements.
 */
bool check_is_about(const struct net *net, step_id subject, step_id id);

/* Whether any of its subjects is about the record, or the record is the joint between them. */
bool check_concerns(const struct net *net, const struct check_issue *issue, step_id id);

/* The ports and elements to look at for an issue; for a relation, its ends. */
net_nodes check_nodes_of(const struct net *net, const struct check_issue *issue,
                         struct arena *arena);

/* What is wrong, and what to do about it. */
struct check_words check_describe(const struct net *net, const struct check_issue *issue,
                                  struct arena *arena);

/* The subject and the problem of those words, as one text. */
const char *check_finding(const struct check_issue *issue, const struct check_words *words,
                          struct arena *arena);

/* " (room 2.07)", to follow that. It is "" with no room, or with more than two subjects. */
const char *check_where(const struct net *net, const struct check_issue *issue,
                        struct arena *arena);

/* The finding, and where it is. */
const char *check_problem(const struct net *net, const struct check_issue *issue,
                          struct arena *arena);

/* The problem and the remedy as one text. */
const char *check_message(const struct net *net, const struct check_issue *issue,
                          struct arena *arena);

#endif
