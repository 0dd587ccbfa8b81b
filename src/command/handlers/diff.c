/* Comparing the open model with another revision. */
#include "command/handlers.h"

#include "report/diff.h"
#include "session/revision.h"

static bool run_diff(struct command_call *call)
{
    const struct check_result *issues = command_issues(call);
    struct document *other = issues ? revision_open(call->document, command_argument(call, 0),
                                                    &call->session->options.document, call->error)
                                    : NULL;

    if (!other)
        return false;
    /* What is waived here is no news there. */
    other->editor.waivers = document_waivers(call->document);
    const struct check_result *other_issues = document_issues(other);
    if (other_issues) {
        const struct repair_difference difference =
            repair_diff((struct repair_revision){call->net, issues},
                        (struct repair_revision){&other->net, other_issues}, call->arena);

        report_diff(call->report, (struct report_revision){call->document->name, call->net},
                    (struct report_revision){other->name, &other->net}, &difference);
    }
    document_close(other);
    return other_issues || FAIL_MEMORY(call->error);
}

const struct command command_diff = {
    .name = "diff",
    .usage = "PATH",
    .group = COMMAND_REPAIR,
    .run = run_diff,
    .summary = "how another revision's network differs",
    .details =
        "Records are matched by GlobalId. Where an exporter has renewed those, an element is "
        "matched by its Tag, a system by its name, and a port by its place on its element. "
        "PATH is a model, a project, or a folder with files of the same names as the open ones. "
        "It does not matter how either revision is cut into files.",
};
