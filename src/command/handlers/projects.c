/* Telling ifcports what a model means, and keeping that as a project file. */
#include "command/handlers.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "command/deliver.h"
#include "ifc/amount.h"

/* Adds the call to the project as a line. NULL on failure. */
static const struct project_line *add_line(struct command_call *call)
{
    struct session *session = call->session;
    struct project project = call->document->project;
    string_array words = {0};

    ARRAY_PUSH(call->arena, &words, call->command->name);
    for (size_t i = 0; i < call->arguments.count; i++)
        ARRAY_PUSH(call->arena, &words, call->arguments.items[i]);
    for (size_t i = 0; i < call->options.count; i++)
        ARRAY_PUSH(call->arena, &words, call->options.items[i]);
    if (call->arena->failed) {
        (void)FAIL_MEMORY(call->error);
        return NULL;
    }
    if (!project_add(&project, &words, &session->arena, call->error))
        return NULL;

    struct project_trial trial = {call->arena, call->error,
                                  .command = project.lines.items[project.lines.count - 1]};
    if (!document_set_project(call->document, &project, &trial))
        return NULL;
    session->options.document.project = project;
    for (size_t i = 0; i < trial.warnings.count; i++)
        report_note(call->report, "%s", trial.warnings.items[i]);
    return trial.command;
}

static bool run_treat(struct command_call *call)
{
    const struct project_line *line = add_line(call);
    size_t count = 0;

    if (!line)
        return false;
    for (size_t i = 0; i < call->net->nodes.count; i++)
        count += measure_treatment_of(call->net->nodes.items[i]) == &line->treatment;
    report_message(call->report, "Treating %s as %s.",
                   number_counted(call->arena, count, "element"),
                   line->treatment.function ? measure_function_names[line->treatment.function]
                                            : measure_role_names[line->treatment.role]);
    return true;
}

const struct command command_treat = {
    .name = "treat",
    .usage = "FILTER as WHAT",
    .group = COMMAND_PROJECT,
    .traits = COMMAND_FINAL,
    .run = run_treat,
    .summary = "give elements a role or a function that the model lacks",
    .details = "WHAT is a role (plant, terminal, mover, control, run, other) or the function of a "
               "control (shut-off, regulating, self-acting). The last line that fits an element "
               "wins. The model is not changed; 'export project' keeps the line.",
};

/* The largest value is named, since it shows a wrong unit at a glance. */
static bool run_read(struct command_call *call)
{
    const struct project_line *line = add_line(call);
    struct arena scratch = {0};
    size_t count = 0;
    double largest = 0;

    if (!line)
        return false;
    const struct measure_reading *reading = &line->reading;
    for (size_t i = 0; i < call->net->nodes.count; i++) {
        const struct measure_read_value read =
            measure_read(call->net->nodes.items[i], reading->column, &scratch);

        if (read.reading == reading) {
            count++;
            largest = fmax(largest, read.value);
        }
        arena_recycle(&scratch, call->arena);
    }
    arena_finish(&scratch, call->arena);

    const char *amount = ifc_amount_text(net_user_units(call->net), largest,
                                         measure_readable_dimension(reading->column), call->arena);
    report_message(call->report, "Reading %s from %s for %s%s%s.",
                   measure_readable_names[reading->column], reading->property,
                   number_counted(call->arena, count, "element"), count > 0 ? ", up to " : "",
                   count == 0               ? ""
                   : call->report->is_ascii ? ifc_units_in_ascii(amount, call->arena)
                                            : amount);
    return true;
}

const struct command command_read = {
    .name = "read",
    .usage = "flow_rate|power|length|diameter|width|height from PROPERTY [unit=UNIT]",
    .group = COMMAND_PROJECT,
    .traits = COMMAND_FINAL,
    .run = run_read,
    .summary = "take a column from a property of the exporter's own",
    .details = "PROPERTY is NAME or SET.NAME. It wins wherever it has a value other than 0. unit= "
               "overrides the unit that the model declares, and a bare number needs it. The model "
               "is not changed; 'export project' keeps the line.",
};

static bool run_rule(struct command_call *call)
{
    const struct project_line *line = add_line(call);
    size_t count = 0;

    if (!line)
        return false;
    const struct check_result *issues = document_issues(call->document);
    for (size_t i = 0; issues && i < issues->issues.count; i++)
        count += issues->issues.items[i].rule == &line->rule.rule;

    /* The rule stands all the same, and only this message is lost. */
    call->arena->failed |= !issues;
    report_message(call->report, "The rule %s finds %s.", line->rule.rule.code,
                   number_counted(call->arena, count, "issue"));
    return true;
}

const struct command command_rule = {
    .name = "rule",
    .usage = "CODE SEVERITY TEXT [TABLE] FILTER",
    .group = COMMAND_PROJECT,
    .traits = COMMAND_FINAL,
    .run = run_rule,
    .summary = "make an issue of each row that a filter matches",
    .details =
        "CODE must be new, and TEXT, in quotes, says what is wrong. TABLE is elements unless "
        "you name another. The issues are listed, waived and exported like any other. "
        "'export project' keeps the line.",
};

/* Adds a `model` or a `with` line for each file that the project does not name yet. */
static bool add_files(struct command_call *call, struct project *project, enum project_verb verb,
                      const string_array *paths)
{
    const size_t named = project_paths(project, verb, &(string_array){0}, call->arena).count;
    const string_array all = project_paths(project, verb, paths, call->arena);

    for (size_t i = named; i < all.count; i++) {
        const char *words[] = {verb == PROJECT_MODEL ? "model" : "with", all.items[i]};

        if (!project_add(project, &(string_array){words, COUNT_OF(words), 0}, call->arena,
                         call->error))
            return false;
    }
    return true;
}

/* The lines of the project `old` that `text` lacks; none if it is no project. */
static size_t count_lost_lines(const struct command_call *call, const char *old, const char *text)
{
    const string_array before = text_lines(call->arena, old);
    const string_array after = text_lines(call->arena, text);
    struct map kept = {0};
    size_t lost = 0;

    if (!ascii_starts_with(old, "# ifcports project") &&
        !document_is_project(call->document, command_argument(call, 0)))
        return 0;
    for (size_t i = 0; i < after.count; i++)
        (void)map_add(call->arena, &kept, map_hash_text(after.items[i]));
    for (size_t i = 0; i < before.count; i++)
        lost += *before.items[i] && !map_get(&kept, map_hash_text(before.items[i])).number;
    return lost;
}

static bool deliver_project(struct command_call *call, const struct buffer *text, size_t count)
{
    const char *path = command_argument(call, 0);
    struct project *own = &call->document->project;
    const char *old = command_text_to_replace(call);
    const size_t lost = old ? count_lost_lines(call, old, buffer_text(text)) : 0;
    const char *copy = NULL;

    if (!old ||
        !command_deliver_keeping(call, text, number_counted(call->arena, count, "project line"),
                                 lost > 0 ? old : NULL, &copy))
        return false;
    if (copy)
        report_note(call->report, "%s held %s that the new project lacks, so it is kept as %s",
                    path, number_counted(call->arena, lost, "line"), copy);
    if (project_is_at(own, path))
        own->stored = own->lines.count;
    return true;
}

static bool run_export_project(struct command_call *call)
{
    struct project project = call->document->project;
    struct buffer text = {.arena = call->arena};
    const string_array models = document_paths(call->document, call->arena);
    size_t count = 0;

    if (command_flag(call, "--models")) {
        for (size_t i = 0; i < models.count; i++) {
            if (!models.items[i])
                return FAIL(call->error, "%s did not come from a file; 'save %sPATH' first",
                            models.count > 1 ? call->document->files[i].name : "this model",
                            models.count > 1 ? "STEM " : "");
        }
        if (!add_files(call, &project, PROJECT_MODEL, &models) ||
            !add_files(call, &project, PROJECT_WITH, &call->session->options.document.companions))
            return false;
    }
    for (size_t i = 0; i < project.lines.count; i++)
        count += project.lines.items[i]->verb != PROJECT_COMMENT;
    return project_write(&project, command_argument(call, 0), &text, call->error) &&
           deliver_project(call, &text, count);
}

const struct command command_export_project = {
    .name = "export project",
    .usage = "PATH [--models]",
    .group = COMMAND_PROJECT,
    .traits = COMMAND_FINAL,
    .run = run_export_project,
    .summary = "the treat, read and rule lines in force, for --project",
    .details =
        "The lines and comments of the project that was opened are kept. --models also names "
        "the open model and its companions, so that PATH, ending in .ifcports, can be "
        "opened in their place. If PATH is a project with lines that the new one lacks, it is kept "
        "as PATH.1, with a warning.",
};
