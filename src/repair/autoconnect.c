#include "repair/autoconnect.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "edit/files.h"
#include "ifc/amount.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/kdtree.h"
#include "net/label.h"
#include "net/overlap.h"
#include "repair/join.h"
#include "repair/matching.h"

static const struct repair_cause touching = {"joint", "missing between ports that touch"};
static const struct repair_cause half_set = {"seam", "with a flow at one side only"};

static bool is_wanted(const bool *wanted, const struct net_node *port)
{
    return !wanted || wanted[port->index];
}

static void plan_joint(struct repair_plan *plan, const struct net *net, const struct net_node *a,
                       const struct net_node *b)
{
    struct arena *arena = plan->arena;
    const struct net_node *leader = net_flow_is_known(a->flow) ? a : b;
    const struct net_node *follower = leader == a ? b : a;
    const char *first = net_mention(net, a->record.id, arena);
    const char *second = net_mention(net, b->record.id, arena);
    const char *gap = ifc_length_text(arena, vector_distance(a->position, b->position));
    const bool fills = !net_joint_flows_match(a, b);

    if (!edit_can_relate(a, b)) {
        repair_leave(plan,
                     "%s and %s are %s apart, and in different files, where ports are joined only "
                     "by touching: '%s'",
                     first, second, gap, text_or(repair_seam_line(a, b, arena), "port set"));
        return;
    }
    if (!net_joint_flows_can_match(a, b)) {
        repair_leave(plan,
                     "%s (%s) touches %s (%s), but their flows would clash. To keep the first's: "
                     "'connect %s %s --align'",
                     first, net_flow_name(a->flow), second, net_flow_name(b->flow), NET_NODE_ID(a),
                     NET_NODE_ID(b));
        return;
    }
    plan->cause = &touching;
    repair_add_row(plan, arena_format(arena, "connect %s to %s", first, second),
                   fills ? arena_format(arena, "%s apart; %s has no flow, and becomes %s", gap,
                                        NET_NODE_ID(follower),
                                        net_flow_name(net_flow_to_match(leader, follower)))
                         : arena_format(arena, "%s apart; %s to %s", gap, net_flow_name(a->flow),
                                        net_flow_name(b->flow)));
    if (fills)
        repair_add_edit(plan, edit_flow(follower, net_flow_to_match(leader, follower)));
    repair_add_edit(
        plan, (struct edit){.verb = EDIT_CONNECT, .subject = a->record.id, .object = b->record.id});
}

/* Each of the ports, with the partners that it could have. */
static const char *list_choices(const struct net *net, const net_nodes *open, double within,
                                bool with_clashes, struct arena *arena)
{
    struct buffer choices = {.arena = arena};

    for (size_t i = 0; i < open->count; i++) {
        const struct net_node *port = open->items[i];
        struct buffer partners = {.arena = arena};

        for (size_t j = i + 1; j < open->count; j++) {
            const struct net_node *other = open->items[j];

            if (net_ports_suit(port, other) && net_ports_touch(port, other, within) &&
                (with_clashes || net_joint_flows_can_match(port, other)))
                buffer_add_item(&partners, " or ", net_mention(net, other->record.id, arena));
        }
        if (partners.length > 0)
            buffer_format(&choices, "%s%s with %s", choices.length > 0 ? "; " : "",
                          net_mention(net, port->record.id, arena), buffer_text(&partners));
    }
    return buffer_text(&choices);
}

static void leave_tie(struct repair_plan *plan, const struct net *net, const net_nodes *open,
                      double within)
{
    const char *choices = list_choices(net, open, within, false, plan->arena);

    repair_leave(plan, "Ambiguous, so 'connect' them by hand: %s",
                 *choices ? choices : list_choices(net, open, within, true, plan->arena));
}

static void plan_matching(struct repair_plan *plan, const struct net *net, const net_nodes *spot,
                          double within, const bool *wanted, struct arena *scratch)
{
    const struct repair_matching matching = repair_match(spot, within, scratch);
    struct map settled = {0};
    net_nodes open = {0};

    for (const struct repair_pair *pair = matching.pairs; pair < matching.pairs + matching.count;
         pair++) {
        if (!pair->is_certain)
            continue;
        (void)map_add(scratch, &settled, pair->a->index);
        (void)map_add(scratch, &settled, pair->b->index);
        if (is_wanted(wanted, pair->a) || is_wanted(wanted, pair->b))
            plan_joint(plan, net, pair->a, pair->b);
    }
    for (size_t i = 0; settled.count < 2 * matching.count && i < spot->count; i++) {
        if (!map_get(&settled, spot->items[i]->index).number)
            ARRAY_PUSH(scratch, &open, spot->items[i]);
    }
    if (open.count > 0)
        leave_tie(plan, net, &open, within);
    if (matching.count == 0) {
        const step_id_array ids = net_ids_of(spot, scratch);

        repair_leave(plan, "%s touch, but their kinds or system types do not match",
                     net_mentions(net, ids.items, ids.count, plan->arena));
    }
}

/* Leaves out the ports of an element that is drawn on top of another, and says so. */
static net_nodes leave_duplicates(struct repair_plan *plan, const struct net *net,
                                  const net_nodes *spot, double within, struct arena *scratch)
{
    net_connection_array twins = {0};
    const net_nodes kept = net_without_duplicates(spot, within, scratch, &twins);

    for (size_t i = 0; i < twins.count; i++)
        repair_leave(plan, "%s is not joined: its element seems to be a duplicate of %s",
                     net_mention(net, twins.items[i].far->record.id, scratch),
                     net_mention(net, twins.items[i].near->element->record.id, scratch));
    return kept;
}

void repair_connect_spot(struct repair_plan *plan, const struct net *net, const net_nodes *spot,
                         double within, const bool *wanted)
{
    struct arena scratch = {0};
    bool has_wanted = false;

    for (size_t i = 0; i < spot->count; i++)
        has_wanted |= is_wanted(wanted, spot->items[i]);
    const net_nodes ports =
        has_wanted ? leave_duplicates(plan, net, spot, within, &scratch) : (net_nodes){0};
    if (ports.count > REPAIR_LARGEST_SPOT)
        repair_leave(plan,
                     "%zu open ports share the spot of %s; that is more than %d, too many to pair",
                     ports.count, net_mention(net, ports.items[0]->record.id, plan->arena),
                     REPAIR_LARGEST_SPOT);
    else if (ports.count > 1)
        plan_matching(plan, net, &ports, within, wanted, &scratch);
    arena_finish(&scratch, plan->arena);
}

/* The ports of a seam are joined already, but one may lack the flow that joining would fill in. */
static void plan_seam_flow(struct repair_plan *plan, const struct net_node *a,
                           const struct net_node *b)
{
    const struct net_node *leader = net_flow_is_known(a->flow) ? a : b;
    const struct net_node *follower = leader == a ? b : a;
    const enum net_flow flow = net_flow_to_match(leader, follower);

    if (net_joint_flows_match(a, b) || !net_joint_flows_can_match(a, b))
        return;
    plan->cause = &half_set;
    repair_add_row(plan,
                   arena_format(plan->arena, "make %s %s",
                                net_mention(a->net, follower->record.id, plan->arena),
                                net_flow_name(flow)),
                   arena_format(plan->arena, "it has no flow, and a seam joins it to %s",
                                net_mention(a->net, leader->record.id, plan->arena)));
    repair_add_edit(plan, edit_flow(follower, flow));
}

void repair_autoconnect(struct repair_plan *plan, const struct net *net, double within,
                        const bool *wanted)
{
    const net_nodes open = net_open_ports(net, plan->arena);
    const net_groups spots = net_spots(&open, within, plan->arena);
    for (size_t i = 0; i < spots.count && !interrupt_pending(); i++)
        repair_connect_spot(plan, net, &spots.items[i], within, wanted);
    for (size_t i = 0; i < net->seams.count; i++) {
        const struct net_relation *seam = net->seams.items[i];

        if (is_wanted(wanted, seam->head) || is_wanted(wanted, seam->members[0]))
            plan_seam_flow(plan, seam->head, seam->members[0]);
    }
}
