#include "report/diff.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "net/flow.h"
#include "net/label.h"
#include "report/json.h"
#include "report/table.h"

static query_rows extra_rows(const struct repair_extras *extras, enum query_table table,
                             struct arena *arena)
{
    query_rows rows = {0};

    if (table == QUERY_ELEMENTS)
        return query_rows_for(&extras->elements, arena);
    if (table == QUERY_PORTS)
        return query_rows_for(&extras->ports, arena);
    for (size_t i = 0; table == QUERY_CONNECTIONS && i < extras->connections.count; i++)
        ARRAY_PUSH(arena, &rows,
                   (struct query_row){.node = extras->connections.items[i].near,
                                      .other = extras->connections.items[i].far});
    for (size_t i = 0; table == QUERY_LINKS && i < extras->links.count; i++)
        ARRAY_PUSH(arena, &rows, (struct query_row){.link = extras->links.items[i]});
    for (size_t i = 0; table == QUERY_ISSUES && i < extras->issues.count; i++)
        ARRAY_PUSH(arena, &rows, (struct query_row){.issue = &extras->issues.items[i]});
    return rows;
}

static const char *row_text(const struct net *net, const struct query_row *row, struct arena *arena)
{
    const struct query_row ends =
        row->link ? (struct query_row){.node = row->link->head, .other = row->link->members[0]}
                  : query_along_flow(*row);

    if (row->issue)
        return arena_format(arena, "%s: %s", row->issue->rule->code,
                            check_problem(net, row->issue, arena));
    const char *first = net_mention(net, ends.node->record.id, arena);
    if (ends.other)
        return arena_format(arena, "%s to %s", first,
                            net_mention(net, ends.other->record.id, arena));
    const char *guid = net_text(net, &ends.node->record, ATTR_GlobalId, arena);
    return arena_format(arena, "%s %s", first, guid ? guid : "");
}

static void write_rows(struct report *report, const struct net *net, char sign,
                       const query_rows *rows)
{
    for (size_t i = 0; i < rows->count && !interrupt_pending(); i++)
        report_line(report, "  %c %s", sign, row_text(net, &rows->items[i], report->arena));
}

static void write_flows(struct report *report, const struct net *first,
                        const net_connection_array *flows)
{
    json_t *array = report->as_json ? json_array() : NULL;

    if (!report->as_json && flows->count > 0)
        report_line(report, "flows: %zu changed", flows->count);
    for (size_t i = 0; i < flows->count; i++) {
        const struct net_node *ours = flows->items[i].near;
        const struct net_node *theirs = flows->items[i].far;

        if (report->as_json)
            array = report_push(
                array,
                report_put(report_json_row(first, &(struct query_row){.node = ours}, report->arena),
                           "other_flow", report_json_text(net_flow_names[theirs->flow])));
        else
            report_line(report, "  ~ %s: %s here, %s there",
                        net_mention(first, ours->record.id, report->arena),
                        net_flow_name(ours->flow), net_flow_name(theirs->flow));
    }
    if (report->as_json) {
        buffer_add_text(&report->text, "\"flows\": ");
        report_json_part(report, array);
        buffer_add_text(&report->text, "}\n");
    }
}

const char *report_tag_matches(size_t count, struct arena *arena)
{
    return arena_format(
        arena, "Matched %s by Tag (a system by its name), since the exporter has renewed %s",
        number_counted(arena, count, "record"), count == 1 ? "its GlobalId" : "their GlobalIds");
}

static void write_json(struct report *report, const struct net *first, const struct net *second,
                       const struct repair_difference *difference)
{
    buffer_add_char(&report->text, '{');
    if (difference->matched_by_tag > 0)
        buffer_format(&report->text, "\"matched_by_tag\": %zu, ", difference->matched_by_tag);
    for (enum query_table table = 0; table < QUERY_TABLE_COUNT; table++) {
        const query_rows added = extra_rows(&difference->added, table, report->arena);
        const query_rows removed = extra_rows(&difference->removed, table, report->arena);

        if (table == QUERY_SYSTEMS)
            continue;
        buffer_format(&report->text, "\"%s\": {\"added\": ", query_table_names[table]);
        report_json_rows(report, second, &added);
        buffer_add_text(&report->text, ", \"removed\": ");
        report_json_rows(report, first, &removed);
        buffer_add_text(&report->text, "}, ");
    }
    write_flows(report, first, &difference->flows);
}

void report_diff(struct report *report, struct report_revision first, struct report_revision second,
                 const struct repair_difference *difference)
{
    if (report->as_json) {
        write_json(report, first.net, second.net, difference);
        return;
    }
    report_line(report, "Here (-) is the open model, %s. There (+) is %s.", first.name,
                second.name);
    if (difference->matched_by_tag > 0)
        report_line(report, "%s.", report_tag_matches(difference->matched_by_tag, report->arena));

    const size_t start = report->text.length;
    for (enum query_table table = 0; table < QUERY_TABLE_COUNT; table++) {
        const query_rows added = extra_rows(&difference->added, table, report->arena);
        const query_rows removed = extra_rows(&difference->removed, table, report->arena);

        if (added.count + removed.count > 0)
            report_line(report, "%s: %zu only there (+), %zu only here (-)",
                        query_table_names[table], added.count, removed.count);
        write_rows(report, second.net, '+', &added);
        write_rows(report, first.net, '-', &removed);
    }
    write_flows(report, first.net, &difference->flows);
    if (report->text.length == start)
        report_line(report, "No differences: the two networks are the same.");
}
