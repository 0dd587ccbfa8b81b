/* The plan as a still picture: in the terminal, and as an SVG file. */
#include "command/handlers.h"

#include "base/number.h"
#include "base/text.h"
#include "command/deliver.h"
#include "command/select.h"
#include "export/svg.h"
#include "report/diagrams.h"

/* Reads storey= and from=. */
static bool read_view(struct command_call *call, struct query_view *view,
                      enum draw_projection *projection)
{
    const char *storey = command_value(call, "storey");
    const char *term = storey ? arena_format(call->arena, "storey=%s", storey) : NULL;
    const int side = command_keyword(call, text_or(command_value(call, "from"), "top"),
                                     draw_projection_names, DRAW_PROJECTION_COUNT);

    if (side < 0)
        return false;
    *projection = (enum draw_projection)side;
    return command_view(call, &(string_array){&term, term != NULL, 0}, QUERY_ELEMENTS, view);
}

static bool run_view_plan(struct command_call *call)
{
    const char *reference = command_argument(call, 0);
    const struct net_node *selected = reference
                                          ? command_port_or_element(call, reference)
                                          : net_node_of(call->net, call->session->place.selection);
    struct draw_camera camera = {0};
    struct query_view view;

    if ((reference && !selected) || !read_view(call, &view, &camera.projection))
        return false;
    report_plan(call->report, &view, camera, selected);
    return true;
}

const struct command command_view_plan = {
    .name = "view plan",
    .usage = "[REF] [storey=STOREY] [from=top|south|east|isometric]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES,
    .run = run_view_plan,
    .summary = "the floor plan: the network drawn to scale",
};

static bool run_export_svg(struct command_call *call)
{
    struct buffer svg = {.arena = call->arena};
    enum draw_projection projection = DRAW_FROM_ABOVE;
    struct query_view view;

    if (!read_view(call, &view, &projection))
        return false;
    const struct draw_drawing drawing = draw_drawing_of(call->net, view.issues, call->arena);
    const struct draw_scene scene = {&drawing, view.passes};
    const char *storey = command_value(call, "storey");
    if (storey && draw_shown_storeys(&scene, call->arena).count == 0)
        return FAIL(call->error,
                    "storey=%s has no elements to draw; 'takeoff by=storey' lists "
                    "the storeys that have some",
                    storey);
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
