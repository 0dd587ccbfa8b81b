/* The plan: the network drawn to scale, with a cursor that can leave the selection. */
#include "base/interrupt.h"
#include "base/text.h"
#include "net/label.h"
#include "tui/pane.h"
#include "tui/selection.h"

static const struct net_node *selected_node(struct tui_browser *browser)
{
    const struct net_node *node = net_node_of(tui_net(browser), browser->selection);

    return node ? node : net_node_of(tui_net(browser), browser->element);
}

/* False where the selection has no position, or is on another storey. */
static bool find_selection(struct tui_browser *browser, double *column, double *row)
{
    const struct tui_picture *picture = &browser->picture;
    const struct net_node *node = selected_node(browser);
    const struct draw_figure *figure = picture->canvas.grid.tiles && picture->drawing.net
                                           ? draw_figure_of(&picture->drawing, node)
                                           : NULL;

    return (!figure || draw_is_on_storey(&picture->camera, figure)) &&
           draw_find_cell(&picture->canvas, node, &browser->scratch, column, row);
}

/* Moves the middle of the picture by so many cells. */
static void shift(struct tui_browser *browser, double across, double down)
{
    struct draw_camera *camera = &browser->picture.camera;

    if (camera->scale <= 0)
        *camera = browser->picture.canvas.grid.viewport.camera;
    camera->across += across * DRAW_DOTS_ACROSS * camera->scale;
    camera->up -= down * DRAW_DOTS_DOWN * camera->scale;
    browser->panes[TUI_DIAGRAM].is_stale = true;
}

static void centre_on(struct tui_browser *browser, double column, double row)
{
    const struct draw_cells *canvas = &browser->picture.canvas;

    shift(browser, column + 0.5 - (double)canvas->grid.width / 2,
          row + 0.5 - (double)canvas->grid.height / 2);
}

/* It reads the shapes, which takes long in a large model. After Ctrl-C there is none. */
static bool make_drawing(struct tui_browser *browser)
{
    struct tui_picture *picture = &browser->picture;

    if (picture->was_stopped || !browser->view.issues)
        return false;
    if (picture->drawing.net)
        return true;
    arena_free(&picture->drawing_arena);
    picture->drawing =
        draw_drawing_of(tui_net(browser), browser->view.issues, &picture->drawing_arena);
    picture->was_stopped = interrupt_take() || picture->drawing_arena.failed;
    if (picture->was_stopped)
        picture->drawing.net = NULL;
    return picture->drawing.net != NULL;
}

static struct draw_scene scene_of(struct tui_browser *browser)
{
    return (struct draw_scene){.drawing = &browser->picture.drawing,
                               .shown = browser->view.passes,
                               .selected = selected_node(browser),
                               .hides_marks = browser->picture.hides_marks,
                               .hides_legend = browser->picture.hides_legend};
}

/* From above, all storeys at once are a tangle. From any other side they are the point. */
static void follow_storey(struct tui_browser *browser)
{
    struct tui_picture *picture = &browser->picture;

    if (picture->shows_all_storeys ||
        (picture->storey_chosen_at && picture->storey_chosen_at == browser->selection) ||
        !make_drawing(browser))
        return;
    const struct draw_figure *figure = draw_figure_of(&picture->drawing, selected_node(browser));
    if (figure && (picture->camera.projection == DRAW_FROM_ABOVE || picture->storey_chosen_at))
        picture->camera.storey = figure->storey;
    else if (!picture->storey_chosen_at)
        picture->camera.storey = 0;
}

static void make_plan(struct tui_browser *browser, struct tui_box box)
{
    struct tui_picture *picture = &browser->picture;
    struct tui_pane *pane = &browser->panes[TUI_DIAGRAM];

    if (!pane->is_stale && picture->canvas_box.width == box.width &&
        picture->canvas_box.height == box.height)
        return;
    tui_forget_diagram(browser);
    pane->is_stale = false;
    picture->canvas_box = box;
    const struct draw_scene scene = scene_of(browser);
    if (make_drawing(browser))
        picture->canvas = draw_cells(&scene, picture->camera, (size_t)box.width, (size_t)box.height,
                                     browser->is_ascii, &pane->arena);
    else
        picture->canvas.notice = "The drawing was not finished; zooming starts it again.";
}

_Static_assert(TUI_STYLE_COUNT - TUI_FIRST_SYSTEM == DRAW_COLOUR_COUNT - 1,
               "each colour needs a style");

static enum tui_style style_of(enum draw_sign sign, enum draw_colour colour)
{
    if (sign >= DRAW_SIGN_WARNING)
        return sign == DRAW_SIGN_ERROR ? TUI_ERROR : TUI_WARNING;
    return colour != DRAW_NO_COLOUR ? (enum tui_style)(TUI_FIRST_SYSTEM + colour - 1) : TUI_PLAIN;
}

/* The labels of rooms are dim, as their outlines are. */
static void draw_texts_at(const draw_texts *texts, struct tui_box box)
{
    for (size_t i = 0; i < texts->count; i++) {
        const struct draw_text *text = &texts->items[i];
        const bool is_room = text->figure && !text->figure->element;

        (void)tui_put(box.x + (int)text->column, box.y + (int)text->row,
                      box.width - (int)text->column,
                      is_room ? TUI_DIM : style_of(text->sign, text->colour), text->text);
    }
}

static const char *tile_text(struct tui_browser *browser, int x, int y)
{
    const struct draw_cells *canvas = &browser->picture.canvas;

    return draw_tile_text(&canvas->grid.tiles[(size_t)y * canvas->grid.width + (size_t)x],
                          browser->is_ascii, &browser->scratch);
}

/* The mark that has a character at the cursor, or NULL. */
static const struct draw_text *mark_at_cursor(const struct tui_picture *picture)
{
    for (size_t i = 0; i < picture->canvas.marks.count; i++) {
        const struct draw_text *mark = &picture->canvas.marks.items[i];
        const int letter = picture->cursor_x - (int)mark->column;

        if ((int)mark->row == picture->cursor_y && letter >= 0 &&
            letter < (int)text_width(mark->text))
            return mark;
    }
    return NULL;
}

static const char *text_at_cursor(struct tui_browser *browser)
{
    const struct tui_picture *picture = &browser->picture;
    const struct draw_text *mark = mark_at_cursor(picture);

    return mark ? mark->text + (picture->cursor_x - (int)mark->column)
                : tile_text(browser, picture->cursor_x, picture->cursor_y);
}

static void draw_canvas(struct tui_browser *browser, struct tui_box box)
{
    const struct draw_cells *canvas = &browser->picture.canvas;

    for (size_t i = 0; i < canvas->grid.width * canvas->grid.height; i++) {
        const struct draw_tile *tile = &canvas->grid.tiles[i];
        const int x = (int)(i % canvas->grid.width);
        const int y = (int)(i / canvas->grid.width);

        (void)tui_put(box.x + x, box.y + y, 1,
                      tile->is_shown ? style_of(tile->fault, tile->colour) : TUI_DIM,
                      tile_text(browser, x, y));
    }
    draw_texts_at(&canvas->labels, box);
    draw_texts_at(&canvas->marks, box);
    draw_texts_at(&canvas->legend,
                  (struct tui_box){box.x, box.y + (int)canvas->grid.height, box.width, 0});
}

/* Once the selection has moved in another pane. Marks and labels then make way for it. */
static void follow(struct tui_browser *browser)
{
    if (!browser->picture.must_follow)
        return;
    browser->picture.must_follow = false;
    browser->picture.cursor_x = -1;
    browser->panes[TUI_DIAGRAM].is_stale = true;
    follow_storey(browser);
}

static void draw(struct tui_browser *browser, struct tui_box box)
{
    struct tui_picture *picture = &browser->picture;
    const struct draw_cells *canvas = &picture->canvas;
    double column = -1;
    double row = -1;

    follow(browser);
    if (box.width < 2 || box.height < 3)
        return;
    make_plan(browser, box);
    if (picture->cursor_x < 0 && picture->camera.scale > 0 &&
        find_selection(browser, &column, &row) && !draw_has_cell(canvas, column, row)) {
        centre_on(browser, column, row);
        make_plan(browser, box);
    }
    const bool shows_selection =
        find_selection(browser, &column, &row) && draw_has_cell(canvas, column, row);
    const bool is_on_selection =
        shows_selection && picture->cursor_x == (int)column && picture->cursor_y == (int)row;

    draw_canvas(browser, box);
    if (shows_selection)
        (void)tui_put(box.x + (int)column, box.y + (int)row, 1,
                      picture->cursor_x < 0 ? TUI_CURSOR : TUI_MARKED, browser->symbols->selected);
    if (browser->focus == TUI_DIAGRAM &&
        draw_has_cell(canvas, picture->cursor_x, picture->cursor_y))
        (void)tui_put(box.x + picture->cursor_x, box.y + picture->cursor_y, 1, TUI_CURSOR,
                      is_on_selection ? browser->symbols->selected : text_at_cursor(browser));
    const string_array notice =
        text_wrap(&browser->scratch, text_or(canvas->notice, ""), (size_t)box.width - 1);
    for (size_t i = 0; i < notice.count && (int)i < box.height; i++)
        (void)tui_put(box.x + 1, box.y + (int)i, box.width - 1, TUI_WARNING, notice.items[i]);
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
        find_selection(browser, &column, &row) && draw_has_cell(&picture->canvas, column, row);
    picture->cursor_x = is_seen ? (int)column : (int)picture->canvas.grid.width / 2;
    picture->cursor_y = is_seen ? (int)row : (int)picture->canvas.grid.height / 2;
}

/* A cell is about twice as high as it is wide. */
static void select_near_cursor(struct tui_browser *browser, long reach)
{
    const struct tui_picture *picture = &browser->picture;
    const struct draw_text *mark = mark_at_cursor(picture);
    const struct net_node *nearest = mark ? mark->figure->element : NULL;
    long least = mark ? 0 : reach * reach + 1;

    for (size_t i = 0; i < picture->canvas.grid.width * picture->canvas.grid.height; i++) {
        const long across = (long)(i % picture->canvas.grid.width) - picture->cursor_x;
        const long down = 2 * ((long)(i / picture->canvas.grid.width) - picture->cursor_y);
        const struct draw_figure *figure = picture->canvas.grid.tiles[i].figure;

        if (figure && figure->element && across * across + down * down < least) {
            least = across * across + down * down;
            nearest = figure->element;
        }
    }
    if (nearest)
        tui_select(browser, nearest->record.id, TUI_DIAGRAM);
}

/* Pans in halves of the picture. */
static void pan(struct tui_browser *browser, long across, long down)
{
    const struct draw_cells *canvas = &browser->picture.canvas;

    free_cursor(browser);
    shift(browser, (double)across * (double)canvas->grid.width / 2,
          (double)down * (double)canvas->grid.height / 2);
}

static void move_cursor(struct tui_browser *browser, long across, long down)
{
    struct tui_picture *picture = &browser->picture;

    free_cursor(browser);
    if (!draw_has_cell(&picture->canvas, (double)(picture->cursor_x + across),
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

/* What was clicked stays under the pointer. */
static void drag(struct tui_browser *browser, int x, int y)
{
    struct tui_picture *picture = &browser->picture;

    if (picture->cursor_x >= 0)
        shift(browser, picture->cursor_x - x, picture->cursor_y - y);
    picture->cursor_x = x;
    picture->cursor_y = y;
}

/* A `factor` of 0 fits everything in. */
static void zoom(struct tui_browser *browser, double factor)
{
    static const double finest = 1e-5;
    static const double coarsest = 1e6;
    struct tui_picture *picture = &browser->picture;
    const bool was_free = picture->cursor_x >= 0;

    if (picture->canvas_box.width > 0) /* the keys may have been typed ahead of the last frame */
        make_plan(browser, picture->canvas_box);
    free_cursor(browser);
    centre_on(browser, picture->cursor_x, picture->cursor_y);
    picture->camera.scale =
        factor > 0 ? fmin(fmax(picture->camera.scale * factor, finest), coarsest) : 0;
    picture->cursor_x = was_free && factor > 0 ? (int)picture->canvas.grid.width / 2 : -1;
    picture->cursor_y = (int)picture->canvas.grid.height / 2;
}

static void step_storey(struct tui_browser *browser, long direction)
{
    struct tui_picture *picture = &browser->picture;
    const struct draw_scene scene = scene_of(browser);
    step_id_array storeys =
        make_drawing(browser) ? draw_shown_storeys(&scene, &browser->scratch) : (step_id_array){0};
    long place = 0; /* from 1; 0 is all */

    storeys.count -= storeys.count > 0 && storeys.items[storeys.count - 1] == 0;
    for (size_t i = 0; i < storeys.count; i++)
        place = storeys.items[i] == picture->camera.storey ? (long)i + 1 : place;
    place = (place + direction + (long)storeys.count + 1) % ((long)storeys.count + 1);
    zoom(browser, 0);
    picture->camera.storey = place > 0 && storeys.items ? storeys.items[place - 1] : 0;
    picture->storey_chosen_at = browser->selection;
    picture->shows_all_storeys = place == 0;
}

static void turn(struct tui_browser *browser)
{
    struct draw_camera *camera = &browser->picture.camera;

    zoom(browser, 0);
    camera->projection = (camera->projection + 1) % DRAW_PROJECTION_COUNT;
    follow_storey(browser);
}

static void toggle(struct tui_browser *browser, bool *setting)
{
    *setting = !*setting;
    browser->panes[TUI_DIAGRAM].is_stale = true;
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
    browser->picture.was_stopped = false;
    follow(browser); /* keys that are typed ahead come before the frame that would do this */
    if (request == TUI_DO_PAN_LEFT || request == TUI_DO_PAN_RIGHT)
        pan(browser, request == TUI_DO_PAN_LEFT ? -1 : 1, 0);
    else if (request == TUI_DO_PREVIOUS_STOREY || request == TUI_DO_NEXT_STOREY)
        step_storey(browser, request == TUI_DO_NEXT_STOREY ? 1 : -1);
    else if (request == TUI_DO_ZOOM_IN || request == TUI_DO_ZOOM_OUT)
        zoom(browser, request == TUI_DO_ZOOM_IN ? 0.5 : 2);
    else if (request == TUI_DO_ZOOM_FIT)
        zoom(browser, 0);
    else if (request == TUI_DO_TURN)
        turn(browser);
    else if (request == TUI_DO_MARKS)
        toggle(browser, &browser->picture.hides_marks);
    else if (request == TUI_DO_LEGEND)
        toggle(browser, &browser->picture.hides_legend);
    else
        return browser->focus == TUI_DIAGRAM && take_with_focus(browser, request);
    return true;
}

static const char *subtitle(struct tui_browser *browser)
{
    const struct draw_camera *camera = &browser->picture.camera;

    /* The frame is drawn first, and must name the storey that is about to be shown. */
    follow(browser);
    return arena_format(
        &browser->scratch, "%s view, %s%s", draw_projection_names[camera->projection],
        text_or(net_label(net_node_of(tui_net(browser), camera->storey), &browser->scratch),
                "all storeys"),
        browser->picture.hides_marks ? ", marks hidden" : "");
}

const struct tui_pane_type tui_plan_pane = {
    .name = "Floor plan:",
    .hints = "arrows cursor  zoom-in/zoom-out zoom  zoom-fit fit  "
             "previous-storey/next-storey storey  marks marks  legend legend  maximize wide  turn "
             "view  close close  pan-left/pan-right "
             "pan  follow nearest  next-issue issue  help help",
    .subtitle = subtitle,
    .draw = draw,
    .move = move,
    .click = click,
    .drag = drag,
    .take = take,
};
