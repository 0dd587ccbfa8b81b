#include "tui/edit_requests.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "command/command.h"
#include "net/flow.h"
#include "net/label.h"
#include "repair/offer.h"
#include "repair/suggest.h"
#include "tui/dialog.h"
#include "tui/prompt.h"
#include "tui/selection.h"

#include <stdio.h>

/* A few lines go below the panes, and more into the pager. */
static void show(struct tui_browser *browser, const char *title, enum tui_style style,
                 const char *text)
{
    enum { MOST_BELOW = 4 };
    const size_t width = (size_t)tui_screen().width;

    if (strlen(text) > MOST_BELOW * width ||
        text_wrap(&browser->scratch, text, width - 1).count > MOST_BELOW) {
        tui_update(browser);
        tui_page(browser, title, text);
    } else if (*text) {
        tui_say(browser, style, "%s", text);
    }
}

/* Runs a command, and shows its result or its error. */
PRINTF_LIKE(2, 3)
static bool run(struct tui_browser *browser, const char *format, ...)
{
    struct session *session = browser->session;
    const struct tui_box screen = tui_screen();
    struct arena arena = {0};
    struct command_result result;
    struct error error;
    va_list arguments;

    va_start(arguments, format);
    const char *line = arena_vformat(&arena, format, arguments);
    va_end(arguments);
    session->width = screen.width > 24 ? (size_t)screen.width - 4 : 20;
    session->height = screen.height > 4 ? (size_t)screen.height - 4 : 0;
    const bool is_done = command_run(session, line, &arena, &result, &error);
    (void)interrupt_take();
    if (!is_done)
        show(browser, line, TUI_ERROR, text_printable_lines(&arena, error.message));
    else
        show(browser, line, result.changes.count > 0 ? TUI_GOOD : TUI_PLAIN,
             buffer_text(&result.report.text));
    if (result.warning)
        tui_say(browser, TUI_WARNING, "%s%s", browser->message.message, result.warning);
    arena_free(&arena);
    return is_done;
}

void tui_prompt_and_run(struct tui_browser *browser, char sign, const char *initial)
{
    struct arena arena = {0};
    const char *line = tui_prompt(browser, sign, initial, &arena);

    if (line && sign == ':')
        tui_prompt_remember(browser, line);
    if (line)
        (void)run(browser, "%s%s", sign == '/' ? "filter " : "", line);
    arena_free(&arena);
}

void tui_on_prompt(struct tui_browser *browser, enum tui_request request)
{
    tui_prompt_and_run(browser, request == TUI_DO_FILTER ? '/' : ':', "");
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

void tui_on_look(struct tui_browser *browser, enum tui_request request)
{
    const struct check_issue *issue = issue_at_cursor(browser);

    if (request == TUI_DO_EXPLAIN && issue)
        (void)run(browser, "explain %s", issue->rule->code);
    else if (!browser->selection)
        tui_say(browser, TUI_WARNING, "Nothing is selected.");
    else if (request == TUI_DO_EXPLAIN)
        (void)run(browser, "explain " STEP_ID, browser->selection);
    else
        (void)run(browser, "%s " STEP_ID, request == TUI_DO_DETAILS ? "show" : "raw",
                  browser->selection);
}

void tui_on_mark(struct tui_browser *browser, enum tui_request request)
{
    const struct net_node *node = net_node_of(tui_net(browser), browser->selection);

    if (request == TUI_DO_CLEAR || browser->mark == browser->selection)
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
    if (run(browser, "%s", line)) {
        browser->mark = 0;
    } else {
        tui_prompt_remember(browser, line);
        tui_say(browser, TUI_ERROR, "%s. To add an option, press : and Up.",
                browser->message.message);
    }
}

void tui_on_connect(struct tui_browser *browser, enum tui_request request)
{
    const struct check_issue *issue = issue_at_cursor(browser);

    (void)request;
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
        &(struct report_row){.node = net_node_of(tui_net(browser), issue->subjects[0]),
                             .other = net_node_of(tui_net(browser), issue->subjects[1])});
}

void tui_on_joint(struct tui_browser *browser, enum tui_request request)
{
    const step_id id = joint_or_selection(browser);
    const struct net_relation *link = net_relation_of(tui_net(browser), id);

    if (!id)
        tui_say(browser, TUI_WARNING, "Nothing is selected.");
    else if (request != TUI_DO_DISCONNECT)
        (void)run(browser, "flip " STEP_ID "%s", id, request == TUI_DO_FLIP_RUN ? " --run" : "");
    else if (link && link->bond == NET_LINKS)
        (void)run(browser, "unlink " STEP_ID " " STEP_ID, link->head->record.id,
                  link->members[0]->record.id);
    else
        (void)run(browser, "disconnect " STEP_ID, id);
}

void tui_on_suggest(struct tui_browser *browser, enum tui_request request)
{
    enum { MOST_SUGGESTED = 20 };
    const struct net *net = tui_net(browser);
    const struct net_node *port = net_node_of(net, browser->selection);
    struct arena arena = {0};
    string_array choices = {0};

    (void)request;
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

static void mend(struct tui_browser *browser, const struct check_issue *issue)
{
    const struct repair_offer offer = repair_offer_for(tui_net(browser), issue, &browser->scratch);

    if (offer.kind == REPAIR_OFFER_PARTNERS)
        tui_on_suggest(browser, TUI_DO_SUGGEST);
    else if (offer.kind == REPAIR_OFFER_FLIP)
        tui_on_joint(browser, TUI_DO_FLIP);
    else
        (void)run(browser, "fix %s " STEP_ID, issue->rule->code, offer.subject);
}

void tui_on_fix(struct tui_browser *browser, enum tui_request request)
{
    const struct check_issue *issue = issue_at_cursor(browser);
    const bool is_on_heading = issue && tui_row_at_cursor(browser, TUI_ISSUES)->group;

    if (request == TUI_DO_WAIVE && issue && !is_on_heading)
        tui_prompt_and_run(browser, ':',
                           arena_format(&browser->scratch, "waive %s " STEP_ID " reason=",
                                        issue->rule->code, issue->subjects[0]));
    else if (request == TUI_DO_WAIVE)
        tui_say(browser, TUI_WARNING, "Select an issue to waive; n goes to the next.");
    else if (!issue)
        (void)run(browser, "fix .");
    else if (is_on_heading)
        (void)run(browser, "fix %s", issue->rule->code);
    else
        mend(browser, issue);
}

void tui_on_history(struct tui_browser *browser, enum tui_request request)
{
    if (request == TUI_DO_QUIT)
        (void)run(browser, "quit%s", browser->lesson ? " --force" : "");
    else
        (void)run(browser, "%s", request == TUI_DO_UNDO ? "undo" : "redo");
}
