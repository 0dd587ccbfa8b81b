#include "report/feeds.h"

#include "ifc/amount.h"
#include "measure/design.h"
#include "net/id.h"
#include "net/label.h"
#include "net/short_label.h"
#include "report/doubts.h"
#include "report/json.h"
#include "report/table.h"
#include "report/wording.h"

/* "F2 #233 (16 A)". */
static const char *stop_text(const struct net_node *element, struct arena *arena)
{
    const char *name = net_short_label(element, arena);
    const char *id = arena_format(arena, "%s", NET_NODE_ID(element));
    double current = 0;

    if (!strstr(name, id))
        name = arena_format(arena, "%s %s", name, id);
    if (!measure_design_value(element, MEASURE_RATED_CURRENT, arena, &current))
        return name;
    return arena_format(
        arena, "%s (%s)", name,
        ifc_amount_text(net_user_units(element->net), current, IFC_DIM_CURRENT, arena));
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
    const net_nodes *doubted = supply->doubts.subjects;
    json_t *object = report_put(json_object(), "plant", report_json_nodes(&supply->plant));

    object = report_put(object, "through", report_json_nodes(&supply->through));
    object = report_put(object, "mains", report_json_nodes(&supply->mains));
    object = report_put(object, "unreached", report_json_nodes(&doubted[FLOW_WRONG_FLOW]));
    object = report_put(object, "open_ends", report_json_nodes(&doubted[FLOW_OPEN_END]));
    object = report_put(object, "lacks_flows", json_boolean(doubted[FLOW_NO_DIRECTION].count > 0));
    object = report_put(object, "drawn_from", json_boolean(supply->is_drawn_from));
    report_json(report, report_put_doubts(object, &supply->doubts));
}

/* The arrows follow the flow. Pumps side by side are not written as if they were in a row. */
static void write_way(struct report *report, const net_nodes *subjects,
                      const struct flow_supply *supply)
{
    static const char *const arrows[2][2] = {{" ← ", " → "}, {" <- ", " -> "}};
    const char *arrow = arrows[report->is_ascii][supply->is_drawn_from];
    struct arena *arena = report->arena;
    struct buffer way = {.arena = arena};

    buffer_add_text(&way, subjects->count == 1
                              ? stop_text(net_element_or_self(subjects->items[0]), arena)
                              : report_subjects(subjects, arena));
    if (supply->is_in_series && supply->through.count > 0)
        buffer_format(&way, "%s%s", arrow, stops_text(&supply->through, arrow, arena));
    if (supply->plant.count > 0)
        buffer_format(&way, "%s%s", arrow, stops_text(&supply->plant, " and ", arena));
    if (supply->plant.count == 0 ? !flow_is_complete(&supply->doubts)
                                 : supply->doubts.subjects[FLOW_OPEN_END].count > 0)
        buffer_format(&way, "%s",
                      supply->plant.count > 0 ? ", and perhaps other plant"
                                              : arena_format(arena, "%s?", arrow));
    report_sentence(report, "%s", buffer_text(&way));
    if (!supply->is_in_series && supply->through.count > 0)
        report_sentence(report, "On several ways, nearest first: %s.",
                        stops_text(&supply->through, ", ", arena));
}

static void write_lack_of_plant(struct report *report, const net_nodes *subjects,
                                const struct flow_supply *supply)
{
    const char *name = report_subjects(subjects, report->arena);

    if (!flow_is_complete(&supply->doubts))
        report_caveat(report, "%s may depend on plant, but which is not known.", name);
    else if (subjects->count == 1 && subjects->items[0]->category == NET_ELEMENT &&
             measure_role_of(subjects->items[0]) == MEASURE_PLANT)
        report_caveat(report, "%s is plant itself, and no other plant feeds it.", name);
    else
        report_caveat(report, "%s depends on no plant of this model.", name);
}

void report_supply(struct report *report, const struct net *net, const net_nodes *subjects,
                   const struct flow_supply *supply)
{
    if (report->as_json) {
        write_json(report, supply);
        return;
    }
    if (supply->plant.count == 0)
        write_lack_of_plant(report, subjects, supply);
    if (supply->plant.count + supply->through.count > 0)
        write_way(report, subjects, supply);
    if (supply->mains.count > 0)
        report_sentence(report, "Its flow %s the model at %s.",
                        supply->is_drawn_from ? "leaves" : "enters",
                        report_mentions(net, &supply->mains, report->arena));
    report_doubts(report, &supply->doubts);
    if (report->as_csv) {
        const struct report_part parts[] = {{"plant", &supply->plant},
                                            {"through", &supply->through}};

        report_csv_parts(report, net, parts, COUNT_OF(parts));
    }
}
