#include "flow/questions.h"

#include "flow/reach.h"
#include "net/classes.h"
#include "net/systems.h"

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
        const struct flow_facts *facts = &dependence->facts[asked.items[i]];

        if ((is_idle && dependence->errands[asked.items[i]] != FLOW_NO_ERRAND) ||
            facts->unsure_driver > 0 || (facts->is_one_pipe && facts->side == FLOW_EITHER) ||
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
        if (nodes.count > before)
            continue;
        for (size_t j = 0; j < members.count; j++)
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

/* How well a vertex belongs to a side, the weakest claim first. */
enum claim {
    NO_CLAIM,
    IS_ON_SIDE,        /* it is reached from a source that is no plant, or is plant itself */
    IS_PAST_TERMINALS, /* it is reached from plant, but only through terminals */
    IS_FED_BY_PLANT,   /* it is reached from plant, and leads to no terminal */
    SERVES_PLANTLESS,  /* it serves terminals in a closed circuit, on a side that has no plant */
    SERVES,
};

/* A radiator whose supply has a gap still has its return, and so belongs to that side. */
static enum claim claim_of(const struct flow_dependence *dependence, enum flow_way side,
                           uint32_t place)
{
    const struct flow_place *own = flow_place_at(dependence, side, place);
    const bool has_plant = own->plant.count > 0;

    if (flow_vertex(dependence->circuits, place)->plant)
        return side == FLOW_DOWN ? IS_ON_SIDE : NO_CLAIM;
    if (own->terminals.count > 0)
        return has_plant || !dependence->facts[place].is_closed ? SERVES : SERVES_PLANTLESS;
    if (!own->origin || flow_vertex(dependence->circuits, place)->role == MEASURE_TERMINAL)
        return NO_CLAIM;
    if (!has_plant)
        return IS_ON_SIDE;
    return own->level == 0 ? IS_FED_BY_PLANT : IS_PAST_TERMINALS;
}

enum flow_way flow_side_of(const struct flow_dependence *dependence,
                           const flow_vertex_array *vertices)
{
    enum claim best[2] = {NO_CLAIM, NO_CLAIM};

    for (size_t i = 0; i < vertices->count; i++) {
        for (enum flow_way side = FLOW_UP; side <= FLOW_DOWN; side++) {
            const enum claim claim = claim_of(dependence, side, vertices->items[i]);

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
        if (claim_of(dependence, side, vertices->items[i]) != NO_CLAIM)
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
        if (claim_of(dependence, side, asked.items[i]) != NO_CLAIM)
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
