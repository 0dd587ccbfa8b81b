#include "repair/directions.h"

#include "base/number.h"
#include "measure/ends.h"
#include "measure/medium.h"
#include "net/label.h"
#include "net/systems.h"

/* How many things speak for each side, by enum measure_side. */
struct votes {
    size_t count[MEASURE_RETURN + 1];
};

struct deciding {
    struct repair_pieces *pieces;
    const struct repair_evidence *evidence;
    const struct net *net;
    struct arena *arena;
    struct votes *flow_votes;  /* by piece: its ports whose flows are set */
    struct map system_sides;   /* a system's node index -> its enum measure_side plus 1 */
    flow_vertex_array decided; /* the places of pieces, in the order of deciding */
    size_t passed_on;          /* how many of those have been passed on through their terminals */
};

static enum measure_side winner(const struct votes *votes)
{
    if (votes->count[MEASURE_SUPPLY] == votes->count[MEASURE_RETURN])
        return MEASURE_NO_SIDE;
    return votes->count[MEASURE_SUPPLY] > votes->count[MEASURE_RETURN] ? MEASURE_SUPPLY
                                                                       : MEASURE_RETURN;
}

static enum measure_side other_side(enum measure_side side)
{
    return side == MEASURE_SUPPLY ? MEASURE_RETURN : MEASURE_SUPPLY;
}

static const char *side_word(enum measure_side side)
{
    return side == MEASURE_SUPPLY ? "supply" : "return";
}

static const char *mention(const struct deciding *deciding, const struct net_node *node)
{
    return net_mention(deciding->net, node->record.id, deciding->arena);
}

/* Cold water and fuel come from a main. The plant is then one of those that are fed, and no root.
 */
static bool feeds_plant(const struct repair_piece *piece)
{
    const enum measure_medium medium = measure_carried_at(piece->plant_port).medium;

    return medium == MEASURE_COLD_WATER || medium == MEASURE_FUEL;
}

/* Whether the piece is still open, and may be put on that side. */
static bool can_take(const struct deciding *deciding, uint32_t place, enum measure_side side)
{
    const struct repair_piece *piece = &deciding->pieces->pieces.items[place];
    const size_t *set = deciding->flow_votes[place].count;

    if (side == MEASURE_NO_SIDE || piece->side != MEASURE_NO_SIDE || !repair_piece_is_tree(piece) ||
        (piece->terminals.count > 0 && feeds_plant(piece)))
        return false;
    if (set[other_side(side)] == 0)
        return true;
    if (deciding->evidence->keeps_set_flows)
        return false;
    /*
     * Two sorts of piece are sound as they are, whatever their names say: a main that feeds both
     * the plant and some terminals, and a stub with no terminal, such as a boiler's gas supply.
     */
    return piece->has_fault || (!piece->is_on_main && piece->terminals.count > 0);
}

static void decide(struct deciding *deciding, uint32_t place, enum measure_side side,
                   const char *reason)
{
    deciding->pieces->pieces.items[place].side = side;
    deciding->pieces->pieces.items[place].reason = reason;
    ARRAY_PUSH(deciding->arena, &deciding->decided, place);
}

static void count_set_flows(struct deciding *deciding, uint32_t place)
{
    const struct repair_piece *piece = &deciding->pieces->pieces.items[place];

    for (size_t i = 0; i < piece->ports.count; i++) {
        const struct repair_piece_port *own = &piece->ports.items[i];
        const enum net_flow flow = deciding->evidence->flows[own->port->index];

        if (!net_flow_is_directed(flow))
            continue;
        const enum measure_side side = flow == own->supply_flow ? MEASURE_SUPPLY : MEASURE_RETURN;
        deciding->flow_votes[place].count[side]++;
        if (own->port == deciding->evidence->port && repair_piece_is_tree(piece))
            decide(deciding, place, side,
                   arena_format(deciding->arena, "%s, which you named, is %s",
                                mention(deciding, own->port), net_flow_name(flow)));
    }
}

/*
 * "Supply" and "return" are said of the way between plant and rooms. Whether the piece lies on the
 * plant's far side instead, where a supply runs towards it: cold water, fuel or outdoor air.
 */
static bool is_on_far_side(const struct deciding *deciding, const struct repair_piece *piece)
{
    return feeds_plant(piece) ||
           measure_carried_at(piece->plant_port).medium == MEASURE_OUTDOOR_AIR ||
           (piece->terminals.count == 1 &&
            measure_is_louvre(piece->terminals.items[0], deciding->arena));
}

static void ask_terminals(struct deciding *deciding, uint32_t place, struct arena *scratch)
{
    const net_nodes *terminals = &deciding->pieces->pieces.items[place].terminals;
    struct votes votes = {0};

    for (size_t i = 0; i < terminals->count; i++) {
        votes.count[measure_side_of_terminal(terminals->items[i], scratch)]++;
        arena_recycle(scratch, deciding->arena);
    }
    const enum measure_side side = winner(&votes);
    if (can_take(deciding, place, side))
        decide(deciding, place, side,
               arena_format(deciding->arena, "the AirflowType of %s says %s",
                            number_counted(deciding->arena, votes.count[side], "terminal"),
                            side_word(side)));
}

static enum measure_side side_of_system(struct deciding *deciding, const struct net_node *system)
{
    uint64_t known = map_get(&deciding->system_sides, system->index).number;

    if (known == 0) {
        known = measure_side_of_system(system, deciding->arena) + 1U;
        map_set_number(deciding->arena, &deciding->system_sides, system->index, known);
    }
    return (enum measure_side)(known - 1);
}

/* Exporters put some members into the wrong system, so the majority decides. */
static void ask_systems(struct deciding *deciding, uint32_t place, struct arena *scratch)
{
    const struct repair_piece *piece = &deciding->pieces->pieces.items[place];
    const struct net_node *first[MEASURE_RETURN + 1] = {0};
    struct votes votes = {0};

    for (size_t i = 0; i < piece->members.count + piece->terminals.count; i++) {
        const struct net_node *element =
            i < piece->terminals.count
                ? piece->terminals.items[i]
                : flow_vertex(deciding->evidence->circuits,
                              piece->members.items[i - piece->terminals.count])
                      ->element;
        const net_nodes systems = net_own_systems_of(element, scratch);

        for (size_t j = 0; j < systems.count; j++) {
            const enum measure_side side = side_of_system(deciding, systems.items[j]);

            votes.count[side]++;
            first[side] = first[side] ? first[side] : systems.items[j];
        }
        arena_recycle(scratch, deciding->arena);
    }
    const enum measure_side side = winner(&votes);
    if (first[side] && can_take(deciding, place, side))
        decide(deciding, place, side,
               arena_format(deciding->arena, "its system %s is a %s",
                            mention(deciding, first[side]), side_word(side)));
}

/* The port on the other side of a terminal that has two for one medium; else NULL. */
static const struct net_node *port_beyond(const struct deciding *deciding,
                                          const struct net_node *port)
{
    const struct flow_circuits *circuits = deciding->evidence->circuits;
    const uint32_t place = flow_vertex_at(circuits, port);
    const struct net_node *other = NULL;

    if (flow_vertex(circuits, place)->role != MEASURE_TERMINAL ||
        flow_vertex(circuits, place)->kind == IFC_KIND_CABLE ||
        measure_is_plumbing_terminal(port->element))
        return NULL;
    for (size_t i = 0; i < port->element->ports.count; i++) {
        const struct net_node *candidate = port->element->ports.items[i];

        if (candidate == port || flow_vertex_at(circuits, candidate) != place)
            continue;
        if (other)
            return NULL;
        other = candidate;
    }
    return other;
}

static const struct repair_piece *tree_at(const struct deciding *deciding,
                                          const struct net_node *port)
{
    const uint32_t place = deciding->pieces->piece_of[port->index];
    const struct repair_piece *piece =
        place > 0 ? &deciding->pieces->pieces.items[place - 1] : NULL;

    return piece && repair_piece_is_tree(piece) ? piece : NULL;
}

/* What enters a radiator from a supply leaves it into a return, and the reverse. */
static void pass_on_decisions(struct deciding *deciding)
{
    for (; deciding->passed_on < deciding->decided.count; deciding->passed_on++) {
        const struct repair_piece *piece =
            &deciding->pieces->pieces.items[deciding->decided.items[deciding->passed_on]];

        for (size_t i = 0; i < piece->ports.count; i++) {
            const struct net_node *beyond = port_beyond(deciding, piece->ports.items[i].port);
            const uint32_t place = beyond ? deciding->pieces->piece_of[beyond->index] : 0;

            if (place > 0 && can_take(deciding, place - 1, other_side(piece->side)))
                decide(deciding, place - 1, other_side(piece->side),
                       arena_format(deciding->arena, "the other side of %s is a %s",
                                    mention(deciding, beyond->element), side_word(piece->side)));
        }
    }
}

/* The other side may also lie in a ring or be open. Its flow is then taken as it is set. */
static void ask_other_sides(struct deciding *deciding, uint32_t place)
{
    const struct repair_piece *piece = &deciding->pieces->pieces.items[place];
    struct votes votes = {0};

    for (size_t i = 0; i < piece->ports.count; i++) {
        const struct net_node *beyond = port_beyond(deciding, piece->ports.items[i].port);
        const enum net_flow flow = beyond ? deciding->evidence->flows[beyond->index] : NET_UNSET;

        if (net_flow_is_directed(flow) && beyond->partner && !tree_at(deciding, beyond))
            votes.count[flow == NET_SOURCE ? MEASURE_SUPPLY : MEASURE_RETURN]++;
    }
    const enum measure_side side = winner(&votes);
    if (can_take(deciding, place, side))
        decide(deciding, place, side,
               arena_format(deciding->arena, "the other side of %s is %s",
                            number_counted(deciding->arena, votes.count[side], "terminal"),
                            side == MEASURE_SUPPLY ? "an outlet" : "an inlet"));
}

/*
 * The clearest majority goes first, since it decides the piece beyond its terminals too. A lead of
 * one port is none: the two ports of a joint that was turned would outvote an open end.
 */
static void make_fewest_changes(struct deciding *deciding)
{
    pair_array margins = {0};

    for (size_t i = 0; i < deciding->pieces->pieces.count; i++) {
        const size_t *set = deciding->flow_votes[i].count;
        const enum measure_side side = winner(&deciding->flow_votes[i]);

        if (side != MEASURE_NO_SIDE && (set[side] == 1 || set[side] > set[other_side(side)] + 1))
            ARRAY_PUSH(deciding->arena, &margins,
                       (struct pair){set[side] - set[other_side(side)], i});
    }
    pairs_sort(deciding->arena, &margins);
    while (margins.count > 0) {
        const uint32_t place = (uint32_t)margins.items[--margins.count].value;
        const size_t *set = deciding->flow_votes[place].count;
        const enum measure_side side = winner(&deciding->flow_votes[place]);

        if (!can_take(deciding, place, side))
            continue;
        decide(deciding, place, side,
               arena_format(deciding->arena,
                            "that takes the fewest changes: %zu of its %zu set flows agree",
                            set[side], set[MEASURE_SUPPLY] + set[MEASURE_RETURN]));
        pass_on_decisions(deciding);
    }
}

void repair_decide_sides(struct repair_pieces *pieces, const struct repair_evidence *evidence,
                         struct arena *arena)
{
    struct deciding deciding = {.pieces = pieces,
                                .evidence = evidence,
                                .net = evidence->circuits->net,
                                .arena = arena,
                                .flow_votes =
                                    ARENA_NEW(arena, struct votes, pieces->pieces.count + 1)};
    struct arena scratch = {0};

    if (!deciding.flow_votes)
        return;
    for (uint32_t i = 0; i < pieces->pieces.count; i++) {
        count_set_flows(&deciding, i);
        if (!repair_piece_is_tree(&pieces->pieces.items[i]) ||
            is_on_far_side(&deciding, &pieces->pieces.items[i]))
            continue;
        ask_terminals(&deciding, i, &scratch);
        ask_systems(&deciding, i, &scratch);
    }
    arena_finish(&scratch, arena);
    pass_on_decisions(&deciding);
    for (uint32_t i = 0; i < pieces->pieces.count; i++) {
        ask_other_sides(&deciding, i);
        pass_on_decisions(&deciding);
    }
    make_fewest_changes(&deciding);
}
