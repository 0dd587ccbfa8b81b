#include "repair/flip.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "ifc/amount.h"
#include "ifc/placement.h"
#include "net/copies.h"
#include "net/flow.h"
#include "net/label.h"
#include "net/query.h"
#include "net/seams.h"

static void add_axis_flip(struct repair_plan *plan, const struct net_node *port)
{
    struct frame local;

    if (ifc_frame_within(
            net_model_of(port), port->record.id,
            port->element ? net_id_seen_from(port->net, port->element->record.id, port->record.id)
                          : 0,
            plan->arena, &local))
        repair_add_edit(plan, (struct edit){.verb = EDIT_PORT_SET,
                                            .subject = port->record.id,
                                            .given = EDIT_GIVES(AXIS),
                                            .axis = vector_scale(local.z, -1)});
}

void repair_add_flips(struct repair_plan *plan, const net_nodes *ports, bool axes)
{
    struct map turned = {0};

    for (size_t i = 0; i < ports->count && !interrupt_pending(); i++) {
        const struct net_node *port = ports->items[i];

        if (!net_flow_is_directed(port->flow) || !map_add(plan->arena, &turned, port->index))
            continue;
        repair_add_edit(plan, edit_flow(port, net_flow_opposite(port->flow)));
        if (axes)
            add_axis_flip(plan, port);

        struct net_connections connections = net_connections_of(port);
        for (struct net_connection joint; net_next_connection(&connections, &joint);) {
            const struct net_relation *relation = joint.relations.items[0];

            if (map_get(&turned, joint.far->index).number && !net_seam_of(port) &&
                net_joint_flows_match(port, joint.far))
                repair_add_edit(plan, (struct edit){.verb = EDIT_MEND_ORDER,
                                                    .subject = relation->members[0]->record.id,
                                                    .object = relation->head->record.id});
        }
    }
}

static bool is_dead(const struct net_node *port, const struct net_node *turned)
{
    return port->element && net_flow_is_dead(port->element, turned);
}

static bool clashes(const struct net_node *port)
{
    return port->partner_count == 1 && port->partner->flow == port->flow &&
           !net_joint_flows_match(port, port->partner);
}

/* An element that contradicts all its neighbours is itself the likeliest to be wrong. */
static bool clashes_all_round(const struct net_node *element)
{
    for (size_t i = 0; element && i < element->ports.count; i++) {
        if (!clashes(element->ports.items[i]))
            return false;
    }
    return element && element->ports.count > 1;
}

/* Whether the port can speak against its partner. */
static bool is_witness(const struct net_node *port)
{
    return !is_dead(port, NULL) && !clashes_all_round(port->element);
}

/* The run from this port, if it is only segments and fittings, and witnesses clash at both ends. */
static net_nodes backward_run(const struct net_node *port, struct arena *arena)
{
    const net_nodes run = net_run_of(port, arena);

    for (size_t i = 0; i < run.count; i++) {
        if (!run.items[i]->element || !run.items[i]->element->is_run)
            return (net_nodes){0};
    }
    if (run.count < 2 || run.count % 2 != 0 || !clashes(run.items[run.count - 1]) ||
        !is_witness(port->partner) || !is_witness(run.items[run.count - 1]->partner))
        return (net_nodes){0};
    return run;
}

/*
 * Whether turning this port is what its element needs, since nothing can flow through that. If its
 * other ports clash too, any of them may be the wrong one. Of a junction's ports, any would do.
 */
static bool is_stopping(const struct net_node *port, const struct net_node *other)
{
    if (!is_dead(port, NULL) || clashes_all_round(port->element) ||
        (port->element->ports.count > 2 && clashes_all_round(other->element)))
        return false;
    return !is_dead(other, NULL) || (port->element->is_run && !other->element->is_run);
}

/* Whether the other side's element bears its own port out, and this one can turn with no harm. */
static bool is_outvoted(const struct net_node *port, const struct net_node *other)
{
    bool is_borne_out = false;

    if (!port->element || is_dead(port, port) || !is_dead(other, other))
        return false;
    for (size_t i = 0; i < other->element->ports.count; i++) {
        const struct net_node *onward = other->element->ports.items[i];

        is_borne_out |= onward->partner && onward->partner->flow == net_flow_opposite(onward->flow);
        /* Equipment is doubted only if the run that contradicts it is itself joined on. */
        if (!port->element->is_run && onward != other && (!onward->partner || clashes(onward)))
            return false;
    }
    return is_borne_out;
}

net_nodes repair_wrong_side(const struct net_node *a, const struct net_node *b, struct arena *arena,
                            const char **reason)
{
    const struct net_node *sides[] = {a, b};
    const net_nodes runs[] = {backward_run(a, arena), backward_run(b, arena)};
    net_nodes wrong = {0};

    if (a->partner_count > 1 || b->partner_count > 1)
        return wrong;
    for (size_t i = 0; i < 2 && wrong.count == 0; i++) {
        const struct net_node *port = sides[i];

        if (is_stopping(port, sides[!i])) {
            *reason = arena_format(arena, "it clashes, and all ports of its element are %s",
                                   net_flow_name(port->flow));
            ARRAY_PUSH(arena, &wrong, port);
        }
    }
    for (size_t i = 0; i < 2 && wrong.count == 0; i++) {
        if (runs[i].count > 0 && runs[!i].count == 0) {
            *reason = arena_format(arena, "this run of %s clashes at both ends",
                                   number_counted(arena, runs[i].count / 2, "element"));
            wrong = runs[i];
        }
    }
    for (size_t i = 0; i < 2 && wrong.count == 0 && runs[0].count == 0; i++) {
        if (is_outvoted(sides[i], sides[!i])) {
            *reason = arena_format(
                arena, "it clashes with %s, whose flow fits the other ports of that element",
                net_mention(a->net, sides[!i]->record.id, arena));
            ARRAY_PUSH(arena, &wrong, sides[i]);
        }
    }
    return wrong;
}
