/* Marking issues as meant, and taking that back. */
#include "command/handlers.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "base/words.h"
#include "check/lookup.h"
#include "command/targets.h"
#include "net/key.h"
#include "net/label.h"

/* What a waiver for `id` goes on: itself, or for an element its ports and relations. */
static step_id_array subjects_for(struct command_call *call, const check_issue_array *issues,
                                  step_id id)
{
    step_id_array subjects = {0};

    for (size_t i = 0; i < issues->count; i++) {
        const struct check_issue *issue = &issues->items[i];
        size_t place = 0;

        while (place + 1 < issue->subject_count &&
               !check_is_about(call->net, issue->subjects[place], id))
            place++;
        ARRAY_PUSH(call->arena, &subjects, issue->subjects[place]);
    }
    step_ids_tidy(&subjects);
    return subjects;
}

/* The rules run again only if the graph has changed, and not after each new waiver. */
static const struct check_result *issues_to_look_up(struct command_call *call)
{
    struct document *document = call->document;
    struct check_result *result = &document->issues;
    const struct check_waiver *waivers = document_waivers(document);

    if (check_prepare_lookup(result, call->net, document->tolerance, waivers))
        return result;
    check_free(result);
    if (!command_issues(call))
        return NULL;
    if (!check_prepare_lookup(result, call->net, document->tolerance, waivers)) {
        (void)FAIL_MEMORY(call->error);
        return NULL;
    }
    return result;
}

/* The first waiver of this code that is about the record, or about a port of it. */
static const struct check_waiver *find_waiver(struct command_call *call,
                                              const struct check_rule *rule, step_id id)
{
    for (const struct check_waiver *waiver = document_waivers(call->document); waiver;
         waiver = waiver->previous) {
        const step_id subject = check_waiver_is_for(waiver, rule)
                                    ? check_waiver_subject(waiver, call->net, call->arena)
                                    : 0;

        if (subject && check_is_about(call->net, subject, id))
            return waiver;
    }
    return NULL;
}

static bool add_waivers(struct command_call *call, const struct check_rule *rule,
                        const step_id_array *subjects)
{
    struct editor *editor = &call->document->editor;

    for (size_t i = 0; i < subjects->count && !interrupt_pending(); i++) {
        const size_t file = step_place_of(subjects->items[i]);
        const struct check_waiver *waivers =
            check_waivers_with(document_waivers(call->document), rule, file,
                               net_key(call->net, subjects->items[i], call->arena),
                               text_or(command_value(call, "reason"), NULL), &editor->arena);

        if (editor->arena.failed)
            return FAIL_MEMORY(call->error);
        editor->waivers = waivers;
        editor_log(editor, file, arena_format(call->arena, "waive %s", waivers->line));
    }
    return true;
}

static bool waive_record(struct command_call *call, const struct check_rule *rule, step_id id)
{
    const struct check_result *issues = issues_to_look_up(call);

    if (!issues)
        return false;
    const struct check_found found = check_issues_about(issues, call->net, rule, id, call->arena);
    const step_id_array subjects = subjects_for(call, &found.open, id);
    const char *name = net_mention(call->net, id, call->arena);
    if (subjects.count == 0 && found.waived == 0 && !find_waiver(call, rule, id))
        return FAIL(call->error, "%s has no %s issue to waive", name, rule->code);
    ARRAY_PUSH(call->arena, &call->edit.summaries,
               arena_format(call->arena, "%s %s on %s",
                            subjects.count > 0 ? "Waived" : "Already waived:", rule->code, name));
    return add_waivers(call, rule, &subjects);
}

static bool waive_matching(struct command_call *call, const struct check_rule *rule,
                           const string_array *words)
{
    string_array terms = {0};
    step_id_array subjects = {0};
    query_rows rows;

    ARRAY_PUSH(call->arena, &terms, arena_format(call->arena, "code=%s", rule->code));
    for (size_t i = 0; i < words->count; i++)
        ARRAY_PUSH(call->arena, &terms, words->items[i]);
    if (!command_select(call, &terms, QUERY_ISSUES, &rows))
        return false;
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].issue->rule == rule)
            ARRAY_PUSH(call->arena, &subjects, rows.items[i].issue->subjects[0]);
    }
    step_ids_tidy(&subjects);
    ARRAY_PUSH(call->arena, &call->edit.summaries,
               arena_format(call->arena, "Waived %s on %s", rule->code,
                            net_mentions(call->net, subjects.items, subjects.count, call->arena)));
    return add_waivers(call, rule, &subjects);
}

static bool run_waive(struct command_call *call)
{
    const struct check_rule *rule =
        check_rule_named(call->net, command_argument(call, 0), call->error);
    const string_array words = command_rest(call, 1);

    if (!rule)
        return false;
    if (command_means_filter(call, &words))
        return waive_matching(call, rule, &words);
    for (size_t i = 0; i < words.count; i++) {
        const step_id id = command_record(call, words.items[i]);

        if (!id || !waive_record(call, rule, id))
            return false;
    }
    return true;
}

const struct command command_waive = {
    .name = "waive",
    .usage = "CODE REF|FILTER [reason=TEXT]",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_EDITS | COMMAND_TAKES_SYSTEMS,
    .run = run_waive,
    .summary = "mark an issue as meant",
    .details = "It leaves the lists and the exit status of --check. 'save' writes waivers to "
               "MODEL.waivers. With a filter, as for 'list issues', it waives each issue of that "
               "code that passes.",
};

static void take_back(struct command_call *call, const struct check_waiver *waiver)
{
    struct editor *editor = &call->document->editor;

    editor_log(editor, waiver->file,
               arena_format(call->arena, "unwaive %s %s", waiver->code,
                            words_quote(call->arena, waiver->key)));
    editor->waivers =
        check_waivers_without(document_waivers(call->document), waiver, &editor->arena);
}

/* A waiver whose record is gone has only its key to go by. */
static bool take_back_stale(struct command_call *call, const struct check_rule *rule,
                            const char *key)
{
    for (const struct check_waiver *waiver = document_waivers(call->document); waiver;
         waiver = waiver->previous) {
        if (check_waiver_is_for(waiver, rule) && strcmp(waiver->key, key) == 0) {
            take_back(call, waiver);
            ARRAY_PUSH(call->arena, &call->edit.summaries,
                       arena_format(call->arena, "Dropped a stale waiver for %s", rule->code));
            return !call->document->editor.arena.failed || FAIL_MEMORY(call->error);
        }
    }
    return false;
}

static bool run_unwaive(struct command_call *call)
{
    struct editor *editor = &call->document->editor;
    const struct check_rule *rule =
        check_rule_named(call->net, command_argument(call, 0), call->error);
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

const struct command command_unwaive = {
    .name = "unwaive",
    .usage = "CODE REF",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_EDITS | COMMAND_ENDS_RECORD | COMMAND_TAKES_SYSTEMS,
    .run = run_unwaive,
    .summary = "take a waiver back",
    .details = "For a record that is gone, give its key from the waivers file.",
};
