/*
 * The terminals' values are added up two trees (flow/tree.h), one along the flow and one
 * against it. Each vertex then chooses between its two sums as `serves` chooses between its two
 * walks.
 */
#include "flow/loads.h"

#include "base/interrupt.h"
#include "flow/tree.h"
#include "measure/design.h"

/* Of the terminals below a node. Design values are never 0, so a sum of 0 is one of no values. */
struct sum {
    struct flow_served_load load;
    uint32_t terminals;
    uint32_t first_place; /* the range of their places in the other way's tree */
    uint32_t last_place;
};

struct summing {
    const struct flow_circuits *circuits;
    const struct flow_served_load *own; /* by vertex: a terminal's design values */
    struct flow_tree trees[2];          /* by enum flow_way, as `sums` is */
    struct sum *sums[2];
};

static void add_load(struct flow_served_load *sum, struct flow_served_load load)
{
    sum->flow_rate += load.flow_rate;
    sum->power += load.power;
    sum->lacks_flow_rate |= load.lacks_flow_rate;
    sum->lacks_power |= load.lacks_power;
}

static void add_up(struct summing *summing, enum flow_way way)
{
    const struct flow_tree *tree = &summing->trees[way];
    const struct flow_tree *other = &summing->trees[flow_opposite_way(way)];
    struct sum *sums = summing->sums[way];

    for (uint32_t node = 0; node < tree->count; node++) {
        const uint32_t vertex = tree->vertex_of[node];

        sums[node].first_place = UINT32_MAX;
        if (vertex != UINT32_MAX &&
            flow_vertex(summing->circuits, vertex)->role == MEASURE_TERMINAL) {
            const uint32_t place = other->dominators.places[other->node_of[vertex]];

            sums[node] = (struct sum){summing->own[vertex], 1, place, place};
        }
    }
    for (uint32_t node = tree->count - 1; node > 0; node--) {
        struct sum *above = &sums[tree->dominators.parents[node]];

        add_load(&above->load, sums[node].load);
        above->terminals += sums[node].terminals;
        if (sums[node].first_place < above->first_place)
            above->first_place = sums[node].first_place;
        if (sums[node].last_place > above->last_place)
            above->last_place = sums[node].last_place;
    }
}

static bool sum_both_ways(struct summing *summing, const bool *is_passed, struct arena *arena)
{
    for (enum flow_way way = FLOW_UP; way <= FLOW_DOWN; way++) {
        if (interrupt_pending() ||
            !flow_make_flow_tree(summing->circuits, way, is_passed, &summing->trees[way], arena))
            return false;
        summing->sums[way] = ARENA_NEW(arena, struct sum, summing->trees[way].count);
        if (!summing->sums[way])
            return false;
    }
    add_up(summing, FLOW_UP);
    add_up(summing, FLOW_DOWN);
    return true;
}

/* Whether all terminals below a node of one tree are also below a node of the other. */
static bool lies_within(const struct summing *summing, enum flow_way way, const uint32_t nodes[2])
{
    const enum flow_way other = flow_opposite_way(way);
    const struct flow_dominator_tree *tree = &summing->trees[other].dominators;
    const struct sum *sum = &summing->sums[way][nodes[way]];

    return !summing->trees[way].is_shared[nodes[way]] &&
           sum->first_place >= tree->places[nodes[other]] &&
           sum->last_place < tree->places[nodes[other]] + tree->sizes[nodes[other]];
}

/* A vertex's load: NAN if it is shared. False if it has no terminal either way. */
static bool load_at(const struct summing *summing, uint32_t place, struct flow_served_load *load)
{
    const struct flow_vertex *vertex = flow_vertex(summing->circuits, place);
    uint32_t nodes[2];
    bool answers[2];

    for (enum flow_way way = FLOW_UP; way <= FLOW_DOWN; way++) {
        const struct flow_tree *tree = &summing->trees[way];

        nodes[way] = tree->hub_of[place] != 0 ? tree->hub_of[place] : tree->node_of[place];
        answers[way] = nodes[way] != 0 && (summing->sums[way][nodes[way]].terminals > 0 ||
                                           tree->is_shared[nodes[way]]);
    }
    if (answers[FLOW_UP] && answers[FLOW_DOWN]) {
        const enum flow_way only =
            flow_way_to_terminals(vertex, (bool[]){lies_within(summing, FLOW_UP, nodes),
                                                   lies_within(summing, FLOW_DOWN, nodes)});

        if (only != FLOW_EITHER)
            answers[flow_opposite_way(only)] = false;
    }
    *load = (struct flow_served_load){0};
    for (enum flow_way way = FLOW_UP; way <= FLOW_DOWN; way++) {
        if (answers[way])
            add_load(load, summing->trees[way].is_shared[nodes[way]]
                               ? (struct flow_served_load){.flow_rate = NAN, .power = NAN}
                               : summing->sums[way][nodes[way]].load);
    }
    return answers[FLOW_UP] || answers[FLOW_DOWN];
}

/* The hub of a piece of plant stands for all its vertices. A terminal is counted once. */
static bool is_counted_already(const struct summing *summing, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(summing->circuits, place);
    const uint32_t first = flow_vertex_at(summing->circuits, vertex->element);

    return place != first &&
           (summing->trees[FLOW_DOWN].hub_of[first] != 0 || vertex->role == MEASURE_TERMINAL);
}

/* Adds to `loads` for each element that `is_done` does not mark, and marks those with terminals. */
static void take_loads(const struct summing *summing, struct flow_served_load *loads, bool *is_done)
{
    const struct flow_circuits *circuits = summing->circuits;
    bool was_done = false;

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct net_node *element = flow_vertex(circuits, i)->element;
        struct flow_served_load load;

        if (i == flow_vertex_at(circuits, element))
            was_done = is_done[element->index];
        if (!was_done && !is_counted_already(summing, i) && load_at(summing, i, &load)) {
            add_load(&loads[element->index], load);
            is_done[element->index] = true;
        }
    }
}

/*
 * What lies between a boiler and its buffer tank has no terminals of its own, and serves the
 * tank's. By vertex, this marks the plant that has terminals, if something without leads into it.
 */
static bool *plant_to_pass(const struct flow_circuits *circuits, const bool *is_done,
                           struct arena *arena)
{
    bool *is_passed = ARENA_NEW(arena, bool, circuits->vertices.count);
    bool is_needed = false;

    for (uint32_t i = 0; is_passed && i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        is_passed[i] = vertex->plant && is_done[vertex->plant->index];
        for (size_t j = 0; is_passed[i] && j < vertex->edge_count; j++)
            is_needed |= !is_done[flow_vertex(circuits, vertex->edges[j].to)->element->index];
    }
    return is_needed ? is_passed : NULL;
}

/* By vertex. NULL if no terminal has a value. */
static struct flow_served_load *read_design_values(const struct flow_circuits *circuits,
                                                   struct arena *arena)
{
    struct flow_served_load *own =
        ARENA_NEW(arena, struct flow_served_load, circuits->vertices.count + 1);
    struct arena scratch = {0};
    bool has_any = false;

    for (uint32_t i = 0; own && i < circuits->vertices.count && !interrupt_pending(); i++) {
        const struct net_node *element = flow_vertex(circuits, i)->element;
        double value = 0;

        if (flow_vertex(circuits, i)->role != MEASURE_TERMINAL)
            continue;
        if (measure_design_value(element, MEASURE_FLOW_RATE, &scratch, &value))
            own[i].flow_rate = value;
        if (measure_design_value(element, MEASURE_POWER, &scratch, &value))
            own[i].power = value;
        own[i].lacks_flow_rate = own[i].flow_rate == 0;
        own[i].lacks_power = own[i].power == 0;
        has_any |= own[i].flow_rate != 0 || own[i].power != 0;
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    return has_any ? own : NULL;
}

const struct flow_served_load *flow_loads(const struct net *net, struct arena *arena)
{
    struct flow_served_load *loads =
        ARENA_NEW(arena, struct flow_served_load, net->nodes.count + 1);
    struct arena scratch = {0};
    bool *is_done = ARENA_NEW(&scratch, bool, net->nodes.count + 1);
    struct summing summing = {.circuits =
                                  loads && is_done ? flow_circuits_of(net, &scratch) : NULL};

    summing.own = summing.circuits ? read_design_values(summing.circuits, &scratch) : NULL;
    if (summing.own && sum_both_ways(&summing, NULL, &scratch)) {
        take_loads(&summing, loads, is_done);
        const bool *is_passed = plant_to_pass(summing.circuits, is_done, &scratch);
        if (is_passed && sum_both_ways(&summing, is_passed, &scratch))
            take_loads(&summing, loads, is_done);
    }
    arena_finish(&scratch, arena);
    for (size_t i = 0; loads && i < net->nodes.count; i++) {
        loads[i].flow_rate = loads[i].flow_rate != 0 ? loads[i].flow_rate : NAN;
        loads[i].power = loads[i].power != 0 ? loads[i].power : NAN;
    }
    return arena->failed || interrupt_pending() ? NULL : loads;
}
