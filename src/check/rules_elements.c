#include "check/rule.h"

#include "measure/guide.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"

static bool has_dead_flow(const struct check_scope *scope, const struct net_node *element)
{
    (void)scope;
    return measure_is_run(element) && net_flow_is_dead(element, NULL);
}

static struct check_words say_dead_flow(const struct check_case *about)
{
    const net_nodes *ports = &about->node->ports;
    const enum net_flow flow = ports->items[0]->flow;
    const char *lacking = flow == NET_SINK ? "outlet" : "inlet";
    const char *all = ports->count == 2 ? "both" : SAY(about, "all %zu", ports->count);

    return (struct check_words){
        about->name, SAY(about, "has no %s: %s ports are %s", lacking, all, net_flow_name(flow)),
        SAY(about, "Turn the wrong side, as with 'flip %s --run' or 'flip %s --run'",
            NET_NODE_ID(ports->items[0]), NET_NODE_ID(ports->items[1]))};
}

const struct check_rule check_dead_flow = {
    "dead-flow",
    CHECK_WARNING,
    .element = has_dead_flow,
    .describe = say_dead_flow,
    .meaning = "A segment or fitting has two or more ports, and all are SINK or all are SOURCE.",
    .harm = "Flow ends in it, or comes from nowhere, so it cannot be followed past here.",
    .standard = "What enters a segment or fitting by a SINK leaves it by a SOURCE.",
    .mending = "'flip PORT --run' turns the side that runs backwards. 'orient PORT' spreads a "
               "right port's flow.",
};

static bool lacks_ports(const struct check_scope *scope, const struct net_node *element)
{
    return element->ports.count == 0 && !scope->has_ported_part[element->index];
}

static bool is_run_without_ports(const struct check_scope *scope, const struct net_node *element)
{
    return measure_is_run(element) && lacks_ports(scope, element) && !net_realizes(element);
}

static const char *say_add_port(const struct check_case *about)
{
    return SAY(about, "'connect PORT %s --add' or 'port add %s'", NET_ID(about->net, about->id),
               NET_ID(about->net, about->id));
}

static struct check_words say_no_ports(const struct check_case *about)
{
    return (struct check_words){about->name, "has no ports",
                                SAY(about,
                                    "Make them from the shapes with 'infer', export them from the "
                                    "authoring program, or use %s",
                                    say_add_port(about))};
}

const struct check_rule check_no_ports = {
    "no-ports",
    CHECK_WARNING,
    .element = is_run_without_ports,
    .describe = say_no_ports,
    .cause = "have no ports",
    .meaning =
        "A segment or fitting has no port, none on its parts, and realizes no connection or link.",
    .harm = "It can be joined to nothing, so the network has a hole here.",
    .standard = "Distribution elements are joined through their ports.",
    .mending = "'infer' makes ports and joints from the elements' shapes. Or turn on the export of "
               "ports in the authoring program; or 'port add', or 'connect --add'.",
};

static bool is_odd_owner(const struct check_scope *scope, const struct net_node *element)
{
    (void)scope;
    return !element->is_run && element->ports.count > 0 &&
           !net_is_a(element, IFC_DistributionElement);
}

static struct check_words say_odd_owner(const struct check_case *about)
{
    return (struct check_words){
        about->name,
        SAY(about, "owns ports, but is an %s",
            ifc_class_of(net_model_with(about->net, about->id), about->id, about->arena)),
        "Export it as a distribution element from the authoring program"};
}

const struct check_rule check_odd_owner = {
    "odd-owner",
    CHECK_NOTE,
    .element = is_odd_owner,
    .describe = say_odd_owner,
    .cause = "own ports, but are no distribution elements",
    .meaning = "Something that is no distribution element, such as a proxy, owns ports.",
    .harm = "Programs that look only at distribution elements lose the network here.",
    .standard = "A port's owner should be a subtype of IfcDistributionElement, though the schema "
                "takes any element.",
    .mending = "It must be mended in the authoring program, by mapping it to the right class.",
};

static bool is_bend_or_junction(const struct check_scope *scope, const struct net_node *fitting)
{
    static const char *const shapes[] = {"BEND", "JUNCTION", "TEE", "CROSS"};

    for (const struct net_node *node = fitting; node;
         node = node == fitting ? net_head_of(fitting, NET_TYPES) : NULL) {
        const struct step_value shape =
            ifc_value_of(net_model_of(node), node->record.id, ATTR_PredefinedType, scope->arena);

        for (size_t i = 0; i < COUNT_OF(shapes); i++) {
            if (step_spells(shape, shapes[i]))
                return true;
        }
    }
    return false;
}

static bool has_too_few_ports(const struct check_scope *scope, const struct net_node *element)
{
    return measure_is_run(element) && element->ports.count == 1 &&
           (net_is_a(element, IFC_FlowSegment) || is_bend_or_junction(scope, element));
}

static struct check_words say_too_few_ports(const struct check_case *about)
{
    return (struct check_words){about->name, "has only one port",
                                SAY(about, "Add the other with %s", say_add_port(about))};
}

const struct check_rule check_too_few_ports = {
    "too-few-ports",
    CHECK_NOTE,
    .element = has_too_few_ports,
    .describe = say_too_few_ports,
    .cause = "have too few ports",
    .meaning = "A segment, bend or junction has one port.",
    .harm = "Its other end is open, but does not show as an open end. Some exporters write only "
            "connected ports.",
    .standard = "A segment or a bend has two ports, and a junction three or more.",
    .mending = "'port add ELEMENT', or 'connect PORT ELEMENT --add'.",
};

static bool is_unconnected(const struct check_scope *scope, const struct net_node *element)
{
    return !measure_is_run(element) && lacks_ports(scope, element) && !net_realizes(element) &&
           net_bonds(element, NET_LINKS).count == 0 &&
           net_is_a(element, IFC_DistributionFlowElement);
}

static struct check_words say_unconnected(const struct check_case *about)
{
    return (struct check_words){
        about->name, "has no port and no link",
        SAY(about, "Join it with 'connect PORT %s --add', or 'link %s ELEMENT via=new'",
            NET_ID(about->net, about->id), NET_ID(about->net, about->id))};
}

const struct check_rule check_unconnected = {
    "unconnected",
    CHECK_NOTE,
    .element = is_unconnected,
    .describe = say_unconnected,
    .cause = "have no port and no link",
    .meaning = "Equipment or a terminal has no port, none on its parts, and no link.",
    .harm = "Nothing in the model says what serves it.",
    .standard = "Elements are joined through ports; or by a logical connection, where the route is "
                "not drawn.",
    .mending = "'connect PORT ELEMENT --add', or 'link A B via=new'.",
};
