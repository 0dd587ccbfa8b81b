#include "flow/dependence.h"

#include "flow/doubts.h"
#include "flow/reach.h"
#include "net/cache.h"
#include "net/classes.h"
#include "net/systems.h"

/* Whether all steps into a terminal come from what lies nearer to the plant on the other side. */
static bool is_entered_from_other_side(const struct flow_dependence *dependence, enum flow_way side,
                                       uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);
    const enum flow_way other = flow_opposite_way(side);

    for (size_t i = 0; i < vertex->edge_count; i++) {
        const struct flow_place *before = flow_place_at(dependence, other, vertex->edges[i].to);

        if (flow_edge_leads_back(dependence, side, &vertex->edges[i]) &&
            (!before->origin || before->level >= flow_place_at(dependence, other, place)->level))
            return false;
    }
    return true;
}

/* The steps also reach a radiator that is fed from the return, or a grille behind a wrong flow. */
static void find_served(struct flow_dependence *dependence, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);
    struct flow_place *supply = &dependence->sides[FLOW_DOWN].places[place];
    struct flow_place *back = &dependence->sides[FLOW_UP].places[place];

    if ((vertex->is_unserved && dependence->facts[place].medium != MEASURE_WASTE_WATER) ||
        dependence->facts[place].is_open_air)
        return;
    supply->is_served = supply->origin != FLOW_NOT_REACHED;
    back->is_served = back->origin != FLOW_NOT_REACHED;
    if (!flow_is_circulated(vertex, &dependence->facts[place]))
        return;
    if (supply->level > 0 && back->level > 0 &&
        is_entered_from_other_side(dependence, FLOW_DOWN, place) &&
        is_entered_from_other_side(dependence, FLOW_UP, place))
        supply->is_served = false;
    back->is_served &= supply->is_served || vertex->edge_count == 1;
}

/* The vertices that serve nothing and that flow passes on its way from the return to `mixer`. */
static flow_vertex_array bypass_before(const struct flow_dependence *dependence,
                                       struct flow_circuits *circuits, uint32_t last,
                                       uint32_t mixer, struct arena *arena)
{
    flow_vertex_array bypass = {0};
    bool leaves_return = false;

    flow_enqueue(circuits, &bypass, last, arena);
    for (size_t i = 0; i < bypass.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, bypass.items[i]);
        struct flow_doubts ends = {0};

        /* What leads up to a gap is the return itself, which has lost its terminals. */
        flow_doubt_open_ends(&ends, circuits, bypass.items[i], FLOW_UP, arena);
        if (!flow_is_complete(&ends))
            return (flow_vertex_array){0};
        for (size_t j = 0; j < vertex->edge_count; j++) {
            const uint32_t from = vertex->edges[j].to;

            if (!flow_edge_goes(&vertex->edges[j], FLOW_UP) || from == mixer ||
                flow_bounds_piece(flow_vertex(circuits, from)))
                continue;
            if (!flow_serves_any(dependence, from))
                flow_enqueue(circuits, &bypass, from, arena);
            else
                leaves_return |= flow_place_at(dependence, FLOW_DOWN, from)->terminals.count == 0;
        }
    }
    return leaves_return ? bypass : (flow_vertex_array){0};
}

/* The bypass of a mixing circuit carries the water of all its terminals round again. */
static void serve_by_bypasses(struct flow_dependence *dependence, struct flow_circuits *circuits,
                              struct arena *arena)
{
    struct flow_steps *supply = &dependence->sides[FLOW_DOWN];

    flow_start_walk(circuits);
    for (uint32_t mixer = 0; mixer < circuits->vertices.count; mixer++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, mixer);

        if (vertex->element->ports.count < 3 || flow_bounds_piece(vertex) ||
            supply->places[mixer].terminals.count == 0 ||
            flow_place_at(dependence, FLOW_UP, mixer)->terminals.count > 0)
            continue;
        for (size_t i = 0; i < vertex->edge_count; i++) {
            const uint32_t last = vertex->edges[i].to;

            if (vertex->edges[i].way != FLOW_UP || flow_serves_any(dependence, last) ||
                flow_bounds_piece(flow_vertex(circuits, last)))
                continue;
            const flow_vertex_array bypass =
                bypass_before(dependence, circuits, last, mixer, arena);
            for (size_t j = 0; j < bypass.count; j++) {
                const struct flow_vertex *member = flow_vertex(circuits, bypass.items[j]);

                supply->places[bypass.items[j]].terminals = supply->places[mixer].terminals;
                supply->places[bypass.items[j]].is_shared = true;
                for (size_t k = 0; k < member->edge_count; k++) {
                    if (member->edges[k].way == FLOW_DOWN)
                        *flow_flags_of(circuits, supply, &member->edges[k]) |= FLOW_BYPASS;
                }
            }
        }
    }
}

/* Where pumps share a header and there is no plant, each moves its own branch and not the rest. */
static void keep_pumps_to_branches(struct flow_dependence *dependence)
{
    for (uint32_t i = 0; i < dependence->circuits->vertices.count; i++) {
        struct flow_place *supply = &dependence->sides[FLOW_DOWN].places[i];
        struct flow_place *back = &dependence->sides[FLOW_UP].places[i];

        if (!dependence->facts[i].is_pump_loop ||
            flow_vertex(dependence->circuits, i)->role != MEASURE_MOVER ||
            supply->terminals.count == 0 || back->terminals.count == 0)
            continue;
        struct flow_place *wider =
            flow_spans_size(back->terminals) < flow_spans_size(supply->terminals) ? supply : back;
        wider->terminals = (struct flow_spans){0};
    }
}

/* Taps and sockets may hang on a main. Radiators and diffusers need plant or a mover. */
static bool is_joined(const struct flow_dependence *dependence, uint32_t place)
{
    const struct flow_facts *facts = &dependence->facts[place];

    return facts->has_driver || facts->is_open_air ||
           (!facts->is_closed && facts->kind != IFC_KIND_DUCT &&
            flow_serves_any(dependence, place));
}

static bool hangs_on_plant(const struct flow_dependence *dependence, enum flow_way side,
                           uint32_t place)
{
    const struct flow_place *own = flow_place_at(dependence, side, place);

    return own->is_served && own->origin < FLOW_FROM_END;
}

static bool is_loose(const struct flow_dependence *dependence, uint32_t place)
{
    const struct flow_facts *facts = &dependence->facts[place];
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);
    const bool is_supplied = hangs_on_plant(dependence, FLOW_DOWN, place);
    const bool is_drawn_from = hangs_on_plant(dependence, FLOW_UP, place);

    if (flow_is_circulated(vertex, facts))
        return !is_supplied || !is_drawn_from;
    /* One vertex may hold both the taps and the waste of a basin. */
    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (measure_is_tap_water(dependence->facts[vertex->edges[i].to].medium))
            return !is_supplied;
    }
    return !is_supplied && !is_drawn_from && !facts->is_open_air &&
           facts->medium != MEASURE_WASTE_WATER;
}

/* A sub-board whose feed has a gap is loose, and all its terminals with it. */
static bool lacks_feed(const struct flow_dependence *dependence, uint32_t plant)
{
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, plant);
    const net_nodes *ports = &vertex->element->ports;

    if (dependence->facts[plant].kind == IFC_KIND_DUCT || !flow_serves_any(dependence, plant))
        return false;
    for (size_t i = 0; i < ports->count; i++) {
        if (net_is_open(ports->items[i]) && ports->items[i]->flow == NET_SINK &&
            flow_vertex_at(dependence->circuits, ports->items[i]) == plant)
            return true;
    }
    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (flow_edge_leads_back(dependence, FLOW_DOWN, &vertex->edges[i]) &&
            flow_place_at(dependence, FLOW_DOWN, vertex->edges[i].to)->origin >= FLOW_FROM_END)
            return true;
    }
    return false;
}

static void list_terminals(struct flow_dependence *dependence, struct arena *arena)
{
    const struct flow_circuits *circuits = dependence->circuits;

    for (uint32_t i = 0; i < circuits->vertices.count;) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);
        bool has_source = false;

        if (vertex->role != MEASURE_TERMINAL) {
            dependence->has_loose_terminals[dependence->facts[i].kind] |=
                vertex->plant && lacks_feed(dependence, i);
            i++;
            continue;
        }
        (void)flow_number(circuits, &dependence->numbers, vertex->element, arena);
        for (; flow_is_vertex_of(circuits, i, vertex->element); i++) {
            has_source |= is_joined(dependence, i);
            dependence->has_loose_terminals[dependence->facts[i].kind] |= is_loose(dependence, i);
            dependence->has_loose_taps |= dependence->facts[i].kind == IFC_KIND_PIPE &&
                                          !dependence->facts[i].is_closed &&
                                          is_loose(dependence, i);
        }
        if (!has_source)
            ARRAY_PUSH(arena, &dependence->unjoined, vertex->element);
    }
    net_nodes_tidy(&dependence->unjoined);
}

static void *build(const struct net *net, struct arena *arena)
{
    struct flow_dependence *dependence = ARENA_NEW(arena, struct flow_dependence, 1);
    struct flow_circuits *circuits = dependence ? flow_circuits_of(net, arena) : NULL;
    const struct flow_facts *facts = circuits ? flow_survey(circuits, arena) : NULL;

    if (!facts)
        return NULL;
    *dependence = (struct flow_dependence){
        .circuits = circuits,
        .facts = facts,
        .numbers.of_vertex = ARENA_NEW(arena, uint32_t, circuits->vertices.count + 1)};
    if (!flow_find_steps(circuits, facts, FLOW_DOWN, NULL, &dependence->sides[FLOW_DOWN], arena) ||
        !flow_find_steps(circuits, facts, FLOW_UP, &dependence->sides[FLOW_DOWN],
                         &dependence->sides[FLOW_UP], arena))
        return NULL;
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (flow_vertex(circuits, i)->role == MEASURE_TERMINAL)
            find_served(dependence, i);
    }
    if (!flow_close_steps(circuits, &dependence->sides[FLOW_DOWN], &dependence->numbers, arena) ||
        !flow_close_steps(circuits, &dependence->sides[FLOW_UP], &dependence->numbers, arena))
        return NULL;
    keep_pumps_to_branches(dependence);
    serve_by_bypasses(dependence, circuits, arena);
    list_terminals(dependence, arena);
    dependence->errands = flow_find_errands(circuits, facts, dependence->sides, arena);
    return dependence->errands ? dependence : NULL;
}

const struct flow_dependence *flow_dependence_of(const struct net *net, struct arena *arena)
{
    return net_cached(net, NET_CACHED_DEPENDENCE, build, arena);
}

static bool has_edges(const struct flow_circuits *circuits, const flow_vertex_array *vertices)
{
    for (size_t i = 0; i < vertices->count; i++) {
        if (flow_vertex(circuits, vertices->items[i])->edge_count > 0)
            return true;
    }
    return false;
}

static bool any_serves(const struct flow_dependence *dependence, const flow_vertex_array *vertices)
{
    for (size_t i = 0; i < vertices->count; i++) {
        if (flow_serves_any(dependence, vertices->items[i]))
            return true;
    }
    return false;
}

static size_t count_movers_in(const struct net_node *whole, struct arena *arena)
{
    const net_nodes parts = net_parts_of(whole, arena);
    size_t count = 0;

    for (size_t i = 0; i < parts.count; i++)
        count += parts.items[i]->category == NET_ELEMENT &&
                 measure_role_of(parts.items[i]) == MEASURE_MOVER;
    return count;
}

/* The assembly of a pump or fan whose own joints lead to no terminal, or NULL. */
static const struct net_node *assembly_driven_by(const struct flow_dependence *dependence,
                                                 const struct net_node *node,
                                                 const flow_vertex_array *own)
{
    const struct net_node *whole = node->category == NET_ELEMENT ? net_assembly_of(node) : NULL;

    return whole && whole->category == NET_ELEMENT && own->count > 0 &&
                   flow_vertex(dependence->circuits, own->items[0])->role == MEASURE_MOVER &&
                   !any_serves(dependence, own)
               ? whole
               : NULL;
}

/* The vertices of the assembly that it moves. None where it may be either of two fans, or circuits.
 */
static flow_vertex_array vertices_driven(const struct flow_dependence *dependence,
                                         const struct net_node *mover, const struct net_node *whole,
                                         struct arena *arena)
{
    const enum ifc_port_kind kind = net_class_of(mover).usual_kind;
    const flow_vertex_array all = flow_vertices_of(dependence->circuits, whole, arena);
    flow_vertex_array driven = {0};

    for (size_t i = 0; i < all.count; i++) {
        const uint32_t place = all.items[i];
        const struct flow_facts *facts = &dependence->facts[place];

        if (!flow_serves_any(dependence, place) || (kind && facts->kind && facts->kind != kind))
            continue;
        if (driven.count > 0 && flow_vertex(dependence->circuits, place)->element == whole)
            return (flow_vertex_array){0};
        if (facts->kind == IFC_KIND_DUCT &&
            flow_place_at(dependence, FLOW_DOWN, place)->terminals.count > 0 &&
            flow_place_at(dependence, FLOW_UP, place)->terminals.count > 0 &&
            count_movers_in(whole, arena) > 1)
            return (flow_vertex_array){0};
        ARRAY_PUSH(arena, &driven, place);
    }
    return driven;
}

flow_vertex_array flow_asked_vertices(const struct flow_dependence *dependence,
                                      const struct net_node *node, struct arena *arena)
{
    const struct flow_circuits *circuits = dependence->circuits;
    flow_vertex_array own = flow_vertices_of(circuits, node, arena);
    const struct net_node *whole = assembly_driven_by(dependence, node, &own);
    const flow_vertex_array driven =
        whole ? vertices_driven(dependence, node, whole, arena) : (flow_vertex_array){0};

    if (driven.count > 0)
        return driven;
    if (node->category == NET_PORT || has_edges(circuits, &own))
        return own;
    const net_nodes parts = net_parts_of(node, arena);
    for (size_t i = 0; i < parts.count; i++) {
        const flow_vertex_array more = flow_vertices_of(circuits, parts.items[i], arena);

        for (size_t j = 0; j < more.count && net_assembly_of(parts.items[i]); j++)
            ARRAY_PUSH(arena, &own, more.items[j]);
    }
    return own;
}

const struct net_node *flow_unplaced_in(const struct flow_dependence *dependence,
                                        const struct net_node *node, struct arena *arena)
{
    const flow_vertex_array asked = flow_asked_vertices(dependence, node, arena);
    const struct net_node *whole = assembly_driven_by(dependence, node, &asked);
    const flow_vertex_array all =
        whole ? flow_vertices_of(dependence->circuits, whole, arena) : (flow_vertex_array){0};

    return any_serves(dependence, &all) ? whole : NULL;
}

bool flow_is_undecided(const struct flow_dependence *dependence, const struct net_node *node,
                       struct arena *arena)
{
    const flow_vertex_array asked = flow_asked_vertices(dependence, node, arena);
    const bool is_idle = !any_serves(dependence, &asked);

    for (size_t i = 0; i < asked.count; i++) {
        if ((is_idle && dependence->errands[asked.items[i]] != FLOW_NO_ERRAND) ||
            flow_is_guessed(dependence, FLOW_DOWN, asked.items[i]) ||
            flow_is_guessed(dependence, FLOW_UP, asked.items[i]))
            return true;
    }
    return node->is_part && flow_unplaced_in(dependence, node, arena);
}

net_nodes flow_nodes_asked(const net_nodes *subjects, struct arena *arena)
{
    net_nodes nodes = {0};

    for (size_t i = 0; i < subjects->count; i++) {
        const struct net_node *subject = subjects->items[i];
        const size_t before = nodes.count;

        if (subject->category != NET_SYSTEM) {
            ARRAY_PUSH(arena, &nodes, subject);
            continue;
        }
        const net_nodes members = net_members_of(subject, arena);
        for (size_t j = 0; j < members.count; j++) {
            if (members.items[j]->category == NET_ELEMENT &&
                measure_role_of(members.items[j]) != MEASURE_PLANT &&
                measure_role_of(members.items[j]) != MEASURE_TERMINAL)
                ARRAY_PUSH(arena, &nodes, members.items[j]);
        }
        for (size_t j = nodes.count > before ? members.count : 0; j < members.count; j++)
            ARRAY_PUSH(arena, &nodes, members.items[j]);
    }
    return nodes;
}

struct flow_spans flow_served_set(const struct flow_dependence *dependence,
                                  const flow_vertex_array *vertices, enum flow_way side,
                                  struct arena *arena)
{
    struct flow_union sets = {0};

    for (size_t i = 0; i < vertices->count; i++) {
        const uint32_t place = vertices->items[i];
        const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);

        if (side != FLOW_UP && !flow_is_guessed(dependence, FLOW_DOWN, place))
            flow_union_add(&sets, flow_place_at(dependence, FLOW_DOWN, place)->terminals, arena);
        if (side != FLOW_DOWN && !flow_is_guessed(dependence, FLOW_UP, place))
            flow_union_add(&sets, flow_place_at(dependence, FLOW_UP, place)->terminals, arena);
        if (side == FLOW_EITHER && flow_is_idle_terminal(dependence, place))
            flow_union_add_one(&sets, flow_number_of(dependence, vertex->element), arena);
    }
    return flow_union_take(&sets, arena);
}

static net_nodes listed(struct flow_spans set, const net_nodes *by_number, struct arena *arena)
{
    net_nodes nodes = {0};

    for (uint32_t i = 0; i < set.count; i++) {
        for (uint32_t number = set.items[i].first; number < set.items[i].end; number++)
            ARRAY_PUSH(arena, &nodes, by_number->items[number]);
    }
    net_nodes_tidy(&nodes);
    return nodes;
}

net_nodes flow_served_terminals(const struct flow_dependence *dependence,
                                const struct net_node *node, struct arena *arena)
{
    const flow_vertex_array asked = flow_asked_vertices(dependence, node, arena);

    return listed(flow_served_set(dependence, &asked, FLOW_EITHER, arena),
                  &dependence->numbers.terminals, arena);
}

size_t flow_served_count(const struct flow_dependence *dependence, const struct net_node *node,
                         struct arena *arena)
{
    const flow_vertex_array asked = flow_asked_vertices(dependence, node, arena);

    return flow_spans_size(flow_served_set(dependence, &asked, FLOW_EITHER, arena));
}

/* How well a vertex belongs to a side. A radiator whose supply has a gap still has its return. */
static unsigned claim_of(const struct flow_dependence *dependence, enum flow_way side,
                         uint32_t place)
{
    const struct flow_place *own = flow_place_at(dependence, side, place);
    const bool has_plant = own->plant.count > 0;

    if (flow_vertex(dependence->circuits, place)->plant)
        return side == FLOW_DOWN;
    if (own->terminals.count > 0)
        return has_plant || !dependence->facts[place].is_closed ? 5 : 4;
    if (!own->origin || flow_vertex(dependence->circuits, place)->role == MEASURE_TERMINAL)
        return 0;
    return has_plant ? 2 + (own->level == 0) : 1;
}

enum flow_way flow_side_of(const struct flow_dependence *dependence,
                           const flow_vertex_array *vertices)
{
    unsigned best[2] = {0};

    for (size_t i = 0; i < vertices->count; i++) {
        for (enum flow_way side = FLOW_UP; side <= FLOW_DOWN; side++) {
            const unsigned claim = claim_of(dependence, side, vertices->items[i]);

            best[side] = claim > best[side] ? claim : best[side];
        }
    }
    return best[FLOW_UP] > best[FLOW_DOWN] ? FLOW_UP : FLOW_DOWN;
}

flow_vertex_array flow_vertices_on(const struct flow_dependence *dependence, enum flow_way side,
                                   const flow_vertex_array *vertices, struct arena *arena)
{
    flow_vertex_array on = {0};

    for (size_t i = 0; i < vertices->count; i++) {
        if (claim_of(dependence, side, vertices->items[i]) > 0)
            ARRAY_PUSH(arena, &on, vertices->items[i]);
    }
    return on;
}

net_nodes flow_plant_of(const struct flow_dependence *dependence, const struct net_node *node,
                        struct arena *arena)
{
    const flow_vertex_array asked = flow_asked_vertices(dependence, node, arena);
    const enum flow_way side = flow_side_of(dependence, &asked);
    const struct net_node *element = net_element_of(node);
    struct flow_union sets = {0};
    size_t kept = 0;

    for (size_t i = 0; i < asked.count; i++) {
        if (claim_of(dependence, side, asked.items[i]) > 0)
            flow_union_add(&sets, flow_place_at(dependence, side, asked.items[i])->plant, arena);
    }
    net_nodes plant = listed(flow_union_take(&sets, arena), &dependence->numbers.plant, arena);
    for (size_t i = 0; i < plant.count; i++) {
        if (plant.items[i] != element)
            plant.items[kept++] = plant.items[i];
    }
    plant.count = kept;
    const struct net_node *whole =
        asked.count > 0 ? flow_vertex(dependence->circuits, asked.items[0])->plant : NULL;
    if (kept == 0 && whole && whole != element)
        ARRAY_PUSH(arena, &plant, whole);
    return plant;
}

bool flow_is_on_return(const struct flow_dependence *dependence, const struct net_node *element)
{
    bool returns = false;

    if (element->category != NET_ELEMENT)
        return false;
    for (uint32_t at = flow_vertex_at(dependence->circuits, element);
         flow_is_vertex_of(dependence->circuits, at, element); at++) {
        if (flow_place_at(dependence, FLOW_DOWN, at)->terminals.count > 0)
            return false;
        returns |= flow_place_at(dependence, FLOW_UP, at)->terminals.count > 0;
    }
    return returns;
}

enum flow_way flow_way_taken(const struct flow_dependence *dependence, const struct flow_edge *edge)
{
    bool goes[2] = {false, false}; /* by way */

    for (enum flow_way side = FLOW_UP; side <= FLOW_DOWN && edge->way == FLOW_EITHER; side++) {
        const enum flow_origin origin = flow_place_at(dependence, side, edge->to)->origin;

        if (origin == FLOW_FROM_GUESSED_END)
            continue;
        goes[side] |= flow_edge_serves(dependence, side, edge);
        goes[flow_opposite_way(side)] |= flow_edge_leads_back(dependence, side, edge);
    }
    if (goes[FLOW_UP] == goes[FLOW_DOWN])
        return edge->way;
    return goes[FLOW_DOWN] ? FLOW_DOWN : FLOW_UP;
}
