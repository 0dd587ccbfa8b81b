#include "flow/facts.h"

#include "flow/evidence.h"

bool flow_parts_media(const struct flow_facts *a, const struct flow_facts *b)
{
    return a->medium != b->medium && a->medium != MEASURE_NO_MEDIUM &&
           b->medium != MEASURE_NO_MEDIUM &&
           measure_is_tap_water(a->medium) != measure_is_tap_water(b->medium);
}

bool flow_joint_parts_media(const struct flow_circuits *circuits, const struct flow_facts *facts,
                            uint32_t a, uint32_t b)
{
    return flow_vertex(circuits, a)->role != MEASURE_TERMINAL &&
           flow_vertex(circuits, b)->role != MEASURE_TERMINAL &&
           flow_parts_media(&facts[a], &facts[b]);
}

bool flow_is_circulated(const struct flow_vertex *vertex, const struct flow_facts *facts)
{
    if (vertex->role != MEASURE_TERMINAL || vertex->kind == IFC_KIND_CABLE ||
        flow_is_air_terminal(vertex))
        return false;
    if (measure_heats_or_cools(vertex->element) || facts->medium == MEASURE_CIRCUIT_WATER)
        return true;
    /* In IFC2X3 a radiator is often only an IfcFlowTerminal. */
    return vertex->kind == IFC_KIND_PIPE && vertex->edge_count > 1 &&
           facts->medium == MEASURE_NO_MEDIUM && !measure_is_plumbing_terminal(vertex->element) &&
           flow_vertex_leads(vertex, FLOW_UP) && flow_vertex_leads(vertex, FLOW_DOWN);
}
