/* What a piece of plant serves, as `serves` would say it, for the page and for Brick. */
#ifndef IFCPORTS_EXPORT_SERVICE_H
#define IFCPORTS_EXPORT_SERVICE_H

#include "flow/serves.h"
#include "query/filter.h"

/* An export asks no more often than this, since each answer may take a walk of the whole model. */
enum { EXPORT_MOST_PLANT = 200 };

/* The view must have its issues, which bring the waivers. */
struct flow_service export_service_of(const struct query_view *view, struct flow_circuits *circuits,
                                      const struct net_node *plant, struct arena *arena);

#endif
