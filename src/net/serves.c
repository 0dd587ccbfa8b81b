#include "net/serves.h"

#include "net/label.h"
#include "net/route.h"

/* Both searches of `serves`, and which of them give the answer. Each array is by enum net_way. */
struct both_ways {
    struct net_search searches[2];
    net_nodes terminals[2];
    bool answers[2];
};

static void search_both_ways(struct net_circuits *circuits, struct both_ways *both,
                             const net_vertex_array *starts, bool passes_plant, struct arena *arena)
{
    for (enum net_way way = NET_UP; way <= NET_DOWN; way++) {
        both->searches[way] = (struct net_search){.starts = *starts,
                                                  .way = way,
                                                  .past_terminals = NET_PAST_IN_SERIES,
                                                  .passes_plant = passes_plant};
        net_search_from(circuits, &both->searches[way], arena);
        both->terminals[way] = net_elements_at(circuits, &both->searches[way].terminals, arena);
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
static void choose_ways(const struct net_vertex *start, struct both_ways *both,
                        struct net_service *service, struct arena *arena)
{
    const enum net_way only = net_way_to_terminals(start);

    if (only != NET_EITHER) {
        both->answers[net_opposite_way(only)] = false;
        return;
    }
    const net_nodes only_up =
        nodes_without(&both->terminals[NET_UP], &both->terminals[NET_DOWN], arena);
    const net_nodes only_down =
        nodes_without(&both->terminals[NET_DOWN], &both->terminals[NET_UP], arena);
    if (only_down.count == 0)
        both->answers[NET_UP] = false;
    else if (only_up.count == 0)
        both->answers[NET_DOWN] = false;
    else
        return;
    if (start->role == NET_PLANT)
        service->unreached = only_up.count > 0 ? only_up : only_down;
}

static int compare_served(const void *a, const void *b)
{
    const struct net_served_terminal *first = a;
    const struct net_served_terminal *second = b;

    if (first->element != second->element)
        return COMPARE(first->element->record.id, second->element->record.id);
    return first->is_drawn_from != second->is_drawn_from
               ? COMPARE(first->is_drawn_from, second->is_drawn_from)
               : COMPARE(first->distance, second->distance);
}

static void tidy_terminals(struct net_service *service)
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

static void add_answer(struct net_circuits *circuits, const struct net_search *search,
                       struct net_service *service, struct arena *arena)
{
    const net_vertex_array route = net_route_to(circuits, search, &search->terminals, arena);
    const double *distances = net_route_distances(circuits, search, &route, arena);

    for (size_t i = 0; distances && i < route.count; i++) {
        const struct net_vertex *vertex = net_vertex(circuits, route.items[i]);

        ARRAY_PUSH(arena, &service->route, vertex->element);
        if (vertex->is_unserved)
            ARRAY_PUSH(arena, &service->unreached, vertex->element);
        else if (vertex->role == NET_TERMINAL)
            ARRAY_PUSH(
                arena, &service->terminals,
                (struct net_served_terminal){vertex->element, distances[i], search->way == NET_UP});
        else if (search->passes_plant && vertex->plant &&
                 vertex->plant != net_vertex(circuits, search->starts.items[0])->plant)
            ARRAY_PUSH(arena, &service->passed, vertex->plant);
    }
}

/* Whether a search that gave no answer went towards the plant, and so away from what is served. */
static bool leads_to_plant(const struct net_circuits *circuits, const struct both_ways *both,
                           enum net_way way)
{
    return way != NET_EITHER && !both->answers[way] && both->searches[way].plant.count > 0 &&
           !net_vertex(circuits, both->searches[way].starts.items[0])->plant;
}

/* Whether an open end that a search met may be what keeps terminals out of the answer. */
static bool may_hide_terminals(const struct net_circuits *circuits, const struct both_ways *both,
                               enum net_way way)
{
    const bool is_plant = net_vertex(circuits, both->searches[way].starts.items[0])->plant;

    if (both->answers[way] || !both->answers[net_opposite_way(way)])
        return true;
    /* An answer that was found backwards through the plant hints at a supply that is cut. */
    return is_plant || (way == NET_DOWN && both->searches[way].passes_plant);
}

/* Terminals of a class that it serves, which hang on no plant or mover at all: perhaps its own. */
static net_nodes unjoined_alike(const struct net_circuits *circuits,
                                const struct net_service *service, struct arena *arena)
{
    const struct net *net = circuits->net;
    struct map served = {0}; /* the hash of each class */
    net_nodes joined = {0};
    net_nodes unjoined = {0};

    for (size_t i = 0; i < service->terminals.count; i++)
        (void)map_add(arena, &served,
                      map_hash_text(net_what(net, service->terminals.items[i].element, arena)));
    for (uint32_t i = 0; served.count > 0 && i < circuits->vertices.count; i++) {
        const struct net_vertex *vertex = net_vertex(circuits, i);

        if (vertex->role != NET_TERMINAL)
            continue;
        if (vertex->is_fed || vertex->is_drained || vertex->is_unserved)
            ARRAY_PUSH(arena, &joined, vertex->element);
        else if (map_get(&served, map_hash_text(net_what(net, vertex->element, arena))).number)
            ARRAY_PUSH(arena, &unjoined, vertex->element);
    }
    net_nodes_tidy(&unjoined);
    if (unjoined.count > 0)
        net_nodes_tidy(&joined);
    return nodes_without(&unjoined, &joined, arena);
}

/* Walks away from the plant whatever the flows say, and collects the unserved terminals. */
static void add_unreached(struct net_circuits *circuits, const struct both_ways *both,
                          net_nodes *unreached, struct arena *arena)
{
    const net_vertex_array *starts = &both->searches[NET_DOWN].starts;
    net_vertex_array queue = {0};

    net_start_walk(circuits);
    for (size_t i = 0; i < starts->count; i++)
        net_enqueue(circuits, &queue, starts->items[i], arena);
    for (size_t i = 0; i < queue.count; i++) {
        const struct net_vertex *vertex = net_vertex(circuits, queue.items[i]);
        const bool is_start = i < starts->count;

        if (vertex->is_unserved)
            ARRAY_PUSH(arena, unreached, vertex->element);
        if (vertex->role == NET_TERMINAL
                ? is_start || !vertex->is_unserved
                : !is_start && vertex->plant && !both->searches[NET_DOWN].passes_plant)
            continue;
        for (size_t j = 0; j < vertex->edge_count; j++) {
            if (!is_start || !leads_to_plant(circuits, both, vertex->edges[j].way))
                net_enqueue(circuits, &queue, vertex->edges[j].to, arena);
        }
    }
}

static net_nodes plant_met(const struct net_circuits *circuits, const struct net_search *search,
                           struct arena *arena)
{
    net_nodes plant = {0};

    for (size_t i = 0; i < search->plant.count; i++)
        ARRAY_PUSH(arena, &plant, net_vertex(circuits, search->plant.items[i])->plant);
    net_nodes_tidy(&plant);
    return plant;
}

/* The plant at which the search downstream stopped, unless the flow only returns to it. */
static net_nodes supplied_plant(const struct net_circuits *circuits, const struct both_ways *both,
                                struct arena *arena)
{
    if (both->searches[NET_DOWN].passes_plant ||
        (both->answers[NET_UP] && !both->answers[NET_DOWN]))
        return (net_nodes){0};
    const net_nodes downstream = plant_met(circuits, &both->searches[NET_DOWN], arena);
    const net_nodes upstream = plant_met(circuits, &both->searches[NET_UP], arena);
    const bool is_plant = net_vertex(circuits, both->searches[NET_UP].starts.items[0])->plant;
    return is_plant ? downstream : nodes_without(&downstream, &upstream, arena);
}

struct net_service net_serves(struct net_circuits *circuits, const struct net_node *start,
                              struct arena *arena)
{
    const net_vertex_array starts = net_vertices_of(circuits, start, arena);
    struct net_service service = {0};
    struct both_ways both;

    if (starts.count == 0)
        return service;
    const struct net_vertex *first = net_vertex(circuits, starts.items[0]);
    search_both_ways(circuits, &both, &starts, false, arena);
    if (!both.answers[NET_UP] && !both.answers[NET_DOWN]) {
        struct both_ways through;

        search_both_ways(circuits, &through, &starts, true, arena);
        if (through.answers[NET_UP] || through.answers[NET_DOWN])
            both = through;
    }
    const bool is_same_both_ways = both.terminals[NET_UP].count == both.terminals[NET_DOWN].count;
    if (both.answers[NET_UP] && both.answers[NET_DOWN])
        choose_ways(first, &both, &service, arena);
    for (enum net_way way = NET_UP; way <= NET_DOWN; way++) {
        if (both.answers[way])
            add_answer(circuits, &both.searches[way], &service, arena);
        if (may_hide_terminals(circuits, &both, way))
            net_add_open_ends(circuits, &both.searches[way], &service.open_ends, arena);
    }
    if (circuits->unserved_count > 0)
        add_unreached(circuits, &both, &service.unreached, arena);
    service.plant = supplied_plant(circuits, &both, arena);
    service.lacks_flows = is_same_both_ways && service.terminals.count > 1 && !first->plant &&
                          net_undirected_joints(first) > 0;
    ARRAY_PUSH(arena, &service.route, first->element);
    tidy_terminals(&service);
    if (first->plant || first->role == NET_MOVER)
        service.unjoined = unjoined_alike(circuits, &service, arena);
    net_nodes_tidy(&service.route);
    net_nodes_tidy(&service.passed);
    net_nodes_tidy(&service.unreached);
    net_nodes_tidy(&service.open_ends);
    return service;
}

static bool is_run(const struct net_vertex *vertex)
{
    return vertex->role == NET_RUN;
}

net_nodes net_next_equipment(struct net_circuits *circuits, const struct net_node *element,
                             struct arena *arena)
{
    const net_vertex_array starts = net_vertices_of(circuits, element, arena);
    const net_vertex_array reached = net_reach(circuits, &starts, NET_DOWN, is_run, arena);
    net_vertex_array next = {0};

    for (size_t i = starts.count; i < reached.count; i++) {
        if (!is_run(net_vertex(circuits, reached.items[i])))
            ARRAY_PUSH(arena, &next, reached.items[i]);
    }
    return net_elements_at(circuits, &next, arena);
}
