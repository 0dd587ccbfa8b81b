#include "repair/fix.h"

#include "base/interrupt.h"
#include "flow/walk.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/kdtree.h"
#include "net/label.h"
#include "net/seams.h"
#include "repair/autoconnect.h"
#include "repair/flip.h"
#include "repair/join.h"

struct fixing {
    struct repair_plan *plan;
    const struct net *net;
    const struct repair_request *request;
    const struct check_issue *issue;
    struct map placed; /* placement -> its element, or no record's number where several share it */
    struct map turned; /* the ports that the plan flips */
    struct map outlived_by; /* the first relation of a doubled joint -> the one that is kept */
    struct map touching;    /* a port of a joint with a gap -> the one such port that it touches */
    struct map uncrossed;   /* the ports that the plan gives their true partners */
};

static const char *mention(const struct fixing *fixing, step_id id)
{
    return net_mention(fixing->net, id, fixing->plan->arena);
}

static const struct net_node *subject_node(const struct fixing *fixing, size_t place)
{
    return net_node_of(fixing->net, fixing->issue->subjects[place]);
}

static const struct net_relation *subject_relation(const struct fixing *fixing)
{
    return net_relation_of(fixing->net, fixing->issue->subjects[0]);
}

/* Whether the request names this very record, and the code too. */
static bool is_asked_for(const struct fixing *fixing, step_id id)
{
    return fixing->request->rule && fixing->request->subject == id;
}

static const char *problem_of(const struct fixing *fixing)
{
    return check_problem(fixing->net, fixing->issue, fixing->plan->arena);
}

/* Plans a row of one edit, with the issue as its reason. `what` goes before the subject's name. */
static bool plan_edit(struct fixing *fixing, const char *what, struct edit edit)
{
    repair_add_row(fixing->plan,
                   arena_format(fixing->plan->arena, "%s %s", what, mention(fixing, edit.subject)),
                   problem_of(fixing));
    repair_add_edit(fixing->plan, edit);
    return true;
}

static bool fix_missed_joint(struct fixing *fixing)
{
    const net_nodes spot = check_nodes_of(fixing->net, fixing->issue, fixing->plan->arena);

    repair_connect_spot(fixing->plan, fixing->net, &spot, fixing->request->tolerance, NULL);
    return true;
}

static bool fix_duplicates(struct fixing *fixing)
{
    const struct net_relation *relation = subject_relation(fixing);

    return plan_edit(fixing, "keep one relation from",
                     (struct edit){.verb = EDIT_MEND_DUPLICATES,
                                   .subject = relation->head->record.id,
                                   .object = relation->members[0]->record.id});
}

static bool fix_self_connection(struct fixing *fixing)
{
    const step_id port = subject_relation(fixing)->head->record.id;

    return plan_edit(fixing, "remove the loop on",
                     (struct edit){.verb = EDIT_DISCONNECT, .subject = port, .object = port});
}

static bool fix_clash(struct fixing *fixing)
{
    const char *reason = NULL;
    const net_nodes wrong = repair_wrong_side(subject_node(fixing, 0), subject_node(fixing, 1),
                                              fixing->plan->arena, &reason);

    /* A run that is backwards clashes at both ends, and is turned once. */
    if (map_get(&fixing->turned, fixing->issue->subjects[0]).number ||
        map_get(&fixing->turned, fixing->issue->subjects[1]).number)
        return true;
    if (wrong.count == 0)
        return false;
    repair_add_row(fixing->plan,
                   arena_format(fixing->plan->arena, "flip %s%s",
                                mention(fixing, wrong.items[0]->record.id),
                                wrong.count > 1 ? " and its run" : ""),
                   reason);
    repair_add_flips(fixing->plan, &wrong, false);
    for (size_t i = 0; i < wrong.count; i++)
        (void)map_add(fixing->plan->arena, &fixing->turned, wrong.items[i]->record.id);
    return true;
}

static bool fix_mismatch(struct fixing *fixing)
{
    const bool first_is_known = net_flow_is_known(subject_node(fixing, 0)->flow);
    const struct net_node *leader = subject_node(fixing, !first_is_known);
    const struct net_node *follower = subject_node(fixing, first_is_known);

    return fixing->request->rule && !net_flow_is_known(follower->flow) &&
           plan_edit(fixing, "match the flow of",
                     edit_flow(follower, net_flow_to_match(leader, follower)));
}

static bool fix_history(struct fixing *fixing)
{
    return plan_edit(
        fixing, "give an owner history to",
        (struct edit){.verb = EDIT_MEND_HISTORY, .subject = fixing->issue->subjects[0]});
}

static bool renew_guid(struct fixing *fixing, step_id id)
{
    return plan_edit(fixing, "give a new GlobalId to",
                     (struct edit){.verb = EDIT_MEND_GUID, .subject = id});
}

/* Others may have stored an object's GlobalId, but hardly a relation's. */
static bool fix_duplicate_guid(struct fixing *fixing)
{
    const struct check_issue *issue = fixing->issue;
    size_t objects = 0;

    for (size_t i = 0; i < issue->subject_count; i++) {
        if (is_asked_for(fixing, issue->subjects[i]))
            return renew_guid(fixing, issue->subjects[i]);
        objects += subject_node(fixing, i) != NULL;
    }
    for (size_t i = objects == 0; i < issue->subject_count; i++) {
        if (!subject_node(fixing, i))
            (void)renew_guid(fixing, issue->subjects[i]);
    }
    return objects < 2;
}

static bool fix_bad_guid(struct fixing *fixing)
{
    const step_id id = fixing->issue->subjects[0];

    return (is_asked_for(fixing, id) || (fixing->request->rule && !subject_node(fixing, 0))) &&
           renew_guid(fixing, id);
}

static step_id placement_of(const struct fixing *fixing, const struct net_node *node)
{
    return step_reference(ifc_value_of(net_model_of(node), node->record.id, ATTR_ObjectPlacement,
                                       fixing->plan->arena));
}

/* A placement that several elements share leads to none of them. */
static void index_placements(struct fixing *fixing)
{
    struct arena *arena = fixing->plan->arena;
    const net_nodes elements = net_all(fixing->net, NET_ELEMENT, arena);

    for (size_t i = 0; i < elements.count; i++) {
        const step_id own = placement_of(fixing, elements.items[i]);

        map_set_number(arena, &fixing->placed, own,
                       map_get(&fixing->placed, own).number ? UINT64_MAX - 1
                                                            : elements.items[i]->record.id);
    }
}

static const struct net_node *element_placed_by(struct fixing *fixing, step_id placement)
{
    if (fixing->placed.count == 0)
        index_placements(fixing);
    return placement ? net_node_of(fixing->net, map_get(&fixing->placed, placement).number) : NULL;
}

static bool remove_port(struct fixing *fixing)
{
    const step_id port = fixing->issue->subjects[0];

    return is_asked_for(fixing, port) &&
           plan_edit(fixing, "remove", (struct edit){.verb = EDIT_PORT_REMOVE, .subject = port});
}

static bool attach(struct fixing *fixing, const struct net_node *port,
                   const struct net_node *element, const char *reason)
{
    repair_add_row(fixing->plan,
                   arena_format(fixing->plan->arena, "attach %s to %s",
                                mention(fixing, port->record.id),
                                mention(fixing, element->record.id)),
                   reason);
    repair_add_edit(fixing->plan, (struct edit){.verb = EDIT_PORT_ATTACH,
                                                .subject = port->record.id,
                                                .object = element->record.id});
    return true;
}

static bool fix_orphan(struct fixing *fixing)
{
    const struct net_node *port = subject_node(fixing, 0);
    const step_id parent = step_reference(ifc_value_of(
        net_model_of(port), placement_of(fixing, port), ATTR_PlacementRelTo, fixing->plan->arena));
    const struct net_node *element = element_placed_by(fixing, parent);

    return element ? attach(fixing, port, element,
                            "it has no owner, and is placed relative to that element")
                   : remove_port(fixing);
}

static bool fix_old_ownership(struct fixing *fixing)
{
    const struct net_relation *relation = subject_relation(fixing);

    return !net_second_owner(relation->members[0]) &&
           attach(fixing, relation->members[0], relation->head,
                  "IFC4X3 nests ports, and deprecates IfcRelConnectsPortToElement");
}

static bool fix_relation(struct fixing *fixing)
{
    const step_id id = fixing->issue->subjects[0];

    return subject_relation(fixing) && is_asked_for(fixing, id) &&
           plan_edit(fixing, "drop what is broken of",
                     (struct edit){.verb = EDIT_MEND_RELATION, .subject = id});
}

static bool fix_link_self(struct fixing *fixing)
{
    const step_id element = subject_relation(fixing)->head->record.id;

    return is_asked_for(fixing, fixing->issue->subjects[0]) &&
           plan_edit(fixing, "remove the loop on",
                     (struct edit){.verb = EDIT_UNLINK, .subject = element, .object = element});
}

static bool fix_link_geometry(struct fixing *fixing)
{
    const step_id id = fixing->issue->subjects[0];

    return is_asked_for(fixing, id) &&
           plan_edit(fixing, "clear the geometry of",
                     (struct edit){.verb = EDIT_MEND_GEOMETRY, .subject = id});
}

/* Whether it is its element's only inlet or only outlet. */
static bool is_needed(const struct net_node *port)
{
    const net_nodes *ports = &port->element->ports;
    size_t alike = 0;

    for (size_t i = 0; i < ports->count; i++)
        alike += ports->items[i]->flow == port->flow;
    return net_flow_is_directed(port->flow) && alike == 1;
}

/* Whether the ports that its segment or fitting has besides it all flow one way. */
static bool is_dead_without(const struct net_node *port)
{
    const net_nodes *ports = &port->element->ports;
    size_t counts[NET_FLOW_COUNT] = {0};

    for (size_t i = 0; i < ports->count; i++)
        counts[ports->items[i]->flow] += ports->items[i] != port;
    return port->element->is_run && ports->count > 2 &&
           (counts[NET_SOURCE] + 1 == ports->count || counts[NET_SINK] + 1 == ports->count);
}

/*
 * Of two twin connections, the better is one without which nothing could flow through an element.
 * Failing that, it has a flow that its elements need, or at least a direction.
 */
static int worth_of_joint(const struct net_relation *joint)
{
    const struct net_node *a = joint->head;
    const struct net_node *b = joint->members[0];

    return 6 * (is_dead_without(a) + is_dead_without(b)) + 2 * (is_needed(a) + is_needed(b)) +
           (flow_way_between(a, b) != FLOW_EITHER);
}

/* A port that has another partner too stays. */
static bool fix_doubled_joint(struct fixing *fixing)
{
    const struct net_relation *first = subject_relation(fixing);
    const struct net_relation *second = net_relation_of(fixing->net, fixing->issue->subjects[1]);

    if (!fixing->request->rule)
        return false;
    /* Where a joint is written three times, the first may have gone with an earlier pair. */
    if (map_get(&fixing->outlived_by, first->record.id).number)
        first =
            net_relation_of(fixing->net, map_get(&fixing->outlived_by, first->record.id).number);
    const struct net_relation *kept =
        worth_of_joint(second) > worth_of_joint(first) ? second : first;
    const struct net_relation *gone = kept == first ? second : first;
    const struct net_node *ends[] = {gone->head, gone->members[0]};
    map_set_number(fixing->plan->arena, &fixing->outlived_by, fixing->issue->subjects[0],
                   kept->record.id);
    repair_add_row(fixing->plan,
                   arena_format(fixing->plan->arena, "remove connection %s with its ports",
                                NET_ID(fixing->net, gone->record.id)),
                   problem_of(fixing));
    if (!net_is_seam(gone->record.id))
        repair_add_edit(fixing->plan, (struct edit){.verb = EDIT_DISCONNECT,
                                                    .subject = ends[0]->record.id,
                                                    .object = ends[1]->record.id});
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (ends[i]->partner_count == 1)
            repair_add_edit(fixing->plan,
                            (struct edit){.verb = EDIT_PORT_REMOVE, .subject = ends[i]->record.id});
    }
    return true;
}

static void index_gaps(struct fixing *fixing, const struct check_result *issues)
{
    struct arena *arena = fixing->plan->arena;
    net_nodes ports = {0};

    for (size_t i = 0; i < issues->issues.count; i++) {
        const struct check_issue *issue = &issues->issues.items[i];

        for (size_t j = 0; issue->rule == &check_joint_gap && j < issue->subject_count; j++)
            ARRAY_PUSH(arena, &ports, net_node_of(fixing->net, issue->subjects[j]));
    }
    net_nodes_tidy(&ports);
    const net_groups spots = net_spots(&ports, fixing->request->tolerance, arena);
    for (size_t i = 0; i < spots.count; i++) {
        const struct net_node *const *spot = spots.items[i].items;

        for (size_t j = 0; spots.items[i].count == 2 && j < 2; j++)
            map_set_number(arena, &fixing->touching, spot[j]->record.id, spot[!j]->record.id);
    }
}

/* The port that this one touches and fits, while both are joined to something far away; or NULL. */
static const struct net_node *true_partner(const struct fixing *fixing, const struct net_node *port)
{
    const struct net_node *other =
        net_node_of(fixing->net, map_get(&fixing->touching, port->record.id).number);

    return other && port->partner_count == 1 && other->partner_count == 1 &&
                   net_share_file(port, other) && net_ports_suit(port, other) &&
                   net_joint_flows_match(port, other)
               ? other
               : NULL;
}

/* Two joints are crossed if trading their partners closes both gaps. No other gap has a repair. */
static bool fix_crossed_joints(struct fixing *fixing)
{
    const struct net_node *a = subject_node(fixing, 0);
    const struct net_node *b = subject_node(fixing, 1);
    const struct net_node *at_a = true_partner(fixing, a);
    const struct net_node *at_b = true_partner(fixing, b);
    struct arena *arena = fixing->plan->arena;

    if (!at_a || !at_b || at_a->partner != at_b)
        return !fixing->request->rule && !fixing->request->subject;
    if (!map_add(arena, &fixing->uncrossed, a->record.id))
        return true;
    (void)map_add(arena, &fixing->uncrossed, at_a->record.id);
    (void)map_add(arena, &fixing->uncrossed, at_b->record.id);
    repair_add_row(fixing->plan,
                   arena_format(arena, "connect %s to %s, and %s to %s",
                                mention(fixing, a->record.id), mention(fixing, at_a->record.id),
                                mention(fixing, b->record.id), mention(fixing, at_b->record.id)),
                   "they touch, but each is joined to a port of the other pair");
    repair_add_trade(fixing->plan, a, at_b);
    return true;
}

/* Each gives false where the issue takes a decision that is the user's. */
static const struct {
    const struct check_rule *rule;
    bool (*plan)(struct fixing *fixing);
    struct repair_cause cause;
} fixers[] = {
    {&check_flow_clash, fix_clash, {"joint", "whose flows clash"}},
    {&check_flow_mismatch, fix_mismatch, {"joint", "with a flow at one side only"}},
    {&check_self_connection, fix_self_connection, {"port", "joined in a loop"}},
    {&check_duplicate_connection, fix_duplicates, {"connection", "with relations to spare"}},
    {&check_orphan_port, fix_orphan, {"port", "with no owner"}},
    {&check_broken_reference, fix_relation, {"relation", "naming what is not there"}},
    {&check_bad_record, fix_relation, {"relation", "that cannot be read"}},
    {&check_duplicate_guid, fix_duplicate_guid, {"record", "with another's GlobalId"}},
    {&check_no_owner_history, fix_history, {"record", "with no owner history"}},
    {&check_link_self, fix_link_self, {"element", "linked in a loop"}},
    {&check_link_geometry, fix_link_geometry, {"link", "with a geometry"}},
    {&check_missed_joint, fix_missed_joint, {0}}, /* autoconnect.c words it */
    {&check_joint_gap, fix_crossed_joints, {"pair", "of joints with each other's partners"}},
    {&check_doubled_joint, fix_doubled_joint, {"joint", "written twice"}},
    {&check_surplus_port, remove_port, {"port", "to spare"}},
    {&check_bad_guid, fix_bad_guid, {"record", "with a malformed GlobalId"}},
    {&check_old_ownership, fix_old_ownership, {"port", "owned in a deprecated way"}},
};

bool repair_can_fix(const struct check_rule *rule)
{
    for (size_t i = 0; i < COUNT_OF(fixers); i++) {
        if (fixers[i].rule == rule)
            return true;
    }
    return false;
}

static void fix_issue(struct fixing *fixing)
{
    const struct check_rule *rule = fixing->issue->rule;
    bool is_worth_listing =
        fixing->request->rule || fixing->request->subject || rule->severity == CHECK_ERROR;

    for (size_t i = 0; i < COUNT_OF(fixers); i++) {
        if (fixers[i].rule != rule)
            continue;
        fixing->plan->cause = &fixers[i].cause;
        if (fixers[i].plan(fixing))
            return;
        is_worth_listing = true;
    }
    if (is_worth_listing)
        repair_leave(fixing->plan, "%s: %s", rule->code,
                     check_message(fixing->net, fixing->issue, fixing->plan->arena));
}

size_t repair_fix(struct repair_plan *plan, const struct net *net,
                  const struct check_result *issues, const struct repair_request *request)
{
    struct fixing fixing = {.plan = plan, .net = net, .request = request};
    size_t matched = 0;

    index_gaps(&fixing, issues);
    for (size_t i = 0; i < issues->issues.count && !interrupt_pending() && !plan->arena->failed;
         i++) {
        fixing.issue = &issues->issues.items[i];
        if ((!request->rule || request->rule == fixing.issue->rule) &&
            (!request->subject || check_concerns(net, fixing.issue, request->subject))) {
            matched++;
            fix_issue(&fixing);
        }
    }
    return matched;
}
