#include "flow/serves.h"

#include "flow/route.h"
#include "net/label.h"

/* Both searches of `serves`, and which of them give the answer. Each array is by enum flow_way. */
struct both_ways {
    struct flow_search searches[2];
    net_nodes terminals[2];
    bool answers[2];
};

static void search_both_ways(struct flow_circuits *circuits, struct both_ways *both,
                             const flow_vertex_array *starts, bool passes_plant,
                             struct arena *arena)
{
    for (enum flow_way way = FLOW_UP; way <= FLOW_DOWN; way++) {
        both->searches[way] = (struct flow_search){.starts = *starts,
                                                   .way = way,
                                                   .past_terminals = FLOW_PAST_IN_SERIES,
                                                   .passes_plant = passes_plant};
        flow_search_from(circuits, &both->searches[way], arena);
        both->terminals[way] = flow_elements_at(circuits, &both->searches[way].terminals, arena);
        both->answers[way] = both->terminals[way].count > 0;
    }
}

/* Those of `all` that `some` lacks. Both are by rising number. */
static net_nodes nodes_without(const net_nodes *all, const net_nodes *some, struct arena *arena)
{
    net_nodes rest = {0};

    for (size_t i = 0, j = 0; i < all->count; i++) {
        while (j < some->count && some->items[j]->record.id < all->items[i]->record.id)
            j++;
        if (j == some->count || some->items[j] != all->items[i])
            ARRAY_PUSH(arena, &rest, all->items[i]);
    }
    return rest;
}

/* Where both ways find terminals. A terminal of plant that is found one way only is unreached. */
static void choose_ways(const struct flow_vertex *start, struct both_ways *both,
                        struct flow_service *service, struct arena *arena)
{
    const net_nodes only_up =
        nodes_without(&both->terminals[FLOW_UP], &both->terminals[FLOW_DOWN], arena);
    const net_nodes only_down =
        nodes_without(&both->terminals[FLOW_DOWN], &both->terminals[FLOW_UP], arena);
    const enum flow_way only =
        flow_way_to_terminals(start, (bool[]){only_up.count == 0, only_down.count == 0});

    if (only == FLOW_EITHER)
        return;
    both->answers[flow_opposite_way(only)] = false;
    if (start->role == MEASURE_PLANT)
        service->unreached = only_up.count > 0 ? only_up : only_down;
}

static int compare_served(const void *a, const void *b)
{
    const struct flow_served_terminal *first = a;
    const struct flow_served_terminal *second = b;

    if (first->element != second->element)
        return COMPARE(first->element->record.id, second->element->record.id);
    return first->is_drawn_from != second->is_drawn_from
               ? COMPARE(first->is_drawn_from, second->is_drawn_from)
               : COMPARE(first->distance, second->distance);
}

static void tidy_terminals(struct flow_service *service)
{
    size_t kept = 0;

    ARRAY_SORT(&service->terminals, compare_served);
    for (size_t i = 0; i < service->terminals.count; i++) {
        if (kept == 0 ||
            service->terminals.items[kept - 1].element != service->terminals.items[i].element)
            service->terminals.items[kept++] = service->terminals.items[i];
    }
    service->terminals.count = kept;
}

static void add_answer(struct flow_circuits *circuits, const struct flow_search *search,
                       struct flow_service *service, struct arena *arena)
{
    const flow_vertex_array route = flow_route_to(circuits, search, &search->terminals, arena);
    const double *distances = flow_route_distances(circuits, search, &route, arena);

    for (size_t i = 0; distances && i < route.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, route.items[i]);

        ARRAY_PUSH(arena, &service->route, vertex->element);
        if (vertex->is_unserved)
            ARRAY_PUSH(arena, &service->unreached, vertex->element);
        else if (vertex->role == MEASURE_TERMINAL)
            ARRAY_PUSH(arena, &service->terminals,
                       (struct flow_served_terminal){vertex->element, distances[i],
                                                     search->way == FLOW_UP});
        else if (search->passes_plant && vertex->plant &&
                 vertex->plant != flow_vertex(circuits, search->starts.items[0])->plant)
            ARRAY_PUSH(arena, &service->passed, vertex->plant);
    }
}

/* Whether a search that gave no answer went towards the plant, and so away from what is served. */
static bool leads_to_plant(const struct flow_circuits *circuits, const struct both_ways *both,
                           enum flow_way way)
{
    return way != FLOW_EITHER && !both->answers[way] && both->searches[way].plant.count > 0 &&
           !flow_vertex(circuits, both->searches[way].starts.items[0])->plant;
}

/* Whether an open end that a search met may be what keeps terminals out of the answer. */
static bool may_hide_terminals(const struct flow_circuits *circuits, const struct both_ways *both,
                               enum flow_way way)
{
    const bool is_plant = flow_vertex(circuits, both->searches[way].starts.items[0])->plant;

    if (both->answers[way] || !both->answers[flow_opposite_way(way)])
        return true;
    /* An answer that was found backwards through the plant hints at a supply that is cut. */
    return is_plant || (way == FLOW_DOWN && both->searches[way].passes_plant);
}

/* Terminals of a class that it serves, which hang on no plant or mover at all: perhaps its own. */
static net_nodes unjoined_alike(const struct flow_circuits *circuits,
                                const struct flow_service *service, struct arena *arena)
{
    struct map served = {0}; /* the hash of each class */
    net_nodes joined = {0};
    net_nodes unjoined = {0};

    for (size_t i = 0; i < service->terminals.count; i++)
        (void)map_add(arena, &served,
                      map_hash_text(net_what(service->terminals.items[i].element, arena)));
    for (uint32_t i = 0; served.count > 0 && i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        if (vertex->role != MEASURE_TERMINAL)
            continue;
        if (vertex->is_fed || vertex->is_drained || vertex->is_unserved)
            ARRAY_PUSH(arena, &joined, vertex->element);
        else if (map_get(&served, map_hash_text(net_what(vertex->element, arena))).number)
            ARRAY_PUSH(arena, &unjoined, vertex->element);
    }
    net_nodes_tidy(&unjoined);
    if (unjoined.count > 0)
        net_nodes_tidy(&joined);
    return nodes_without(&unjoined, &joined, arena);
}

/* Walks away from the plant whatever the flows say, and collects the unserved terminals. */
static void add_unreached(struct flow_circuits *circuits, const struct both_ways *both,
                          net_nodes *unreached, struct arena *arena)
{
    const flow_vertex_array *starts = &both->searches[FLOW_DOWN].starts;
    flow_vertex_array queue = {0};

    flow_start_walk(circuits);
    for (size_t i = 0; i < starts->count; i++)
        flow_enqueue(circuits, &queue, starts->items[i], arena);
    for (size_t i = 0; i < queue.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, queue.items[i]);
        const bool is_start = i < starts->count;

        if (vertex->is_unserved)
            ARRAY_PUSH(arena, unreached, vertex->element);
        if (vertex->role == MEASURE_TERMINAL
                ? is_start || !vertex->is_unserved
                : !is_start && vertex->plant && !both->searches[FLOW_DOWN].passes_plant)
            continue;
        for (size_t j = 0; j < vertex->edge_count; j++) {
            if (!is_start || !leads_to_plant(circuits, both, vertex->edges[j].way))
                flow_enqueue(circuits, &queue, vertex->edges[j].to, arena);
        }
    }
}

static net_nodes plant_met(const struct flow_circuits *circuits, const struct flow_search *search,
                           struct arena *arena)
{
    net_nodes plant = {0};

    for (size_t i = 0; i < search->plant.count; i++)
        ARRAY_PUSH(arena, &plant, flow_vertex(circuits, search->plant.items[i])->plant);
    net_nodes_tidy(&plant);
    return plant;
}

/* The plant at which the search downstream stopped, unless the flow only returns to it. */
static net_nodes supplied_plant(const struct flow_circuits *circuits, const struct both_ways *both,
                                struct arena *arena)
{
    if (both->searches[FLOW_DOWN].passes_plant ||
        (both->answers[FLOW_UP] && !both->answers[FLOW_DOWN]))
        return (net_nodes){0};
    const net_nodes downstream = plant_met(circuits, &both->searches[FLOW_DOWN], arena);
    const net_nodes upstream = plant_met(circuits, &both->searches[FLOW_UP], arena);
    const bool is_plant = flow_vertex(circuits, both->searches[FLOW_UP].starts.items[0])->plant;
    return is_plant ? downstream : nodes_without(&downstream, &upstream, arena);
}

struct flow_service flow_serves(struct flow_circuits *circuits, const struct net_node *start,
                                struct arena *arena)
{
    const flow_vertex_array starts = flow_vertices_of(circuits, start, arena);
    struct flow_service service = {0};
    struct both_ways both;

    if (starts.count == 0)
        return service;
    const struct flow_vertex *first = flow_vertex(circuits, starts.items[0]);
    flow_hops hops = {0};
    flow_list_hops(circuits, first->element, &hops, arena);
    service.is_joined = hops.count > 0 || net_parts_of(first->element, arena).count > 0;
    search_both_ways(circuits, &both, &starts, false, arena);
    if (!both.answers[FLOW_UP] && !both.answers[FLOW_DOWN]) {
        struct both_ways through;

        search_both_ways(circuits, &through, &starts, true, arena);
        if (through.answers[FLOW_UP] || through.answers[FLOW_DOWN])
            both = through;
    }
    const bool is_same_both_ways = both.terminals[FLOW_UP].count == both.terminals[FLOW_DOWN].count;
    if (both.answers[FLOW_UP] && both.answers[FLOW_DOWN])
        choose_ways(first, &both, &service, arena);
    for (enum flow_way way = FLOW_UP; way <= FLOW_DOWN; way++) {
        if (both.answers[way])
            add_answer(circuits, &both.searches[way], &service, arena);
        if (may_hide_terminals(circuits, &both, way))
            flow_add_open_ends(circuits, &both.searches[way], &service.open_ends, arena);
    }
    if (circuits->unserved_count > 0)
        add_unreached(circuits, &both, &service.unreached, arena);
    service.plant = supplied_plant(circuits, &both, arena);
    service.lacks_flows = is_same_both_ways && service.terminals.count > 1 && !first->plant &&
                          flow_undirected_joints(first) > 0;
    ARRAY_PUSH(arena, &service.route, first->element);
    tidy_terminals(&service);
    if (first->plant || first->role == MEASURE_MOVER)
        service.unjoined = unjoined_alike(circuits, &service, arena);
    net_nodes_tidy(&service.route);
    net_nodes_tidy(&service.passed);
    net_nodes_tidy(&service.unreached);
    net_nodes_tidy(&service.open_ends);
    return service;
}
