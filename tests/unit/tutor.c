/* The lessons, played with no screen. */
#include "fixture.h"
#include "suites.h"

#include "base/ascii.h"
#include "base/builtin.h"
#include "base/text.h"
#include "net/id.h"
#include "tutor/attempt.h"
#include "tutor/pages.h"

#include <stdlib.h>

enum { LESSONS = 15, WEEK = 14, WIDTH = 76, FIRST_SCREEN = 18, MOST_HINTS = 40, ROUNDS = 12 };

static struct lesson *open_lesson(size_t number)
{
    struct session *session = open_text(builtin_text("demo.ifc"));
    struct lesson *lesson = lesson_open(session, number ? FORMAT("%zu", number) : "", &test_error);

    ck_assert_msg(lesson != NULL, "%s", test_error.message);
    lesson_judge(lesson);
    return lesson;
}

static const char *where(const struct lesson *lesson)
{
    return FORMAT("lesson %zu, step %zu", lesson->number, lesson->step + 1);
}

static void type(struct lesson *lesson, const char *line)
{
    (void)run(lesson->session, line);
    if (ascii_starts_with(line, "goto "))
        lesson_take_answer(lesson);
    lesson_judge(lesson);
}

static void restart(struct lesson *lesson)
{
    ck_assert_msg(lesson_restart(lesson, &test_error), "%s: %s", where(lesson), test_error.message);
    lesson_judge(lesson);
}

static void advance(struct lesson *lesson)
{
    ck_assert_msg(lesson_advance(lesson, &test_error), "%s: %s", where(lesson), test_error.message);
}

/* Does as the hints say until the step is done. Gives how many were to undo or to restart. */
static size_t follow_hints(struct lesson *lesson)
{
    size_t retreats = 0;

    lesson_judge(lesson);
    for (size_t hints = 0; lesson->verdict.advice != LESSON_DONE; hints++) {
        ck_assert_msg(hints < MOST_HINTS, "%s: the hints do not end: %s", where(lesson),
                      text_or(lesson->verdict.objection, ""));
        retreats += lesson->verdict.advice != LESSON_ANSWER;
        if (lesson->verdict.advice == LESSON_RESTART)
            restart(lesson);
        else
            type(lesson, lesson->verdict.goal ? lesson->verdict.goal->answer : "undo");
    }
    return retreats;
}

static const char *random_record(const struct lesson *lesson, enum net_category category)
{
    const net_nodes nodes = net_all(&lesson->session->document->net, category, &test_arena);

    return nodes.count > 0 ? FORMAT("%s", NET_NODE_ID(nodes.items[random_below(nodes.count)]))
                           : "#1";
}

static const char *random_mistake(const struct lesson *lesson)
{
    const struct course_step *step = lesson_step_of(lesson);
    const char *port = random_record(lesson, NET_PORT);
    const char *other = random_record(lesson, NET_PORT);
    const char *element = random_record(lesson, NET_ELEMENT);
    const char *const mistakes[] = {
        FORMAT("flip %s", port),
        FORMAT("flip %s --run", element),
        FORMAT("flow %s notdefined", port),
        FORMAT("disconnect %s", port),
        FORMAT("connect %s %s --replace --force", port, other),
        FORMAT("connect %s %s --add", port, element),
        FORMAT("port add %s at=0,200,0", element),
        FORMAT("port set %s number=3 kind=cable", port),
        FORMAT("port set %s at=50,0,0", port),
        FORMAT("port remove %s", port),
        FORMAT("port attach %s %s", port, element),
        FORMAT("link %s %s via=new", element, random_record(lesson, NET_ELEMENT)),
        FORMAT("waive open-end %s", port),
        FORMAT("waive flow-clash %s", port),
        FORMAT("system assign Heating %s", element),
        FORMAT("goto %s", element),
        "system add Heating",
        "filter class=Pump",
        "undo",
        "undo",
        "redo",
        "fix",
        "orient",
        text_or(step->goals.items[random_below(step->goals.count)].answer, "undo"),
        step->wrong.items[random_below(step->wrong.count)].text,
    };

    return RANDOM_OF(mistakes);
}

/* Stops early if the mistakes happen to do the task. */
static void make_mistakes(struct lesson *lesson)
{
    const struct editor *editor = &lesson->session->document->editor;

    lesson_judge(lesson);
    for (size_t left = 1 + random_below(5); left > 0 && lesson->verdict.advice != LESSON_DONE;
         left--) {
        const size_t position = editor->position;
        const char *mistake = random_mistake(lesson);

        (void)attempt(lesson->session, mistake);
        lesson_judge(lesson);
        if (editor->position > position && lesson->verdict.advice != LESSON_DONE)
            ck_assert_msg(text_or(lesson->verdict.objection, NULL) ||
                              editor->position == lesson->start_position,
                          "%s is silent after '%s'", where(lesson), mistake);
    }
}

START_TEST(hints_end_each_lesson_after_any_mistakes)
{
    struct lesson *lesson = open_lesson((size_t)_i);
    size_t retreats = 0;

    for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
        random_seed(seed * LESSONS + (uint64_t)_i);
        ck_assert(lesson_start(lesson, (size_t)_i, &test_error));
        for (size_t left = lesson->course.steps.count; left > 0; left--) {
            make_mistakes(lesson);
            if (seed % 2 == 0) {
                restart(lesson);
                ck_assert_msg(follow_hints(lesson) == 0, "%s after a restart", where(lesson));
            }
            retreats += follow_hints(lesson);
            advance(lesson);
        }
    }
    /* Lesson 7's two elements leave no room for a mistake that is in the way. */
    ck_assert(retreats > 0 || _i == 7);
    lesson_close(lesson);
}
END_TEST

static void assert_fits(const struct lesson *lesson, const char *text, size_t lines)
{
    ck_assert_msg(*text && text_wrap(&test_arena, text, WIDTH).count <= lines,
                  "%s: this does not fill 1 to %zu lines: %s", where(lesson), lines, text);
}

/* The first record's last mark is on the first screen, and no record is broken inside a value. */
static void assert_review_opens_on_its_point(const struct lesson *lesson)
{
    const string_array lines = text_lines(&test_arena, pages_review(lesson, WIDTH, &test_arena));
    size_t records = 0;
    size_t last_mark = 0;

    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];

        records += *line == '\0';
        if (records == 1 && *line == '>')
            last_mark = i;
        if (records > 0 && *line == '#')
            ck_assert_msg(text_width(line) <= WIDTH && strchr(",;", line[strlen(line) - 1]), "%s",
                          line);
    }
    if (lesson_step_of(lesson)->shown.count > 0)
        ck_assert_msg(last_mark > 0 && last_mark < FIRST_SCREEN, "%s marks line %zu", where(lesson),
                      last_mark);
}

START_TEST(each_step_fits_the_screen_and_refuses_its_wrong_answer)
{
    struct lesson *lesson = open_lesson((size_t)_i);

    for (size_t left = lesson->course.steps.count; left > 0; left--) {
        const struct course_step *step = lesson_step_of(lesson);

        assert_fits(lesson, step->text, 4);
        assert_fits(lesson,
                    FORMAT("Task: %s%s", step->task,
                           course_asks_for(step, COURSE_SELECT) ? " Then press ! to answer." : ""),
                    2);
        lesson_judge(lesson);
        ck_assert_msg(lesson->verdict.advice == LESSON_ANSWER, "%s: %s", where(lesson),
                      text_or(lesson->verdict.objection, "it is done already"));
        ck_assert_ptr_null(lesson->verdict.objection);
        ck_assert_uint_gt(step->wrong.count, 0);
        for (size_t i = 0; i < step->wrong.count; i++) {
            type(lesson, step->wrong.items[i].text);
            ck_assert_msg(lesson->verdict.advice != LESSON_DONE, "%s", where(lesson));
        }
        restart(lesson);
        if (step->goals.items[0].sort == COURSE_SELECT) {
            (void)run(lesson->session, step->goals.items[0].answer);
            lesson_judge(lesson);
            ck_assert_msg(lesson->verdict.advice != LESSON_DONE, "%s passes unasked",
                          where(lesson));
        }
        ck_assert_uint_eq(follow_hints(lesson), 0);
        assert_review_opens_on_its_point(lesson);
        advance(lesson);
    }
    lesson_close(lesson);
}
END_TEST

START_TEST(hints_and_objections_come_from_the_model)
{
    struct lesson *lesson = open_lesson(3);

    type(lesson, "flip Pump:1");
    ASSERT_HOLDS(lesson->verdict.objection, "the Pump's port is SINK");
    ck_assert_str_eq(lesson->verdict.goal->answer, "flow Pump:1 source");

    ck_assert(lesson_start(lesson, 5, &test_error));
    type(lesson, "port add Tee at=0,200,0 flow=source");
    ASSERT_HOLDS(lesson->verdict.objection, "axis is 0,0,1");
    ck_assert_str_eq(lesson->verdict.goal->answer, "port set Tee:3 axis=0,1,0");
    type(lesson, "disconnect Tee:2");
    type(lesson, "port remove Branch:1");
    ck_assert_int_eq(lesson->verdict.advice, LESSON_UNDO);

    ck_assert(lesson_start(lesson, 9, &test_error));
    type(lesson, "waive open-end #91");
    ASSERT_HOLDS(lesson->verdict.objection, "a waiver only hides");
    lesson_close(lesson);
}
END_TEST

START_TEST(an_objection_that_quotes_an_issue_is_a_sentence)
{
    struct lesson *lesson = open_lesson(9);

    type(lesson, "disconnect Boiler:1");
    const char *fault = attempt_new_fault(&(struct attempt){.document = lesson->session->document},
                                          lesson_step_of(lesson), lesson->start, &test_arena);
    ASSERT_HOLDS(fault, "there is a new ");
    ck_assert_int_eq(fault[strlen(fault) - 1], '.');
    lesson_close(lesson);
}
END_TEST

START_TEST(a_bcf_file_without_the_repairs_does_not_pass)
{
    struct lesson *lesson = open_lesson(WEEK);

    while (!course_asks_for(lesson_step_of(lesson), COURSE_FILE)) {
        (void)follow_hints(lesson);
        advance(lesson);
    }
    type(lesson, "save mended.ifc");
    type(lesson, "export bcf repairs.bcf");
    ASSERT_HOLDS(lesson->verdict.objection, "--edits");
    type(lesson, "export bcf repairs.bcf --edits");
    ck_assert_int_eq(lesson->verdict.advice, LESSON_DONE);
    lesson_close(lesson);
}
END_TEST

START_TEST(any_step_can_be_left_and_taken_up_again)
{
    struct lesson *lesson = open_lesson((size_t)_i);

    for (size_t step = 1; step < lesson->course.steps.count; step++) {
        ck_assert_uint_eq(follow_hints(lesson), 0);
        advance(lesson);
        lesson_close(lesson);
        lesson = open_lesson(step % 2 ? 0 : (size_t)_i);
        ck_assert_str_eq(where(lesson), FORMAT("lesson %d, step %zu", _i, step + 1));
    }
    ck_assert_uint_eq(follow_hints(lesson), 0);
    lesson_close(lesson);
}
END_TEST

START_TEST(the_review_says_what_a_value_was)
{
    struct lesson *lesson = open_lesson(3);

    type(lesson, "flip Radiator:1");
    ASSERT_HOLDS(pages_review(lesson, WIDTH, &test_arena),
                 "\n> FlowDirection          .SINK.  (was .SOURCE.)\n");

    ck_assert(lesson_start(lesson, LESSONS, &test_error));
    advance(lesson);
    type(lesson, "repair");
    ASSERT_HOLDS(pages_review(lesson, WIDTH, &test_arena),
                 "\n> FlowDirection          .SINK.  (was .SOURCE.)\n");
    ck_assert(!editor_has_modified(&lesson->session->document->editor, 0));
    lesson_close(lesson);
}
END_TEST

START_TEST(files_go_to_the_practice_folder)
{
    write_file("mended.ifc", "the learner's own");
    struct lesson *lesson = open_lesson(WEEK);

    for (size_t left = lesson->course.steps.count; left > 0; left--) {
        (void)follow_hints(lesson);
        advance(lesson);
    }
    ASSERT_HOLDS(pages_ending(lesson, &test_arena), "Not yet done: 1, 2, 3");
    ASSERT_HOLDS(refusal(lesson->session, "save offices ../mended.ifc"),
                 "only in the practice folder");
    lesson_close(lesson);
    ck_assert_str_eq(read_file("mended.ifc"), "the learner's own");
    ASSERT_HOLDS(read_file(file_state_path(&test_arena, "practice/mended.ifc", false)),
                 "IFCBOILER");
}
END_TEST

static const char *place_progress(const char *text)
{
    const char *path = file_state_path(&test_arena, "tutor", true);

    write_file(path, text);
    return path;
}

static const char *finished_lessons(const struct lesson *lesson)
{
    const string_array titles = pages_lessons(lesson, &test_arena);
    struct buffer numbers = {.arena = &test_arena};

    for (size_t i = 0; i < titles.count; i++) {
        if (strstr(titles.items[i], "(done)"))
            buffer_add_item(&numbers, " ", FORMAT("%zu", i + 1));
    }
    return buffer_text(&numbers);
}

START_TEST(stored_progress_keeps_its_meaning)
{
    static const char *const samples[][3] = {
        {"tutor-1.txt", "Realizing elements", "1 2 3 4 5"},
        {"tutor-1-finished.txt", "Systems and tracing", "1 2 7"},
        {"tutor-1-step.txt", "Placing and numbering ports", "1 2"},
    };
    (void)place_progress(read_file(
        FORMAT("%s/tests/cases/formats/%s", text_or(getenv("SOURCE"), "."), samples[_i][0])));
    struct lesson *lesson = open_lesson(0);

    ck_assert_str_eq(lesson->course.title, samples[_i][1]);
    ck_assert_uint_eq(lesson->step, _i == 2 ? 2 : 0);
    ck_assert_str_eq(finished_lessons(lesson), samples[_i][2]);
    lesson_close(lesson);
}
END_TEST

START_TEST(progress_is_added_to_and_a_later_format_is_left_alone)
{
    static const char later[] = "# ifcports tutor format 2\n5\n";
    const char *path = place_progress("# ifcports tutor format 1\n3\n");
    struct bookmark bookmark = bookmark_read();

    ck_assert_uint_eq(course_length(), LESSONS);
    bookmark_finish(&bookmark, LESSONS);
    bookmark_write(&bookmark);
    ck_assert_str_eq(read_file(path), "# ifcports tutor format 1\n16\nfinished 1 2 15\n");
    ck_assert_uint_eq(bookmark_lesson(&bookmark), 3);

    (void)place_progress(later);
    bookmark = bookmark_read();
    ck_assert_uint_eq(bookmark_lesson(&bookmark), 1);
    bookmark_finish(&bookmark, 1);
    bookmark_write(&bookmark);
    ck_assert_str_eq(read_file(path), later);
}
END_TEST

Suite *tutor_suite(void)
{
    Suite *suite = suite_create("tutor");
    TCase *tests = fixture_case(suite);

    tcase_add_loop_test(tests, each_step_fits_the_screen_and_refuses_its_wrong_answer, 1,
                        LESSONS + 1);
    tcase_add_loop_test(tests, hints_end_each_lesson_after_any_mistakes, 1, LESSONS + 1);
    tcase_add_test(tests, hints_and_objections_come_from_the_model);
    tcase_add_test(tests, an_objection_that_quotes_an_issue_is_a_sentence);
    tcase_add_test(tests, a_bcf_file_without_the_repairs_does_not_pass);
    tcase_add_loop_test(tests, any_step_can_be_left_and_taken_up_again, 1, LESSONS + 1);
    tcase_add_test(tests, the_review_says_what_a_value_was);
    tcase_add_test(tests, files_go_to_the_practice_folder);
    tcase_add_loop_test(tests, stored_progress_keeps_its_meaning, 0, 3);
    tcase_add_test(tests, progress_is_added_to_and_a_later_format_is_left_alone);
    return suite;
}
