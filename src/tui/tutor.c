#include "tui/tutor.h"

#include "tui/dialog.h"

static void start_afresh(struct tui_browser *browser)
{
    browser->shows_hint = false;
    browser->message.message[0] = '\0';
    if (browser->basis.openings != browser->session->openings) {
        browser->focus = TUI_ELEMENTS;
        browser->panes[TUI_DIAGRAM].type = NULL;
    }
}

bool tui_check_lesson(struct tui_browser *browser)
{
    struct lesson *lesson = browser->lesson;
    struct arena arena = {0};
    struct error error;

    if (!lesson_is_step_done(lesson))
        return false;
    lesson->is_reviewing = true;
    tui_page(browser, arena_format(&arena, "Lesson %zu: done. Enter goes on", lesson->number),
             lesson_review(lesson, tui_screen().width > 24 ? (size_t)tui_screen().width - 4 : 20,
                           &arena));
    lesson->is_reviewing = false;
    arena_free(&arena);
    if (browser->has_hung_up)
        return true;

    const bool goes_on = lesson_advance(lesson, &error);
    start_afresh(browser);
    if (!goes_on) {
        tui_say(browser, TUI_GOOD, "%s", error.message);
        lesson_close(lesson);
        browser->lesson = NULL;
        editor_note_saved(&browser->session->document->editor);
    }
    return true;
}

void tui_on_tutor(struct tui_browser *browser, enum tui_request request)
{
    struct arena arena = {0};
    struct error error;

    if (!browser->lesson) {
        tui_say(browser, TUI_PLAIN,
                "That key is for the lessons, which 'ifcports --tutor' starts.");
    } else if (request == TUI_DO_HINT) {
        browser->shows_hint = !browser->shows_hint;
    } else {
        const string_array titles = lesson_titles(&arena);
        const int choice = tui_choose(browser, "Which lesson?", &titles);

        if (choice >= 0 && !lesson_start(browser->lesson, (size_t)choice + 1, &error))
            tui_say(browser, TUI_ERROR, "%s", error.message);
        else if (choice >= 0)
            start_afresh(browser);
    }
    arena_free(&arena);
}
