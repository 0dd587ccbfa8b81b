#include "cli/options.h"

#include "base/encoding.h"
#include "base/file.h"
#include "base/number.h"
#include "base/parallel.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "tutor/course.h"

#include <getopt.h>
#include <pwd.h>
#include <stdlib.h>
#include <unistd.h>

const char options_short_usage[] =
    "Usage: ifcports [OPTION]... MODEL...\n"
    "Browse and repair the duct, pipe and cable networks of an IFC model.\n"
    "\n"
    "  ifcports --demo    look around a small built-in model\n"
    "  ifcports --tutor   learn IFC ports by exercise\n"
    "  ifcports --help    all options\n";

static const char usage[] =
    "Usage: ifcports [OPTION]... MODEL      browse it (.ifc, .ifczip, or - for stdin)\n"
    "       ifcports MODEL MODEL...         several files as one building\n"
    "       ifcports MODEL... -c COMMAND    run commands with no screen\n"
    "       ifcports MODEL... -f SCRIPT     the same from a file, or -\n"
    "       ifcports --check MODEL...       print the issues of each file alone\n"
    "       ifcports --check --project FILE those of its models as one building\n"
    "       ifcports --demo                 the built-in model, in place of MODEL\n"
    "       ifcports --tutor[=LESSON]       the lessons; LESSON is a number, or a\n"
    "                                       FILE.lesson, which --check tries out\n"
    "\n"
    "  --project FILE      how to read the building: its models, roles, values and\n"
    "                      your own rules. A FILE.ifcports may stand for MODEL\n"
    "  --with MODEL        another trade's model of the building, only read, for its\n"
    "                      rooms and open ports; may be given more than once\n"
    "  --baseline OLD      with --check: only issues that this earlier revision lacks;\n"
    "                      it is a model, a project, or a folder of the old files\n"
    "  --strict            --check fails on warnings too; 'replay' fails, changing\n"
    "                      nothing, if a line no longer fits\n"
    "  --all               with --check: list every issue, notes too\n"
    "  --json              print one JSON value a line for each command\n"
    "  --csv               print each table as CSV\n"
    "  --tolerance=LENGTH  how near ports must be to touch (default 10mm)\n"
    "  --author=NAME       for the owner history of new records, and for BCF\n"
    "  --encoding=NAME     of raw bytes in strings (default UTF-8, else Windows-1252)\n"
    "  --read-only         refuse to edit or save\n"
    "  --ascii             draw with ASCII only\n"
    "  --threads=N         for loading (default: one for each processor, up to 8)\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 done; 1 --check found an error; 2 something failed.\n"
    "'ifcports --demo -c help' lists the commands, and 'man ifcports' says more.\n";

/* getopt reports a long option as this plus its row, which no short option can be. */
enum { FIRST_LONG = 256 };

/* A switch has `is_on`. Any other option has a letter that take_option knows it by. */
struct long_option {
    const char *name;
    int argument;
    int letter;
    bool *is_on;
};

static const char *user_name(struct arena *arena)
{
    const struct passwd *user = getpwuid(getuid());

    if (!user)
        return text_or(getenv("USER"), "unknown");
    const char *full = text_or(user->pw_gecos, "");
    return text_printable(arena, text_or(arena_copy(arena, full, strcspn(full, ",")),
                                         arena_string(arena, user->pw_name)));
}

static bool is_standard_input(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

static bool take_project(struct options *options, const char *path, struct error *error)
{
    if (is_standard_input(path))
        return FAIL(error, "--project needs a file, not standard input");
    if (options->project && !file_is_same(options->project, path))
        return FAIL(error, "give one project, not both %s and %s", options->project, path);
    options->project = path;
    return true;
}

static bool take_option(struct options *options, int letter, struct error *error)
{
    struct document_options *document = &options->session.document;
    uint64_t threads = 0;
    double length = 0;

    switch (letter) {
    case 'c':
    case 'f':
        ARRAY_PUSH(&options->arena, &options->steps, (struct batch_step){optarg, letter == 'f'});
        return true;
    case 'L':
        options->lesson = text_or(optarg, "");
        return true;
    case 'w':
        ARRAY_PUSH(&options->arena, &document->companions, optarg);
        return !is_standard_input(optarg) || FAIL(error, "--with needs a file, not standard input");
    case 'p':
        return take_project(options, optarg, error);
    case 'b':
        options->baseline = optarg;
        return true;
    case 't':
        document->tolerance = optarg;
        return (ifc_parse_length(optarg, 1, &length) && length >= 0) ||
               FAIL(error, "--tolerance=%s is no length; give one such as 10mm or 0.5in", optarg);
    case 'a':
        options->session.has_author_option = true;
        document->author = text_printable(&options->arena, optarg);
        return document_is_author(document->author) ||
               FAIL(error, "--author needs a name of 1 to 255 bytes");
    case 'e':
        document->load.encoding = optarg;
        return encoding_is_known(optarg) ||
               FAIL(error, "--encoding=%s is not known; 'iconv -l' lists the names", optarg);
    case 'n':
        if (!number_parse_whole(optarg, &threads) || threads < 1)
            return FAIL(error, "--threads=%s is no number of threads; give 1 or more", optarg);
        document->load.threads =
            threads < PARALLEL_MOST_THREADS ? (unsigned)threads : PARALLEL_MOST_THREADS;
        return true;
    default:
        options->answer = letter == 'h' ? usage : PACKAGE_STRING "\n";
        return true;
    }
}

static bool check_combination(const struct options *options, struct error *error)
{
    const size_t models = options->models.count;
    size_t inputs = is_standard_input(options->baseline);

    for (size_t i = 0; i < models; i++)
        inputs += is_standard_input(options->models.items[i]);
    for (size_t i = 0; i < options->steps.count; i++)
        inputs +=
            options->steps.items[i].is_file && is_standard_input(options->steps.items[i].text);
    if (options->lesson && options->checks && !course_is_file(options->lesson))
        return FAIL(error, "with --tutor, --check tries out only a FILE.lesson");
    if (options->lesson)
        return (models + options->steps.count + options->session.document.companions.count == 0 &&
                !options->project) ||
               FAIL(error, "--tutor has its own models; choose a lesson with --tutor=N or "
                           "--tutor=FILE.lesson");
    if (models == 0 && !options->project)
        return FAIL(error, "no model is named; --demo opens the built-in one");
    if (options->checks && options->steps.count > 0)
        return FAIL(error, "--check runs no commands; use -c 'list issues' among them instead");
    if (!options->checks && (options->show_all || options->baseline))
        return FAIL(error, "--all and --baseline go with --check");
    if (!options->checks && options->session.is_strict && options->steps.count == 0)
        return FAIL(error, "--strict goes with --check, or with a 'replay' in -c or -f");
    if (options->session.as_json && options->session.as_csv)
        return FAIL(error, "give --json or --csv, not both");
    return inputs < 2 || FAIL(error, "standard input can give only one model or script");
}

/* `word` is the last that getopt passed, which for a short option may be the one before its own. */
static bool refuse_option(bool lacks_value, const char *word, struct error *error)
{
    static const char advice[] = "'ifcports --help' lists the options";

    if (lacks_value)
        return FAIL(error, "a value is missing after '%s'; %s", word, advice);
    if (optopt >= FIRST_LONG)
        return FAIL(error, "%.*s takes no value; %s", (int)strcspn(word, "="), word, advice);
    if (optopt)
        return FAIL(error, "unknown option '-%c'; %s", optopt, advice);
    return FAIL(error, "unknown option '%s'; %s", word, advice);
}

bool options_read(struct options *options, int count, char **arguments, struct error *error)
{
    bool wants_demo = false;
    const struct long_option rows[] = {
        {"check", .is_on = &options->checks},
        {"all", .is_on = &options->show_all},
        {"demo", .is_on = &wants_demo},
        {"strict", .is_on = &options->session.is_strict},
        {"json", .is_on = &options->session.as_json},
        {"csv", .is_on = &options->session.as_csv},
        {"read-only", .is_on = &options->session.is_read_only},
        {"ascii", .is_on = &options->session.is_ascii},
        {"tutor", optional_argument, .letter = 'L'},
        {"project", required_argument, .letter = 'p'},
        {"with", required_argument, .letter = 'w'},
        {"baseline", required_argument, .letter = 'b'},
        {"tolerance", required_argument, .letter = 't'},
        {"author", required_argument, .letter = 'a'},
        {"encoding", required_argument, .letter = 'e'},
        {"threads", required_argument, .letter = 'n'},
        {"help", .letter = 'h'},
        {"version", .letter = 'V'},
    };
    struct option longs[COUNT_OF(rows) + 1] = {{0}};

    for (size_t i = 0; i < COUNT_OF(rows); i++)
        longs[i] = (struct option){rows[i].name, rows[i].argument, NULL, FIRST_LONG + (int)i};
    options->session.document.author = user_name(&options->arena);
    options->session.document.load.threads = parallel_default_threads();
    for (int found = 0; (found = getopt_long(count, arguments, ":c:f:h", longs, NULL)) != -1;) {
        const struct long_option *row = found >= FIRST_LONG ? &rows[found - FIRST_LONG] : NULL;

        if (found == '?' || found == ':')
            return refuse_option(found == ':', arguments[optind - 1], error);
        if (row && row->is_on)
            *row->is_on = true;
        else if (!take_option(options, row ? row->letter : found, error))
            return false;
    }
    for (int i = optind; i < count; i++) {
        if (!project_is_named(arguments[i]))
            ARRAY_PUSH(&options->arena, &options->models, arguments[i]);
        else if (!take_project(options, arguments[i], error))
            return false;
    }
    if (wants_demo)
        ARRAY_PUSH(&options->arena, &options->models, NULL);
    if (options->arena.failed)
        return FAIL_MEMORY(error);
    return options->answer ||
           (check_combination(options, error) &&
            (!options->project || project_read(&options->session.document.project, options->project,
                                               &options->arena, error)));
}
