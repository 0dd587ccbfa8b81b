/* The plan: the network drawn to scale, with a cursor that can leave the selection. */
#include "base/text.h"
#include "net/label.h"
#include "tui/pane.h"
#include "tui/selection.h"

/* False where the selection has no position. */
static bool find_selection(const struct tui_browser *browser, double *column, double *row)
{
    const struct net_node *node = net_node_of(tui_net(browser), browser->selection);

    return draw_cell_of(&browser->picture.canvas,
                        node ? node : net_node_of(tui_net(browser), browser->element), column, row);
}

static bool is_on_canvas(const struct draw_canvas *canvas, double column, double row)
{
    return column >= 0 && row >= 0 && column < (double)canvas->width &&
           row < (double)canvas->height;
}

/* Moves the middle of the picture by so many cells. */
static void shift(struct tui_browser *browser, double across, double down)
{
    struct draw_camera *camera = &browser->picture.camera;

    *camera = browser->picture.canvas.camera;
    camera->across += across * DRAW_DOTS_ACROSS * camera->scale;
    camera->up -= down * DRAW_DOTS_DOWN * camera->scale;
    browser->panes[TUI_DIAGRAM].is_stale = true;
}

static void centre_on(struct tui_browser *browser, double column, double row)
{
    const struct draw_canvas *canvas = &browser->picture.canvas;

    shift(browser, column + 0.5 - (double)canvas->width / 2,
          row + 0.5 - (double)canvas->height / 2);
}

static void make_plan(struct tui_browser *browser, size_t width, size_t height)
{
    struct tui_picture *picture = &browser->picture;

    if (!browser->panes[TUI_DIAGRAM].is_stale && picture->canvas.width == width &&
        picture->canvas.height == height)
        return;
    arena_free(&browser->panes[TUI_DIAGRAM].arena);
    browser->panes[TUI_DIAGRAM].is_stale = false;
    picture->canvas = (struct draw_canvas){0};
    if (browser->view.issues)
        picture->canvas = draw_plan(
            &(struct draw_view){browser->view.net, browser->view.issues, browser->view.passes},
            picture->camera, width, height, &browser->panes[TUI_DIAGRAM].arena);
}

static enum tui_style style_of_cell(const struct draw_cell *cell)
{
    if (cell->mark >= DRAW_MARK_WARNING)
        return cell->mark == DRAW_MARK_ERROR ? TUI_ERROR : TUI_WARNING;
    if (!cell->is_shown)
        return TUI_DIM;
    return cell->colour > 0 ? (enum tui_style)(TUI_RED + cell->colour - 1) : TUI_PLAIN;
}

static void draw_legend(struct tui_browser *browser, struct tui_box box)
{
    const struct draw_canvas *canvas = &browser->picture.canvas;
    const int y = box.y + box.height - 1;
    int used = 1 + tui_put(box.x + 1, y, box.width - 1, TUI_PLAIN,
                           draw_scale_bar(canvas, browser->is_ascii, &browser->scratch));

    for (size_t i = 0; i < canvas->systems.count; i++)
        used += tui_put(
            box.x + used, y, box.width - used, (enum tui_style)(TUI_RED + i),
            arena_format(&browser->scratch, "  %s%s", browser->symbols->rule,
                         net_label(tui_net(browser), canvas->systems.items[i], &browser->scratch)));
}

static void draw_cell(struct tui_browser *browser, struct tui_box box, int x, int y,
                      bool is_selected)
{
    const struct tui_picture *picture = &browser->picture;
    const struct draw_cell *cell =
        &picture->canvas.cells[(size_t)y * picture->canvas.width + (size_t)x];
    const char *text = draw_cell_text(cell, browser->is_ascii, &browser->scratch);
    enum tui_style style = style_of_cell(cell);

    if (is_selected) {
        text = browser->symbols->selected;
        style = TUI_MARKED;
    }
    if (browser->focus == TUI_DIAGRAM && x == picture->cursor_x && y == picture->cursor_y)
        style = TUI_CURSOR;
    (void)tui_put(box.x + x, box.y + y, 1, style, text);
}

static void draw(struct tui_browser *browser, struct tui_box box)
{
    struct tui_picture *picture = &browser->picture;
    const struct draw_canvas *canvas = &picture->canvas;
    double column = -1;
    double row = -1;

    picture->cursor_x = picture->must_follow ? -1 : picture->cursor_x;
    picture->must_follow = false;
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
    for (int y = 0; y < (int)canvas->height; y++) {
        for (int x = 0; x < (int)canvas->width; x++)
            draw_cell(browser, box, x, y, shows_selection && x == (int)column && y == (int)row);
    }
    const string_array notice =
        text_wrap(&browser->scratch, text_or(canvas->notice, ""), (size_t)box.width - 1);
    for (size_t i = 0; i < notice.count && (int)i < box.height; i++)
        (void)tui_put(box.x + 1, box.y + (int)i, box.width - 1, TUI_WARNING, notice.items[i]);
    if (canvas->drawn > 0)
        draw_legend(browser, box);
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
    if (nearest)
        tui_select(browser, nearest->record.id, TUI_DIAGRAM);
}

/* Pans in halves of the picture. */
static void pan(struct tui_browser *browser, long across, long down)
{
    const struct draw_canvas *canvas = &browser->picture.canvas;

    free_cursor(browser);
    shift(browser, (double)across * (double)canvas->width / 2,
          (double)down * (double)canvas->height / 2);
}

static void move_cursor(struct tui_browser *browser, long across, long down)
{
    struct tui_picture *picture = &browser->picture;

    free_cursor(browser);
    if (!is_on_canvas(&picture->canvas, (double)(picture->cursor_x + across),
                      (double)(picture->cursor_y + down))) {
        pan(browser, COMPARE(across, 0), COMPARE(down, 0));
        return;
    }
    picture->cursor_x += (int)across;
    picture->cursor_y += (int)down;
    select_near_cursor(browser, 0);
}

static void click(struct tui_browser *browser, int x, int y)
{
    enum { FINGER = 4 };

    browser->picture.cursor_x = x;
    browser->picture.cursor_y = y;
    select_near_cursor(browser, FINGER);
}

/* A `factor` of 0 fits everything in. */
static void zoom(struct tui_browser *browser, double factor)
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

static void step_storey(struct tui_browser *browser, long direction)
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
    zoom(browser, 0);
    browser->picture.camera.storey = place > 0 && storeys.items ? storeys.items[place - 1] : NULL;
}

static void move(struct tui_browser *browser, long rows)
{
    move_cursor(browser, 0, rows);
}

/* The requests that mean something else while the plan has the focus. */
static bool take_with_focus(struct tui_browser *browser, enum tui_request request)
{
    if (request == TUI_DO_MOVE_LEFT || request == TUI_DO_MOVE_RIGHT) {
        move_cursor(browser, request == TUI_DO_MOVE_LEFT ? -1 : 1, 0);
    } else if (request == TUI_DO_SCROLL_UP || request == TUI_DO_SCROLL_DOWN) {
        zoom(browser, request == TUI_DO_SCROLL_UP ? 0.8 : 1.25);
    } else if (request == TUI_DO_FOLLOW) {
        session_remember(browser->session);
        free_cursor(browser);
        select_near_cursor(browser, INT16_MAX);
        browser->picture.must_follow = true;
    } else {
        return false;
    }
    return true;
}

static bool take(struct tui_browser *browser, enum tui_request request)
{
    struct draw_camera *camera = &browser->picture.camera;

    if (request == TUI_DO_PAN_LEFT || request == TUI_DO_PAN_RIGHT)
        pan(browser, request == TUI_DO_PAN_LEFT ? -1 : 1, 0);
    else if (request == TUI_DO_PREVIOUS_STOREY || request == TUI_DO_NEXT_STOREY)
        step_storey(browser, request == TUI_DO_NEXT_STOREY ? 1 : -1);
    else if (request == TUI_DO_ZOOM_IN || request == TUI_DO_ZOOM_OUT)
        zoom(browser, request == TUI_DO_ZOOM_IN ? 0.5 : 2);
    else if (request == TUI_DO_ZOOM_FIT || request == TUI_DO_TURN)
        zoom(browser, 0);
    else
        return browser->focus == TUI_DIAGRAM && take_with_focus(browser, request);
    if (request == TUI_DO_TURN)
        camera->projection = (camera->projection + 1) % DRAW_PROJECTION_COUNT;
    return true;
}

static const char *subtitle(struct tui_browser *browser)
{
    const struct draw_camera *camera = &browser->picture.camera;

    return arena_format(
        &browser->scratch, "%s view, %s", draw_projection_names[camera->projection],
        text_or(net_label(tui_net(browser), camera->storey, &browser->scratch), "all storeys"));
}

const struct tui_pane_type tui_plan_pane = {
    .name = "Plan:",
    .hints = "arrows cursor  zoom-in/zoom-out zoom  zoom-fit fit  turn view  "
             "previous-storey/next-storey storey  maximize wide  close close  pan-left/pan-right "
             "pan  follow nearest  next-issue issue  help help",
    .subtitle = subtitle,
    .draw = draw,
    .move = move,
    .click = click,
    .take = take,
};
