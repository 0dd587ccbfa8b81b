/* Reading the cells of a row. */
#include "report/column.h"

#include "base/number.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "report/columns.h"

const char *const report_table_names[REPORT_TABLE_COUNT] = {"elements", "ports",   "connections",
                                                            "links",    "systems", "issues"};

enum report_table report_table_of(const struct report_row *row)
{
    if (row->issue || row->link)
        return row->issue ? REPORT_ISSUES : REPORT_LINKS;
    if (row->other)
        return REPORT_CONNECTIONS;
    if (row->node->role == NET_SYSTEM)
        return REPORT_SYSTEMS;
    return row->node->role == NET_PORT || row->node->record.class == IFC_DistributionPort
               ? REPORT_PORTS
               : REPORT_ELEMENTS;
}

report_rows report_rows_for(const net_nodes *nodes, struct arena *arena)
{
    report_rows rows = {0};

    (void)ARRAY_RESERVE(arena, &rows, nodes->count);
    for (size_t i = 0; i < nodes->count; i++)
        ARRAY_PUSH(arena, &rows, (struct report_row){.node = nodes->items[i]});
    return rows;
}

struct report_row report_along_flow(struct report_row row)
{
    if (row.other && row.node->flow != row.other->flow &&
        (row.node->flow == NET_SINK || row.other->flow == NET_SOURCE))
        return (struct report_row){.node = row.other, .other = row.node};
    return row;
}

net_nodes report_realizers_of(const struct net_relation *link)
{
    return (net_nodes){link->members + 1, link->member_count - 1, 0};
}

struct report_value report_value_of(struct report_reader *reader,
                                    const struct report_column *column)
{
    reader->column = column;
    return column->get(reader);
}

bool report_value_is_empty(const struct report_value *value)
{
    return value->type == REPORT_NONE || (value->type == REPORT_TEXT && !*value->text) ||
           (value->type == REPORT_LIST && value->count == 0);
}

/* Of any value but a list. */
static const char *item_text(const struct net *net, const struct report_value *value,
                             struct arena *arena)
{
    if (value->type == REPORT_NONE)
        return "";
    if (value->text)
        return value->text;
    if (value->type == REPORT_ID)
        return arena_format(arena, STEP_ID, value->id);
    if (value->type == REPORT_INTEGER)
        return number_text(arena, value->number, 0);
    return ifc_amount_text(&net->units, value->number, value->dimension, arena);
}

const char *report_value_text(const struct net *net, const struct report_value *value,
                              struct arena *arena)
{
    struct buffer items = {.arena = arena};

    if (value->type != REPORT_LIST || value->text)
        return item_text(net, value, arena);
    for (size_t i = 0; i < value->count; i++)
        buffer_add_item(&items, value->items[i].type == REPORT_ID ? " " : ", ",
                        item_text(net, &value->items[i], arena));
    return buffer_text(&items);
}

const char *report_ascii_word(const char *shown, struct arena *arena)
{
    struct buffer word = {.arena = arena};

    for (const char *at = ifc_units_in_ascii(shown, arena); *at; at++) {
        if (*at != ' ')
            buffer_add_char(&word, *at);
    }
    return buffer_text(&word);
}

const char *report_cell_text(struct report_reader *reader, const struct report_column *column)
{
    const struct report_value value = report_value_of(reader, column);

    return report_value_text(reader->net, &value, reader->arena);
}

const char *report_cell(struct report_reader *reader, const char *name)
{
    const struct report_column *column = report_column_named(report_table_of(&reader->row), name);

    return column && !column->prepare ? text_or(report_cell_text(reader, column), NULL) : NULL;
}
