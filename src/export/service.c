#include "export/service.h"

#include "export/advice.h"
#include "export/names.h"
#include "report/doubts.h"
#include "report/serves.h"

/* Why an answer may be incomplete, for a reader who can run no command. $* is the subjects. */
static const char *const wordings[FLOW_REASON_COUNT] = {
    [FLOW_OPEN_END] = "The run has an open end at $*, and what lies beyond is not known.",
    [FLOW_WRONG_FLOW] = "It is also joined to $*, but the flow directions on the way are wrong.",
    [FLOW_UNJOINED] = "Connected to no plant, and so not counted: $*.",
    [FLOW_NO_DIRECTION] = "The model does not say which way the flow goes at $*.",
    [FLOW_UNKNOWN_SIDES] = "The model does not say which connectors of $* are on one circuit.",
    [FLOW_UNKNOWN_FUNCTION] = "The model does not say whether $* can shut off.",
    [FLOW_NO_TERMINAL] = "Its water goes round in pipes alone, such as a floor loop or a bypass.",
    [FLOW_UNKNOWN_OUTDOORS] = "The model does not say which grilles of $* are outdoors.",
};

bool export_may_ask(const struct flow_circuits *circuits, size_t asked, struct arena *arena)
{
    enum { ALWAYS = 200, AT_MOST = 4000, MOST_STEPS = 1000000 };
    const struct flow_dependence *dependence = flow_dependence_of(circuits->net, arena);
    /* Each answer also goes through the terminals that are joined to no plant. */
    const size_t steps = circuits->steps + (dependence ? asked * dependence->unjoined.count : 0);

    return asked < ALWAYS || (asked < AT_MOST && steps < MOST_STEPS);
}

struct flow_service export_service_of(const struct query_view *view, struct flow_circuits *circuits,
                                      const struct net_node *plant, struct arena *arena)
{
    const struct flow_dependence *dependence = flow_dependence_of(view->net, arena);
    struct flow_service service = {0};

    if (dependence)
        service = flow_serves(dependence, circuits, &(net_nodes){&plant, 1, 0}, arena);
    report_drop_waived(&service.doubts, view->issues->applied_waivers, arena);
    return service;
}

/* That no terminal was found does not show that it serves none. */
const char *export_service_text(const struct net *net, const struct flow_service *service,
                                struct arena *arena)
{
    const char *served =
        service->terminals.count > 0 || service->circulates
            ? arena_format(arena, "It %s.", report_service_phrase(net, service, arena))
            : "The model does not show which terminals or rooms it serves.";

    return service->plant.count == 0 ? served
                                     : arena_format(arena, "%s Its flow goes on to %s.", served,
                                                    export_mentions(&service->plant, arena));
}

string_array export_doubt_lines(const struct net_node *plant, const struct flow_doubts *doubts,
                                struct arena *arena)
{
    string_array lines = {0};

    for (size_t i = 0; i < FLOW_REASON_COUNT; i++) {
        const net_nodes elements = export_elements_of(&doubts->subjects[i], arena);

        if (i == FLOW_UNJOINED && elements.count == 1 && elements.items[0] == plant)
            ARRAY_PUSH(arena, &lines, "It is connected to nothing.");
        else if (elements.count > 0)
            ARRAY_PUSH(arena, &lines, export_fill_in(wordings[i], &elements, "", arena));
    }
    return lines;
}
