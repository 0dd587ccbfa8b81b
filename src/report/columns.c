/* The column table, the getters of its columns, and which of them show by default. */
#include "report/column.h"

#include "base/ascii.h"
#include "base/words.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/systems.h"

static struct report_value text(const char *text)
{
    return (struct report_value){.is_set = text != NULL, .text = text};
}

static struct report_value number(bool is_set, double number)
{
    return (struct report_value){.is_set = is_set, .number = number};
}

static struct report_value ids(const struct report_reader *reader, net_nodes nodes)
{
    return (struct report_value){.is_set = true, .ids = net_ids_of(&nodes, reader->arena)};
}

static struct net_connection connection_of(const struct report_reader *reader)
{
    return net_connection_between(reader->row.node, reader->row.other);
}

/* The argument of a column that tells of a node: which one, seen from the row. */
enum { SELF, ELEMENT, OUTER_PORT, PARTNER, TYPE, STOREY, FROM, TO, REALIZER };

static const struct net_node *node_of(const struct report_reader *reader)
{
    const struct report_row *row = &reader->row;

    switch (reader->column->argument) {
    case ELEMENT:
        return row->node->element;
    case OUTER_PORT:
        return row->node->owner != row->node->element ? row->node->owner : NULL;
    case PARTNER:
        return row->node->partner;
    case TYPE:
        return net_head_of(row->node, NET_TYPES);
    case STOREY:
        return net_storey_of(row->node);
    case FROM:
        return row->link ? row->link->head : report_along_flow(*row).node;
    case TO:
        return row->link ? row->link->members[0] : report_along_flow(*row).other;
    case REALIZER:
        return net_realizer_of((struct net_connection[]){connection_of(reader)});
    default:
        return row->node;
    }
}

static struct report_value get_label(struct report_reader *reader)
{
    const struct net_node *node = node_of(reader);

    return text(node ? net_label(reader->net, node, reader->arena) : NULL);
}

static struct report_value get_node(struct report_reader *reader)
{
    const struct net_node *node = node_of(reader);

    return (struct report_value){.is_set = node != NULL, .id = node ? node->record.id : 0};
}

static struct report_value get_flow(struct report_reader *reader)
{
    return text(net_flow_names[node_of(reader)->flow]);
}

/* A connection goes by the first of its relations. */
static struct report_value get_id(struct report_reader *reader)
{
    const struct report_row *row = &reader->row;
    const struct net_span joins =
        row->other ? connection_of(reader).relations : (struct net_span){0};
    const struct net_relation *relation = joins.count > 0 ? joins.items[0] : row->link;

    return (struct report_value){.is_set = true,
                                 .id = relation ? relation->record.id : row->node->record.id};
}

static const char *attribute(struct report_reader *reader, enum ifc_attribute_name name)
{
    if (!reader->is_decoded)
        (void)step_read(reader->net->model->file, get_id(reader).id, reader->arena,
                        &reader->record);
    reader->is_decoded = true;
    return ifc_get_text(reader->net->model, &reader->record, name, reader->arena);
}

static struct report_value get_attribute(struct report_reader *reader)
{
    const enum ifc_attribute_name name = (enum ifc_attribute_name)reader->column->argument;

    if (!reader->row.other)
        return text(attribute(reader, name));
    const struct net_connection connection = connection_of(reader);
    return text(net_connection_text(reader->net, &connection, name, reader->arena));
}

static struct report_value get_class(struct report_reader *reader)
{
    return text(ifc_class_of(reader->net->model, get_id(reader).id, reader->arena));
}

static struct report_value get_what(struct report_reader *reader)
{
    return text(net_what(reader->net, reader->row.node, reader->arena));
}

static struct report_value get_port_count(struct report_reader *reader)
{
    return number(true, (double)reader->row.node->ports.count);
}

static struct report_value get_system_ids(struct report_reader *reader)
{
    return ids(reader, net_systems_of(reader->row.node, reader->arena));
}

static struct report_value get_system_names(struct report_reader *reader)
{
    const net_nodes systems = net_systems_of(reader->row.node, reader->arena);

    return text(systems.count > 0 ? net_labels(reader->net, &systems, reader->arena) : NULL);
}

static struct report_value get_kind(struct report_reader *reader)
{
    return text(net_kind_word(net_kind_of(reader->row.node)));
}

static struct report_value get_port_number(struct report_reader *reader)
{
    return number(reader->row.node->has_number, reader->row.node->number);
}

static struct report_value get_connection_type(struct report_reader *reader)
{
    return text(net_connection_type(reader->net, reader->row.node, reader->arena));
}

/* All of it as a point, and the axis that the argument names as a number. */
static struct report_value get_position(struct report_reader *reader)
{
    const struct vector at = reader->row.node->position;

    return (struct report_value){.is_set = reader->row.node->has_position,
                                 .number = (double[]){at.x, at.y, at.z}[reader->column->argument],
                                 .point = at};
}

static struct report_value get_ends(struct report_reader *reader)
{
    const struct report_row *row = &reader->row;
    const struct net_node *ends[] = {row->link ? row->link->head : row->node,
                                     row->link ? row->link->members[0] : row->other};
    struct report_value value = ids(reader, (net_nodes){ends, COUNT_OF(ends), 0});

    if (!row->link)
        step_ids_tidy(&value.ids);
    return value;
}

static struct report_value get_records(struct report_reader *reader)
{
    const struct net_span relations = connection_of(reader).relations;
    struct report_value value = {.is_set = true};

    for (size_t i = 0; i < relations.count; i++)
        ARRAY_PUSH(reader->arena, &value.ids, relations.items[i]->record.id);
    return value;
}

/* JSON gives numbers, and people read labels. */
static struct report_value get_via(struct report_reader *reader)
{
    const struct net_relation *link = reader->row.link;
    const net_nodes via = link ? report_realizers_of(link) : (net_nodes){0};
    struct report_value value = link ? ids(reader, via) : get_node(reader);

    value.text = link ? net_labels(reader->net, &via, reader->arena) : get_label(reader).text;
    return value;
}

static struct report_value get_system_type(struct report_reader *reader)
{
    const bool is_general = reader->row.node->record.class == IFC_System;

    return text(attribute(reader, is_general ? ATTR_ObjectType : ATTR_PredefinedType));
}

static struct report_value get_members(struct report_reader *reader)
{
    struct report_value value = ids(reader, net_members_of(reader->row.node, reader->arena));

    value.number = (double)value.ids.count;
    return value;
}

static struct report_value get_code(struct report_reader *reader)
{
    return text(reader->row.issue->rule->code);
}

static struct report_value get_severity(struct report_reader *reader)
{
    return text(check_severity_names[reader->row.issue->rule->severity]);
}

static struct report_value get_subjects(struct report_reader *reader)
{
    const struct check_issue *issue = reader->row.issue;

    return (struct report_value){.is_set = true,
                                 .ids = {(step_id *)issue->subjects, issue->subject_count, 0}};
}

static struct report_value get_message(struct report_reader *reader)
{
    return text(check_message(reader->net, reader->row.issue, reader->arena));
}

enum {
    ELEMENTS = 1 << REPORT_ELEMENTS,
    PORTS = 1 << REPORT_PORTS,
    CONNECTIONS = 1 << REPORT_CONNECTIONS,
    LINKS = 1 << REPORT_LINKS,
    SYSTEMS = 1 << REPORT_SYSTEMS,
    ISSUES = 1 << REPORT_ISSUES,
    RECORDS = ELEMENTS | PORTS | CONNECTIONS | LINKS | SYSTEMS,
};

static const struct report_column columns[] = {
    {"id", RECORDS, REPORT_ID, get_id, 0},
    {"guid", RECORDS, REPORT_TEXT, get_attribute, ATTR_GlobalId},
    {"class", RECORDS, REPORT_TEXT, get_class, 0},
    {"name", RECORDS, REPORT_TEXT, get_attribute, ATTR_Name},
    {"description", RECORDS, REPORT_TEXT, get_attribute, ATTR_Description},
    {"label", ELEMENTS | PORTS | SYSTEMS, REPORT_TEXT, get_label, SELF},
    {"what", ELEMENTS, REPORT_TEXT, get_what, 0},
    {"tag", ELEMENTS, REPORT_TEXT, get_attribute, ATTR_Tag},
    {"type", ELEMENTS, REPORT_TEXT, get_label, TYPE},
    {"ports", ELEMENTS, REPORT_INTEGER, get_port_count, 0},
    {"system", ELEMENTS | PORTS, REPORT_TEXT, get_system_names, 0},
    {"systems", ELEMENTS | PORTS, REPORT_IDS, get_system_ids, 0},
    {"storey", ELEMENTS, REPORT_TEXT, get_label, STOREY},
    {"port", PORTS, REPORT_TEXT, get_label, SELF},
    {"element", PORTS, REPORT_ID, get_node, ELEMENT},
    {"nested_in", PORTS, REPORT_ID, get_node, OUTER_PORT},
    {"flow", PORTS, REPORT_TEXT, get_flow, SELF},
    {"kind", PORTS, REPORT_TEXT, get_kind, 0},
    {"partner", PORTS, REPORT_TEXT, get_label, PARTNER},
    {"system_type", PORTS, REPORT_TEXT, get_attribute, ATTR_SystemType},
    {"number", PORTS, REPORT_INTEGER, get_port_number, 0},
    {"connection_type", PORTS, REPORT_TEXT, get_connection_type, 0},
    {"position", PORTS, REPORT_POINT, get_position, 0},
    {"x", PORTS, REPORT_NUMBER, get_position, 0},
    {"y", PORTS, REPORT_NUMBER, get_position, 1},
    {"z", PORTS, REPORT_NUMBER, get_position, 2},
    {"from", CONNECTIONS | LINKS, REPORT_TEXT, get_label, FROM},
    {"to", CONNECTIONS | LINKS, REPORT_TEXT, get_label, TO},
    {"from_port", CONNECTIONS, REPORT_ID, get_node, FROM},
    {"to_port", CONNECTIONS, REPORT_ID, get_node, TO},
    {"from_flow", CONNECTIONS, REPORT_TEXT, get_flow, FROM},
    {"to_flow", CONNECTIONS, REPORT_TEXT, get_flow, TO},
    {"ports", CONNECTIONS, REPORT_IDS, get_ends, 0},
    {"records", CONNECTIONS, REPORT_IDS, get_records, 0},
    {"via", CONNECTIONS, REPORT_ID, get_via, REALIZER},
    {"elements", LINKS, REPORT_IDS, get_ends, 0},
    {"via", LINKS, REPORT_IDS, get_via, 0},
    {"type", LINKS, REPORT_TEXT, get_attribute, ATTR_ConnectionType},
    {"type", SYSTEMS, REPORT_TEXT, get_system_type, 0},
    {"members", SYSTEMS, REPORT_IDS, get_members, 0},
    {"member_count", SYSTEMS, REPORT_INTEGER, get_members, 0},
    {"severity", ISSUES, REPORT_TEXT, get_severity, 0},
    {"code", ISSUES, REPORT_TEXT, get_code, 0},
    {"subjects", ISSUES, REPORT_IDS, get_subjects, 0},
    {"message", ISSUES, REPORT_TEXT, get_message, 0},
};

/* By table: as text, as CSV and as JSON. "class=what" is the column `what`, headed "class". */
static const char *const defaults[REPORT_TABLE_COUNT][REPORT_FORM_COUNT] = {
    {"id class=what name ports system storey",
     "id guid class=what name description tag type ports system storey",
     "id guid class name description what tag type storey systems"},
    {"id port flow kind partner name",
     "id guid port element flow kind partner name description system_type number connection_type "
     "x y z",
     "id guid class name description element flow position number connection_type kind "
     "system_type nested_in systems"},
    {"id from from_flow to to_flow via name",
     "id from from_port from_flow to to_port to_flow via name description",
     "ports records via name description"},
    {"id from to via type name", "id from to via type name description",
     "id guid class name description elements via type"},
    {"id name type members=member_count", "id guid name type members=member_count",
     "id guid class name description type members"},
    {"severity code message", "severity code subjects message", "code severity subjects message"},
};

const struct report_column *report_column_named(enum report_table table, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        if (columns[i].tables & 1U << table && ascii_equal(columns[i].name, name))
            return &columns[i];
    }
    return NULL;
}

report_columns report_default_columns(enum report_table table, enum report_form form,
                                      struct arena *arena)
{
    const string_array names = words_split_at(arena, defaults[table][form], ' ');
    report_columns chosen = {0};

    for (size_t i = 0; i < names.count && !arena->failed; i++) {
        const char *name = names.items[i];
        const size_t length = strcspn(name, "=");
        struct report_column column =
            *report_column_named(table, name[length] ? name + length + 1 : name);

        column.name = arena_copy(arena, name, length);
        ARRAY_PUSH(arena, &chosen, column);
    }
    return chosen;
}
