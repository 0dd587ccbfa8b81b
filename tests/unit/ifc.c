#include "suites.h"

#include "draft.h"
#include "ifc/amount.h"
#include "ifc/guid.h"
#include "ifc/placement.h"
#include "ifc/properties.h"

static double metres(const char *text)
{
    double length = 0;

    return ifc_parse_length(text, 0.001, &length) ? length : -1;
}

START_TEST(lengths_take_any_unit)
{
    struct vector point;

    ck_assert_double_eq_tol(metres("25"), 0.025, 1e-12);
    ck_assert_double_eq_tol(metres("2.5 m"), 2.5, 1e-12);
    ck_assert_double_eq_tol(metres("3CM"), 0.03, 1e-12);
    ck_assert_double_eq_tol(metres("2in"), 0.0508, 1e-12);
    ck_assert_double_eq_tol(metres("1ft"), 0.3048, 1e-12);
    ck_assert_double_eq_tol(metres("1 1/2in"), 0.0381, 1e-12);
    ck_assert_double_eq_tol(metres("DN 20"), 0.02, 1e-12);
    ck_assert(metres("mm") < 0 && metres("1kW") < 0);
    ck_assert(ifc_parse_point("1m,-250,0", 0.001, &point));
    ck_assert_str_eq(ifc_point_text(&test_arena, point), "1m,-0.25m,0m");
    ck_assert(!ifc_parse_point("1,2", 1, &point));
    ck_assert_str_eq(ifc_length_text(&test_arena, 0.0035), "3.5 mm");
    ck_assert_str_eq(ifc_length_text(&test_arena, 18.4), "18.4 m");
}
END_TEST

START_TEST(a_unit_follows_its_conversions)
{
    struct draft draft = draft_begin("IFC4");

    buffer_add_text(&draft.text, "#20=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n"
                                 "#21=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(25.4),#20);\n"
                                 "#22=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'INCH',#21);\n"
                                 "#23=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(12.),#22);\n"
                                 "#24=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#23);\n"
                                 "#25=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(2.),#26);\n"
                                 "#26=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'RING',#25);\n");
    const struct ifc_model *model = open_text(draft_end(&draft))->document->models;
    enum ifc_dimension length = IFC_DIM_LENGTH;
    ck_assert_double_eq_tol(ifc_unit_read(model, 20, &length, &test_arena).factor, 0.001, 1e-15);
    ck_assert_double_eq_tol(ifc_unit_read(model, 24, &length, &test_arena).factor, 0.3048, 1e-12);
    ck_assert_ptr_nonnull(ifc_unit_read(model, 26, &length, &test_arena).doubt);
}
END_TEST

static void add_pump(struct draft *draft, step_id id, step_id placement)
{
    draft_rooted(draft, id, "IFCPUMP", FORMAT("$,$,$," STEP_ID ",$,$,$", placement));
}

static const char *place_of(const struct session *session, step_id product)
{
    struct frame frame;

    return ifc_frame_of(session->document->models, product, &test_arena, &frame)
               ? ifc_point_text(&test_arena, frame.origin)
               : "nowhere";
}

START_TEST(placements_turn_and_shift_their_children)
{
    struct draft draft = draft_begin("IFC4");

    /* #24 has its Z along the world's X, and its X, once squared up, along the world's Y. */
    buffer_add_text(&draft.text, "#20=IFCCARTESIANPOINT((1.,2.,3.));\n"
                                 "#21=IFCDIRECTION((2.,0.,0.));\n"
                                 "#22=IFCDIRECTION((1.,1.,0.));\n"
                                 "#23=IFCAXIS2PLACEMENT3D(#20,#21,#22);\n"
                                 "#24=IFCLOCALPLACEMENT($,#23);\n"
                                 "#25=IFCLOCALPLACEMENT(#24,#23);\n"
                                 "#26=IFCCARTESIANPOINT((10.,20.));\n"
                                 "#27=IFCAXIS2PLACEMENT2D(#26,$);\n"
                                 "#28=IFCLOCALPLACEMENT(#24,#27);\n"
                                 "#29=IFCLOCALPLACEMENT(#30,#23);\n"
                                 "#30=IFCLOCALPLACEMENT(#29,#23);\n");
    add_pump(&draft, 50, 25);
    add_pump(&draft, 51, 28);
    add_pump(&draft, 52, 30);
    struct session *session = open_text(draft_end(&draft));
    ck_assert_str_eq(place_of(session, 50), "4m,3m,5m");
    ck_assert_str_eq(place_of(session, 51), "1m,12m,23m");
    ck_assert_str_eq(place_of(session, 52), "nowhere");
    ck_assert_str_eq(issues_text(session, "broken-reference"), "29");
}
END_TEST

/* The placer remembers what it has seen, so the limit is met from both sides. */
START_TEST(the_longest_chain_is_the_same_in_any_order)
{
    enum { LINKS = IFC_LONGEST_CHAIN + 300, UPWARDS = 10000, DOWNWARDS = 20000 };
    struct draft draft = draft_begin("IFC4");

    for (step_id depth = 1; depth <= LINKS; depth++) {
        buffer_format(&draft.text, STEP_ID "=IFCLOCALPLACEMENT(%s,#901);\n", 5000 + depth,
                      depth > 1 ? FORMAT(STEP_ID, 4999 + depth) : "$");
        add_pump(&draft, UPWARDS - depth, 5000 + depth);
        add_pump(&draft, DOWNWARDS + depth, 5000 + depth);
    }
    const struct session *session = open_text(draft_end(&draft));
    for (step_id depth = 1; depth <= LINKS; depth++) {
        ck_assert_int_eq(node_of(session, UPWARDS - depth)->has_position,
                         depth <= IFC_LONGEST_CHAIN);
        ck_assert_int_eq(node_of(session, DOWNWARDS + depth)->has_position,
                         depth <= IFC_LONGEST_CHAIN);
    }
}
END_TEST

START_TEST(global_ids_are_valid_and_differ)
{
    struct ifc_guid a;
    struct ifc_guid b;

    struct ifc_guid_source source = {0};

    ck_assert(ifc_guid_random(&source, &a) && ifc_guid_random(&source, &b));
    ck_assert_str_ne(a.text, b.text);
    ck_assert(ifc_guid_is_valid(a.text, strlen(a.text)));
    b = ifc_guid_derived(a.text);
    ck_assert_str_ne(a.text, b.text);
    ck_assert(ifc_guid_is_valid(b.text, strlen(b.text)));
    ck_assert(ifc_guid_is_valid("3$_zZ90000000000000000", IFC_GUID_LENGTH));
    ck_assert(!ifc_guid_is_valid("4$_zZ90000000000000000", IFC_GUID_LENGTH));
    ck_assert(!ifc_guid_is_valid("3-_zZ90000000000000000", IFC_GUID_LENGTH));
}
END_TEST

START_TEST(attributes_differ_by_schema)
{
    ck_assert(ifc_is_a(&ifc_schemas[IFC4], IFC_Valve, IFC_DistributionElement));
    ck_assert(!ifc_is_a(&ifc_schemas[IFC4], IFC_DistributionPort, IFC_Element));
    ck_assert_uint_eq(ifc_position_of(&ifc_schemas[IFC4], IFC_DistributionPort, ATTR_SystemType),
                      9);
    ck_assert(!ifc_has_attribute(&ifc_schemas[IFC2X3], IFC_DistributionPort, ATTR_SystemType));
}
END_TEST

START_TEST(every_standard_property_is_found_by_its_name)
{
    for (const struct ifc_schema *schema = ifc_schemas; schema <= &ifc_schemas[IFC4X3]; schema++) {
        size_t found = 0;

        for (size_t i = 0; i < schema->property_count; i++) {
            const struct ifc_pset_entry *row = &schema->properties[i];

            found += ifc_standard_property(schema, row->set, row->name) == row;
        }
        ck_assert_uint_eq(found, schema->property_count);
    }
    ck_assert_str_eq(
        ifc_standard_property(&ifc_schemas[IFC4], "pset_fantypecommon", "NOMINALAIRFLOWRATE")->type,
        "IFCVOLUMETRICFLOWRATEMEASURE");
    ck_assert_ptr_null(ifc_standard_property(&ifc_schemas[IFC4], "Pset_FanTypeCommon", "Colour"));
}
END_TEST

Suite *ifc_suite(void)
{
    Suite *suite = suite_create("ifc");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, lengths_take_any_unit);
    tcase_add_test(tests, a_unit_follows_its_conversions);
    tcase_add_test(tests, placements_turn_and_shift_their_children);
    tcase_add_test(tests, the_longest_chain_is_the_same_in_any_order);
    tcase_add_test(tests, global_ids_are_valid_and_differ);
    tcase_add_test(tests, attributes_differ_by_schema);
    tcase_add_test(tests, every_standard_property_is_found_by_its_name);
    return suite;
}
