#include "export/service.h"

#include "report/doubts.h"

struct flow_service export_service_of(const struct query_view *view, struct flow_circuits *circuits,
                                      const struct net_node *plant, struct arena *arena)
{
    const struct flow_dependence *dependence = flow_dependence_of(view->net, arena);
    struct flow_service service = {0};

    if (dependence)
        service = flow_serves(dependence, circuits, &(net_nodes){&plant, 1, 0}, arena);
    report_drop_waived(&service.doubts, view->issues->applied_waivers, arena);
    return service;
}
