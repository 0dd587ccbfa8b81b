#include "tui/request.h"

#include "base/array.h"
#include "tui/input.h"

#include <string.h>

#define DESCRIBE(name, group, handler, keys, help) {#group, keys, help},

const struct tui_request_text tui_requests[TUI_REQUEST_COUNT] = {TUI_REQUESTS(DESCRIBE)};

static const char *name_of(uint32_t key, struct arena *arena)
{
    static const char *const specials[] = {"Up",        "Down",     "Right",     "Left",
                                           "Home",      "End",      "PgUp",      "PgDn",
                                           "Shift-Tab", "Wheel-Up", "Wheel-Down"};

    if (key >= TUI_UP)
        return key - TUI_UP < COUNT_OF(specials) ? specials[key - TUI_UP] : "";
    if (key == TUI_TAB || key == TUI_ENTER)
        return key == TUI_TAB ? "Tab" : "Enter";
    if (key == TUI_ESCAPE || key == TUI_BACKSPACE)
        return key == TUI_ESCAPE ? "Esc" : "Backspace";
    if (key < ' ')
        return arena_format(arena, "Ctrl-%c", (int)key + '@');
    return key < TUI_BACKSPACE ? arena_format(arena, "%c", (int)key) : "";
}

enum tui_request tui_request_of(uint32_t key, struct arena *arena)
{
    const char *word = arena_format(arena, " %s ", name_of(key, arena));
    enum tui_request request = 0;

    while (request < TUI_REQUEST_COUNT &&
           (!*word || !strstr(arena_format(arena, " %s ", tui_requests[request].keys), word)))
        request++;
    return request;
}

long tui_motion_of(enum tui_request request, int page)
{
    enum { WHEEL_ROWS = 3 };
    const long rows[TUI_REQUEST_COUNT + 1] = {[TUI_DO_NEXT_ROW] = 1,
                                              [TUI_DO_PREVIOUS_ROW] = -1,
                                              [TUI_DO_SCROLL_DOWN] = WHEEL_ROWS,
                                              [TUI_DO_SCROLL_UP] = -WHEEL_ROWS,
                                              [TUI_DO_NEXT_PAGE] = page,
                                              [TUI_DO_PREVIOUS_PAGE] = -page,
                                              [TUI_DO_LAST_ROW] = INT32_MAX,
                                              [TUI_DO_FIRST_ROW] = -INT32_MAX};

    return rows[request];
}
