#include "report/suggest.h"

#include "edit/files.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "repair/join.h"
#include "report/json.h"
#include "report/table.h"

static json_t *json_suggestion(const struct net *net, const struct repair_suggestion *suggestion,
                               struct arena *arena)
{
    const struct net_node *partner = suggestion->port;
    json_t *row = report_json_row(net, &(struct query_row){.node = partner}, arena);

    row = report_put(row, "element", report_json_node(net_element_of(partner)));
    row = report_put(row, "needs_port", json_boolean(partner->category != NET_PORT));
    row = report_put(row, "credible", json_boolean(suggestion->is_credible));
    return report_put(row, "reasons", report_json_texts(&suggestion->reasons));
}

static void write_suggestion(struct report *report, const struct net *net,
                             const struct net_node *port, size_t rank,
                             const struct repair_suggestion *suggestion)
{
    const struct net_node *partner = suggestion->port;
    const bool is_apart = !edit_can_relate(port, partner);
    const char *seam = is_apart ? repair_seam_line(port, partner, report->arena) : NULL;

    report_line(report, "%2zu. %s, %s%s", rank, net_mention(net, partner->record.id, report->arena),
                partner->category == NET_PORT ? net_flow_name(partner->flow)
                : is_apart                    ? "with a new port"
                           : arena_format(report->arena, "by 'connect %s %s --add'",
                                          NET_NODE_ID(port), NET_NODE_ID(partner)),
                suggestion->is_credible ? "  (credible)" : "");
    report_line(report, "    %s", buffer_join(report->arena, &suggestion->reasons, "; "));
    if (seam)
        report_line(report, "    in another file; '%s' makes a seam", seam);
}

void report_suggestions(struct report *report, const struct net *net, const struct net_node *port,
                        const repair_suggestions *suggestions)
{
    const char *name = net_mention(net, port->record.id, report->arena);

    if (report->as_json) {
        json_t *array = json_array();

        for (size_t i = 0; i < suggestions->count; i++)
            array = report_push(array, json_suggestion(net, &suggestions->items[i], report->arena));
        report_json(report, array);
        return;
    }
    if (suggestions->count == 0)
        report_line(report,
                    "%s has no credible partner, and no open port fits it. 'connect PORT ELEMENT "
                    "--add' makes one.",
                    name);
    else if (suggestions->items[0].is_credible)
        report_line(report, "Likely partners of %s:", name);
    else
        report_line(
            report,
            "%s has no credible partner. These are guesses; check before you connect:", name);
    for (size_t i = 0; i < suggestions->count; i++)
        write_suggestion(report, net, port, i + 1, &suggestions->items[i]);
}
