#include "flow/errands.h"

#include "net/classes.h"

struct graph {
    const struct flow_circuits *circuits;
    const struct flow_facts *facts;
    const struct flow_steps *sides;
};

static bool serves_any(const struct graph *graph, uint32_t place)
{
    return flow_leads_to_terminals(graph->sides, place);
}

/* Another vertex of the same element on which terminals depend, or NULL. */
static const struct flow_facts *working_side_of(const struct graph *graph, uint32_t place)
{
    const struct flow_circuits *circuits = graph->circuits;
    const struct net_node *element = flow_vertex(circuits, place)->element;

    for (uint32_t at = flow_vertex_at(circuits, element); flow_is_vertex_of(circuits, at, element);
         at++) {
        if (serves_any(graph, at))
            return &graph->facts[at];
    }
    return NULL;
}

/* With `may_be_source`, the side of a heat pump that lies in the ground counts too. */
static bool is_load(const struct graph *graph, uint32_t place, bool may_be_source)
{
    const struct flow_vertex *vertex = flow_vertex(graph->circuits, place);
    const struct flow_facts *facts = &graph->facts[place];

    if (vertex->edge_count == 0 || vertex->role == MEASURE_TERMINAL ||
        vertex->role == MEASURE_RUN || serves_any(graph, place) || facts->kind == IFC_KIND_DUCT ||
        graph->facts[vertex->edges[0].to].medium == MEASURE_WASTE_WATER)
        return false;
    const struct flow_facts *working = working_side_of(graph, place);

    if (!facts->is_closed)
        return working && (facts->kind == IFC_KIND_CABLE ||
                           graph->facts[vertex->edges[0].to].medium == MEASURE_FUEL);
    if (!graph->sides[FLOW_DOWN].places[place].is_source)
        return working || vertex->plant;
    if (!working || net_acts_as(vertex->element, IFC_Boiler, IFC_BoilerType))
        return false;
    return working->kind == IFC_KIND_DUCT || !measure_makes_heat_or_cold(vertex->element) ||
           (may_be_source && working->is_closed);
}

static bool rejects_heat(const struct net_node *element)
{
    return net_acts_as(element, IFC_CoolingTower, IFC_CoolingTowerType) ||
           net_acts_as(element, IFC_Condenser, IFC_CondenserType);
}

/*
 * A circuit that already has a load is what its heat pump heats, and not where the heat is from. A
 * cooling tower is no such load: its chiller cannot work without it.
 */
static void find_loads(const struct graph *graph, uint8_t *errands, struct arena *scratch)
{
    const uint32_t count = (uint32_t)graph->circuits->vertices.count;
    struct map loaded = {0}; /* networks */

    for (int may_be_source = false; may_be_source <= true; may_be_source++) {
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t network = graph->facts[i].network;

            if (is_load(graph, i, may_be_source) &&
                (!may_be_source || !map_get(&loaded, network).number)) {
                errands[i] = FLOW_IS_LOAD;
                if (!rejects_heat(flow_vertex(graph->circuits, i)->element))
                    (void)map_add(scratch, &loaded, network);
            }
        }
    }
}

/* Whether a branch may end here and still be no dead leg, as a gas pipe does at its main. */
static bool is_an_aim(const struct graph *graph, const uint8_t *errands, uint32_t place)
{
    const struct flow_place *supply = &graph->sides[FLOW_DOWN].places[place];
    const struct flow_facts *facts = &graph->facts[place];

    return errands[place] != FLOW_CARRIES ||
           flow_bounds_piece(flow_vertex(graph->circuits, place)) ||
           (supply->is_source && facts->medium == MEASURE_FUEL);
}

/* Takes each dead leg off from its tip. Two joints between the same elements count as one. */
static void prune(const struct graph *graph, uint8_t *errands, struct arena *scratch)
{
    const struct flow_circuits *circuits = graph->circuits;
    uint32_t *neighbours = ARENA_NEW(scratch, uint32_t, circuits->vertices.count + 1);
    uint32_t *met_from = ARENA_NEW(scratch, uint32_t, circuits->vertices.count + 1); /* plus 1 */
    flow_vertex_array tips = {0};

    if (!neighbours || !met_from)
        return;
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        if (is_an_aim(graph, errands, i))
            continue;
        for (size_t j = 0; j < vertex->edge_count; j++) {
            neighbours[i] += met_from[vertex->edges[j].to] != i + 1;
            met_from[vertex->edges[j].to] = i + 1;
        }
        if (neighbours[i] < 2)
            ARRAY_PUSH(scratch, &tips, i);
    }
    memset(met_from, 0, circuits->vertices.count * sizeof *met_from);
    for (size_t i = 0; i < tips.count; i++) {
        const uint32_t tip = tips.items[i];
        const struct flow_vertex *vertex = flow_vertex(circuits, tip);

        errands[tip] = FLOW_NO_ERRAND;
        for (size_t j = 0; j < vertex->edge_count; j++) {
            const uint32_t to = vertex->edges[j].to;

            if (met_from[to] != tip + 1 && neighbours[to] > 1 && --neighbours[to] == 1)
                ARRAY_PUSH(scratch, &tips, to);
            met_from[to] = tip + 1;
        }
    }
}

/* Plant is on an errand only if one of its pipes is. */
static bool has_busy_neighbour(const struct flow_vertex *vertex, const uint8_t *errands)
{
    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (errands[vertex->edges[i].to] != FLOW_NO_ERRAND)
            return true;
    }
    return false;
}

const uint8_t *flow_find_errands(const struct flow_circuits *circuits,
                                 const struct flow_facts *facts, const struct flow_steps sides[2],
                                 struct arena *arena)
{
    const struct graph *graph = &(struct graph){circuits, facts, sides};
    uint8_t *errands = ARENA_NEW(arena, uint8_t, circuits->vertices.count + 1);
    struct arena scratch = {0};

    if (!errands)
        return NULL;
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (!serves_any(graph, i) && flow_vertex(circuits, i)->role != MEASURE_TERMINAL)
            errands[i] = FLOW_CARRIES;
    }
    find_loads(graph, errands, &scratch);
    prune(graph, errands, &scratch);
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (errands[i] == FLOW_CARRIES && flow_vertex(circuits, i)->plant &&
            !has_busy_neighbour(flow_vertex(circuits, i), errands))
            errands[i] = FLOW_NO_ERRAND;
    }
    arena_finish(&scratch, arena);
    return arena->failed ? NULL : errands;
}
