/* However a file is scanned, the index is the same. */
#include "suites.h"

#include "draft.h"

enum { SEEDS = 60, RECORDS = 300, LARGE_GRAPH = 5000 };

struct sample {
    struct buffer text;
    pair_array records; /* instance number and offset */
};

static step_id awkward_id(size_t place)
{
    const step_id plain = 10 * (step_id)place + 10;

    switch (random_below(12)) {
    case 0:
        return plain + 100000 + 1;
    case 1:
        return INT64_MAX - plain;
    case 2:
        return plain + ((step_id)1 << 32);
    default:
        return plain;
    }
}

static void add_record(struct sample *sample, step_id id)
{
    static const char *const bodies[] = {
        "=IFCCARTESIANPOINT((0.,1.5,-2.E3));",
        "=IFCCARTESIANPOINT((0.,1.5,-2.E3));",
        "=IFCLOCALPLACEMENT(#10,#20);",
        "=IFCORGANIZATION($,'a;\n#5=IFCWALL();\n#6=IFCWALL();\n',$,$,$);",
        "=IFCORGANIZATION($,'it''s;\n#5=''',$,$,$);",
        "=IFCORGANIZATION($,'a\\S\\'b;\n#5=',$,$,$);",
        "=IFCORGANIZATION($,'folder\\\\','/* no comment',$,$);",
        "=IFCORGANIZATION($,/* it's;\n#5=IFCWALL();\n */'x',$,$,$);",
        "=IFCORGANIZATION($,'ENDSEC;\nDATA;\n',$,$,$);",
        "=IFCCARTESIAN\r\nPOINT((0.,\r\n1.));",
        " = IfcDirection ( ( 0. , 1. ) ) ;",
        "=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT($,.METRE.));",
        "=NOSUCHCLASSWITHAVERYLONGNAMETHATRUNSPASTANYBLOCKOFSIXTYFOURBYTESINALL(1);",
        "=IFCWALL(,,((;",
    };
    static const char *const gaps[] = {
        "\n", "\n", "\n", "\r\n", "", "\n\n  \t", "\n/*;\n#5=IFCWALL('*/\n", "\nENDSEC;\nDATA;\n"};

    ARRAY_PUSH(&test_arena, &sample->records, (struct pair){id, sample->text.length});
    buffer_format(&sample->text, STEP_ID, id);
    if (random_below(60) == 0) {
        buffer_add_text(&sample->text, "=IFCORGANIZATION($,'");
        buffer_repeat(&sample->text, ";\n#5=IFCWALL()", random_below(400));
        buffer_add_text(&sample->text, "',$,$,$);");
    } else {
        buffer_add_text(&sample->text, RANDOM_OF(bodies));
    }
    buffer_add_text(&sample->text, RANDOM_OF(gaps));
}

static struct sample random_sample(void)
{
    struct sample sample = {.text = {.arena = &test_arena}};

    buffer_add_text(&sample.text,
                    "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n");
    for (size_t i = 0; i < RECORDS; i++)
        add_record(&sample, awkward_id(i));
    buffer_add_text(&sample.text, "ENDSEC;\nEND-ISO-10303-21;\n");
    pairs_sort(&test_arena, &sample.records);
    return sample;
}

/* The index, or the refusal, as text. */
static const char *scanned(struct step_load_options options, bool with_keywords)
{
    struct buffer text = {.arena = &test_arena};

    options.vocabulary = &ifc_vocabulary;
    struct step_file *file = step_open("sample.ifc", &options, &test_error);
    if (!file)
        return FORMAT("line %zu: %s", test_error.line, test_error.message);
    for (size_t i = 0; i < file->index.records.count; i++) {
        const struct pair *record = &file->index.records.items[i];

        buffer_format(&text, STEP_ID " at %zu is %d\n", record->key, step_offset_of(record),
                      with_keywords ? step_keyword_of(record) : 0);
    }
    step_close(file);
    return buffer_text(&text);
}

static void assert_scanned_alike(uint64_t seed)
{
    static const unsigned threads[] = {1, 2, 3, 8};
    static const size_t pieces[] = {0, 64, 200, 1000};
    const char *wanted = scanned((struct step_load_options){.threads = 1, .portable = true}, true);

    for (size_t i = 0; i < 2 * COUNT_OF(threads); i++) {
        const struct step_load_options options = {
            .threads = threads[i / 2], .portable = i % 2, .piece_size = RANDOM_OF(pieces)};

        assert_same_text(scanned(options, true), wanted,
                         FORMAT("seed %" PRIu64 ", %u threads, portable %d, pieces of %zu", seed,
                                options.threads, options.portable, options.piece_size));
    }
}

START_TEST(every_record_is_found_where_it_was_written)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        random_seed(seed << 20);
        const struct sample sample = random_sample();
        struct buffer wanted = {.arena = &test_arena};

        for (size_t i = 0; i < sample.records.count; i++)
            buffer_format(&wanted, STEP_ID " at %" PRIu64 " is 0\n", sample.records.items[i].key,
                          sample.records.items[i].value);
        write_file("sample.ifc", buffer_text(&sample.text));
        assert_same_text(scanned((struct step_load_options){.threads = 1}, false),
                         buffer_text(&wanted), FORMAT("seed %" PRIu64, seed));
        assert_scanned_alike(seed);
        arena_free(&test_arena);
    }
}
END_TEST

START_TEST(damage_is_read_or_refused_alike)
{
    static const char damage[] = "';#=/*\\(\nX";

    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        random_seed((SEEDS + seed) << 20);
        struct sample sample = random_sample();

        for (size_t i = 0; i <= seed % 3; i++)
            sample.text.bytes[random_below(sample.text.length)] =
                damage[random_below(sizeof damage - 1)];
        if (seed % 10 == 0)
            buffer_truncate(&sample.text, random_below(sample.text.length));
        write_file("sample.ifc", buffer_text(&sample.text));
        assert_scanned_alike(seed);
        arena_free(&test_arena);
    }
}
END_TEST

static const char *loaded_by(unsigned threads)
{
    const struct session_options options = {
        .document.load = {.threads = threads, .piece_size = 16 << 10}};
    struct document *document = document_open("large.ifc", &options.document, &test_error);
    struct session session;

    ck_assert_ptr_nonnull(document);
    session_init(&session, &options, document);
    /* Removing a port counts every reference in the file, which threads share too. */
    run(&session, "port remove 100001");
    ck_assert_uint_eq(net_all(&document->net, NET_PORT, &test_arena).count, 2 * LARGE_GRAPH - 1);
    const char *text = FORMAT("%s%s", run(&session, "export json -"), bytes_of(&session));
    session_end(&session);
    return text;
}

START_TEST(threads_build_the_same_graph)
{
    struct draft draft = draft_begin("IFC4");

    for (size_t i = 0; i < LARGE_GRAPH; i++) {
        const step_id id = 100000 + 3 * i;

        draft_element(&draft, id, "IFCPIPESEGMENT", at_x((double)i));
        draft_port(&draft, id + 1, i % 50 ? "SINK" : "SOURCE", "PIPE", at_x((double)i));
        draft_port(&draft, id + 2, "SOURCE", "PIPE", at_x((double)i + 1));
        if (i % 20)
            draft_join(&draft, id - 1, id + 1);
    }
    write_file("large.ifc", draft_end(&draft));
    assert_same_text(loaded_by(4), loaded_by(1), "four threads against one");
}
END_TEST

Suite *scan_suite(void)
{
    Suite *suite = suite_create("scan");
    TCase *tests = fixture_case(suite);

    tcase_add_test(tests, every_record_is_found_where_it_was_written);
    tcase_add_test(tests, damage_is_read_or_refused_alike);
    tcase_add_test(tests, threads_build_the_same_graph);
    return suite;
}
