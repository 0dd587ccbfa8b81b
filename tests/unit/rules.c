#include "suites.h"

#include "draft.h"

/* Two pipes in a row, whose ports 12 and 21 are `gap` apart. */
static struct draft two_pipes(const char *outlet, const char *inlet, double gap)
{
    struct draft draft = draft_begin("IFC4");

    draft_element(&draft, 10, "IFCPIPESEGMENT", at_x(0));
    draft_port(&draft, 11, "SINK", NULL, at_x(0));
    draft_port(&draft, 12, outlet, NULL, at_x(1));
    draft_element(&draft, 20, "IFCPIPESEGMENT", at_x(1));
    draft_port(&draft, 21, inlet, NULL, at_x(1 + gap));
    draft_port(&draft, 22, "SOURCE", NULL, at_x(2));
    return draft;
}

static struct session *joined(struct draft draft)
{
    draft_join(&draft, 12, 21);
    return open_text(draft_end(&draft));
}

START_TEST(a_sound_run_has_only_its_open_ends)
{
    struct session *session = joined(two_pipes("SOURCE", "SINK", 0));

    ck_assert_str_eq(issues_text(session, "open-end"), "11; 22");
    ck_assert_uint_eq(document_issues(session->document)->issues.count, 2);
}
END_TEST

START_TEST(flows_clash_or_mismatch)
{
    struct session *clash = joined(two_pipes("SINK", "SINK", 0));
    struct session *mismatch = joined(two_pipes("SOURCE", NULL, 0));

    ck_assert_str_eq(issues_text(clash, "flow-clash"), "12 21");
    ck_assert_str_eq(issues_text(clash, "flow-mismatch"), "");
    ck_assert_str_eq(issues_text(clash, "dead-flow"), "10");
    ASSERT_HOLDS(run(clash, "list issues code=dead-flow"), "both ports are SINK");
    ck_assert_str_eq(issues_text(mismatch, "flow-mismatch"), "12 21");
    ck_assert_str_eq(issues_text(mismatch, "flow-unset"), "21");
}
END_TEST

START_TEST(ports_touch_up_to_the_tolerance)
{
    struct draft near = two_pipes("SOURCE", "SINK", 0.010);
    struct draft far = two_pipes("SOURCE", "SINK", 0.011);

    ck_assert_str_eq(issues_text(open_text(draft_end(&near)), "missed-joint"), "12 21");
    ck_assert_str_eq(issues_text(open_text(draft_end(&far)), "open-end"), "11; 12; 21; 22");
    ck_assert_str_eq(issues_text(joined(two_pipes("SOURCE", "SINK", 0.010)), "joint-gap"), "");
    ck_assert_str_eq(issues_text(joined(two_pipes("SOURCE", "SINK", 0.011)), "joint-gap"), "12 21");
}
END_TEST

START_TEST(each_faulty_record_names_its_subjects)
{
    static const struct {
        const char *class;
        const char *rest;
        const char *code;
        const char *subjects;
    } faults[] = {
        {"IFCRELCONNECTSPORTS", "$,$,#11,#11,$", "self-connection", "50"},
        {"IFCRELCONNECTSPORTS", "$,$,#12,#22,$", "over-connected", "12"},
        {"IFCRELCONNECTSPORTS", "$,$,#12,#21,$", "duplicate-connection", "40 50"},
        {"IFCRELCONNECTSPORTS", "$,$,#21,#12,$", "duplicate-connection", ""},
        {"IFCRELCONNECTSPORTS", "$,$,#12,#11,$", "same-element", "11 12"},
        {"IFCRELCONNECTSPORTS", "$,$,#11,#77,$", "broken-reference", "50"},
        {"IFCRELCONNECTSPORTS", "$,$,#11,#20,$", "broken-reference", "50"},
        {"IFCRELCONNECTSPORTS", "$,$,#11,,", "bad-record", "50"},
        {"IFCRELNESTS", "$,$,#20,(#11)", "shared-port", "11"},
        {"IFCRELCONNECTSELEMENTS", "$,$,$,#10,#10", "link-self", "50"},
        {"IFCRELCONNECTSWITHREALIZINGELEMENTS", "$,$,$,#10,#20,(),$", "link-realizer", "50"},
        {"IFCDISTRIBUTIONPORT", "$,$,$,$,$,$,$,$", "orphan-port", "50"},
        {"IFCDUCTSEGMENT", "$,$,$,$,$,$,$", "no-ports", "50"},
        {"IFCPUMP", "$,$,$,$,$,$,$", "unconnected", "50"},
    };

    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        struct draft draft = two_pipes("SOURCE", "SINK", 0);

        draft_rooted(&draft, 40, "IFCRELCONNECTSPORTS", "$,$,#12,#21,$");
        draft_rooted(&draft, 50, faults[i].class, faults[i].rest);
        struct session *session = open_text(draft_end(&draft));
        assert_same_text(issues_text(session, faults[i].code), faults[i].subjects, faults[i].code);
        session_end(session);
    }
}
END_TEST

START_TEST(a_waiver_is_saved_and_can_be_taken_back)
{
    struct session *session = joined(two_pipes("SOURCE", "SINK", 0));

    run(session, "waive open-end 11 reason='next phase'");
    run(session, "save model.ifc");
    ASSERT_HOLDS(read_file("model.ifc.waivers"), "open-end 0G00000000000000000011");
    struct session *again = open_path("model.ifc");
    ck_assert_str_eq(issues_text(again, "open-end"), "22");
    ck_assert_uint_eq(document_issues(again->document)->waived, 1);
    run(again, "unwaive open-end 11");
    ck_assert_str_eq(issues_text(again, "open-end"), "11; 22");
}
END_TEST

Suite *rules_suite(void)
{
    Suite *suite = suite_create("rules");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, a_sound_run_has_only_its_open_ends);
    tcase_add_test(tests, flows_clash_or_mismatch);
    tcase_add_test(tests, ports_touch_up_to_the_tolerance);
    tcase_add_test(tests, each_faulty_record_names_its_subjects);
    tcase_add_test(tests, a_waiver_is_saved_and_can_be_taken_back);
    return suite;
}
