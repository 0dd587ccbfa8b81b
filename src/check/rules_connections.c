#include "check/rule.h"

#include "base/number.h"
#include "base/text.h"
#include "measure/size_clash.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/seams.h"

static bool flows_clash(const struct check_scope *scope, const struct net_connection *joint)
{
    (void)scope;
    return net_flow_is_directed(joint->near->flow) && joint->near->flow == joint->far->flow &&
           !net_joint_is_inner(joint->near, joint->far);
}

static struct check_words say_flow_clash(const struct check_case *about)
{
    return (struct check_words){
        about->both, SAY(about, "are both %s", net_flow_name(about->node->flow)),
        SAY(about, "Turn the wrong one: 'flip %s' or 'flip %s'", NET_ID(about->net, about->id),
            NET_ID(about->net, about->other_id))};
}

const struct check_rule check_flow_clash = {
    "flow-clash",
    CHECK_ERROR,
    .connection = flows_clash,
    .describe = say_flow_clash,
    .meaning = "Two connected ports are both outlets (SOURCE), or both inlets (SINK).",
    .harm = "Nothing can flow through the joint, so tracing and sizing go wrong from here on.",
    .standard =
        "IfcRelConnectsPorts joins a SOURCE to a SINK, SOURCEANDSINK to SOURCEANDSINK, or "
        "NOTDEFINED to NOTDEFINED. Only an assembly's port and its part's port have the same flow.",
    .mending = "'flip PORT' turns one side, and 'flip PORT --run' a whole run that is drawn "
               "backwards. 'fix' does it where the neighbours show which side is wrong.",
};

static bool flows_mismatch(const struct check_scope *scope, const struct net_connection *joint)
{
    return !net_joint_flows_match(joint->near, joint->far) && !flows_clash(scope, joint) &&
           !net_flow_is_unreadable(joint->near) && !net_flow_is_unreadable(joint->far);
}

static struct check_words say_flow_mismatch(const struct check_case *about)
{
    /* Of an assembly's port and its part's, the outer one has a joint outwards to agree with. */
    const bool first_leads =
        (net_flow_is_directed(about->node->flow) || !net_flow_is_known(about->other->flow)) &&
        !(net_flow_is_directed(about->other->flow) &&
          net_is_part_of(about->node->element, about->other->element));
    const struct net_node *leader = first_leads ? about->node : about->other;
    const struct net_node *follower = first_leads ? about->other : about->node;

    return (struct check_words){about->name,
                                SAY(about, "is %s, but its partner %s is %s",
                                    net_flow_name(about->node->flow), about->other_name,
                                    net_flow_name(about->other->flow)),
                                SAY(about, "Match them: 'flow %s %s'", NET_NODE_ID(follower),
                                    net_flow_word(net_flow_to_match(leader, follower)))};
}

const struct check_rule check_flow_mismatch = {
    "flow-mismatch",
    CHECK_ERROR,
    .connection = flows_mismatch,
    .describe = say_flow_mismatch,
    .meaning = "The flows of two connected ports are not one of the allowed pairs. An unset flow "
               "counts as NOTDEFINED.",
    .harm = "The two sides disagree on whether the joint has a direction, and programs read it "
            "differently.",
    .standard = "The allowed pairs are SOURCE with SINK, SOURCEANDSINK with SOURCEANDSINK, and "
                "NOTDEFINED with NOTDEFINED. An assembly's port has the same flow as the part's "
                "port that it passes on.",
    .mending = "'flow PORT FLOW' sets one side. 'orient' fills in all unset flows that follow from "
               "known ones.",
};

static void find_self_connections(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->self_joints.count; i++)
        check_report(scope, &scope->self_joints.items[i]->record.id, 1, NULL);
}

static struct check_words say_self_connection(const struct check_case *about)
{
    const step_id port = net_relation_of(about->net, about->id)->head->record.id;

    return (struct check_words){
        net_mention(about->net, port, about->arena),
        SAY(about, "is joined to itself by %s", NET_ID(about->net, about->id)),
        SAY(about, "Remove the relation: 'fix self-connection %s'", NET_ID(about->net, about->id))};
}

const struct check_rule check_self_connection = {
    "self-connection",
    CHECK_ERROR,
    .model = find_self_connections,
    .describe = say_self_connection,
    .meaning = "A relation joins a port to itself. It does not count as a connection.",
    .harm = "The port looks connected to other programs, and some of them loop on it.",
    .standard = "The NoSelfReference rule of IfcRelConnectsPorts forbids it.",
    .mending = "'fix self-connection' removes the relation.",
};

static void report_repeats(struct check_scope *scope, const struct net_connection *joint)
{
    step_id_array ids = {0};

    for (size_t i = 0; i < joint->relations.count; i++) {
        if (joint->relations.items[i]->head == joint->near)
            ARRAY_PUSH(scope->arena, &ids, joint->relations.items[i]->record.id);
    }
    check_report_repeats(scope, &ids);
}

static void find_duplicate_connections(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->rejoined.count; i++) {
        struct net_connections connections = net_connections_of(scope->rejoined.items[i]);

        for (struct net_connection joint; net_next_connection(&connections, &joint);) {
            if (joint.relations.count > 1)
                report_repeats(scope, &joint);
        }
    }
}

static struct check_words say_duplicate_connection(const struct check_case *about)
{
    const struct net_relation *relation = net_relation_of(about->net, about->id);

    return (struct check_words){
        net_mention(about->net, relation->head->record.id, about->arena),
        SAY(about, "is joined to %s %zu times over",
            net_mention(about->net, relation->members[0]->record.id, about->arena),
            about->issue->subject_count),
        SAY(about, "Keep one: 'fix duplicate-connection %s'", NET_ID(about->net, about->id))};
}

const struct check_rule check_duplicate_connection = {
    "duplicate-connection",
    CHECK_ERROR,
    .model = find_duplicate_connections,
    .describe = say_duplicate_connection,
    .meaning =
        "Several relations of one file have the same relating port and the same related port.",
    .harm = "The file is invalid, and programs count the joint twice.",
    .standard = "A port is the RelatingPort of at most one relation, and the RelatedPort of at "
                "most one. One relation each way is legal, and is one connection.",
    .mending = "'fix duplicate-connection' keeps the first.",
};

static bool has_gap(const struct check_scope *scope, const struct net_connection *joint)
{
    return joint->near->has_position && joint->far->has_position &&
           !net_ports_touch(joint->near, joint->far, scope->tolerance) && !net_realizer_of(joint) &&
           !net_is_wireless(joint->near) && !net_is_wireless(joint->far);
}

static struct check_words say_joint_gap(const struct check_case *about)
{
    const double gap = vector_distance(about->node->position, about->other->position);

    return (struct check_words){
        about->both,
        SAY(about, "are connected, but %s mm apart", number_text(about->arena, gap * 1000, 1)),
        SAY(about,
            "Move them together in the authoring program, name what bridges them with 'connect %s "
            "%s via=ELEMENT', or 'disconnect %s'",
            NET_ID(about->net, about->id), NET_ID(about->net, about->other_id),
            NET_ID(about->net, about->id))};
}

const struct check_rule check_joint_gap = {
    "joint-gap",
    CHECK_WARNING,
    .connection = has_gap,
    .describe = say_joint_gap,
    .meaning = "Two connected ports are farther apart than the tolerance, and no element is named "
               "as making the joint. Wireless ports may be any distance apart.",
    .harm = "A piece is missing, something was moved, or the wrong ports are joined.",
    .standard = "A port's location is the middle of its joint, so rigidly connected ports share "
                "it. RealizingElement names what bridges a gap.",
    .mending = "Move the elements in the authoring program; or 'connect A B via=ELEMENT'; or "
               "'disconnect'. Where two joints have each other's partners, 'fix' trades them back.",
};

static bool is_within_element(const struct check_scope *scope, const struct net_connection *joint)
{
    (void)scope;
    return joint->near->element && joint->near->element == joint->far->element;
}

static const char *say_disconnect(const struct check_case *about)
{
    /* Ports of two files that only touch have no record to remove. */
    if (!about->node->partner || net_seam_of(about->node))
        return "move them apart in the authoring program";
    return SAY(about, "'disconnect %s %s'", NET_ID(about->net, about->id),
               NET_ID(about->net, about->other_id));
}

static struct check_words say_same_element(const struct check_case *about)
{
    return (struct check_words){
        about->name, SAY(about, "is connected to %s on the same element", about->other_name),
        SAY(about, "Free them: %s", say_disconnect(about))};
}

const struct check_rule check_same_element = {
    "same-element",
    CHECK_WARNING,
    .connection = is_within_element,
    .describe = say_same_element,
    .meaning = "Both ports of a connection belong to one element.",
    .harm = "The ports look used, so the joints that they lack go unnoticed.",
    .standard = "IfcRelConnectsPorts joins ports of two different elements. Flow inside an element "
                "needs no relation.",
    .mending = "'disconnect PORT', or 'port attach' where a port sits on the wrong element.",
};

/* Ports that differ so make no seam, and the rule about joints is then the one to tell why. */
static void test_misfits(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->misfits.count; i++) {
        const struct net_connection *pair = &scope->misfits.items[i];
        const step_id ports[] = {pair->near->record.id, pair->far->record.id};

        if (scope->rule->connection(scope, pair))
            check_report(scope, ports, COUNT_OF(ports), NULL);
    }
}

static const char *say_other(const struct check_case *about)
{
    return SAY(about, about->node->partner ? "its partner %s" : "%s, which it touches,",
               about->other_name);
}

static bool kinds_differ(const struct check_scope *scope, const struct net_connection *joint)
{
    (void)scope;
    return !net_kinds_match(net_medium_of(joint->near), net_medium_of(joint->far));
}

static struct check_words say_kind_mismatch(const struct check_case *about)
{
    const char *kind = net_kind_word(net_kind_of(about->node));
    const bool can_be_set = ifc_has_attribute(net_model_with(about->net, about->other_id)->schema,
                                              IFC_DistributionPort, ATTR_PredefinedType);

    return (struct check_words){
        about->name,
        SAY(about, "is a %s port, but %s is a %s port", kind, say_other(about),
            net_kind_word(net_kind_of(about->other))),
        can_be_set ? SAY(about, "Correct it with 'port set %s kind=%s', or %s",
                         NET_ID(about->net, about->other_id), kind, say_disconnect(about))
                   : SAY(about, "Correct the element's type in the authoring program, or %s",
                         say_disconnect(about))};
}

const struct check_rule check_kind_mismatch = {
    "kind-mismatch",
    CHECK_WARNING,
    .connection = kinds_differ,
    .model = test_misfits,
    .describe = say_kind_mismatch,
    .meaning = "Ports of different kinds (duct, pipe, cable, cable carrier, wireless) are "
               "connected, or are of two files and touch. A duct matches a pipe where both have "
               "the same SystemType.",
    .harm = "Either the joint is wrong, or an element was exported as the wrong class.",
    .standard = "A port's kind is its PredefinedType, else that of its standard property set, else "
                "that of its owner's class or type.",
    .mending = "'port set PORT kind=KIND', or 'disconnect'.",
};

static bool system_types_differ(const struct check_scope *scope, const struct net_connection *joint)
{
    (void)scope;
    return !net_system_types_match(net_medium_of(joint->near), net_medium_of(joint->far));
}

static struct check_words say_system_mismatch(const struct check_case *about)
{
    const char *type =
        text_or(net_text(about->net, &about->node->record, ATTR_SystemType, about->arena), "");

    return (struct check_words){
        about->name,
        SAY(about, "is %s, but %s is %s", type, say_other(about),
            text_or(net_text(about->net, &about->other->record, ATTR_SystemType, about->arena),
                    "")),
        SAY(about, "Correct it with 'port set %s system-type=%s', or %s",
            NET_ID(about->net, about->other_id), type, say_disconnect(about))};
}

const struct check_rule check_system_mismatch = {
    "system-mismatch",
    CHECK_WARNING,
    .connection = system_types_differ,
    .model = test_misfits,
    .describe = say_system_mismatch,
    .meaning =
        "Two ports have different SystemTypes, and are connected, or are of two files and touch.",
    .harm = "Two services that should be apart, such as heating and sewage, are joined.",
    .standard = "From IFC4 on, a port with a SystemType connects only to the same SystemType.",
    .mending = "'port set PORT system-type=TYPE', or 'disconnect'.",
};

/* IFC_PORT_PROPERTY_COUNT where all agree. */
static enum ifc_port_property differing_size(const struct net_node *a, const struct net_node *b)
{
    for (enum ifc_port_property which = IFC_PORT_DIAMETER; which < IFC_PORT_PROPERTY_COUNT;
         which++) {
        const double first = net_port_measure(a, which);
        const double second = net_port_measure(b, which);

        if (first > 0 && second > 0 && fabs(first - second) > MEASURE_SAME_SIZE)
            return which;
    }
    return IFC_PORT_PROPERTY_COUNT;
}

static bool sizes_differ(const struct check_scope *scope, const struct net_connection *joint)
{
    return (net_bonds(joint->near, NET_DESCRIBES).count > 0 &&
            differing_size(joint->near, joint->far) != IFC_PORT_PROPERTY_COUNT) ||
           measure_sizes_clash(joint->near, joint->far, scope->arena);
}

static struct check_words say_size_mismatch(const struct check_case *about)
{
    const enum ifc_port_property which = differing_size(about->node, about->other);

    if (which == IFC_PORT_PROPERTY_COUNT)
        return (struct check_words){
            about->name, measure_size_clash_text(about->node, about->other, about->arena),
            "Correct the size, or add a reducer, in the authoring program"};
    return (struct check_words){
        about->name,
        SAY(about, "has a %s of %s mm, but its partner %s of %s mm", ifc_port_property_name(which),
            number_text(about->arena, net_port_measure(about->node, which) * 1000, 1),
            about->other_name,
            number_text(about->arena, net_port_measure(about->other, which) * 1000, 1)),
        "Correct a wrongly stated size with 'port set', or add a reducer in the authoring program"};
}

const struct check_rule check_size_mismatch = {
    "size-mismatch",
    CHECK_WARNING,
    .connection = sizes_differ,
    .describe = say_size_mismatch,
    .meaning = "Two connected ports differ in size, by their own properties or by those or the "
               "material profile of their segments and fittings. Two segments that state no size "
               "are compared by their shapes.",
    .harm = "The parts do not fit on site; a reducer is missing.",
    .standard = "Pset_DistributionPortTypePipe and Pset_DistributionPortTypeDuct give a port's "
                "nominal size.",
    .mending = "Where a port only states the wrong size, correct it: 'port set PORT "
               "diameter=LENGTH', or width= and height=. Where the parts really differ, the "
               "reducer must be added in the authoring program.",
};
