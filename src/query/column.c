/* Reading the cells of a row. */
#include "query/column.h"

#include "base/number.h"
#include "ifc/amount.h"
#include "net/id.h"
#include "net/query.h"

const char *const query_table_names[QUERY_TABLE_COUNT] = {"elements", "ports",   "connections",
                                                          "links",    "systems", "issues"};

enum query_table query_table_of(const struct query_row *row)
{
    if (row->issue || row->link)
        return row->issue ? QUERY_ISSUES : QUERY_LINKS;
    if (row->other)
        return QUERY_CONNECTIONS;
    if (row->node->category == NET_SYSTEM)
        return QUERY_SYSTEMS;
    return row->node->category == NET_PORT || row->node->record.class == IFC_DistributionPort
               ? QUERY_PORTS
               : QUERY_ELEMENTS;
}

step_id query_record_of(const struct query_row *row)
{
    if (row->issue)
        return row->issue->subjects[0];
    if (row->link)
        return row->link->record.id;
    const struct net_span relations =
        row->other ? net_connection_between(row->node, row->other).relations : (struct net_span){0};
    return relations.count > 0 ? relations.items[0]->record.id : row->node->record.id;
}

query_rows query_rows_for(const net_nodes *nodes, struct arena *arena)
{
    query_rows rows = {0};

    (void)ARRAY_RESERVE(arena, &rows, nodes->count);
    for (size_t i = 0; i < nodes->count; i++)
        ARRAY_PUSH(arena, &rows, (struct query_row){.node = nodes->items[i]});
    return rows;
}

struct query_row query_along_flow(struct query_row row)
{
    if (row.other && row.node->flow != row.other->flow &&
        (row.node->flow == NET_SINK || row.other->flow == NET_SOURCE))
        return (struct query_row){.node = row.other, .other = row.node};
    return row;
}

net_nodes query_realizers_of(const struct net_relation *link)
{
    return (net_nodes){link->members + 1, link->member_count - 1, 0};
}

struct query_value query_value_of(struct query_reader *reader, const struct query_column *column)
{
    reader->column = column;
    struct query_value value = column->get(reader);

    if (!value.doubt && value.type != QUERY_NONE && value.dimension == IFC_DIM_LENGTH)
        value.doubt = net_user_units(reader->net)->length_caveat;
    return value;
}

bool query_value_is_empty(const struct query_value *value)
{
    return value->type == QUERY_NONE || (value->type == QUERY_TEXT && !*value->text) ||
           (value->type == QUERY_LIST && value->count == 0);
}

/* Of any value but a list. */
static const char *item_text(const struct net *net, const struct query_value *value,
                             struct arena *arena)
{
    if (value->type == QUERY_NONE)
        return "";
    if (value->text)
        return value->text;
    if (value->type == QUERY_ID)
        return net_id_text(net, value->id, arena);
    if (value->type == QUERY_INTEGER)
        return number_text(arena, value->number, 0);
    return ifc_amount_text(net_user_units(net), value->number, value->dimension, arena);
}

const char *query_value_text(const struct net *net, const struct query_value *value,
                             struct arena *arena)
{
    struct buffer items = {.arena = arena};

    if (value->type != QUERY_LIST || value->text)
        return item_text(net, value, arena);
    for (size_t i = 0; i < value->count; i++)
        buffer_add_item(&items, value->items[i].type == QUERY_ID ? " " : ", ",
                        item_text(net, &value->items[i], arena));
    return buffer_text(&items);
}

const char *query_ascii_word(const char *shown, struct arena *arena)
{
    struct buffer word = {.arena = arena};

    for (const char *at = ifc_units_in_ascii(shown, arena); *at; at++) {
        if (*at != ' ')
            buffer_add_char(&word, *at);
    }
    return buffer_text(&word);
}

const char *query_cell_text(struct query_reader *reader, const struct query_column *column)
{
    const struct query_value value = query_value_of(reader, column);

    return query_value_text(reader->net, &value, reader->arena);
}
