/* The columns that give what `feeds`, `isolate` and `serves` would, each after its `prepare`. */
#ifndef IFCPORTS_QUERY_ANSWERS_H
#define IFCPORTS_QUERY_ANSWERS_H

#include "query/column.h"

const void *query_prepare_dependence(const struct net *net, struct arena *arena);
struct query_value query_get_fed_by(struct query_reader *reader);
struct query_value query_get_serves_count(struct query_reader *reader);

const void *query_prepare_zones(const struct net *net, struct arena *arena);
struct query_value query_get_isolated_by(struct query_reader *reader);

const void *query_prepare_rooms(const struct net *net, struct arena *arena);
struct query_value query_get_serves_rooms(struct query_reader *reader);

#endif
