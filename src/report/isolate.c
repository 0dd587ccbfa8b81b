#include "report/isolate.h"

#include "base/number.h"
#include "base/text.h"
#include "measure/function.h"
#include "net/label.h"
#include "report/doubts.h"
#include "report/json.h"
#include "report/table.h"
#include "report/walks.h"
#include "report/wording.h"

static json_t *json_passed(const struct flow_isolation *isolation)
{
    static const char *const reasons[FLOW_PASSING_COUNT] = {"stuck", "self-acting", "needless"};
    json_t *passed = json_array();

    for (size_t why = 0; why < FLOW_PASSING_COUNT; why++) {
        for (size_t i = 0; i < isolation->passed[why].count; i++) {
            json_t *entry =
                report_put(json_object(), "id", report_json_node(isolation->passed[why].items[i]));

            passed =
                report_push(passed, report_put(entry, "reason", report_json_text(reasons[why])));
        }
    }
    return passed;
}

static void write_json(struct report *report, const struct flow_isolation *isolation)
{
    json_t *object = report_put(json_object(), "close", report_json_nodes(&isolation->close));

    object = report_put(object, "cut_off", report_json_nodes(&isolation->cut_off));
    object = report_put(object, "starved", report_json_nodes(&isolation->starved));
    object = report_put(object, "terminals", report_json_nodes(&isolation->terminals));
    object = report_put(object, "behind", report_json_nodes(&isolation->behind));
    object = report_put(object, "plant", report_json_nodes(&isolation->plant));
    object = report_put(object, "open_ends",
                        report_json_nodes(&isolation->doubts.subjects[FLOW_OPEN_END]));
    object = report_put(object, "open_beyond",
                        report_json_nodes(&isolation->beyond.subjects[FLOW_OPEN_END]));
    object = report_put(object, "passed_over", json_passed(isolation));
    report_json(report, report_put_doubts(object, &isolation->doubts));
}

static bool all_act_as(const net_nodes *elements, ifc_class occurrence, ifc_class type)
{
    for (size_t i = 0; i < elements->count; i++) {
        if (!net_acts_as(elements->items[i], occurrence, type))
            return false;
    }
    return true;
}

/* Whether the model breaks off, so that there may be more to close. */
static bool may_be_more(const struct flow_isolation *isolation)
{
    struct flow_doubts others = isolation->doubts;

    others.subjects[FLOW_UNKNOWN_FUNCTION].count = 0;
    others.subjects[FLOW_UNKNOWN_SIDES].count = 0;
    others.subjects[FLOW_NO_TERMINAL].count = 0;
    return !flow_is_complete(&others);
}

static const char *loss_text(const struct flow_isolation *isolation, struct arena *arena)
{
    static const char *const losses[2][2] = {{"are out of service", "is out of service"},
                                             {"go cold", "goes cold"}};
    const net_nodes *terminals = &isolation->terminals;
    const bool may_lose_more = may_be_more(isolation) || !flow_is_complete(&isolation->beyond) ||
                               isolation->doubts.subjects[FLOW_UNKNOWN_SIDES].count > 0;

    if (terminals->count == 0 && isolation->behind.count > 0)
        return arena_format(arena, "that affects %s%s on another circuit",
                            may_lose_more ? "at least " : "",
                            report_count_alike(&isolation->behind, "terminal", arena));
    if (isolation->doubts.subjects[FLOW_NO_TERMINAL].count > 0)
        return "what that leaves cold is not known";
    if (terminals->count == 0)
        return may_lose_more ? "which terminals that affects is not known"
                             : "no terminal is affected";
    return arena_format(
        arena, "%s%s %s", may_lose_more ? "at least " : "",
        report_count_alike(terminals, "terminal", arena),
        losses[all_act_as(terminals, IFC_SpaceHeater, IFC_SpaceHeaterType)][terminals->count == 1]);
}

static void write_nothing_to_close(struct report *report, const struct net *net,
                                   const struct flow_isolation *isolation)
{
    const char *extent = report_extent(net, &isolation->cut_off, report->arena);

    if (isolation->is_drain)
        report_caveat(report, "A drain has nothing to close; %s.",
                      loss_text(isolation, report->arena));
    else if (may_be_more(isolation))
        report_caveat(report, "What to close is not known. It is open to at least %s.", extent);
    else
        report_caveat(
            report, "The model has no valve, damper, switch or breaker to close. It is open to %s.",
            extent);
}

/* A breaker is opened to cut off, so "close" would be the wrong word for it. */
static void write_answer(struct report *report, const struct flow_isolation *isolation)
{
    const net_nodes *close = &isolation->close;
    const bool is_one = close->count == 1;
    const char *noun = report_shared_noun(close, "control", report->arena);
    const char *condition = is_one ? ", if it shuts off" : ", if they shut off";
    size_t electrical = 0;

    for (size_t i = 0; i < close->count; i++)
        electrical += net_acts_as(close->items[i], IFC_SwitchingDevice, IFC_SwitchingDeviceType) ||
                      net_acts_as(close->items[i], IFC_ProtectiveDevice, IFC_ProtectiveDeviceType);
    const char *verb = electrical == close->count ? "Switch off" : "Close or switch off";
    report_sentence(report, "%s %s%s %s%s; %s.", electrical > 0 ? verb : "Close",
                    may_be_more(isolation) ? "at least " : "", is_one ? "this" : "these",
                    is_one ? noun : number_counted(report->arena, close->count, noun),
                    isolation->doubts.subjects[FLOW_UNKNOWN_FUNCTION].count > 0 ? condition : "",
                    loss_text(isolation, report->arena));
}

/* A few get a line each, since the fitter will stand in front of them. */
static void write_passed(struct report *report, const struct net *net,
                         const struct flow_isolation *isolation)
{
    enum { MOST_LINES = 5 };
    static const char *const reasons[FLOW_PASSING_COUNT][2] = {
        {"is stuck", "are stuck"},
        {"acts by itself", "act by themselves"},
        {"is cut off on all sides", "are cut off on all sides"}};

    for (size_t why = 0; why < FLOW_PASSING_COUNT; why++) {
        const net_nodes *passed = &isolation->passed[why];

        if (passed->count > MOST_LINES)
            report_caveat(report, "Passed over, as they %s: %s.", reasons[why][1],
                          report_mentions(net, passed, report->arena));
        for (size_t i = 0; passed->count <= MOST_LINES && i < passed->count; i++) {
            const char *action = measure_function_of(passed->items[i], report->arena).action;

            report_caveat(report, "Passed over: %s, which %s.",
                          net_mention(net, passed->items[i]->record.id, report->arena),
                          text_or(action, reasons[why][0]));
        }
    }
}

static void write_controls(struct report *report, const struct net *net, const net_nodes *close)
{
    static const char *const names[] = {"id",   "what",   "name",  "function",
                                        "room", "system", "storey"};
    const query_rows rows = query_rows_for(close, report->arena);
    query_columns columns = {0};

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct query_column column = *query_column_named(QUERY_ELEMENTS, names[i]);

        column.key = column.name;
        column.name = strcmp(column.key, "what") == 0 ? "class" : column.name;
        ARRAY_PUSH(report->arena, &columns, column);
    }
    report_columns_of(report, net, QUERY_ELEMENTS, &columns, &rows);
}

/* A fan, a motor or a sub-board is no terminal, but whoever switches off must know that it stops.
 */
static void write_other_losses(struct report *report, const struct net *net,
                               const struct flow_isolation *isolation)
{
    const net_nodes *const lists[] = {&isolation->cut_off, &isolation->starved};
    net_nodes machines = {0};

    for (size_t i = 0; isolation->close.count > 0 && i < COUNT_OF(lists); i++) {
        for (size_t j = 0; j < lists[i]->count; j++) {
            const struct net_node *element = lists[i]->items[j];

            if (measure_role_of(element) == MEASURE_MOVER ||
                (lists[i] == &isolation->starved && measure_role_of(element) == MEASURE_PLANT) ||
                net_acts_as(element, IFC_ElectricMotor, IFC_ElectricMotorType))
                ARRAY_PUSH(report->arena, &machines, element);
        }
    }
    net_nodes_tidy(&machines);
    if (machines.count > 0)
        report_caveat(report, "It also puts %s out of service.",
                      report_mentions(net, &machines, report->arena));
}

void report_isolation(struct report *report, const struct net *net,
                      const struct flow_isolation *isolation, bool lists_all)
{
    struct arena *arena = report->arena;

    if (report->as_json) {
        write_json(report, isolation);
        return;
    }
    if (isolation->close.count > 0)
        write_answer(report, isolation);
    else
        write_nothing_to_close(report, net, isolation);
    report_doubts(report, &isolation->doubts);
    if (!may_be_more(isolation) && !flow_is_complete(&isolation->beyond))
        report_caveat(report, "Beyond that the model ends open at %s, and more may hang there.",
                      report_mentions(net, &isolation->beyond.subjects[FLOW_OPEN_END], arena));
    if (isolation->plant.count > 0)
        report_caveat(report,
                      "Nothing can be closed between it and %s, which must be shut down too.",
                      report_mentions(net, &isolation->plant, arena));
    write_other_losses(report, net, isolation);
    write_passed(report, net, isolation);
    if (report->as_csv) {
        const struct report_part parts[] = {{"close", &isolation->close},
                                            {"terminals", &isolation->terminals},
                                            {"cut_off", &isolation->cut_off},
                                            {"starved", &isolation->starved}};

        report_csv_parts(report, net, parts, lists_all ? COUNT_OF(parts) : 2);
        return;
    }
    if (isolation->close.count > 0)
        write_controls(report, net, &isolation->close);
    if (isolation->terminals.count > 0 && (isolation->close.count > 0 || isolation->is_drain))
        report_elements(report, net, "Out of service:", &isolation->terminals);
    if (isolation->behind.count > 0)
        report_elements(report, net,
                        arena_format(arena, "Behind %s, which can no longer work:",
                                     report_mentions(net, &isolation->loads, arena)),
                        &isolation->behind);
    const char *extent = report_extent(net, &isolation->cut_off, arena);
    if (!lists_all) {
        if (isolation->close.count > 0)
            report_sentence(report, "That cuts off %s; --all lists them.", extent);
        return;
    }
    report_elements(report, net,
                    arena_format(arena, "%s %s:",
                                 isolation->close.count > 0 ? "That cuts off" : "It is open to",
                                 extent),
                    &isolation->cut_off);
    if (isolation->starved.count > 0)
        report_elements(report, net,
                        arena_format(arena, "Beyond them, it leaves %s with no supply:",
                                     number_counted(arena, isolation->starved.count, "element")),
                        &isolation->starved);
}
