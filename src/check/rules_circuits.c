/* The rules about whole circuits. One test runs all four, so that their graph is made only once. */
#include "check/rules_circuits.h"

#include "base/number.h"
#include "flow/circuit_faults.h"
#include "net/id.h"
#include "net/label.h"

static const char *mention(const struct check_case *about, const struct net_node *node)
{
    return net_mention(about->net, node->record.id, about->arena);
}

static size_t place_of(const struct check_rule *rule)
{
    size_t place = 0;

    while (check_rules[place] != rule)
        place++;
    return place;
}

/* What is reported from now on is an issue of this rule. */
static void switch_rule(struct check_scope *scope, const struct check_rule *rule)
{
    scope->found = scope->found - place_of(scope->rule) + place_of(rule);
    scope->rule = rule;
}

/* One issue for each piece of plant, with all the terminals that it fails. */
static void report_unserved(struct check_scope *scope, const flow_circuit_faults *faults)
{
    net_nodes terminals = {0};

    switch_rule(scope, &check_unserved);
    for (size_t i = 0; i < faults->count; i++) {
        const struct net_node *plant = faults->items[i].plant;

        ARRAY_PUSH(scope->arena, &terminals, faults->items[i].element);
        if (i + 1 == faults->count || faults->items[i + 1].plant != plant) {
            const step_id_array ids = net_ids_of(&terminals, scope->arena);

            check_report(scope, ids.items, ids.count, plant);
            terminals.count = 0;
        }
    }
}

static void report_each(struct check_scope *scope, const struct check_rule *rule,
                        const flow_circuit_faults *faults)
{
    switch_rule(scope, rule);
    for (size_t i = 0; i < faults->count; i++) {
        struct flow_circuit_fault *fault = ARENA_NEW(scope->arena, struct flow_circuit_fault, 1);

        if (fault) {
            *fault = faults->items[i];
            check_report(scope, &fault->element->record.id, 1, fault);
        }
    }
}

static void report_doubled_joints(struct check_scope *scope, const flow_doublings *doublings)
{
    switch_rule(scope, &check_doubled_joint);
    for (size_t i = 0; i < doublings->count; i++)
        check_report(scope, doublings->items[i].relations, 2, NULL);
}

static void test_circuits(struct check_scope *scope)
{
    struct arena scratch = {0};
    struct flow_circuits *circuits = flow_circuits_of(scope->net, &scratch);

    if (circuits) {
        const flow_circuit_faults unserved = flow_unserved_terminals(circuits, &scratch);
        const flow_circuit_faults returns = flow_missing_returns(circuits, &scratch);
        const flow_circuit_faults shorts = flow_short_circuits(circuits, &scratch);
        const flow_doublings doublings = flow_doubled_joints(circuits, scope->tolerance, &scratch);

        report_unserved(scope, &unserved);
        report_each(scope, &check_no_return, &returns);
        report_each(scope, &check_short_circuit, &shorts);
        report_doubled_joints(scope, &doublings);
    }
    arena_finish(&scratch, scope->arena);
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
    .model = test_circuits,
    .describe = say_unserved,
    .meaning = "Terminals are joined to plant, a pump or a fan, but no way along the flow leads "
               "from it to them, or from them to it.",
    .harm = "They are missing from what the plant serves, and from every sum of flow or power.",
    .standard = "Flow runs from each SOURCE to the SINK that it is joined to. Exporters often give "
                "a branch the direction in which it was drawn.",
    .mending = "'orient --from-plant' turns each tree so that it flows one way throughout. In a "
               "ring, 'flip PORT --run' turns one run.",
};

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
    .describe = say_no_return,
    .meaning = "Plant feeds a piped space heater or cooled beam, and no way along the flow leads "
               "back to that plant; or there is a way back, and none there.",
    .harm = "No water can circulate through it, so it gives no heat or cooling.",
    .standard = "A heating or cooling circuit is closed.",
    .mending = "'autoconnect', 'infer' or 'connect' makes a missing joint. 'orient --from-plant' "
               "turns a pipe that runs backwards.",
};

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
    .describe = say_short_circuit,
    .meaning = "The outlet of plant leads to its inlet through segments and fittings alone.",
    .harm = "The flow takes this way, and not the one through the terminals. Often a supply was "
            "joined to the return beside it by mistake.",
    .standard = "Between the outlet and the inlet of plant lies a terminal, other plant, or at "
                "least the valve of a bypass.",
    .mending = "'disconnect' the wrong joint, and 'connect' its ports to the right partners.",
};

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
