#include "repair/infer/survey.h"

#include "net/shapes.h"
#include "repair/infer/joints.h"
#include "repair/infer/ports.h"

void infer_survey(struct infer_layout *layout)
{
    const net_nodes candidates = infer_candidates(layout->net, layout->arena);

    layout->shapes = net_new_shapes(layout->net, layout->arena);
    infer_lay_out(layout, &candidates);
    infer_find_joints(layout);
    infer_find_open_ends(layout);
    infer_find_ports(layout);
}

static bool is_shown(const struct infer_side *side)
{
    return side->other && side->joint->sign != INFER_GAP && side->port && side->port->partner &&
           side->port->partner == side->other->port && !side->element->has_stray_port &&
           !side->element->has_port_elsewhere;
}

const bool *infer_shown_ports(const struct net *net, double tolerance, struct arena *arena)
{
    bool *shown = ARENA_NEW(arena, bool, net->nodes.count + 1);

    if (!shown || net_unit_doubt(net))
        return shown;
    struct arena scratch = {0};
    struct infer_layout layout = {.net = net, .arena = &scratch, .tolerance = tolerance};

    infer_survey(&layout);
    for (size_t i = 0; i < layout.joints.count && !scratch.failed && infer_goes_on(&layout); i++) {
        const struct infer_side *sides = layout.joints.items[i]->sides;

        if (is_shown(&sides[0]) && is_shown(&sides[1]))
            shown[sides[0].port->index] = shown[sides[1].port->index] = true;
    }
    net_free_shapes(net, layout.shapes);
    arena_finish(&scratch, arena);
    return shown;
}
