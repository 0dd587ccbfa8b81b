/* The words of a name that tell what it is. */
#include "suites.h"

#include "base/shorten.h"

#include <string.h>

static const char *const names[][2] = {
    {"02.00.05_radiator:5P-655:1670656", "radiator 5P-655"},
    {"02.00.05_STADA:STADA-25:1648251", "STADA-25"},
    {"elbow_001:elbow_001:1645494", "elbow_001"},
    {"Rect Duct Tee:-:438918", "Rect Duct Tee"},
    {"M_Dyfuzor zasilający:Ø160:689944", "Dyfuzor zasilający Ø160"},
    {"Rectangular Duct:233113-Tees:428274", "Rectangular Duct Tees"},
    {"Radiator:600-1200:17", "Radiator 600-1200"},
    {"Bend 90:9:17", "Bend 90 9"},
    {"Pipe Types:Galvaniseret rør:1614445", "Galvaniseret rør"},
    {"Range:760mm:760mm:17", "Range 760mm"},
    {"Socket:Socket:Socket:17", "Socket"},
    {"Pump:2", "Pump:2"},
    {"Room 1: supply", "Room 1: supply"},
    {"::1", "::1"},
    {"", ""},
};

START_TEST(a_name_keeps_its_telling_words)
{
    ck_assert_str_eq(shorten_name(&test_arena, names[_i][0]), names[_i][1]);
}
END_TEST

static const struct {
    const char *name;
    size_t width;
    const char *kept;
} cuts[] = {
    {"Redukcja prostokat w okrag 45 stopni", 7, "Redukc~"},
    {"Rohr - FB3 - T zum Verteiler, RL:1", 22, "FB3"},
    {"Rohr - Verteiler zu Ventil FB3, VL:2", 22, "FB3"},
};

START_TEST(a_cut_name_keeps_its_first_word_or_its_code)
{
    const char *name = cuts[_i].name;

    shorten_distinct(&test_arena, &(string_array){&name, 1, 0}, NULL, cuts[_i].width, "~");
    ck_assert_msg(strstr(name, cuts[_i].kept) != NULL, "%s", name);
    ck_assert_uint_le(strlen(name), cuts[_i].width);
}
END_TEST

Suite *shorten_suite(void)
{
    Suite *suite = suite_create("shorten");
    TCase *cases = fixture_case(suite);

    tcase_add_loop_test(cases, a_name_keeps_its_telling_words, 0, COUNT_OF(names));
    tcase_add_loop_test(cases, a_cut_name_keeps_its_first_word_or_its_code, 0, COUNT_OF(cuts));
    return suite;
}
