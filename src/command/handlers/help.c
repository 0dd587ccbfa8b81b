#include "command/handlers.h"

#include "base/ascii.h"
#include "base/text.h"
#include "command/parse.h"
#include "command/table.h"
#include "report/explain.h"
#include "report/json.h"

static const char words_help[] =
    "REF is #123, a GlobalId, a unique name (\"AHU 1\"), tag=905675, ELEMENT:2 for an element's "
    "second port, or . for the selection. LENGTH takes mm, cm, m, in or ft. Every edit takes "
    "--dry-run. 'help COMMAND' says more, and 'explain WORD' what a word means.";

static json_t *json_command(const struct command *command)
{
    return json_pack("{ssssssss?}", "name", command->name, "usage", command->usage, "summary",
                     command->summary, "details", command->details);
}

static void write_details(struct report *report, const struct command *command)
{
    report_paragraph(report, 0,
                     arena_format(report->arena, "%s %s%s", command->name, command->usage,
                                  command->traits & COMMAND_EDITS ? " [--dry-run]" : ""));
    report_paragraph(report, 2,
                     arena_format(report->arena, "%c%s.", ascii_upper(command->summary[0]),
                                  command->summary + 1));
    if (command->details)
        report_paragraph(report, 2, command->details);
    for (size_t i = 0; i < command_alias_count; i++) {
        if (ascii_starts_with(command_aliases[i].line, command->name))
            report_line(report, "  '%s' is short for '%s'.", command_aliases[i].name,
                        command_aliases[i].line);
    }
}

static void write_overview(struct report *report)
{
    enum { NAME_WIDTH = 15 };

    for (size_t i = 0; i < command_count; i++) {
        if (i == 0 || command_table[i]->group != command_table[i - 1]->group)
            report_line(report, "%s", command_group_titles[command_table[i]->group]);
        report_line(report, " %-*s %s", NAME_WIDTH, command_table[i]->name,
                    command_table[i]->summary);
    }
    report_line(report, "%s", "");
    report_paragraph(report, 0, words_help);
}

static bool run_help(struct command_call *call)
{
    const char *topic = buffer_join(call->arena, &call->arguments, " ");
    json_t *array = call->report->as_json ? json_array() : NULL;
    size_t found = 0;

    for (size_t i = 0; i < command_alias_count; i++) {
        if (ascii_equal(topic, command_aliases[i].name))
            topic = arena_copy(call->arena, command_aliases[i].line,
                               strcspn(command_aliases[i].line, " "));
    }
    for (size_t i = 0; i < command_count; i++) {
        const struct command *command = command_table[i];

        /* A topic may be the first words of several names. */
        if (*topic && !ascii_equal(topic, command->name) &&
            !ascii_starts_with(command->name, arena_format(call->arena, "%s ", topic)))
            continue;
        found++;
        if (call->report->as_json)
            array = report_push(array, json_command(command));
        else if (*topic)
            write_details(call->report, command);
    }
    if (call->report->as_json)
        report_json(call->report, array);
    else if (!*topic)
        write_overview(call->report);

    /* The parser knows the nearest command. */
    struct command_call probe = {0};
    return found > 0 || (command_parse(topic, call->arena, &probe, call->error) &&
                         FAIL(call->error, "there is no command '%s'", topic));
}

const struct command command_help = {
    .name = "help",
    .usage = "[COMMAND...]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_NO_GRAPH,
    .run = run_help,
    .summary = "this list, or all about one command",
};

/* `call->error` already says that no record has this name, and stays where nothing is nearer. */
static bool fail_to_explain(struct command_call *call, const char *topic,
                            const struct error *no_rule)
{
    const string_array classes = {(const char **)ifc_vocabulary.names, ifc_vocabulary.count, 0};
    const char *word = report_nearest_word(topic, call->arena);

    if (ascii_starts_with(topic, "Ifc"))
        return FAIL(call->error, "IFC has no class '%s'; did you mean '%s'?", topic,
                    text_or(text_nearest(topic, &classes), "IfcDistributionPort"));
    if (strchr(topic, '-') && !strchr(topic, ' '))
        return FAIL(call->error, "%s", no_rule->message);
    if (word)
        return FAIL(call->error, "%s; or did you mean the word '%s'?",
                    arena_string(call->arena, call->error->message), word);
    return false;
}

static bool run_explain(struct command_call *call)
{
    const char *topic = text_or(buffer_join(call->arena, &call->arguments, " "), ".");
    const ifc_class class = ifc_class_named(topic);
    const struct report_definition *term = report_define(topic, call->arena);
    struct error no_rule;
    const struct check_rule *rule = check_rule_named(call->net, topic, &no_rule);

    /* "Pump" may be an element as well as a class, but "IfcPump" is the class. */
    const step_id id = rule || (class != IFC_UNKNOWN && ascii_starts_with(topic, "Ifc"))
                           ? 0
                           : command_record(call, topic);
    if (rule) {
        report_explain_rule(call->report, rule);
    } else if (id) {
        report_explain_record(call->report, call->net, id);
    } else if (class != IFC_UNKNOWN) {
        /* "port" and "system" are words as well as classes. JSON has room for one answer only. */
        if (term && !call->report->as_json)
            report_explain_word(call->report, term);
        report_explain_class(
            call->report, net_model_with(call->net, call->session->place.selection)->schema, class);
    } else if (term) {
        report_explain_word(call->report, term);
    } else if (ascii_equal(topic, "codes")) {
        report_explain_codes(call->report, call->net);
    } else if (ascii_equal(topic, "words") || ascii_equal(topic, "glossary")) {
        report_explain_glossary(call->report);
    } else {
        return fail_to_explain(call, topic, &no_rule);
    }
    return true;
}

const struct command command_explain = {
    .name = "explain",
    .usage = "[CODE|CLASS|REF|WORD...]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_TAKES_SYSTEMS,
    .run = run_explain,
    .summary = "a word, an issue code, an IFC class or a record, plainly",
    .details = "'explain words' lists the words, such as SOURCE, island and plant. 'explain codes' "
               "lists the issue codes.",
};
