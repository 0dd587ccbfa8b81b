#include "tui/joints.h"

#include "base/text.h"
#include "net/id.h"
#include "net/label.h"
#include "net/short_label.h"
#include "repair/offer.h"
#include "repair/suggest.h"
#include "tui/commands.h"
#include "tui/dialog.h"
#include "tui/prompt.h"

static bool is_end(const struct net_node *node)
{
    return node && (node->category == NET_PORT || node->category == NET_ELEMENT);
}

/* For what is no port or element, the plain command, whose refusal says so. */
static struct repair_joint_offer offer_for(const struct net *net, step_id first, step_id second,
                                           struct map *taken, struct arena *arena)
{
    const struct net_node *a = net_node_of(net, first);
    const struct net_node *b = net_node_of(net, second);

    if (is_end(a) && is_end(b))
        return repair_offer_joint(a, b, taken, arena);
    return (struct repair_joint_offer){
        .line = arena_format(arena, "connect %s %s", NET_ID(net, first), NET_ID(net, second))};
}

static bool insist(struct tui_browser *browser, const struct repair_joint_offer *offer,
                   struct arena *arena)
{
    const char *answers = offer->if_ports ? "(y/n; a adds ports instead)" : "(y/n)";
    const size_t count = offer->questions.count;
    int answer = 'y';

    for (size_t i = 0; i < count && answer == 'y'; i++) {
        const char *place = count > 1 ? arena_format(arena, "%zu of %zu: ", i + 1, count) : "";

        answer = tui_ask(browser,
                         text_printable(arena, arena_format(arena, "%s%s %s", place,
                                                            offer->questions.items[i], answers)),
                         offer->if_ports ? "yna" : "yn");
    }
    return (answer == 'y' || answer == 'a') &&
           tui_run(browser, "%s", answer == 'y' ? offer->if_yes : offer->if_ports);
}

bool tui_connect(struct tui_browser *browser, step_id first, step_id second)
{
    struct arena arena = {0};
    struct map taken = {0};
    const struct repair_joint_offer offer =
        offer_for(tui_net(browser), first, second, &taken, &arena);
    struct error error;
    bool is_done = tui_try(browser, offer.line, &error);

    if (!is_done && offer.questions.count > 0 && !browser->session->options.is_read_only) {
        is_done = insist(browser, &offer, &arena);
    } else if (!is_done) {
        tui_prompt_remember(browser, offer.line);
        tui_say(browser, TUI_ERROR, "%s. To add an option, press %s and Up.", error.message,
                tui_key_for(browser, TUI_DO_COMMAND));
    }
    arena_free(&arena);
    return is_done;
}

const char *tui_connect_line(const struct tui_browser *browser, step_id first, step_id second,
                             struct map *taken, struct arena *arena)
{
    const struct repair_joint_offer offer =
        offer_for(tui_net(browser), first, second, taken, arena);

    return offer.only_adds ? offer.if_yes : offer.line;
}

/* A suggestion is an open port, or an element that lacks the port. */
static const char *line_for(const struct tui_browser *browser, step_id port,
                            const struct net_node *partner, struct map *taken, struct arena *arena)
{
    if (partner->category == NET_PORT)
        return tui_connect_line(browser, port, partner->record.id, taken, arena);
    return arena_format(arena, "connect %s %s --add", NET_ID(tui_net(browser), port),
                        NET_NODE_ID(partner));
}

const char *tui_suggested_line(const struct tui_browser *browser, step_id id, struct map *taken,
                               struct arena *arena)
{
    const struct net_node *port = net_node_of(tui_net(browser), id);
    const repair_suggestions found =
        repair_suggest(port, browser->session->document->tolerance, 1, arena);

    return found.count > 0 && found.items[0].is_credible
               ? line_for(browser, id, found.items[0].port, taken, arena)
               : NULL;
}

/* Where none is credible the cursor is on none, so that Enter alone joins nothing. */
static int choose_partner(struct tui_browser *browser, const struct net_node *port,
                          const repair_suggestions *found, struct arena *arena)
{
    const struct net *net = tui_net(browser);
    const bool is_credible = found->items[0].is_credible;
    string_array choices = {0};

    for (size_t i = 0; i < found->count; i++) {
        const struct repair_suggestion *suggestion = &found->items[i];

        ARRAY_PUSH(arena, &choices,
                   arena_format(arena, "%s%s\n%s%s",
                                net_mention(net, suggestion->port->record.id, arena),
                                suggestion->port->category == NET_PORT ? "" : ", with a new port",
                                suggestion->is_credible ? "" : "a guess: ",
                                buffer_join(arena, &suggestion->reasons, "; ")));
    }
    return tui_choose_from(browser,
                           arena_format(arena, "%s: connect %s to",
                                        is_credible ? "Suggested partners" : "No credible partner",
                                        net_short_label(port, arena)),
                           &choices, is_credible ? 0 : choices.count);
}

void tui_suggest(struct tui_browser *browser, step_id id)
{
    enum { MOST_SUGGESTED = 20 };
    const struct net_node *port = net_node_of(tui_net(browser), id);
    struct arena arena = {0};

    if (!port || !net_is_open(port)) {
        tui_say(browser, TUI_WARNING, "Select an open port to get suggestions for.");
        return;
    }
    const repair_suggestions found =
        repair_suggest(port, browser->session->document->tolerance, MOST_SUGGESTED, &arena);
    const int choice = found.count > 0 ? choose_partner(browser, port, &found, &arena) : -1;
    const struct net_node *partner = choice >= 0 ? found.items[choice].port : NULL;

    if (found.count == 0)
        tui_say(browser, TUI_WARNING,
                "No open port fits. To give an element one, mark it with %s, and press %s here.",
                tui_key_for(browser, TUI_DO_MARK), tui_key_for(browser, TUI_DO_CONNECT));
    else if (partner && partner->category == NET_PORT)
        (void)tui_connect(browser, id, partner->record.id);
    else if (partner)
        (void)tui_run(browser, "%s", line_for(browser, id, partner, NULL, &arena));
    arena_free(&arena);
}
