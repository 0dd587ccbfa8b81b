#include "command/handlers.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/number.h"
#include "ifc/amount.h"
#include "net/label.h"
#include "report/walks.h"

/* Narrows the browser's panes to the elements, and selects one of them. */
static void show(struct command_call *call, const net_nodes *elements, const char *title,
                 const struct net_node *selected, const char *heading)
{
    command_narrow(call, elements, title);
    call->session->place.selection = selected->record.id;
    report_line(call->report, "%s. Backspace returns.", heading);
}

static bool run_trace(struct command_call *call)
{
    static const char *const ways[] = {
        [FLOW_UP] = "up", [FLOW_DOWN] = "down", [FLOW_EITHER] = "all"};
    static const char *const phrases[] = {
        [FLOW_UP] = "Upstream of", [FLOW_DOWN] = "Downstream of", [FLOW_EITHER] = "Joined to"};
    const int way = command_keyword(call, command_argument(call, 0), ways, COUNT_OF(ways));
    const struct net_node *element =
        way < 0 ? NULL : command_element(call, command_argument(call, 1));
    const struct net_node *start =
        element ? command_port_or_element(call, command_argument(call, 1)) : NULL;

    if (!start)
        return false;
    const net_nodes reached = flow_trace(start, (enum flow_way)way, call->arena);
    const char *title =
        arena_format(call->arena, "%s %s", phrases[way], net_label(element, call->arena));
    const char *heading =
        arena_format(call->arena, "%s: %s", title, report_extent(call->net, &reached, call->arena));

    if (call->session->host && reached.count > 0) {
        net_nodes shown = {0};

        ARRAY_PUSH(call->arena, &shown, element);
        for (size_t i = 0; i < reached.count; i++)
            ARRAY_PUSH(call->arena, &shown, reached.items[i]);
        show(call, &shown, title, element, heading);
    } else {
        report_elements(call->report, call->net, heading, &reached);
    }
    return true;
}

const struct command command_trace = {
    .name = "trace",
    .usage = "up|down|all [REF]",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES,
    .run = run_trace,
    .summary = "the elements reached, nearest first",
    .details =
        "Only a SOURCE joined to a SINK has a direction; other connections, and links, pass both "
        "ways. A walk does not cross between duct, pipe and cable inside an element or over a "
        "link, nor between the circuits of an element such as a heat exchanger.",
};

static bool refuse_path(struct command_call *call, const struct net_node *from,
                        const struct net_node *to)
{
    struct arena *arena = call->arena;
    const struct flow_islands islands = flow_islands(call->net, arena);
    const char *apart = arena_format(arena, "there is no path: %s and %s lie in different islands",
                                     net_mention(call->net, from->record.id, arena),
                                     net_mention(call->net, to->record.id, arena));
    struct flow_gap gap = {0};

    if (islands.island_of && from->category == NET_ELEMENT && to->category == NET_ELEMENT)
        gap = flow_gap_between(&islands.groups.items[islands.island_of[from->index]],
                               &islands.groups.items[islands.island_of[to->index]], arena);
    if (!gap.from)
        return FAIL(
            call->error,
            "%s, which have no positions to compare; 'suggest' ranks partners for an open port",
            apart);
    return FAIL(call->error, "%s. Their closest %s are %s and %s, %s apart", apart,
                gap.from->category == NET_PORT ? "open ports" : "elements",
                net_mention(call->net, gap.from->record.id, arena),
                net_mention(call->net, gap.to->record.id, arena),
                ifc_amount_text(net_user_units(call->net), gap.distance, IFC_DIM_LENGTH, arena));
}

static bool run_path(struct command_call *call)
{
    struct arena *arena = call->arena;
    const struct net_node *from = command_element(call, command_argument(call, 0));
    const struct net_node *to = from ? command_element(call, command_argument(call, 1)) : NULL;

    if (!from || !to)
        return false;
    const struct flow_path path = flow_path(from, to, arena);
    if (path.elements.count == 0)
        return interrupt_pending() || refuse_path(call, from, to);

    const char *title =
        arena_format(arena, "Path from %s to %s", net_label(from, arena), net_label(to, arena));
    const char *heading =
        arena_format(arena, "%s: %s", title, number_counted(arena, path.elements.count, "element"));
    if (path.length > 0)
        heading = arena_format(
            arena, "%s, %s of run", heading,
            ifc_amount_text(net_user_units(call->net), path.length, IFC_DIM_LENGTH, arena));
    if (path.crossing)
        heading = arena_format(arena, "%s; it changes between %s in %s", heading,
                               flow_keeps_circuits_apart(path.crossing) ? "circuits"
                                                                        : "duct, pipe or cable",
                               net_mention(call->net, path.crossing->record.id, arena));
    if (call->session->host)
        show(call, &path.elements, title, from, heading);
    else
        report_elements(call->report, call->net, heading, &path.elements);
    return true;
}

const struct command command_path = {
    .name = "path",
    .usage = "REF REF",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES,
    .run = run_path,
    .summary = "a shortest chain between two elements, and its length",
    .details =
        "The length is that of the segments and fittings after the first element, as in 'trace'. "
        "Where there is no chain it fails, and names the place where their two islands come "
        "closest.",
};

/* In the browser, the user picks one of the groups to narrow to. */
static void offer_groups(struct command_call *call, const net_groups *groups, const char *noun)
{
    enum { MOST_OFFERED = 1000 };
    const struct session_host *host = call->session->host;
    string_array choices = {0};

    for (size_t i = 0; i < groups->count && i < MOST_OFFERED; i++)
        ARRAY_PUSH(call->arena, &choices,
                   arena_format(call->arena, "%s %zu: %s; %s", noun, i + 1,
                                report_extent(call->net, &groups->items[i], call->arena),
                                report_landmarks(call->net, &groups->items[i], call->arena)));
    const int choice = host->choose(
        host->context,
        arena_format(call->arena, "%s; which %sto show?",
                     number_counted(call->arena, groups->count, ascii_lowered(call->arena, noun)),
                     groups->count > MOST_OFFERED
                         ? arena_format(call->arena, "of the first %d ", MOST_OFFERED)
                         : ""),
        &choices);
    if (choice < 0)
        return;
    const net_nodes *group = &groups->items[choice];
    const char *title = arena_format(call->arena, "%s %d", noun, choice + 1);
    show(call, group, title, group->items[0],
         arena_format(call->arena, "%s: %s", title, report_extent(call->net, group, call->arena)));
}

static bool run_islands(struct command_call *call)
{
    const struct flow_islands islands = flow_islands(call->net, call->arena);

    if (call->session->host && islands.groups.count > 0)
        offer_groups(call, &islands.groups, "Island");
    else
        report_islands(call->report, call->net, &islands.groups);
    return true;
}

const struct command command_islands = {
    .name = "islands",
    .usage = "",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES,
    .run = run_islands,
    .summary = "the connected pieces of the network",
};

static bool run_loops(struct command_call *call)
{
    const net_groups rings = flow_loops(call->net, call->arena);

    if (call->session->host && rings.count > 0 && !interrupt_pending())
        offer_groups(call, &rings, "Ring");
    else
        report_loops(call->report, call->net, &rings);
    return true;
}

const struct command command_loops = {
    .name = "loops",
    .usage = "",
    .group = COMMAND_LOOK,
    .traits = COMMAND_MEASURES,
    .run = run_loops,
    .summary = "its independent rings",
};
