/* What a piece of plant serves, as `serves` would say it, for the page and for Brick. */
#ifndef IFCPORTS_EXPORT_SERVICE_H
#define IFCPORTS_EXPORT_SERVICE_H

#include "flow/serves.h"
#include "query/filter.h"

/*
 * Whether an export that has `asked` about so many plants may ask about another. It stops early
 * where they are all on one large network, since each answer then takes a walk of the whole.
 */
bool export_may_ask(const struct flow_circuits *circuits, size_t asked, struct arena *arena);

/* The view must have its issues, which bring the waivers. */
struct flow_service export_service_of(const struct query_view *view, struct flow_circuits *circuits,
                                      const struct net_node *plant, struct arena *arena);

/* "It supplies at least 2 air terminals." */
const char *export_service_text(const struct net *net, const struct flow_service *service,
                                struct arena *arena);

/* A sentence for each reason. They name no command, and no instance number where a name will do. */
string_array export_doubt_lines(const struct net_node *plant, const struct flow_doubts *doubts,
                                struct arena *arena);

#endif
