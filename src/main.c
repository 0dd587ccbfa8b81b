/* Starts what the options ask for: the browser, a run of commands, or a check. */
#include "base/path.h"
#include "base/text.h"
#include "cli/options.h"
#include "session/revision.h"
#include "tui/browser.h"
#include "tutor/lesson.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/*
 * Only LC_CTYPE is set, so that no locale changes how numbers are written. Where no locale is set
 * at all, the terminal most likely uses UTF-8.
 */
static void set_locale(void)
{
    const char *name = setlocale(LC_CTYPE, "");

    if ((!name || strcmp(name, "C") == 0) && !text_or(getenv("LC_ALL"), NULL) &&
        setlocale(LC_CTYPE, "C.UTF-8"))
        (void)setenv("LC_CTYPE", "C.UTF-8", 1); /* readline sets the locale again, from there */
}

/*
 * Once glibc has freed a large block, it takes the next ones from its heap, and clears them in
 * small pages before an arena can ask for huge ones. Fixed thresholds keep them freshly mapped.
 */
static void map_large_blocks(void)
{
#ifdef __GLIBC__
    (void)mallopt(M_MMAP_THRESHOLD, 2 << 20);
    (void)mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}

static enum batch_status check_models(const struct options *options)
{
    const struct document_options *how = &options->session.document;
    enum batch_status worst = BATCH_DONE;
    struct document *baseline = NULL;
    bool has_printed = false;

    /* With no MODEL, the project's own models are checked once. */
    for (size_t i = 0; i == 0 || i < options->models.count; i++) {
        const string_array model = options->models.count > 0
                                       ? (string_array){options->models.items + i, 1, 0}
                                       : options->models;
        struct document *document = batch_open_building(&model, how);
        /* Any other baseline is the same for each model, and is opened once. */
        const bool has_own_baseline =
            document && options->baseline &&
            (document->file_count > 1 || path_is_folder(options->baseline));

        if (document && options->baseline && !baseline)
            baseline = batch_open_baseline(options->baseline, document,
                                           model.count > 0 ? model.items[0] : NULL, how);
        const bool lacks_baseline = document && options->baseline && !baseline;
        const enum batch_status status =
            document && !lacks_baseline
                ? batch_check(document, baseline, &options->session, options->show_all, has_printed)
                : BATCH_FAILED;

        worst = status > worst ? status : worst;
        has_printed |= status != BATCH_FAILED;
        document_close(document);
        if (has_own_baseline) {
            document_close(baseline);
            baseline = NULL;
        } else if (lacks_baseline) {
            break;
        }
    }
    document_close(baseline);
    return worst;
}

static enum batch_status check_lesson(struct options *options)
{
    struct error error;
    const char *verdict = lesson_check(options->lesson, &options->arena, &error);

    if (!verdict)
        batch_complain(error.message);
    return verdict && puts(verdict) >= 0 ? BATCH_DONE : BATCH_FAILED;
}

/* The browser holds a journal open for each file of a building. */
static void allow_open_files(void)
{
    struct rlimit limit;

    if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max;
        (void)setrlimit(RLIMIT_NOFILE, &limit);
    }
}

static enum batch_status run_session(const struct options *options)
{
    static const struct batch_step info = {"info", false};
    const char *path = options->models.count > 0 ? options->models.items[0] : NULL;
    const bool browses = options->steps.count == 0 && !options->session.as_json &&
                         !options->session.as_csv &&
                         tui_has_terminal(path && strcmp(path, "-") == 0);
    struct winsize size = {0};
    struct session session;
    struct error error;

    if (options->lesson && !browses) {
        batch_complain("--tutor needs a terminal");
        return BATCH_FAILED;
    }
    const string_array demo = {(const char *[]){NULL}, 1, 0};
    struct document *document =
        batch_open_building(options->lesson ? &demo : &options->models, &options->session.document);
    if (!document)
        return BATCH_FAILED;
    if (document->file_count > 1)
        allow_open_files();
    session_init(&session, &options->session, document);
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0) {
        session.width = size.ws_col;
        session.height = size.ws_row;
    }

    enum batch_status status = BATCH_DONE;
    if (!browses) {
        status = options->steps.count > 0
                     ? batch_run(&session, options->steps.items, options->steps.count)
                     : batch_run(&session, &info, 1);
    } else if (!tui_browse(&session, options->lesson, &error)) {
        batch_complain(error.message);
        status = BATCH_FAILED;
    }
    session_end(&session);
    return status;
}

int main(int count, char **arguments)
{
    struct options options = {0};
    enum batch_status status = BATCH_FAILED;
    struct error error;

    set_locale();
    map_large_blocks();
    /* A file that outgrows its size limit is a failed save, and no reason to lose the edits. */
    (void)signal(SIGXFSZ, SIG_IGN);
    /* Nor may a closed pipe end a run before its `save`. */
    (void)signal(SIGPIPE, SIG_IGN);
    if (count < 2)
        (void)fputs(options_short_usage, stderr);
    else if (!options_read(&options, count, arguments, &error))
        batch_complain(error.message);
    else if (options.answer)
        status = fputs(options.answer, stdout) < 0 ? BATCH_FAILED : BATCH_DONE;
    else if (options.checks && options.lesson)
        status = check_lesson(&options);
    else
        status = options.checks ? check_models(&options) : run_session(&options);
    arena_free(&options.arena);
    return (int)status;
}
