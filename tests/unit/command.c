#include "suites.h"

#include "command/complete.h"
#include "draft.h"

static const char *model_text(void)
{
    struct draft draft = draft_begin("IFC4");

    draft_element(&draft, 10, "IFCPIPEFITTING", at_x(0));
    draft_port(&draft, 11, "SINK", NULL, at_x(0));
    draft_port(&draft, 12, "SOURCE", NULL, at_x(1));
    draft_rooted(&draft, 20, "IFCPUMP", "'Main pump',$,$,$,$,'905',$");
    draft_rooted(&draft, 30, "IFCVALVE", "'Twin',$,$,$,$,$,$");
    draft_rooted(&draft, 40, "IFCVALVE", "'Twin',$,$,$,$,$,$");
    return draft_end(&draft);
}

static step_id selected_by(struct session *session, const char *reference)
{
    run(session, FORMAT("goto %s", reference));
    return session->place.selection;
}

START_TEST(every_form_of_reference_finds_its_record)
{
    struct session *session = open_text(model_text());

    ck_assert_uint_eq(selected_by(session, "#11"), 11);
    ck_assert_uint_eq(selected_by(session, "0G00000000000000000030"), 30);
    ck_assert_uint_eq(selected_by(session, "'Main pump'"), 20);
    ck_assert_uint_eq(selected_by(session, "E10:2"), 12);
    ck_assert_uint_eq(selected_by(session, "."), 12);
    ck_assert_uint_eq(selected_by(session, "tag=905"), 20);
    ASSERT_HOLDS(refusal(session, "goto Twin"), "#30");
    ASSERT_HOLDS(refusal(session, "goto Twin"), "#40");
    run(session, "back");
    ck_assert_uint_eq(session->place.selection, 12);
}
END_TEST

static const char *completed(struct session *session, const char *line)
{
    const struct command_completion completion = command_complete(session, line, &test_arena);

    return buffer_join(&test_arena, &completion.candidates, "|");
}

START_TEST(completion_knows_what_each_place_takes)
{
    struct session *session = open_text(model_text());

    write_file("fixes.txt", "");
    ck_assert_str_eq(completed(session, "disc"), "disconnect");
    ck_assert_str_eq(completed(session, "port a"), "add|attach");
    ck_assert_str_eq(completed(session, "connect 1 2 --al"), "--align");
    ck_assert_str_eq(completed(session, "flow 11 sou"), "source|sourceandsink");
    ck_assert_str_eq(completed(session, "port set 11 kind=d"), "kind=duct");
    ck_assert_str_eq(completed(session, "explain flow-c"), "flow-clash");
    ck_assert_str_eq(completed(session, "damage 3 faults=flow,j"), "faults=flow,joint");
    ck_assert_str_eq(completed(session, "show \"Main p"), "Main pump");
    ck_assert_str_eq(completed(session, "replay fi"), "fixes.txt");
}
END_TEST

START_TEST(completion_knows_columns_and_their_values)
{
    struct draft draft = draft_begin("IFC4");

    draft_rooted(&draft, 20, "IFCPUMP", "'Main pump',$,$,$,$,'905',$");
    draft_rooted(&draft, 30, "IFCVALVE", "'Twin',$,$,$,$,$,$");
    const step_id output =
        draft_record(&draft, "IFCPROPERTYSINGLEVALUE('Output',$,IFCPOWERMEASURE(1200.),$)");
    draft_rooted(&draft, 41, "IFCPROPERTYSET", FORMAT("'Data',$,(" STEP_ID ")", output));
    draft_rooted(&draft, 42, "IFCRELDEFINESBYPROPERTIES", "$,$,(#20),#41");
    struct session *session = open_text(draft_end(&draft));

    ck_assert_str_eq(completed(session, "list elements roo"), "room=|room_name=");
    ck_assert_str_eq(completed(session, "filter outp"), "Output=");
    ck_assert_str_eq(completed(session, "filter output>="), "output>=1.2kW");
    ck_assert_str_eq(completed(session, "filter name!=Twin,m"), "name!=Twin,Main pump");
    ck_assert_str_eq(completed(session, "filter class=Pump,v"), "class=Pump,Valve");
    ck_assert_str_eq(completed(session, "filter downstream=ma"), "downstream=Main pump");
    ck_assert_str_eq(completed(session, "takeoff by=what,data"), "by=what,Data.Output");
    ck_assert_str_eq(completed(session, "list ports sort=-par"), "sort=-partner");
}
END_TEST

START_TEST(completion_knows_the_stems_of_a_building)
{
    struct draft draft = draft_begin("IFC4");

    draft_rooted(&draft, 7000, "IFCVALVE", "'Valve',$,$,$,$,$,$");
    write_file("plant.ifc", model_text());
    write_file("Wing A.ifc", draft_end(&draft));
    struct session *session =
        open_paths(&(string_array){(const char *[]){"plant.ifc", "Wing A.ifc"}, 2, 0});
    const struct command_completion stem = command_complete(session, "show win", &test_arena);

    ck_assert_str_eq(command_completed_word(&stem, &test_arena), "\"Wing A#");
    ck_assert_str_eq(completed(session, "show \"Wing A#"), "Wing A#7000");
    ck_assert_str_eq(completed(session, "show #700"), "#7000");
    ck_assert_str_eq(completed(session, "flip plant#10:"), "plant#10:1|plant#10:2");
    ck_assert_str_eq(completed(session, "filter file="), "file=Wing A|file=plant");
}
END_TEST

START_TEST(a_mistake_is_told_what_would_work)
{
    struct session *session = open_text(model_text());

    ASSERT_HOLDS(refusal(session, "conect 11 12"), "connect");
    ASSERT_HOLDS(refusal(session, "flip 11 --fast"), "--run");
    ASSERT_HOLDS(refusal(session, "flow 11 up"), "sourceandsink");
    session->options.is_read_only = true;
    ASSERT_HOLDS(refusal(session, "flip 11"), "read-only");
}
END_TEST

START_TEST(a_script_with_anything_but_edits_is_refused_whole)
{
    struct session *session = open_text(model_text());

    write_file("script", "flip 11\nsave other.ifc\n");
    ASSERT_HOLDS(refusal(session, "replay script"), "script:2:");
    ck_assert_int_eq(node_of(session, 11)->flow, NET_SINK);
    ck_assert(!file_exists("other.ifc"));
}
END_TEST

START_TEST(a_second_replay_spares_the_port_in_a_removed_ones_place)
{
    struct session *session = open_text(model_text());

    run(session, "port remove 11");
    run(session, "port set 12 at=0,0,0");
    run(session, "export script script");
    const char *edited = bytes_of(session);
    run(session, "replay script");
    assert_same_text(bytes_of(session), edited, "replayed");
}
END_TEST

START_TEST(a_file_changed_on_disk_is_reloaded_and_not_overwritten)
{
    write_file("model.ifc", model_text());
    struct session *session = open_path("model.ifc");
    run(session, "flip 11");
    write_file("model.ifc", FORMAT("%s/* exported again */\n", model_text()));
    ASSERT_HOLDS(refusal(session, "save"), "changed on disk");
    run(session, "reload");
    run(session, "save");
    ASSERT_HOLDS(read_file("model.ifc"), "exported again");
    ck_assert_int_eq(node_of(open_path("model.ifc"), 11)->flow, NET_SOURCE);
}
END_TEST

Suite *command_suite(void)
{
    Suite *suite = suite_create("command");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, every_form_of_reference_finds_its_record);
    tcase_add_test(tests, completion_knows_what_each_place_takes);
    tcase_add_test(tests, completion_knows_columns_and_their_values);
    tcase_add_test(tests, completion_knows_the_stems_of_a_building);
    tcase_add_test(tests, a_mistake_is_told_what_would_work);
    tcase_add_test(tests, a_script_with_anything_but_edits_is_refused_whole);
    tcase_add_test(tests, a_second_replay_spares_the_port_in_a_removed_ones_place);
    tcase_add_test(tests, a_file_changed_on_disk_is_reloaded_and_not_overwritten);
    return suite;
}
