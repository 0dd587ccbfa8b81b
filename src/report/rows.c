/* Choosing the rows of a table, and their JSON. */
#include "report/table.h"

#include "base/interrupt.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/systems.h"

const char *const report_table_names[REPORT_TABLE_COUNT] = {"elements", "ports",   "connections",
                                                            "links",    "systems", "issues"};

report_rows report_rows_for(const net_nodes *nodes, struct arena *arena)
{
    report_rows rows = {0};

    for (size_t i = 0; i < nodes->count; i++)
        ARRAY_PUSH(arena, &rows, (struct report_row){.node = nodes->items[i]});
    return rows;
}

static void add_nodes(const struct report_view *view, enum net_role role, struct arena *arena,
                      report_rows *rows)
{
    const net_nodes nodes = net_all(view->net, role, arena);

    (void)ARRAY_RESERVE(arena, rows, nodes.count);
    for (size_t i = 0; i < nodes.count; i++) {
        if (report_shows(view, nodes.items[i]))
            ARRAY_PUSH(arena, rows, (struct report_row){.node = nodes.items[i]});
    }
}

report_rows report_rows_of(const struct report_view *view, enum report_table table,
                           struct arena *arena)
{
    static const enum net_role roles[REPORT_TABLE_COUNT] = {
        [REPORT_ELEMENTS] = NET_ELEMENT, [REPORT_PORTS] = NET_PORT, [REPORT_SYSTEMS] = NET_SYSTEM};
    const net_connection_array connections = table == REPORT_CONNECTIONS
                                                 ? net_all_connections(view->net, arena)
                                                 : (net_connection_array){0};
    const net_relations links =
        table == REPORT_LINKS ? net_all_links(view->net, arena) : (net_relations){0};
    report_rows rows = {0};

    if (roles[table] != NET_OTHER)
        add_nodes(view, roles[table], arena, &rows);
    for (size_t i = 0; i < connections.count; i++) {
        if (report_shows_connection(view, &connections.items[i], arena))
            ARRAY_PUSH(arena, &rows,
                       (struct report_row){.node = connections.items[i].near,
                                           .other = connections.items[i].far});
    }
    for (size_t i = 0; i < links.count; i++) {
        if (report_shows_link(view, links.items[i], arena))
            ARRAY_PUSH(arena, &rows, (struct report_row){.link = links.items[i]});
    }
    for (size_t i = 0; table == REPORT_ISSUES && i < view->issues->issues.count; i++) {
        if (report_shows_issue(view, &view->issues->issues.items[i], arena))
            ARRAY_PUSH(arena, &rows, (struct report_row){.issue = &view->issues->issues.items[i]});
    }
    return rows;
}

struct report_row report_along_flow(struct report_row row)
{
    if (row.other && row.node->flow != row.other->flow &&
        (row.node->flow == NET_SINK || row.other->flow == NET_SOURCE))
        return (struct report_row){.node = row.other, .other = row.node};
    return row;
}

const char *report_systems_text(const struct net *net, const struct net_node *node,
                                struct arena *arena)
{
    const net_nodes systems = net_systems_of(node, arena);

    return net_labels(net, &systems, arena);
}

net_nodes report_realizers_of(const struct net_relation *link)
{
    return (net_nodes){link->members + 1, link->member_count - 1, 0};
}

/* A JSON object that is being filled from a decoded record. */
struct filling {
    const struct net *net;
    struct arena *arena;
    struct step_record record;
    json_t *object;
};

static void put(struct filling *filling, const char *key, json_t *value)
{
    filling->object = report_put(filling->object, key, value);
}

static void put_attribute(struct filling *filling, const char *key, enum ifc_attribute_name name)
{
    put(filling, key,
        report_json_text(
            ifc_get_text(filling->net->model, &filling->record, name, filling->arena)));
}

static void put_label(struct filling *filling, const char *key, const struct net_node *node)
{
    put(filling, key,
        report_json_text(node ? net_label(filling->net, node, filling->arena) : NULL));
}

static void put_root(struct filling *filling, step_id id)
{
    (void)step_read(filling->net->model->file, id, filling->arena, &filling->record);
    put(filling, "id", report_json_id(id));
    put_attribute(filling, "guid", ATTR_GlobalId);
    put(filling, "class", report_json_text(ifc_class_of(filling->net->model, id, filling->arena)));
    put_attribute(filling, "name", ATTR_Name);
    put_attribute(filling, "description", ATTR_Description);
}

static json_t *json_position(const struct net_node *node)
{
    const double parts[] = {node->position.x, node->position.y, node->position.z};
    json_t *array = node->has_position ? json_array() : json_null();

    /* To a nanometre, which hides the noise of arithmetic; adding 0 turns -0 into 0. */
    for (size_t i = 0; node->has_position && i < COUNT_OF(parts); i++)
        array = report_push(array, json_real(round(parts[i] * 1e9) / 1e9 + 0.0));
    return array;
}

static void put_port(struct filling *filling, const struct net_node *port)
{
    put(filling, "element", report_json_node(port->element));
    put(filling, "flow", report_json_text(net_flow_names[port->flow]));
    put(filling, "position", json_position(port));
    put(filling, "number", port->has_number ? json_integer(port->number) : json_null());
    put(filling, "connection_type",
        report_json_text(net_connection_type(filling->net, port, filling->arena)));
    put(filling, "kind", report_json_text(net_kind_word(net_kind_of(port))));
    put_attribute(filling, "system_type", ATTR_SystemType);
    put(filling, "nested_in", report_json_node(port->owner != port->element ? port->owner : NULL));
}

static void put_node(struct filling *filling, const struct net_node *node)
{
    const net_nodes related = node->role == NET_SYSTEM ? net_members_of(node, filling->arena)
                                                       : net_systems_of(node, filling->arena);

    put_root(filling, node->record.id);
    if (node->role == NET_SYSTEM) {
        put_attribute(filling, "type",
                      node->record.class == IFC_System ? ATTR_ObjectType : ATTR_PredefinedType);
    } else if (node->record.class == IFC_DistributionPort) {
        put_port(filling, node);
    } else {
        put(filling, "what", report_json_text(net_what(filling->net, node, filling->arena)));
        put_attribute(filling, "tag", ATTR_Tag);
        put_label(filling, "type", net_head_of(node, NET_TYPES));
        put_label(filling, "storey", net_storey_of(node));
    }
    put(filling, node->role == NET_SYSTEM ? "members" : "systems", report_json_nodes(&related));
}

static void put_connection(struct filling *filling, const struct report_row *row)
{
    const struct net_connection joint = net_connection_between(row->node, row->other);
    step_id_array ports = {(step_id[]){row->node->record.id, row->other->record.id}, 2, 0};
    step_id_array records = {0};

    step_ids_tidy(&ports);
    for (size_t i = 0; i < joint.relations.count; i++)
        ARRAY_PUSH(filling->arena, &records, joint.relations.items[i]->record.id);
    put(filling, "ports", report_json_ids(ports.items, ports.count));
    put(filling, "records", report_json_ids(records.items, records.count));
    put(filling, "via", report_json_node(net_realizer_of(&joint)));
    put(filling, "name",
        report_json_text(net_connection_text(filling->net, &joint, ATTR_Name, filling->arena)));
    put(filling, "description",
        report_json_text(
            net_connection_text(filling->net, &joint, ATTR_Description, filling->arena)));
}

static void put_link(struct filling *filling, const struct net_relation *link)
{
    const step_id ends[] = {link->head->record.id, link->members[0]->record.id};
    const net_nodes via = report_realizers_of(link);

    put_root(filling, link->record.id);
    put(filling, "elements", report_json_ids(ends, COUNT_OF(ends)));
    put(filling, "via", report_json_nodes(&via));
    put_attribute(filling, "type", ATTR_ConnectionType);
}

static void put_issue(struct filling *filling, const struct check_issue *issue)
{
    put(filling, "code", report_json_text(issue->rule->code));
    put(filling, "severity", report_json_text(check_severity_names[issue->rule->severity]));
    put(filling, "subjects", report_json_ids(issue->subjects, issue->subject_count));
    put(filling, "message", report_json_text(check_message(filling->net, issue, filling->arena)));
}

json_t *report_json_row(const struct net *net, const struct report_row *row, struct arena *arena)
{
    struct filling filling = {.net = net, .arena = arena, .object = json_object()};

    if (row->issue)
        put_issue(&filling, row->issue);
    else if (row->link)
        put_link(&filling, row->link);
    else if (row->other)
        put_connection(&filling, row);
    else
        put_node(&filling, row->node);
    return filling.object;
}

void report_json_rows(struct report *report, const struct net *net, const report_rows *rows)
{
    struct arena scratch = {0};

    buffer_add_char(&report->text, '[');
    for (size_t i = 0; i < rows->count && !interrupt_pending(); i++) {
        buffer_add_text(&report->text, i > 0 ? ", " : "");
        report_json_part(report, report_json_row(net, &rows->items[i], &scratch));
        arena_recycle(&scratch, report->arena);
    }
    buffer_add_char(&report->text, ']');
    arena_finish(&scratch, report->arena);
}

void report_export_json(struct report *report, const struct report_view *view)
{
    buffer_add_text(&report->text, "{\"schema\": ");
    report_json_part(report, report_json_text(view->net->model->label));
    for (enum report_table table = 0; table < REPORT_TABLE_COUNT; table++) {
        const report_rows rows = report_rows_of(view, table, report->arena);

        buffer_format(&report->text, ", \"%s\": ", report_table_names[table]);
        report_json_rows(report, view->net, &rows);
    }
    buffer_add_text(&report->text, "}\n");
}
