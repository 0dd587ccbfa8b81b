#include "suites.h"

#include "draft.h"
#include "measure/room_outlines.h"
#include "measure/rooms.h"

/* An L of 6 m by 6 m with arms 2 m wide, and its floor at 3 m. Its faces are all triangles. */
static const char *triangulated_rooms(size_t copies)
{
    struct draft draft = draft_begin("IFC4");
    const step_id points = draft_record(
        &draft, "IFCCARTESIANPOINTLIST3D(((0.,0.,3.),(6.,0.,3.),(6.,2.,3.),(2.,2.,3.),(2.,6.,3.),"
                "(0.,6.,3.),(0.,0.,5.),(6.,0.,5.),(6.,2.,5.),(2.,2.,5.),(2.,6.,5.),(0.,6.,5.)))");
    struct buffer faces = {.arena = &test_arena};

    for (int i = 2; i < 6; i++)
        buffer_add_item(&faces, ",", FORMAT("(1,%d,%d),(7,%d,%d)", i, i + 1, i + 6, i + 7));
    for (int i = 1; i <= 6; i++)
        buffer_format(&faces, ",(%d,%d,%d),(%d,%d,%d)", i, i % 6 + 1, i + 6, i % 6 + 1, i % 6 + 7,
                      i + 6);
    step_id id = draft_record(&draft, FORMAT("IFCTRIANGULATEDFACESET(" STEP_ID ",$,.T.,(%s),$)",
                                             points, buffer_text(&faces)));
    id = draft_record(&draft,
                      FORMAT("IFCSHAPEREPRESENTATION($,'Body','Tessellation',(" STEP_ID "))", id));
    id = draft_record(&draft, FORMAT("IFCPRODUCTDEFINITIONSHAPE($,$,(" STEP_ID "))", id));
    draft_element(&draft, 10, "IFCAIRTERMINAL", at_x(0));
    for (size_t i = 0; i < copies; i++)
        (void)draft_rooted(
            &draft, i == 0 ? 20 : 0, "IFCSPACE",
            FORMAT("'2.07',$,$," STEP_ID "," STEP_ID ",'Hall',.ELEMENT.,$,$", draft.placement, id));
    draft_element(&draft, 30, "IFCAIRTERMINAL", (struct vector){1, 5, 4});
    draft_element(&draft, 40, "IFCAIRTERMINAL", (struct vector){4, 4, 4});
    return draft_end(&draft);
}

START_TEST(an_outline_has_only_the_edges_of_the_floor)
{
    const struct session *session = open_text(triangulated_rooms(1));
    const measure_room_outlines outlines =
        measure_outline_rooms(&session->document->net, &test_arena);
    double length = 0;

    ck_assert_uint_eq(outlines.count, 1);
    const struct measure_room_outline *outline = &outlines.items[0];
    ck_assert_str_eq(measure_room_label(&outline->room, &test_arena), "2.07 Hall");
    ck_assert_uint_eq(outline->edge_count, 6);
    for (size_t i = 0; i < outline->edge_count; i++)
        length += vector_distance(outline->ends[2 * i], outline->ends[2 * i + 1]);
    ck_assert_double_eq_tol(length, 24, 1e-9);
    ck_assert_double_eq_tol(outline->bottom, 3, 1e-9);
    ck_assert_double_eq_tol(outline->top, 5, 1e-9);
    ck_assert(outline->label.x > 0 && outline->label.y > 0 &&
              (outline->label.x < 2 || outline->label.y < 2));
}
END_TEST

START_TEST(the_corner_that_an_l_leaves_free_is_no_part_of_it)
{
    const struct session *session = open_text(triangulated_rooms(1));

    ck_assert_uint_eq(measure_room_of(node_of(session, 30), &test_arena).id, 20);
    ck_assert_uint_eq(measure_room_of(node_of(session, 40), &test_arena).id, 0);
}
END_TEST

START_TEST(a_heap_of_rooms_gives_no_room_and_the_reason)
{
    const struct measure_room room =
        measure_room_of(node_of(open_text(triangulated_rooms(2000)), 30), &test_arena);

    ck_assert_uint_eq(room.id, 0);
    ck_assert_str_eq(room.doubt, "more than 100 rooms overlap here");
}
END_TEST

Suite *rooms_suite(void)
{
    Suite *suite = suite_create("rooms");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, an_outline_has_only_the_edges_of_the_floor);
    tcase_add_test(tests, the_corner_that_an_l_leaves_free_is_no_part_of_it);
    tcase_add_test(tests, a_heap_of_rooms_gives_no_room_and_the_reason);
    return suite;
}
