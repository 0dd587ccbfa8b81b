#include "tui/lesson_panel.h"

#include "base/text.h"
#include "tutor/pages.h"

static const char *hint_of(struct tui_browser *browser)
{
    const struct lesson_verdict *verdict = &browser->lesson->verdict;
    struct arena *arena = &browser->scratch;
    const char *restart = tui_key_for(browser, TUI_DO_RESTART);

    if (verdict->advice == LESSON_UNDO)
        return arena_format(arena,
                            "Hint: An edit stands in the way. Press %s to undo the last one, or %s "
                            "to start the step again.",
                            tui_key_for(browser, TUI_DO_UNDO), restart);
    if (verdict->advice != LESSON_ANSWER)
        return arena_format(arena, "Hint: Press %s to start the step again.", restart);
    if (!verdict->goal->hint)
        return arena_format(arena, "Hint: Type\n:%s", verdict->goal->answer);
    return arena_format(arena, "Hint: %s Or type\n:%s", verdict->goal->hint, verdict->goal->answer);
}

static const char *title_of(struct tui_browser *browser)
{
    enum { LONGEST_TITLE = 30 }; /* the keys after it must stay in view */
    const struct lesson *lesson = browser->lesson;

    return arena_format(&browser->scratch, "%s: %.*s (%zu/%zu)  %s %s  %s restart  %s lessons",
                        pages_name(lesson, &browser->scratch),
                        (int)text_fitting(lesson->course.title, LONGEST_TITLE),
                        lesson->course.title, lesson->step + 1, lesson->course.steps.count,
                        tui_key_for(browser, TUI_DO_HINT), browser->shows_hint ? "text" : "hint",
                        tui_key_for(browser, TUI_DO_RESTART), tui_key_for(browser, TUI_DO_LESSONS));
}

static const char *task_of(struct tui_browser *browser, const struct course_step *step)
{
    if (!course_asks_for(step, COURSE_SELECT))
        return arena_format(&browser->scratch, "Task: %s", step->task);
    return arena_format(&browser->scratch, "Task: %s Then press %s to answer.", step->task,
                        tui_key_for(browser, TUI_DO_ANSWER));
}

void tui_draw_lesson(struct tui_browser *browser)
{
    enum { FRAME = 2, LEAST_FOR_PANES = 4 };
    const struct course_step *step = lesson_step_of(browser->lesson);
    const char *objection = browser->lesson->verdict.objection;
    struct arena *arena = &browser->scratch;
    struct tui_box *body = &browser->body;
    const size_t width = body->width > 8 ? (size_t)body->width - 4 : 4;

    if (browser->lesson->hides_panel)
        return;
    const string_array parts[] = {
        text_wrap(arena, browser->shows_hint ? hint_of(browser) : step->text, width),
        text_wrap(arena, task_of(browser, step), width),
        objection
            ? text_wrap(arena, text_printable(arena, arena_format(arena, "Not yet: %s", objection)),
                        width)
            : (string_array){0}};
    const enum tui_style styles[] = {browser->shows_hint ? TUI_SOURCE : TUI_PLAIN, TUI_BOLD,
                                     TUI_WARNING};
    const int below_text = (int)(parts[1].count + parts[2].count);
    const int wanted = (int)parts[0].count + below_text + FRAME;
    const int most = body->height - LEAST_FOR_PANES;
    const struct tui_box box = {0, body->y, body->width, wanted < most ? wanted : most};
    int y = box.y + 1;

    if (box.height <= FRAME)
        return;
    tui_frame(box, title_of(browser), false, false, browser->is_ascii);
    /* On a small screen the end of the text gives way to the task. */
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        const int last = box.y + box.height - 1 - (part == 0 ? below_text : 0);

        for (size_t i = 0; i < parts[part].count && y < last; i++)
            (void)tui_put(2, y++, body->width - 3, styles[part], parts[part].items[i]);
    }
    body->y += box.height;
    body->height -= box.height;
}
