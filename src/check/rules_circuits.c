/* The rules about whole circuits. */
#include "base/number.h"
#include "check/rule.h"
#include "flow/circuit_faults.h"
#include "net/id.h"
#include "net/label.h"

static const char *mention(const struct check_case *about, const struct net_node *node)
{
    return net_mention(about->net, node->record.id, about->arena);
}

/* Runs a search of flow/circuit_faults.h. Issues keep its faults as their evidence. */
static flow_circuit_faults search(const struct check_scope *scope,
                                  flow_circuit_faults (*find)(struct flow_circuits *circuits,
                                                              struct arena *arena))
{
    struct arena scratch = {0};
    struct flow_circuits *circuits = flow_circuits_of(scope->net, &scratch);
    const flow_circuit_faults found =
        circuits ? find(circuits, &scratch) : (flow_circuit_faults){0};
    flow_circuit_faults kept = {0};

    for (size_t i = 0; i < found.count; i++)
        ARRAY_PUSH(scope->arena, &kept, found.items[i]);
    arena_finish(&scratch, scope->arena);
    return kept;
}

static void report_each(struct check_scope *scope, flow_circuit_faults faults)
{
    for (size_t i = 0; i < faults.count; i++)
        check_report(scope, &faults.items[i].element->record.id, 1, &faults.items[i]);
}

/* One issue for each piece of plant, with all the terminals that it fails. */
static void find_unserved(struct check_scope *scope)
{
    const flow_circuit_faults faults = search(scope, flow_unserved_terminals);
    step_id_array terminals = {0};

    for (size_t i = 0; i < faults.count; i++) {
        const struct net_node *plant = faults.items[i].plant;

        ARRAY_PUSH(scope->arena, &terminals, faults.items[i].element->record.id);
        if (i + 1 == faults.count || faults.items[i + 1].plant != plant) {
            check_report(scope, terminals.items, terminals.count, plant);
            terminals.count = 0;
        }
    }
}

static struct check_words say_unserved(const struct check_case *about)
{
    const struct net_node *plant = about->issue->evidence;
    const size_t count = about->issue->subject_count;
    const bool is_mover = measure_role_of(plant) == MEASURE_MOVER;

    return (struct check_words){
        NULL,
        SAY(about, "No flow leads between %s and %s that %s joined to it: %s",
            mention(about, plant), number_counted(about->arena, count, "terminal"),
            count == 1 ? "is" : "are",
            net_mentions(about->net, about->issue->subjects, count, about->arena)),
        is_mover ? SAY(about,
                       "See the way with 'path %s %s', and turn what runs backwards with 'flip "
                       "PORT --run'",
                       NET_NODE_ID(plant), NET_ID(about->net, about->id))
                 : "Turn what runs backwards with 'repair'"};
}

const struct check_rule check_unserved = {
    "unserved",
    CHECK_WARNING,
    .model = find_unserved,
    .walks_circuits = true,
    .describe = say_unserved,
    .meaning = "Terminals are joined to plant, a pump or a fan, but no way along the flow leads "
               "from it to them, or from them to it.",
    .harm = "They are missing from what the plant serves, and from every sum of flow or power.",
    .standard = "Flow runs from each SOURCE to the SINK that it is joined to. Exporters often give "
                "a branch the direction in which it was drawn.",
    .mending = "'orient --from-plant' turns each tree so that it flows one way throughout. In a "
               "ring, 'flip PORT --run' turns one run.",
};

static void find_missing_returns(struct check_scope *scope)
{
    report_each(scope, search(scope, flow_missing_returns));
}

static struct check_words say_no_return(const struct check_case *about)
{
    const struct flow_circuit_fault *fault = about->issue->evidence;
    const char *plant = mention(about, fault->plant);

    return (struct check_words){
        about->name,
        fault->lacks_supply ? SAY(about, "returns to %s, but no flow leads from there to it", plant)
                            : SAY(about, "is fed by %s, but no flow leads back there", plant),
        SAY(about,
            "'view schematic %s' shows where its %s ends: 'connect' it there, or 'orient %s "
            "--from-plant' if it runs backwards",
            NET_ID(about->net, about->id), fault->lacks_supply ? "supply" : "return",
            NET_ID(about->net, about->id))};
}

const struct check_rule check_no_return = {
    "no-return",
    CHECK_WARNING,
    .model = find_missing_returns,
    .walks_circuits = true,
    .describe = say_no_return,
    .meaning = "Plant feeds a piped space heater or cooled beam, and no way along the flow leads "
               "back to that plant; or there is a way back, and none there.",
    .harm = "No water can circulate through it, so it gives no heat or cooling.",
    .standard = "A heating or cooling circuit is closed.",
    .mending = "'autoconnect', 'infer' or 'connect' makes a missing joint. 'orient --from-plant' "
               "turns a pipe that runs backwards.",
};

static void find_short_circuits(struct check_scope *scope)
{
    report_each(scope, search(scope, flow_short_circuits));
}

static struct check_words say_short_circuit(const struct check_case *about)
{
    const struct flow_circuit_fault *fault = about->issue->evidence;

    return (struct check_words){about->name,
                                SAY(about,
                                    "is piped back into itself: its outlet %s leads to its inlet "
                                    "%s through segments and fittings alone",
                                    NET_NODE_ID(fault->outlet), NET_NODE_ID(fault->inlet)),
                                SAY(about,
                                    "Find the wrong joint with 'view schematic %s' and "
                                    "'disconnect' it; 'waive' a bypass that is meant",
                                    NET_ID(about->net, about->id))};
}

const struct check_rule check_short_circuit = {
    "short-circuit",
    CHECK_WARNING,
    .model = find_short_circuits,
    .walks_circuits = true,
    .describe = say_short_circuit,
    .meaning = "The outlet of plant leads to its inlet through segments and fittings alone.",
    .harm = "The flow takes this way, and not the one through the terminals. Often a supply was "
            "joined to the return beside it by mistake.",
    .standard = "Between the outlet and the inlet of plant lies a terminal, other plant, or at "
                "least the valve of a bypass.",
    .mending = "'disconnect' the wrong joint, and 'connect' its ports to the right partners.",
};

static void find_doubled_joints(struct check_scope *scope)
{
    struct arena scratch = {0};
    struct flow_circuits *circuits = flow_circuits_of(scope->net, &scratch);
    const flow_doublings doublings =
        circuits ? flow_doubled_joints(circuits, scope->tolerance, &scratch) : (flow_doublings){0};

    for (size_t i = 0; i < doublings.count; i++)
        check_report(scope, doublings.items[i].relations, 2, NULL);
    arena_finish(&scratch, scope->arena);
}

static struct check_words say_doubled_joint(const struct check_case *about)
{
    const struct net_relation *relation = net_relation_of(about->net, about->id);

    return (struct check_words){SAY(about, "%s and %s", mention(about, relation->head->element),
                                    mention(about, relation->members[0]->element)),
                                SAY(about, "are joined twice at one spot, by %s and %s",
                                    NET_ID(about->net, about->id),
                                    NET_ID(about->net, about->other_id)),
                                "'fix doubled-joint' removes one of the two, with its ports"};
}

const struct check_rule check_doubled_joint = {
    "doubled-joint",
    CHECK_WARNING,
    .model = find_doubled_joints,
    .walks_circuits = true,
    .describe = say_doubled_joint,
    .cause = "are each a second connection between two elements, at the spot of the first",
    .meaning = "Two connections join the same two elements at one spot, each with ports of its "
               "own. Cables are left out, since each core may have a connection of its own.",
    .harm = "Programs that follow the run take the two connections for a loop. They may then get "
            "the direction of flow wrong, or count a branch that is not there.",
    .standard = "One joint is one IfcRelConnectsPorts, between one port of each element.",
    .mending =
        "'fix doubled-joint' keeps the connection whose flow fits its neighbours, and removes "
        "the other with its ports.",
};
