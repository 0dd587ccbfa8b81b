/* Links: elements that are joined along a route that is not drawn. */
#include "command/handlers.h"

static bool run_link(struct command_call *call)
{
    return command_apply_verb(call, EDIT_LINK, 0);
}

const struct command command_link = {
    .name = "link",
    .usage =
        "A B via=ELEMENT[,...] [type=TEXT] [name=TEXT] [description=TEXT] [guid=GUID] [--force]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_link,
    .summary = "join two elements along a route that is not drawn",
    .details =
        "via=new[:KIND[:NAME]] makes the realizing segment, by default a cable; guid= is for that "
        "segment. --force takes a realizing element that has a placement or shape.",
};

static bool run_unlink(struct command_call *call)
{
    return command_apply_verb(call, EDIT_UNLINK, 0);
}

const struct command command_unlink = {
    .name = "unlink",
    .usage = "A B",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS | COMMAND_REMOVES,
    .run = run_unlink,
    .summary = "remove the links between two elements",
    .details = "Their realizing elements stay.",
};
