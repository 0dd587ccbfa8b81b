#include "tui/seams.h"

#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/seams.h"
#include "tui/commands.h"
#include "tui/dialog.h"

const struct net_relation *tui_seam_at(const struct net *net, step_id id)
{
    const struct net_node *node = net_node_of(net, id);

    if (net_is_seam(id))
        return net_relation_of(net, id);
    return node && node->category == NET_PORT ? net_seam_of(node) : NULL;
}

void tui_refuse_to_part(struct tui_browser *browser, const struct net_relation *seam)
{
    tui_say(browser, TUI_WARNING,
            "A seam cannot be disconnected: no record joins %s and %s. They are joined because "
            "their ports touch, until one of them is moved or removed.",
            tui_stem_of(browser, seam->head->record.id),
            tui_stem_of(browser, seam->members[0]->record.id));
}

string_array tui_seam_flips(const struct net_relation *seam, struct arena *arena)
{
    const struct net_node *const ends[] = {seam->head, seam->members[0]};
    string_array lines = {0};

    for (size_t i = 0; i < COUNT_OF(ends) && net_joint_flows_match(ends[0], ends[1]); i++) {
        if (net_flow_is_directed(ends[i]->flow))
            ARRAY_PUSH(arena, &lines, arena_format(arena, "flip %s", NET_NODE_ID(ends[i])));
    }
    return lines;
}

/* Gives the port, or 0. */
static step_id choose_end(struct tui_browser *browser, const struct net_relation *seam,
                          struct arena *arena)
{
    const step_id ends[] = {seam->head->record.id, seam->members[0]->record.id};
    string_array choices = {0};

    for (size_t i = 0; i < COUNT_OF(ends); i++)
        ARRAY_PUSH(arena, &choices,
                   arena_format(arena, "flip %s", net_mention(tui_net(browser), ends[i], arena)));
    const int choice =
        tui_choose(browser, "The flows clash across this seam. Which port is wrong?", &choices);
    return choice >= 0 ? ends[choice] : 0;
}

bool tui_flip_seam(struct tui_browser *browser, const struct net_relation *seam)
{
    struct arena arena = {0};
    const string_array lines = tui_seam_flips(seam, &arena);
    bool is_done = false;

    if (lines.count > 0) {
        is_done = tui_run_all(browser, &lines, "flip of a seam");
    } else if (net_joint_flows_match(seam->head, seam->members[0])) {
        tui_say(browser, TUI_WARNING, "This seam has no SOURCE or SINK to swap.");
    } else {
        const step_id port = choose_end(browser, seam, &arena);

        is_done = port && tui_run(browser, "flip %s", NET_ID(tui_net(browser), port));
    }
    arena_free(&arena);
    return is_done;
}
