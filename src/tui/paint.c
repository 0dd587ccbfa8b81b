#include "tui/paint.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/progress.h"
#include "base/text.h"

#include <curses.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <wctype.h>

enum { NO_COLOUR = -1 };

const char *const tui_style_names[TUI_STYLE_COUNT] = {
    "plain",      "dim",       "bold",       "accent",      "cursor",
    "error",      "warning",   "good",       "source",      "sink",
    "mark",       "tagged",    "header",     "plan-blue",   "plan-magenta",
    "plan-green", "plan-cyan", "plan-brown", "plan-violet", "plan-lime",
    "plan-pink",  "plan-teal", "plan-sky",   "plan-plum",   "plan-slate"};

/* In the order of their numbers, from NO_COLOUR. */
static const char *const colour_names[] = {"default", "black",   "red",  "green", "yellow",
                                           "blue",    "magenta", "cyan", "white"};
static const char *const attribute_names[] = {"bold", "dim", "reverse", "underline"};
static const attr_t attribute_values[] = {A_BOLD, A_DIM, A_REVERSE, A_UNDERLINE};

/* Like the rest of curses, these belong to the one terminal. */
static short background = COLOR_BLACK;
static bool shows_progress;
static struct look {
    short colour;
    attr_t attributes;
} styles[TUI_STYLE_COUNT] = {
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
    [TUI_TICKED] = {COLOR_YELLOW, A_BOLD},
    [TUI_HEADER] = {NO_COLOUR, A_DIM | A_UNDERLINE},
};

/* The colours of systems: one of 256, and the nearest that a terminal with eight has. */
static const struct {
    short colour;
    struct look plain;
} system_looks[TUI_STYLE_COUNT - TUI_FIRST_SYSTEM] = {
    {33, {COLOR_BLUE, A_BOLD}},    {201, {COLOR_MAGENTA, A_NORMAL}}, {34, {COLOR_GREEN, A_NORMAL}},
    {44, {COLOR_CYAN, A_NORMAL}},  {137, {COLOR_GREEN, A_BOLD}},     {135, {COLOR_MAGENTA, A_BOLD}},
    {113, {COLOR_GREEN, A_BOLD}},  {218, {COLOR_MAGENTA, A_BOLD}},   {30, {COLOR_CYAN, A_BOLD}},
    {111, {COLOR_BLUE, A_NORMAL}}, {96, {COLOR_MAGENTA, A_NORMAL}},  {61, {COLOR_BLUE, A_NORMAL}},
};

/* Pair 0 cannot be changed, so a style's pair is one higher. */
static void make_pair(enum tui_style style)
{
    if (COLOR_PAIRS > 0 && styles[style].colour != NO_COLOUR)
        (void)init_pair((short)(style + 1), styles[style].colour, background);
}

void tui_start_colours(void)
{
    if (text_or(getenv("NO_COLOR"), NULL) || !has_colors() || start_color() != OK)
        return;
    if (use_default_colors() == OK)
        background = NO_COLOUR;
    for (size_t i = 0; i < COUNT_OF(system_looks); i++)
        styles[TUI_FIRST_SYSTEM + i] = COLORS > UINT8_MAX
                                           ? (struct look){system_looks[i].colour, A_NORMAL}
                                           : system_looks[i].plain;
    for (enum tui_style style = 0; style < TUI_STYLE_COUNT; style++)
        make_pair(style);
}

bool tui_set_style(enum tui_style style, const string_array *words, struct error *error)
{
    struct look look = {NO_COLOUR, A_NORMAL};

    for (size_t i = 0; i < words->count; i++) {
        const int colour = ascii_find(words->items[i], colour_names, COUNT_OF(colour_names));
        const int attribute =
            ascii_find(words->items[i], attribute_names, COUNT_OF(attribute_names));
        uint64_t number = 0;

        if (colour >= 0)
            look.colour = (short)(colour + NO_COLOUR);
        else if (attribute >= 0)
            look.attributes |= attribute_values[attribute];
        else if (number_parse_whole(words->items[i], &number) && number <= UINT8_MAX)
            look.colour = (short)((int)number < COLORS ? (int)number : NO_COLOUR);
        else
            return FAIL(error,
                        "'%s' is no colour; give a name such as red, a number up to 255, or bold, "
                        "dim, reverse or underline",
                        words->items[i]);
    }
    styles[style] = look;
    make_pair(style);
    return true;
}

string_array tui_style_words(struct arena *arena)
{
    string_array words = {0};

    for (size_t i = 0; i < COUNT_OF(colour_names); i++)
        ARRAY_PUSH(arena, &words, colour_names[i]);
    for (size_t i = 0; i < COUNT_OF(attribute_names); i++)
        ARRAY_PUSH(arena, &words, attribute_names[i]);
    return words;
}

/* It runs on another thread while a frame may be half drawn, so it goes round curses. */
void tui_show_progress(const char *line)
{
    if (!line)
        return;
    shows_progress = true;
    (void)printf("\0337\033[9999;1H\033[m\033[2K\033[?7l %s\033[?7h\0338", line);
    (void)fflush(stdout);
}

static void use(enum tui_style style)
{
    const bool is_coloured = COLOR_PAIRS > 0 && styles[style].colour != NO_COLOUR;

    (void)wattr_set(stdscr, styles[style].attributes, (short)(is_coloured ? style + 1 : 0), NULL);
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
    progress_end();
    if (shows_progress)
        (void)clearok(curscr, TRUE);
    shows_progress = false;
    if (isendwin())
        return; /* it was ended while suspended, and the terminal is the shell's */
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
            text_steers_terminal(code) || !iswprint((wint_t)code) ? L'?' : (wchar_t)code;
        const int columns = (int)text_character_width((uint32_t)character);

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
