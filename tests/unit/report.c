#include "suites.h"

#include "base/text.h"
#include "draft.h"

static struct session *pump_named(const char *name)
{
    struct draft draft = draft_begin("IFC4");

    draft_element(&draft, 10, "IFCPUMP", at_x(0));
    draft_port(&draft, 11, "SOURCE", NULL, (struct vector){1, 2.5, -3});
    draft_element(&draft, 20, "IFCPIPESEGMENT", at_x(1));
    draft_port(&draft, 21, "SINK", NULL, (struct vector){1, 2.5, -3});
    draft_rooted(&draft, 30, "IFCPUMP", FORMAT("'%s',$,$,$,$,$,$", name));
    draft_rooted(&draft, 40, "IFCRELCONNECTSPORTS", "$,$,#21,#11,$");
    return open_text(draft_end(&draft));
}

static json_t *json_of(struct session *session, const char *line)
{
    session->options.as_json = true;
    json_t *value = json_loads(run(session, line), 0, NULL);
    ck_assert_ptr_nonnull(value);
    return value;
}

/* One key of each row of a list, as compact JSON. */
static const char *column(struct session *session, const char *line, const char *key)
{
    json_t *rows = json_of(session, line);
    struct buffer text = {.arena = &test_arena};

    for (size_t i = 0; i < json_array_size(rows); i++) {
        char cell[100] = "";

        (void)json_dumpb(json_object_get(json_array_get(rows, i), key), cell, sizeof cell - 1,
                         JSON_COMPACT | JSON_ENCODE_ANY);
        buffer_add_item(&text, " ", cell);
    }
    json_decref(rows);
    return buffer_text(&text);
}

START_TEST(json_has_the_promised_values)
{
    struct session *session = pump_named("K\\X\\FCche");

    ck_assert_str_eq(column(session, "list elements", "name"), "\"E10\" \"E20\" \"Küche\"");
    ck_assert_str_eq(column(session, "list ports", "position"), "[1.0,2.5,-3.0] [1.0,2.5,-3.0]");
    ck_assert_str_eq(column(session, "list ports", "name"), "null null");
    ck_assert_str_eq(column(session, "list connections", "ports"), "[11,21]");
    ck_assert_str_eq(column(session, "list connections", "records"), "[40]");
}
END_TEST

START_TEST(all_terms_of_a_filter_must_hold)
{
    struct session *session = pump_named("K\\X\\FCche");

    ck_assert_str_eq(column(session, "list elements class=IfcPump", "id"), "10 30");
    ck_assert_str_eq(column(session, "list elements class=IfcPump KÜCHE", "id"), "30");
    ck_assert_str_eq(column(session, "list elements class=IfcPump flow=source", "id"), "10");
    ck_assert_str_eq(column(session, "list ports flow=sink", "id"), "21");
}
END_TEST

START_TEST(csv_runs_no_formula)
{
    const char *csv = run(pump_named("=SUM(1,\"2\")"), "export csv - elements");

    ASSERT_HOLDS(csv, ",\"'=SUM(1,\"\"2\"\")\"");
    ASSERT_HOLDS(csv, "\r\n");
}
END_TEST

START_TEST(no_name_steers_the_terminal)
{
    static const char *const lines[] = {"list elements", "list issues",  "show 30",
                                        "raw 30",        "find red",     "islands",
                                        "export json -", "export dot -", "export csv - elements"};
    struct session *session = pump_named("\\X\\1B[31mred\\X2\\202E\\X0\\\\X\\9B");

    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        const char *output = run(session, lines[i]);

        ck_assert_msg(strstr(output, "[31mred"), "%s does not print the name", lines[i]);
        for (const char *at = output; *at;) {
            const uint32_t character = text_next(&at);

            ck_assert_msg(character != 0x1B && character != 0x202E && character != 0x9B, "%s",
                          lines[i]);
        }
    }
}
END_TEST

Suite *report_suite(void)
{
    Suite *suite = suite_create("report");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, json_has_the_promised_values);
    tcase_add_test(tests, all_terms_of_a_filter_must_hold);
    tcase_add_test(tests, csv_runs_no_formula);
    tcase_add_test(tests, no_name_steers_the_terminal);
    return suite;
}
