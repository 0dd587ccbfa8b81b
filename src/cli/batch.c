#include "cli/batch.h"

#include "base/path.h"
#include "base/progress.h"
#include "base/text.h"
#include "cli/baseline.h"
#include "command/replay/script.h"
#include "command/run.h"
#include "measure/companion.h"
#include "report/summary.h"
#include "session/building.h"
#include "session/revision.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

void batch_complain(const char *message)
{
    struct arena arena = {0};
    const char *printable = text_printable_lines(&arena, message);

    (void)fprintf(stderr, "ifcports: %s\n", arena.failed ? "out of memory" : printable);
    arena_free(&arena);
}

static void show_progress(const char *line)
{
    (void)fprintf(stderr, "\r%s\033[K", line ? line : "");
}

static void begin_progress(const char *verb, const char *subject)
{
    struct arena arena = {0};

    if (isatty(STDERR_FILENO))
        progress_begin(arena_format(&arena, "%s%s", verb, text_printable(&arena, subject)),
                       show_progress);
    arena_free(&arena);
}

/* Tells why a document did not open, or else its warnings. */
static struct document *end_loading(struct document *document, struct error *error)
{
    progress_end();
    if (!document)
        batch_complain(error->message);
    for (const struct measure_companion *other = document ? document->companions : NULL; other;
         other = other->next) {
        if (other->warning) {
            error_format(error, 0, "warning: %s", other->warning);
            batch_complain(error->message);
        }
    }
    for (size_t i = 0; document && i < document->warnings.count; i++)
        batch_complain(document->warnings.items[i]);
    return document;
}

static struct document *open_all(const string_array *paths, const struct document_options *options)
{
    struct error error;

    begin_progress("Loading ", paths->count > 1 ? "the building"
                                                : file_base_name(text_or(paths->items[0], "")));
    return end_loading(document_open_all(paths, options, &error), &error);
}

struct document *batch_open_baseline(const char *path, const struct document *document,
                                     const char *model, const struct document_options *options)
{
    struct arena arena = {0};
    struct error error;

    if (!model || document->file_count == 1 || path_is_folder(path) || project_is_named(path)) {
        begin_progress("Loading ", file_base_name(path));
        return end_loading(revision_open(document, path, options, &error), &error);
    }
    const string_array paths = document_paths(document, &arena);
    for (size_t i = 0; i < paths.count; i++) {
        if (!paths.items[i] || file_is_same(paths.items[i], model))
            paths.items[i] = path;
    }
    if (arena.failed)
        batch_complain("out of memory");
    else
        begin_progress("Loading ", file_base_name(path));
    struct document *baseline =
        arena.failed ? NULL : end_loading(revision_open_all(&paths, options, &error), &error);
    arena_free(&arena);
    return baseline;
}

struct document *batch_open_building(const string_array *models,
                                     const struct document_options *options)
{
    struct arena arena = {0};
    const string_array paths = project_paths(&options->project, PROJECT_MODEL, models, &arena);
    struct document *document = NULL;

    if (arena.failed)
        batch_complain("out of memory");
    else if (paths.count == 0)
        batch_complain(arena_format(&arena, "%s has no 'model' line, so name a model beside it",
                                    options->project.path));
    else
        document = open_all(&paths, options);
    arena_free(&arena);
    return document;
}

/*
 * A reader such as `head` may close the pipe early. That is no failure, and the commands that
 * follow, a `save` above all, still run. Only output that `is_vital` must arrive.
 */
static bool print(const struct report *report, bool is_vital, struct error *error)
{
    return file_write_all(STDOUT_FILENO, report->text.bytes, report->text.length) ||
           (errno == EPIPE && !is_vital) ||
           FAIL(error, "cannot write the output: %s", strerror(errno));
}

static bool run_line(struct session *session, const char *line, struct error *error)
{
    struct arena arena = {0};
    struct command_result result;

    begin_progress("", line);
    bool is_done = command_run(session, line, &arena, &result, error);
    progress_end();
    is_done = is_done && print(&result.report, session->has_model_in_output, error);
    if (is_done && session->has_model_in_output)
        is_done = session_keep_journal(session, error);
    session->has_model_in_output = false;
    if (is_done && result.warning)
        batch_complain(
            arena_format(&arena, "%s: warning: %s", session->document->name, result.warning));
    arena_free(&arena);
    return is_done;
}

static bool run_file(struct session *session, const char *path, struct error *error)
{
    struct arena arena = {0};
    const char *text = "";
    bool is_done = file_read_text(&arena, path, &text, error) && script_check_heading(text, error);
    const string_array lines = is_done ? text_lines(&arena, text) : (string_array){0};

    if (arena.failed)
        is_done = FAIL_MEMORY(error);
    for (size_t i = 0; is_done && !session->has_quit && i < lines.count; i++) {
        is_done = run_line(session, lines.items[i], error);
        error->line = i + 1;
    }
    if (!is_done)
        error_name_file(error, strcmp(path, "-") == 0 ? "standard input" : path);
    arena_free(&arena);
    return is_done;
}

static void warn_of_loose_ends(const struct session *session)
{
    struct arena arena = {0};
    const char *greeting = session_greeting(session, &arena);

    if (greeting)
        batch_complain(arena_format(&arena, "%s: %s", session->document->name, greeting));
    if (editor_is_modified(&session->document->editor) && !session->discards_edits)
        batch_complain(
            arena_format(&arena, "%s: warning: the edits are unsaved; end with 'save' to keep them",
                         session->document->name));
    arena_free(&arena);
}

enum batch_status batch_run(struct session *session, const struct batch_step *steps, size_t count)
{
    struct error error;
    bool is_done = true;

    for (size_t i = 0; is_done && !session->has_quit && i < count; i++)
        is_done = steps[i].is_file ? run_file(session, steps[i].text, &error)
                                   : run_line(session, steps[i].text, &error);
    if (!is_done)
        batch_complain(error.message);
    warn_of_loose_ends(session);
    return is_done ? BATCH_DONE : BATCH_FAILED;
}

static enum batch_status status_of(const struct check_result *issues, bool is_strict)
{
    return issues->counts[CHECK_ERROR] > 0 || (is_strict && issues->counts[CHECK_WARNING] > 0)
               ? BATCH_FOUND_FAULTS
               : BATCH_DONE;
}

enum batch_status batch_check(struct document *document, struct document *baseline,
                              const struct session_options *options, bool show_all,
                              bool follows_another)
{
    struct arena arena = {0};
    struct report report = {.text = {.arena = &arena},
                            .arena = &arena,
                            .as_json = options->as_json,
                            .as_csv = options->as_csv,
                            .omits_heading = follows_another};
    enum batch_status status = BATCH_FAILED;
    struct check_result fresh;
    struct error error;

    begin_progress("Checking ", file_base_name(document->name));
    const struct check_result *issues = document_issues(document);
    if (issues && baseline)
        issues = baseline_new_issues(&report, document, baseline, &fresh) ? &fresh : NULL;
    const struct report_names names = building_names(document, report.arena);
    if (issues && !report.arena->failed)
        report_check(&report, &names, &document->net, issues, show_all);
    progress_end();
    if (issues && !arena.failed ? print(&report, false, &error) : FAIL_MEMORY(&error)) {
        status = status_of(issues, options->is_strict);
    } else {
        error_name_file(&error, document->name);
        batch_complain(error.message);
    }
    arena_free(&arena);
    return status;
}
