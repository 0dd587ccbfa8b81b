#include "tui/action.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "check/issue.h"
#include "command/call.h"
#include "command/parse.h"
#include "net/id.h"
#include "net/seams.h"
#include "repair/offer.h"
#include "tui/commands.h"
#include "tui/joints.h"
#include "tui/seams.h"
#include "tui/subject.h"
#include "tui/ticks.h"

/* The command lines of one action, as they are gathered. */
struct script {
    const struct tui_browser *browser;
    struct arena *arena;
    string_array lines;
    struct map seen;  /* the hashes of the lines, since two rows may lead to the same edit */
    struct map taken; /* the ports that earlier lines use */
    size_t passed;    /* how many rows have no edit */
    const struct net_relation *seam; /* one that was to be disconnected, and cannot be */
};

static void add_line(struct script *script, const char *line)
{
    script->passed += !line;
    if (line && map_add(script->arena, &script->seen, map_hash_text(line)))
        ARRAY_PUSH(script->arena, &script->lines, line);
}

/* For an issue about a joint, the joint. */
static step_id joint_or_record(const struct net *net, struct tui_target target)
{
    if (!target.issue || !target.issue->rule->connection)
        return target.id;
    return query_record_of(
        &(struct query_row){.node = net_node_of(net, target.issue->subjects[0]),
                            .other = net_node_of(net, target.issue->subjects[1])});
}

static const char *disconnect_line(const struct net *net, step_id id, struct arena *arena)
{
    const struct net_relation *link = net_relation_of(net, id);

    if (link && link->bond == NET_LINKS)
        return arena_format(arena, "unlink %s %s", NET_NODE_ID(link->head),
                            NET_NODE_ID(link->members[0]));
    return arena_format(arena, "disconnect %s", NET_ID(net, id));
}

static void add_disconnection(struct script *script, step_id joint)
{
    const struct net *net = tui_net(script->browser);

    if (net_is_seam(joint))
        script->seam = net_relation_of(net, joint);
    else
        add_line(script, disconnect_line(net, joint, script->arena));
}

static void add_seam_flips(struct script *script, step_id seam)
{
    const string_array lines =
        tui_seam_flips(net_relation_of(tui_net(script->browser), seam), script->arena);

    script->passed += lines.count == 0;
    for (size_t i = 0; i < lines.count; i++)
        add_line(script, lines.items[i]);
}

/* A ticked element loses all its connections, where one under the cursor is asked which. */
static void add_disconnections(struct script *script, step_id id)
{
    const struct net *net = tui_net(script->browser);
    const struct net_node *node = net_node_of(net, id);
    const net_nodes ports = node ? net_ports_at(&node) : (net_nodes){0};

    if (!node)
        add_disconnection(script, id);
    for (size_t i = 0; i < ports.count; i++) {
        struct net_connections connections = net_connections_of(ports.items[i]);

        for (struct net_connection joint; net_next_connection(&connections, &joint);)
            add_disconnection(script, joint.relations.items[0]->record.id);
    }
}

static const char *fix_line(struct script *script, struct tui_target target)
{
    if (!target.issue) {
        const struct net_node *node = net_node_of(tui_net(script->browser), target.id);
        const char *joint =
            node && net_is_open(node)
                ? tui_suggested_line(script->browser, target.id, &script->taken, script->arena)
                : NULL;

        return joint ? joint
                     : arena_format(script->arena, "fix %s",
                                    NET_ID(tui_net(script->browser), target.id));
    }
    const struct repair_offer offer =
        repair_offer_for(tui_net(script->browser), target.issue, script->arena);
    if (offer.kind != REPAIR_OFFER_PARTNERS)
        return offer.kind == REPAIR_OFFER_LOOK ? NULL : offer.line;
    return tui_suggested_line(script->browser, target.id, &script->taken, script->arena);
}

static const char *waive_line(const struct net *net, struct tui_target target, const char *reason,
                              struct arena *arena)
{
    if (!target.issue)
        return NULL;
    return arena_format(arena, "waive %s %s %s", target.issue->rule->code, NET_ID(net, target.id),
                        *reason ? words_quote(arena, arena_format(arena, "reason=%s", reason))
                                : "");
}

/* With no partner, it joins the two ports of a missed joint. */
static bool ends_of(struct tui_target target, step_id partner, step_id ends[2])
{
    const bool is_missed = target.issue && target.issue->rule == &check_missed_joint &&
                           target.issue->subject_count == 2;

    ends[0] = partner || !is_missed ? partner : target.issue->subjects[0];
    ends[1] = partner || !is_missed ? target.id : target.issue->subjects[1];
    return ends[0] != 0;
}

/* NULL where the action means nothing for this target. */
static const char *line_of(struct script *script, const struct tui_action *action,
                           struct tui_target target)
{
    const struct net *net = tui_net(script->browser);
    struct arena *arena = script->arena;
    step_id ends[2];

    switch (action->request) {
    case TUI_DO_FLIP:
    case TUI_DO_FLIP_RUN:
        return arena_format(arena, "flip %s%s", NET_ID(net, joint_or_record(net, target)),
                            action->request == TUI_DO_FLIP_RUN ? " --run" : "");
    case TUI_DO_DISCONNECT:
        return disconnect_line(net, joint_or_record(net, target), arena);
    case TUI_DO_CONNECT:
        return ends_of(target, action->other, ends) && ends[0] != ends[1]
                   ? tui_connect_line(script->browser, ends[0], ends[1], &script->taken, arena)
                   : NULL;
    case TUI_DO_FIX:
        return fix_line(script, target);
    case TUI_DO_WAIVE:
        return waive_line(net, target, action->text, arena);
    case TUI_DO_ASSIGN:
        return arena_format(arena, "system assign %s %s", NET_ID(net, action->other),
                            NET_ID(net, target.id));
    default:
        return tui_with_subject(action->text, NET_ID(net, target.id), arena);
    }
}

/* A counter must see all the rows, so they go into one line, in the order of their tagging. */
static bool run_on_all(struct tui_browser *browser, const char *line, const tui_targets *targets,
                       struct arena *arena)
{
    struct buffer ids = {.arena = arena};

    for (size_t i = 0; i < targets->count; i++)
        buffer_add_item(&ids, " ", NET_ID(tui_net(browser), targets->items[i].id));
    if (!tui_run(browser, "%s", text_or(tui_on_rows(line, buffer_text(&ids), arena), "")))
        return false;
    tui_clear_ticks(&browser->ticks);
    return true;
}

static bool act_on_ticked(struct tui_browser *browser, const struct tui_action *action,
                          struct arena *arena)
{
    const tui_targets targets = tui_ticked(browser, arena);
    const char *verb =
        action->request == TUI_DO_COMMAND ? action->text : tui_request_name(action->request, arena);
    struct script script = {.browser = browser, .arena = arena};

    if (action->request == TUI_DO_COMMAND && tui_on_rows(action->text, ".", arena))
        return run_on_all(browser, action->text, &targets, arena);
    for (size_t i = 0; i < targets.count && !interrupt_pending(); i++) {
        const step_id id = joint_or_record(tui_net(browser), targets.items[i]);

        if (action->request == TUI_DO_DISCONNECT)
            add_disconnections(&script, id);
        else if (action->request == TUI_DO_FLIP && net_is_seam(id))
            add_seam_flips(&script, id);
        else
            add_line(&script, line_of(&script, action, targets.items[i]));
    }
    if (script.seam && script.lines.count == 0) {
        tui_refuse_to_part(browser, script.seam);
        return false;
    }
    if (interrupt_take() || arena->failed || script.lines.count == 0) {
        tui_say(browser, TUI_WARNING,
                "Nothing was changed: no edit '%s' was found for the tagged rows.", verb);
        return false;
    }
    if (!tui_run_all(browser, &script.lines,
                     text_printable(
                         arena, arena_format(arena, "%s on %s", verb,
                                             number_counted(arena, targets.count, "tagged row")))))
        return false;
    tui_clear_ticks(&browser->ticks);
    if (script.passed > 0)
        tui_say(browser, TUI_WARNING,
                "%sOf the tagged rows, %zu had no sure edit and stayed as they were.",
                browser->message.message, script.passed);
    if (script.seam)
        tui_say(browser, TUI_WARNING, "%sThe seams stay, since no record holds them.",
                browser->message.message);
    return true;
}

/*
 * A port or an element stands for its worst issue, so that `x` offers the same in every pane. It
 * stays as it is where that issue is one for `fix`, which then mends all that it can there.
 */
static struct tui_target with_worst_issue(const struct tui_browser *browser,
                                          struct tui_target target, struct arena *arena)
{
    const struct check_result *result = browser->view.issues;

    for (size_t i = 0; result && !target.issue && i < result->issues.count; i++) {
        const struct check_issue *issue = &result->issues.items[i];

        if (issue->rule->severity == CHECK_NOTE
                ? issue->subjects[0] != target.id
                : !check_concerns(tui_net(browser), issue, target.id))
            continue;
        if (repair_offer_for(tui_net(browser), issue, arena).kind == REPAIR_OFFER_FIX)
            break;
        target = (struct tui_target){issue->subjects[0], issue};
    }
    return target;
}

static bool flip(struct tui_browser *browser, step_id id)
{
    return net_is_seam(id) ? tui_flip_seam(browser, net_relation_of(tui_net(browser), id))
                           : tui_run(browser, "flip %s", NET_ID(tui_net(browser), id));
}

/* `x` on one issue may ask what a plan for many cannot. */
static bool fix_issue(struct tui_browser *browser, struct tui_target target, struct arena *arena)
{
    const struct repair_offer offer = repair_offer_for(tui_net(browser), target.issue, arena);
    const bool is_for_rule = offer.kind == REPAIR_OFFER_FIX && tui_issue_at_cursor(browser) &&
                             tui_row_at_cursor(browser, TUI_ISSUES)->group;

    if (is_for_rule)
        return tui_run(browser, "fix %s", target.issue->rule->code);
    if (offer.kind == REPAIR_OFFER_FLIP)
        return flip(browser, joint_or_record(tui_net(browser), target));
    if (offer.kind != REPAIR_OFFER_PARTNERS)
        return tui_run(browser, "%s", offer.line);
    tui_suggest(browser, target.id);
    return true;
}

static bool act_on_cursor(struct tui_browser *browser, const struct tui_action *action,
                          struct arena *arena)
{
    const struct check_issue *issue = tui_issue_at_cursor(browser);
    struct tui_target target = {issue ? issue->subjects[0] : browser->selection, issue};
    struct script script = {.browser = browser, .arena = arena};
    step_id ends[2];

    if (action->request == TUI_DO_COMMAND)
        return tui_run(browser, "%s", action->text);
    if (action->request == TUI_DO_FIX)
        target = with_worst_issue(browser, target, arena);
    if (action->request == TUI_DO_FIX && target.issue)
        return fix_issue(browser, target, arena);
    if (action->request == TUI_DO_CONNECT && target.id && ends_of(target, action->other, ends))
        return tui_connect(browser, ends[0], ends[1]);
    if (action->request == TUI_DO_FLIP && target.id)
        return flip(browser, joint_or_record(tui_net(browser), target));
    const struct net_relation *seam =
        tui_seam_at(tui_net(browser), joint_or_record(tui_net(browser), target));
    if (action->request == TUI_DO_DISCONNECT && seam) {
        tui_refuse_to_part(browser, seam);
        return false;
    }
    const char *line = target.id ? line_of(&script, action, target) : NULL;
    if (!line)
        tui_say(browser, TUI_WARNING,
                target.id ? "That edit is for an issue." : "Nothing is selected.");
    return line && tui_run(browser, "%s", line);
}

bool tui_act(struct tui_browser *browser, struct tui_action action)
{
    struct arena arena = {0};
    /* Two ticked rows may lie on one run, which would then be flipped and flipped back. */
    const bool is_refused = browser->ticks.count > 0 && action.request == TUI_DO_FLIP_RUN;
    const bool uses_ticks =
        browser->ticks.count > 0 &&
        (action.request != TUI_DO_COMMAND || tui_with_subject(action.text, ".", &arena) ||
         tui_on_rows(action.text, ".", &arena));
    const bool is_done = !is_refused && (uses_ticks ? act_on_ticked(browser, &action, &arena)
                                                    : act_on_cursor(browser, &action, &arena));

    if (is_refused)
        tui_say(browser, TUI_WARNING, "A run is flipped from one row. %s drops the tags.",
                tui_key_for(browser, TUI_DO_CLEAR));
    if (is_done) {
        browser->last_action = action;
        browser->last_action.text = action.text ? arena_string(&browser->arena, action.text) : NULL;
    }
    arena_free(&arena);
    return is_done;
}

void tui_repeat(struct tui_browser *browser)
{
    struct tui_action action = browser->last_action;
    struct arena arena = {0};

    if (action.request == TUI_DO_COMMAND)
        action.text = tui_for_selection(action.text, &arena);
    if (action.request == TUI_REQUEST_COUNT)
        tui_say(browser, TUI_WARNING, "There is no edit to repeat yet.");
    else if (action.request == TUI_DO_COMMAND && !action.text)
        tui_say(browser, TUI_WARNING,
                "'%s' is not about one record, so it cannot be repeated here. In a typed edit, "
                "write . for the selection.",
                browser->last_action.text);
    else
        (void)tui_act(browser, action);
    arena_free(&arena);
}

void tui_run_typed(struct tui_browser *browser, const char *line)
{
    struct command_call call = {0};
    struct error error;

    if (command_parse(line, &browser->scratch, &call, &error) && call.command &&
        call.command->traits & COMMAND_EDITS && !command_flag(&call, "--dry-run"))
        (void)tui_act(browser, (struct tui_action){.request = TUI_DO_COMMAND, .text = line});
    else
        (void)tui_run(browser, "%s", line);
}
