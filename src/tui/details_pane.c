/* The Details pane: what `show` says of the selection, beside the lists on a wide screen. */
#include "base/text.h"

#include "report/show.h"
#include "tui/names.h"
#include "tui/pane.h"

/* The value follows its label at once, and goes on below it, indented. */
static void add_line(struct tui_browser *browser, struct report_entry entry, size_t width,
                     struct arena *arena)
{
    const char *label = arena_format(arena, entry.is_indented && *entry.label ? "  %s:" : "%s",
                                     tui_shorten_ids(browser, entry.label));
    const char *value = arena_string(arena, tui_shorten_ids(browser, entry.text));
    const char *indent = entry.is_indented ? "   " : " ";
    const enum tui_style style = *label || entry.is_indented ? TUI_PLAIN : TUI_BOLD;
    const bool fits = *label && text_width(label) + 1 + text_width(value) <= width;

    const string_array labels = text_width(label) > width
                                    ? text_wrap(arena, label, width)
                                    : (string_array){&label, *label != '\0', 0};

    for (size_t i = 0; i < labels.count; i++)
        ARRAY_PUSH(arena, &browser->details,
                   (struct tui_cell){labels.items[i], style,
                                     .ending = fits ? arena_format(arena, " %s", value) : ""});
    if (fits)
        return;
    indent = style == TUI_BOLD ? "" : indent;
    const string_array parts = text_wrap(arena, value, width - strlen(indent));
    for (size_t i = 0; i < parts.count; i++)
        ARRAY_PUSH(arena, &browser->details,
                   (struct tui_cell){indent, style, .ending = parts.items[i]});
}

static void make_lines(struct tui_browser *browser, struct tui_pane *pane, size_t width)
{
    struct arena *arena = &pane->arena;
    report_entries entries = {0};
    struct report report = {.text = {.arena = arena},
                            .arena = arena,
                            .is_ascii = browser->is_ascii,
                            .entries = &entries};

    arena_free(arena);
    memset(&browser->details, 0, sizeof browser->details);
    if (browser->view.issues && tui_exists(browser, browser->selection))
        report_show(&report, tui_net(browser), browser->view.issues, browser->selection);
    for (size_t i = 0; i < entries.count; i++)
        add_line(browser, entries.items[i], width, arena);
    pane->is_stale = false;
    pane->widths[0] = (int)width;
    pane->top = 0;
}

/* A line's `text` is its label, and its `ending` the value. */
static void draw_line(struct tui_box box, const struct tui_cell *line)
{
    const int used = tui_put(box.x, box.y, box.width, TUI_DIM, line->text);

    (void)tui_put(box.x + used, box.y, box.width - used, line->style, line->ending);
}

static void draw(struct tui_browser *browser, struct tui_box box)
{
    struct tui_pane *pane = &browser->panes[TUI_DETAILS];

    if (pane->is_stale || pane->widths[0] != box.width - 2)
        make_lines(browser, pane, (size_t)box.width - 2);
    for (int y = 0; y < box.height && pane->top + (size_t)y < browser->details.count; y++) {
        const size_t place = pane->top + (size_t)y;
        const struct tui_box line = {box.x + 1, box.y + y, box.width - 2, 1};

        if (y + 1 < box.height || place + 1 == browser->details.count)
            draw_line(line, &browser->details.items[place]);
        else
            (void)tui_put(line.x, line.y, line.width, TUI_ACCENT,
                          arena_format(&browser->scratch, "%zu more lines; %s shows all",
                                       browser->details.count - place,
                                       tui_key_for(browser, TUI_DO_DETAILS)));
    }
}

static void move(struct tui_browser *browser, long rows)
{
    struct tui_pane *pane = &browser->panes[TUI_DETAILS];

    pane->top = tui_moved(pane->top, rows, browser->details.count);
}

static const char *subtitle(struct tui_browser *browser)
{
    (void)browser;
    return "";
}

const struct tui_pane_type tui_details_pane = {
    .name = "Details",
    .subtitle = subtitle,
    .draw = draw,
    .move = move,
};
