#include "suites.h"

#include "base/encoding.h"
#include "base/heading.h"
#include "base/multimap.h"
#include "base/number.h"
#include "base/shorten.h"
#include "base/text.h"
#include "base/words.h"

#include <locale.h>
#include <stdlib.h>

static const char *split(const char *line)
{
    string_array words = {0};

    return words_split(&test_arena, line, &words, &test_error)
               ? buffer_join(&test_arena, &words, "|")
               : "refused";
}

START_TEST(words_split_as_in_a_shell)
{
    ck_assert_str_eq(split("  connect\t#1  #2 "), "connect|#1|#2");
    ck_assert_str_eq(split("name=\"AHU 1\":2 'a \"b' c\\ d"), "name=AHU 1:2|a \"b|c d");
    ck_assert_str_eq(split("\"a\\\"b\\\\c\\d\" '' $HOME *"), "a\"b\\c\\d||$HOME|*");
    ck_assert_str_eq(split("$'a\\n\\x41'"), "a\nA");
    ck_assert_str_eq(split("# a comment"), "");
    ck_assert_str_eq(split("show 'open"), "refused");
    ck_assert_uint_eq(words_last_start("show \"AHU 1"), 5);
    ck_assert_uint_eq(words_last_start("show "), 5);
}
END_TEST

START_TEST(any_quoted_word_reads_back)
{
    static const char alphabet[] = "a #'\"\\$=\n\t\x1B";

    for (int i = 0; i < 1000; i++) {
        char word[8] = "";

        for (size_t length = random_below(sizeof word); length > 0; length--)
            word[length - 1] = alphabet[random_below(sizeof alphabet - 1)];
        const char *quoted = words_quote(&test_arena, word);
        ck_assert_ptr_null(strchr(quoted, '\n'));
        ck_assert_str_eq(split(FORMAT("x %s", quoted)), FORMAT("x|%s", word));
    }
}
END_TEST

START_TEST(reals_are_read_as_the_compiler_reads_them)
{
    static const struct {
        const char *text;
        double value;
    } reals[] = {{"1.", 1},
                 {".5", 0.5},
                 {"+1e3", 1e3},
                 {"1.D3", 1e3},
                 {"-0.1", -0.1},
                 {"1.E-05", 1e-5},
                 {"6543210.123456789", 6543210.123456789},
                 {"6.12323399573677E-17", 6.12323399573677E-17},
                 {"123456789012345678901234567890.", 123456789012345678901234567890.}};
    static const char *const others[] = {"", ".", "-", "1e999", "nan", "inf", "0x10", "1,5"};
    double value = 0;
    uint64_t whole = 0;

    for (size_t i = 0; i < COUNT_OF(reals); i++)
        ck_assert_msg(number_parse(reals[i].text, &value) && value == reals[i].value, "%s",
                      reals[i].text);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        ck_assert_msg(!number_parse(others[i], &value), "%s", others[i]);
    ck_assert(number_parse_whole("9223372036854775807", &whole) && whole == INT64_MAX);
    ck_assert(!number_parse_whole("9223372036854775808", &whole));
    ck_assert(!number_parse_whole("18446744073709551617", &whole));
}
END_TEST

START_TEST(numbers_are_written_without_noise)
{
    ck_assert_str_eq(number_text(&test_arena, 2.5, 3), "2.5");
    ck_assert_str_eq(number_text(&test_arena, 100, 0), "100");
    ck_assert_str_eq(number_text(&test_arena, 9.9996, 3), "10");
    ck_assert_str_eq(number_text(&test_arena, -0.0001, 2), "0");
    ck_assert_str_eq(number_counted(&test_arena, 1, "port"), "1 port");
    ck_assert_str_eq(number_counted(&test_arena, 0, "port"), "0 ports");
    ck_assert_str_eq(number_counted(&test_arena, 2, "junction box"), "2 junction boxes");
    ck_assert_str_eq(number_counted(&test_arena, 2, "heat recovery"), "2 heat recoveries");
    ck_assert_str_eq(number_counted(&test_arena, 2, "tray"), "2 trays");
}
END_TEST

START_TEST(text_is_measured_folded_and_made_safe)
{
    const string_array lines = text_lines(&test_arena, "a\r\nb\n\nc");
    const string_array wrapped = text_wrap(&test_arena, "  one two three", 9);
    const char *commands[] = {"connect", "flip"};
    const string_array candidates = {commands, COUNT_OF(commands), 0};

    ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C.UTF-8"));
    ck_assert_uint_eq(text_width("風機 e\u0301"), 6);
    ck_assert_uint_eq(text_width("पानी"), 4); /* each vowel sign takes a column */
    ck_assert_uint_eq(text_fitting("風機", 3), 3);
    ck_assert_str_eq(text_fold(&test_arena, "KU\u0308CHE Straße"), "küche strasse");
    ck_assert_ptr_null(strpbrk(text_printable(&test_arena, "\x1B[2J\n\xFF"), "\x1B\n\xFF"));
    ck_assert(!text_is_valid("\xC0\xAF", 2));
    ck_assert_str_eq(buffer_join(&test_arena, &lines, "|"), "a|b||c");
    ck_assert_str_eq(buffer_join(&test_arena, &wrapped, "|"), "  one two|  three");
    ck_assert_str_eq(text_nearest("conect", &candidates), "connect");
    ck_assert_ptr_null(text_nearest("autopilot", &candidates));
}
END_TEST

START_TEST(a_relative_state_folder_is_ignored)
{
    ck_assert_int_eq(setenv("HOME", "/home/me", 1), 0);
    ck_assert_int_eq(setenv("XDG_STATE_HOME", "/state", 1), 0);
    ck_assert_str_eq(file_state_path(&test_arena, "a", false), "/state/ifcports/a");
    ck_assert_int_eq(setenv("XDG_STATE_HOME", "state", 1), 0);
    ck_assert_str_eq(file_state_path(&test_arena, "a", false), "/home/me/.local/state/ifcports/a");
}
END_TEST

START_TEST(shortened_names_fit_and_stay_apart)
{
    const char *texts[] = {"Round Duct:Taps:700101:Supply side of the hall",
                           "Round Duct:Taps:700102:Supply side of the hall", "Fan"};
    string_array names = {texts, COUNT_OF(texts), 0};

    ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C.UTF-8"));
    ck_assert_str_eq(shorten_end(&test_arena, "abcdefgh", 5, "~"), "abcd~");
    ck_assert_str_eq(shorten_end(&test_arena, "風機風機", 6, "~"), "風機~");
    ck_assert_str_eq(shorten_middle(&test_arena, "abcdefgh", 5, "~"), "a~fgh");
    ck_assert_str_eq(shorten_middle(&test_arena, "abcde", 5, "~"), "abcde");
    ck_assert_str_eq(shorten_end(&test_arena, "Pump (roof#1234) is", 14, "~"), "Pump (~");
    ck_assert_str_eq(shorten_end(&test_arena, "at \"Wing A\"#1234", 10, "~"), "at ~");
    ck_assert_str_eq(shorten_middle(&test_arena, "Flow pump #123456:2", 10, "~"), "Flo~:2");
    shorten_distinct(&test_arena, &names, NULL, 16, "~");
    ck_assert_str_ne(names.items[0], names.items[1]);
    for (size_t i = 0; i < names.count; i++)
        ck_assert_uint_le(text_width(names.items[i]), 16);
}
END_TEST

START_TEST(utf16_is_decoded_or_refused_with_its_line)
{
    static const char wide[] = "\x3D\xD8\x00\xDE\n\0\x00\xD8Z";
    struct buffer text = {.arena = &test_arena};

    buffer_add(&text, wide, 6);
    ck_assert(encoding_decode_utf16(&text, "UTF-16LE", &test_error));
    ck_assert_str_eq(buffer_text(&text), "😀\n");
    buffer_truncate(&text, 0);
    buffer_add(&text, wide, sizeof wide);
    ck_assert(!encoding_decode_utf16(&text, "UTF-16LE", &test_error));
    ck_assert_uint_eq(test_error.line, 2);
}
END_TEST

/* Keys lie close together in the first round, and ever farther apart in later ones. */
START_TEST(keys_are_found_however_they_are_spread)
{
    for (unsigned shift = 0; shift < 50; shift += 7) {
        enum { KEYS = 1000 };
        uint64_t first[KEYS] = {0};
        struct pairs_directory directory;
        pair_array pairs = {0};
        struct map map = {0};

        for (uint64_t value = 1; value < KEYS; value++) {
            const uint64_t key = random_below(KEYS);

            if (first[key] && shift % 2 == 0)
                continue;
            first[key] = first[key] ? first[key] : value;
            ARRAY_PUSH(&test_arena, &pairs, (struct pair){key << shift, value});
            map_set_number(&test_arena, &map, key << shift, first[key]);
        }
        pairs_sort(&test_arena, &pairs);
        ck_assert(pairs_index(&test_arena, &pairs, 2, &directory));
        ck_assert_int_eq(directory.has_repeats, shift % 2);
        for (uint64_t key = 0; key < KEYS; key++) {
            const struct pair *found = pairs_find(&directory, key << shift);

            ck_assert_uint_eq(found ? found->value : 0, first[key]);
            ck_assert_uint_eq(map_get(&map, key << shift).number, first[key]);
        }
        ck_assert_ptr_null(pairs_find(&directory, INT64_MAX));
    }
}
END_TEST

START_TEST(a_multimap_gives_every_number_of_a_key)
{
    struct multimap map = {0};
    uint64_t sum = 0;

    for (uint64_t number = 1; number <= 6; number++)
        multimap_add(&test_arena, &map, number % 2, number);
    struct multimap_walk walk = multimap_find(&map, 1);
    for (uint64_t number = 0; multimap_next(&walk, &number);)
        sum += number;
    ck_assert_uint_eq(sum, 1 + 3 + 5);
}
END_TEST

START_TEST(an_arena_remembers_an_impossible_size)
{
    ck_assert_ptr_null(arena_alloc(&test_arena, SIZE_MAX / 2, 4));
    ck_assert(arena_take_failure(&test_arena));
    ck_assert(!arena_take_failure(&test_arena));
}
END_TEST

START_TEST(a_heading_refuses_later_formats_and_other_sorts)
{
    ck_assert(heading_check("# ifcports script format 1\n", "script", 1, &test_error));
    ck_assert(heading_check("flip 1\n", "script", 1, &test_error));
    ck_assert(!heading_check("# ifcports script format 2\n", "script", 1, &test_error));
    ck_assert(!heading_check("# ifcports journal format 1\n", "script", 1, &test_error));
}
END_TEST

Suite *base_suite(void)
{
    Suite *suite = suite_create("base");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, words_split_as_in_a_shell);
    tcase_add_test(tests, any_quoted_word_reads_back);
    tcase_add_test(tests, reals_are_read_as_the_compiler_reads_them);
    tcase_add_test(tests, numbers_are_written_without_noise);
    tcase_add_test(tests, text_is_measured_folded_and_made_safe);
    tcase_add_test(tests, shortened_names_fit_and_stay_apart);
    tcase_add_test(tests, utf16_is_decoded_or_refused_with_its_line);
    tcase_add_test(tests, keys_are_found_however_they_are_spread);
    tcase_add_test(tests, a_multimap_gives_every_number_of_a_key);
    tcase_add_test(tests, an_arena_remembers_an_impossible_size);
    tcase_add_test(tests, a_heading_refuses_later_formats_and_other_sorts);
    tcase_add_test(tests, a_relative_state_folder_is_ignored);
    return suite;
}
