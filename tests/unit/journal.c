#include "suites.h"

#include "base/interrupt.h"
#include "draft.h"

#include <stdio.h>

static int agree(void *context, const char *question, const char *keys)
{
    (void)context;
    (void)question;
    return keys[0];
}

static int choose_first(void *context, const char *title, const string_array *choices)
{
    (void)context;
    (void)title;
    return choices->count > 0 ? 0 : -1;
}

static bool accept_plan(void *context, struct repair_plan *plan)
{
    (void)context;
    (void)plan;
    return true;
}

/* A pump, and then a pipe joined to its port #12, if `pipe_flow` is not NULL. */
static void write_model(const char *pipe_flow)
{
    struct draft draft = draft_begin("IFC4");

    draft_element(&draft, 10, "IFCPUMP", at_x(0));
    draft_port(&draft, 11, "SINK", NULL, at_x(0));
    draft_port(&draft, 12, "SINK", NULL, at_x(1));
    if (pipe_flow) {
        draft_element(&draft, 20, "IFCPIPESEGMENT", at_x(1));
        draft_port(&draft, 21, pipe_flow, NULL, at_x(1));
        draft_join(&draft, 12, 21);
    }
    write_file("model.ifc", draft_end(&draft));
}

static struct session *browser(void)
{
    static const struct session_host host = {
        .ask = agree, .choose = choose_first, .review = accept_plan};

    if (!file_exists("model.ifc"))
        write_model(NULL);
    struct session *session = open_path("model.ifc");
    session->host = &host;
    ck_assert(session_keep_journal(session, &test_error));
    return session;
}

static struct journal_survey survey(void)
{
    struct journal_survey found;

    ck_assert(journal_survey(&(string_array){(const char *[]){"model.ifc"}, 1, 0}, &test_arena,
                             &found, &test_error));
    return found;
}

/* Ends a session without a save, and gives the bytes that it held. */
static const char *abandon(struct session *session)
{
    const char *bytes = bytes_of(session);

    session_end(session);
    return bytes;
}

static struct session *recovered(void)
{
    struct session *session = browser();

    run(session, "recover");
    return session;
}

START_TEST(edits_come_back_but_for_those_undone)
{
    struct session *session = browser();

    run(session, "flip 11");
    run(session, "flip 12");
    run(session, "undo");
    run(session, "port set 12 name=$'two\\nlines'");
    const char *wanted = abandon(session);
    ck_assert_uint_eq(survey().steps, 2);
    session = recovered();
    assert_same_text(bytes_of(session), wanted, "recovered");
    run(session, "save");
    session_end(session);
    ck_assert_uint_eq(count_files("../ifcports"), 0);
}
END_TEST

START_TEST(a_torn_last_entry_is_dropped)
{
    struct session *session = browser();

    run(session, "flip 11");
    const char *wanted = bytes_of(session);
    run(session, "flip 12");
    session_end(session);

    const char *path = survey().path;
    const char *whole = read_file(path);
    const size_t first_end = (size_t)(strstr(whole, "\nend\n") - whole) + strlen("\nend\n");
    for (size_t length = first_end; length < strlen(whole); length++) {
        write_file(path, arena_copy(&test_arena, whole, length));
        ck_assert_uint_eq(survey().steps, 1);
    }
    assert_same_text(bytes_of(recovered()), wanted, "recovered");
}
END_TEST

START_TEST(an_undo_past_a_save_comes_back)
{
    struct session *session = browser();
    const char *original = bytes_of(session);

    run(session, "flip 11");
    run(session, "port add 10 at=1,2,3");
    run(session, "save");
    run(session, "undo");
    run(session, "undo");
    assert_same_text(abandon(session), original, "undone");
    assert_same_text(bytes_of(recovered()), original, "recovered");
}
END_TEST

START_TEST(a_second_browser_is_warned_and_keeps_its_own_journal)
{
    struct session *first = browser();

    run(first, "flip 11");
    struct session *second = open_path("model.ifc");
    second->host = first->host;
    const char *greeting = session_greeting(second, &test_arena);
    ASSERT_HOLDS(greeting, "already open");
    ck_assert_ptr_null(strstr(greeting, "recover"));
    run(second, "flip 12");
    ck_assert_uint_eq(count_files("../ifcports"), 2);
    run(second, "quit --force");
    session_end(second);
    const char *wanted = abandon(first);
    assert_same_text(bytes_of(recovered()), wanted, "recovered");
}
END_TEST

START_TEST(recovered_edits_survive_a_second_crash_until_discarded)
{
    struct session *session = browser();

    run(session, "flip 11");
    const char *wanted = abandon(session);
    assert_same_text(abandon(recovered()), wanted, "once");
    assert_same_text(abandon(recovered()), wanted, "twice");
    session = browser();
    run(session, "recover --discard");
    ASSERT_HOLDS(refusal(session, "recover"), "nothing to recover");
}
END_TEST

START_TEST(a_changed_file_and_the_joints_spoilt_in_it_are_named)
{
    write_model("SINK");
    struct session *session = browser();

    run(session, "flip 12");
    session_end(session);
    session = browser();
    ck_assert_ptr_null(strstr(run(session, "recover --dry-run"), "has changed"));
    session_end(session);

    write_model("SOURCE");
    session = browser();
    const char *output = run(session, "recover");
    ASSERT_HOLDS(output, "The file has changed");
    ASSERT_HOLDS(output, "(#12) would not match that of E20:1 (#21)");
    ASSERT_HOLDS(record_of(session, 12), ".SOURCE.");
}
END_TEST

START_TEST(ctrl_c_stops_the_save_of_an_archive_and_harms_no_journal)
{
    struct session *session = browser();

    run(session, "flip 11");
    interrupt_request();
    ASSERT_HOLDS(refusal(session, "save new.ifczip"), "interrupted");
    ck_assert(!file_exists("new.ifczip"));

    /* A small plain file is written at once, so its journal starts with Ctrl-C still pending. */
    run(session, "save new.ifc");
    ck_assert(interrupt_take());
    ck_assert_uint_eq(count_files("../ifcports"), 1);
    run(session, "flip 12");
    const char *wanted = abandon(session);
    session = open_path("new.ifc");
    run(session, "recover");
    assert_same_text(bytes_of(session), wanted, "recovered");
}
END_TEST

START_TEST(a_journal_follows_its_model_to_another_name)
{
    struct session *session = browser();

    run(session, "flip 11");
    const char *wanted = abandon(session);
    ck_assert_int_eq(rename("model.ifc", "moved.ifc"), 0);
    write_file("other.ifc", wanted);
    ck_assert_ptr_null(session_greeting(open_path("other.ifc"), &test_arena));
    session = open_path("moved.ifc");
    ASSERT_HOLDS(session_greeting(session, &test_arena), "1 unsaved edit when this model was /");
    run(session, "recover");
    assert_same_text(bytes_of(session), wanted, "recovered");
    run(session, "save");
    ck_assert_uint_eq(count_files("../ifcports"), 0);
}
END_TEST

START_TEST(a_copy_is_not_offered_the_journal_of_its_original)
{
    struct session *session = browser();

    run(session, "flip 11");
    session_end(session);
    write_file("copy.ifc", read_file("model.ifc"));
    ck_assert_ptr_null(session_greeting(open_path("copy.ifc"), &test_arena));
}
END_TEST

static const char *wings[] = {"model.ifc", "wing.ifc"};

/* The model, and a wing with a fan (#50). */
static struct session *building(void)
{
    static const struct session_host host = {.ask = agree, .review = accept_plan};
    struct draft draft = draft_begin("IFC4");

    draft_element(&draft, 50, "IFCFAN", at_x(5));
    draft_port(&draft, 51, "SINK", NULL, at_x(5));
    if (!file_exists("wing.ifc")) {
        write_file("wing.ifc", draft_end(&draft));
        write_model(NULL);
    }
    struct session *session = open_paths(&(string_array){wings, COUNT_OF(wings), 0});
    session->host = &host;
    return session;
}

START_TEST(a_journal_of_a_building_recovers_with_its_file_alone)
{
    struct session *session = building();

    run(session, "flip model#11");
    run(session, "flip wing#51");
    run(session, "system add Air type=VENTILATION");
    run(session, "system assign Air wing#50");
    session_end(session);
    session = open_path("wing.ifc");
    ASSERT_HOLDS(run(session, "recover"), "Recovered 2 edits");
    ASSERT_HOLDS(record_of(session, 51), ".SOURCE.");
    ASSERT_HOLDS(bytes_of(session), "'Air',$,$,$,.VENTILATION.");
    ASSERT_HOLDS(run(session, "list elements system=Air"), "E50");
    run(session, "save");
    session_end(session);
    session = building();
    ASSERT_HOLDS(session_greeting(session, &test_arena), "unsaved edits in model.ifc.");
    ASSERT_HOLDS(run(session, "recover"), "Recovered");
    ASSERT_HOLDS(bytes_of(session), ".SOURCE.");
}
END_TEST

START_TEST(an_undo_past_the_save_of_one_file_comes_back)
{
    struct session *session = building();
    const char *original = read_file("wing.ifc");

    run(session, "element set description=Edited on class=Pump,Fan");
    run(session, "save wing");
    ck_assert_str_ne(read_file("wing.ifc"), original);
    run(session, "undo");
    session_end(session);
    ck_assert_uint_eq(survey().steps, 0);
    session = building();
    run(session, "recover");
    ASSERT_HOLDS(run(session, "save"), "Saved wing.ifc");
    assert_same_text(read_file("wing.ifc"), original, "recovered");
}
END_TEST

static int decline(void *context, const char *question, const char *keys)
{
    (void)context;
    (void)keys;
    ASSERT_HOLDS(question, "ports.csv exists");
    return 'n';
}

START_TEST(the_browser_asks_before_an_export_replaces_a_file)
{
    static const struct session_host declining = {.ask = decline};
    struct session *session = browser();

    write_file("ports.csv", "mine");
    run(session, "export csv ports.csv ports");
    ck_assert_str_ne(read_file("ports.csv"), "mine");
    write_file("ports.csv", "mine");
    session->host = &declining;
    ASSERT_HOLDS(refusal(session, "export csv ports.csv ports"), "nothing was written");
    ck_assert_str_eq(read_file("ports.csv"), "mine");
    run(session, "export csv new.csv ports");
}
END_TEST

Suite *journal_suite(void)
{
    Suite *suite = suite_create("journal");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, edits_come_back_but_for_those_undone);
    tcase_add_test(tests, a_torn_last_entry_is_dropped);
    tcase_add_test(tests, an_undo_past_a_save_comes_back);
    tcase_add_test(tests, a_second_browser_is_warned_and_keeps_its_own_journal);
    tcase_add_test(tests, recovered_edits_survive_a_second_crash_until_discarded);
    tcase_add_test(tests, a_changed_file_and_the_joints_spoilt_in_it_are_named);
    tcase_add_test(tests, ctrl_c_stops_the_save_of_an_archive_and_harms_no_journal);
    tcase_add_test(tests, a_journal_follows_its_model_to_another_name);
    tcase_add_test(tests, a_copy_is_not_offered_the_journal_of_its_original);
    tcase_add_test(tests, the_browser_asks_before_an_export_replaces_a_file);
    tcase_add_test(tests, a_journal_of_a_building_recovers_with_its_file_alone);
    tcase_add_test(tests, an_undo_past_the_save_of_one_file_comes_back);
    return suite;
}
