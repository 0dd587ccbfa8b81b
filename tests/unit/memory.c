/* Allocations fail in turn: once in even tests, and from then on in odd ones. */
#include "suites.h"

#include "base/builtin.h"
#include "command/run.h"
#include "draft.h"
#include "faults.h"

/* Each runs on the model as `prepared` leaves it. */
static const char *const commands[] = {
    "info",
    "list issues",
    "list ports Küche",
    "list elements class=Pump,Valve system!=W name=E*,x length>0,5m sort=-size,name",
    "list ports downstream=10",
    "list connections via= code=open-end columns=from,ports sort=to",
    "takeoff by=room,size sum=ports",
    "columns ports",
    "treat class=Pump role=mover as plant",
    "rule mine warning Found ports x>0m",
    "export project - --models",
    "show 21",
    "raw 10",
    "find E2",
    "explain 20",
    "trace all 10",
    "path 10 20",
    "islands",
    "isolate 20",
    "isolate 620",
    "loops",
    "serves 600",
    "feeds 620",
    "list elements columns=served_power",
    "view schematic 600 --equipment",
    "orient --from-plant",
    "suggest 22",
    "view schematic 10",
    "view plan",
    "export json -",
    "export csv - ports",
    "export dot -",
    "export svg -",
    "export brick -",
    "export html -",
    "changes",
    "diff model.ifc",
    "connect E20:2 31 --align name=Joint",
    "connect 32 10 --add",
    "disconnect 21",
    "flip 21 --run --axis",
    "port add 30 at=1,2,3 kind=pipe name=Küche --point",
    "port set 21 number=7",
    "port remove 21",
    "port attach 22 30",
    "link 10 30 via=new",
    "link --by name=name",
    "system add --by class",
    "system add --by island",
    "system add Air",
    "system assign 500 20 --island",
    "element set name=P{n:2} power=2kW Asset.Role={role} on 620",
    "waive open-end 32",
    "autoconnect",
    "shape 50",
    "infer",
    "connect 40 50 --add",
    "orient",
    "fix",
    "repair",
    "undo",
    "replay script",
    "import csv table",
    "reload",
    "save",
};

/* A boiler, a valve and a radiator in a ring, whose return runs backwards. */
static void draft_heating(struct draft *draft)
{
    static const char *const classes[] = {"IFCBOILER", "IFCVALVE", "IFCSPACEHEATER"};
    static const char *const flows[][2] = {
        {"SOURCE", "SOURCE"}, {"SINK", "SOURCE"}, {"SINK", "SINK"}};

    for (step_id i = 0; i < COUNT_OF(classes); i++) {
        draft_element(draft, 600 + 10 * i, classes[i], at_x(10));
        draft_port(draft, 601 + 10 * i, flows[i][0], "PIPE", at_x(10 + (double)i));
        draft_port(draft, 602 + 10 * i, flows[i][1], "PIPE", at_x(10 + (double)((i + 1) % 3)));
        draft_join(draft, 602 + 10 * i, 601 + 10 * ((i + 1) % 3));
    }
    const step_id power =
        draft_record(draft, "IFCPROPERTYSINGLEVALUE('OutputCapacity',$,IFCPOWERMEASURE(900.),$)");
    const step_id set = draft_rooted(draft, 0, "IFCPROPERTYSET",
                                     FORMAT("'Pset_SpaceHeaterTypeCommon',$,(" STEP_ID ")", power));
    draft_rooted(draft, 0, "IFCRELDEFINESBYPROPERTIES", FORMAT("$,$,(#620)," STEP_ID, set));
}

/* A pipe, and a fitting on top of it that is a mapped mesh. Neither has ports. */
static void add_shapes(struct draft *draft)
{
    buffer_add_text(
        &draft->text,
        "#801=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.5);#802=IFCDIRECTION((0.,0.,-1.));\n"
        "#803=IFCEXTRUDEDAREASOLID(#801,$,#802,3.);#804=IFCSHAPEREPRESENTATION($,$,$,(#803));\n"
        "#805=IFCPRODUCTDEFINITIONSHAPE($,$,(#804));\n"
        "#811=IFCCARTESIANPOINTLIST3D(((1.,0.,0.),(0.,1.,0.),(-1.,0.,0.),(0.,-1.,0.),(0.,0.,1.)));"
        "\n"
        "#812=IFCTRIANGULATEDFACESET(#811,$,$,((1,2,5),(2,3,5),(3,4,5),(4,1,5)),$);\n"
        "#813=IFCSHAPEREPRESENTATION($,$,$,(#812));#814=IFCREPRESENTATIONMAP($,#813);\n"
        "#815=IFCCARTESIANPOINT((0.,0.,0.));#817=IFCMAPPEDITEM(#814,#816);\n"
        "#816=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#815,$,$);\n"
        "#818=IFCSHAPEREPRESENTATION($,$,$,(#817));#819=IFCPRODUCTDEFINITIONSHAPE($,$,(#818));\n");
    draft_rooted(draft, 40, "IFCPIPESEGMENT", "'E40',$,$,$,#805,$,$");
    draft_rooted(draft, 50, "IFCPIPEFITTING", "'E50',$,$,$,#819,$,$");
}

static const char *model_text(void)
{
    struct draft draft = draft_begin("IFC4");

    draft_element(&draft, 10, "IFCPUMP", at_x(0));
    draft_port(&draft, 11, "SOURCE", "PIPE", at_x(1));
    draft_element(&draft, 20, "IFCPIPESEGMENT", at_x(1));
    draft_port(&draft, 21, "SINK", "PIPE", at_x(1));
    draft_port(&draft, 22, NULL, "PIPE", at_x(2));
    draft_element(&draft, 30, "IFCPIPESEGMENT", at_x(2));
    draft_port(&draft, 31, "SINK", "PIPE", at_x(2));
    draft_port(&draft, 32, "SOURCE", "PIPE", at_x(3));
    draft_join(&draft, 11, 21);
    draft_join(&draft, 11, 21);
    draft_rooted(&draft, 500, "IFCSYSTEM", "'Water',$,$");

    draft_heating(&draft);
    /* The repeats make it a long list, which edits change in place. */
    const char *members = "#21";
    for (int i = 0; i < 64; i++)
        members = FORMAT("%s,#30", members);
    draft_rooted(&draft, 0, "IFCRELASSIGNSTOGROUP", FORMAT("$,$,(%s),$,#500", members));
    add_shapes(&draft);
    return draft_end(&draft);
}

/* The editor holds random bits that it has not used yet, so those go too. */
static void seed_guids(struct session *session, unsigned seed)
{
    fault_seed_guids(seed);
    session->document->editor.guids.left = 0;
}

static struct session *prepared(void)
{
    if (strcmp(read_file("model.ifc"), model_text()) != 0)
        write_file("model.ifc", model_text());
    struct session *session = open_path("model.ifc");
    seed_guids(session, 1);
    run(session, "port set 11 name=Küche");
    seed_guids(session, 2);
    return session;
}

/* `info` comes first since it is what loads a graph again that ran out of memory. */
static const char *state_of(struct session *session)
{
    const struct editor *editor = &session->document->editor;

    run(session, "info");
    return FORMAT("%s%s%s%s%zu %zu", bytes_of(session), read_file("model.ifc"),
                  run(session, "export json -"), run(session, "export script -"), editor->position,
                  editor->unsaved.count);
}

/* Texts that outlive test_arena, which is emptied to count leaks. */
struct expectation {
    struct arena arena;
    const char *before;
    const char *output;
    const char *after;
};

static size_t survey_allocations(const char *line)
{
    struct session *session = prepared();
    struct command_result result;

    fault_begin_survey();
    const bool is_done = command_run(session, line, &test_arena, &result, &test_error);
    const size_t count = fault_end_survey();
    ck_assert_msg(is_done, "%s: %s", line, test_error.message);
    session_end(session);
    arena_free(&test_arena);
    return count;
}

static bool survives(const char *line, size_t spared, bool lasts, const struct expectation *wanted)
{
    struct session *session = prepared();
    const char *context = FORMAT("'%s', with allocation %zu failing", line, spared);
    struct arena arena = {0};
    struct command_result result;

    fault_arm(FAULT_ALLOCATE, spared, lasts);
    const bool is_done = command_run(session, line, &arena, &result, &test_error);
    const bool has_struck = fault_disarm();

    if (!is_done) {
        ck_assert_msg(strstr(test_error.message, "memory"), "%s: %s", context, test_error.message);
        assert_same_text(state_of(session), wanted->before, context);
        seed_guids(session, 2);
        assert_same_text(run(session, line), wanted->output, FORMAT("again %s", context));
    } else if (result.report.text.length > 0 || !(result.command->traits & COMMAND_FINAL) ||
               strstr(line, "export")) {
        /* What cannot be called off may lose its message, but an export is nothing else. */
        assert_same_text(buffer_text(&result.report.text), wanted->output, context);
    }
    assert_same_text(state_of(session), wanted->after, context);
    arena_free(&arena);
    session_end(session);
    arena_free(&test_arena);
    return has_struck;
}

START_TEST(a_command_is_right_or_changes_nothing)
{
    const char *line = commands[_i / 2];
    struct expectation wanted = {0};

    write_file("model.ifc", model_text());
    write_file("table", "Title\nid;Name;Power (kW);A.B;room\n620;R;1,5;007;1\n");
    write_file("script", "flow 22 sink\nflow 22 source\nconnect 22 31\nport remove 32\n");
    struct session *session = prepared();
    wanted.before = arena_string(&wanted.arena, state_of(session));
    wanted.output = arena_string(&wanted.arena, run(session, line));
    wanted.after = arena_string(&wanted.arena, state_of(session));
    session_end(session);
    arena_free(&test_arena);

    const size_t count = survey_allocations(line);
    const long blocks = fault_live_blocks();
    const bool lasts = _i % 2;
    size_t chosen = 0;
    size_t struck = 0;
    for (size_t spared = 0; spared < count; spared++) {
        /* A lasting failure takes the same paths as a single one up to there, so fewer will do. */
        if (!fault_is_chosen(spared) || chosen++ % (lasts ? 7 : 1) != 0)
            continue;
        struck += survives(line, spared, lasts, &wanted);
        ck_assert_msg(fault_live_blocks() == blocks, "'%s' leaks at allocation %zu", line, spared);
    }
    ck_assert_uint_gt(struck, 0);
    arena_free(&wanted.arena);
}
END_TEST

START_TEST(opening_is_right_or_fails)
{
    const struct session_options options = {.document.load = {.threads = 1, .piece_size = 1024}};
    struct arena kept = {0};

    write_file("model.ifc", model_text());
    struct session *session = open_path("model.ifc");
    run(session, "waive open-end 32");
    run(session, "save");
    const char *wanted = arena_string(&kept, run(session, "export json -"));
    session_end(session);
    arena_free(&test_arena);

    const long blocks = fault_live_blocks();
    size_t refusals = 0;
    bool has_struck = true;
    for (size_t spared = 0; has_struck; spared++) {
        fault_arm(FAULT_ALLOCATE, spared, _i);
        struct document *document = document_open("model.ifc", &options.document, &test_error);
        has_struck = fault_disarm();
        if (document) {
            session_init(session, &options, document);
            assert_same_text(run(session, "export json -"), wanted, FORMAT("opening %zu", spared));
            session_end(session);
        } else {
            ASSERT_HOLDS(test_error.message, "memory");
            refusals++;
        }
        arena_free(&test_arena);
        ck_assert_int_eq(fault_live_blocks(), blocks);
    }
    ck_assert_uint_gt(refusals, 10);
    arena_free(&kept);
}
END_TEST

/* Gives whether the model was opened. `output` is NULL unless the command was done too. */
static bool open_and_run(struct session *session, const struct session_options *options,
                         const char *line, const char **output)
{
    struct document *document = document_open("model.ifc", &options->document, &test_error);
    struct command_result result;

    *output = NULL;
    if (!document)
        return false;
    session_init(session, options, document);
    if (command_run(session, line, &test_arena, &result, &test_error))
        *output = buffer_text(&result.report.text);
    return true;
}

/* The demo has shapes, rooms and properties. Here a copy of it is also its companion. */
START_TEST(values_and_companions_are_right_or_fail)
{
    const char *other = "other.ifc";
    const struct session_options options = {
        .document = {.companions = {&other, 1, 0}, .load = {.threads = 1}}};
    const char *line = _i / 2 ? "show 70" : "show 50";
    const bool lasts = _i % 2;
    const char *output = NULL;
    struct arena kept = {0};

    write_file("model.ifc", builtin_text("demo.ifc"));
    write_file(other, builtin_text("demo.ifc"));
    struct session *session = open_path("model.ifc");
    session_end(session);
    fault_begin_survey();
    (void)open_and_run(session, &options, line, &output);
    const size_t count = fault_end_survey();
    ck_assert_msg(output, "%s", test_error.message);
    const char *wanted = arena_string(&kept, output);
    session_end(session);
    arena_free(&test_arena);

    const long blocks = fault_live_blocks();
    size_t chosen = 0;
    size_t struck = 0;

    /* Each round reads two models and their shapes, so it fails only some of those chosen. */
    for (size_t spared = 0; spared < count; spared++) {
        if (!fault_is_chosen(spared) || chosen++ % (lasts ? 19 : 7) != 0)
            continue;
        fault_arm(FAULT_ALLOCATE, spared, lasts);
        const bool is_open = open_and_run(session, &options, line, &output);
        struck += fault_disarm();
        if (output)
            assert_same_text(output, wanted, "with a failure");
        else
            ASSERT_HOLDS(test_error.message, "memory");
        arena_free(&test_arena);
        if (is_open) {
            assert_same_text(run(session, line), wanted, "after a failure");
            session_end(session);
        }
        arena_free(&test_arena);
        ck_assert_int_eq(fault_live_blocks(), blocks);
    }
    ck_assert_uint_gt(struck, 10);
    arena_free(&kept);
}
END_TEST

Suite *memory_suite(void)
{
    Suite *suite = suite_create("memory");
    TCase *tests = fixture_case(suite);

    tcase_add_loop_test(tests, opening_is_right_or_fails, 0, 2);
    tcase_add_loop_test(tests, a_command_is_right_or_changes_nothing, 0, 2 * COUNT_OF(commands));
    tcase_add_loop_test(tests, values_and_companions_are_right_or_fail, 0, 4);
    return suite;
}
