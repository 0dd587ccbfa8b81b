/* Whatever happens during a save, the file is all old or all new. */
#include "suites.h"

#include "base/builtin.h"
#include "draft.h"
#include "faults.h"
#include "session/save.h"
#include "step/write.h"

#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { KILLS = 200, SHORT_WRITE = 1000 };

static struct session *edited_demo(const char *path)
{
    write_file("model.ifc", builtin_text("demo.ifc"));
    struct session *session = open_path(path);
    run(session, "autoconnect");
    ck_assert(editor_is_modified(&session->document->editor));
    return session;
}

static bool save_model(struct session *session, bool force)
{
    struct save_target target = {0, "model.ifc", true};

    return session_save(session, &(save_targets){&target, 1, 0}, force, &test_error);
}

START_TEST(a_failed_save_leaves_the_old_file_and_the_edits)
{
    size_t failures = 0;
    bool has_struck = true;

    fault_shorten_writes(SHORT_WRITE);
    for (size_t spared = 0; has_struck; spared++) {
        struct session *session = edited_demo("model.ifc");
        const char *edited = bytes_of(session);
        const char *path = "model.ifc";

        fault_arm((enum fault_call)_i, spared, false);
        const bool is_saved = save_model(session, false);
        has_struck = fault_disarm();
        ck_assert_uint_eq(count_files("."), 1);
        ck_assert_int_ne(editor_is_modified(&session->document->editor), is_saved);
        if (!is_saved) {
            failures++;
            ASSERT_HOLDS(test_error.message, _i == FAULT_WRITE ? "No space" : "Input/output");
            assert_same_text(read_file(path), builtin_text("demo.ifc"), "the old file");
            path = "elsewhere.ifc";
            run(session, "save elsewhere.ifc");
        }
        assert_same_text(read_file(path), edited, "the new file");
        ck_assert_int_eq(unlink(path), 0);
        session_end(session);
    }
    ck_assert_uint_ge(failures, _i == FAULT_WRITE ? 10 : 1);
}
END_TEST

static long nanoseconds(void)
{
    struct timespec now;

    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000L + now.tv_nsec;
}

/* Gives how long the child lived. With a negative delay it is left to finish. */
static long save_in_child(struct session *session, long delay)
{
    const pid_t child = fork();
    const long start = nanoseconds();

    ck_assert_int_ge(child, 0);
    if (child == 0)
        _exit(!save_model(session, true));
    if (delay >= 0) {
        (void)nanosleep(&(struct timespec){delay / 1000000000L, delay % 1000000000L}, NULL);
        (void)kill(child, SIGKILL);
    }
    ck_assert_int_eq(waitpid(child, NULL, 0), child);
    return nanoseconds() - start;
}

START_TEST(a_killed_save_leaves_the_old_file_or_the_new)
{
    struct session *session = edited_demo("model.ifc");
    const char *edited = bytes_of(session);

    fault_shorten_writes(SHORT_WRITE / 20);
    const long duration = save_in_child(session, -1);
    assert_same_text(read_file("model.ifc"), edited, "a save that ran its course");
    for (int i = 0; i < KILLS; i++) {
        write_file("model.ifc", builtin_text("demo.ifc"));
        (void)save_in_child(session, duration / 1000 * (long)random_below(1200));
        const char *found = read_file("model.ifc");
        ck_assert(strcmp(found, edited) == 0 || strcmp(found, builtin_text("demo.ifc")) == 0);
    }
}
END_TEST

START_TEST(a_save_keeps_the_mode_and_the_symbolic_link)
{
    struct stat status;

    ck_assert_int_eq(symlink("model.ifc", "link.ifc"), 0);
    struct session *session = edited_demo("link.ifc");
    ck_assert_int_eq(chmod("model.ifc", 0640), 0);
    run(session, "save");
    ck_assert_int_eq(lstat("link.ifc", &status), 0);
    ck_assert(S_ISLNK(status.st_mode));
    ck_assert_int_eq(stat("model.ifc", &status), 0);
    ck_assert_uint_eq(status.st_mode & 07777, 0640);
    assert_same_text(read_file("model.ifc"), bytes_of(session), "the link's target");
    ck_assert_uint_eq(count_files("."), 2);
}
END_TEST

static const char *parts[] = {"a.ifc", "b.ifc", "c.ifc"};

enum { PARTS = COUNT_OF(parts) };

/* Each part is one element, whose numbers and GlobalIds no other has. */
static const char *part_text(size_t part)
{
    struct draft draft = draft_begin("IFC4");

    draft_element(&draft, 100 * (part + 1), "IFCPUMP", at_x((double)part));
    draft_port(&draft, 100 * (part + 1) + 1, "SINK", NULL, at_x((double)part));
    return draft_end(&draft);
}

/* These edits would not fit a file that has them already. */
static struct session *edited_building(void)
{
    for (size_t i = 0; i < PARTS; i++)
        write_file(parts[i], part_text(i));
    struct session *session = open_paths(&(string_array){parts, PARTS, 0});
    for (size_t i = 0; i < PARTS; i++) {
        run(session, FORMAT("port set #%zu01 name=Edited", i + 1));
        run(session, FORMAT("port remove #%zu01", i + 1));
    }
    return session;
}

static size_t count_saved_parts(struct session *session)
{
    size_t saved = 0;

    for (size_t i = 0; i < PARTS; i++) {
        struct buffer edited = {.arena = &test_arena};

        step_write_text(session->document->models[i].file, &edited);
        if (strcmp(read_file(parts[i]), buffer_text(&edited)) == 0)
            saved++;
        else
            assert_same_text(read_file(parts[i]), part_text(i), "a part that is not saved");
    }
    return saved;
}

static void recover_and_save(void)
{
    struct session *session = open_paths(&(string_array){parts, PARTS, 0});

    ASSERT_HOLDS(run(session, "recover"), "Recovered");
    run(session, "save");
    session_end(session);
    for (size_t i = 0; i < PARTS; i++)
        ck_assert_ptr_null(strstr(read_file(parts[i]), "IFCDISTRIBUTIONPORT"));
    ck_assert_uint_eq(count_files("../ifcports"), 0);
}

START_TEST(a_failed_save_of_several_files_loses_nothing)
{
    size_t failures = 0;
    bool has_struck = true;

    for (size_t spared = 0; has_struck; spared++) {
        struct session *session = edited_building();

        fault_arm((enum fault_call)_i, spared, false);
        const bool is_saved = attempt(session, "save") != NULL;
        has_struck = fault_disarm();
        const size_t saved = count_saved_parts(session);
        ck_assert_uint_eq(count_files("."), PARTS);
        ck_assert_uint_eq(saved, is_saved ? PARTS : _i == FAULT_RENAME ? spared : 0);
        ck_assert_int_ne(editor_is_modified(&session->document->editor), is_saved);
        failures += !is_saved;
        session_end(session);
        if (!is_saved && saved > 0)
            recover_and_save();
    }
    ck_assert_uint_eq(failures, PARTS);
}
END_TEST

/* Gives whether the signal came before the save was over. */
static bool signal_a_save(struct session *session, enum fault_call call, size_t spared, int signal)
{
    const pid_t child = fork();
    int status = 0;

    ck_assert_int_ge(child, 0);
    if (child == 0) {
        (void)sigaction(SIGTERM, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
        fault_arm_signal(call, spared, signal);
        _exit(!attempt(session, "save"));
    }
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    return WIFSIGNALED(status);
}

START_TEST(recover_ends_a_save_that_was_killed_between_two_files)
{
    size_t torn = 0;
    bool has_struck = true;

    for (size_t spared = 0; has_struck; spared++) {
        struct session *session = edited_building();

        has_struck = signal_a_save(session, (enum fault_call)_i, spared, SIGKILL);
        const size_t saved = count_saved_parts(session);
        session_end(session);
        if (saved > 0 && saved < PARTS) {
            torn++;
            recover_and_save();
        }
        session = open_paths(&(string_array){parts, PARTS, 0});
        if (saved == PARTS)
            ASSERT_HOLDS(refusal(session, "recover"), "nothing to recover");
        (void)attempt(session, "recover --discard");
        session_end(session);
    }
    ck_assert_uint_eq(torn, PARTS - 1);
}
END_TEST

START_TEST(a_signal_that_can_wait_never_parts_the_files_of_a_save)
{
    bool has_struck = true;

    for (size_t spared = 0; has_struck; spared++) {
        struct session *session = edited_building();

        has_struck = signal_a_save(session, (enum fault_call)_i, spared, SIGTERM);
        ck_assert_uint_eq(count_saved_parts(session) % PARTS, 0);
        ck_assert_uint_eq(count_files("."), PARTS);
        session_end(session);
    }
}
END_TEST

Suite *disk_suite(void)
{
    Suite *suite = suite_create("disk");
    TCase *tests = fixture_case(suite);

    tcase_add_loop_test(tests, a_failed_save_leaves_the_old_file_and_the_edits, FAULT_WRITE,
                        FAULT_CALL_COUNT);
    tcase_add_test(tests, a_killed_save_leaves_the_old_file_or_the_new);
    tcase_add_test(tests, a_save_keeps_the_mode_and_the_symbolic_link);
    tcase_add_loop_test(tests, a_failed_save_of_several_files_loses_nothing, FAULT_WRITE,
                        FAULT_CALL_COUNT);
    tcase_add_loop_test(tests, recover_ends_a_save_that_was_killed_between_two_files, FAULT_WRITE,
                        FAULT_CALL_COUNT);
    tcase_add_loop_test(tests, a_signal_that_can_wait_never_parts_the_files_of_a_save, FAULT_WRITE,
                        FAULT_CALL_COUNT);
    return suite;
}
