/* The Details pane: what `show` says of the selection, beside the lists on a wide screen. */
#include "base/text.h"
#include "report/show.h"
#include "tui/pane.h"

/* How long the label is of "Label   value" or "  Label: value"; 0 for a line that has none. */
static size_t label_length(const char *line, size_t width)
{
    const size_t indent = strspn(line, " ");
    const char *gap = strstr(line + indent, indent > 0 ? ": " : "  ");

    return gap && (size_t)(gap - line) < width ? (size_t)(gap - line) + (indent > 0) : 0;
}

/* The value follows its label at once, and goes on below it, indented. */
static void add_line(struct tui_browser *browser, const char *line, size_t width,
                     struct arena *arena)
{
    const size_t length = label_length(line, width);
    const char *label = arena_copy(arena, line, length);
    const char *value = line + length + strspn(line + length, " ");
    const char *indent = *line == ' ' ? "   " : " ";
    const enum tui_style style = length > 0 || *line == ' ' ? TUI_PLAIN : TUI_BOLD;
    const bool fits = length > 0 && text_width(label) + 1 + text_width(value) <= width;

    if (length > 0)
        ARRAY_PUSH(arena, &browser->details,
                   (struct tui_cell){label, style,
                                     .ending = fits ? arena_format(arena, " %s", value) : ""});
    if (fits)
        return;
    indent = style == TUI_BOLD ? "" : indent;
    const string_array parts = text_wrap(arena, value, width - strlen(indent));
    for (size_t i = 0; i < parts.count; i++)
        ARRAY_PUSH(arena, &browser->details,
                   (struct tui_cell){indent, style, .ending = parts.items[i]});
}

static bool is_issue(const char *heading)
{
    for (size_t i = 0; i < CHECK_SEVERITY_COUNT; i++) {
        if (strncmp(heading, check_severity_names[i], strlen(check_severity_names[i])) == 0)
            return true;
    }
    return false;
}

/* The table of ports is left out, since the Ports pane stands beside this one. */
static void make_lines(struct tui_browser *browser, struct tui_pane *pane, size_t width)
{

    struct arena *arena = &pane->arena;
    struct report report = {
        .text = {.arena = arena}, .arena = arena, .is_ascii = browser->is_ascii};
    const char *heading = "";

    arena_free(arena);
    memset(&browser->details, 0, sizeof browser->details);
    if (browser->view.issues && ifc_exists(tui_net(browser)->model, browser->selection))
        report_show(&report, tui_net(browser), browser->view.issues, browser->selection);
    const string_array lines = text_lines(arena, buffer_text(&report.text));
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];

        heading = *line == ' ' ? heading : line;
        /* An issue's message was broken for a wider screen. */
        while (*line == ' ' && is_issue(heading) && i + 1 < lines.count &&
               *lines.items[i + 1] == ' ') {
            i++;
            line = arena_format(arena, "%s %s", line, lines.items[i] + strspn(lines.items[i], " "));
        }
        if (strcmp(heading, "Ports") != 0)
            add_line(browser, line, width, arena);
    }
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
