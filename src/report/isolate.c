#include "report/isolate.h"

#include "base/number.h"
#include "net/label.h"
#include "report/circuits.h"
#include "report/json.h"
#include "report/table.h"
#include "report/walks.h"

static void write_json(struct report *report, const struct flow_isolation *isolation)
{
    json_t *object = report_put(json_object(), "close", report_json_nodes(&isolation->close));

    object = report_put(object, "cut_off", report_json_nodes(&isolation->cut_off));
    object = report_put(object, "starved", report_json_nodes(&isolation->starved));
    object = report_put(object, "terminals", report_json_nodes(&isolation->terminals));
    object = report_put(object, "plant", report_json_nodes(&isolation->plant));
    report_json(report, report_put(object, "open_ends", report_json_nodes(&isolation->open_ends)));
}

static bool all_act_as(const net_nodes *elements, ifc_class occurrence, ifc_class type)
{
    for (size_t i = 0; i < elements->count; i++) {
        if (!net_acts_as(elements->items[i], occurrence, type))
            return false;
    }
    return true;
}

static const char *loss_text(const net_nodes *terminals, struct arena *arena)
{
    static const char *const losses[2][2] = {{"are out of service", "is out of service"},
                                             {"go cold", "goes cold"}};

    if (terminals->count == 0)
        return "no terminal is affected";
    return arena_format(
        arena, "%s %s", report_count_alike(terminals, "terminal", arena),
        losses[all_act_as(terminals, IFC_SpaceHeater, IFC_SpaceHeaterType)][terminals->count == 1]);
}

/* A breaker is opened to cut off, so "close" would be the wrong word for it. */
static void write_answer(struct report *report, const struct net *net,
                         const struct flow_isolation *isolation)
{
    const net_nodes *close = &isolation->close;
    size_t electrical = 0;

    for (size_t i = 0; i < close->count; i++)
        electrical += net_acts_as(close->items[i], IFC_SwitchingDevice, IFC_SwitchingDeviceType) ||
                      net_acts_as(close->items[i], IFC_ProtectiveDevice, IFC_ProtectiveDeviceType);
    if (close->count == 0) {
        report_caveat(report,
                      "There is no valve, damper, switch or breaker to close. It is open to %s.",
                      report_extent(net, &isolation->cut_off, report->arena));
        return;
    }
    const char *verb = electrical == close->count ? "Switch off" : "Close or switch off";
    const char *counted = report_count_alike(close, "control", report->arena);
    report_sentence(report, "%s %s %s; %s.", electrical > 0 ? verb : "Close",
                    close->count == 1 ? "this" : "these",
                    close->count == 1 && *counted ? counted + strlen("1 ") : counted,
                    loss_text(&isolation->terminals, report->arena));
}

/* A fan or a motor is no terminal, but whoever switches off must know that it stops. */
static void write_other_losses(struct report *report, const struct net *net,
                               const struct flow_isolation *isolation)
{
    const net_nodes *const lists[] = {&isolation->cut_off, &isolation->starved};
    net_nodes machines = {0};

    for (size_t i = 0; isolation->close.count > 0 && i < COUNT_OF(lists); i++) {
        for (size_t j = 0; j < lists[i]->count; j++) {
            const struct net_node *element = lists[i]->items[j];

            if (measure_role_of(element) == MEASURE_MOVER ||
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
    write_answer(report, net, isolation);
    if (isolation->plant.count > 0)
        report_caveat(report,
                      "Nothing can be closed between it and %s, which must be shut down too.",
                      report_mentions(net, &isolation->plant, arena));
    write_other_losses(report, net, isolation);
    report_open_ends(report, net, &isolation->open_ends);
    if (report->as_csv) {
        const struct report_part parts[] = {{"close", &isolation->close},
                                            {"terminals", &isolation->terminals},
                                            {"cut_off", &isolation->cut_off},
                                            {"starved", &isolation->starved}};

        report_csv_parts(report, net, parts, lists_all ? COUNT_OF(parts) : 2);
        return;
    }
    if (isolation->close.count > 0) {
        const query_rows rows = query_rows_for(&isolation->close, arena);

        query_table(report, net, QUERY_ELEMENTS, &rows);
    }
    if (isolation->terminals.count > 0 && isolation->close.count > 0)
        report_elements(report, net, "Out of service:", &isolation->terminals);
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
