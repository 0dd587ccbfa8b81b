/* The words of a filter, which are looked for in names, descriptions, Tags, GlobalIds and types. */
#ifndef IFCPORTS_QUERY_SEARCH_H
#define IFCPORTS_QUERY_SEARCH_H

#include "query/filter.h"

/* Adds a word to the view, and marks by node index those of `nodes` whose own text holds it. */
void query_match_word(struct query_view *view, const char *typed, const net_nodes *nodes,
                      struct arena *arena, bool *marks);

/* The folded name, description and GlobalId of a relation. */
const char *query_searched_text(const struct net *net, step_id relation, struct arena *arena);

/* Whether a folded text holds all the words. */
bool query_words_fit(const struct query_view *view, const char *folded);

#endif
