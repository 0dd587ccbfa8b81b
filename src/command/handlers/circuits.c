/* What an element serves, what feeds it, and how to cut it off. */
#include "command/handlers.h"

#include "base/ascii.h"
#include "base/words.h"
#include "command/subjects.h"
#include "net/finder.h"
#include "net/label.h"
#include "query/term.h"
#include "report/doubts.h"
#include "report/feeds.h"
#include "report/isolate.h"
#include "report/serves.h"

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
    .traits = COMMAND_MEASURES | COMMAND_TAKES_SYSTEMS,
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
    .traits = COMMAND_TAKES_SYSTEMS,
    .run = run_feeds,
    .summary = "the plant that an element depends on, and the movers and controls between",
    .details = "It stops at the first plant on each way; ask again there for what feeds that. For "
               "an extract grille or a return pipe it gives the plant that draws from it. Several "
               "elements, or a system, give one answer for all.",
};

/* A name may hold a comma, so the whole of a value is tried before its parts. */
static bool read_stuck(struct command_call *call, const char *value, net_nodes *stuck)
{
    const bool is_whole =
        net_resolve(call->net, value, 0, call->arena, &(step_id){0}, &(struct error){0});
    const string_array names =
        is_whole ? (string_array){&value, 1, 0} : words_split_at(call->arena, value, ',');

    if (!*value)
        return FAIL(call->error, "stuck= needs a valve, as in stuck=#12");
    for (size_t i = 0; i < names.count; i++) {
        const struct net_node *element =
            command_element(call, names.items[i] + strspn(names.items[i], " "));

        if (!element)
            return false;
        if (measure_role_of(element) != MEASURE_CONTROL)
            return FAIL(call->error, "stuck=%s: %s is no valve, damper, switch or breaker", value,
                        net_mention(call->net, element->record.id, call->arena));
        ARRAY_PUSH(call->arena, stuck, element);
    }
    return true;
}

/* Whether room= is all that the arguments say. Any more, and they say what is meant there. */
static bool asks_about_leak(const struct command_call *call)
{
    bool names_room = false;

    for (size_t i = 0; i < call->arguments.count; i++) {
        const char *column = query_term_of(call->arguments.items[i], call->arena).column;
        const bool is_room = ascii_equal(column, "room") || ascii_equal(column, "room_name");

        if (!is_room && !ascii_equal(column, "storey"))
            return false;
        names_room |= is_room;
    }
    return names_room;
}

static bool run_isolate(struct command_call *call)
{
    const string_array stuck = command_values(call, "stuck");
    struct flow_job job = {.is_leak = asks_about_leak(call)};

    for (size_t i = 0; i < stuck.count; i++) {
        if (!read_stuck(call, stuck.items[i], &job.stuck))
            return false;
    }
    if (!command_subjects(call, &job.subjects))
        return false;
    struct flow_isolation isolation = flow_isolate(call->net, &job, call->arena);
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (isolation.cut_off.count == 0)
        return FAIL(call->error, "%s has no elements to cut off",
                    net_mention(call->net, job.subjects.items[0]->record.id, call->arena));
    const net_nodes *lists[] = {&isolation.close, &isolation.cut_off, &isolation.terminals};
    const net_nodes shown =
        joined_lists(lists, call->session->host ? COUNT_OF(lists) : 0, call->arena);
    command_narrow_to_answer(call, &job.subjects, &shown, "Isolating");
    report_drop_waived(&isolation.doubts, document_waivers(call->document), call->arena);
    report_drop_waived(&isolation.beyond, document_waivers(call->document), call->arena);
    report_isolation(call->report, call->net, &isolation, command_flag(call, "--all"));
    return true;
}

const struct command command_isolate = {
    .name = "isolate",
    .usage = "[REF]... [FILTER] [stuck=REF,...] [--all]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES | COMMAND_TAKES_SYSTEMS,
    .run = run_isolate,
    .summary = "the valves, dampers, switches or breakers to close, and what goes without",
    .details =
        "It cuts off all that is named at once. room= by itself asks about a leak, and so means "
        "the pipes of that room and what they join, if it has any; add kind= for ducts or cables. "
        "It goes on past what is stuck, and past what acts by itself, such as a check valve. A "
        "control whose function is not known is closed, and is a doubt. Along cables it looks "
        "upstream, and along any way that reaches plant, however that is drawn. It never passes "
        "through a basin, from cold water to hot or to the drain. --all also lists the segments "
        "and fittings that are cut off, and what is left with no supply beyond.",
};
