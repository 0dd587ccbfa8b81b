#include "tui/tutor.h"

#include "tui/commands.h"
#include "tui/dialog.h"
#include "tui/pager.h"
#include "tui/selection.h"
#include "tutor/pages.h"

/* Clears what the last step left on the screen. */
static void start_afresh(struct tui_browser *browser)
{
    browser->shows_hint = false;
    browser->message.message[0] = '\0';
    if (browser->basis.openings != browser->session->openings) {
        browser->focus = TUI_ELEMENTS;
        browser->is_zoomed = false;
        browser->panes[TUI_DIAGRAM].type = NULL;
    }
}

static void show_review(struct tui_browser *browser, struct arena *arena)
{
    enum { MARGINS = 4 };
    struct lesson *lesson = browser->lesson;
    const int width = tui_screen().width;

    lesson->hides_panel = true;
    tui_page_with(browser,
                  arena_format(arena, "%s, step %zu of %zu: done", pages_name(lesson, arena),
                               lesson->step + 1, lesson->course.steps.count),
                  pages_review(lesson, width > MARGINS ? (size_t)(width - MARGINS) : 0, arena),
                  "Enter go on  next-row/previous-row scroll");
    lesson->hides_panel = false;
}

static void end_tutor(struct tui_browser *browser)
{
    lesson_close(browser->lesson);
    browser->lesson = NULL;
}

bool tui_check_lesson(struct tui_browser *browser)
{
    struct lesson *lesson = browser->lesson;
    const bool is_last = lesson_is_last_step(lesson);
    struct arena arena = {0};
    struct error error;

    lesson_judge(lesson);
    if (lesson->verdict.advice != LESSON_DONE)
        return false;
    show_review(browser, &arena);
    if (browser->has_hung_up) {
        arena_free(&arena);
        return true;
    }
    const bool goes_on = lesson_advance(lesson, &error);
    const char *ending = pages_ending(lesson, &arena);

    start_afresh(browser);
    if (lesson->number == 0 && (!goes_on || is_last)) {
        /* The program ends with a teacher's lesson, so that nothing of it outlives the fence. */
        lesson->hides_panel = true;
        tui_update(browser);
        tui_page_with(browser, "The end", goes_on ? ending : error.message, "Enter quit");
        (void)tui_run(browser, "quit --force");
    } else if (!goes_on) {
        end_tutor(browser);
        tui_say(browser, TUI_ERROR, "The lessons stop here: %s", error.message);
    } else if (is_last) {
        end_tutor(browser);
        tui_update(browser);
        tui_page_with(browser, "The end", ending, "Enter go to the demo");
    }
    arena_free(&arena);
    return true;
}

static void choose_lesson(struct tui_browser *browser)
{
    struct lesson *lesson = browser->lesson;
    struct arena arena = {0};
    const string_array titles = pages_lessons(lesson, &arena);
    struct error error;

    lesson->hides_panel = true;
    const int choice = tui_choose_from(browser, "Which lesson?", &titles,
                                       lesson->number > 0 ? lesson->number - 1 : 0);
    lesson->hides_panel = false;
    if (choice >= 0 && !lesson_start(lesson, (size_t)choice + 1, &error))
        tui_say(browser, TUI_ERROR, "%s", error.message);
    else if (choice >= 0)
        start_afresh(browser);
    arena_free(&arena);
}

static void restart_step(struct tui_browser *browser)
{
    struct error error;

    if (!lesson_restart(browser->lesson, &error)) {
        tui_say(browser, TUI_ERROR, "%s", error.message);
        return;
    }
    start_afresh(browser);
    tui_say(browser, TUI_GOOD, "The step starts again.");
}

void tui_on_tutor(struct tui_browser *browser, enum tui_request request)
{
    if (!browser->lesson)
        tui_say(browser, TUI_PLAIN,
                "That key is for the lessons, which 'ifcports --tutor' starts.");
    else if (request == TUI_DO_HINT)
        browser->shows_hint = !browser->shows_hint;
    else if (request == TUI_DO_ANSWER &&
             !course_asks_for(lesson_step_of(browser->lesson), COURSE_SELECT))
        tui_say(browser, TUI_PLAIN, "This task does not ask you to select anything.");
    else if (request == TUI_DO_ANSWER)
        lesson_take_answer(browser->lesson);
    else if (request == TUI_DO_RESTART)
        restart_step(browser);
    else
        choose_lesson(browser);
}
