/* What an element serves, what feeds it, and how to cut it off. */
#include "command/handlers.h"

#include "command/subjects.h"
#include "net/label.h"
#include "report/doubts.h"
#include "report/feeds.h"
#include "report/isolate.h"
#include "report/serves.h"

/* The element that a command asks about, and the port of it if a port was named. */
struct question {
    const struct net_node *element;
    const struct net_node *start;
};

static bool read_question(struct command_call *call, struct question *question)
{
    question->element = command_element(call, command_argument(call, 0));
    question->start =
        question->element ? command_port_or_element(call, command_argument(call, 0)) : NULL;
    return question->start != NULL;
}

static void narrow(struct command_call *call, const struct question *question,
                   const net_nodes *elements, const char *title)
{
    if (!call->session->host || elements->count < 2)
        return;
    command_narrow(
        call, elements,
        arena_format(call->arena, "%s %s", title, net_label(question->element, call->arena)));
    call->session->place.selection = question->element->record.id;
}

static net_nodes joined_lists(const net_nodes *const *lists, size_t count, struct arena *arena)
{
    net_nodes all = {0};

    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < lists[i]->count; j++)
            ARRAY_PUSH(arena, &all, lists[i]->items[j]);
    }
    net_nodes_tidy(&all);
    return all;
}

static bool run_serves(struct command_call *call)
{
    net_nodes subjects;

    if (!command_subjects(call, &subjects))
        return false;
    const struct flow_dependence *dependence = flow_dependence_of(call->net, call->arena);
    struct flow_circuits *circuits = flow_circuits_of(call->net, call->arena);
    if (!dependence || !circuits)
        return FAIL_MEMORY(call->error);
    struct flow_service service = flow_serves(dependence, circuits, &subjects, call->arena);
    const net_nodes *lists[] = {&service.route, &service.doubts.subjects[FLOW_WRONG_FLOW]};
    const net_nodes shown =
        joined_lists(lists, call->session->host ? COUNT_OF(lists) : 0, call->arena);
    command_narrow_to_answer(call, &subjects, &shown, "Served by");
    report_drop_waived(&service.doubts, document_waivers(call->document), call->arena);
    report_service(call->report, call->net, &subjects, &service);
    return true;
}

const struct command command_serves = {
    .name = "serves",
    .usage = "[REF]... [FILTER]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES,
    .run = run_serves,
    .summary = "the terminals that depend on an element, with rooms and totals",
    .details =
        "An element serves a terminal if it lies on a way between that terminal and its plant, or "
        "where there is none, its pump, fan or main. So a branch pump serves its branch, and a "
        "cold main the hot taps behind its heater. Several elements, or a system, give one answer "
        "for all. Supply and extract are added up apart. A line for each doubt follows the answer.",
};

static bool run_feeds(struct command_call *call)
{
    net_nodes subjects;

    if (!command_subjects(call, &subjects))
        return false;
    const struct flow_dependence *dependence = flow_dependence_of(call->net, call->arena);
    struct flow_circuits *circuits = flow_circuits_of(call->net, call->arena);
    if (!dependence || !circuits)
        return FAIL_MEMORY(call->error);
    struct flow_supply supply = flow_feeds(dependence, circuits, &subjects, call->arena);
    command_narrow_to_answer(call, &subjects, &supply.route, "What feeds");
    report_drop_waived(&supply.doubts, document_waivers(call->document), call->arena);
    report_supply(call->report, call->net, &subjects, &supply);
    return true;
}

const struct command command_feeds = {
    .name = "feeds",
    .usage = "[REF]... [FILTER]",
    .group = COMMAND_LOOK,
    .run = run_feeds,
    .summary = "the plant that an element depends on, and the movers and controls between",
    .details = "It stops at the first plant on each way; ask again there for what feeds that. For "
               "an extract grille or a return pipe it gives the plant that draws from it. Several "
               "elements, or a system, give one answer for all.",
};

static bool run_isolate(struct command_call *call)
{
    struct question question;

    if (!read_question(call, &question))
        return false;
    const struct flow_isolation isolation = flow_isolate(question.start, call->arena);
    const net_nodes *lists[] = {&isolation.close, &isolation.cut_off, &isolation.terminals};
    const net_nodes shown =
        joined_lists(lists, call->session->host ? COUNT_OF(lists) : 0, call->arena);
    narrow(call, &question, &shown, "Isolating");
    report_isolation(call->report, call->net, &isolation, command_flag(call, "--all"));
    return true;
}

const struct command command_isolate = {
    .name = "isolate",
    .usage = "[REF] [--all]",
    .group = COMMAND_LOOK,
    .run = run_isolate,
    .summary = "the valves, dampers, switches or breakers to close, and what goes without",
    .details =
        "What acts by itself, such as a check valve, a relief damper or a varistor, does not "
        "count. Along cables, and at a terminal whose sides carry different "
        "media, it looks upstream only. --all also lists the segments and fittings that are cut "
        "off, and what is left with no supply beyond.",
};
