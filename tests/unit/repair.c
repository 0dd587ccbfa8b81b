#include "suites.h"

#include "base/interrupt.h"
#include "draft.h"
#include "net/query.h"
#include "repair/matching.h"

/* Elements 10, 20 and so on, each with one port: its flow, and its X in millimetres. */
struct end {
    const char *flow;
    double x;
};

#define SPOT(...) spot((const struct end[]){__VA_ARGS__, {NULL, 0}})

static struct session *spot(const struct end *ends)
{
    struct draft draft = draft_begin("IFC4");

    for (step_id id = 10; ends->flow; ends++, id += 10) {
        draft_element(&draft, id, "IFCPIPEFITTING", at_x((double)id));
        draft_port(&draft, id + 1, ends->flow, NULL, at_x(ends->x / 1000));
    }
    return open_text(draft_end(&draft));
}

/* The pairs that are certain, and a "?" for each that is not. */
static const char *matched(const struct session *session)
{
    const net_nodes ports = net_open_ports(&session->document->net, &test_arena);
    const struct repair_matching matching = repair_match(&ports, 0.01, &test_arena);
    struct buffer text = {.arena = &test_arena};

    for (const struct repair_pair *pair = matching.pairs; pair < matching.pairs + matching.count;
         pair++)
        buffer_add_item(&text, " ",
                        pair->is_certain
                            ? FORMAT("%" PRIu64 "-%" PRIu64, pair->a->record.id, pair->b->record.id)
                            : "?");
    return buffer_text(&text);
}

START_TEST(more_joints_beat_flows_and_flows_beat_distance)
{
    ck_assert_str_eq(matched(SPOT({"SOURCE", 0}, {"SINK", 9}, {"SOURCE", 10}, {"SINK", 19})),
                     "11-21 31-41");
    ck_assert_str_eq(matched(SPOT({"SOURCE", 0}, {"NOTDEFINED", 0}, {"SINK", 8})), "11-31");
    ck_assert_str_eq(matched(SPOT({"SOURCE", 0}, {"SINK", 3}, {"SINK", 2})), "11-31");
}
END_TEST

START_TEST(a_tie_is_left_to_the_user)
{
    struct session *session = SPOT({"SOURCE", 0}, {"SINK", -2}, {"SINK", 2});

    ck_assert_str_eq(matched(session), "?");
    run(session, "autoconnect");
    ck_assert(!editor_is_modified(&session->document->editor));
    ck_assert_str_eq(matched(SPOT({"SOURCE", 0}, {"SOURCE", 0}, {"SINK", 0}, {"SINK", 0})), "? ?");
}
END_TEST

START_TEST(autoconnect_fills_in_a_flow_but_leaves_a_clash)
{
    struct session *session = SPOT({"SOURCE", 0}, {"NOTDEFINED", 0}, {"SINK", 500}, {"SINK", 500});

    run(session, "autoconnect");
    ck_assert_ptr_eq(node_of(session, 11)->partner, node_of(session, 21));
    ck_assert_int_eq(node_of(session, 21)->flow, NET_SINK);
    ck_assert_ptr_null(node_of(session, 31)->partner);
}
END_TEST

START_TEST(orient_stops_where_it_would_have_to_guess)
{
    struct draft draft = draft_begin("IFC4");

    draft_element(&draft, 10, "IFCPIPESEGMENT", at_x(0));
    draft_port(&draft, 11, "SINK", NULL, at_x(0));
    draft_port(&draft, 12, NULL, NULL, at_x(1));
    draft_element(&draft, 20, "IFCPIPEFITTING", at_x(1));
    for (step_id id = 21; id <= 23; id++)
        draft_port(&draft, id, NULL, NULL, at_x((double)id - 20));
    draft_join(&draft, 12, 21);
    struct session *session = open_text(draft_end(&draft));
    run(session, "orient");
    ck_assert_int_eq(node_of(session, 12)->flow, NET_SOURCE);
    ck_assert_int_eq(node_of(session, 21)->flow, NET_SINK);
    ck_assert_str_eq(issues_text(session, "flow-unset"), "22; 23");
}
END_TEST

START_TEST(an_interrupted_flip_changes_nothing)
{
    struct session *session = SPOT({"SOURCE", 0});

    interrupt_request();
    ASSERT_HOLDS(refusal(session, "flip 11 --run"), "interrupted");
    ck_assert(interrupt_take());
    ck_assert_int_eq(node_of(session, 11)->flow, NET_SOURCE);
}
END_TEST

Suite *repair_suite(void)
{
    Suite *suite = suite_create("repair");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, more_joints_beat_flows_and_flows_beat_distance);
    tcase_add_test(tests, a_tie_is_left_to_the_user);
    tcase_add_test(tests, autoconnect_fills_in_a_flow_but_leaves_a_clash);
    tcase_add_test(tests, orient_stops_where_it_would_have_to_guess);
    tcase_add_test(tests, an_interrupted_flip_changes_nothing);
    return suite;
}
