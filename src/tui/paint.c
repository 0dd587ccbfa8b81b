#include "tui/paint.h"

#include "base/text.h"

#include <curses.h>
#include <stdlib.h>
#include <wchar.h>

enum { NO_COLOUR = -1 };

static const struct {
    short colour;
    attr_t attributes;
} styles[] = {
    [TUI_PLAIN] = {NO_COLOUR, A_NORMAL},
    [TUI_DIM] = {NO_COLOUR, A_DIM},
    [TUI_BOLD] = {NO_COLOUR, A_BOLD},
    [TUI_ACCENT] = {COLOR_CYAN, A_BOLD},
    [TUI_CURSOR] = {COLOR_CYAN, A_REVERSE},
    [TUI_ERROR] = {COLOR_RED, A_BOLD},
    [TUI_WARNING] = {COLOR_YELLOW, A_NORMAL},
    [TUI_GOOD] = {COLOR_GREEN, A_BOLD},
    [TUI_SOURCE] = {COLOR_GREEN, A_NORMAL},
    [TUI_SINK] = {COLOR_CYAN, A_NORMAL},
    [TUI_MARKED] = {COLOR_MAGENTA, A_BOLD},
    [TUI_SYSTEM] = {COLOR_CYAN, A_NORMAL},
    {COLOR_GREEN, A_NORMAL},
    {COLOR_MAGENTA, A_NORMAL},
    {COLOR_BLUE, A_BOLD},
    {COLOR_YELLOW, A_NORMAL},
    {COLOR_RED, A_NORMAL},
};

void tui_start_colours(void)
{
    if (text_or(getenv("NO_COLOR"), NULL) || !has_colors() || start_color() != OK)
        return;
    const short background = use_default_colors() == OK ? NO_COLOUR : COLOR_BLACK;
    for (size_t style = 0; style < COUNT_OF(styles); style++) {
        if (styles[style].colour != NO_COLOUR)
            (void)init_pair((short)style, styles[style].colour, background);
    }
}

static void use(enum tui_style style)
{
    const bool is_coloured = COLOR_PAIRS > 0 && styles[style].colour != NO_COLOUR;

    (void)wattr_set(stdscr, styles[style].attributes, (short)(is_coloured ? style : 0), NULL);
}

struct tui_box tui_screen(void)
{
    return (struct tui_box){0, 0, COLS, LINES};
}

void tui_begin_frame(void)
{
    use(TUI_PLAIN);
    (void)erase();
}

void tui_end_frame(int cursor_x, int cursor_y)
{
    (void)curs_set(cursor_x >= 0);
    if (cursor_x >= 0)
        (void)move(cursor_y, cursor_x);
    (void)refresh();
}

int tui_put(int x, int y, int width, enum tui_style style, const char *text)
{
    int used = 0;

    if (move(y, x) != OK)
        return 0;
    use(style);
    while (*text) {
        const uint32_t code = text_next(&text);
        const wchar_t character =
            text_steers_terminal(code) || wcwidth((wchar_t)code) < 0 ? L'?' : (wchar_t)code;
        const int columns = wcwidth(character);

        if (used + columns > width || x + used + columns > COLS)
            break;
        (void)addnwstr(&character, 1);
        used += columns;
    }
    return used;
}

void tui_fill(struct tui_box box, enum tui_style style)
{
    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++)
            (void)tui_put(x, y, 1, style, " ");
    }
}

static void draw_rule(struct tui_box box, int y, const char *const ends[2], const char *line)
{
    for (int x = box.x + 1; x < box.x + box.width - 1; x++)
        (void)tui_put(x, y, 1, TUI_DIM, line);
    (void)tui_put(box.x, y, 1, TUI_DIM, ends[0]);
    (void)tui_put(box.x + box.width - 1, y, 1, TUI_DIM, ends[1]);
}

void tui_frame(struct tui_box box, const char *title, bool has_focus, bool joins_above,
               bool is_ascii)
{
    static const char *const corners[][2] = {{"┌", "┐"}, {"├", "┤"}, {"└", "┘"}, {"+", "+"}};
    enum { TOP, MIDDLE, BOTTOM, PLAIN };

    const char *level = is_ascii ? "-" : "─";
    const char *upright = is_ascii ? "|" : "│";
    const size_t top = joins_above ? MIDDLE : TOP;

    if (box.width < 2 || box.height < 2)
        return;
    draw_rule(box, box.y, corners[is_ascii ? PLAIN : top], level);
    draw_rule(box, box.y + box.height - 1, corners[is_ascii ? PLAIN : BOTTOM], level);
    for (int y = box.y + 1; y < box.y + box.height - 1; y++) {
        (void)tui_put(box.x, y, 1, TUI_DIM, upright);
        (void)tui_put(box.x + box.width - 1, y, 1, TUI_DIM, upright);
    }
    const int used =
        tui_put(box.x + 2, box.y, box.width - 4, has_focus ? TUI_CURSOR : TUI_BOLD, title);
    (void)tui_put(box.x + 2 + used, box.y, box.width - 3 - used, TUI_PLAIN, " ");
}

size_t tui_moved(size_t cursor, long delta, size_t count)
{
    const long moved = (long)cursor + delta;

    if (moved < 0 || count == 0)
        return 0;
    return (size_t)moved < count ? (size_t)moved : count - 1;
}

size_t tui_scrolled(size_t top, size_t cursor, size_t count, int height)
{
    const size_t shown = height > 0 ? (size_t)height : 1;
    const size_t margin = shown > 4 ? 1 : 0;

    if (cursor < top + margin)
        top = cursor > margin ? cursor - margin : 0;
    if (cursor + margin >= top + shown)
        top = cursor + margin + 1 - shown;
    if (top + shown > count)
        top = count > shown ? count - shown : 0;
    return top;
}
