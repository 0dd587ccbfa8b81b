#include "repair/matching.h"

#include "net/flow.h"
#include "net/query.h"
#include "net/systems.h"
#include "repair/join.h"

/* Each weight outweighs all that eight pairs can gather of the ones below it. */
enum { JOINT = 1000000, CLASHING_FLOWS = 10000, UNSET_FLOW = 100, OTHER_KIND_OR_SYSTEM = 1 };

struct score {
    long merit;
    double distance;
};

struct puzzle {
    size_t count;
    struct score pairs[REPAIR_LARGEST_SPOT][REPAIR_LARGEST_SPOT]; /* merit 0: they cannot join */
    size_t sort[REPAIR_LARGEST_SPOT]; /* the first port that is interchangeable with each */

    /* By set of ports, as bits: the best score, and the partner that its lowest port then has. */
    struct score *best;
    uint8_t *partner;
};

static bool are_in_different_systems(const struct net_node *a, const struct net_node *b,
                                     struct arena *arena)
{
    const net_nodes first = net_own_systems_of(a, arena);
    const net_nodes second = net_own_systems_of(b, arena);

    return first.count > 0 && second.count > 0 && !net_nodes_overlap(&first, &second);
}

static struct score score_pair(const struct net_node *a, const struct net_node *b, double within,
                               struct arena *arena)
{
    long merit = JOINT;

    if (a->element == b->element || !net_ports_suit(a, b) || !net_ports_touch(a, b, within))
        return (struct score){0, 0};
    if (!net_joint_flows_match(a, b))
        merit -= net_joint_flows_can_match(a, b) ? UNSET_FLOW : CLASHING_FLOWS;
    if (net_kind_of(a) && net_kind_of(b) && net_kind_of(a) != net_kind_of(b))
        merit -= OTHER_KIND_OR_SYSTEM;
    if (are_in_different_systems(a, b, arena))
        merit -= OTHER_KIND_OR_SYSTEM;
    return (struct score){merit, vector_distance(a->position, b->position)};
}

static bool are_interchangeable(const struct net_node *a, const struct net_node *b)
{
    return a->element == b->element && net_flows_match(a->flow, net_flow_opposite(b->flow)) &&
           a->kind == b->kind && a->system_type == b->system_type &&
           net_ports_touch(a, b, REPAIR_TIE);
}

static bool is_better(struct score a, struct score b)
{
    return a.merit != b.merit ? a.merit > b.merit : a.distance < b.distance;
}

static bool joins_sorts(const struct puzzle *puzzle, size_t i, size_t j, const size_t sorts[2])
{
    return (puzzle->sort[i] == sorts[0] && puzzle->sort[j] == sorts[1]) ||
           (puzzle->sort[i] == sorts[1] && puzzle->sort[j] == sorts[0]);
}

/* Pairs of the `shunned` sorts count as slightly farther apart, so that they lose every tie. */
static void solve(struct puzzle *puzzle, const size_t shunned[2])
{
    for (unsigned set = 1; set < 1U << puzzle->count; set++) {
        const unsigned lowest = (unsigned)__builtin_ctz(set);
        const unsigned rest = set & (set - 1);

        puzzle->best[set] = puzzle->best[rest];
        puzzle->partner[set] = (uint8_t)lowest;
        for (unsigned others = rest; others; others &= others - 1) {
            const unsigned other = (unsigned)__builtin_ctz(others);
            const struct score pair = puzzle->pairs[lowest][other];
            const struct score remainder = puzzle->best[rest & ~(1U << other)];
            const struct score total = {
                pair.merit + remainder.merit,
                pair.distance + remainder.distance +
                    (joins_sorts(puzzle, lowest, other, shunned) ? REPAIR_TIE : 0)};

            if (pair.merit > 0 && is_better(total, puzzle->best[set])) {
                puzzle->best[set] = total;
                puzzle->partner[set] = (uint8_t)other;
            }
        }
    }
}

/* Reads the solution out as pairs of places, and gives how many. */
static size_t read_pairs(const struct puzzle *puzzle, size_t pairs[][2])
{
    size_t count = 0;

    for (unsigned set = (1U << puzzle->count) - 1; set;) {
        const unsigned lowest = (unsigned)__builtin_ctz(set);
        const unsigned other = puzzle->partner[set];

        if (other != lowest) {
            pairs[count][0] = lowest;
            pairs[count][1] = other;
            count++;
        }
        set &= ~(1U << lowest | 1U << other);
    }
    return count;
}

static size_t count_joining(const struct puzzle *puzzle, size_t pairs[][2], size_t count,
                            const size_t sorts[2])
{
    size_t joining = 0;

    for (size_t i = 0; i < count; i++)
        joining += joins_sorts(puzzle, pairs[i][0], pairs[i][1], sorts);
    return joining;
}

static void set_up(struct puzzle *puzzle, const net_nodes *spot, double within, struct arena *arena)
{
    puzzle->count = spot->count;
    puzzle->best = ARENA_NEW(arena, struct score, (size_t)1 << spot->count);
    puzzle->partner = ARENA_NEW(arena, uint8_t, (size_t)1 << spot->count);
    for (size_t j = 0; j < spot->count; j++) {
        puzzle->sort[j] = j;
        for (size_t i = 0; i < j; i++) {
            puzzle->pairs[i][j] = score_pair(spot->items[i], spot->items[j], within, arena);
            if (are_interchangeable(spot->items[i], spot->items[j]))
                puzzle->sort[j] = puzzle->sort[i];
        }
    }
}

struct repair_matching repair_match(const net_nodes *spot, double within, struct arena *arena)
{
    static const size_t no_sorts[2] = {SIZE_MAX, SIZE_MAX};
    struct repair_matching matching = {0};
    struct puzzle puzzle = {0};
    size_t pairs[REPAIR_LARGEST_SPOT / 2][2];
    size_t rival[REPAIR_LARGEST_SPOT / 2][2];

    set_up(&puzzle, spot, within, arena);
    if (!puzzle.best || !puzzle.partner)
        return matching;
    solve(&puzzle, no_sorts);
    matching.count = read_pairs(&puzzle, pairs);
    for (size_t i = 0; i < matching.count; i++) {
        const size_t sorts[2] = {puzzle.sort[pairs[i][0]], puzzle.sort[pairs[i][1]]};

        /* As many such pairs are certain as remain when the solver tries to do without them. */
        solve(&puzzle, sorts);
        const size_t unavoidable = count_joining(&puzzle, rival, read_pairs(&puzzle, rival), sorts);
        matching.pairs[i] =
            (struct repair_pair){spot->items[pairs[i][0]], spot->items[pairs[i][1]],
                                 count_joining(&puzzle, pairs, i, sorts) < unavoidable};
    }
    return matching;
}
