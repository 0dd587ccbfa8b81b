#include "flow/isolate.h"

#include "base/sets.h"
#include "flow/questions.h"
#include "flow/reach.h"
#include "measure/ends.h"

/* The zones that a job cuts off, and the controls round them. */
struct fence {
    const struct flow_zones *zones;
    const struct map *stuck; /* node indexes */
    flow_vertex_array inside;
    struct map is_inside;
    flow_vertex_array stops;
    struct arena *arena;
};

static const struct flow_vertex *vertex_at(const struct fence *fence, uint32_t place)
{
    return flow_vertex(fence->zones->dependence->circuits, place);
}

static bool is_inside(const struct fence *fence, uint32_t place)
{
    return map_get(&fence->is_inside, fence->zones->zone_of[place]).number != 0;
}

static void take_in(struct fence *fence, uint32_t place)
{
    if (map_add(fence->arena, &fence->is_inside, fence->zones->zone_of[place]))
        ARRAY_PUSH(fence->arena, &fence->inside, fence->zones->zone_of[place]);
}

/*
 * Whether the control has only what is cut off on all its sides. The one valve of a loop is still
 * worth closing, since its other side is reached only through the plant.
 */
static bool is_needless(const struct fence *fence, uint32_t control)
{
    const struct flow_vertex *vertex = vertex_at(fence, control);
    const uint32_t *zone_of = fence->zones->zone_of;
    bool parts_zones = false;

    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (!is_inside(fence, vertex->edges[i].to))
            return false;
        parts_zones |= zone_of[vertex->edges[i].to] != zone_of[vertex->edges[0].to];
    }
    /* A side that is not drawn may still be live, and so may a breaker at which power starts. */
    if (flow_has_loose_end(vertex) ||
        (vertex->kind == IFC_KIND_CABLE && fence->zones->zones[control].has_plant))
        return false;
    return parts_zones || !fence->zones->zones[zone_of[vertex->edges[0].to]].has_plant;
}

static struct fence fence_round(const struct flow_zones *zones, const flow_vertex_array *asked,
                                const struct map *stuck, struct arena *arena)
{
    struct fence fence = {.zones = zones, .stuck = stuck, .arena = arena};
    flow_vertex_array met = {0};

    for (size_t i = 0; i < asked->count; i++)
        take_in(&fence, asked->items[i]);
    for (size_t i = 0; i < fence.inside.count; i++) {
        const flow_vertex_array *feeds = &zones->zones[fence.inside.items[i]].feeds;

        for (size_t j = 0; j < feeds->count; j++) {
            const uint32_t far = feeds->items[j];

            if (zones->zones[far].sort != FLOW_ZONE_OF_CONTROL ||
                map_get(stuck, vertex_at(&fence, far)->element->index).number)
                take_in(&fence, far);
            else if (!is_inside(&fence, far))
                ARRAY_PUSH(arena, &met, far);
        }
    }
    for (size_t i = 0; i < met.count; i++) {
        if (is_needless(&fence, met.items[i]))
            take_in(&fence, met.items[i]);
        else
            ARRAY_PUSH(arena, &fence.stops, met.items[i]);
    }
    return fence;
}

net_nodes flow_isolated_by(const struct flow_zones *zones, const struct net_node *element,
                           bool *is_doubtful, struct arena *arena)
{
    const flow_vertex_array asked = flow_asked_vertices(zones->dependence, element, arena);
    const struct map none = {0};
    const struct fence fence = fence_round(zones, &asked, &none, arena);

    *is_doubtful = false;
    for (size_t i = 0; i < fence.inside.count; i++) {
        const struct flow_zone *zone = &zones->zones[fence.inside.items[i]];

        *is_doubtful |= zone->is_doubtful && zone->sort == FLOW_ZONE_OF_RUNS;
    }
    for (size_t i = 0; i < fence.stops.count; i++)
        *is_doubtful |= zones->zones[fence.stops.items[i]].is_doubtful;
    return flow_elements_at(zones->dependence->circuits, &fence.stops, arena);
}

/* What is known of a vertex, as bits. */
enum { ASKED = 1 << 0, CUT_OFF = 1 << 1, CLOSED = 1 << 2, FED_BEFORE = 1 << 3, FED_AFTER = 1 << 4 };

static bool is_lost(uint8_t state)
{
    return (state & (FED_BEFORE | FED_AFTER)) == FED_BEFORE;
}

/*
 * A basin that keeps its cold water may still lose its hot, while a lamp needs only one of its two
 * feeds. Without `counts_starved`, only feeds that are cut off count.
 */
static bool loses_feed(const struct flow_zones *zones, uint32_t place, const uint8_t *states,
                       bool counts_starved)
{
    const struct flow_vertex *tap = flow_vertex(zones->dependence->circuits, place);
    const flow_vertex_array *feeds = &zones->zones[place].feeds;
    size_t found = 0;
    size_t lost = 0;

    if (zones->zones[place].sort != FLOW_ZONE_OF_TAP)
        return false;
    /*
     * Only a part of a zone may be starved, so the tap's own pipes are asked. The zones in `feeds`
     * come in the order of those pipes, so one pass pairs them.
     */
    for (size_t i = 0; i < tap->edge_count && found < feeds->count; i++) {
        const uint32_t zone = zones->zone_of[tap->edges[i].to];
        const uint8_t state = states[tap->edges[i].to];

        if (zone != feeds->items[found])
            continue;
        found++;
        lost += (state & CUT_OFF) || (counts_starved && ((state & CLOSED) || is_lost(state)));
    }
    return lost > 0 && (tap->kind != IFC_KIND_CABLE || lost == found);
}

/* A tap is no part of the zone that feeds it, but goes dry with it. */
static void mark_cut_off(const struct fence *fence, uint8_t *states)
{
    const size_t count = fence->zones->dependence->circuits->vertices.count;

    for (size_t i = 0; i < fence->inside.count; i++)
        states[fence->inside.items[i]] |= CUT_OFF;
    for (uint32_t i = 0; i < count; i++)
        states[i] |= states[fence->zones->zone_of[i]] & CUT_OFF;
    for (uint32_t i = 0; i < count; i++) {
        if (loses_feed(fence->zones, i, states, false))
            states[i] |= CUT_OFF;
    }
    for (size_t i = 0; i < fence->stops.count; i++)
        states[fence->stops.items[i]] |= CLOSED;
}

/* A breaker counts as a source where it is part of a board, but has only what its bars give it. */
static bool hangs_on(const struct flow_vertex *source, uint8_t barred, const uint8_t *states)
{
    bool hangs = false;

    for (size_t i = 0; source->role == MEASURE_CONTROL && i < source->edge_count; i++) {
        if (source->edges[i].way != FLOW_UP)
            continue;
        if (!(states[source->edges[i].to] & barred))
            return false;
        hangs = true;
    }
    return hangs;
}

/* Sets `bit` where the steps of one side lead, unless a vertex has one of the bits `barred`. */
static void mark_fed(const struct flow_dependence *dependence, enum flow_way side, uint8_t bit,
                     uint8_t barred, uint8_t *states, struct arena *arena)
{
    const struct flow_circuits *circuits = dependence->circuits;
    flow_vertex_array queue = {0};

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        states[i] &= (uint8_t)~bit;
        if (flow_place_at(dependence, side, i)->is_root && !(states[i] & barred) &&
            !hangs_on(flow_vertex(circuits, i), barred, states)) {
            states[i] |= bit;
            ARRAY_PUSH(arena, &queue, i);
        }
    }
    for (size_t i = 0; i < queue.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, queue.items[i]);

        for (size_t j = 0; j < vertex->edge_count; j++) {
            const uint32_t to = vertex->edges[j].to;

            if (!(states[to] & (bit | barred)) &&
                flow_edge_serves(dependence, side, &vertex->edges[j])) {
                states[to] |= bit;
                ARRAY_PUSH(arena, &queue, to);
            }
        }
    }
}

/* Whether the pipe that goes from `before` to `at` is shut before its first branch. */
static bool is_shut(const struct flow_circuits *circuits, uint32_t before, uint32_t at,
                    const uint8_t *states)
{
    const uint32_t start = before;

    while (!(states[at] & (CUT_OFF | CLOSED))) {
        const struct flow_vertex *vertex = flow_vertex(circuits, at);

        if (at == start || vertex->edge_count != 2 || flow_bounds_piece(vertex))
            return false;
        const uint32_t next = flow_onwards(vertex, before);
        before = at;
        at = next;
    }
    return true;
}

/* Water stops in a coil when either of its pipes is shut, or leads nowhere any more. */
static bool is_stopped(const struct flow_dependence *dependence, uint32_t load,
                       const uint8_t *states)
{
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, load);

    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (is_lost(states[vertex->edges[i].to]) ||
            is_shut(dependence->circuits, load, vertex->edges[i].to, states))
            return true;
    }
    return states[load] & CUT_OFF;
}

/* Gives the terminals that the loads serve, if they are not out of service already. */
static net_nodes terminals_behind(const struct flow_dependence *dependence,
                                  const struct flow_isolation *isolation, struct arena *arena)
{
    struct map listed = {0};
    net_nodes behind = {0};

    for (size_t i = 0; isolation->loads.count > 0 && i < isolation->terminals.count; i++)
        (void)map_add(arena, &listed, isolation->terminals.items[i]->index);
    for (size_t i = 0; i < isolation->loads.count; i++) {
        const net_nodes served =
            flow_served_terminals(dependence, isolation->loads.items[i], arena);

        for (size_t j = 0; j < served.count; j++) {
            if (map_add(arena, &listed, served.items[j]->index))
                ARRAY_PUSH(arena, &behind, served.items[j]);
        }
    }
    return behind;
}

/* With no terminal and no load to show for it, a circuit that stops may still be a heated floor. */
static void doubt_bare_loops(const struct flow_dependence *dependence,
                             const flow_vertex_array *asked, struct flow_isolation *isolation,
                             struct arena *arena)
{
    for (size_t i = 0; isolation->terminals.count + isolation->loads.count == 0 && i < asked->count;
         i++) {
        const uint32_t place = asked->items[i];

        if (dependence->errands[place] == FLOW_CARRIES && dependence->facts[place].is_closed &&
            !dependence->facts[place].has_terminals)
            flow_doubt(&isolation->doubts, FLOW_NO_TERMINAL,
                       flow_vertex(dependence->circuits, place)->element, arena);
    }
}

/* A radiator goes cold when its return is closed, though it is neither cut off nor starved. */
static void find_losses(const struct flow_zones *zones, uint8_t *states,
                        struct flow_isolation *isolation, struct arena *arena)
{
    const struct flow_dependence *dependence = zones->dependence;

    for (enum flow_way side = FLOW_UP; side <= FLOW_DOWN; side++) {
        mark_fed(dependence, side, FED_BEFORE, 0, states, arena);
        mark_fed(dependence, side, FED_AFTER, CUT_OFF | CLOSED, states, arena);
        for (uint32_t i = 0; i < dependence->circuits->vertices.count; i++) {
            const struct net_node *element = flow_vertex(dependence->circuits, i)->element;

            if (dependence->errands[i] == FLOW_IS_LOAD && is_stopped(dependence, i, states))
                ARRAY_PUSH(arena, &isolation->loads, element);
            if (side == FLOW_DOWN && is_lost(states[i]) && !(states[i] & CUT_OFF) &&
                flow_place_at(dependence, side, i)->level == 0 &&
                !flow_bounds_piece(flow_vertex(dependence->circuits, i)))
                flow_doubt_open_ends(&isolation->beyond, dependence->circuits, i, side, arena);
            if (states[i] & (CUT_OFF | CLOSED))
                continue;
            if (dependence->facts[i].has_unknown_sides && is_stopped(dependence, i, states))
                flow_doubt(&isolation->doubts, FLOW_UNKNOWN_SIDES, element, arena);
            if (side == FLOW_DOWN && is_lost(states[i]))
                ARRAY_PUSH(arena, &isolation->starved, element);
            if (flow_place_at(dependence, side, i)->is_served &&
                (is_lost(states[i]) || (side == FLOW_DOWN && loses_feed(zones, i, states, true))))
                ARRAY_PUSH(arena, &isolation->terminals, element);
        }
    }
}

static bool is_drain(const struct flow_zones *zones, uint32_t place)
{
    const struct flow_facts *facts = &zones->dependence->facts[place];

    if (zones->zones[place].sort == FLOW_ZONE_OF_TAP)
        return false;
    return facts->medium == MEASURE_WASTE_WATER ||
           (facts->kind == IFC_KIND_PIPE && !facts->is_closed && facts->side == FLOW_UP &&
            !facts->has_driver);
}

/* More may come in at an open end. A terminal's spare ports lead nowhere. */
static void doubt_ends(const struct flow_zones *zones, uint32_t place, bool is_asked,
                       struct flow_doubts *doubts, struct arena *arena)
{
    const struct flow_dependence *dependence = zones->dependence;
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);
    const bool is_terminal = vertex->role == MEASURE_TERMINAL;
    const bool is_circulated = flow_is_circulated(vertex, &dependence->facts[place]);
    const bool is_one_way =
        vertex->kind == IFC_KIND_CABLE || is_drain(zones, place) || (is_terminal && !is_circulated);

    if (!is_terminal || (is_circulated && vertex->edge_count < 2) ||
        (is_asked && !is_circulated && (vertex->kind != IFC_KIND_DUCT || vertex->edge_count == 0)))
        flow_doubt_open_ends(doubts, dependence->circuits, place,
                             is_one_way ? FLOW_UP : FLOW_EITHER, arena);
}

static enum flow_passing why_passed(const struct fence *fence, uint32_t control)
{
    if (fence->zones->zones[control].sort != FLOW_ZONE_OF_CONTROL)
        return FLOW_ACTS_BY_ITSELF;
    return map_get(fence->stuck, vertex_at(fence, control)->element->index).number
               ? FLOW_IS_STUCK
               : FLOW_IS_NEEDLESS;
}

static void sort_out(const struct fence *fence, const uint8_t *states,
                     struct flow_isolation *isolation, struct arena *arena)
{
    const struct flow_dependence *dependence = fence->zones->dependence;

    for (uint32_t i = 0; i < dependence->circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = vertex_at(fence, i);
        const bool is_asked = states[i] & ASKED;

        if ((states[i] & CLOSED) && fence->zones->zones[i].is_doubtful)
            flow_doubt(&isolation->doubts, FLOW_UNKNOWN_FUNCTION, vertex->element, arena);
        if (!(states[i] & CUT_OFF))
            continue;
        ARRAY_PUSH(arena, &isolation->cut_off, vertex->element);
        if (vertex->role == MEASURE_TERMINAL && !dependence->facts[i].is_open_air)
            ARRAY_PUSH(arena, &isolation->terminals, vertex->element);
        if (!is_inside(fence, i))
            continue;
        if (!is_asked && vertex->role == MEASURE_PLANT)
            ARRAY_PUSH(arena, &isolation->plant, vertex->element);
        /* A drain cock or a vent is on no way, so nobody would look for it in the answer. */
        if (!is_asked && vertex->role == MEASURE_CONTROL &&
            (vertex->edge_count > 1 || !measure_ends_run(vertex->element, arena)))
            ARRAY_PUSH(arena, &isolation->passed[why_passed(fence, i)], vertex->element);
        if (!is_asked && dependence->facts[i].has_unknown_sides)
            flow_doubt(&isolation->doubts, FLOW_UNKNOWN_SIDES, vertex->element, arena);
        doubt_ends(fence->zones, i, is_asked, &isolation->doubts, arena);
    }
}

/* By zone: whether it leads to a control that is closed, to plant or to the open air. */
static bool *find_accounted(const struct fence *fence, struct arena *arena)
{
    const struct flow_zones *zones = fence->zones;
    const size_t count = zones->dependence->circuits->vertices.count;
    uint32_t *groups = sets_new(count + 1, arena);
    bool *is_accounted = ARENA_NEW(arena, bool, count + 1);

    if (!groups || !is_accounted)
        return NULL;
    for (size_t i = 0; i < fence->inside.count; i++) {
        const flow_vertex_array *feeds = &zones->zones[fence->inside.items[i]].feeds;

        for (size_t j = 0; j < feeds->count; j++)
            (void)sets_merge(groups, fence->inside.items[i], feeds->items[j]);
    }
    sets_flatten(groups, count);
    for (size_t i = 0; i < fence->stops.count; i++)
        is_accounted[groups[fence->stops.items[i]]] = true;
    for (uint32_t i = 0; i < count; i++) {
        if (vertex_at(fence, i)->edge_count > 0 && is_inside(fence, i) &&
            (vertex_at(fence, i)->plant || vertex_at(fence, i)->role == MEASURE_MOVER ||
             zones->dependence->facts[i].is_open_air))
            is_accounted[groups[zones->zone_of[i]]] = true;
    }
    for (uint32_t i = 0; i < count; i++)
        is_accounted[i] = is_accounted[groups[i]];
    return is_accounted;
}

static bool has_joined_part(const struct fence *fence, const struct net_node *element,
                            struct arena *arena)
{
    const flow_vertex_array all = flow_asked_vertices(fence->zones->dependence, element, arena);

    for (size_t i = 0; i < all.count; i++) {
        if (vertex_at(fence, all.items[i])->edge_count > 0)
            return true;
    }
    return false;
}

/* Where neither a control nor plant is found, the way to them is missing from the model. */
static void doubt_unjoined(const struct fence *fence, const flow_vertex_array *asked,
                           const uint8_t *states, struct flow_doubts *doubts, struct arena *arena)
{
    const struct flow_circuits *circuits = fence->zones->dependence->circuits;
    const bool *is_accounted = find_accounted(fence, arena);
    const bool has_open_ends = doubts->subjects[FLOW_OPEN_END].count > 0;

    for (size_t i = 0; is_accounted && i < asked->count;) {
        const struct net_node *element = vertex_at(fence, asked->items[i])->element;
        const struct net_node *whole = element->is_part ? net_assembly_of(element) : NULL;
        bool is_known = (has_open_ends && element->ports.count > 0) ||
                        (whole && whole->category == NET_ELEMENT &&
                         (states[flow_vertex_at(circuits, whole)] & ASKED));
        size_t edges = 0;
        size_t feeds = 0;

        for (; i < asked->count && vertex_at(fence, asked->items[i])->element == element; i++) {
            const uint32_t place = asked->items[i];

            edges += vertex_at(fence, place)->edge_count;
            feeds += fence->zones->zones[place].feeds.count;
            is_known |= is_accounted[fence->zones->zone_of[place]] ||
                        (vertex_at(fence, place)->edge_count > 0 && is_drain(fence->zones, place));
        }
        /* A basin that has only its waste ends there. */
        const bool is_end = edges > 0 && feeds == 0 &&
                            fence->zones->zones[asked->items[i - 1]].sort == FLOW_ZONE_OF_TAP;
        if (!is_known && (edges > 0 || !has_joined_part(fence, element, arena)))
            flow_doubt(doubts, is_end ? FLOW_OPEN_END : FLOW_UNJOINED, element, arena);
    }
}

static flow_vertex_array vertices_of_job(const struct flow_dependence *dependence,
                                         const struct flow_job *job, struct arena *arena)
{
    const net_nodes subjects = flow_nodes_asked(&job->subjects, arena);
    flow_vertex_array all = {0};
    flow_vertex_array wet = {0};

    for (size_t i = 0; i < subjects.count; i++) {
        const flow_vertex_array own = flow_asked_vertices(dependence, subjects.items[i], arena);

        for (size_t j = 0; j < own.count; j++) {
            const struct flow_vertex *vertex = flow_vertex(dependence->circuits, own.items[j]);

            ARRAY_PUSH(arena, &all, own.items[j]);
            if (job->is_leak && (vertex->kind == IFC_KIND_PIPE ||
                                 (vertex->kind == IFC_KIND_UNKNOWN &&
                                  dependence->facts[own.items[j]].kind == IFC_KIND_PIPE)))
                ARRAY_PUSH(arena, &wet, own.items[j]);
        }
    }
    return wet.count > 0 ? wet : all;
}

struct flow_isolation flow_isolate(const struct net *net, const struct flow_job *job,
                                   struct arena *arena)
{
    const struct flow_zones *zones = flow_zones_of(net, arena);
    uint8_t *states =
        zones ? ARENA_NEW(arena, uint8_t, zones->dependence->circuits->vertices.count + 1) : NULL;
    struct map stuck = {0};

    if (!states)
        return (struct flow_isolation){0};
    for (size_t i = 0; i < job->stuck.count; i++)
        (void)map_add(arena, &stuck, job->stuck.items[i]->index);
    const flow_vertex_array asked = vertices_of_job(zones->dependence, job, arena);
    const struct fence fence = fence_round(zones, &asked, &stuck, arena);
    struct flow_isolation isolation = {
        .close = flow_elements_at(zones->dependence->circuits, &fence.stops, arena),
        .is_drain = asked.count > 0};

    for (size_t i = 0; i < asked.count; i++) {
        states[asked.items[i]] |= ASKED;
        isolation.is_drain &= is_drain(zones, asked.items[i]);
    }
    mark_cut_off(&fence, states);
    sort_out(&fence, states, &isolation, arena);
    find_losses(zones, states, &isolation, arena);
    net_nodes_tidy(&isolation.loads);
    isolation.behind = terminals_behind(zones->dependence, &isolation, arena);
    doubt_bare_loops(zones->dependence, &asked, &isolation, arena);
    doubt_unjoined(&fence, &asked, states, &isolation.doubts, arena);

    net_nodes *const lists[] = {&isolation.cut_off, &isolation.starved, &isolation.terminals,
                                &isolation.plant, &isolation.behind};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        net_nodes_tidy(lists[i]);
    for (size_t i = 0; i < FLOW_PASSING_COUNT; i++)
        net_nodes_tidy(&isolation.passed[i]);
    flow_tidy_doubts(&isolation.doubts);
    flow_tidy_doubts(&isolation.beyond);
    return isolation;
}
