#include "repair/infer/new_port.h"

#include "ifc/placement.h"
#include "measure/bore.h"
#include "measure/stated_size.h"
#include "net/flow.h"
#include "net/kind.h"
#include "net/query.h"
#include "repair/join.h"

static enum ifc_port_kind evident_kind(const struct infer_joint *joint)
{
    const struct infer_side *first = &joint->sides[0];
    const struct infer_side *second = first->other ? first->other : first;
    const enum ifc_port_kind kinds[] = {first->port ? net_kind_of(first->port) : IFC_KIND_UNKNOWN,
                                        second->port ? net_kind_of(second->port) : IFC_KIND_UNKNOWN,
                                        first->element->is_run ? first->element->node->kind
                                                               : IFC_KIND_UNKNOWN,
                                        second->element->node->kind, first->element->node->kind};

    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (kinds[i] != IFC_KIND_UNKNOWN)
            return kinds[i];
    }
    return IFC_KIND_UNKNOWN;
}

void infer_find_kinds(struct infer_layout *layout)
{
    ARRAY(const struct infer_joint *) known = {0};
    bool *is_passed = ARENA_NEW(layout->arena, bool, layout->elements.count + 1);

    for (size_t i = 0; i < layout->joints.count; i++) {
        struct infer_joint *joint = layout->joints.items[i];

        joint->kind = evident_kind(joint);
        if (joint->kind != IFC_KIND_UNKNOWN)
            ARRAY_PUSH(layout->arena, &known, joint);
    }
    /* A kind passes through whatever has just two joints, and through any segment or fitting. */
    for (size_t i = 0; is_passed && i < 2 * known.count; i++) {
        const struct infer_joint *joint = known.items[i / 2];
        const struct infer_element *element = joint->sides[i % 2].element;

        if (!element || (!element->is_run && element->joint_count != 2) ||
            is_passed[element - layout->elements.items])
            continue;
        is_passed[element - layout->elements.items] = true;
        for (const struct infer_side *side = element->sides; side; side = side->next) {
            if (side->joint->kind == IFC_KIND_UNKNOWN) {
                side->joint->kind = joint->kind;
                ARRAY_PUSH(layout->arena, &known, side->joint);
            }
        }
    }
}

static double to_a_tenth_of_a_millimetre(double metres)
{
    return round(metres * 1e4) / 1e4;
}

/* A partner's size is taken over, since that may be a nominal one which no shape shows. */
static bool copy_size(const struct net_node *partner, struct edit *edit)
{
    const struct measure_size size = measure_stated_port_size(partner);

    edit->diameter = size.diameter;
    edit->width = size.width;
    edit->height = size.width > 0 ? size.height : 0;

    const unsigned sizes = (edit->diameter > 0 ? EDIT_GIVES(DIAMETER) : 0) |
                           (edit->width > 0 ? EDIT_GIVES(WIDTH) : 0) |
                           (edit->height > 0 ? EDIT_GIVES(HEIGHT) : 0);
    edit->given |= sizes;
    return sizes != 0;
}

/* Both ports of a joint get one bore: that of the segment there, if there is one. */
static void set_size(const struct infer_joint *joint, struct arena *arena, struct edit *edit)
{
    const struct infer_side *second = &joint->sides[1];
    const struct infer_side *side =
        second->mouth && second->element->is_segment && !joint->sides[0].element->is_segment
            ? second
            : &joint->sides[0];
    const struct shape_section bore = measure_bore_at(side->element->shape, side->mouth, arena);

    if (bore.width == 0)
        return;
    if (bore.is_round) {
        edit->given |= EDIT_GIVES(DIAMETER);
        edit->diameter = to_a_tenth_of_a_millimetre(bore.width);
    } else {
        edit->given |= EDIT_GIVES(WIDTH) | EDIT_GIVES(HEIGHT);
        edit->width = to_a_tenth_of_a_millimetre(bore.width);
        edit->height = to_a_tenth_of_a_millimetre(bore.height);
    }
}

/* Exporters put a port some way into its socket, and the partner must go there too. */
static struct vector place_of(const struct infer_side *side)
{
    const struct net_node *partner = side->other ? side->other->port : NULL;

    return partner && partner->has_position && side->joint->sign != INFER_GAP ? partner->position
                                                                              : side->at;
}

static void set_place(const struct infer_side *side, enum net_flow flow, struct arena *arena,
                      struct edit *edit)
{
    const struct shape_mouth *mouth = infer_mouth_at(side);
    const struct vector across = side->joint->sides[0].mouth->across;
    const bool points_out = (flow != NET_SINK) == (side->mouth != NULL);

    /* Z follows the flow: into the element at an inlet, and otherwise out of it. */
    const struct frame world =
        ifc_frame_along(place_of(side), vector_scale(mouth->normal, points_out ? 1 : -1), across);
    repair_place_port(edit, side->element->node, &world, arena);
    if (mouth->section.is_round || mouth->section.width <= 0)
        edit->given &= ~EDIT_GIVES(REF);
}

struct edit infer_port_edit(const struct infer_side *side, enum net_flow flow, struct arena *arena)
{
    const struct net_node *partner = side->other ? side->other->port : NULL;
    struct edit edit = {.verb = side->port ? EDIT_PORT_SET : EDIT_PORT_ADD,
                        .subject = (side->port ? side->port : side->element->node)->record.id};

    set_place(side, flow, arena, &edit);
    if (side->port)
        return edit;
    edit_give_medium(&edit, flow, side->joint->kind);
    /* Ports go by their order, but IFC2X3 tells a kind only by the set that holds a PortNumber. */
    if (net_model_of(side->element->node)->schema->release != IFC2X3 ||
        side->element->node->kind == side->joint->kind)
        edit.given |= EDIT_GIVES(NUMBER);
    edit.number = EDIT_NO_NUMBER;
    if (partner)
        edit.system_type = repair_system_type_like(partner, side->element->node, arena);
    if (!partner || !copy_size(partner, &edit))
        set_size(side->joint, arena, &edit);
    return edit;
}
