/* The plan as a still picture. */
#include "command/handlers.h"

#include "base/text.h"
#include "report/diagrams.h"

static bool run_view_plan(struct command_call *call)
{
    const char *reference = command_argument(call, 0);
    const char *storey = command_value(call, "storey");
    const char *term = storey ? arena_format(call->arena, "storey=%s", storey) : NULL;
    const struct net_node *selected = reference
                                          ? command_port_or_element(call, reference)
                                          : net_node_of(call->net, call->session->place.selection);
    const int projection = reference && !selected
                               ? -1
                               : command_keyword(call, text_or(command_value(call, "from"), "top"),
                                                 draw_projection_names, DRAW_PROJECTION_COUNT);
    struct report_view view;

    if (projection < 0 || !session_view(call->session, &(string_array){&term, term != NULL, 0},
                                        call->arena, &view, call->error))
        return false;
    report_plan(call->report, &view,
                (struct draw_camera){.projection = (enum draw_projection)projection}, selected);
    return true;
}

const struct command command_view_plan = {
    .name = "view plan",
    .usage = "[REF] [storey=STOREY] [from=top|south|east|isometric]",
    .group = COMMAND_LOOK,
    .run = run_view_plan,
    .summary = "the network drawn to scale",
};
