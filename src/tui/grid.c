#include "tui/grid.h"

#include "base/shorten.h"
#include "base/text.h"

enum { NARROW = 40 };

struct widths {
    int needed[TUI_MOST_COLUMNS];
    int given[TUI_MOST_COLUMNS];
};

static int total_of(const int *widths)
{
    int total = -1;

    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++)
        total += widths[i] > 0 ? widths[i] + 1 : 0;
    return total;
}

/* Drops the columns of one need, from the right, until the rest fit. */
static void drop(const struct tui_column *columns, enum tui_need need, int *given, int room)
{
    for (size_t i = TUI_MOST_COLUMNS; i > 0 && total_of(given) > room; i--) {
        if (columns[i - 1].need == need)
            given[i - 1] = 0;
    }
}

/* Shortens each column to `times` its least width. */
static void cut(const struct tui_column *columns, int times, int *given)
{
    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
        const int limit = columns[i].least * (columns[i].need == TUI_EXTRA ? 1 : times);

        given[i] = limit > 0 && limit < given[i] ? limit : given[i];
    }
}

static void shrink(const struct tui_column *columns, int *given, int room)
{
    cut(columns, 2, given);
    drop(columns, TUI_EXTRA, given, room);
    cut(columns, 1, given);
    drop(columns, TUI_USEFUL, given, room);
    for (int excess = total_of(given) - room; excess > 0; excess--) {
        size_t widest = 0;

        for (size_t i = 1; i < TUI_MOST_COLUMNS; i++)
            widest = given[i] > given[widest] ? i : widest;
        given[widest] -= given[widest] > 0;
    }
}

static struct widths measure(const struct tui_column *columns, struct tui_line *lines, size_t count,
                             int room, struct arena *arena)
{
    struct widths widths = {{0}, {0}};

    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
        for (size_t row = 0; row < count; row++) {
            struct tui_cell *cell = &lines[row].cells[i];

            cell->text = text_printable(arena, text_or(cell->text, ""));
            if ((int)text_width(cell->text) > widths.needed[i])
                widths.needed[i] = (int)text_width(cell->text);
        }
        widths.given[i] = widths.needed[i];
    }
    shrink(columns, widths.given, room);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
            for (int turn = 0; turn < columns[i].share && widths.given[i] > 0 &&
                               widths.given[i] < widths.needed[i] && total_of(widths.given) < room;
                 turn++) {
                widths.given[i]++;
                has_grown = true;
            }
        }
    }
    return widths;
}

void tui_draw_grid(struct tui_box box, const struct tui_column *columns, struct tui_line *lines,
                   size_t count, size_t cursor, bool has_focus, const char *ellipsis,
                   struct arena *arena)
{
    /* Beside the cursor and the flag, a pane that can spare it keeps a space. */
    const int room = box.width - (box.width > NARROW ? 3 : 2);
    const struct widths widths = measure(columns, lines, count, room, arena);

    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
        const size_t width = (size_t)widths.given[i];
        string_array texts = {0};

        for (size_t row = 0; width > 0 && widths.given[i] < widths.needed[i] && row < count; row++)
            ARRAY_PUSH(arena, &texts,
                       columns[i].keeps_start
                           ? shorten_end(arena, lines[row].cells[i].text, width, ellipsis)
                           : lines[row].cells[i].text);
        shorten_distinct(arena, &texts, width, ellipsis);
        for (size_t row = 0; row < texts.count; row++)
            lines[row].cells[i].text = texts.items[row];
    }
    for (size_t row = 0; row < count && room > 0; row++) {
        const struct tui_line *line = &lines[row];
        const bool is_lit = row == cursor && has_focus;
        const int y = box.y + (int)row;
        int x = box.x + 1;

        if (is_lit)
            tui_fill((struct tui_box){box.x, y, box.width, 1}, TUI_CURSOR);
        (void)tui_put(box.x, y, 1, is_lit ? TUI_CURSOR : TUI_BOLD, row == cursor ? ">" : " ");
        if (line->across.text)
            (void)tui_put(x, y, room, is_lit ? TUI_CURSOR : line->across.style,
                          shorten_middle(arena, text_printable(arena, line->across.text),
                                         (size_t)room, ellipsis));
        for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
            const struct tui_cell *cell = &line->cells[i];
            const int indent = columns[i].is_right_aligned && widths.given[i] > 0
                                   ? widths.given[i] - (int)text_width(cell->text)
                                   : 0;
            const enum tui_style style =
                row == cursor && cell->style == TUI_PLAIN ? TUI_BOLD : cell->style;

            (void)tui_put(x + indent, y, widths.given[i] - indent, is_lit ? TUI_CURSOR : style,
                          cell->text);
            x += widths.given[i] > 0 ? widths.given[i] + 1 : 0;
        }
        (void)tui_put(box.x + box.width - 1, y, 1, is_lit ? TUI_CURSOR : line->flag.style,
                      text_or(line->flag.text, ""));
    }
}
