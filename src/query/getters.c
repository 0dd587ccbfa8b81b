#include "query/getters.h"

#include "base/number.h"
#include "net/copies.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/seams.h"
#include "net/systems.h"

static struct query_value integer(double number)
{
    return (struct query_value){.type = QUERY_INTEGER, .number = number};
}

static struct query_value reference(step_id id)
{
    return (struct query_value){.type = QUERY_ID, .id = id};
}

static struct query_value references(const struct query_reader *reader, const step_id *ids,
                                     size_t count)
{
    struct query_value *items = ARENA_NEW(reader->arena, struct query_value, count);

    for (size_t i = 0; items && i < count; i++)
        items[i] = reference(ids[i]);
    return (struct query_value){.type = QUERY_LIST, .items = items, .count = items ? count : 0};
}

static struct query_value nodes(const struct query_reader *reader, net_nodes nodes)
{
    const step_id_array ids = net_ids_of(&nodes, reader->arena);

    return references(reader, ids.items, ids.count);
}

struct query_value query_labelled_nodes(const struct query_reader *reader, const net_nodes *list)
{
    struct query_value value = nodes(reader, *list);

    value.text = net_labels(list, reader->arena);
    return value;
}

static struct net_connection connection_of(const struct query_reader *reader)
{
    return net_connection_between(reader->row.node, reader->row.other);
}

static const struct net_node *node_of(const struct query_reader *reader)
{
    const struct query_row *row = &reader->row;

    switch (reader->column->argument) {
    case QUERY_OF_ELEMENT:
        return row->node->element;
    case QUERY_OF_OUTER_PORT:
        return row->node->owner != row->node->element ? row->node->owner : NULL;
    case QUERY_OF_PARTNER:
        return row->node->partner;
    case QUERY_OF_TYPE:
        return net_head_of(row->node, NET_TYPES);
    case QUERY_OF_STOREY:
        return net_storey_of(row->node);
    case QUERY_OF_FROM:
        return row->link ? row->link->head : query_along_flow(*row).node;
    case QUERY_OF_TO:
        return row->link ? row->link->members[0] : query_along_flow(*row).other;
    case QUERY_OF_REALIZER:
        return net_realizer_of((struct net_connection[]){connection_of(reader)});
    default:
        return row->node;
    }
}

struct query_value query_get_label(struct query_reader *reader)
{
    const struct net_node *node = node_of(reader);

    return query_text(node ? net_label(node, reader->arena) : NULL);
}

struct query_value query_get_node(struct query_reader *reader)
{
    const struct net_node *node = node_of(reader);

    return node ? reference(node->record.id) : (struct query_value){0};
}

struct query_value query_get_flow(struct query_reader *reader)
{
    return query_text(net_flow_names[node_of(reader)->flow]);
}

struct query_value query_get_id(struct query_reader *reader)
{
    struct query_value value = reference(query_record_of(&reader->row));

    value.text = net_is_seam(value.id) ? QUERY_SEAM : NULL;
    return value;
}

/* What a row's files are told by: a system goes by its copies too, and a seam by both its ports. */
static step_id_array records_of(struct query_reader *reader)
{
    const struct query_row *row = &reader->row;
    const step_id own = row->issue ? 0 : query_record_of(&reader->row);
    step_id_array ids = query_table_of(row) == QUERY_SYSTEMS
                            ? net_copies_of(row->node, reader->arena)
                            : (step_id_array){0};

    for (size_t i = 0; row->issue && i < row->issue->subject_count; i++)
        ARRAY_PUSH(reader->arena, &ids, row->issue->subjects[i]);
    if (own)
        ARRAY_PUSH(reader->arena, &ids, own);
    if (net_is_seam(own)) {
        ARRAY_PUSH(reader->arena, &ids, row->node->record.id);
        ARRAY_PUSH(reader->arena, &ids, row->other->record.id);
    }
    step_ids_tidy(&ids);
    return ids;
}

/* One text, even for several files. A filter matches each of its `items` too. */
struct query_value query_get_file(struct query_reader *reader)
{
    const step_id_array ids = records_of(reader);
    ARRAY(struct query_value) stems = {0};
    struct buffer all = {.arena = reader->arena};

    for (size_t i = 0; i < ids.count; i++) {
        const char *stem = net_model_with(reader->net, ids.items[i])->stem;

        if (i > 0 && step_prefix_of(ids.items[i]) == step_prefix_of(ids.items[i - 1]))
            continue;
        ARRAY_PUSH(reader->arena, &stems, query_text(stem));
        buffer_add_item(&all, ", ", stem);
    }
    return (struct query_value){.type = QUERY_TEXT,
                                .text = buffer_text(&all),
                                .items = stems.items,
                                .count = stems.count > 1 ? stems.count : 0};
}

static const char *attribute(struct query_reader *reader, enum ifc_attribute_name name)
{
    const step_id id = query_record_of(&reader->row);
    const struct ifc_model *model = net_model_with(reader->net, id);

    if (!reader->is_decoded)
        (void)step_read(model->file, id, reader->arena, &reader->record);
    reader->is_decoded = true;
    return ifc_get_text(model, &reader->record, name, reader->arena);
}

struct query_value query_get_attribute(struct query_reader *reader)
{
    const enum ifc_attribute_name name = (enum ifc_attribute_name)reader->column->argument;

    if (!reader->row.other)
        return query_text(attribute(reader, name));
    const struct net_connection connection = connection_of(reader);
    return query_text(net_connection_text(reader->net, &connection, name, reader->arena));
}

struct query_value query_get_class(struct query_reader *reader)
{
    const step_id id = query_record_of(&reader->row);

    return query_text(
        net_is_seam(id) ? NULL : ifc_class_of(net_model_with(reader->net, id), id, reader->arena));
}

struct query_value query_get_what(struct query_reader *reader)
{
    return query_text(net_what(reader->row.node, reader->arena));
}

struct query_value query_get_port_count(struct query_reader *reader)
{
    return integer((double)reader->row.node->ports.count);
}

struct query_value query_get_system_ids(struct query_reader *reader)
{
    return nodes(reader, net_systems_of(reader->row.node, reader->arena));
}

struct query_value query_get_system_names(struct query_reader *reader)
{
    const net_nodes systems = net_systems_of(reader->row.node, reader->arena);

    return query_text(systems.count > 0 ? net_labels(&systems, reader->arena) : NULL);
}

struct query_value query_get_kind(struct query_reader *reader)
{
    return query_text(net_kind_word(net_kind_of(reader->row.node)));
}

struct query_value query_get_port_number(struct query_reader *reader)
{
    return reader->row.node->has_number ? integer(reader->row.node->number)
                                        : (struct query_value){0};
}

struct query_value query_get_connection_type(struct query_reader *reader)
{
    return query_text(net_connection_type(reader->row.node, reader->arena));
}

static struct query_value coordinate(const struct net_node *node, int axis)
{
    const double axes[] = {node->position.x, node->position.y, node->position.z};

    return (struct query_value){.type = node->has_position ? QUERY_NUMBER : QUERY_NONE,
                                .dimension = IFC_DIM_LENGTH,
                                .number = axes[axis]};
}

/* Text gives it to a millimetre, however far from the origin it is. */
struct query_value query_get_coordinate(struct query_reader *reader)
{
    enum { MILLIMETRES = 3 };
    struct query_value value = coordinate(reader->row.node, reader->column->argument);

    value.text =
        arena_format(reader->arena, "%s m", number_text(reader->arena, value.number, MILLIMETRES));
    return value;
}

struct query_value query_get_position(struct query_reader *reader)
{
    enum { AXES = 3 };
    struct query_value *items = ARENA_NEW(reader->arena, struct query_value, AXES);

    if (!items || !reader->row.node->has_position)
        return (struct query_value){0};
    for (int axis = 0; axis < AXES; axis++)
        items[axis] = coordinate(reader->row.node, axis);
    return (struct query_value){.type = QUERY_LIST, .items = items, .count = AXES};
}

struct query_value query_get_ends(struct query_reader *reader)
{
    const struct query_row *row = &reader->row;
    const step_id first = (row->link ? row->link->head : row->node)->record.id;
    const step_id second = (row->link ? row->link->members[0] : row->other)->record.id;
    step_id_array ends = {(step_id[]){first, second}, 2, 0};

    if (!row->link)
        step_ids_tidy(&ends);
    return references(reader, ends.items, ends.count);
}

struct query_value query_get_records(struct query_reader *reader)
{
    const struct net_span relations = connection_of(reader).relations;
    step_id_array ids = {0};

    for (size_t i = 0; i < relations.count; i++) {
        if (!net_is_seam(relations.items[i]->record.id))
            ARRAY_PUSH(reader->arena, &ids, relations.items[i]->record.id);
    }
    return references(reader, ids.items, ids.count);
}

/* JSON gives numbers, and people read labels. */
struct query_value query_get_via(struct query_reader *reader)
{
    const struct net_relation *link = reader->row.link;
    const net_nodes via = link ? query_realizers_of(link) : (net_nodes){0};
    struct query_value value = link ? query_labelled_nodes(reader, &via) : query_get_node(reader);

    if (!link)
        value.text = query_get_label(reader).text;
    return value;
}

struct query_value query_get_system_type(struct query_reader *reader)
{
    const bool is_general = reader->row.node->record.class == IFC_System;

    return query_text(attribute(reader, is_general ? ATTR_ObjectType : ATTR_PredefinedType));
}

struct query_value query_get_members(struct query_reader *reader)
{
    return nodes(reader, net_members_of(reader->row.node, reader->arena));
}

struct query_value query_get_member_count(struct query_reader *reader)
{
    return integer((double)net_members_of(reader->row.node, reader->arena).count);
}

struct query_value query_get_parents(struct query_reader *reader)
{
    return nodes(reader, net_parent_systems_of(reader->row.node, reader->arena));
}

struct query_value query_get_subsystems(struct query_reader *reader)
{
    return nodes(reader, net_subsystems_of(reader->row.node, reader->arena));
}

struct query_value query_get_code(struct query_reader *reader)
{
    return query_text(reader->row.issue->rule->code);
}

struct query_value query_get_severity(struct query_reader *reader)
{
    return query_text(check_severity_names[reader->row.issue->rule->severity]);
}

struct query_value query_get_subjects(struct query_reader *reader)
{
    return references(reader, reader->row.issue->subjects, reader->row.issue->subject_count);
}

struct query_value query_get_message(struct query_reader *reader)
{
    return query_text(check_message(reader->net, reader->row.issue, reader->arena));
}
