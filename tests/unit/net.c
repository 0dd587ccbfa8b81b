#include "suites.h"

#include "draft.h"
#include "flow/walk.h"
#include "net/key.h"
#include "net/locate.h"

START_TEST(flows_match_only_in_the_allowed_pairs)
{
    static const char *const partners[NET_FLOW_COUNT] = {[NET_UNSET] = "x---x",
                                                         [NET_SOURCE] = "--x--",
                                                         [NET_SINK] = "-x---",
                                                         [NET_BOTH] = "---x-",
                                                         [NET_NOT_DEFINED] = "x---x"};

    for (enum net_flow a = NET_UNSET; a < NET_FLOW_COUNT; a++) {
        for (enum net_flow b = NET_UNSET; b < NET_FLOW_COUNT; b++)
            ck_assert_int_eq(net_flows_match(a, b), partners[a][b] == 'x');
    }
}
END_TEST

START_TEST(duct_matches_pipe_only_within_a_system_type)
{
    ck_assert(net_kinds_match((struct net_medium){IFC_KIND_DUCT, 7},
                              (struct net_medium){IFC_KIND_PIPE, 7}));
    ck_assert(!net_kinds_match((struct net_medium){IFC_KIND_DUCT, 0},
                               (struct net_medium){IFC_KIND_PIPE, 0}));
    ck_assert(!net_kinds_match((struct net_medium){IFC_KIND_CABLE, 7},
                               (struct net_medium){IFC_KIND_PIPE, 7}));
    ck_assert(net_kinds_match((struct net_medium){IFC_KIND_CABLE, 0},
                              (struct net_medium){IFC_KIND_UNKNOWN, 0}));
}
END_TEST

static struct draft two_pipes(step_id first_port)
{
    struct draft draft = draft_begin("IFC4");

    draft_element(&draft, 10, "IFCPIPESEGMENT", at_x(1));
    draft_port(&draft, first_port, "SINK", NULL, at_x(1));
    draft_port(&draft, first_port + 1, "SOURCE", NULL, at_x(3));
    draft_element(&draft, 20, "IFCPIPESEGMENT", at_x(3));
    draft_port(&draft, 21, "SINK", NULL, at_x(3));
    return draft;
}

START_TEST(relations_both_ways_are_one_connection)
{
    struct draft draft = two_pipes(11);

    draft_join(&draft, 12, 21);
    draft_join(&draft, 21, 12);
    const struct session *session = open_text(draft_end(&draft));
    const struct net_node *port = node_of(session, 12);
    ck_assert_uint_eq(port->partner_count, 1);
    ck_assert_uint_eq(net_connection_between(port, node_of(session, 21)).relations.count, 2);
    ck_assert_int_eq(port->number, 2);
    ck_assert_int_eq(net_kind_of(port), IFC_KIND_PIPE);
}
END_TEST

START_TEST(a_nested_port_has_an_element_and_a_template_has_none)
{
    struct draft draft = two_pipes(11);

    draft_rooted(&draft, 13, "IFCDISTRIBUTIONPORT", "$,$,$,$,$,$,$,$");
    draft_rooted(&draft, 0, "IFCRELNESTS", "$,$,#12,(#13)");
    draft_rooted(&draft, 30, "IFCPUMPTYPE", "$,$,$,$,$,$,$,.NOTDEFINED.");
    draft_rooted(&draft, 31, "IFCDISTRIBUTIONPORT", "$,$,$,$,$,$,$,$");
    draft_rooted(&draft, 0, "IFCRELNESTS", "$,$,#30,(#31)");
    const struct session *session = open_text(draft_end(&draft));
    ck_assert_str_eq(ids_text(&node_of(session, 10)->ports), "11 12 13");
    ck_assert_ptr_eq(node_of(session, 13)->element, node_of(session, 10));
    ck_assert_int_eq(node_of(session, 31)->category, NET_TEMPLATE);
}
END_TEST

START_TEST(a_key_finds_its_port_though_the_global_id_is_new)
{
    struct draft first = two_pipes(11);
    struct draft second = two_pipes(51);
    const char *key = net_key(&open_text(draft_end(&first))->document->net, 12, &test_arena);
    const step_id_array found =
        net_find_key(&open_text(draft_end(&second))->document->net, key, &test_arena);

    ck_assert_str_eq(key, "0G00000000000000000012+0G00000000000000000010@2m,0m,0m");
    ck_assert_uint_eq(found.count, 1);
    ck_assert_uint_eq(found.items[0], 52);
}
END_TEST

Suite *net_suite(void)
{
    Suite *suite = suite_create("net");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, flows_match_only_in_the_allowed_pairs);
    tcase_add_test(tests, duct_matches_pipe_only_within_a_system_type);
    tcase_add_test(tests, relations_both_ways_are_one_connection);
    tcase_add_test(tests, a_nested_port_has_an_element_and_a_template_has_none);
    tcase_add_test(tests, a_key_finds_its_port_though_the_global_id_is_new);
    return suite;
}
