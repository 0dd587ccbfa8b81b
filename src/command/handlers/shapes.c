/* What the elements' shapes show. */
#include "command/handlers.h"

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
    .run = run_shape,
    .summary = "the extent and the mouths of an element's shape",
    .details = "A mouth is a flat face or opening at which 'infer' could join the element; most "
               "mouths of equipment are only sides of its casing. Where a shape cannot be read, "
               "it says why.",
};
