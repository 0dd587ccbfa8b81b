#include "tui/request.h"

#include "base/ascii.h"
#include "base/buffer.h"

#include <stdint.h>
#include <string.h>

#define DESCRIBE(name, group, handler, keys, help) {#name, #group, keys, help},

const struct tui_request_text tui_requests[TUI_REQUEST_COUNT] = {TUI_REQUESTS(DESCRIBE)};

const char *tui_request_name(enum tui_request request, struct arena *arena)
{
    struct buffer name = {.arena = arena};

    for (const char *at = tui_requests[request].name; *at; at++)
        buffer_add_char(&name, ascii_lower(*at == '_' ? '-' : *at));
    return buffer_text(&name);
}

enum tui_request tui_request_named(const char *name, struct arena *arena)
{
    enum tui_request request = 0;

    while (request < TUI_REQUEST_COUNT && strcmp(tui_request_name(request, arena), name) != 0)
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
                                              [TUI_DO_HALF_PAGE_DOWN] = (page + 1) / 2,
                                              [TUI_DO_HALF_PAGE_UP] = -(page + 1) / 2,
                                              [TUI_DO_NEXT_PAGE] = page,
                                              [TUI_DO_PREVIOUS_PAGE] = -page,
                                              [TUI_DO_LAST_ROW] = INT32_MAX,
                                              [TUI_DO_FIRST_ROW] = -INT32_MAX};

    return rows[request];
}
