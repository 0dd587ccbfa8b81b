/* Reads the options, and starts the browser or runs commands. */
#include "base/builtin.h"
#include "base/number.h"
#include "base/parallel.h"
#include "base/text.h"
#include "cli/batch.h"
#include "cli/progress.h"
#include "step/escape.h"
#include "tui/browser.h"

#include <getopt.h>
#include <locale.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const char short_usage[] =
    "Usage: ifcports [OPTION]... MODEL\n"
    "Browse and repair the duct, pipe and cable networks of an IFC model.\n"
    "\n"
    "  ifcports --demo    look around a small built-in model\n"
    "  ifcports --tutor   learn IFC ports in half an hour\n"
    "  ifcports --help    all options\n";

static const char usage[] =
    "Usage: ifcports [OPTION]... MODEL      browse it (.ifc, .ifczip, or - for stdin)\n"
    "       ifcports MODEL -c COMMAND...    run commands with no screen\n"
    "       ifcports MODEL -f SCRIPT        the same from a file, or -\n"
    "       ifcports --check MODEL...       print the issues\n"
    "       ifcports --demo                 the built-in model, in place of MODEL\n"
    "       ifcports --tutor[=LESSON]       the lessons\n"
    "\n"
    "  --strict            with --check: fail on warnings too\n"
    "  --all               with --check: list every issue, notes too\n"
    "  --json              print one JSON value a line for each command\n"
    "  --tolerance=LENGTH  how near ports must be to touch (default 10mm)\n"
    "  --author=NAME       for the owner history of new records, and for BCF\n"
    "  --encoding=NAME     of raw bytes that are not UTF-8 (default Windows-1252)\n"
    "  --read-only         refuse to edit or save\n"
    "  --ascii             draw with ASCII only\n"
    "  --threads=N         for loading (default: one for each processor, up to 8)\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 done; 1 --check found an error; 2 something failed.\n"
    "'ifcports --demo -c help' lists the commands, and 'man ifcports' says more.\n";

enum { SWITCH_IS_ON = 1 };

struct request {
    struct arena arena;
    struct session_options options;
    ARRAY(struct batch_step) steps;
    char **models;
    size_t model_count;
    const char *lesson; /* "" to go on where the learner was */
    const char *answer; /* for --help and --version */
    bool checks;
    bool is_strict;
    bool show_all;
    bool wants_demo;
};

/* `path` is NULL for the demo. */
static struct document *open_model(struct request *request, const char *path)
{
    struct document_options options = request->options.document;
    struct progress progress;
    struct error error;

    progress_start(&progress, text_printable(&request->arena, file_base_name(text_or(path, ""))));
    options.load.progress = progress_note;
    options.load.progress_context = &progress;
    struct document *document =
        path ? document_open(path, &options, &error)
             : document_from_text("demo.ifc", builtin_text("demo.ifc"), &options, &error);
    progress_end(&progress);
    if (!document)
        batch_complain(error.message);
    return document;
}

static bool take_option(struct request *request, int option, struct error *error)
{
    struct document_options *document = &request->options.document;
    uint64_t threads = 0;
    double length = 0;

    switch (option) {
    case 'c':
    case 'f':
        ARRAY_PUSH(&request->arena, &request->steps, (struct batch_step){optarg, option == 'f'});
        return true;
    case 'L':
        request->lesson = text_or(optarg, "");
        return true;
    case 't':
        document->tolerance = optarg;
        return (ifc_parse_length(optarg, 1, &length) && length >= 0) ||
               FAIL(error, "--tolerance=%s is no length; give one such as 10mm or 0.5in", optarg);
    case 'a':
        document->author = text_printable(&request->arena, optarg);
        return (*optarg && strlen(document->author) <= UINT8_MAX) ||
               FAIL(error, "--author needs a name of 1 to 255 bytes");
    case 'e':
        document->load.encoding = optarg;
        return step_encoding_is_known(optarg) ||
               FAIL(error, "--encoding=%s is not known; 'iconv -l' lists the names", optarg);
    case 'n':
        if (!number_parse_whole(optarg, &threads) || threads < 1)
            return FAIL(error, "--threads=%s is no number of threads; give 1 or more", optarg);
        document->load.threads =
            threads < PARALLEL_MOST_THREADS ? (unsigned)threads : PARALLEL_MOST_THREADS;
        return true;
    case 'h':
    case 'V':
        request->answer = option == 'h' ? usage : PACKAGE_STRING "\n";
        return true;
    default:
        return true;
    }
}

static bool check_request(const struct request *request, struct error *error)
{
    const size_t models = request->model_count + request->wants_demo;
    size_t inputs = 0;

    for (size_t i = 0; i < request->model_count; i++)
        inputs += strcmp(request->models[i], "-") == 0;
    for (size_t i = 0; i < request->steps.count; i++)
        inputs += request->steps.items[i].is_file && strcmp(request->steps.items[i].text, "-") == 0;
    if (request->lesson)
        return (models == 0 && request->steps.count == 0 && !request->checks) ||
               FAIL(error, "--tutor has its own models; choose a lesson with --tutor=N");
    if (models == 0)
        return FAIL(error, "no model is named; --demo opens the built-in one");
    if (models > 1 && !request->checks)
        return FAIL(
            error,
            "one model at a time, but for --check; put a command in quotes: -c 'list issues'");
    if (request->checks && request->steps.count > 0)
        return FAIL(error, "--check runs no commands; use -c 'list issues' among them instead");
    if (!request->checks && (request->is_strict || request->show_all))
        return FAIL(error, "--strict and --all go with --check");
    return inputs < 2 || FAIL(error, "standard input can give only one model or script");
}

/* `word` is the last that getopt passed, which for a short option may be the one before its own. */
static bool refuse_option(bool lacks_value, const char *word, struct error *error)
{
    static const char advice[] = "'ifcports --help' lists the options";

    if (lacks_value)
        return FAIL(error, "a value is missing after '%s'; %s", word, advice);
    if (optopt == SWITCH_IS_ON || optopt == 'h' || optopt == 'V')
        return FAIL(error, "%.*s takes no value; %s", (int)strcspn(word, "="), word, advice);
    if (optopt)
        return FAIL(error, "unknown option '-%c'; %s", optopt, advice);
    return FAIL(error, "unknown option '%s'; %s", word, advice);
}

static bool read_options(struct request *request, int count, char **arguments, struct error *error)
{
    enum { CHECK, STRICT, ALL, DEMO, JSON, READ_ONLY, ASCII, SWITCH_COUNT };
    int switches[SWITCH_COUNT] = {0};
    const struct option options[] = {
        {"check", no_argument, &switches[CHECK], SWITCH_IS_ON},
        {"strict", no_argument, &switches[STRICT], SWITCH_IS_ON},
        {"all", no_argument, &switches[ALL], SWITCH_IS_ON},
        {"demo", no_argument, &switches[DEMO], SWITCH_IS_ON},
        {"json", no_argument, &switches[JSON], SWITCH_IS_ON},
        {"read-only", no_argument, &switches[READ_ONLY], SWITCH_IS_ON},
        {"ascii", no_argument, &switches[ASCII], SWITCH_IS_ON},
        {"tutor", optional_argument, NULL, 'L'},
        {"tolerance", required_argument, NULL, 't'},
        {"author", required_argument, NULL, 'a'},
        {"encoding", required_argument, NULL, 'e'},
        {"threads", required_argument, NULL, 'n'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'V'},
        {0},
    };

    for (int option = 0; (option = getopt_long(count, arguments, ":c:f:h", options, NULL)) != -1;) {
        if (option == '?' || option == ':')
            return refuse_option(option == ':', arguments[optind - 1], error);
        if (!take_option(request, option, error))
            return false;
    }
    request->checks = switches[CHECK];
    request->is_strict = switches[STRICT];
    request->show_all = switches[ALL];
    request->wants_demo = switches[DEMO];
    request->options.as_json = switches[JSON];
    request->options.is_read_only = switches[READ_ONLY];
    request->options.is_ascii = switches[ASCII];
    request->models = arguments + optind;
    request->model_count = (size_t)(count - optind);
    if (request->arena.failed)
        return FAIL_MEMORY(error);
    return request->answer || check_request(request, error);
}

static const char *user_name(struct arena *arena)
{
    const struct passwd *user = getpwuid(getuid());

    if (!user)
        return text_or(getenv("USER"), "unknown");
    const char *full = text_or(user->pw_gecos, "");
    return text_printable(arena, text_or(arena_copy(arena, full, strcspn(full, ",")),
                                         arena_string(arena, user->pw_name)));
}

/* LC_CTYPE alone, so that no locale changes a number. A user with none set has UTF-8 these days. */
static void set_locale(void)
{
    const char *name = setlocale(LC_CTYPE, "");

    if ((!name || strcmp(name, "C") == 0) && !text_or(getenv("LC_ALL"), NULL) &&
        setlocale(LC_CTYPE, "C.UTF-8"))
        (void)setenv("LC_CTYPE", "C.UTF-8", 1); /* readline sets the locale again, from there */
}

static enum batch_status check_models(struct request *request)
{
    enum batch_status worst = BATCH_DONE;

    for (size_t i = 0; i < request->model_count + request->wants_demo; i++) {
        struct document *document =
            open_model(request, i < request->model_count ? request->models[i] : NULL);
        const enum batch_status status =
            document
                ? batch_check(document, &request->options, request->is_strict, request->show_all)
                : BATCH_FAILED;

        worst = status > worst ? status : worst;
        document_close(document);
    }
    return worst;
}

static enum batch_status run_session(struct request *request)
{
    static const struct batch_step info = {"info", false};
    const char *path = request->model_count > 0 ? request->models[0] : NULL;
    const bool browses = request->steps.count == 0 && !request->options.as_json &&
                         tui_has_terminal(path && strcmp(path, "-") == 0);
    struct winsize size = {0};
    struct session session;
    struct error error;

    if (request->lesson && !browses) {
        batch_complain("--tutor needs a terminal");
        return BATCH_FAILED;
    }
    struct document *document = open_model(request, path);
    if (!document)
        return BATCH_FAILED;
    session_init(&session, &request->options, document);
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0) {
        session.width = size.ws_col;
        session.height = size.ws_row;
    }

    enum batch_status status = BATCH_DONE;
    if (!browses) {
        status = request->steps.count > 0
                     ? batch_run(&session, request->steps.items, request->steps.count)
                     : batch_run(&session, &info, 1);
    } else if (!tui_browse(&session, request->lesson, &error)) {
        batch_complain(error.message);
        status = BATCH_FAILED;
    }
    session_end(&session);
    return status;
}

int main(int count, char **arguments)
{
    struct request request = {.options.document.load.threads = parallel_default_threads()};
    enum batch_status status = BATCH_FAILED;
    struct error error;

    set_locale();
    /* A file that outgrows its size limit is a failed save, and no reason to lose the edits. */
    (void)signal(SIGXFSZ, SIG_IGN);
    request.options.document.author = user_name(&request.arena);
    if (count < 2)
        (void)fputs(short_usage, stderr);
    else if (!read_options(&request, count, arguments, &error))
        batch_complain(error.message);
    else if (request.answer)
        status = fputs(request.answer, stdout) < 0 ? BATCH_FAILED : BATCH_DONE;
    else
        status = request.checks ? check_models(&request) : run_session(&request);
    arena_free(&request.arena);
    return (int)status;
}
