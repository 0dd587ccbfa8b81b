#include "flow/blocks.h"

#include "flow/reach.h"

static bool is_served(const struct flow_dependence *dependence, uint32_t place)
{
    return flow_place_at(dependence, FLOW_DOWN, place)->is_served ||
           flow_place_at(dependence, FLOW_UP, place)->is_served;
}

/* A radiator whose return is blocked is still supplied, and the supply goes on past it. */
static bool is_reached_by(const struct flow_dependence *dependence, const struct flow_edge *edge)
{
    const uint32_t terminal = edge->to;

    if (!flow_is_circulated(flow_vertex(dependence->circuits, terminal),
                            &dependence->facts[terminal]))
        return is_served(dependence, terminal) && flow_edge_is_used(dependence, edge);
    for (enum flow_way side = FLOW_UP; side <= FLOW_DOWN; side++) {
        if (flow_place_at(dependence, side, terminal)->is_served &&
            flow_edge_serves(dependence, side, edge))
            return true;
    }
    return false;
}

/* Two flows meet in it, or leave it. That is as it should be in the earth core of a cable. */
static bool is_dead_end(const struct flow_dependence *dependence, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);

    return !flow_serves_any(dependence, place) && vertex->edge_count > 1 &&
           !flow_bounds_piece(vertex) &&
           !(vertex->kind == IFC_KIND_CABLE && vertex->element->is_part) &&
           (!flow_vertex_leads(vertex, FLOW_UP) || !flow_vertex_leads(vertex, FLOW_DOWN));
}

/* Fuel, cold water and outdoor air go into plant, and waste leaves it, with no terminal near. */
static bool only_supports_plant(const struct flow_facts *carrier, const struct flow_facts *plant)
{
    return plant->only_takes || carrier->is_circulation || carrier->is_on_main ||
           carrier->medium == MEASURE_FUEL || carrier->medium == MEASURE_OUTDOOR_AIR ||
           carrier->medium == MEASURE_WASTE_WATER ||
           (carrier->medium == MEASURE_COLD_WATER && plant->makes_hot_water);
}

/*
 * A pipe or cable between two plants that serves no terminal. With no direction, either plant may
 * feed the other, so its being reached from one of them shows nothing.
 */
static bool is_idle_tie(const struct flow_dependence *dependence, uint32_t place)
{
    const struct flow_facts *facts = &dependence->facts[place];

    return !facts->is_stub && !facts->meets_terminals && !facts->is_closed &&
           facts->kind != IFC_KIND_DUCT && !flow_serves_any(dependence, place);
}

static void meet_plant(const struct flow_dependence *dependence, uint32_t from,
                       const struct flow_edge *edge, struct flow_blocks *blocks,
                       struct arena *arena)
{
    const struct flow_facts *plant = &dependence->facts[edge->to];
    const struct flow_vertex *far = flow_vertex(dependence->circuits, edge->to);

    if (only_supports_plant(&dependence->facts[from], plant))
        return;
    if (plant->has_unknown_sides)
        ARRAY_PUSH(arena, &blocks->two_sided, edge->to);
    else if (edge->way == FLOW_EITHER &&
             (!flow_edge_is_used(dependence, edge) || is_idle_tie(dependence, from)))
        ARRAY_PUSH(arena, &blocks->undirected, edge->to);
    else if (plant->is_closed && far->edge_count > 1 && !flow_vertex_leads(far, FLOW_DOWN) &&
             measure_makes_heat_or_cold(far->plant))
        ARRAY_PUSH(arena, &blocks->opposed, edge->to);
}

struct flow_blocks flow_find_blocks(const struct flow_dependence *dependence,
                                    struct flow_circuits *circuits, const flow_vertex_array *starts,
                                    struct arena *arena)
{
    const struct flow_facts *facts = dependence->facts;
    struct flow_blocks blocks = {0};
    flow_vertex_array queue = {0};
    struct map behind = {0};

    flow_start_walk(circuits);
    for (size_t i = 0; i < starts->count; i++)
        flow_enqueue(circuits, &queue, starts->items[i], arena);
    for (size_t i = 0; i < queue.count; i++) {
        const uint32_t from = queue.items[i];
        const struct flow_vertex *vertex = flow_vertex(circuits, from);
        /* The vertex, plus 1, at which the flow on the way here stops; or 0. */
        const uint32_t dead =
            is_dead_end(dependence, from) ? from + 1 : (uint32_t)map_get(&behind, from).number;

        /* What lies beyond may be parted from it by a gap as well. */
        if (dead > 0 && vertex->edge_count == 1 &&
            dependence->has_loose_terminals[facts[from].kind])
            ARRAY_PUSH(arena, &blocks.dead, dead - 1);
        for (const struct flow_edge *edge = vertex->edges;
             edge < vertex->edges + vertex->edge_count; edge++) {
            const struct flow_vertex *far = flow_vertex(circuits, edge->to);

            if (dead > 0 && *flow_mark_of(circuits, edge->to) == 0 &&
                (far->plant || flow_serves_any(dependence, edge->to)))
                ARRAY_PUSH(arena, &blocks.dead, dead - 1);
            if (far->plant) {
                if (*flow_mark_of(circuits, edge->to) == 0)
                    meet_plant(dependence, from, edge, &blocks, arena);
            } else if (far->role == MEASURE_TERMINAL) {
                if (!facts[edge->to].is_open_air && !is_reached_by(dependence, edge))
                    ARRAY_PUSH(arena, &blocks.terminals, edge->to);
                /* More lamps may hang on one that is cut off. What leaves a basin is its waste. */
                if (!is_served(dependence, edge->to) && facts[edge->to].kind == IFC_KIND_CABLE)
                    flow_enqueue(circuits, &queue, edge->to, arena);
            } else if (!flow_serves_any(dependence, edge->to) &&
                       !flow_parts_media(&facts[from], &facts[edge->to])) {
                if (dead > 0)
                    map_set_number(arena, &behind, edge->to, dead);
                flow_enqueue(circuits, &queue, edge->to, arena);
            }
        }
    }
    blocks.idle = queue;
    return blocks;
}
