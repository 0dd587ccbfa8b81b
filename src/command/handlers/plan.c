/* The plan as a still picture: in the terminal, and as an SVG file. */
#include "command/handlers.h"

#include "base/number.h"
#include "base/text.h"
#include "command/deliver.h"
#include "command/select.h"
#include "export/svg.h"
#include "report/diagrams.h"

/* Reads storey= and from=, and makes the drawing. */
static bool read_scene(struct command_call *call, struct draw_drawing *drawing,
                       struct draw_scene *scene, enum draw_projection *projection)
{
    const int side = command_keyword(call, text_or(command_value(call, "from"), "top"),
                                     draw_projection_names, DRAW_PROJECTION_COUNT);
    struct query_view view;

    if (side < 0 || !command_plan_storeys(call, &scene->storeys) ||
        !command_view(call, &(string_array){0}, QUERY_ELEMENTS, &view))
        return false;
    *projection = (enum draw_projection)side;
    *drawing = draw_drawing_of(call->net, view.issues, call->arena);
    scene->drawing = drawing;
    scene->shown = view.passes;
    return scene->storeys.count == 0 || draw_shown_storeys(scene, call->arena).count > 0 ||
           FAIL(call->error, "storey=%s has no elements to draw", command_value(call, "storey"));
}

static bool run_view_plan(struct command_call *call)
{
    const char *reference = command_argument(call, 0);
    struct draw_scene scene = {
        .selected = reference ? command_port_or_element(call, reference)
                              : net_node_of(call->net, call->session->place.selection)};
    enum draw_projection projection = DRAW_FROM_ABOVE;
    struct draw_drawing drawing;

    if ((reference && !scene.selected) || !read_scene(call, &drawing, &scene, &projection))
        return false;
    report_plan(call->report, &scene, projection);
    return true;
}

const struct command command_view_plan = {
    .name = "view plan",
    .usage = "[REF] [storey=STOREY] [from=top|south|east|isometric]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES,
    .run = run_view_plan,
    .summary = "the floor plan: the network drawn to scale",
    .details =
        "From the top it shows the selection's storey. An element is drawn on the storey where "
        "it lies, whichever the file gives. Faults that lie close share a mark, with their count.",
};

static bool run_export_svg(struct command_call *call)
{
    struct buffer svg = {.arena = call->arena};
    enum draw_projection projection = DRAW_FROM_ABOVE;
    struct draw_drawing drawing;
    struct draw_scene scene = {0};

    if (!read_scene(call, &drawing, &scene, &projection))
        return false;
    const struct export_plans plans = export_plans_of(&scene, projection, call->arena);
    const char *what = number_counted(call->arena, plans.list.count, "plan");
    export_svg(&svg, &scene, &plans, file_base_name(call->document->name));
    if (plans.left_out > 0)
        what = arena_format(call->arena, "%s (the lowest; storey= gives any of the other %zu)",
                            what, plans.left_out);
    return command_deliver(call, &svg, what);
}

const struct command command_export_svg = {
    .name = "export svg",
    .usage = "PATH [storey=STOREY] [from=top|south|east|isometric]",
    .group = COMMAND_FILE,
    .traits = COMMAND_MEASURES | COMMAND_FINAL,
    .run = run_export_svg,
    .summary = "the floor plan, as a picture",
    .details = "It has the rooms, the systems in colour, labelled equipment, and marks at errors "
               "and warnings. From the top, each storey has a plan of its own.",
};
