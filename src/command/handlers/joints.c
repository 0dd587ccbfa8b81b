/* Finding the joints that a model lacks. */
#include "command/handlers.h"

#include "command/select.h"
#include "ifc/amount.h"
#include "net/project.h"
#include "repair/autoconnect.h"
#include "report/suggest.h"

static bool run_suggest(struct command_call *call)
{
    enum { MOST_SUGGESTED = 10 };
    const struct net_node *port = command_port(call, command_argument(call, 0));

    if (!port)
        return false;
    const repair_suggestions suggestions =
        repair_suggest(port, call->document->tolerance, MOST_SUGGESTED, call->arena);
    report_suggestions(call->report, call->net, port, &suggestions);
    return true;
}

const struct command command_suggest = {
    .name = "suggest",
    .usage = "[PORT]",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_MEASURES,
    .run = run_suggest,
    .summary = "likely partners for a port, best first",
    .details = "It goes by distance, system, storey, kind and flow. Where ports have no position "
               "it goes by their elements' shapes, and by the rare words that their names share. "
               "A partner is called credible only if it is within 50 mm or the tolerance, fits, "
               "and is well ahead of every other; the rest are guesses. One that would join supply "
               "straight to return is never first. An element that lacks a "
               "port is offered too, for 'connect --add'.",
};

static bool run_autoconnect(struct command_call *call)
{
    const char *given = command_value(call, "within");
    double within = call->document->tolerance;
    struct query_view view = {0};

    /* Damage that hides the unit is an error. Projects that differ in it leave no positions. */
    if (!net_need_unit(call->net, call->error)) {
        if (net_user_units(call->net)->faults.count > 0 || given)
            return false;
        repair_leave(&call->plan, "every open port: %s", call->error->message);
    }
    if (given &&
        (!ifc_parse_length(given, net_metres_per_unit(call->net->files), &within) || within < 0))
        return FAIL(call->error, "within=%s is no length; give one such as 25mm or 1in", given);
    if (call->arguments.count > 0 && !command_view(call, &call->arguments, QUERY_PORTS, &view))
        return false;
    repair_autoconnect(&call->plan, call->net, within, view.passes);
    return command_apply_plan(call);
}

const struct command command_autoconnect = {
    .name = "autoconnect",
    .usage = "[FILTER] [within=LENGTH]",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_MEASURES | COMMAND_EDITS,
    .run = run_autoconnect,
    .summary = "join the open ports that touch",
    .details = "Where more than two ports touch, it pairs as many as it can, preferring those "
               "whose flows, kinds and systems fit, and then the nearest. An unset flow is filled "
               "in. Ties, clashing flows, duplicate elements and groups of more than 16 ports are "
               "listed and left. Wireless ports touch nothing.",
};
