#include "fixture.h"

#include "base/text.h"
#include "command/run.h"
#include "step/write.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_SESSIONS = 8, SECONDS_FOR_A_HANG = 600, SHOWN_BYTES = 200 };

struct arena test_arena;
struct error test_error;

static struct session sessions[MOST_SESSIONS];
static uint64_t random_state;
static char root[] = "/tmp/ifcports-unit-XXXXXX";

void assert_holds(const char *text, const char *part, const char *file, int line)
{
    ck_assert_msg(text && strstr(text, part), "%s:%d: no '%s' in '%.1500s'", file, line, part,
                  text_or(text, ""));
}

void assert_same_text(const char *found, const char *wanted, const char *context)
{
    size_t at = 0;

    while (found[at] && found[at] == wanted[at])
        at++;
    const size_t from = at > SHOWN_BYTES ? at - SHOWN_BYTES : 0;
    ck_assert_msg(found[at] == wanted[at], "%.2000s\nfound:  %.400s\nwanted: %.400s", context,
                  found + from, wanted + from);
}

static void set_up(void)
{
    const char *state = FORMAT("%s/state-XXXXXX", root);
    char folder[PATH_MAX];

    (void)snprintf(folder, sizeof folder, "%s", state);
    ck_assert_ptr_nonnull(mkdtemp(folder));
    ck_assert_int_eq(setenv("XDG_STATE_HOME", folder, 1), 0);
    ck_assert_int_eq(chdir(folder), 0);
    ck_assert_int_eq(mkdir("work", S_IRWXU), 0);
    ck_assert_int_eq(chdir("work"), 0);
}

static void tear_down(void)
{
    for (size_t i = 0; i < MOST_SESSIONS; i++)
        session_end(&sessions[i]);
    arena_free(&test_arena);
}

TCase *fixture_case(Suite *suite)
{
    TCase *tests = tcase_create("all");

    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_set_timeout(tests, SECONDS_FOR_A_HANG);
    suite_add_tcase(suite, tests);
    return tests;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status;
    (void)type;
    (void)place;
    return remove(path);
}

int fixture_run(Suite *(*const makers[])(void), size_t count)
{
    if (!mkdtemp(root)) {
        perror(root);
        return EXIT_FAILURE;
    }
    SRunner *runner = srunner_create(NULL);
    for (size_t i = 0; i < count; i++)
        srunner_add_suite(runner, makers[i]());
    srunner_run_all(runner, CK_ENV);

    const bool has_passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    (void)nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    return has_passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

void random_seed(uint64_t seed)
{
    random_state = seed;
}

size_t random_below(size_t limit)
{
    const uint64_t count = random_state++;

    return (size_t)((map_hash_text(FORMAT("%" PRIu64, count * 1000003)) >> 16) % limit);
}

void write_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");

    ck_assert_ptr_nonnull(file);
    ck_assert_int_ge(fputs(text, file), 0);
    ck_assert_int_eq(fclose(file), 0);
}

const char *read_file(const char *path)
{
    const char *text = "";

    ck_assert_msg(file_read_text(&test_arena, path, &text, &test_error), "%s: %s", path,
                  test_error.message);
    return text;
}

size_t count_files(const char *folder)
{
    DIR *listing = opendir(folder);
    size_t count = 0;

    if (!listing)
        return 0;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        count += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
    (void)closedir(listing);
    return count;
}

static const struct session_options options = {.document = {.author = "Tester", .load.threads = 1}};

static struct session *start(struct document *document)
{
    size_t slot = 0;

    ck_assert_msg(document, "%s", test_error.message);
    while (slot < MOST_SESSIONS - 1 && sessions[slot].document)
        slot++;
    ck_assert_ptr_null(sessions[slot].document);
    session_init(&sessions[slot], &options, document);
    return &sessions[slot];
}

struct session *open_text(const char *text)
{
    return start(document_from_text("text.ifc", text, &options.document, &test_error));
}

struct session *open_path(const char *path)
{
    return start(document_open(path, &options.document, &test_error));
}

struct session *open_paths(const string_array *paths)
{
    return start(document_open_all(paths, &options.document, &test_error));
}

const char *attempt(struct session *session, const char *line)
{
    struct arena arena = {0};
    struct command_result result;
    const bool is_done = command_run(session, line, &arena, &result, &test_error);
    const char *output = arena_string(&test_arena, buffer_text(&result.report.text));

    arena_free(&arena);
    ck_assert_msg(is_done || !*output, "'%s' failed, yet printed something", line);
    return is_done ? output : NULL;
}

const char *run(struct session *session, const char *line)
{
    const char *output = attempt(session, line);

    ck_assert_msg(output, "%s: %.1500s", line, test_error.message);
    return output;
}

const char *refusal(struct session *session, const char *line)
{
    ck_assert_msg(!attempt(session, line), "'%s' was not refused", line);
    return arena_string(&test_arena, test_error.message);
}

const char *bytes_of(const struct session *session)
{
    struct buffer text = {.arena = &test_arena};

    step_write_text(session->document->models[0].file, &text);
    return buffer_text(&text);
}

const char *record_of(const struct session *session, step_id id)
{
    const struct step_file *file = session->document->models[0].file;

    return text_or(step_line(file, id, step_version_of(file, id), &test_arena), "");
}

const struct net_node *node_of(const struct session *session, step_id id)
{
    const struct net_node *node = net_node_of(&session->document->net, id);

    ck_assert_msg(node, STEP_ID " is no node", id);
    return node;
}

const char *ids_text(const net_nodes *nodes)
{
    struct buffer text = {.arena = &test_arena};

    for (size_t i = 0; i < nodes->count; i++)
        buffer_add_item(&text, " ", FORMAT("%" PRIu64, nodes->items[i]->record.id));
    return buffer_text(&text);
}

const char *issues_text(struct session *session, const char *code)
{
    const struct check_result *result = document_issues(session->document);
    struct buffer text = {.arena = &test_arena};

    for (size_t i = 0; i < result->issues.count; i++) {
        const struct check_issue *issue = &result->issues.items[i];

        if (strcmp(issue->rule->code, code) != 0)
            continue;
        for (size_t k = 0; k < issue->subject_count; k++)
            buffer_add_item(&text, k == 0 ? "; " : " ", FORMAT("%" PRIu64, issue->subjects[k]));
    }
    return buffer_text(&text);
}
