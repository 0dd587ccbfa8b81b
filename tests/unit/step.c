#include "suites.h"

#include "base/builtin.h"
#include "step/escape.h"
#include "step/patch.h"
#include "step/uses.h"

static const char *model_with(const char *records)
{
    return FORMAT("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n%sENDSEC;\nEND-"
                  "ISO-10303-21;\n",
                  records);
}

static const char *unescaped(const char *text, const char *encoding)
{
    return step_unescape(&test_arena, text, strlen(text), encoding);
}

START_TEST(every_escape_is_decoded)
{
    ck_assert_str_eq(unescaped("it''s a\\\\b", NULL), "it's a\\b");
    ck_assert_str_eq(unescaped("\\X\\FC \\S\\D", NULL), "ü Ä");
    ck_assert_str_eq(unescaped("\\PE\\\\S\\0", NULL), "А");
    ck_assert_str_eq(unescaped("\\X2\\98A86A5F\\X0\\", NULL), "風機");
    ck_assert_str_eq(unescaped("\\X2\\D83DDE00\\X0\\ \\X4\\0001F600\\X0\\", NULL), "😀 😀");
    ck_assert_str_eq(unescaped("C:\\temp\\X2\\12", NULL), "C:\\temp\\X2\\12");
    ck_assert_str_eq(unescaped("ü", NULL), "ü");
    ck_assert_str_eq(unescaped("\x80 \xFC", NULL), "€ ü");
    ck_assert_str_eq(unescaped("\xC0", "CP1251"), "А");
}
END_TEST

START_TEST(text_is_written_in_ascii)
{
    ck_assert_str_eq(step_quote(&test_arena, NULL), "$");
    ck_assert_str_eq(step_quote(&test_arena, "it's a\\b"), "'it''s a\\\\b'");
    ck_assert_str_eq(step_quote(&test_arena, "風機!"), "'\\X2\\98A86A5F\\X0\\!'");
    ck_assert_str_eq(step_quote(&test_arena, "😀"), "'\\X4\\0001F600\\X0\\'");
}
END_TEST

START_TEST(a_real_always_has_its_point)
{
    ck_assert_str_eq(step_real(&test_arena, 1), "1.");
    ck_assert_str_eq(step_real(&test_arena, -2.5), "-2.5");
    ck_assert_str_eq(step_real(&test_arena, 1e-5), "1.E-05");
    ck_assert_str_eq(step_real(&test_arena, -0.0), "0.");
    ck_assert_str_eq(step_real(&test_arena, 6543210.125), "6543210.125");
}
END_TEST

START_TEST(a_record_decodes_into_values_of_each_kind)
{
    static const enum step_kind kinds[] = {STEP_UNSET,     STEP_DERIVED, STEP_NUMBER,
                                           STEP_STRING,    STEP_ENUM,    STEP_BINARY,
                                           STEP_REFERENCE, STEP_LIST,    STEP_TYPED};
    const struct step_file *file =
        open_text(model_with("#1=THING($,*,-1.5,'a,/*b',.t.,\"0F\",#2\r\n2, /* ' */ "
                             "(1,2.),IFCLABEL('x'));\n#2=THING((1);\n"))
            ->document->models[0]
            .file;
    struct step_record record;
    double numbers[3];

    ck_assert(step_read(file, 1, &test_arena, &record));
    ck_assert_uint_eq(record.count, COUNT_OF(kinds));
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        ck_assert_int_eq(record.values[i].kind, kinds[i]);
    ck_assert_str_eq(step_text(file, record.values[3], &test_arena), "a,/*b");
    ck_assert_str_eq(step_text(file, record.values[4], &test_arena), "T");
    ck_assert_uint_eq(step_reference(record.values[6]), 22);
    ck_assert_uint_eq(step_numbers(record.values[7], numbers, COUNT_OF(numbers)), 2);
    ck_assert_str_eq(step_text(file, record.values[8], &test_arena), "x");
    ck_assert(!step_read(file, 2, &test_arena, &record));
    ck_assert_ptr_nonnull(record.fault);
    ck_assert_uint_eq(step_line_number(file, 2), 8);
}
END_TEST

static void patch(struct step_file *file, step_id id, const char *text)
{
    ck_assert(step_patch(file, id, step_version_new(file, text, text ? strlen(text) : 0)));
}

START_TEST(a_patch_changes_only_its_records_and_their_counts)
{
    const char *original = model_with("#1 = A ( '#3' ) ; /* kept */\n#2=B(#1,#1);\n#3=C(#1);\n");
    struct session *session = open_text(original);
    struct step_file *file = session->document->models[0].file;

    ck_assert_uint_eq(step_use_count(file, 1, &test_arena), 3);
    ck_assert_uint_eq(step_use_count(file, 3, &test_arena), 0);
    patch(file, 2, NULL);
    patch(file, 3, "#3=C($);");
    patch(file, 4, "#4=D(#3);");
    ck_assert_str_eq(bytes_of(session),
                     model_with("#1 = A ( '#3' ) ; /* kept */\n#3=C($);\n#4=D(#3);\n"));
    ck_assert_uint_eq(step_use_count(file, 1, &test_arena), 0);
    ck_assert_uint_eq(step_use_count(file, 3, &test_arena), 1);
    for (step_id id = 2; id <= 4; id++)
        ck_assert(step_patch(file, id, NULL));
    ck_assert_str_eq(bytes_of(session), original);
}
END_TEST

START_TEST(an_archive_opens_as_it_was_saved)
{
    struct session *session = open_text(builtin_text("chain.ifc"));

    run(session, "save packed.ifczip");
    const struct session *again = open_path("packed.ifczip");
    ck_assert(again->document->files[0].is_archive);
    assert_same_text(bytes_of(again), builtin_text("chain.ifc"), "the unpacked model");
}
END_TEST

static const char *random_list(step_id id, const step_id *members, size_t count)
{
    static const char *const names[] = {"$", "'a,#1,#2'", "/* ,#3, */$"};
    struct buffer text = {.arena = &test_arena};

    buffer_format(&text, STEP_ID "=IFCX(%s,(#1", id, names[random_below(8) == 0]);
    for (size_t i = 0; i < count; i++)
        buffer_format(&text, "," STEP_ID, members[i]);
    buffer_format(&text, "),%s);", names[random_below(3) == 0 ? random_below(3) : 0]);
    return buffer_text(&text);
}

/* Long lists change in one member at a time, and the answers are held to a plain search. */
START_TEST(users_stay_right_through_any_patches)
{
    enum { IN_FILE = 30, RECORDS = 40, MEMBERS = 60 };
    step_id members[RECORDS + 1][MEMBERS];
    struct buffer body = {.arena = &test_arena};

    for (step_id id = 1; id <= RECORDS; id++) {
        for (size_t i = 0; i < MEMBERS; i++)
            members[id][i] = 1 + random_below(IN_FILE);
        if (id <= IN_FILE)
            buffer_add_text(&body, random_list(id, members[id], MEMBERS));
    }
    const char *text =
        FORMAT("ISO-10303-21;HEADER;ENDSEC;DATA;%sENDSEC;END-ISO-10303-21;", buffer_text(&body));
    const struct step_load_options options = {.vocabulary = &ifc_vocabulary, .threads = 1};
    struct step_file *file = step_open_memory(text, strlen(text), &options, &test_error);
    ck_assert_ptr_nonnull(file);
    for (int round = 0; round < 300; round++) {
        const step_id id = 1 + random_below(RECORDS);
        const step_id asked = members[id][random_below(MEMBERS)];
        size_t references = 0;
        size_t users = 0;

        members[id][random_below(MEMBERS)] = 1 + random_below(RECORDS);
        text = random_below(10) ? random_list(id, members[id], MEMBERS - random_below(2)) : NULL;
        ck_assert(step_patch(
            file, id,
            random_below(10) ? step_version_new(file, text, text ? strlen(text) : 0) : NULL));
        const step_id_array found = step_users(file, asked, &test_arena);
        for (step_id user = 1; user <= RECORDS; user++) {
            const step_id_array used = step_references(file, user, &test_arena);

            ck_assert_int_eq(step_ids_contain(&found, user), step_ids_contain(&used, asked));
            users += step_ids_contain(&used, asked);
            for (size_t i = 0; i < used.count; i++)
                references += used.items[i] == asked;
        }
        ck_assert_uint_eq(found.count, users);
        ck_assert_uint_eq(step_use_count(file, asked, &test_arena), references);
    }
    step_close(file);
}
END_TEST

Suite *step_suite(void)
{
    Suite *suite = suite_create("step");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, every_escape_is_decoded);
    tcase_add_test(tests, text_is_written_in_ascii);
    tcase_add_test(tests, a_real_always_has_its_point);
    tcase_add_test(tests, a_record_decodes_into_values_of_each_kind);
    tcase_add_test(tests, a_patch_changes_only_its_records_and_their_counts);
    tcase_add_test(tests, an_archive_opens_as_it_was_saved);
    tcase_add_test(tests, users_stay_right_through_any_patches);
    return suite;
}
