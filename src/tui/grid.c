#include "tui/grid.h"

#include "base/shorten.h"
#include "base/text.h"

enum { NARROW = 40 };

static int total_of(const int *widths)
{
    int total = -1;

    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++)
        total += widths[i] > 0 ? widths[i] + 1 : 0;
    return total;
}

/* Drops the columns of one need, from the right, until the rest fit. */
static void drop(const struct tui_layout *columns, enum tui_need need, int *given, int room)
{
    for (size_t i = TUI_MOST_COLUMNS; i > 0 && total_of(given) > room; i--) {
        if (columns[i - 1].need == need)
            given[i - 1] = 0;
    }
}

/* Shortens each column to `times` its least width. */
static void cut(const struct tui_layout *columns, int times, int *given)
{
    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
        const int limit = columns[i].least * (columns[i].need == TUI_EXTRA ? 1 : times);

        given[i] = limit > 0 && limit < given[i] ? limit : given[i];
    }
}

static void shrink(const struct tui_layout *columns, int *given, int room)
{
    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++)
        given[i] = columns[i].least == 0 && given[i] > room ? 0 : given[i];
    cut(columns, 2, given);
    drop(columns, TUI_EXTRA, given, room);
    cut(columns, 1, given);
    drop(columns, TUI_USEFUL, given, room);
    while (total_of(given) > room) {
        size_t widest = 0;

        for (size_t i = 1; i < TUI_MOST_COLUMNS; i++)
            widest = given[i] > given[widest] ? i : widest;
        /* A part of an id or of a number would read as another, so such a column goes whole. */
        given[widest] = columns[widest].least > 0 ? given[widest] - 1 : 0;
    }
}

static int width_of(const char *text)
{
    return (int)text_width(text_or(text, ""));
}

/* Also makes its cells printable. */
static int needed_width(struct tui_grid *grid, size_t column, struct arena *arena)
{
    const int header = width_of(grid->headers[column]);
    int needed = 0;

    for (size_t row = 0; row < grid->count; row++) {
        struct tui_cell *cell = &grid->lines[row].cells[column];

        cell->text = text_printable(arena, text_or(cell->text, ""));
        if (width_of(cell->text) + width_of(cell->ending) > needed)
            needed = width_of(cell->text) + width_of(cell->ending);
        if (width_of(cell->fuller) > needed)
            needed = width_of(cell->fuller);
    }
    return header > needed && (needed > 0 || grid->shows_empty) ? header : needed;
}

/* Hands the room that is left out to the columns that were cut, by their shares. */
static void grow(struct tui_grid *grid, const int *needed, int room)
{
    int *given = grid->widths;

    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
            for (int turn = 0; turn < grid->layouts[i].share && given[i] > 0 &&
                               given[i] < needed[i] && total_of(given) < room;
                 turn++) {
                given[i]++;
                has_grown = true;
            }
        }
    }
}

/* Shortens the cells whose endings leave them `width` columns, with an eye on all the others. */
static void fit_cells(struct tui_grid *grid, size_t column, const string_array *whole, int width,
                      struct arena *arena)
{
    string_array texts = {0};

    for (size_t row = 0; row < whole->count; row++)
        ARRAY_PUSH(arena, &texts,
                   grid->layouts[column].keeps_start
                       ? shorten_end(arena, whole->items[row], (size_t)width, grid->ellipsis)
                       : whole->items[row]);
    shorten_distinct(arena, &texts, grid->families, (size_t)width, grid->ellipsis);
    for (size_t row = 0; row < texts.count; row++) {
        struct tui_cell *cell = &grid->lines[row].cells[column];

        if (grid->widths[column] - width_of(cell->ending) == width)
            cell->text = texts.items[row];
    }
}

static void fit_column(struct tui_grid *grid, size_t column, struct arena *arena)
{
    string_array whole = {0};

    for (size_t row = 0; row < grid->count; row++)
        ARRAY_PUSH(arena, &whole, grid->lines[row].cells[column].text);
    for (size_t row = 0; row < grid->count; row++) {
        struct tui_cell *cell = &grid->lines[row].cells[column];

        /* An ending is shown whole or not at all. */
        if (width_of(cell->ending) >= grid->widths[column])
            cell->ending = NULL;
        const int width = grid->widths[column] - width_of(cell->ending);
        if (width_of(cell->text) > width)
            fit_cells(grid, column, &whole, width, arena);
    }
}

static void put_cell(const struct tui_grid *grid, size_t column, int x, int y, struct tui_cell cell)
{
    const int width = grid->widths[column];

    if (cell.fuller && width_of(cell.fuller) <= width)
        cell = (struct tui_cell){.text = cell.fuller, .style = cell.style};
    const int spare = width - width_of(cell.text) - width_of(cell.ending);
    int used = grid->layouts[column].is_right_aligned && spare > 0 ? spare : 0;

    used += tui_put(x + used, y, width - used, cell.style, text_or(cell.text, ""));
    (void)tui_put(x + used, y, width - used, cell.style, text_or(cell.ending, ""));
}

/* A ">" at the right edge says that columns which the user chose did not fit. */
static void draw_headers(const struct tui_grid *grid, struct tui_box box, struct arena *arena)
{
    int x = box.x + 1;

    tui_fill((struct tui_box){box.x, box.y, box.width, 1}, TUI_HEADER);
    for (size_t i = 0; i < TUI_MOST_COLUMNS && grid->headers[i]; i++) {
        const char *header = shorten_middle(arena, text_printable(arena, grid->headers[i]),
                                            (size_t)grid->widths[i], grid->ellipsis);

        put_cell(grid, i, x, box.y, (struct tui_cell){.text = header, .style = TUI_HEADER});
        x += grid->widths[i] > 0 ? grid->widths[i] + 1 : 0;
        if (grid->shows_empty && grid->widths[i] == 0)
            (void)tui_put(box.x + box.width - 1, box.y, 1, TUI_BOLD, ">");
    }
}

static void draw_line(const struct tui_grid *grid, size_t row, struct tui_box box, int room,
                      struct arena *arena)
{
    const struct tui_line *line = &grid->lines[row];
    const bool has_cursor = row == grid->cursor;
    const bool is_lit = has_cursor && grid->has_focus;
    int x = box.x + 1;

    if (is_lit)
        tui_fill(box, TUI_CURSOR);
    (void)tui_put(box.x, box.y, 1, is_lit ? TUI_CURSOR : TUI_BOLD, has_cursor ? ">" : " ");
    if (line->across.text)
        (void)tui_put(x, box.y, room, is_lit ? TUI_CURSOR : line->across.style,
                      shorten_middle(arena, text_printable(arena, line->across.text), (size_t)room,
                                     grid->ellipsis));
    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
        struct tui_cell cell = line->cells[i];

        if (is_lit)
            cell.style = TUI_CURSOR;
        else if (has_cursor && cell.style == TUI_PLAIN)
            cell.style = TUI_BOLD;
        put_cell(grid, i, x, box.y, cell);
        x += grid->widths[i] > 0 ? grid->widths[i] + 1 : 0;
    }
    (void)tui_put(box.x + box.width - 1, box.y, 1, is_lit ? TUI_CURSOR : line->flag.style,
                  text_or(line->flag.text, ""));
}

void tui_draw_grid(struct tui_grid *grid, struct tui_box box, struct arena *arena)
{
    /* Beside the cursor and the flag, a pane that can spare it keeps a space. */
    const int room = box.width - (box.width > NARROW ? 3 : 2);
    const int first = box.y + grid->has_headers;
    int needed[TUI_MOST_COLUMNS];

    if (room <= 0)
        return;
    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
        needed[i] = needed_width(grid, i, arena);
        grid->widths[i] = needed[i];
    }
    shrink(grid->layouts, grid->widths, room);
    grow(grid, needed, room);
    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
        if (grid->widths[i] > 0 && grid->widths[i] < needed[i])
            fit_column(grid, i, arena);
    }
    if (grid->has_headers)
        draw_headers(grid, box, arena);
    for (size_t row = 0; row < grid->count; row++)
        draw_line(grid, row, (struct tui_box){box.x, first + (int)row, box.width, 1}, room, arena);
}

size_t tui_column_at(const int widths[TUI_MOST_COLUMNS], int x)
{
    size_t column = 0;

    for (int end = 0; column < TUI_MOST_COLUMNS; column++) {
        end += widths[column] > 0 ? widths[column] + 1 : 0;
        if (widths[column] > 0 && x <= end)
            break;
    }
    return column;
}
