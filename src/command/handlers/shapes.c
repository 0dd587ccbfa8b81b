/* What the elements' shapes show. */
#include "command/handlers.h"

#include "command/select.h"
#include "net/project.h"
#include "repair/infer/infer.h"
#include "report/shape.h"

static bool run_shape(struct command_call *call)
{
    const step_id id = command_record(call, command_argument(call, 0));

    if (id)
        report_shape(call->report, call->net, id);
    return id != 0;
}

const struct command command_shape = {
    .name = "shape",
    .usage = "[REF]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES,
    .run = run_shape,
    .summary = "the extent and the mouths of an element's shape",
    .details = "A mouth is a flat face or opening at which 'infer' could join the element; most "
               "mouths of equipment are only sides of its casing. Where a shape cannot be read, "
               "it says why.",
};

static bool run_infer(struct command_call *call)
{
    struct query_view view = {0};

    if (!net_need_unit(call->net, call->error) ||
        (call->arguments.count > 0 && !command_view(call, &call->arguments, QUERY_ELEMENTS, &view)))
        return false;
    return infer_plan(&call->plan, call->net,
                      &(struct infer_options){.tolerance = call->document->tolerance,
                                              .joins_gaps = command_flag(call, "--gaps"),
                                              .wanted = view.passes},
                      call->error) &&
           command_apply_plan(call);
}

const struct command command_infer = {
    .name = "infer",
    .usage = "[FILTER] [--gaps]",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_MEASURES | COMMAND_EDITS,
    .run = run_infer,
    .summary = "make the ports and joints that the shapes show",
    .details =
        "For models that have no ports, or only some. It joins ends that meet or overlap, "
        "and ends that lie in or on another element, using any open port that is there. The "
        "free end of a segment, bend, junction or reducer becomes an open port; a cap gets none. "
        "Where nothing tells which unplaced port lies at which end, their flows become NOTDEFINED. "
        "A portless segment between two joined "
        "elements comes to realize their connection. Ends or ports that are a little apart are "
        "listed and left, unless --gaps is given. It removes nothing.",
};
