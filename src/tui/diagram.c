#include "tui/diagram.h"

#include "base/text.h"
#include "net/label.h"
#include "tui/panes.h"
#include "tui/rows.h"

static struct tui_pane *pane_of(struct tui_browser *browser)
{
    return &browser->panes[TUI_DIAGRAM];
}

void tui_diagram_follow(struct tui_browser *browser)
{
    struct tui_picture *picture = &browser->picture;

    picture->cursor_x = -1;
    if (picture->root != browser->element && picture->sort != TUI_PLAN) {
        pane_of(browser)->is_stale = true;
        pane_of(browser)->cursor = 0;
    }
    picture->root = browser->element;
}

static void start_over(struct tui_browser *browser)
{
    arena_free(&pane_of(browser)->arena);
    pane_of(browser)->is_stale = false;
    browser->picture.sketch = (report_sketch){0};
    browser->picture.canvas = (struct report_canvas){0};
}

static void make_schematic(struct tui_browser *browser)
{
    struct tui_pane *pane = pane_of(browser);
    const struct net_node *root = net_node_of(tui_net(browser), browser->picture.root);
    report_sketch *sketch = &browser->picture.sketch;

    start_over(browser);
    if (root && root->role == NET_ELEMENT && browser->view.issues)
        *sketch = report_schematic_of(tui_net(browser), browser->view.issues, root,
                                      browser->view.passes, browser->is_ascii, &pane->arena);
    pane->cursor = tui_moved(pane->cursor, 0, sketch->count);
    while (pane->cursor + 1 < sketch->count && sketch->items[pane->cursor].style == REPORT_HEADING)
        pane->cursor++;
}

static enum tui_style style_of(const struct report_sketch_row *row)
{
    static const enum tui_style styles[] = {
        [REPORT_HEADING] = TUI_BOLD, [REPORT_RUN] = TUI_PLAIN,   [REPORT_EQUIPMENT] = TUI_ACCENT,
        [REPORT_END] = TUI_DIM,      [REPORT_RING] = TUI_SOURCE, [REPORT_ALSO_FEEDS] = TUI_DIM,
        [REPORT_ALSO_FED] = TUI_DIM};

    return row->issue ? tui_severity_style(row->issue->rule->severity) : styles[row->style];
}

static void draw_schematic(struct tui_browser *browser, struct tui_box box)
{
    struct tui_pane *pane = pane_of(browser);
    const report_sketch *sketch = &browser->picture.sketch;

    if (pane->is_stale)
        make_schematic(browser);
    pane->top = tui_scrolled(pane->top, pane->cursor, sketch->count, box.height);
    for (size_t i = pane->top;
         i < sketch->count && (int)(i - pane->top) < box.height && box.width > 2; i++) {
        const struct report_sketch_row *row = &sketch->items[i];
        const bool is_lit = i == pane->cursor && browser->focus == TUI_DIAGRAM;
        const int y = box.y + (int)(i - pane->top);
        const int used =
            1 + tui_put(box.x + 1, y, box.width - 1,
                        row->style == REPORT_HEADING ? TUI_BOLD : TUI_DIM, row->prefix);

        (void)tui_put(box.x, y, 1, row->is_marked ? TUI_MARKED : TUI_BOLD,
                      i == pane->cursor ? ">" : &" *"[row->is_marked]);
        (void)tui_put(box.x + used, y, box.width - used, is_lit ? TUI_CURSOR : style_of(row),
                      report_sketch_text(tui_net(browser), row, (size_t)box.width - 1,
                                         browser->is_ascii, &browser->scratch));
    }
}

/* False where the selection has no position. */
static bool find_selection(const struct tui_browser *browser, double *column, double *row)
{
    const struct net_node *node = net_node_of(tui_net(browser), browser->selection);

    return report_cell_of(&browser->picture.canvas,
                          node ? node : net_node_of(tui_net(browser), browser->element), column,
                          row);
}

static bool is_on_canvas(const struct report_canvas *canvas, double column, double row)
{
    return column >= 0 && row >= 0 && column < (double)canvas->width &&
           row < (double)canvas->height;
}

/* Moves the middle of the picture by so many cells. */
static void shift(struct tui_browser *browser, double across, double down)
{
    struct report_camera *camera = &browser->picture.camera;

    *camera = browser->picture.canvas.camera;
    camera->across += across * REPORT_DOTS_ACROSS * camera->scale;
    camera->up -= down * REPORT_DOTS_DOWN * camera->scale;
    pane_of(browser)->is_stale = true;
}

static void centre_on(struct tui_browser *browser, double column, double row)
{
    const struct report_canvas *canvas = &browser->picture.canvas;

    shift(browser, column + 0.5 - (double)canvas->width / 2,
          row + 0.5 - (double)canvas->height / 2);
}

static void make_plan(struct tui_browser *browser, size_t width, size_t height)
{
    struct tui_picture *picture = &browser->picture;

    if (!pane_of(browser)->is_stale && picture->canvas.width == width &&
        picture->canvas.height == height)
        return;
    start_over(browser);
    if (browser->view.issues)
        picture->canvas = report_draw_plan(&browser->view, picture->camera, width, height,
                                           &pane_of(browser)->arena);
}

static enum tui_style style_of_cell(const struct report_cell *cell)
{
    if (cell->mark >= REPORT_MARK_WARNING)
        return cell->mark == REPORT_MARK_ERROR ? TUI_ERROR : TUI_WARNING;
    if (!cell->is_shown)
        return TUI_DIM;
    return cell->colour > 0 ? (enum tui_style)(TUI_SYSTEM + cell->colour - 1) : TUI_PLAIN;
}

static void draw_legend(struct tui_browser *browser, struct tui_box box)
{
    const struct report_canvas *canvas = &browser->picture.canvas;
    const int y = box.y + box.height - 1;
    int used = 1 + tui_put(box.x + 1, y, box.width - 1, TUI_PLAIN,
                           report_scale_bar(canvas, browser->is_ascii, &browser->scratch));

    for (size_t i = 0; i < canvas->systems.count; i++)
        used += tui_put(
            box.x + used, y, box.width - used, (enum tui_style)(TUI_SYSTEM + i),
            arena_format(&browser->scratch, "  %s%s", report_symbols(browser->is_ascii)->rule,
                         net_label(tui_net(browser), canvas->systems.items[i], &browser->scratch)));
}

static void draw_plan(struct tui_browser *browser, struct tui_box box)
{
    struct tui_picture *picture = &browser->picture;
    const struct report_canvas *canvas = &picture->canvas;
    double column = -1;
    double row = -1;

    if (box.width < 2 || box.height < 3)
        return;
    make_plan(browser, (size_t)box.width, (size_t)box.height - 1);
    if (picture->cursor_x < 0 && picture->camera.scale > 0 &&
        find_selection(browser, &column, &row) && !is_on_canvas(canvas, column, row)) {
        centre_on(browser, column, row);
        make_plan(browser, (size_t)box.width, (size_t)box.height - 1);
    }
    const bool shows_selection =
        find_selection(browser, &column, &row) && is_on_canvas(canvas, column, row);
    for (size_t i = 0; i < canvas->width * canvas->height; i++) {
        const int x = (int)(i % canvas->width);
        const int y = (int)(i / canvas->width);
        const bool is_selected = shows_selection && x == (int)column && y == (int)row;
        const bool is_cursor =
            browser->focus == TUI_DIAGRAM && x == picture->cursor_x && y == picture->cursor_y;
        const enum tui_style style = is_selected ? TUI_MARKED : style_of_cell(&canvas->cells[i]);

        (void)tui_put(box.x + x, box.y + y, 1, is_cursor ? TUI_CURSOR : style,
                      is_selected ? report_symbols(browser->is_ascii)->selected
                                  : report_cell_text(&canvas->cells[i], browser->is_ascii,
                                                     &browser->scratch));
    }
    const string_array notice =
        text_wrap(&browser->scratch, text_or(canvas->notice, ""), (size_t)box.width - 1);
    for (size_t i = 0; i < notice.count && (int)i < box.height; i++)
        (void)tui_put(box.x + 1, box.y + (int)i, box.width - 1, TUI_WARNING, notice.items[i]);
    if (canvas->drawn > 0)
        draw_legend(browser, box);
}

void tui_draw_diagram(struct tui_browser *browser)
{
    const struct tui_picture *picture = &browser->picture;
    const struct tui_box box = pane_of(browser)->box;
    struct arena *arena = &browser->scratch;
    const char *title =
        picture->sort == TUI_PLAN
            ? arena_format(arena, "Plan: %s view, %s",
                           report_projection_names[picture->camera.projection],
                           text_or(net_label(tui_net(browser), picture->camera.storey, arena),
                                   "all storeys"))
            : arena_format(
                  arena, "Schematic of %s",
                  net_label(tui_net(browser), net_node_of(tui_net(browser), picture->root), arena));

    tui_frame(box, title, browser->focus == TUI_DIAGRAM, false, browser->is_ascii);
    if (picture->sort == TUI_PLAN)
        draw_plan(browser, tui_inside(box));
    else
        draw_schematic(browser, tui_inside(box));
}

static void select_node(struct tui_browser *browser, const struct net_node *node)
{
    if (node)
        tui_select(browser, node->record.id, TUI_DIAGRAM);
}

/* The cursor starts out from the selection, or from the middle. */
static void free_cursor(struct tui_browser *browser)
{
    struct tui_picture *picture = &browser->picture;
    double column = 0;
    double row = 0;

    if (picture->cursor_x >= 0)
        return;
    const bool is_seen =
        find_selection(browser, &column, &row) && is_on_canvas(&picture->canvas, column, row);
    picture->cursor_x = is_seen ? (int)column : (int)picture->canvas.width / 2;
    picture->cursor_y = is_seen ? (int)row : (int)picture->canvas.height / 2;
}

/* A cell is about twice as high as it is wide. */
static void select_near_cursor(struct tui_browser *browser, long reach)
{
    const struct tui_picture *picture = &browser->picture;
    const struct net_node *nearest = NULL;
    long least = reach * reach + 1;

    for (size_t i = 0; i < picture->canvas.width * picture->canvas.height; i++) {
        const long across = (long)(i % picture->canvas.width) - picture->cursor_x;
        const long down = 2 * ((long)(i / picture->canvas.width) - picture->cursor_y);

        if (picture->canvas.cells[i].node && across * across + down * down < least) {
            least = across * across + down * down;
            nearest = picture->canvas.cells[i].node;
        }
    }
    select_node(browser, nearest);
}

void tui_diagram_move(struct tui_browser *browser, long across, long down)
{
    struct tui_picture *picture = &browser->picture;
    struct tui_pane *pane = pane_of(browser);

    if (picture->sort == TUI_SCHEMATIC) {
        pane->cursor = tui_moved(pane->cursor, down, picture->sketch.count);
        select_node(browser,
                    picture->sketch.count > 0 ? picture->sketch.items[pane->cursor].node : NULL);
        return;
    }
    free_cursor(browser);
    if (!is_on_canvas(&picture->canvas, (double)(picture->cursor_x + across),
                      (double)(picture->cursor_y + down))) {
        tui_plan_pan(browser, COMPARE(across, 0), COMPARE(down, 0));
        return;
    }
    picture->cursor_x += (int)across;
    picture->cursor_y += (int)down;
    select_near_cursor(browser, 0);
}

void tui_diagram_click(struct tui_browser *browser, int x, int y)
{
    enum { FINGER = 4 };
    const struct tui_pane *pane = pane_of(browser);
    const struct tui_box inside = tui_inside(pane->box);

    if (browser->picture.sort == TUI_SCHEMATIC) {
        tui_diagram_move(browser, 0, (long)pane->top + y - inside.y - (long)pane->cursor);
        return;
    }
    browser->picture.cursor_x = x - inside.x;
    browser->picture.cursor_y = y - inside.y;
    select_near_cursor(browser, FINGER);
}

void tui_diagram_enter(struct tui_browser *browser)
{
    session_remember(browser->session);
    if (browser->picture.sort == TUI_PLAN) {
        free_cursor(browser);
        select_near_cursor(browser, INT16_MAX);
    }
    tui_diagram_follow(browser);
}

void tui_plan_pan(struct tui_browser *browser, long across, long down)
{
    const struct report_canvas *canvas = &browser->picture.canvas;

    free_cursor(browser);
    shift(browser, (double)across * (double)canvas->width / 2,
          (double)down * (double)canvas->height / 2);
}

void tui_plan_zoom(struct tui_browser *browser, double factor)
{
    static const double finest = 1e-5;
    static const double coarsest = 1e6;
    struct tui_picture *picture = &browser->picture;
    const bool was_free = picture->cursor_x >= 0;

    free_cursor(browser);
    centre_on(browser, picture->cursor_x, picture->cursor_y);
    picture->camera.scale =
        factor > 0 ? fmin(fmax(picture->camera.scale * factor, finest), coarsest) : 0;
    picture->cursor_x = was_free && factor > 0 ? (int)picture->canvas.width / 2 : -1;
    picture->cursor_y = (int)picture->canvas.height / 2;
}

void tui_plan_turn(struct tui_browser *browser)
{
    tui_plan_zoom(browser, 0);
    browser->picture.camera.projection =
        (browser->picture.camera.projection + 1) % REPORT_PROJECTION_COUNT;
}

void tui_plan_step_storey(struct tui_browser *browser, long direction)
{
    const net_nodes elements = net_all(tui_net(browser), NET_ELEMENT, &browser->scratch);
    struct map seen = {0};
    net_nodes storeys = {0};
    long place = 0; /* from 1; 0 is all */

    for (size_t i = 0; i < elements.count; i++) {
        const struct net_node *storey = net_storey_of(elements.items[i]);

        if (storey && map_add(&browser->scratch, &seen, storey->index))
            ARRAY_PUSH(&browser->scratch, &storeys, storey);
    }
    net_nodes_tidy(&storeys);
    for (size_t i = 0; i < storeys.count; i++)
        place = storeys.items[i] == browser->picture.camera.storey ? (long)i + 1 : place;
    place = (place + direction + (long)storeys.count + 1) % ((long)storeys.count + 1);
    tui_plan_zoom(browser, 0);
    browser->picture.camera.storey = place > 0 && storeys.items ? storeys.items[place - 1] : NULL;
}
