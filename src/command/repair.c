#include "command/handlers.h"

#include "base/text.h"
#include "base/words.h"
#include "net/flow.h"
#include "net/key.h"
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

/* The subjects that a waiver for `id` goes on: itself, or for an element its ports and relations.
 */
static step_id_array subjects_for(struct command_call *call, const struct check_result *issues,
                                  const struct check_rule *rule, step_id id)
{
    step_id_array subjects = {0};

    for (size_t i = 0; i < issues->issues.count; i++) {
        const struct check_issue *issue = &issues->issues.items[i];
        size_t place = 0;

        if (issue->rule != rule || !check_concerns(call->net, issue, id))
            continue;
        while (place + 1 < issue->subject_count &&
               !check_is_about(call->net, issue->subjects[place], id))
            place++;
        ARRAY_PUSH(call->arena, &subjects, issue->subjects[place]);
    }
    step_ids_tidy(&subjects);
    return subjects;
}

/* The first waiver of this code that is about the record, or about a port of it. */
static const struct check_waiver *find_waiver(struct command_call *call,
                                              const struct check_rule *rule, step_id id)
{
    for (const struct check_waiver *waiver = document_waivers(call->document); waiver;
         waiver = waiver->previous) {
        const step_id subject =
            waiver->rule == rule ? check_waiver_subject(waiver, call->net, call->arena) : 0;

        if (subject && check_is_about(call->net, subject, id))
            return waiver;
    }
    return NULL;
}

bool command_waive(struct command_call *call)
{
    struct editor *editor = &call->document->editor;
    const struct check_rule *rule = check_rule_named(command_argument(call, 0), call->error);
    const step_id id = rule ? command_record(call, command_argument(call, 1)) : 0;
    const struct check_result *issues = id ? command_issues(call) : NULL;

    if (!issues)
        return false;
    const step_id_array subjects = subjects_for(call, issues, rule, id);
    const char *name = net_mention(call->net, id, call->arena);
    if (subjects.count == 0 && !find_waiver(call, rule, id))
        return FAIL(call->error, "%s has no %s issue to waive", name, rule->code);
    for (size_t i = 0; i < subjects.count; i++) {
        const struct check_waiver *waivers =
            check_waivers_with(document_waivers(call->document), rule,
                               net_key(call->net, subjects.items[i], call->arena),
                               text_or(command_value(call, "reason"), NULL), &editor->arena);

        if (editor->arena.failed)
            return FAIL_MEMORY(call->error);
        editor->annex = waivers;
        editor_log(editor, arena_format(call->arena, "waive %s", waivers->line));
    }
    ARRAY_PUSH(call->arena, &call->edit.summaries,
               arena_format(call->arena, "%s %s on %s",
                            subjects.count > 0 ? "Waived" : "Already waived:", rule->code, name));
    return true;
}

static void take_back(struct command_call *call, const struct check_waiver *waiver)
{
    struct editor *editor = &call->document->editor;

    editor_log(editor, arena_format(call->arena, "unwaive %s %s", waiver->rule->code,
                                    words_quote(call->arena, waiver->key)));
    editor->annex = check_waivers_without(document_waivers(call->document), waiver, &editor->arena);
}

/* A waiver whose record is gone has only its key to go by. */
static bool take_back_stale(struct command_call *call, const struct check_rule *rule,
                            const char *key)
{
    for (const struct check_waiver *waiver = document_waivers(call->document); waiver;
         waiver = waiver->previous) {
        if (waiver->rule == rule && strcmp(waiver->key, key) == 0) {
            take_back(call, waiver);
            ARRAY_PUSH(call->arena, &call->edit.summaries,
                       arena_format(call->arena, "Dropped a stale waiver for %s", rule->code));
            return !call->document->editor.arena.failed || FAIL_MEMORY(call->error);
        }
    }
    return false;
}

bool command_unwaive(struct command_call *call)
{
    struct editor *editor = &call->document->editor;
    const struct check_rule *rule = check_rule_named(command_argument(call, 0), call->error);
    const step_id id = rule ? command_record(call, command_argument(call, 1)) : 0;
    const struct check_waiver *waiver = id ? find_waiver(call, rule, id) : NULL;

    if (!id)
        return rule && take_back_stale(call, rule, command_argument(call, 1));
    if (!waiver)
        return call->is_replaying || FAIL(call->error, "%s has no waiver for %s",
                                          net_mention(call->net, id, call->arena), rule->code);
    for (; waiver && !editor->arena.failed; waiver = find_waiver(call, rule, id))
        take_back(call, waiver);
    ARRAY_PUSH(call->arena, &call->edit.summaries,
               arena_format(call->arena, "%s on %s counts again", rule->code,
                            net_mention(call->net, id, call->arena)));
    return !editor->arena.failed || FAIL_MEMORY(call->error);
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
