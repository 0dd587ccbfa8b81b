/* The words of a filter, which are looked for in names, descriptions, Tags, GlobalIds and types. */
#ifndef IFCPORTS_REPORT_SEARCH_H
#define IFCPORTS_REPORT_SEARCH_H

#include "report/filter.h"

/* Adds a word to the view, and marks by node index those of `nodes` whose own text holds it. */
void report_match_word(struct report_view *view, const char *typed, const net_nodes *nodes,
                       struct arena *arena, bool *marks);

/* Whether the relation's own name, description or GlobalId holds all the words. */
bool report_words_name(const struct report_view *view, const struct net_relation *relation,
                       struct arena *arena);

/* Whether a folded text holds all the words. */
bool report_words_fit(const struct report_view *view, const char *folded);

#endif
