#include "flow/tree.h"

/* A vertex whose edges the depth-first search is going through. */
struct open_vertex {
    uint32_t vertex;
    uint32_t next_edge;
};

struct building {
    const struct flow_circuits *circuits;
    enum flow_way way;
    const bool *is_passed;
    struct flow_tree *tree;
    struct arena *arena;
    uint32_t *parents; /* by node, in the search */
    struct open_vertex *stack;
    uint32_t plant_count; /* nodes below this number were reached from plant */
    uint32_t *first_from;
    uint32_t *from;
};

static bool is_top(const struct building *building, uint32_t vertex)
{
    return flow_vertex(building->circuits, vertex)->plant &&
           !(building->is_passed && building->is_passed[vertex]);
}

/* Flow into plant is not followed, unless it comes from another part of the same plant. */
static bool can_enter(const struct building *building, uint32_t from, uint32_t to)
{
    return !is_top(building, to) || flow_vertex(building->circuits, from)->plant ==
                                        flow_vertex(building->circuits, to)->plant;
}

static uint32_t add_node(struct building *building, uint32_t vertex, uint32_t parent)
{
    struct flow_tree *tree = building->tree;

    tree->vertex_of[tree->count] = vertex;
    building->parents[tree->count] = parent;
    if (vertex != UINT32_MAX)
        tree->node_of[vertex] = tree->count;
    return tree->count++;
}

static void search_from(struct building *building, uint32_t start, uint32_t parent)
{
    const uint32_t *node_of = building->tree->node_of;
    size_t depth = 0;

    if (node_of[start] != 0)
        return;
    (void)add_node(building, start, parent);
    building->stack[depth++] = (struct open_vertex){start, 0};
    while (depth > 0) {
        struct open_vertex *top = &building->stack[depth - 1];
        const struct flow_vertex *vertex = flow_vertex(building->circuits, top->vertex);

        if (top->next_edge == vertex->edge_count) {
            depth--;
            continue;
        }
        const struct flow_edge *edge = &vertex->edges[top->next_edge++];
        if (node_of[edge->to] == 0 && flow_edge_goes(edge, building->way) &&
            can_enter(building, top->vertex, edge->to)) {
            (void)add_node(building, edge->to, node_of[top->vertex]);
            building->stack[depth++] = (struct open_vertex){edge->to, 0};
        }
    }
}

static uint32_t first_vertex_of_plant(const struct building *building, uint32_t vertex)
{
    return flow_vertex_at(building->circuits, flow_vertex(building->circuits, vertex)->plant);
}

static bool has_inflow_from_own_plant(const struct building *building, uint32_t vertex)
{
    const struct flow_vertex *own = flow_vertex(building->circuits, vertex);

    for (size_t i = 0; i < own->edge_count; i++) {
        if (own->edges[i].way == flow_opposite_way(building->way) &&
            flow_vertex(building->circuits, own->edges[i].to)->plant == own->plant)
            return true;
    }
    return false;
}

/* A depth-first search must finish one hub before the next, so each plant's vertices are listed. */
static void search_from_plant(struct building *building)
{
    const uint32_t count = (uint32_t)building->circuits->vertices.count;
    uint32_t *first = ARENA_NEW(building->arena, uint32_t, count + 1); /* vertices plus 1 */
    uint32_t *next = ARENA_NEW(building->arena, uint32_t, count + 1);

    for (uint32_t i = count; first && next && i-- > 0;) {
        if (is_top(building, i)) {
            next[i] = first[first_vertex_of_plant(building, i)];
            first[first_vertex_of_plant(building, i)] = i + 1;
        }
    }
    for (uint32_t i = 0; first && next && i < count; i++) {
        if (first[i] != 0)
            building->tree->hub_of[i] = add_node(building, UINT32_MAX, 0);
        /* A board's main switch comes before the breakers that it feeds. */
        for (uint32_t own = first[i]; own != 0; own = next[own - 1]) {
            if (!has_inflow_from_own_plant(building, own - 1))
                search_from(building, own - 1, building->tree->hub_of[i]);
        }
        for (uint32_t own = first[i]; own != 0; own = next[own - 1])
            search_from(building, own - 1, building->tree->hub_of[i]);
    }
}

static bool is_origin(const struct building *building, uint32_t vertex)
{
    return !flow_vertex_leads(flow_vertex(building->circuits, vertex),
                              flow_opposite_way(building->way));
}

/*
 * The plant may be in another model. What no plant reaches hangs from the places where its flow
 * begins, and a closed circuit from its movers: from all of them, since any may be the main one.
 */
static void search_without_plant(struct building *building, bool *is_root)
{
    const struct flow_circuits *circuits = building->circuits;

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (building->tree->node_of[i] == 0 && is_origin(building, i)) {
            is_root[i] = true;
            search_from(building, i, 0);
        }
    }
    for (uint32_t i = 0; i < circuits->vertices.count; i++)
        is_root[i] |=
            building->tree->node_of[i] == 0 && flow_vertex(circuits, i)->role == MEASURE_MOVER;
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (is_root[i])
            search_from(building, i, 0);
    }
}

/* An expansion vessel or a filling point flows into a circuit, but does not share its load. */
static bool counts_as_inflow(const struct building *building, uint32_t from, uint32_t to)
{
    return from != 0 && (from < building->plant_count || to >= building->plant_count) &&
           can_enter(building, building->tree->vertex_of[from], building->tree->vertex_of[to]);
}

static void list_inflows(struct building *building, const bool *is_root)
{
    const struct flow_tree *tree = building->tree;
    uint32_t count = 0;

    for (uint32_t node = 1; node < tree->count; node++) {
        const uint32_t place = tree->vertex_of[node];

        building->first_from[node] = count;
        building->from[count++] = building->parents[node];
        if (place == UINT32_MAX)
            continue;
        const struct flow_vertex *vertex = flow_vertex(building->circuits, place);
        if (is_root[place])
            building->from[count++] = 0;
        else if (is_top(building, place) && !has_inflow_from_own_plant(building, place))
            building->from[count++] = tree->hub_of[first_vertex_of_plant(building, place)];
        for (size_t i = 0; i < vertex->edge_count; i++) {
            const uint32_t from = tree->node_of[vertex->edges[i].to];

            if (from != building->parents[node] &&
                flow_edge_goes(&vertex->edges[i], flow_opposite_way(building->way)) &&
                counts_as_inflow(building, from, node))
                building->from[count++] = from;
        }
    }
    building->first_from[tree->count] = count;
}

static bool is_terminal(const struct building *building, uint32_t node)
{
    const uint32_t vertex = building->tree->vertex_of[node];

    return vertex != UINT32_MAX &&
           flow_vertex(building->circuits, vertex)->role == MEASURE_TERMINAL;
}

/*
 * By node, whether flow leads from it to a terminal. An edge back to a dominator does not count:
 * it is the way back over a joint with no direction, or the bypass of a mixing circuit.
 */
static bool *find_ways_to_terminals(const struct building *building)
{
    const struct flow_tree *tree = building->tree;
    bool *leads = ARENA_NEW(building->arena, bool, tree->count);
    uint32_t *stack = ARENA_NEW(building->arena, uint32_t, tree->count);
    size_t depth = 0;

    for (uint32_t node = 1; leads && stack && node < tree->count; node++) {
        leads[node] = is_terminal(building, node);
        if (leads[node])
            stack[depth++] = node;
    }
    while (depth > 0) {
        const uint32_t node = stack[--depth];

        for (uint32_t i = building->first_from[node]; i < building->first_from[node + 1]; i++) {
            const uint32_t from = building->from[i];

            if (!leads[from] && !flow_dominates(&tree->dominators, node, from)) {
                leads[from] = true;
                stack[depth++] = from;
            }
        }
    }
    return stack ? leads : NULL;
}

/* Terminals that hang on a vertex with their flow backwards would be missing from its sum. */
static void mark_opposed(const struct building *building, uint32_t *escapes)
{
    const struct flow_circuits *circuits = building->circuits;
    const uint32_t *node_of = building->tree->node_of;
    bool *is_seen = ARENA_NEW(building->arena, bool, circuits->vertices.count);
    flow_vertex_array queue = {0};

    for (uint32_t i = 0; is_seen && i < circuits->vertices.count; i++) {
        is_seen[i] = flow_vertex(circuits, i)->is_unserved;
        if (is_seen[i])
            ARRAY_PUSH(building->arena, &queue, i);
    }
    for (size_t i = 0; is_seen && i < queue.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, queue.items[i]);

        escapes[node_of[queue.items[i]]] = 0;
        if (vertex->is_fed || vertex->is_drained)
            continue;
        for (size_t j = 0; j < vertex->edge_count; j++) {
            if (!is_seen[vertex->edges[j].to])
                ARRAY_PUSH(building->arena, &queue, vertex->edges[j].to);
            is_seen[vertex->edges[j].to] = true;
        }
    }
}

/*
 * An edge from one node to another that leads on to terminals is a parallel way for every node
 * from the first up to, but not including, the dominator of the second. `escapes` holds the lowest
 * such dominator below each node. What happens past a terminal does not concern those before it.
 */
static void find_shared(const struct building *building)
{
    const struct flow_tree *tree = building->tree;
    const uint32_t *dominators = tree->dominators.parents;
    const bool *leads = find_ways_to_terminals(building);
    uint32_t *escapes = ARENA_NEW(building->arena, uint32_t, tree->count);

    if (!leads || !escapes)
        return;
    for (uint32_t node = 0; node < tree->count; node++)
        escapes[node] = node;
    for (uint32_t node = 1; node < tree->count; node++) {
        for (uint32_t i = building->first_from[node]; i < building->first_from[node + 1]; i++) {
            const uint32_t from = building->from[i];

            if (leads[node] && dominators[node] < escapes[from] &&
                !flow_dominates(&tree->dominators, node, from))
                escapes[from] = dominators[node];
        }
    }
    if (building->circuits->unserved_count > 0)
        mark_opposed(building, escapes);
    for (uint32_t node = tree->count - 1; node > 0; node--) {
        if (is_terminal(building, node))
            continue;
        tree->is_shared[node] = escapes[node] < node;
        if (escapes[node] < escapes[dominators[node]])
            escapes[dominators[node]] = escapes[node];
    }
}

bool flow_make_flow_tree(const struct flow_circuits *circuits, enum flow_way way,
                         const bool *is_passed, struct flow_tree *tree, struct arena *arena)
{
    const size_t vertices = circuits->vertices.count + 1;
    size_t nodes = vertices;
    size_t edges = 0;
    struct arena scratch = {0};

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        nodes += flow_vertex(circuits, i)->role == MEASURE_PLANT;
        edges += flow_vertex(circuits, i)->edge_count;
    }
    *tree = (struct flow_tree){.node_of = ARENA_NEW(arena, uint32_t, vertices),
                               .hub_of = ARENA_NEW(arena, uint32_t, vertices),
                               .vertex_of = ARENA_NEW(arena, uint32_t, nodes),
                               .is_shared = ARENA_NEW(arena, bool, nodes)};
    struct building building = {.circuits = circuits,
                                .way = way,
                                .is_passed = is_passed,
                                .tree = tree,
                                .arena = &scratch,
                                .parents = ARENA_NEW(&scratch, uint32_t, nodes),
                                .stack = ARENA_NEW(&scratch, struct open_vertex, vertices),
                                .first_from = ARENA_NEW(&scratch, uint32_t, nodes + 1),
                                .from = ARENA_NEW(&scratch, uint32_t, edges + 2 * nodes)};
    bool *is_root = ARENA_NEW(&scratch, bool, vertices);

    if (!arena->failed && !scratch.failed) {
        (void)add_node(&building, UINT32_MAX, 0);
        search_from_plant(&building);
        building.plant_count = tree->count;
    }
    if (!arena->failed && !scratch.failed) {
        search_without_plant(&building, is_root);
        list_inflows(&building, is_root);
        const struct flow_numbered_graph graph = {tree->count, building.parents,
                                                  building.first_from, building.from};
        if (flow_find_dominators(&graph, &tree->dominators, arena))
            find_shared(&building);
    }
    arena_finish(&scratch, arena);
    return !arena->failed;
}
