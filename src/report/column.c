/* Reading the cells of a row. */
#include "report/column.h"

#include "base/number.h"
#include "base/text.h"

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

const char *report_cell_text(struct report_reader *reader, const struct report_column *column)
{
    enum { MICROMETRES = 6 };
    const struct report_value value = report_value_of(reader, column);
    struct buffer ids = {.arena = reader->arena};

    if (!value.is_set || value.text)
        return text_or(value.text, "");
    if (column->type == REPORT_ID)
        return arena_format(reader->arena, STEP_ID, value.id);
    if (column->type != REPORT_IDS)
        return number_text(reader->arena, value.number, MICROMETRES);
    for (size_t i = 0; i < value.ids.count; i++)
        buffer_format(&ids, "%s" STEP_ID, i > 0 ? " " : "", value.ids.items[i]);
    return buffer_text(&ids);
}

const char *report_cell(struct report_reader *reader, const char *name)
{
    const struct report_column *column = report_column_named(report_table_of(&reader->row), name);

    return column ? text_or(report_cell_text(reader, column), NULL) : NULL;
}
