#include "tui/lesson_panel.h"

#include "base/text.h"

void tui_draw_lesson(struct tui_browser *browser)
{
    const struct lesson *lesson = browser->lesson;
    const struct lesson_step *step = lesson_step_of(lesson);
    struct arena *arena = &browser->scratch;
    struct tui_box *body = &browser->body;
    const size_t width = body->width > 8 ? (size_t)body->width - 4 : 4;

    if (lesson->is_reviewing)
        return;
    const string_array parts[] = {
        text_wrap(arena,
                  browser->shows_hint ? arena_format(arena, "Hint: %s", step->hint) : step->text,
                  width),
        text_wrap(arena, arena_format(arena, "Task: %s", step->task), width)};
    const enum tui_style styles[] = {browser->shows_hint ? TUI_SOURCE : TUI_PLAIN, TUI_BOLD};
    const int wanted = (int)(parts[0].count + parts[1].count) + 2;
    const struct tui_box box = {0, body->y, body->width,
                                wanted < body->height - 4 ? wanted : body->height - 4};
    int y = box.y + 1;

    if (box.height < 3)
        return;
    tui_frame(box,
              arena_format(arena, "Lesson %zu: %s (%zu/%zu)  %s %s  %s lessons", lesson->number,
                           lesson->title, lesson->step + 1, lesson->steps.count,
                           tui_key_for(browser, TUI_DO_HINT), browser->shows_hint ? "text" : "hint",
                           tui_key_for(browser, TUI_DO_LESSONS)),
              false, false, browser->is_ascii);
    /* On a small screen the end of the text gives way to the task. */
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        const int last = box.y + box.height - 1 - (part == 0 ? (int)parts[1].count : 0);

        for (size_t i = 0; i < parts[part].count && y < last; i++)
            (void)tui_put(2, y++, body->width - 3, styles[part], parts[part].items[i]);
    }
    body->y += box.height;
    body->height -= box.height;
}
