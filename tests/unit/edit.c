#include "suites.h"

#include "draft.h"
#include "ifc/amount.h"
#include "net/query.h"

/* Ports 11 and 21 share their number: its property, its set and its relation. */
static struct session *two_pipes(const char *schema)
{
    struct draft draft = draft_begin(schema);

    draft_element(&draft, 10, "IFCFLOWSEGMENT", at_x(0));
    draft_port(&draft, 11, "SINK", "PIPE", at_x(0));
    draft_port(&draft, 12, "SOURCE", "PIPE", at_x(1));
    draft_element(&draft, 20, "IFCFLOWSEGMENT", at_x(1));
    draft_port(&draft, 21, "SINK", "PIPE", at_x(1));
    buffer_add_text(&draft.text, "#30=IFCPROPERTYSINGLEVALUE('PortNumber',$,IFCINTEGER(1),$);\n");
    draft_rooted(&draft, 31, "IFCPROPERTYSET", "'Pset_DistributionPortCommon',$,(#30)");
    draft_rooted(&draft, 32, "IFCRELDEFINESBYPROPERTIES", "$,$,(#11,#21),#31");
    return open_text(draft_end(&draft));
}

START_TEST(the_source_becomes_the_relating_port)
{
    struct session *session = two_pipes("IFC4");

    run(session, "connect 21 12 name=Weld");
    const struct net_span joints = net_bonds(node_of(session, 12), NET_JOINS);
    ck_assert_uint_eq(joints.count, 1);
    ASSERT_HOLDS(record_of(session, joints.items[0]->record.id), ",'Weld',$,#12,#21,$);");
    ASSERT_HOLDS(refusal(session, "connect 11 21"), "--replace");
    ASSERT_HOLDS(refusal(session, "connect 11 21 --replace"), "--align");
    ASSERT_HOLDS(refusal(session, "connect 11 12"), "same element");
}
END_TEST

START_TEST(a_shared_property_set_is_copied)
{
    struct session *session = two_pipes("IFC4");
    const char *property = record_of(session, 30);
    const char *set = record_of(session, 31);

    run(session, "port set 21 number=5");
    ck_assert_str_eq(record_of(session, 30), property);
    ck_assert_str_eq(record_of(session, 31), set);
    ASSERT_HOLDS(record_of(session, 32), ",(#11),#31);");
    ck_assert_int_eq(node_of(session, 11)->number, 1);
    ck_assert_int_eq(node_of(session, 21)->number, 5);

    run(session, "port set 11 number=7");
    ck_assert_str_eq(record_of(session, 30),
                     "#30=IFCPROPERTYSINGLEVALUE('PortNumber',$,IFCINTEGER(7),$);");
}
END_TEST

START_TEST(a_property_set_goes_with_its_last_port)
{
    struct session *session = two_pipes("IFC4");

    run(session, "port remove 11");
    ck_assert_str_ne(record_of(session, 30), "");
    run(session, "port remove 21");
    for (step_id id = 30; id <= 32; id++)
        ck_assert_str_eq(record_of(session, id), "");
}
END_TEST

START_TEST(an_attached_port_keeps_its_place_and_gets_a_free_number)
{
    struct session *session = two_pipes("IFC4");

    run(session, "port attach 21 10");
    ck_assert_ptr_eq(node_of(session, 21)->element, node_of(session, 10));
    ck_assert_str_eq(ifc_point_text(&test_arena, node_of(session, 21)->position), "1m,0m,0m");
    ck_assert_int_eq(node_of(session, 21)->number, 3);
    ck_assert_int_eq(node_of(session, 11)->number, 1);
}
END_TEST

START_TEST(new_records_take_the_form_of_their_schema)
{
    struct session *old = two_pipes("IFC2X3");
    struct session *new = two_pipes("IFC4X3");

    run(old, "port add 20 flow=source");
    run(new, "port add 20 flow=source");
    ASSERT_HOLDS(run(old, "changes"), "IFCRELCONNECTSPORTTOELEMENT");
    ASSERT_HOLDS(run(new, "changes"), "IFCRELNESTS");
    run(old, "link 10 20 via=new");
    run(new, "link 10 20 via=new");
    ASSERT_HOLDS(run(old, "changes"), "IFCCABLESEGMENTTYPE(");
    ASSERT_HOLDS(run(new, "changes"), "IFCCABLESEGMENT(");
    ck_assert_str_eq(issues_text(old, "no-owner-history"), "");
}
END_TEST

START_TEST(a_waiver_on_a_new_link_replays)
{
    struct session *session = two_pipes("IFC4");
    struct session *copy = two_pipes("IFC4");

    run(session, "link 10 20 via=new:pipe:Hose");
    run(session, "link 10 Hose via=20 --force");
    run(session, FORMAT("waive link-realizer %s", issues_text(session, "link-realizer")));
    run(session, "export script script");
    run(copy, "replay script");
    ck_assert_uint_eq(document_issues(copy->document)->waived, 1);
}
END_TEST

Suite *edit_suite(void)
{
    Suite *suite = suite_create("edit");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, the_source_becomes_the_relating_port);
    tcase_add_test(tests, a_shared_property_set_is_copied);
    tcase_add_test(tests, a_property_set_goes_with_its_last_port);
    tcase_add_test(tests, an_attached_port_keeps_its_place_and_gets_a_free_number);
    tcase_add_test(tests, new_records_take_the_form_of_their_schema);
    tcase_add_test(tests, a_waiver_on_a_new_link_replays);
    return suite;
}
