#include "report/suggest.h"

#include "net/flow.h"
#include "net/label.h"
#include "report/table.h"

void report_suggestions(struct report *report, const struct net *net, const struct net_node *port,
                        const repair_suggestions *suggestions)
{
    struct arena *arena = report->arena;
    json_t *array = report->as_json ? json_array() : NULL;

    if (!report->as_json)
        report_line(report,
                    suggestions->count > 0
                        ? "Likely partners of %s:"
                        : "No open port fits %s; 'connect PORT ELEMENT --add' makes one.",
                    net_mention(net, port->record.id, arena));
    for (size_t i = 0; i < suggestions->count; i++) {
        const struct repair_suggestion *suggestion = &suggestions->items[i];

        if (report->as_json) {
            array = report_push(
                array, report_put(report_json_row(
                                      net, &(struct report_row){.node = suggestion->port}, arena),
                                  "reasons", report_json_texts(&suggestion->reasons)));
        } else {
            report_line(report, "%2zu. %s, %s", i + 1,
                        net_mention(net, suggestion->port->record.id, arena),
                        net_flow_name(suggestion->port->flow));
            report_line(report, "    %s", buffer_join(arena, &suggestion->reasons, "; "));
        }
    }
    if (report->as_json)
        report_json(report, array);
}
