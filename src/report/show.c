#include "report/show.h"

#include "base/number.h"
#include "base/text.h"
#include "ifc/placement.h"
#include "measure/shapes.h"
#include "net/copies.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/locate.h"
#include "net/seams.h"
#include "net/systems.h"
#include "report/files.h"
#include "report/json.h"
#include "report/raw.h"
#include "report/table.h"
#include "report/values.h"

static query_rows issues_about(const struct net *net, const struct check_result *issues, step_id id,
                               struct arena *arena)
{
    query_rows rows = {0};

    for (size_t i = 0; i < issues->issues.count; i++) {
        if (check_concerns(net, &issues->issues.items[i], id))
            ARRAY_PUSH(arena, &rows, (struct query_row){.issue = &issues->issues.items[i]});
    }
    return rows;
}

/* A port's Z axis as 'port set axis=' takes it, local to the element; NULL if it is not placed. */
static const char *axis_text(const struct net_node *port, struct arena *arena)
{
    enum { DECIMALS = 4 };
    const step_id element = port->element ? port->element->record.id : 0;
    struct frame frame;

    if (!ifc_frame_within(net_model_of(port), port->record.id, element, arena, &frame))
        return NULL;
    return arena_format(arena, "%s,%s,%s", number_text(arena, frame.z.x, DECIMALS),
                        number_text(arena, frame.z.y, DECIMALS),
                        number_text(arena, frame.z.z, DECIMALS));
}

static json_t *json_rows(const struct net *net, const query_rows *rows, struct arena *arena)
{
    json_t *array = json_array();

    for (size_t i = 0; i < rows->count; i++)
        array = report_push(array, report_json_row(net, &rows->items[i], arena));
    return array;
}

static json_t *json_copies(const struct net_node *node, struct arena *arena)
{
    const step_id_array copies = net_copies_of(node, arena);
    json_t *array = json_array();

    for (size_t i = 0; i < copies.count; i++)
        array = report_push(array, report_json_id(node->net, copies.items[i]));
    return array;
}

static json_t *json_node_details(const struct net_node *node, json_t *object, struct arena *arena)
{
    const query_rows ports = query_rows_for(&node->ports, arena);
    const net_nodes parts = net_parts_of(node, arena);
    const struct net_node *type = net_head_of(node, NET_TYPES);

    object = report_json_values(object, node->net, node, arena);
    if (node->net->file_count > 1)
        object = report_put(object, "copies", json_copies(node, arena));
    if (node->record.class == IFC_DistributionPort) {
        object = report_put(object, "template", json_boolean(node->category == NET_TEMPLATE));
        object = report_put(object, "axis", report_json_text(axis_text(node, arena)));
        return report_put(object, "partner", report_json_node(node->partner));
    }
    object = report_put(object, "ports", json_rows(node->net, &ports, arena));
    object = report_put(object, "template_ports",
                        report_json_nodes(type ? &type->ports : &(net_nodes){0}));
    object = report_put(object, "whole", report_json_node(net_whole_of(node)));
    return report_put(object, "parts", report_json_nodes(&parts));
}

static void write_mention(struct report *report, const struct net *net, const char *label,
                          const struct net_node *node)
{
    report_field(report, label, node ? net_mention(net, node->record.id, report->arena) : NULL);
}

static void write_mentions(struct report *report, const struct net *net, const char *label,
                           const net_nodes *nodes)
{
    for (size_t i = 0; i < nodes->count; i++)
        write_mention(report, net, i == 0 ? label : "", nodes->items[i]);
}

static void write_attributes(struct report *report, const struct net *net, step_id id)
{
    static const enum ifc_attribute_name shown[] = {
        ATTR_GlobalId, ATTR_Name,           ATTR_Description, ATTR_ObjectType,
        ATTR_Tag,      ATTR_PredefinedType, ATTR_SystemType,  ATTR_ConnectionType};

    for (size_t i = 0; i < COUNT_OF(shown); i++)
        report_field(report, ifc_attribute_names[shown[i]],
                     ifc_text_of(net_model_with(net, id), id, shown[i], report->arena));
}

static const char *position_text(const struct net_node *node, struct arena *arena)
{
    enum { MILLIMETRES = 3 };

    /* An element's own placement may be anywhere: Revit leaves many at the model's origin. */
    const struct shape *shape =
        node->category == NET_ELEMENT ? measure_shape_of_node(node, arena) : NULL;
    struct vector at = shape ? shape->middle : node->position;

    if (!shape && !(node->category == NET_ELEMENT ? net_locate(node, &at) : node->has_position))
        return node->category == NET_PORT ? "none" : NULL;
    return arena_format(arena, "%s, %s, %s m", number_text(arena, at.x, MILLIMETRES),
                        number_text(arena, at.y, MILLIMETRES),
                        number_text(arena, at.z, MILLIMETRES));
}

static void write_port(struct report *report, const struct net *net, const struct net_node *port)
{
    struct net_connections connections = net_connections_of(port);

    report_field(report, "Flow", net_flow_name(port->flow));
    report_field(report, "Kind", net_kind_word(net_kind_of(port)));
    write_mention(report, net, port->category == NET_TEMPLATE ? "Template of" : "Element",
                  port->element);
    write_mention(report, net, "Nested in", port->owner != port->element ? port->owner : NULL);
    if (port->category == NET_TEMPLATE)
        report_field(report, "",
                     "Each occurrence of the type has its own copy. This one is never connected.");
    if (net_is_open(port))
        report_field(report, "Connected to", "nothing: it is open");
    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        const step_id by = joint.relations.items[0]->record.id;

        report_field(
            report, "Connected to",
            arena_format(report->arena, "%s, by %s",
                         net_mention(net, joint.far->record.id, report->arena),
                         net_is_seam(by) ? "a seam, which has no record" : NET_ID(net, by)));
    }
}

static void write_ports(struct report *report, const struct net *net, const char *heading,
                        const net_nodes *ports)
{
    struct arena *arena = report->arena;
    string_array cells = {0};

    for (size_t i = 0; i < ports->count; i++) {
        const struct net_node *port = ports->items[i];
        const char *state =
            port->partner ? arena_format(arena, "to %s", net_label(port->partner, arena)) : "open";
        const char *nesting = port->owner && port->owner != port->element
                                  ? arena_format(arena, "nested in port %d", port->owner->number)
                                  : NULL;
        const char *row[] = {
            arena_format(arena, "  %d", port->number),
            net_id_text(net, port->record.id, arena),
            net_flow_name(port->flow),
            port->category == NET_TEMPLATE ? "template" : state,
            net_text(net, &port->record, ATTR_Name, arena),
            text_or(nesting, net_text(net, &port->record, ATTR_Description, arena))};

        for (size_t j = 0; j < COUNT_OF(row); j++)
            ARRAY_PUSH(arena, &cells, row[j]);
    }
    /* The browser has a pane for them. */
    if (ports->count > 0 && !report->entries) {
        report_line(report, "%s", heading);
        report_grid(report, &cells, cells.count / ports->count + arena->failed);
    }
}

static void write_relation(struct report *report, const struct net *net,
                           const struct net_relation *relation)
{
    const bool is_pair = relation->bond == NET_JOINS || relation->bond == NET_LINKS;
    const net_nodes members = {relation->members, is_pair ? 1 : relation->member_count, 0};
    const net_nodes via = is_pair ? query_realizers_of(relation) : (net_nodes){0};

    write_mention(report, net, relation->bond == NET_OWNS ? "Element" : "Relating", relation->head);
    write_mentions(report, net, relation->bond == NET_OWNS ? "Port" : "Related", &members);
    write_mentions(report, net, "Realized by", &via);
    if (relation->bond == NET_JOINS)
        report_field(report, "Flows",
                     arena_format(report->arena, "%s to %s", net_flow_name(relation->head->flow),
                                  net_flow_name(relation->members[0]->flow)));
    if (net_is_seam(relation->record.id))
        report_paragraph(report, 0, report_seam_text(relation, report->arena));
}

static void write_links(struct report *report, const struct net_node *node)
{
    const struct net_span links = net_bonds(node, NET_LINKS);
    const struct net_span joints =
        node->category == NET_ELEMENT ? net_bonds(node, NET_JOINS) : (struct net_span){0};

    for (size_t i = 0; i < links.count + joints.count; i++) {
        const struct net_relation *link =
            i < links.count ? links.items[i] : joints.items[i - links.count];
        const bool is_end = link->head == node || link->members[0] == node;

        report_field(report, is_end ? "Link" : "Realizes",
                     arena_format(report->arena, "%s to %s, by %s",
                                  net_label(link->head, report->arena),
                                  net_label(link->members[0], report->arena),
                                  NET_ID(node->net, link->record.id)));
    }
}

static void write_node(struct report *report, const struct net *net, const struct net_node *node)
{
    const bool is_port = node->record.class == IFC_DistributionPort;
    const struct net_node *type = net_head_of(node, NET_TYPES);
    const net_nodes systems = net_systems_of(node, report->arena);
    const net_nodes parts = net_parts_of(node, report->arena);
    const net_nodes members = net_members_of(node, report->arena);
    const net_nodes subsystems = net_subsystems_of(node, report->arena);

    if (is_port)
        write_port(report, net, node);
    if (type)
        report_field(
            report, "Type",
            arena_format(report->arena, "%s, an %s",
                         net_mention(net, type->record.id, report->arena),
                         ifc_class_of(net_model_of(type), type->record.id, report->arena)));
    report_field(report, "Copies", report_copies_of(node, report->arena));
    report_field(report, "Position", position_text(node, report->arena));
    report_field(report, "Local axis", is_port ? axis_text(node, report->arena) : NULL);
    report_values(report, net, node);
    write_mention(report, net, "Storey", net_storey_of(node));
    write_mentions(report, net, "System", &systems);
    write_mentions(report, net, "Subsystems", &subsystems);
    write_mention(report, net, "Part of", is_port ? NULL : net_whole_of(node));
    write_mentions(report, net, "Parts", &parts);
    write_mentions(report, net, "Members", &members);
    write_links(report, node);
    write_ports(report, net, node->category == NET_ELEMENT ? "Ports" : "Template ports",
                &node->ports);
    if (type)
        write_ports(report, net, "Template ports of its type", &type->ports);
}

static json_t *json_show(const struct net *net, step_id id, const query_rows *issues,
                         struct arena *arena)
{
    const struct net_node *node = net_node_of(net, id);
    const struct net_relation *relation = net_relation_of(net, id);
    json_t *object = NULL;

    if (node)
        object = json_node_details(
            node, report_json_row(net, &(struct query_row){.node = node}, arena), arena);
    else if (relation && relation->bond == NET_JOINS)
        object = report_json_row(
            net, &(struct query_row){.node = relation->head, .other = relation->members[0]}, arena);
    else
        object = relation && relation->bond == NET_LINKS
                     ? report_json_row(net, &(struct query_row){.link = relation}, arena)
                     : json_object();
    object = report_put(object, "id", report_json_id(net, id));
    object =
        report_put(object, "class",
                   report_json_text(
                       net_is_seam(id) ? NULL : ifc_class_of(net_model_with(net, id), id, arena)));
    return report_put(object, "issues", json_rows(net, issues, arena));
}

void report_show(struct report *report, const struct net *net, const struct check_result *issues,
                 step_id id)
{
    struct arena *arena = report->arena;
    const struct net_node *node = net_node_of(net, id);
    const struct net_relation *relation = net_relation_of(net, id);
    const query_rows own_issues = issues_about(net, issues, id, arena);

    if (report->as_json) {
        report_json(report, json_show(net, id, &own_issues, arena));
        return;
    }
    if (!node && !relation) {
        report_raw(report, net, id);
    } else {
        if (node)
            report_title(report, net_mention(net, id, arena),
                         ifc_class_of(net_model_with(net, id), id, arena));
        else
            report_line(report, "%s", net_mention(net, id, arena));
        write_attributes(report, net, id);
    }
    if (node)
        write_node(report, net, node);
    if (relation)
        write_relation(report, net, relation);
    for (size_t i = 0; i < own_issues.count; i++) {
        const struct check_issue *issue = own_issues.items[i].issue;

        report_line(report, "%s %s", check_severity_names[issue->rule->severity],
                    issue->rule->code);
        report_paragraph(report, 2, text_printable(arena, check_message(net, issue, arena)));
    }
    if (node)
        report_properties(report, net, node);
}
