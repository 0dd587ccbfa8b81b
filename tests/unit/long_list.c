/* Long lists of members are changed in place. These hold that short cut to the general way. */
#include "suites.h"

#include "base/buffer.h"
#include "net/systems.h"
#include "step/uses.h"

enum { PORTS = 150, FIRST_PORT = 1000, PIPE = 10, NEST = 11, SYSTEM = 20, GROUP = 21, OTHER = 30 };

/* A pipe with many ports. All are in one system, whose list names the last of them twice. */
static const char *model_with(const char *separator)
{
    struct buffer text = {.arena = &test_arena};
    struct buffer list = {.arena = &test_arena};

    buffer_add_text(&text, "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n");
    for (int port = FIRST_PORT; port < FIRST_PORT + PORTS; port++) {
        buffer_format(&text, "#%d=IFCDISTRIBUTIONPORT('%022d',$,$,$,$,$,$,$,$,$);\n", port, port);
        buffer_add_item(&list, separator, FORMAT("#%d", port));
    }
    buffer_format(&text,
                  "#10=IFCPIPEFITTING('%022d',$,$,$,$,$,$,$,$);\n"
                  "#11=IFCRELNESTS('%022d',$,'#1001, #1002',$,#10,(%s));\n"
                  "#20=IFCDISTRIBUTIONSYSTEM('%022d',$,$,$,$,$,$);\n"
                  "#21=IFCRELASSIGNSTOGROUP('%022d',$,$,$,(%s,#%d),$,#20);\n"
                  "#30=IFCDISTRIBUTIONSYSTEM('%022d',$,$,$,$,$,$);\n"
                  "ENDSEC;\nEND-ISO-10303-21;\n",
                  PIPE, NEST, buffer_text(&list), SYSTEM, GROUP, buffer_text(&list),
                  FIRST_PORT + PORTS - 1, OTHER);
    return buffer_text(&text);
}

static const char *graph_of(const struct session *session)
{
    const net_nodes *ports = &node_of(session, PIPE)->ports;
    const net_nodes members = net_headed_by(node_of(session, SYSTEM), NET_GROUPS, &test_arena);
    struct buffer text = {.arena = &test_arena};

    buffer_format(&text, "%s; %s;", ids_text(ports), ids_text(&members));
    for (size_t i = 0; i < ports->count; i++) {
        const net_nodes systems = net_systems_of(ports->items[i], &test_arena);

        buffer_format(&text, " %d in %s, used %zu", ports->items[i]->number, ids_text(&systems),
                      step_use_count(session->document->models[0].file, ports->items[i]->record.id,
                                     &test_arena));
    }
    return buffer_text(&text);
}

static const char *random_line(void)
{
    static const char *const forms[] = {"port remove", "system assign 20", "system assign 30",
                                        "system unassign 20"};
    static const char *const others[] = {"undo", "undo", "redo", "port add 10",
                                         "port remove 1149 --dry-run"};

    if (random_below(3) == 0)
        return RANDOM_OF(others);
    return FORMAT("%s %zu", RANDOM_OF(forms), FIRST_PORT + random_below(PORTS));
}

START_TEST(random_edits_keep_text_graph_and_uses_together)
{
    const char *original = model_with(_i == 0 ? "," : ",\r\n  ");
    struct session *session = open_text(original);

    random_seed((uint64_t)_i + 1);
    for (int step = 0; step < 300; step++) {
        const char *line = random_line();

        (void)attempt(session, line);
        struct session *fresh = open_text(bytes_of(session));
        assert_same_text(graph_of(session), graph_of(fresh), line);
        session_end(fresh);
    }
    ck_assert_uint_gt(session->document->editor.working_texts.count, 1);

    const char *edited = bytes_of(session);
    size_t steps = 0;
    while (attempt(session, "undo"))
        steps++;
    assert_same_text(bytes_of(session), original, "undo");
    for (; steps > 0; steps--)
        run(session, "redo");
    assert_same_text(bytes_of(session), edited, "redo");
}
END_TEST

/* A comment in a list makes it take the general way. */
START_TEST(the_short_cut_writes_what_the_general_way_does)
{
    struct session *plain = open_text(model_with(", "));
    struct session *general = open_text(model_with(", /**/"));
    static const int leaving[] = {1000, 1001, 1070, 1149, 1148};

    for (size_t i = 0; i < COUNT_OF(leaving); i++) {
        run(plain, FORMAT("port remove %d", leaving[i]));
        run(general, FORMAT("port remove %d", leaving[i]));
    }
    ck_assert_uint_eq(plain->document->editor.working_texts.count, 2);
    ck_assert_uint_eq(general->document->editor.working_texts.count, 0);
    assert_same_text(graph_of(plain), graph_of(general), "the graph");
    ASSERT_HOLDS(record_of(plain, NEST), "'#1001, #1002',$,#10,(  #1002, #1003,");
    ASSERT_HOLDS(record_of(plain, GROUP), "#1069, #1071,");
    ASSERT_HOLDS(record_of(plain, GROUP), "#1146, #1147),$,#20);");
}
END_TEST

START_TEST(the_last_member_takes_the_relation_along)
{
    struct session *session = open_text(model_with(","));

    run(session, "port remove class=PipeFitting");
    ck_assert_str_eq(record_of(session, NEST), "");
    ck_assert_str_eq(record_of(session, GROUP), "");
}
END_TEST

/* After a save, an undo and a new edit, the saved text is on a branch that was left. */
START_TEST(changes_show_the_text_that_was_saved)
{
    write_file("model.ifc", model_with(","));
    struct session *session = open_path("model.ifc");

    run(session, "system unassign 20 1001");
    run(session, "system unassign 20 1002");
    run(session, "save");
    run(session, "undo");
    run(session, "system unassign 20 1003");
    const char *changes = run(session, "changes");
    ASSERT_HOLDS(changes,
                 "-#21=IFCRELASSIGNSTOGROUP('0000000000000000000021',$,$,$,(#1000,#1003,#1004,");
    ASSERT_HOLDS(changes,
                 "+#21=IFCRELASSIGNSTOGROUP('0000000000000000000021',$,$,$,(#1000,#1002,#1004,");
}
END_TEST

Suite *long_list_suite(void)
{
    Suite *suite = suite_create("long_list");
    TCase *tests = fixture_case(suite);

    tcase_add_loop_test(tests, random_edits_keep_text_graph_and_uses_together, 0, 2);
    tcase_add_test(tests, the_short_cut_writes_what_the_general_way_does);
    tcase_add_test(tests, the_last_member_takes_the_relation_along);
    tcase_add_test(tests, changes_show_the_text_that_was_saved);
    return suite;
}
