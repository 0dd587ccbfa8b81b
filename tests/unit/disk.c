/* Whatever happens during a save, the file is all old or all new. */
#include "suites.h"

#include "base/builtin.h"
#include "faults.h"
#include "session/save.h"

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

Suite *disk_suite(void)
{
    Suite *suite = suite_create("disk");
    TCase *tests = fixture_case(suite);

    tcase_add_loop_test(tests, a_failed_save_leaves_the_old_file_and_the_edits, FAULT_WRITE,
                        FAULT_CALL_COUNT);
    tcase_add_test(tests, a_killed_save_leaves_the_old_file_or_the_new);
    tcase_add_test(tests, a_save_keeps_the_mode_and_the_symbolic_link);
    return suite;
}
