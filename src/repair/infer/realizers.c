#include "repair/infer/realizers.h"

#include "net/copies.h"
#include "net/label.h"
#include "net/seams.h"
#include "repair/infer/bodies.h"
#include "repair/infer/ports.h"

static const struct repair_cause realizing = {"segment", "with no ports, lying on a connection"};

bool infer_realizes(const struct net_node *element)
{
    return element->ports.count == 0 && net_realizes(element);
}

static const char *name_of(const struct repair_plan *plan, const struct net_node *node)
{
    return net_mention(node->net, node->record.id, plan->arena);
}

static void plan_realizer(struct repair_plan *plan, const struct net_connection *joint,
                          const struct net_node *segment)
{
    struct edit edit = {
        .verb = EDIT_CONNECT, .subject = joint->near->record.id, .object = joint->far->record.id};

    ARRAY_PUSH(plan->arena, &edit.others, segment->record.id);
    plan->cause = &realizing;
    repair_add_row(plan,
                   arena_format(plan->arena, "let %s realize the connection of %s and %s",
                                name_of(plan, segment), name_of(plan, joint->near),
                                name_of(plan, joint->far)),
                   "it has no ports, and lies between the two");
    repair_add_edit(plan, edit);
}

static void leave_segment(struct repair_plan *plan, const struct net_connection *joint,
                          const struct net_node *segment, const char *obstacle)
{
    repair_leave(plan, "%s lies on the connection of %s and %s, but %s", name_of(plan, segment),
                 name_of(plan, joint->near), name_of(plan, joint->far), obstacle);
}

/*
 * For a side whose port is connected across portless segments. A connection has room for just one
 * RealizingElement, so the longest becomes that, and any others are listed.
 */
static void plan_segments_between(struct repair_plan *plan, const struct infer_side *start,
                                  const bool *wanted)
{
    const struct infer_element *longest = start->other->element;
    const struct infer_side *end = start->other;

    for (; end->element->lies_on_connection; end = infer_far_side(end)->other)
        longest =
            infer_diagonal_of(end->element) > infer_diagonal_of(longest) ? end->element : longest;
    if (!start->port || !end->port || start->port->record.id > end->port->record.id)
        return;
    const struct net_connection joint = net_connection_between(start->port, end->port);
    const struct net_node *realizer = net_realizer_of(&joint);
    for (const struct infer_side *side = start->other; joint.relations.count > 0 && side != end;
         side = infer_far_side(side)->other) {
        const struct net_node *segment = side->element->node;

        if (infer_realizes(segment) || (wanted && !wanted[segment->index]))
            continue;
        if (net_seam_of(joint.near) || !net_id_seen_from(segment->net, segment->record.id,
                                                         joint.relations.items[0]->record.id))
            leave_segment(plan, &joint, segment, "cannot realize it across files");
        else if (!realizer && side->element == longest)
            plan_realizer(plan, &joint, segment);
        else
            leave_segment(plan, &joint, segment, "only one segment can realize that");
    }
}

void infer_plan_realizers(struct repair_plan *plan, const struct infer_element *element,
                          const bool *wanted)
{
    for (const struct infer_side *side = element->sides; side && !element->lies_on_connection;
         side = side->next) {
        if (side->other && side->other->element->lies_on_connection)
            plan_segments_between(plan, side, wanted);
    }
}
