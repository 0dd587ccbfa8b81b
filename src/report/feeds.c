#include "report/feeds.h"

#include "ifc/amount.h"
#include "measure/design.h"
#include "net/label.h"
#include "net/short_label.h"
#include "report/circuits.h"
#include "report/json.h"
#include "report/table.h"

/* "F2 #233 (16 A)". */
static const char *stop_text(const struct net_node *element, struct arena *arena)
{
    const char *name = net_short_label(element, arena);
    const char *id = arena_format(arena, STEP_ID, element->record.id);
    double current = 0;

    if (!strstr(name, id))
        name = arena_format(arena, "%s %s", name, id);
    if (!measure_design_value(element, MEASURE_RATED_CURRENT, arena, &current))
        return name;
    return arena_format(arena, "%s (%s)", name,
                        ifc_amount_text(&element->net->units, current, IFC_DIM_CURRENT, arena));
}

static const char *stops_text(const net_nodes *elements, const char *between, struct arena *arena)
{
    string_array stops = {0};

    for (size_t i = 0; i < elements->count; i++)
        ARRAY_PUSH(arena, &stops, stop_text(elements->items[i], arena));
    return buffer_join(arena, &stops, between);
}

static void write_json(struct report *report, const struct flow_supply *supply)
{
    json_t *object = report_put(json_object(), "plant", report_json_nodes(&supply->plant));

    object = report_put(object, "through", report_json_nodes(&supply->through));
    object = report_put(object, "unreached", report_json_nodes(&supply->unreached));
    object = report_put(object, "open_ends", report_json_nodes(&supply->open_ends));
    object = report_put(object, "lacks_flows", json_boolean(supply->lacks_flows));
    report_json(report, report_put(object, "drawn_from", json_boolean(supply->is_drawn_from)));
}

/* The arrows follow the flow. Pumps side by side are not written as if they were in a row. */
static void write_way(struct report *report, const struct net_node *element,
                      const struct flow_supply *supply)
{
    static const char *const arrows[2][2] = {{" ← ", " → "}, {" <- ", " -> "}};
    const char *arrow = arrows[report->is_ascii][supply->is_drawn_from];
    struct arena *arena = report->arena;
    struct buffer way = {.arena = arena};

    buffer_add_text(&way, stop_text(element, arena));
    if (supply->is_in_series && supply->through.count > 0)
        buffer_format(&way, "%s%s", arrow, stops_text(&supply->through, arrow, arena));
    buffer_format(&way, "%s%s", arrow,
                  supply->plant.count > 0 ? stops_text(&supply->plant, " and ", arena) : "?");
    report_sentence(report, "%s", buffer_text(&way));
    if (!supply->is_in_series && supply->through.count > 0)
        report_sentence(report, "On several ways, nearest first: %s.",
                        stops_text(&supply->through, ", ", arena));
}

void report_supply(struct report *report, const struct net *net, const struct net_node *element,
                   const struct flow_supply *supply)
{
    const char *name = net_mention(net, element->record.id, report->arena);

    if (report->as_json) {
        write_json(report, supply);
        return;
    }
    if (supply->unreached.count > 0)
        report_caveat(report,
                      "Incomplete: it is joined to %s, but flows that point the wrong way cut it "
                      "off. 'orient " STEP_ID " --from-plant' mends them.",
                      report_mentions(net, &supply->unreached, report->arena), element->record.id);
    if (supply->lacks_flows)
        report_caveat(report,
                      "Perhaps wrong: its joints have no direction, so this may be the return and "
                      "not the supply. 'orient " STEP_ID "' helps to set the flows.",
                      element->record.id);
    report_open_ends(report, net, &supply->open_ends);
    if (supply->plant.count == 0 && measure_role_of(element) == MEASURE_PLANT)
        report_sentence(report, "%s is plant itself, and no other plant feeds it.", name);
    else if (supply->plant.count == 0 && supply->unreached.count + supply->open_ends.count > 0)
        report_sentence(report, "No flow leads between %s and plant.", name);
    else if (supply->plant.count == 0)
        report_caveat(report,
                      "No joint of this model leads from %s to plant. 'infer' makes joints from "
                      "shapes, and 'autoconnect' from ports that touch.",
                      name);
    if (supply->plant.count + supply->through.count > 0)
        write_way(report, element, supply);
    if (report->as_csv) {
        const struct report_part parts[] = {{"plant", &supply->plant},
                                            {"through", &supply->through}};

        report_csv_parts(report, net, parts, COUNT_OF(parts));
    }
}
