#include "report/walks.h"

#include "base/number.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "measure/guide.h"
#include "measure/tally.h"
#include "report/json.h"
#include "report/table.h"
#include "report/wording.h"

/* With a tally, which several groups share, it also says how the sum differs from a take-off. */
static const char *extent_of(const struct net *net, const net_nodes *elements,
                             struct measure_tally *tally, struct arena *arena)
{
    struct buffer text = {.arena = arena};
    struct measure_tally own = {0};
    const struct measure_run_sum sum = measure_tally_runs(tally ? tally : &own, elements, arena);

    buffer_add_text(&text, number_counted(arena, elements->count, "element"));
    if (sum.metres > 0)
        buffer_format(&text, ", %s of run",
                      ifc_amount_text(net_user_units(net), sum.metres, IFC_DIM_LENGTH, arena));
    if (tally && sum.in_fittings > 0)
        buffer_format(&text, " (%s in fittings)",
                      ifc_amount_text(net_user_units(net), sum.in_fittings, IFC_DIM_LENGTH, arena));
    return buffer_text(&text);
}

const char *report_extent(const struct net *net, const net_nodes *elements, struct arena *arena)
{
    return extent_of(net, elements, NULL, arena);
}

void report_elements(struct report *report, const struct net *net, const char *heading,
                     const net_nodes *elements)
{
    const query_rows rows = query_rows_for(elements, report->arena);

    if (!report->as_json)
        report_line(report, "%s", heading);
    if (report->as_json || rows.count > 0)
        report_table(report, net, QUERY_ELEMENTS, &rows);
}

static void write_json_groups(struct report *report, const net_groups *groups)
{
    buffer_add_char(&report->text, '[');
    for (size_t i = 0; i < groups->count; i++) {
        buffer_add_text(&report->text, i > 0 ? ", " : "");
        report_json_part(
            report, report_put(json_object(), "elements", report_json_nodes(&groups->items[i])));
    }
    buffer_add_text(&report->text, "]\n");
}

const char *report_landmarks(const struct net *net, const net_nodes *group, struct arena *arena)
{
    net_nodes equipment = {0};

    for (size_t i = 0; i < group->count; i++) {
        if (!measure_is_run(group->items[i]))
            ARRAY_PUSH(arena, &equipment, group->items[i]);
    }
    return report_mentions(net, equipment.count > 0 ? &equipment : group, arena);
}

static void write_group(struct report *report, const struct net *net, const char *title,
                        const net_nodes *group, struct measure_tally *tally)
{
    report_line(report, "%s: %s", title, extent_of(net, group, tally, report->arena));
    report_paragraph(report, 2,
                     text_printable(report->arena, report_landmarks(net, group, report->arena)));
}

void report_islands(struct report *report, const struct net *net, const net_groups *islands)
{
    struct measure_tally tally = {0};
    net_nodes alone = {0};

    if (report->as_json) {
        write_json_groups(report, islands);
        return;
    }
    report_line(report, "%s", number_counted(report->arena, islands->count, "island"));
    for (size_t i = 0; i < islands->count; i++) {
        if (islands->items[i].count > 1)
            write_group(report, net, arena_format(report->arena, "Island %zu", i + 1),
                        &islands->items[i], &tally);
        else
            ARRAY_PUSH(report->arena, &alone, islands->items[i].items[0]);
    }
    if (alone.count == 0)
        return;
    report_line(report, "Each joined to nothing: %s",
                extent_of(net, &alone, &tally, report->arena));
    report_paragraph(report, 2,
                     text_printable(report->arena, report_mentions(net, &alone, report->arena)));
}

void report_loops(struct report *report, const struct net *net, const net_groups *rings)
{
    if (report->as_json) {
        write_json_groups(report, rings);
        return;
    }
    report_line(report, "%s", number_counted(report->arena, rings->count, "independent ring"));
    for (size_t i = 0; i < rings->count; i++)
        write_group(report, net, arena_format(report->arena, "Ring %zu", i + 1), &rings->items[i],
                    NULL);
}
