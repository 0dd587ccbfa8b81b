#include "tui/overview.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "export/advice.h"
#include "export/service.h"
#include "export/text.h"
#include "measure/roles.h"
#include "net/short_label.h"
#include "net/systems.h"
#include "query/rows.h"
#include "report/causes.h"
#include "report/serves.h"

#include <string.h>

/* Each answer of `serves` walks a network. In a larger model, a screenful of them would be felt. */
enum { MOST_PORTS_TO_WALK = 20000 };

static void add_heading(tui_topics *topics, const char *title, struct arena *arena)
{
    ARRAY_PUSH(arena, topics, (struct tui_topic){TUI_TOPIC_HEADING, .name = title});
}

static void add_command(tui_topics *topics, const char *line, const char *text, struct arena *arena)
{
    ARRAY_PUSH(arena, topics, (struct tui_topic){TUI_TOPIC_COMMAND, .name = line, .text = text});
}

/* A second run of `repair` does nothing. */
static bool is_just_repaired(const struct editor *editor)
{
    return editor->position > 0 &&
           strcmp(editor->history.items[editor->position - 1].title, "repair") == 0;
}

static void add_steps(tui_topics *topics, const struct tui_browser *browser, struct arena *arena)
{
    const struct editor *editor = &browser->session->document->editor;
    const size_t faults = browser->issue_counts[CHECK_ERROR] + browser->issue_counts[CHECK_WARNING];
    const bool is_portless = browser->port_count == 0 && browser->element_count > 0;
    const bool may_repair = !browser->session->options.is_read_only && !is_just_repaired(editor);

    add_heading(topics, "Next", arena);
    if (may_repair && (faults > 0 || is_portless))
        add_command(topics, "repair",
                    is_portless ? "Make ports and joints from the shapes."
                                : "Review the repairs that leave no doubt.",
                    arena);
    if (faults > 0)
        ARRAY_PUSH(arena, topics,
                   (struct tui_topic){
                       TUI_TOPIC_ISSUES, .name = "issues",
                       .text = faults == 1
                                   ? "Look at the fault."
                                   : arena_format(arena, "Go through the %zu faults one by one.",
                                                  faults)});
    if (editor_is_modified(editor))
        add_command(topics, "save", "Write your edits, and change nothing else.", arena);
    if (faults == 0 && !is_portless)
        add_command(topics, "export html ", "No fault is found. Write a page for others.", arena);
}

/* The page's heading, such as "Open ends.". A project's rule has none. */
static const char *brief_of(const struct check_rule *rule, struct arena *arena)
{
    const struct export_advice *advice = export_advice_for(rule->code);

    return advice ? export_sentence(arena, advice->heading) : NULL;
}

/* The issues come by rule, worst first. Notes are no faults, but count where many share a cause. */
static void add_faults(tui_topics *topics, const struct query_view *view, struct arena *arena)
{
    const struct query_view whole = {.net = view->net, .issues = view->issues};
    const query_row_groups groups =
        query_by_rule(query_rows_of(&whole, QUERY_ISSUES, arena), arena);
    const size_t before = topics->count;

    for (size_t i = 0; i < groups.count; i++) {
        const struct check_rule *rule = groups.items[i].items[0].issue->rule;
        const size_t count = groups.items[i].count;
        const char *cause = report_shared_cause(rule, count, arena);

        if (rule->severity == CHECK_NOTE && !cause)
            continue;
        if (topics->count == before)
            add_heading(topics, "Faults", arena);
        ARRAY_PUSH(arena, topics,
                   (struct tui_topic){TUI_TOPIC_ISSUES,
                                      arena_format(arena, "%s (%zu)", rule->code, count),
                                      cause ? arena_format(arena, "%s.", cause) : rule->meaning,
                                      brief_of(rule, arena), .rule = rule});
    }
}

static void add_nodes(tui_topics *topics, const char *title, enum tui_topic_kind kind,
                      const net_nodes *nodes, struct arena *arena)
{
    if (nodes->count > 0)
        add_heading(topics, arena_format(arena, "%s (%zu)", title, nodes->count), arena);
    for (size_t i = 0; i < nodes->count; i++)
        ARRAY_PUSH(arena, topics, (struct tui_topic){kind, .node = nodes->items[i]});
}

static size_t count_members(const struct net_node *system)
{
    const struct net_span groups = net_bonds(system, NET_GROUPS);
    size_t count = 0;

    for (size_t i = 0; i < groups.count; i++)
        count += groups.items[i]->head == system ? groups.items[i]->member_count : 0;
    return count;
}

/* The largest first. */
static int compare_systems(const void *a, const void *b)
{
    const size_t first = count_members(*(const struct net_node *const *)a);
    const size_t second = count_members(*(const struct net_node *const *)b);

    return first != second ? COMPARE(second, first) : net_compare_nodes(a, b);
}

tui_topics tui_list_topics(const struct tui_browser *browser, struct arena *arena)
{
    const struct net *net = tui_net(browser);
    net_nodes by_role[MEASURE_ROLE_COUNT] = {{0}};
    net_nodes systems = {0};
    tui_topics topics = {0};

    if (!browser->view.issues)
        return topics;
    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];
        const enum measure_role role =
            node->category == NET_ELEMENT && !node->is_run ? measure_role_of(node) : MEASURE_RUN;

        if (role == MEASURE_PLANT || role == MEASURE_MOVER)
            ARRAY_PUSH(arena, &by_role[role], node);
        else if (node->category == NET_SYSTEM)
            ARRAY_PUSH(arena, &systems, node);
    }
    ARRAY_SORT(&systems, compare_systems);
    add_steps(&topics, browser, arena);
    add_faults(&topics, &browser->view, arena);
    add_nodes(&topics, "Plant", TUI_TOPIC_PLANT, &by_role[MEASURE_PLANT], arena);
    add_nodes(&topics, "Pumps and fans", TUI_TOPIC_PLANT, &by_role[MEASURE_MOVER], arena);
    add_nodes(&topics, "Systems", TUI_TOPIC_SYSTEM, &systems, arena);
    return topics;
}

net_nodes tui_elements_of(const struct net_node *system, struct arena *arena)
{
    net_nodes members = net_members_of(system, arena);

    for (size_t i = 0; i < members.count; i++)
        members.items[i] = net_element_or_self(members.items[i]);
    net_nodes_tidy(&members);
    return members;
}

/* What `serves` would say. NULL where that was interrupted, or memory ran out. */
static const char *service_of(const struct tui_browser *browser, const struct net_node *node,
                              struct arena *arena)
{
    struct flow_circuits *circuits = flow_circuits_of(tui_net(browser), arena);

    if (!circuits)
        return NULL;
    const struct flow_service service = export_service_of(&browser->view, circuits, node, arena);
    const char *phrase = service.terminals.count == 0 && !flow_is_complete(&service.doubts)
                             ? "what it serves is not known"
                             : report_service_phrase(tui_net(browser), &service, arena);
    return interrupt_take() || arena->failed ? NULL : phrase;
}

void tui_read_topic(const struct tui_browser *browser, struct tui_topic *topic, struct arena *arena)
{
    const struct net_node *node = topic->node;
    struct arena scratch = {0};

    if (topic->name)
        return;

    const char *service =
        browser->port_count <= MOST_PORTS_TO_WALK ? service_of(browser, node, &scratch) : NULL;

    topic->name = net_short_label(node, arena);
    if (topic->kind == TUI_TOPIC_SYSTEM)
        topic->text = arena_format(
            arena, "%s%s%s", text_or(service, ""), service ? "; " : "",
            number_counted(&scratch, tui_elements_of(node, &scratch).count, "element"));
    else
        topic->text = arena_string(arena, text_or(service, "Enter works out what it serves."));
    arena_free(&scratch);
}

bool tui_has_news(const tui_topics *topics)
{
    for (size_t i = 0; i < topics->count; i++) {
        if (topics->items[i].rule || topics->items[i].node)
            return true;
    }
    return false;
}
