#include "tui/pager.h"

#include "base/text.h"
#include "tui/names.h"
#include "tui/screen.h"

#include <string.h>

/* A line that is too long goes on below, indented. It is in no table, so its ids may shrink. */
static string_array fold_lines(struct tui_browser *browser, const char *text, int width,
                               struct arena *arena)
{
    const string_array lines = text_lines(arena, text);
    string_array folded = {0};

    for (size_t i = 0; i < lines.count; i++) {
        const string_array parts =
            (int)text_width(lines.items[i]) <= width
                ? (string_array){&lines.items[i], 1, 0}
                : text_wrap(arena, arena_string(arena, tui_shorten_ids(browser, lines.items[i])),
                            width > 8 ? (size_t)width - 2 : 6);

        for (size_t j = 0; j < parts.count; j++)
            ARRAY_PUSH(arena, &folded,
                       j == 0 ? parts.items[j] : arena_format(arena, "  %s", parts.items[j]));
    }
    return folded;
}

static enum tui_style style_of_line(const char *line)
{
    if ((line[0] == '+' || line[0] == '-') && line[1] == '#')
        return line[0] == '+' ? TUI_SOURCE : TUI_ERROR;
    if (strncmp(line, "> ", 2) == 0)
        return TUI_SOURCE;
    if (strncmp(line, "error ", strlen("error ")) == 0)
        return TUI_ERROR;
    return strncmp(line, "warning ", strlen("warning ")) == 0 ||
                   strncmp(line, "Left: ", strlen("Left: ")) == 0
               ? TUI_WARNING
               : TUI_PLAIN;
}

void tui_page(struct tui_browser *browser, const char *title, const char *text)
{
    tui_page_with(browser, title, text,
                  "next-row/previous-row scroll  Space page  first-row/last-row ends  command "
                  "command  q close");
}

void tui_page_with(struct tui_browser *browser, const char *title, const char *text,
                   const char *hints)
{
    struct arena arena = {0};
    string_array lines = {0};
    int folded_for = -1;
    size_t top = 0;

    for (;;) {
        tui_draw_surround(browser, (struct tui_footer){.hints = hints});
        const struct tui_box inside = tui_inside(browser->body);
        if (folded_for != inside.width) {
            arena_free(&arena);
            lines = fold_lines(browser, text, inside.width - 2, &arena);
            folded_for = inside.width;
        }
        const size_t last_top =
            lines.count > (size_t)inside.height ? lines.count - (size_t)inside.height : 0;
        top = top < last_top ? top : last_top;
        tui_frame(browser->body,
                  last_top > 0 ? arena_format(&browser->scratch, "%s (%zu-%zu of %zu)", title,
                                              top + 1, top + (size_t)inside.height, lines.count)
                               : title,
                  true, false, browser->is_ascii);
        for (size_t i = top; i < lines.count && (int)(i - top) < inside.height; i++)
            (void)tui_put(inside.x + 1, inside.y + (int)(i - top), inside.width - 1,
                          style_of_line(lines.items[i]), lines.items[i]);
        tui_end_frame(-1, -1);

        const struct tui_event event = tui_next_event(browser);
        const uint32_t key = event.key;
        const enum tui_request request = tui_request_of(browser, &event);
        const bool is_passed_on = request == TUI_DO_COMMAND || request == TUI_DO_FILTER;
        if (is_passed_on)
            browser->unread = key;
        if (tui_cancels(key) || key == TUI_ENTER || is_passed_on || request == TUI_DO_CLOSE ||
            (key == ' ' && top == last_top))
            break;
        const size_t before = top;
        top = tui_moved(top,
                        tui_motion_of(key == ' ' ? TUI_DO_NEXT_PAGE : request, inside.height - 1),
                        last_top + 1);
        if (top == before)
            tui_note_idle(browser, &event);
    }
    arena_free(&arena);
}
