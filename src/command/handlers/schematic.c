/* The schematic as text. */
#include "command/handlers.h"

#include "base/interrupt.h"
#include "draw/schematic.h"
#include "draw/schematic_text.h"
#include "flow/islands.h"
#include "measure/roles.h"

/* What a schematic starts from when nothing is selected. */
static const struct net_node *main_element(struct command_call *call)
{
    const struct flow_islands islands = flow_islands(call->net, call->arena);

    if (islands.groups.count == 0) {
        error_format(call->error, 0, "the model has no elements to draw");
        return NULL;
    }
    const net_nodes *largest = &islands.groups.items[0];
    for (size_t i = 0; i < largest->count; i++) {
        if (measure_role_of(largest->items[i]) == MEASURE_PLANT)
            return largest->items[i];
    }
    for (size_t i = 0; i < largest->count; i++) {
        if (!largest->items[i]->is_run)
            return largest->items[i];
    }
    return largest->items[0];
}

static bool run_view_schematic(struct command_call *call)
{
    const char *reference = command_argument(call, 0);
    const struct net_node *element = reference || call->session->place.selection
                                         ? command_element(call, reference)
                                         : main_element(call);
    const struct check_result *issues = element ? command_issues(call) : NULL;
    struct report *report = call->report;
    const struct draw_schematic_options options = {
        .is_ascii = report->is_ascii, .is_equipment_only = command_flag(call, "--equipment")};
    string_array lines = {0};

    if (!issues)
        return false;
    const draw_schematic_rows rows = draw_schematic_with(issues, element, &options, call->arena);
    for (size_t i = 0; i < rows.count && !interrupt_pending(); i++)
        ARRAY_PUSH(call->arena, &lines,
                   arena_format(call->arena, "%s%s", rows.items[i].prefix,
                                draw_schematic_text(call->net, &rows.items[i], NULL, NULL,
                                                    report->width, report->is_ascii, call->arena)));
    report_lines(report, &lines);
    return true;
}

const struct command command_view_schematic = {
    .name = "view schematic",
    .usage = "[REF] [--equipment]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES,
    .run = run_view_schematic,
    .summary = "what lies upstream and downstream, as a tree",
    .details =
        "Unbranched runs fold into one row, with their length, size and load. --equipment leaves "
        "segments and fittings out. Plant opens on what it supplies, and a ring is drawn once. "
        "A return that has a pump is drawn upstream of its plant. A control shows its function, "
        "and equipment whose name is not unique its type. "
        "A seam between two files has a mark after the arrow. With no selection it starts at the "
        "first plant, or other equipment, of the largest "
        "island.",
};
