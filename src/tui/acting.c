/* The keys that stand for commands. */
#include "tui/actions.h"

#include "net/flow.h"
#include "net/label.h"
#include "repair/flip.h"
#include "repair/suggest.h"
#include "tui/dialog.h"
#include "tui/prompt.h"
#include "tui/rows.h"

#include <stdio.h>

static void prompt_and_run(struct tui_browser *browser, char sign, const char *initial)
{
    struct arena arena = {0};
    const char *line = tui_prompt(browser, sign, initial, &arena);

    if (line && sign == ':')
        tui_prompt_remember(browser, line);
    if (line)
        (void)tui_run(browser, "%s%s", sign == '/' ? "filter " : "", line);
    arena_free(&arena);
}

void tui_edit_command(struct tui_browser *browser, const char *initial)
{
    prompt_and_run(browser, ':', initial);
}

void tui_prompt_key(struct tui_browser *browser, uint32_t key)
{
    prompt_and_run(browser, (char)key, "");
}

/* On a heading, the first issue of its group. */
static const struct check_issue *issue_at_cursor(const struct tui_browser *browser)
{
    const struct tui_row *row =
        browser->focus == TUI_ISSUES ? tui_row_at_cursor(browser, TUI_ISSUES) : NULL;

    if (!row)
        return NULL;
    return row->group ? row->group->first.issue : row->item.issue;
}

void tui_look_key(struct tui_browser *browser, uint32_t key)
{
    const struct check_issue *issue = issue_at_cursor(browser);

    if (key == 'e' && issue)
        (void)tui_run(browser, "explain %s", issue->rule->code);
    else if (!browser->selection)
        tui_say(browser, TUI_WARNING, "Nothing is selected.");
    else if (key == 'e')
        (void)tui_run(browser, "explain " STEP_ID, browser->selection);
    else
        (void)tui_run(browser, "%s " STEP_ID, key == 'i' ? "show" : "raw", browser->selection);
}

void tui_mark_key(struct tui_browser *browser, uint32_t key)
{
    const struct net_node *node = net_node_of(tui_net(browser), browser->selection);

    if (key == TUI_ESCAPE || browser->mark == browser->selection)
        browser->mark = 0;
    else if (node && node->role != NET_SYSTEM)
        browser->mark = node->record.id;
    else
        tui_say(browser, TUI_WARNING, "Select a port or an element to mark.");
}

/* Where one flow is unset it is filled in; where they clash, the user decides. */
static void connect(struct tui_browser *browser, step_id first, step_id second)
{
    const struct net_node *a = net_node_of(tui_net(browser), first);
    const struct net_node *b = net_node_of(tui_net(browser), second);
    const bool differ =
        a && b && a->role == NET_PORT && b->role == NET_PORT && !net_flows_match(a->flow, b->flow);
    const bool fills = differ && net_flows_can_match(a->flow, b->flow);
    const step_id ends[] = {first, second};
    const size_t leader = fills && !net_flow_is_known(a->flow);
    char line[128];

    (void)snprintf(line, sizeof line, "connect " STEP_ID " " STEP_ID "%s", ends[leader],
                   ends[1 - leader], fills ? " --align" : "");
    if (tui_run(browser, "%s", line)) {
        browser->mark = 0;
    } else {
        tui_prompt_remember(browser, line);
        tui_say(browser, TUI_ERROR, "%s. To add an option, press : and Up.",
                browser->message.message);
    }
}

void tui_connect_key(struct tui_browser *browser, uint32_t key)
{
    const struct check_issue *issue = issue_at_cursor(browser);

    (void)key;
    if (browser->mark)
        connect(browser, browser->mark, browser->selection);
    else if (issue && issue->rule == &check_missed_joint && issue->subject_count == 2)
        connect(browser, issue->subjects[0], issue->subjects[1]);
    else
        tui_say(browser, TUI_WARNING,
                "First mark a port with m; then go to its partner, and press c.");
}

/* For an issue about a joint, the joint; else the selection. */
static step_id joint_or_selection(const struct tui_browser *browser)
{
    const struct check_issue *issue = issue_at_cursor(browser);

    if (!issue || !issue->rule->connection)
        return browser->selection;
    return tui_record_of(
        &(struct tui_row){.item = {.node = net_node_of(tui_net(browser), issue->subjects[0]),
                                   .other = net_node_of(tui_net(browser), issue->subjects[1])}});
}

void tui_joint_key(struct tui_browser *browser, uint32_t key)
{
    const step_id id = joint_or_selection(browser);
    const struct net_relation *link = net_relation_of(tui_net(browser), id);

    if (!id)
        tui_say(browser, TUI_WARNING, "Nothing is selected.");
    else if (key != 'd')
        (void)tui_run(browser, "flip " STEP_ID "%s", id, key == 'F' ? " --run" : "");
    else if (link && link->bond == NET_LINKS)
        (void)tui_run(browser, "unlink " STEP_ID " " STEP_ID, link->head->record.id,
                      link->members[0]->record.id);
    else
        (void)tui_run(browser, "disconnect " STEP_ID, id);
}

void tui_suggest_key(struct tui_browser *browser, uint32_t key)
{
    enum { MOST_SUGGESTED = 20 };
    const struct net *net = tui_net(browser);
    const struct net_node *port = net_node_of(net, browser->selection);
    struct arena arena = {0};
    string_array choices = {0};

    (void)key;
    if (!port || !net_is_open(port)) {
        tui_say(browser, TUI_WARNING, "Select an open port to get suggestions for.");
        return;
    }
    const repair_suggestions found =
        repair_suggest(net, port, browser->session->document->tolerance, MOST_SUGGESTED, &arena);
    for (size_t i = 0; i < found.count; i++)
        ARRAY_PUSH(&arena, &choices,
                   arena_format(&arena, "%s\n%s",
                                net_mention(net, found.items[i].port->record.id, &arena),
                                buffer_join(&arena, &found.items[i].reasons, "; ")));
    const int choice = tui_choose(
        browser,
        arena_format(&arena, "Suggested partners: connect %s to", net_label(net, port, &arena)),
        &choices);
    if (found.count == 0)
        tui_say(browser, TUI_WARNING,
                "No open port fits; ':connect " STEP_ID " ELEMENT --add' makes one.",
                port->record.id);
    else if (choice >= 0)
        connect(browser, port->record.id, found.items[choice].port->record.id);
    arena_free(&arena);
}

/* A clash that the neighbours do not decide comes down to asking which side is wrong. */
static bool is_undecided_clash(struct tui_browser *browser, const struct check_issue *issue)
{
    const struct net *net = tui_net(browser);
    const char *reason = NULL;

    return issue->rule == &check_flow_clash &&
           repair_wrong_side(net, net_node_of(net, issue->subjects[0]),
                             net_node_of(net, issue->subjects[1]), &browser->scratch, &reason)
                   .count == 0;
}

void tui_fix_key(struct tui_browser *browser, uint32_t key)
{
    const struct check_issue *issue = issue_at_cursor(browser);
    const bool is_on_heading = issue && tui_row_at_cursor(browser, TUI_ISSUES)->group;

    if (key == 'w' && issue && !is_on_heading)
        tui_edit_command(browser, arena_format(&browser->scratch, "waive %s " STEP_ID " reason=",
                                               issue->rule->code, issue->subjects[0]));
    else if (key == 'w')
        tui_say(browser, TUI_WARNING, "Select an issue to waive; n goes to the next.");
    else if (!issue)
        (void)tui_run(browser, "fix .");
    else if (is_on_heading)
        (void)tui_run(browser, "fix %s", issue->rule->code);
    else if (issue->rule == &check_open_end || issue->rule == &check_unused_port)
        tui_suggest_key(browser, key);
    else if (is_undecided_clash(browser, issue))
        tui_joint_key(browser, 'f');
    else
        (void)tui_run(browser, "fix %s " STEP_ID, issue->rule->code,
                      issue->subjects[issue->rule == &check_duplicate_guid]);
}

void tui_history_key(struct tui_browser *browser, uint32_t key)
{
    if (key == 'q')
        (void)tui_run(browser, "quit%s", browser->lesson ? " --force" : "");
    else
        (void)tui_run(browser, "%s", key == 'u' ? "undo" : "redo");
}
