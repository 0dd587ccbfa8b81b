#include "repair/infer/between.h"

#include "net/flow.h"
#include "net/label.h"
#include "repair/infer/joints.h"
#include "repair/infer/new_port.h"
#include "repair/infer/ports.h"

/* Joins the nearest two free mouths, however far apart. NULL where an element has none. */
static const struct infer_joint *join_nearest(struct infer_layout *layout)
{
    struct infer_element *a = &layout->elements.items[0];
    struct infer_element *b = &layout->elements.items[1];
    struct infer_end *best[2] = {NULL, NULL};
    double least = INFINITY;

    for (struct infer_end *from = a->ends; from < b->ends; from++) {
        for (struct infer_end *to = b->ends; to < b->ends + b->shape->mouth_count; to++) {
            const bool is_side =
                (a->is_segment && !from->is_on_axis) || (b->is_segment && !to->is_on_axis);
            const double distance = vector_distance(from->mouth->centre, to->mouth->centre);

            if (!is_side && !from->is_taken && !to->is_taken && distance < least) {
                least = distance;
                best[0] = from;
                best[1] = to;
            }
        }
    }
    struct infer_joint *joint =
        best[0] ? infer_add_joint(layout, INFER_GAP, best[0], b, best[1]) : NULL;
    if (joint)
        joint->sides[1].at = best[1]->mouth->centre;
    return joint;
}

bool infer_ports_between(const struct net_node *a, const struct net_node *b, double tolerance,
                         struct arena *arena, struct edit edits[2])
{
    const struct net *net = a->net;
    const struct net_node *nodes[] = {a, b};
    struct infer_layout layout = {
        .net = net, .arena = arena, .shapes = net->shapes, .tolerance = tolerance};
    const struct infer_joint *joint = NULL;

    for (size_t i = 0; i < COUNT_OF(nodes); i++) {
        edits[i] = (struct edit){.verb = EDIT_PORT_ADD, .subject = nodes[i]->record.id};
        edit_give_medium(&edits[i], NET_NOT_DEFINED, a->kind ? a->kind : b->kind);
    }
    infer_lay_out(&layout, &(net_nodes){nodes, COUNT_OF(nodes), 0});
    if (layout.elements.count < COUNT_OF(nodes))
        return false;
    infer_find_joints(&layout);
    infer_find_ports(&layout);
    for (size_t i = 0; !joint && i < layout.joints.count; i++) {
        const struct infer_side *sides = layout.joints.items[i]->sides;

        joint = sides[0].port || sides[1].port ? NULL : layout.joints.items[i];
    }
    const bool do_meet = joint != NULL;
    if (!joint)
        joint = join_nearest(&layout);
    infer_find_kinds(&layout);
    for (size_t i = 0; joint && i < COUNT_OF(nodes); i++)
        edits[joint->sides[i].element->node == b] =
            infer_port_edit(&joint->sides[i], NET_NOT_DEFINED, arena);
    return do_meet;
}
