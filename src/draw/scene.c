#include "draw/scene.h"

#include "measure/shapes.h"

step_id_array draw_shown_storeys(const struct draw_scene *scene, struct arena *arena)
{
    const struct draw_drawing *drawing = scene->drawing;
    struct map used = {0};
    step_id_array storeys = {0};
    bool has_stray = false;

    for (size_t i = 0; i < drawing->figures.count; i++) {
        const struct draw_figure *figure = &drawing->figures.items[i];

        if (figure->storey && draw_shows(scene, figure))
            (void)map_add(arena, &used, figure->storey);
        has_stray |= !figure->storey && draw_shows(scene, figure);
    }
    for (size_t i = 0; i < drawing->storeys.count; i++) {
        if (map_get(&used, drawing->storeys.items[i]).number &&
            (scene->storeys.count == 0 ||
             step_ids_contain(&scene->storeys, drawing->storeys.items[i])))
            ARRAY_PUSH(arena, &storeys, drawing->storeys.items[i]);
    }
    if (has_stray && scene->storeys.count == 0)
        ARRAY_PUSH(arena, &storeys, 0);
    return storeys;
}

/* `bounds` is in the camera's projection, and flat. */
static void widen(struct shape_box *bounds, const struct draw_drawing *drawing,
                  const struct draw_figure *figure, enum draw_projection projection)
{
    for (size_t i = 0; i < figure->line_count; i++) {
        const struct draw_line *line = &drawing->lines.items[figure->first_line + i];

        shape_box_add(bounds, draw_project(projection, line->from));
        shape_box_add(bounds, draw_project(projection, line->to));
    }
    bounds->low.z = 0;
    bounds->high.z = 0;
}

static void widen_by_body(struct shape_box *bounds, const struct shape *shape,
                          enum draw_projection projection)
{
    for (unsigned corner = 0; shape && corner < 8; corner++) {
        const struct shape_box *box = &shape->box;

        shape_box_add(bounds, draw_project(projection,
                                           (struct vector){corner & 1 ? box->high.x : box->low.x,
                                                           corner & 2 ? box->high.y : box->low.y,
                                                           corner & 4 ? box->high.z : box->low.z}));
    }
}

/* Around the elements that are shown, and the risers that reach their storey. */
static struct shape_box bounds_of_network(const struct draw_scene *scene,
                                          const struct draw_camera *camera,
                                          struct arena *for_bodies)
{
    const struct draw_drawing *drawing = scene->drawing;
    struct shape_box exact = SHAPE_NO_BOX;
    struct shape_box guessed = SHAPE_NO_BOX;

    for (size_t i = 0; i < drawing->figures.count; i++) {
        const struct draw_figure *figure = &drawing->figures.items[i];

        if (!draw_shows(scene, figure) || !draw_is_on_storey(camera, figure))
            continue;
        if (for_bodies && figure->sign != DRAW_NO_SIGN)
            widen_by_body(&exact,
                          measure_shape_of(drawing->net, figure->element->record.id, for_bodies),
                          camera->projection);
        widen(figure->is_guessed ? &guessed : &exact, drawing, figure, camera->projection);
    }
    /* In a model in map coordinates, one origin at zero would shrink all the rest to a dot. */
    if (shape_box_is_empty(&exact))
        return guessed;
    for (size_t i = 0; i < drawing->marks.count; i++) {
        const struct draw_mark *mark = &drawing->marks.items[i];
        const struct vector seen = draw_project(camera->projection, mark->at);

        if (draw_is_riser(mark->sign) && draw_shows_mark(scene, camera, mark))
            shape_box_add(&exact, (struct vector){seen.x, seen.y, 0});
    }
    return exact;
}

static struct shape_box with_rooms(const struct draw_scene *scene, const struct draw_camera *camera,
                                   struct shape_box network)
{
    const struct draw_drawing *drawing = scene->drawing;
    struct shape_box bounds = network;
    /* A companion may be misplaced by miles, so only the rooms near the network count. */
    const struct shape_box near =
        shape_box_around(shape_box_middle(&network), vector_distance(network.low, network.high));

    for (size_t i = 0; i < drawing->figures.count && !drawing->figures.items[i].element; i++) {
        struct shape_box room = SHAPE_NO_BOX;

        if (draw_is_on_storey(camera, &drawing->figures.items[i]))
            widen(&room, drawing, &drawing->figures.items[i], camera->projection);
        if (shape_boxes_meet(&room, scene->shown ? &network : &near) ||
            shape_box_is_empty(&network))
            widen(&bounds, drawing, &drawing->figures.items[i], camera->projection);
    }
    return bounds;
}

/* In metres per dot. The rim, in dots, keeps what lies at the edge whole. */
static double scale_for(const struct shape_box *bounds, const struct draw_viewport *viewport,
                        double rim)
{
    const struct vector size = vector_subtract(bounds->high, bounds->low);

    return fmax(size.x / fmax(viewport->width - 2 * rim, 1),
                size.y / fmax(viewport->height - rim, 1));
}

struct vector draw_fit(const struct draw_scene *scene, struct draw_viewport *viewport,
                       bool is_scarce, struct arena *for_bodies)
{
    static const double least_scale = 1e-6;
    static const double most_shrinking = 1.4;
    const double rim = is_scarce ? DRAW_DOTS_ACROSS : 0.05 * viewport->height;
    struct draw_camera *camera = &viewport->camera;
    const struct shape_box network = bounds_of_network(scene, camera, for_bodies);
    const double closest = scale_for(&network, viewport, rim);
    struct shape_box bounds = with_rooms(scene, camera, network);

    if (is_scarce && closest > least_scale &&
        scale_for(&bounds, viewport, rim) > most_shrinking * closest)
        bounds = network;
    if (!isfinite(vector_distance(bounds.low, bounds.high)))
        bounds = (struct shape_box){{0, 0, 0}, {0, 0, 0}};
    camera->across = shape_box_middle(&bounds).x;
    camera->up = shape_box_middle(&bounds).y;
    camera->scale = scale_for(&bounds, viewport, rim);
    camera->scale = camera->scale > least_scale ? camera->scale : 0.01;
    return (struct vector){(bounds.high.x - bounds.low.x) / camera->scale + 2 * rim,
                           (bounds.high.y - bounds.low.y) / camera->scale + rim, 0};
}

const char *draw_notice(const struct draw_scene *scene, const struct draw_camera *camera,
                        struct arena *arena)
{
    size_t count = 0;
    size_t unplaced = 0;
    size_t guessed = 0;

    for (size_t i = 0; i < scene->drawing->figures.count; i++) {
        const struct draw_figure *figure = &scene->drawing->figures.items[i];

        if (draw_shows(scene, figure) && draw_is_on_storey(camera, figure)) {
            count++;
            unplaced += !figure->is_placed;
            guessed += figure->is_guessed;
        }
    }
    if (count == 0)
        return "There are no elements to draw.";
    if (unplaced == count)
        return "The ports have no positions, so there is no plan to draw.";
    if (unplaced + guessed == count)
        return "The ports have no positions; this joins the elements' origins instead.";
    return unplaced > 0 ? arena_format(arena, "Not drawn, with no position: %zu of %zu elements.",
                                       unplaced, count)
                        : NULL;
}
