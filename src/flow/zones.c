#include "flow/zones.h"

#include "base/ascii.h"
#include "base/sets.h"
#include "base/text.h"
#include "flow/doubts.h"
#include "measure/ends.h"
#include "measure/function.h"
#include "measure/properties.h"
#include "measure/segment.h"
#include "measure/words.h"
#include "net/cache.h"
#include "net/classes.h"

static bool is_cable(const struct flow_zones *zones, uint32_t place)
{
    return flow_vertex(zones->dependence->circuits, place)->kind == IFC_KIND_CABLE;
}

/* A radiator or a cistern passes its water on, and a lamp in a chain its power. */
static bool is_tap(const struct flow_vertex *terminal, const struct flow_facts *facts)
{
    if (terminal->kind == IFC_KIND_CABLE)
        return !flow_vertex_leads(terminal, FLOW_DOWN);
    if (net_acts_as(terminal->element, IFC_SanitaryTerminal, IFC_SanitaryTerminalType))
        return !measure_is_typed(terminal->element, "CISTERN");
    for (size_t i = 1; i < terminal->edge_count; i++) {
        const uint8_t first = facts[terminal->edges[0].to].medium;
        const uint8_t other = facts[terminal->edges[i].to].medium;

        if (first && other && first != other)
            return true;
    }
    return false;
}

static enum flow_zone_sort sort_of(const struct flow_zones *zones, uint32_t place,
                                   enum measure_function function, struct arena *arena)
{
    const struct flow_circuits *circuits = zones->dependence->circuits;
    const struct flow_vertex *vertex = flow_vertex(circuits, place);

    if (vertex->role == MEASURE_TERMINAL && is_tap(vertex, zones->dependence->facts))
        return FLOW_ZONE_OF_TAP;
    if (vertex->role != MEASURE_CONTROL)
        return FLOW_ZONE_OF_RUNS;
    /* Closing a motorised valve does nothing to its cable. */
    if (vertex->kind == IFC_KIND_CABLE &&
        (vertex->element->kind == IFC_KIND_PIPE || vertex->element->kind == IFC_KIND_DUCT))
        return FLOW_ZONE_OF_TAP;
    /* A drain cock is closed already. */
    if (function == MEASURE_SELF_ACTING ||
        (vertex->edge_count < 2 && measure_ends_run(vertex->element, arena)))
        return FLOW_ZONE_OF_RUNS;
    return FLOW_ZONE_OF_CONTROL;
}

static struct flow_zone zone_of_vertex(const struct flow_zones *zones, uint32_t place,
                                       struct arena *arena)
{
    const struct flow_circuits *circuits = zones->dependence->circuits;
    const struct flow_vertex *vertex = flow_vertex(circuits, place);
    const struct measure_control control = vertex->role == MEASURE_CONTROL
                                               ? measure_function_of(vertex->element, arena)
                                               : (struct measure_control){0};
    const enum flow_zone_sort sort = sort_of(zones, place, control.function, arena);
    struct flow_doubts ends = {0};

    if (sort == FLOW_ZONE_OF_CONTROL)
        return (struct flow_zone){.sort = (uint8_t)sort,
                                  .is_doubtful = !control.function || control.is_disputed};
    if (vertex->role == MEASURE_RUN)
        flow_doubt_open_ends(&ends, circuits, place, FLOW_EITHER, arena);
    return (struct flow_zone){.sort = (uint8_t)sort, .is_doubtful = !flow_is_complete(&ends)};
}

/* Where a pipe empties into a drain there is an air gap. */
static bool empties_into_drain(const struct flow_facts *from, const struct flow_facts *to)
{
    return from->medium && from->medium != MEASURE_WASTE_WATER && to->medium == MEASURE_WASTE_WATER;
}

static bool are_joined(const struct flow_zones *zones, uint32_t a, uint32_t b)
{
    const struct flow_facts *facts = zones->dependence->facts;

    return !empties_into_drain(&facts[a], &facts[b]) && !empties_into_drain(&facts[b], &facts[a]);
}

/* An outlet that no label calls a drain is one, unless it leads to plant or has a valve. */
static bool is_waste_of_tap(const struct flow_zones *zones, const struct flow_edge *edge,
                            const bool *has_control)
{
    const struct flow_facts *far = &zones->dependence->facts[edge->to];

    if (far->medium)
        return far->medium == MEASURE_WASTE_WATER;
    if (is_cable(zones, edge->to) || far->meets_plant || has_control[far->piece])
        return false;
    return edge->way == FLOW_DOWN || (edge->way == FLOW_EITHER && far->side == FLOW_UP);
}

/* The earth conductors of a building are all joined, pass no breaker, and feed nothing. */
static bool leads_to_earth(const struct flow_zones *zones, const struct flow_edge *edge,
                           struct arena *arena)
{
    static const char *const keys[] = {"electricalconductorfunction",
                                       "pset_cablesegmenttypeconductorsegment.function"};
    const struct net_node *far = flow_vertex(zones->dependence->circuits, edge->to)->element;
    struct ifc_property function;

    if (edge->out &&
        edge->out->system_type == net_system_type_named("EARTHING", strlen("EARTHING")))
        return true;
    for (size_t i = 0; far->is_part && i < COUNT_OF(keys); i++) {
        if (measure_property(far, keys[i], arena, &function) && function.values.count == 1)
            return ascii_starts_with(text_or(function.values.items[0].text, ""), "protective");
    }
    return false;
}

static bool may_feed(const struct flow_zones *zones, uint32_t place, const struct flow_edge *edge,
                     const bool *has_control, struct arena *scratch)
{
    const bool leads_to_tap = zones->zones[edge->to].sort == FLOW_ZONE_OF_TAP;

    if (zones->zone_of[place] == zones->zone_of[edge->to])
        return false;
    if (zones->zones[place].sort != FLOW_ZONE_OF_TAP)
        return !leads_to_tap && are_joined(zones, place, edge->to);
    if (is_cable(zones, place) && leads_to_earth(zones, edge, scratch))
        return false;
    /* A shower head hangs on its mixer. */
    return leads_to_tap ? edge->way == FLOW_UP : !is_waste_of_tap(zones, edge, has_control);
}

/* A breaker's poles switch together, so the cores on one side of it are one zone. */
static void join_cores(struct flow_zones *zones, const struct flow_vertex *control)
{
    const struct flow_circuits *circuits = zones->dependence->circuits;
    const struct flow_edge *last[FLOW_EITHER + 1] = {0}; /* by way */

    for (size_t i = 0; i < control->edge_count; i++) {
        const struct flow_edge *edge = &control->edges[i];
        const struct net_node *core = flow_vertex(circuits, edge->to)->element;
        const struct flow_edge *other = last[edge->way];

        if (!core->is_part || zones->zones[edge->to].sort != FLOW_ZONE_OF_RUNS)
            continue;
        if (other && measure_is_segment(core) && net_assembly_of(core) &&
            measure_is_segment(net_assembly_of(core)) &&
            net_assembly_of(core) == net_assembly_of(flow_vertex(circuits, other->to)->element))
            (void)sets_merge(zones->zone_of, edge->to, other->to);
        last[edge->way] = edge;
    }
}

static void join_runs(struct flow_zones *zones)
{
    const struct flow_circuits *circuits = zones->dependence->circuits;

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        if (zones->zones[i].sort == FLOW_ZONE_OF_CONTROL && is_cable(zones, i))
            join_cores(zones, vertex);
        for (size_t j = 0; zones->zones[i].sort == FLOW_ZONE_OF_RUNS && j < vertex->edge_count;
             j++) {
            const uint32_t to = vertex->edges[j].to;

            if (to < i && zones->zones[to].sort == FLOW_ZONE_OF_RUNS && are_joined(zones, i, to))
                (void)sets_merge(zones->zone_of, i, to);
        }
    }
    sets_flatten(zones->zone_of, circuits->vertices.count);
}

/*
 * The cables and breakers within a board are plant too, but power starts only at its source. A
 * breaker is that only if one of its sides is not drawn, as that of a main switch often is not.
 */
static bool is_plant(const struct flow_zones *zones, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(zones->dependence->circuits, place);

    if (!vertex->plant || !is_cable(zones, place))
        return vertex->plant != NULL;
    return flow_place_at(zones->dependence, FLOW_DOWN, place)->is_source &&
           (vertex->role != MEASURE_CONTROL || vertex->edge_count < 2 ||
            !flow_vertex_leads(vertex, FLOW_UP) || !flow_vertex_leads(vertex, FLOW_DOWN));
}

static void list_feeds(struct flow_zones *zones, const bool *has_control, struct arena *arena,
                       struct arena *scratch)
{
    const struct flow_circuits *circuits = zones->dependence->circuits;

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);
        struct flow_zone *zone = &zones->zones[zones->zone_of[i]];

        zone->is_doubtful |= zones->zones[i].is_doubtful;
        zone->has_plant |= is_plant(zones, i);
        for (size_t j = 0; j < vertex->edge_count; j++) {
            if (may_feed(zones, i, &vertex->edges[j], has_control, scratch))
                ARRAY_PUSH(arena, &zone->feeds, zones->zone_of[vertex->edges[j].to]);
        }
    }
}

/* A zone in Hopcroft and Tarjan's depth-first search for the cut vertices of a graph. */
struct visit {
    uint32_t order; /* from 1; 0 where no plant is joined to it */
    uint32_t low;   /* the least order that its subtree is joined to; 0 for plant */
    uint32_t parent;
    uint32_t next_feed;
    uint32_t gate; /* the nearest zone that all its ways to plant pass, plus 1; or 0 */
};

static void search_from(const struct flow_zones *zones, uint32_t root, struct visit *visits,
                        flow_vertex_array *met, struct arena *arena)
{
    ARRAY_PUSH(arena, met, root);
    visits[root] = (struct visit){.order = (uint32_t)met->count, .parent = root};
    for (uint32_t at = root; !arena->failed;) {
        struct visit *visit = &visits[at];

        if (visit->next_feed == zones->zones[at].feeds.count) {
            if (at == root)
                return;
            at = visit->parent;
            visits[at].low = visit->low < visits[at].low ? visit->low : visits[at].low;
            continue;
        }
        const uint32_t to = zones->zones[at].feeds.items[visit->next_feed++];
        if (visits[to].order > 0) {
            visit->low = visits[to].order < visit->low ? visits[to].order : visit->low;
            continue;
        }
        ARRAY_PUSH(arena, met, to);
        const uint32_t order = (uint32_t)met->count;
        visits[to] = (struct visit){
            .order = order, .low = zones->zones[to].has_plant ? 0 : order, .parent = at};
        at = to;
    }
}

static void find_gates(const struct flow_zones *zones, struct visit *visits, struct arena *arena)
{
    flow_vertex_array met = {0};

    for (uint32_t i = 0; i < zones->dependence->circuits->vertices.count; i++) {
        if (zones->zones[i].has_plant && is_cable(zones, i) && visits[i].order == 0)
            search_from(zones, i, visits, &met, arena);
    }
    for (size_t i = 0; i < met.count; i++) {
        struct visit *visit = &visits[met.items[i]];
        const struct visit *parent = &visits[visit->parent];

        visit->gate = visit->low >= parent->order ? visit->parent + 1 : parent->gate;
    }
}

static bool leads_upstream(const struct flow_zones *zones, const struct flow_edge *edge,
                           bool is_joined_to_plant)
{
    if (edge->way != FLOW_EITHER)
        return edge->way == FLOW_UP;
    const struct flow_place *far = flow_place_at(zones->dependence, FLOW_DOWN, edge->to);

    /* A cable that leads from a board to no terminal may be the main. */
    return flow_edge_leads_back(zones->dependence, FLOW_DOWN, edge) ||
           zones->dependence->facts[edge->to].is_stub ||
           (!is_joined_to_plant &&
            (!flow_edge_serves(zones->dependence, FLOW_DOWN, edge) || far->origin > FLOW_FROM_END));
}

/*
 * A cable is dead once its supplies are off, so what only hangs on it need not be switched. A
 * neighbour is a supply if it lies upstream, or if it has a way to plant that does not pass the
 * zone, whichever way that is drawn.
 */
static void drop_loads_of_cables(struct flow_zones *zones, struct arena *scratch)
{
    const struct flow_circuits *circuits = zones->dependence->circuits;
    struct visit *visits = ARENA_NEW(scratch, struct visit, circuits->vertices.count + 1);
    struct map upstream = {0}; /* pairs of zones */

    if (!visits)
        return;
    find_gates(zones, visits, scratch);
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);
        const uint32_t zone = zones->zone_of[i];

        for (size_t j = 0; is_cable(zones, zone) && j < vertex->edge_count; j++) {
            const uint32_t far = zones->zone_of[vertex->edges[j].to];

            if (far != zone && (zones->zones[zone].sort == FLOW_ZONE_OF_TAP ||
                                leads_upstream(zones, &vertex->edges[j], visits[zone].order > 0)))
                (void)map_add(scratch, &upstream, (uint64_t)zone << 32 | far);
        }
    }
    for (uint32_t zone = 0; zone < circuits->vertices.count; zone++) {
        flow_vertex_array *feeds = &zones->zones[zone].feeds;
        size_t kept = 0;

        for (size_t i = 0; i < feeds->count; i++) {
            const uint32_t far = feeds->items[i];

            if (!is_cable(zones, zone) || (visits[far].order > 0 && visits[far].gate != zone + 1) ||
                map_get(&upstream, (uint64_t)zone << 32 | far).number)
                feeds->items[kept++] = far;
        }
        feeds->count = kept;
    }
}

static void *build(const struct net *net, struct arena *arena)
{
    const struct flow_dependence *dependence = flow_dependence_of(net, arena);
    struct flow_zones *zones = dependence ? ARENA_NEW(arena, struct flow_zones, 1) : NULL;

    if (!zones)
        return NULL;
    const uint32_t count = (uint32_t)dependence->circuits->vertices.count;
    struct arena scratch = {0};
    struct arena texts = {0};
    bool *has_control = ARENA_NEW(&scratch, bool, count + 1); /* by piece */

    *zones = (struct flow_zones){dependence, sets_new(count + 1, arena),
                                 ARENA_NEW(arena, struct flow_zone, count + 1)};
    if (has_control && !arena->failed) {
        for (uint32_t i = 0; i < count; i++) {
            zones->zones[i] = zone_of_vertex(zones, i, &texts);
            has_control[dependence->facts[i].piece] |= zones->zones[i].sort == FLOW_ZONE_OF_CONTROL;
            arena_recycle(&texts, arena);
        }
        join_runs(zones);
        list_feeds(zones, has_control, arena, &texts);
        drop_loads_of_cables(zones, &scratch);
    }
    arena_finish(&texts, arena);
    arena_finish(&scratch, arena);
    return zones;
}

const struct flow_zones *flow_zones_of(const struct net *net, struct arena *arena)
{
    return net_cached(net, NET_CACHED_ZONES, build, arena);
}
