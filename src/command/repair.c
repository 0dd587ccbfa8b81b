#include "command/handlers.h"

#include "net/flow.h"
#include "net/label.h"
#include "repair/autoconnect.h"
#include "repair/fix.h"
#include "repair/orient.h"
#include "report/walks.h"

bool command_suggest(struct command_call *call)
{
    enum { MOST_SUGGESTED = 10 };
    const struct net_node *port = command_port(call, command_argument(call, 0));

    if (!port)
        return false;
    const repair_suggestions suggestions =
        repair_suggest(call->net, port, call->document->tolerance, MOST_SUGGESTED, call->arena);
    report_suggestions(call->report, call->net, port, &suggestions);
    return true;
}

bool command_autoconnect(struct command_call *call)
{
    const char *given = command_value(call, "within");
    double within = call->document->tolerance;
    struct report_view view = {0};

    if (given && (!ifc_parse_length(given, call->net->unit.metres, &within) || within < 0))
        return FAIL(call->error, "within=%s is no length; give one such as 25mm or 1in", given);
    if (call->arguments.count > 0 &&
        !session_view(call->session, &call->arguments, call->arena, &view, call->error))
        return false;
    repair_autoconnect(&call->plan, call->net, within, view.passes);
    return command_apply_plan(call);
}

bool command_orient(struct command_call *call)
{
    const char *reference = command_argument(call, 0);
    const struct net_node *start = reference ? command_port_or_element(call, reference) : NULL;

    if (reference && !start)
        return false;
    if (start && start->role == NET_PORT && !net_flow_is_known(start->flow))
        return FAIL(call->error,
                    "%s has no flow to spread; set it first with 'flow " STEP_ID " source' or sink",
                    net_mention(call->net, start->record.id, call->arena), start->record.id);
    repair_orient(&call->plan, call->net, start, command_flag(call, "--all"));
    return command_apply_plan(call);
}

bool command_fix(struct command_call *call)
{
    const char *first = command_argument(call, 0);
    struct error no_rule;
    struct repair_request request = {.rule = first ? check_rule_named(first, &no_rule) : NULL,
                                     .tolerance = call->document->tolerance};
    const char *reference = command_argument(call, request.rule ? 1 : 0);

    request.subject = reference && (request.rule || call->arguments.count == 1)
                          ? command_record(call, reference)
                          : 0;
    if (reference && !request.subject) {
        const bool meant_code =
            !request.rule && (call->arguments.count > 1 || strchr(reference, '-'));

        return meant_code && FAIL(call->error, "%s", no_rule.message);
    }
    const struct check_result *issues = command_issues(call);
    if (!issues)
        return false;
    if (repair_fix(&call->plan, call->net, issues, &request) == 0 && first)
        call->plan.advice = "There is no such issue.";
    return command_apply_plan(call);
}

bool command_diff(struct command_call *call)
{
    const struct check_result *issues = command_issues(call);
    struct document *other = issues ? document_open(command_argument(call, 0),
                                                    &call->session->options.document, call->error)
                                    : NULL;

    if (!other)
        return false;
    /* What is waived here is no news there. */
    other->editor.annex = document_waivers(call->document);
    const struct check_result *other_issues = document_issues(other);
    if (other_issues) {
        const struct repair_difference difference =
            repair_compare((struct repair_revision){call->net, issues},
                           (struct repair_revision){&other->net, other_issues}, call->arena);

        report_difference(call->report, call->net, &other->net, &difference);
    }
    document_close(other);
    return other_issues || FAIL_MEMORY(call->error);
}
