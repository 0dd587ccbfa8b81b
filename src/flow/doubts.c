#include "flow/doubts.h"

#include "measure/ends.h"
#include "measure/segment.h"

void flow_doubt(struct flow_doubts *doubts, enum flow_reason reason, const struct net_node *subject,
                struct arena *arena)
{
    ARRAY_PUSH(arena, &doubts->subjects[reason], subject);
}

bool flow_is_discharge(const struct flow_circuits *circuits, uint32_t tip, struct arena *arena)
{
    const struct flow_vertex *vertex = flow_vertex(circuits, tip);
    uint32_t before = tip;

    if (vertex->role != MEASURE_RUN || vertex->edge_count != 1 || vertex->kind == IFC_KIND_CABLE)
        return false;
    for (uint32_t at = vertex->edges[0].to;;) {
        vertex = flow_vertex(circuits, at);
        if (vertex->edge_count != 2 || vertex->role != MEASURE_RUN)
            break;
        const uint32_t next = flow_onwards(vertex, before);
        before = at;
        at = next;
    }
    return vertex->edge_count == 2 && measure_is_relief(vertex->element, arena);
}

void flow_doubt_open_ends(struct flow_doubts *doubts, const struct flow_circuits *circuits,
                          uint32_t place, enum flow_way way, struct arena *arena)
{
    const struct flow_vertex *vertex = flow_vertex(circuits, place);
    const net_nodes *ports = &vertex->element->ports;
    const enum net_flow behind = way == FLOW_DOWN ? NET_SINK : NET_SOURCE;

    if (flow_is_discharge(circuits, place, arena))
        return;
    /* Some exporters write only the ports that are connected. */
    if (ports->count == 1 && vertex->edge_count == 1 &&
        (measure_is_segment(vertex->element) ||
         (vertex->kind != IFC_KIND_CABLE && vertex->role == MEASURE_CONTROL)) &&
        flow_edge_goes(&vertex->edges[0], flow_opposite_way(way)) &&
        !measure_ends_run(vertex->element, arena))
        flow_doubt(doubts, FLOW_OPEN_END, vertex->element, arena);
    for (size_t i = 0; i < ports->count; i++) {
        const struct net_node *port = ports->items[i];

        /* A pump's unused socket for its cable is no end of a pipe. */
        if (!vertex->element->is_run && ports->count > 2 && net_kind_of(port) == IFC_KIND_UNKNOWN &&
            !net_flow_is_directed(port->flow))
            continue;
        if (net_is_open(port) && (way == FLOW_EITHER || port->flow != behind) &&
            flow_vertex_at(circuits, port) == place && !measure_ends_run(vertex->element, arena))
            flow_doubt(doubts, FLOW_OPEN_END, port, arena);
    }
}

void flow_tidy_doubts(struct flow_doubts *doubts)
{
    for (size_t i = 0; i < FLOW_REASON_COUNT; i++)
        net_nodes_tidy(&doubts->subjects[i]);
}

bool flow_is_complete(const struct flow_doubts *doubts)
{
    for (size_t i = 0; i < FLOW_REASON_COUNT; i++) {
        if (doubts->subjects[i].count > 0)
            return false;
    }
    return true;
}
