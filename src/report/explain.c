#include "report/explain.h"

#include "base/text.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/seams.h"
#include "report/files.h"
#include "report/json.h"
#include "report/wording.h"
#include "step/uses.h"

enum { INDENT = 2, MOST_RELATIONS = 24, MOST_MEMBERS = 4 };

/* A class takes the role of the first row that it is a subtype of. */
static const struct {
    ifc_class class;
    const char *role;
} roles[] = {
    {IFC_Port, "A port: a place on an element where something flows in or out. It has one owner, a "
               "flow direction, and at most one partner."},
    {IFC_RelConnectsPorts,
     "A connection: it joins two ports of two elements. The SOURCE should be the RelatingPort, but "
     "exporters differ, so only FlowDirection tells the flow."},
    {IFC_RelConnectsPortToElement, "Gives a port its owner in IFC2X3. From IFC4 on IfcRelNests "
                                   "does that, and IFC4X3 deprecates this relation."},
    {IFC_RelNests,
     "Lists in order what is nested in an object: its parts, and from IFC4 on its ports."},
    {IFC_RelAggregates,
     "Makes a whole out of parts: an assembly out of elements, or a building out of storeys."},
    {IFC_RelConnectsWithRealizingElements,
     "A link, or logical connection: two elements are joined, by the realizing elements, along a "
     "route that is not drawn."},
    {IFC_RelConnectsElements, "Says that two elements are joined, without ports."},
    {IFC_RelAssignsToGroup, "Lists the members of a group, such as a system."},
    {IFC_RelDefinesByType, "Gives objects their type. In IFC2X3 only the type says whether a flow "
                           "controller is a valve or a damper."},
    {IFC_RelDefinesByProperties, "Gives objects a property set."},
    {IFC_RelContainedInSpatialStructure, "Puts elements in a storey or a space. Ports are never "
                                         "listed here: they are where their owner is."},
    {IFC_Relationship,
     "A relation. In IFC, objects do not point at each other: a relation points at both."},
    {IFC_FlowSegment,
     "A straight length of duct, pipe, cable or cable carrier, with a port at each end."},
    {IFC_FlowFitting,
     "A bend, junction or transition between segments, with a port for each opening."},
    {IFC_FlowController, "Regulates or shuts off a flow: a valve, a damper or a switch."},
    {IFC_FlowMovingDevice, "Drives a flow: a pump, a fan or a compressor."},
    {IFC_FlowTerminal, "Where a network begins or ends: an air outlet, a radiator, a lamp."},
    {IFC_EnergyConversionDevice,
     "Plant that heats, cools or converts: a boiler, a coil, an air handler."},
    {IFC_DistributionControlElement,
     "Senses or controls a network: a sensor, an actuator, a controller."},
    {IFC_DistributionElement,
     "An element of a building's services. It is joined to others through its ports."},
    {IFC_System, "A group of elements that serve one purpose together, such as the supply air."},
    {IFC_TypeObject, "A type: what its occurrences have in common. Ports nested in it are "
                     "templates, and are never connected."},
    {IFC_ObjectPlacement,
     "Places a product relative to another placement. A port is placed relative to its owner."},
    {IFC_Placement, "An origin and axes. For a port, Z points along the flow."},
    {IFC_PropertySetDefinition,
     "A named set of properties. A port's number and connection type are kept in these."},
    {IFC_Property, "One named value in a property set."},
    {IFC_OwnerHistory, "Says who made a record, with which program, and when."},
    {IFC_SpatialStructureElement, "A part of the site or building that contains elements."},
    {IFC_Element,
     "A physical part of the building. It joins a network only by owning a port or ending a link."},
    {IFC_RepresentationItem,
     "A piece of geometry: part of a placement, or of the shape from which 'infer' finds joints."},
};

static const char *role_of(const struct ifc_schema *schema, ifc_class class)
{
    for (size_t i = 0; class != IFC_UNKNOWN && i < COUNT_OF(roles); i++) {
        if (ifc_is_a(schema, class, roles[i].class))
            return roles[i].role;
    }
    return "It plays no part in a network of ports.";
}

/* The text is written to a report of its own, so that JSON can wrap it. */
static struct report draft_for(const struct report *report)
{
    return (struct report){.text = {.arena = report->arena},
                           .arena = report->arena,
                           .is_ascii = report->is_ascii,
                           .width = report->width};
}

static void deliver(struct report *report, const struct report *draft, json_t *object)
{
    if (report->as_json) {
        report_json(report,
                    report_put(object, "text", report_json_text(buffer_text(&draft->text))));
    } else {
        buffer_add_text(&report->text, buffer_text(&draft->text));
        json_decref(object);
    }
}

void report_explain_rule(struct report *report, const struct check_rule *rule)
{
    const char *const parts[][2] = {{"What it means", rule->meaning},
                                    {"Why it matters", rule->harm},
                                    {"What the standard says", rule->standard},
                                    {"How to mend it", rule->mending}};
    struct report draft = draft_for(report);

    report_line(&draft, "%s (%s)", rule->code, check_severity_names[rule->severity]);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        report_line(&draft, "%s", parts[i][0]);
        report_paragraph(&draft, INDENT, parts[i][1]);
    }
    deliver(report, &draft,
            json_pack("{ssssssssssss}", "code", rule->code, "severity",
                      check_severity_names[rule->severity], "meaning", rule->meaning, "harm",
                      rule->harm, "standard", rule->standard, "mending", rule->mending));
}

void report_explain_codes(struct report *report, const struct net *net)
{
    struct report draft = draft_for(report);

    for (size_t i = 0; check_rule_at(net, i); i++) {
        const struct check_rule *rule = check_rule_at(net, i);

        report_line(&draft, "%s (%s)", rule->code, check_severity_names[rule->severity]);
        report_paragraph(&draft, INDENT, rule->meaning);
    }
    deliver(report, &draft, json_object());
}

static void write_term(struct report *draft, const struct report_definition *term)
{
    report_line(draft, "%s", buffer_join(draft->arena, &term->words, ", "));
    report_paragraph(draft, INDENT, term->meaning);
}

void report_explain_word(struct report *report, const struct report_definition *term)
{
    struct report draft = draft_for(report);

    write_term(&draft, term);
    deliver(report, &draft,
            json_pack("{ssss}", "term", term->words.items[0], "meaning", term->meaning));
}

void report_explain_glossary(struct report *report)
{
    const report_definitions terms = report_glossary(report->arena);
    struct report draft = draft_for(report);

    for (size_t i = 0; i < terms.count; i++)
        write_term(&draft, &terms.items[i]);
    deliver(report, &draft, json_object());
}

static void write_attributes(struct report *draft, const struct ifc_schema *schema, ifc_class class)
{
    const struct ifc_attribute *attributes = ifc_attributes_of(schema, class);

    for (size_t i = 0; i < schema->entities[class].attribute_count; i++) {
        const string_array values =
            ifc_allowed_values(schema, class, attributes[i].name, draft->arena);

        report_line(draft, "  %2zu %-22s %s%s%s", i + 1, ifc_attribute_names[attributes[i].name],
                    attributes[i].type, attributes[i].is_optional ? ", optional" : "",
                    attributes[i].is_derived ? ", derived (*)" : "");
        if (values.count > 0)
            report_paragraph(draft, (size_t)4 * INDENT, buffer_join(draft->arena, &values, ", "));
    }
}

void report_explain_class(struct report *report, const struct ifc_schema *schema, ifc_class class)
{
    const struct ifc_entity *entity = &schema->entities[class];
    struct report draft = draft_for(report);
    string_array supertypes = {0};

    for (ifc_class above = entity->supertype; above != IFC_UNKNOWN;
         above = schema->entities[above].supertype)
        ARRAY_PUSH(report->arena, &supertypes, ifc_class_name(above));
    report_line(&draft, "%s%s", ifc_class_name(class),
                entity->is_abstract ? " (abstract: only its subtypes stand in a file)" : "");
    report_paragraph(&draft, INDENT, role_of(schema, class));
    if (!entity->is_native)
        report_paragraph(&draft, INDENT,
                         arena_format(report->arena,
                                      "This file's schema, %s, does not have this class. What "
                                      "follows is from the nearest that does.",
                                      schema->name));
    report_line(&draft, "Supertypes");
    report_paragraph(&draft, INDENT,
                     text_or(buffer_join(report->arena, &supertypes, ", "), "none"));
    if (entity->is_native)
        report_line(&draft, "Attributes in %s", schema->name);
    else
        report_line(&draft, "Attributes");
    write_attributes(&draft, schema, class);
    deliver(report, &draft,
            report_put(report_put(json_object(), "class", json_string(ifc_class_name(class))),
                       "supertypes", report_json_texts(&supertypes)));
}

static const char *head_of(const struct net *net, const struct net_relation *relation,
                           struct arena *arena)
{
    if (relation->head)
        return net_mention(net, relation->head->record.id, arena);
    const step_id set =
        step_reference(ifc_value_of(net_model_with(net, relation->record.id), relation->record.id,
                                    ATTR_RelatingPropertyDefinition, arena));

    return text_or(ifc_text_of(net_model_with(net, set), set, ATTR_Name, arena),
                   relation->bond == NET_BROKEN ? "A broken relation" : "A property set");
}

/* What a relation says, as "HEAD verb MEMBERS". */
static const char *sentence_of(const struct net *net, const struct net_relation *relation,
                               const struct net_node *about, struct arena *arena)
{
    static const char *const verbs[] = {
        [NET_JOINS] = "is connected to",
        [NET_NESTS] = "nests",
        [NET_OWNS] = "owns",
        [NET_AGGREGATES] = "is made of",
        [NET_LINKS] = "is linked to",
        [NET_TYPES] = "is the type of",
        [NET_CONTAINS] = "contains",
        [NET_GROUPS] = "has as a member",
        [NET_DESCRIBES] = "describes",
        [NET_SELF_JOINS] = "is connected to itself,",
        [NET_BROKEN] = "names",
    };

    if (net_is_seam(relation->record.id))
        return report_seam_text(relation, arena);
    const bool is_pair = relation->bond == NET_JOINS || relation->bond == NET_LINKS;
    const bool is_one_member = about && about != relation->head && !is_pair;
    const net_nodes all = {relation->members, is_pair ? 1 : relation->member_count, 0};
    const net_nodes members = is_one_member ? (net_nodes){&about, 1, 0} : all;
    const char *via = is_pair && relation->member_count > 1
                          ? arena_format(arena, ", by way of %s",
                                         net_mention(net, relation->members[1]->record.id, arena))
                          : "";

    return arena_format(arena, "%s %s %s%s.", head_of(net, relation, arena), verbs[relation->bond],
                        report_mentions(net, &members, arena), via);
}

static void draw(struct report *draft, const struct net *net, const char *prefix, step_id id)
{
    const struct net_node *node = net_node_of(net, id);

    if (net_is_seam(id))
        report_line(draft, "%sa seam, which has no record", prefix);
    else
        report_line(draft, "%s%s %s%s%s", prefix, NET_ID(net, id),
                    ifc_class_of(net_model_with(net, id), id, draft->arena), node ? "  " : "",
                    net_label(node, draft->arena));
}

static const char *branch(const struct report *draft, const char *indent, bool is_last)
{
    const struct draw_symbols *symbols = draw_symbols(draft->is_ascii);

    return arena_format(draft->arena, "%s%s ", indent,
                        is_last ? symbols->last_branch : symbols->branch);
}

/* A relation, and under it the records at its other side. */
static void draw_relation(struct report *draft, const struct net *net, const struct net_node *node,
                          const struct net_relation *relation, bool is_last)
{
    const char *indent =
        arena_format(draft->arena, "  %s ", is_last ? "  " : draw_symbols(draft->is_ascii)->stem);

    draw(draft, net, branch(draft, "  ", is_last), relation->record.id);
    if (relation->head && relation->head != node)
        draw(draft, net, branch(draft, indent, true), relation->head->record.id);
    for (uint32_t i = 0; relation->head == node && i < relation->member_count && i < MOST_MEMBERS;
         i++)
        draw(draft, net, branch(draft, indent, i + 1 == relation->member_count),
             relation->members[i]->record.id);
}

static void explain_node(struct report *draft, const struct net *net, const struct net_node *node)
{
    const size_t count =
        node->relations.count < MOST_RELATIONS ? node->relations.count : MOST_RELATIONS;

    for (size_t i = 0; i < count; i++)
        draw_relation(draft, net, node, node->relations.items[i], i + 1 == node->relations.count);
    if (count < node->relations.count)
        report_line(draft, "  and %zu more relations", node->relations.count - count);
    report_line(draft, "%s", "");
    for (size_t i = 0; i < count; i++)
        report_paragraph(draft, 0,
                         text_printable(draft->arena, sentence_of(net, node->relations.items[i],
                                                                  node, draft->arena)));
    if (node->category == NET_PORT)
        report_paragraph(
            draft, 0,
            arena_format(draft->arena, "Its flow is %s, so a partner must be %s.%s",
                         net_flow_name(node->flow), net_flow_name(net_flow_opposite(node->flow)),
                         node->partner ? "" : " No IfcRelConnectsPorts names it, so it is open."));
}

static void explain_other(struct report *draft, const struct net *net, step_id id)
{
    const struct net_relation *relation = net_relation_of(net, id);
    const step_id_array used = step_references(net_model_with(net, id)->file, id, draft->arena);
    const step_id_array users =
        relation ? (step_id_array){0} : step_users(net_model_with(net, id)->file, id, draft->arena);

    for (size_t i = 0; i < used.count && i < MOST_RELATIONS; i++)
        draw(draft, net, branch(draft, "  ", i + 1 == used.count), used.items[i]);
    report_line(draft, "%s", "");
    report_paragraph(
        draft, 0,
        text_printable(draft->arena,
                       relation ? sentence_of(net, relation, NULL, draft->arena)
                                : arena_format(draft->arena, "It is used by %s.",
                                               text_or(net_mentions(net, users.items, users.count,
                                                                    draft->arena),
                                                       "no other record"))));
}

void report_explain_record(struct report *report, const struct net *net, step_id id)
{
    const struct net_node *node = net_node_of(net, id);
    struct report draft = draft_for(report);
    ifc_class class = IFC_UNKNOWN;

    (void)step_find(net_model_with(net, id)->file, id, &class);
    if (!net_is_seam(id)) {
        report_paragraph(&draft, 0, role_of(net_model_with(net, id)->schema, class));
        report_line(&draft, "%s", "");
    }
    draw(&draft, net, "", id);
    if (node)
        explain_node(&draft, net, node);
    else
        explain_other(&draft, net, id);
    deliver(report, &draft, report_put(json_object(), "id", report_json_id(net, id)));
}
