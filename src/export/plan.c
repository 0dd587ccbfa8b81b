#include "export/plan.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "export/text.h"
#include "net/label.h"

/* These keep all the plans of a file under about 12 MB together. */
enum { MOST_PLANS = 60, MOST_STROKES = 90000 };

enum { FEWEST_ROWS = 14, MOST_ROWS = 64, SCALE_ROWS = 2, LABEL_COLUMNS = 18 };

/* In cells: what is drawn and its labels, centred, and room for the labels that zooming brings. */
static double columns_used(const struct draw_cells *cells, double drawn)
{
    const double middle = EXPORT_PLAN_COLUMNS / 2.0;
    double reach = drawn / 2 + LABEL_COLUMNS;

    for (size_t i = 0; i < cells->labels.count; i++) {
        const struct draw_text *label = &cells->labels.items[i];

        reach = fmax(reach, middle - (double)label->column + 1);
        reach = fmax(reach, (double)(label->column + text_width(label->text)) - middle + 2);
    }
    return 2 * fmin(ceil(reach), middle);
}

static struct export_plan plan_of(const struct draw_scene *scene, struct draw_camera camera,
                                  struct arena *arena)
{
    struct draw_viewport viewport = {camera, EXPORT_PLAN_COLUMNS * DRAW_DOTS_ACROSS,
                                     MOST_ROWS * DRAW_DOTS_DOWN};
    const bool is_small = scene->drawing->figures.count * EXPORT_STROKES_FOR_DETAIL <= MOST_STROKES;
    const struct vector size = draw_fit(scene, &viewport, false, is_small ? arena : NULL);
    /* A row more above and below leaves room for the labels at the edges. */
    const double rows = fmax(ceil(size.y / DRAW_DOTS_DOWN), FEWEST_ROWS) + 2;
    const char *name = net_label(net_node_of(scene->drawing->net, camera.storey), arena);

    viewport.height = rows * DRAW_DOTS_DOWN;
    struct draw_cells cells = draw_picture(scene, &viewport, true, false, arena);
    /* A tall floor gets a narrow picture, which a phone or a sheet of paper can show larger. */
    if (size.y > size.x && rows > MOST_ROWS) {
        viewport.width = columns_used(&cells, size.x / DRAW_DOTS_ACROSS) * DRAW_DOTS_ACROSS;
        cells = draw_picture(scene, &viewport, true, false, arena);
    }
    cells.notice = draw_notice(scene, &camera, arena);
    return (struct export_plan){.title = export_xml_name(arena, text_or(name, "All storeys")),
                                .cells = cells,
                                .width =
                                    (size_t)viewport.width / DRAW_DOTS_ACROSS * EXPORT_CELL_WIDTH,
                                .height = ((size_t)rows + SCALE_ROWS) * EXPORT_CELL_HEIGHT};
}

static void list_systems(struct export_plan *plan, const struct draw_drawing *drawing,
                         struct arena *arena)
{
    enum { MOST_ENTRIES = 60 };

    plan->systems = draw_legend_entries_of(drawing, plan->cells.has_system, arena);
    while (plan->systems.count > MOST_ENTRIES)
        plan->more_systems += plan->systems.items[--plan->systems.count].count;
}

struct export_plans export_plans_of(const struct draw_scene *scene, enum draw_projection projection,
                                    struct arena *arena)
{
    step_id_array storeys = draw_shown_storeys(scene, arena);
    struct export_plans plans = {0};

    if (projection != DRAW_FROM_ABOVE && storeys.count > 1)
        storeys.count = 0;
    if (storeys.count == 0)
        ARRAY_PUSH(arena, &storeys, 0);
    plans.left_out = storeys.count > MOST_PLANS ? storeys.count - MOST_PLANS : 0;
    storeys.count -= plans.left_out;

    for (size_t i = 0; i < storeys.count && !interrupt_pending(); i++) {
        struct export_plan plan = plan_of(
            scene, (struct draw_camera){.projection = projection, .storey = storeys.items[i]},
            arena);

        plan.most_strokes = MOST_STROKES / storeys.count;
        list_systems(&plan, scene->drawing, arena);
        ARRAY_PUSH(arena, &plans.list, plan);
    }
    return plans;
}
