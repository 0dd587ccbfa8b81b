#include "command/handlers.h"

#include "command/select.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "repair/fix.h"
#include "repair/orient.h"
#include "repair/repair.h"

static bool run_repair(struct command_call *call)
{
    const struct session_host *host =
        call->is_replaying || command_flag(call, "--dry-run") ? NULL : call->session->host;
    size_t *before = ARENA_NEW(call->arena, size_t, CHECK_SEVERITY_COUNT);
    struct map wanted = {0};
    query_rows rows = {0};

    if (call->arguments.count > 0 && !command_select(call, &call->arguments, QUERY_ELEMENTS, &rows))
        return false;
    for (size_t i = 0; i < rows.count; i++)
        (void)map_add(call->arena, &wanted, rows.items[i].node->record.id);
    if (!before || call->arena->failed)
        return FAIL_MEMORY(call->error);
    call->edit.plan = &call->plan;
    call->edit.issues_before = before;
    call->edit.is_unfolded = command_flag(call, "--unfold");
    call->edit.is_reviewed = host != NULL;
    return repair_all(&(struct repair_job){.editor = &call->document->editor,
                                           .tolerance = call->document->tolerance,
                                           .wanted = call->arguments.count > 0 ? &wanted : NULL,
                                           .review = host ? host->review : NULL,
                                           .context = host ? host->context : NULL},
                      &call->plan, before, call->error);
}

const struct command command_repair = {
    .name = "repair",
    .usage = "[FILTER] [--unfold]",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_MEASURES | COMMAND_EDITS,
    .run = run_repair,
    .summary = "make every repair that the model leaves no doubt about",
    .details =
        "It runs fix, 'fix doubled-joint', autoconnect, infer, 'orient --from-plant' and orient, "
        "as one undo step. Its review has a line for each cause; --unfold lists the single "
        "repairs too. It ends with what is left, and the next step for each cause. It may uncover "
        "a fault, such as an open end, but leaves out any repair that would make one. With a "
        "FILTER it makes only the repairs that touch those elements; a tree of flow is turned "
        "whole.",
};

static bool run_orient(struct command_call *call)
{
    const char *reference = command_argument(call, 0);
    const struct net_node *start = reference ? command_port_or_element(call, reference) : NULL;

    if (reference && !start)
        return false;
    if (start && start->category == NET_PORT && !net_flow_is_known(start->flow))
        return FAIL(call->error,
                    "%s has no flow to spread; set it first with 'flow %s source' or sink",
                    net_mention(call->net, start->record.id, call->arena), NET_NODE_ID(start));
    repair_orient(
        &call->plan, call->net,
        &(struct repair_orientation){.start = start,
                                     .changes_both = command_flag(call, "--all"),
                                     .is_from_plant = command_flag(call, "--from-plant")});
    return command_apply_plan(call);
}

const struct command command_orient = {
    .name = "orient",
    .usage = "[REF] [--all] [--from-plant]",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_EDITS,
    .run = run_orient,
    .summary = "set the unset flows that follow from the known ones",
    .details =
        "With an element, only in its island. With a port, its flow wins, and spreads over the "
        "others as far as no guess is needed. SOURCEANDSINK is changed only with --all. Cut at "
        "plant and terminals, a piece that has no ring and meets plant at one port flows one way "
        "throughout. --from-plant sets that way even where flows are set. The first of these "
        "decides it: the port given; the terminals' AirflowType; the system's type or name; the "
        "other side of two-port terminals; the fewest changes. What is still unset then follows "
        "the systems: a supply flows away from its plant, or else from its widest open end, a "
        "return towards it, and a drain downhill.",
};

static bool run_fix(struct command_call *call)
{
    const char *first = command_argument(call, 0);
    struct error no_rule;
    struct repair_request request = {.rule = first ? check_rule_named(call->net, first, &no_rule)
                                                   : NULL,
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

const struct command command_fix = {
    .name = "fix",
    .usage = "[CODE] [REF]",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_EDITS | COMMAND_TAKES_SYSTEMS,
    .run = run_fix,
    .summary = "make each repair that has only one right answer",
    .details =
        "Only with both CODE and REF does it delete a port or a broken relation, give a port or "
        "element a new GlobalId, or clear a link's geometry. 'fix doubled-joint' needs no REF.",
};
