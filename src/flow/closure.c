/*
 * A vertex dominates another if every way to that one passes it. A step to a dominator is the way
 * back over a joint with no direction, or round a loop, so it is dropped. What is left has rings
 * only where the medium really has two ways. The vertices of such a ring, a strongly connected
 * component, share one set of terminals, and the sets are joined from the terminals inwards.
 */
#include "flow/closure.h"

#include "flow/dominators.h"

struct open_vertex {
    uint32_t vertex;
    uint32_t next_edge;
};

/* "Nodes" are the vertices in the order of a depth-first search, after node 0 above all roots. */
struct closing {
    const struct flow_circuits *circuits;
    struct flow_steps *steps;
    struct flow_numbers *numbers;
    uint32_t count;
    uint32_t *node_of;
    uint32_t *vertex_of;
    uint32_t *parents;
    struct open_vertex *stack;
    flow_vertex_array finished;
    struct flow_dominator_tree tree;
    struct flow_union sets;
    struct arena *arena;
    struct arena scratch;
};

uint32_t flow_number(const struct flow_circuits *circuits, struct flow_numbers *numbers,
                     const struct net_node *element, struct arena *arena)
{
    const uint32_t first = flow_vertex_at(circuits, element);
    net_nodes *list = flow_vertex(circuits, first)->plant ? &numbers->plant : &numbers->terminals;

    if (numbers->of_vertex[first] == 0) {
        numbers->of_vertex[first] = (uint32_t)list->count + 1;
        ARRAY_PUSH(arena, list, element);
    }
    return numbers->of_vertex[first] - 1;
}

static bool has_flag(const struct closing *closing, const struct flow_edge *edge, uint8_t flag)
{
    return *flow_flags_of(closing->circuits, closing->steps, edge) & flag;
}

static void enter(struct closing *closing, uint32_t place, uint32_t parent, size_t *depth)
{
    closing->node_of[place] = closing->count;
    closing->vertex_of[closing->count] = place;
    closing->parents[closing->count++] = parent;
    closing->stack[(*depth)++] = (struct open_vertex){place, 0};
    if (closing->steps->places[place].is_served)
        (void)flow_number(closing->circuits, closing->numbers,
                          flow_vertex(closing->circuits, place)->element, closing->arena);
}

static void search_from(struct closing *closing, uint32_t root)
{
    size_t depth = 0;

    closing->steps->places[root].is_root = true;
    if (closing->node_of[root] == 0)
        enter(closing, root, 0, &depth);
    while (depth > 0) {
        struct open_vertex *top = &closing->stack[depth - 1];
        const struct flow_vertex *vertex = flow_vertex(closing->circuits, top->vertex);

        if (top->next_edge == vertex->edge_count) {
            ARRAY_PUSH(&closing->scratch, &closing->finished, top->vertex);
            depth--;
            continue;
        }
        const struct flow_edge *edge = &vertex->edges[top->next_edge++];
        if (closing->node_of[edge->to] == 0 && has_flag(closing, edge, FLOW_STEP_OUT))
            enter(closing, edge->to, closing->node_of[top->vertex], &depth);
    }
}

/* A sub-board or a water heater is a source, but passes on what another gives it. */
static bool is_fed_by_another(const struct closing *closing, const struct flow_vertex *source)
{
    for (size_t i = 0; i < source->edge_count; i++) {
        const struct flow_edge *edge = &source->edges[i];

        if (has_flag(closing, edge, FLOW_STEP_IN) && !has_flag(closing, edge, FLOW_STEP_OUT))
            return true;
    }
    return false;
}

static void search(struct closing *closing)
{
    const struct flow_place *places = closing->steps->places;
    const size_t count = closing->circuits->vertices.count;

    for (uint32_t i = 0; i < count; i++) {
        if (places[i].is_source && !is_fed_by_another(closing, flow_vertex(closing->circuits, i)))
            search_from(closing, i);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (places[i].is_source && closing->node_of[i] == 0)
            search_from(closing, i);
    }
}

static bool find_dominators(struct closing *closing)
{
    uint32_t *first_from = ARENA_NEW(&closing->scratch, uint32_t, closing->count + 1);
    uint32_t *from =
        ARENA_NEW(&closing->scratch, uint32_t, closing->circuits->edge_room + closing->count);
    uint32_t count = 0;

    if (!first_from || !from)
        return false;
    for (uint32_t node = 1; node < closing->count; node++) {
        const uint32_t place = closing->vertex_of[node];
        const struct flow_vertex *vertex = flow_vertex(closing->circuits, place);

        first_from[node] = count;
        if (closing->steps->places[place].is_root)
            from[count++] = 0;
        for (size_t i = 0; i < vertex->edge_count; i++) {
            if (has_flag(closing, &vertex->edges[i], FLOW_STEP_IN) &&
                closing->node_of[vertex->edges[i].to] != 0)
                from[count++] = closing->node_of[vertex->edges[i].to];
        }
    }
    first_from[closing->count] = count;
    return flow_find_dominators(
        &(struct flow_numbered_graph){closing->count, closing->parents, first_from, from},
        &closing->tree, &closing->scratch);
}

static void drop_steps_back(struct closing *closing)
{
    for (uint32_t place = 0; place < closing->circuits->vertices.count; place++) {
        const struct flow_vertex *vertex = flow_vertex(closing->circuits, place);
        const uint32_t node = closing->node_of[place];

        for (size_t i = 0; i < vertex->edge_count; i++) {
            uint8_t *flags = flow_flags_of(closing->circuits, closing->steps, &vertex->edges[i]);
            const uint32_t far = closing->node_of[vertex->edges[i].to];

            if (node == 0 || flow_dominates(&closing->tree, far, node))
                *flags &= (uint8_t)~FLOW_STEP_OUT;
            if (far == 0 || flow_dominates(&closing->tree, node, far))
                *flags &= (uint8_t)~FLOW_STEP_IN;
        }
    }
}

/* Adds the plant that steps lead in from. The sets of the component itself are still empty. */
static void add_plant_before(struct closing *closing, const struct flow_vertex *vertex)
{
    for (size_t i = 0; i < vertex->edge_count; i++) {
        const uint32_t from = vertex->edges[i].to;
        const struct net_node *plant = flow_vertex(closing->circuits, from)->plant;

        if (!has_flag(closing, &vertex->edges[i], FLOW_STEP_IN))
            continue;
        if (plant && plant != vertex->plant)
            flow_union_add_one(
                &closing->sets,
                flow_number(closing->circuits, closing->numbers, plant, closing->arena),
                &closing->scratch);
        else
            flow_union_add(&closing->sets, closing->steps->places[from].plant, &closing->scratch);
    }
}

static void add_terminals_after(struct closing *closing, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(closing->circuits, place);
    const struct flow_place *places = closing->steps->places;

    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (has_flag(closing, &vertex->edges[i], FLOW_STEP_OUT))
            flow_union_add(&closing->sets, places[vertex->edges[i].to].terminals,
                           &closing->scratch);
    }
    if (places[place].is_served)
        flow_union_add_one(
            &closing->sets,
            flow_number(closing->circuits, closing->numbers, vertex->element, closing->arena),
            &closing->scratch);
}

/* Kosaraju's algorithm gives the components in an order in which every step leads onwards. */
static void join_sets(struct closing *closing)
{
    struct flow_place *places = closing->steps->places;
    bool *is_taken = ARENA_NEW(&closing->scratch, bool, closing->circuits->vertices.count + 1);
    uint32_t *members = ARENA_NEW(&closing->scratch, uint32_t, closing->count);
    uint32_t *starts = ARENA_NEW(&closing->scratch, uint32_t, closing->count + 1);
    uint32_t components = 0;
    uint32_t count = 0;

    for (size_t i = closing->finished.count; !closing->scratch.failed && i-- > 0;) {
        if (is_taken[closing->finished.items[i]])
            continue;
        members[count++] = closing->finished.items[i];
        is_taken[closing->finished.items[i]] = true;
        for (uint32_t j = starts[components]; j < count; j++) {
            const struct flow_vertex *vertex = flow_vertex(closing->circuits, members[j]);

            add_plant_before(closing, vertex);
            for (size_t k = 0; k < vertex->edge_count; k++) {
                const uint32_t from = vertex->edges[k].to;

                if (has_flag(closing, &vertex->edges[k], FLOW_STEP_IN) && !is_taken[from]) {
                    is_taken[from] = true;
                    members[count++] = from;
                }
            }
        }
        const struct flow_spans plant = flow_union_take(&closing->sets, closing->arena);
        for (uint32_t j = starts[components]; j < count; j++)
            places[members[j]].plant = plant;
        starts[++components] = count;
    }
    for (; components > 0; components--) {
        for (uint32_t j = starts[components - 1]; j < starts[components]; j++)
            add_terminals_after(closing, members[j]);
        const struct flow_spans terminals = flow_union_take(&closing->sets, closing->arena);
        for (uint32_t j = starts[components - 1]; j < starts[components]; j++)
            places[members[j]].terminals = terminals;
    }
}

/*
 * A step that leads on to terminals is one of several ways to them for every node from its start up
 * to, but not including, the dominator of its end. `escapes` holds the highest such dominator.
 */
static void find_shared(struct closing *closing)
{
    const uint32_t *dominators = closing->tree.parents;
    uint32_t *escapes = ARENA_NEW(&closing->scratch, uint32_t, closing->count);
    struct flow_place *places = closing->steps->places;

    for (uint32_t node = 0; escapes && node < closing->count; node++)
        escapes[node] = node;
    for (uint32_t node = closing->count - 1; escapes && node > 0; node--) {
        const struct flow_vertex *vertex = flow_vertex(closing->circuits, closing->vertex_of[node]);

        for (size_t i = 0; i < vertex->edge_count; i++) {
            const uint32_t to = vertex->edges[i].to;

            if (has_flag(closing, &vertex->edges[i], FLOW_STEP_OUT) &&
                places[to].terminals.count > 0 && dominators[closing->node_of[to]] < escapes[node])
                escapes[node] = dominators[closing->node_of[to]];
        }
        places[closing->vertex_of[node]].is_shared = escapes[node] < node;
        if (escapes[node] < escapes[dominators[node]])
            escapes[dominators[node]] = escapes[node];
    }
}

bool flow_close_steps(const struct flow_circuits *circuits, struct flow_steps *steps,
                      struct flow_numbers *numbers, struct arena *arena)
{
    const size_t room = circuits->vertices.count + 1;
    struct closing closing = {
        .circuits = circuits, .steps = steps, .numbers = numbers, .count = 1, .arena = arena};

    closing.node_of = ARENA_NEW(&closing.scratch, uint32_t, room);
    closing.vertex_of = ARENA_NEW(&closing.scratch, uint32_t, room);
    closing.parents = ARENA_NEW(&closing.scratch, uint32_t, room);
    closing.stack = ARENA_NEW(&closing.scratch, struct open_vertex, room);
    if (ARRAY_RESERVE(&closing.scratch, &closing.finished, room) && !closing.scratch.failed) {
        search(&closing);
        if (find_dominators(&closing)) {
            drop_steps_back(&closing);
            join_sets(&closing);
            find_shared(&closing);
        }
    }
    arena_finish(&closing.scratch, arena);
    return !arena->failed;
}
