/* The schematic as text. */
#include "command/handlers.h"

#include "net/islands.h"
#include "report/diagrams.h"

/* What a schematic starts from when nothing is selected. */
static const struct net_node *main_element(struct command_call *call)
{
    const struct net_islands islands = net_islands(call->net, call->arena);

    if (islands.groups.count == 0) {
        error_format(call->error, 0, "the model has no elements to draw");
        return NULL;
    }
    const net_nodes *largest = &islands.groups.items[0];
    for (size_t i = 0; i < largest->count; i++) {
        if (!largest->items[i]->is_run)
            return largest->items[i];
    }
    return largest->items[0];
}

static bool run_view_schematic(struct command_call *call)
{
    const char *reference = command_argument(call, 0);
    const struct net_node *element = reference || call->session->place.selection
                                         ? command_element(call, reference)
                                         : main_element(call);
    const struct check_result *issues = element ? command_issues(call) : NULL;

    if (issues)
        report_schematic(call->report, call->net, issues, element);
    return issues != NULL;
}

const struct command command_view_schematic = {
    .name = "view schematic",
    .usage = "[REF]",
    .group = COMMAND_LOOK,
    .run = run_view_schematic,
    .summary = "what lies upstream and downstream, as a tree",
    .details = "Unbranched runs fold into one row. With no selection it starts at the first "
               "equipment of the largest island.",
};
