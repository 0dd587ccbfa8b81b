#include "repair/infer/layout.h"

#include "base/interrupt.h"
#include "net/classes.h"
#include "net/query.h"
#include "net/shapes.h"
#include "net/systems.h"
#include "shape/mouth.h"

/* The cosine above which two directions count as the same: 10 degrees. */
static const double aligned = 0.985;

net_nodes infer_candidates(const struct net *net, struct arena *arena)
{
    net_nodes nodes = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (!node->record.is_gone &&
            (net_is_proxy(node) || (node->category == NET_ELEMENT && net_anchors_links(node))))
            ARRAY_PUSH(arena, &nodes, node);
    }
    return nodes;
}

static struct infer_element element_of(const struct net_node *node, const struct shape *shape)
{
    const bool is_segment = net_is_a(node, IFC_FlowSegment);

    return (struct infer_element){.node = node,
                                  .shape = shape,
                                  .is_segment = is_segment,
                                  .is_run = is_segment || net_is_a(node, IFC_FlowFitting),
                                  .is_terminal = net_is_a(node, IFC_FlowTerminal),
                                  .is_electrical =
                                      node->kind == IFC_KIND_CABLE ||
                                      (!node->is_run && net_class_has(node, NET_SWITCHGEAR)),
                                  .is_proxy = !net_is_a(node, IFC_DistributionElement),
                                  .is_sensor = net_is_a(node, IFC_DistributionControlElement)};
}

/* A duct may well be three times as wide as high, but is seldom two metres wide. */
static bool is_clearly_long(const struct shape_axis *run)
{
    const double width = shape_longer_side(run->ends[0].section);
    const double length = run->length + INFER_ROUNDING;

    return length >= (length >= 2 ? 1.5 : 3) * width;
}

static void mark_axis(struct infer_element *segment, struct arena *scratch)
{
    struct shape_axis run;

    if (!shape_axis_of(segment->shape, scratch, &run))
        return;
    segment->has_sure_axis =
        run.is_sure || run.ends[0].section.is_round || segment->shape->mouth_count == 2;
    segment->is_stubby = !segment->has_sure_axis && !is_clearly_long(&run);
    for (size_t i = 0; i < COUNT_OF(run.ends); i++) {
        /* An end of one of several solids may be no mouth of the whole shape. */
        for (size_t j = 0; j < segment->shape->mouth_count; j++) {
            const struct shape_mouth *mouth = segment->ends[j].mouth;

            if (vector_distance(mouth->centre, run.ends[i].centre) < NET_ROUNDING &&
                infer_are_aligned(mouth, &run.ends[i])) {
                segment->ends[j].is_on_axis = true;
                break;
            }
        }
    }
    for (size_t i = 0; is_clearly_long(&run) && i < segment->shape->mouth_count; i++) {
        struct infer_end *end = &segment->ends[i];
        const struct shape_section *section = &end->mouth->section;

        end->is_side = !end->is_on_axis && shape_longer_side(*section) > run.length / 2;
    }
}

static void list_ends(struct infer_layout *layout)
{
    struct arena scratch = {0};
    size_t count = 0;

    for (size_t i = 0; i < layout->elements.count; i++)
        count += layout->elements.items[i].shape->mouth_count;
    if (!ARRAY_RESERVE(layout->arena, &layout->ends, count + 1)) {
        layout->elements.count = 0;
        return;
    }
    for (size_t i = 0; i < layout->elements.count; i++) {
        struct infer_element *element = &layout->elements.items[i];

        element->ends = &layout->ends.items[layout->ends.count];
        for (size_t j = 0; j < element->shape->mouth_count; j++)
            layout->ends.items[layout->ends.count++] =
                (struct infer_end){.mouth = &element->shape->mouths[j], .element = element};
        if (element->is_segment)
            mark_axis(element, &scratch);
        arena_recycle(&scratch, layout->arena);
    }
    arena_finish(&scratch, layout->arena);
}

/*
 * A whole whose body lies in its parts shares their mouths, and only one of them may be joined
 * there: the parts where all are elements of the network, and else the whole.
 */
static bool is_stood_in_for(const struct infer_layout *layout, const struct net_node *node,
                            const struct shape_result *result)
{
    const struct net_node *whole = node->is_part ? net_assembly_of(node) : NULL;

    if (whole && !net_is_a(node, IFC_DistributionElement) && node->ports.count == 0 &&
        net_is_a(whole, IFC_DistributionElement)) {
        const struct shape_result *around =
            net_look_up_shape(layout->shapes, whole->record.id, layout->arena);

        if (around && around->shape.is_of_parts)
            return true;
    }
    if (!result->shape.is_of_parts)
        return false;
    const net_nodes parts = net_parts_of(node, layout->arena);
    for (size_t i = 0; i < parts.count; i++) {
        if (!net_is_a(parts.items[i], IFC_DistributionElement))
            return !net_is_a(node, IFC_DistributionElement);
    }
    return true;
}

/* Whether two of a proxy's mouths lie around ends of one segment or fitting. */
static bool wraps_a_run(struct infer_layout *layout, const struct infer_element *proxy,
                        struct arena *scratch)
{
    struct map first_mouths = {0}; /* a run's node index -> the place of a mouth, plus 1 */
    shape_indexes near = {0};

    for (size_t i = 0; i < proxy->shape->mouth_count; i++) {
        const struct shape_mouth *mouth = &proxy->shape->mouths[i];

        shape_boxtree_find(layout->centres, shape_box_around(mouth->centre, layout->tolerance),
                           scratch, &near);
        if (near.count > INFER_MOST_AT_A_SPOT)
            layout->crowd = &proxy->ends[i];
        for (size_t j = 0; j < near.count; j++) {
            const struct infer_end *end = &layout->ends.items[near.items[j]];
            const uint64_t first = map_get(&first_mouths, end->element->node->index).number;

            if (!end->element->is_run || !infer_are_aligned(mouth, end->mouth))
                continue;
            if (first > 0 && !infer_are_aligned(mouth, &proxy->shape->mouths[first - 1]))
                return true;
            map_set_number(scratch, &first_mouths, end->element->node->index, i + 1);
        }
    }
    return false;
}

static void mark_wrappings(struct infer_layout *layout)
{
    struct arena scratch = {0};

    for (size_t i = 0;
         i < layout->elements.count && !layout->arena->failed && infer_goes_on(layout); i++) {
        struct infer_element *element = &layout->elements.items[i];

        element->is_wrapping = element->is_proxy && element->node->ports.count == 0 &&
                               wraps_a_run(layout, element, &scratch);
        arena_recycle(&scratch, layout->arena);
    }
    arena_finish(&scratch, layout->arena);
}

void infer_lay_out(struct infer_layout *layout, const net_nodes *nodes)
{
    struct arena *arena = layout->arena;
    const step_id_array ids = net_ids_of(nodes, arena);
    ARRAY(struct shape_box) boxes = {0};

    if (!layout->shapes || net_unit_doubt(layout->net))
        return;
    net_read_shapes(layout->net, layout->shapes, &ids, arena);
    for (size_t i = 0; i < ids.count && !interrupt_pending(); i++) {
        const struct shape_result *result = net_look_up_shape(layout->shapes, ids.items[i], arena);

        if (result && is_stood_in_for(layout, nodes->items[i], result))
            continue;
        if (result && result->shape.part_count > 0) {
            ARRAY_PUSH(arena, &layout->elements, element_of(nodes->items[i], &result->shape));
            ARRAY_PUSH(arena, &boxes, result->shape.box);
        } else if (result && result->fault) {
            ARRAY_PUSH(arena, &layout->unread, nodes->items[i]);
        }
    }
    if (arena->failed)
        layout->elements.count = 0;
    list_ends(layout);
    layout->bodies = shape_boxtree_new(boxes.items, layout->elements.count, arena);
    boxes.count = 0;
    for (size_t i = 0; i < layout->ends.count; i++)
        ARRAY_PUSH(arena, &boxes, shape_box_around(layout->ends.items[i].mouth->centre, 0));
    layout->centres = shape_boxtree_new(boxes.items, boxes.count, arena);
    mark_wrappings(layout);
}

const struct shape_mouth *infer_mouth_at(const struct infer_side *side)
{
    return side->mouth ? side->mouth : side->joint->sides[0].mouth;
}

bool infer_are_aligned(const struct shape_mouth *a, const struct shape_mouth *b)
{
    return vector_dot(a->normal, b->normal) > aligned;
}

bool infer_are_opposed(const struct shape_mouth *a, const struct shape_mouth *b)
{
    return vector_dot(a->normal, b->normal) < -aligned;
}

double infer_offset(const struct shape_mouth *mouth, struct vector point)
{
    return vector_length(vector_cross(vector_subtract(point, mouth->centre), mouth->normal));
}

bool infer_share_axis(const struct shape_mouth *a, const struct shape_mouth *b)
{
    return infer_offset(a, b->centre) <
           fmax(INFER_ROUNDING, 0.3 * fmin(shape_mouth_radius(a), shape_mouth_radius(b)));
}

/* A box segment has six mouths. The first joint shows which two of them are its ends. */
static void settle_axis(struct infer_end *used)
{
    struct infer_element *box = used->element;
    struct infer_end *const last = box->ends + box->shape->mouth_count;
    struct infer_end *far = box->ends;

    while (far < last && !(infer_are_opposed(far->mouth, used->mouth) &&
                           infer_share_axis(used->mouth, far->mouth)))
        far++;
    if (far == last)
        return;
    for (struct infer_end *end = box->ends; end < last; end++) {
        end->is_on_axis = end == used || end == far;
        end->is_side &= !end->is_on_axis;
        end->is_taken |= !end->is_on_axis && !end->mouth->section.is_round;
    }
    box->has_sure_axis = true;
}

/* A bore, a collar and a flange on one axis are all one opening, and are taken together. */
static void take(struct infer_end *used)
{
    struct infer_element *element = used->element;

    if (element->is_segment && !element->has_sure_axis)
        settle_axis(used);
    for (size_t i = 0; i < element->shape->mouth_count; i++) {
        struct infer_end *end = &element->ends[i];

        end->is_taken |=
            infer_are_aligned(end->mouth, used->mouth) && infer_share_axis(used->mouth, end->mouth);
    }
    used->is_taken = used->is_joined = true;
}

struct infer_joint *infer_add_joint(struct infer_layout *layout, enum infer_sign sign,
                                    struct infer_end *end, struct infer_element *other,
                                    struct infer_end *other_end)
{
    struct infer_joint *joint = ARENA_NEW(layout->arena, struct infer_joint, 1);
    struct infer_element *const elements[] = {end->element, other};
    struct infer_end *const ends[] = {end, other_end};

    if (!joint)
        return NULL;
    joint->sign = sign;
    for (size_t i = 0; i < 2 && elements[i]; i++) {
        joint->sides[i] = (struct infer_side){.element = elements[i],
                                              .mouth = ends[i] ? ends[i]->mouth : NULL,
                                              .at = end->mouth->centre,
                                              .joint = joint,
                                              .other = other ? &joint->sides[1 - i] : NULL,
                                              .next = elements[i]->sides};
        elements[i]->sides = &joint->sides[i];
        elements[i]->joint_count += other != NULL;
        if (ends[i])
            take(ends[i]);
    }
    ARRAY_PUSH(layout->arena, &layout->joints, joint);
    return joint;
}

bool infer_goes_on(const struct infer_layout *layout)
{
    return !layout->crowd && !interrupt_pending();
}

static bool are_joined(const struct infer_element *a, const struct infer_element *b)
{
    const struct infer_element *fewer = a->joint_count <= b->joint_count ? a : b;

    for (const struct infer_side *side = fewer->sides; side; side = side->next) {
        if (side->other && side->other->element == (fewer == a ? b : a))
            return true;
    }
    return false;
}

bool infer_are_near_in_network(const struct infer_element *a, const struct infer_element *b)
{
    const struct infer_element *fewer = a->joint_count <= b->joint_count ? a : b;
    const struct infer_element *more = fewer == a ? b : a;

    for (const struct infer_side *side = fewer->sides; side; side = side->next) {
        if (side->other && (side->other->element == more || are_joined(side->other->element, more)))
            return true;
    }
    return false;
}

static bool is_cabling(enum ifc_port_kind kind)
{
    return kind == IFC_KIND_CABLE || kind == IFC_KIND_CABLE_CARRIER;
}

bool infer_systems_differ(const struct infer_layout *layout, const struct infer_element *a,
                          const struct infer_element *b)
{
    struct arena scratch = {0};
    const net_nodes first = net_systems_of(a->node, &scratch);
    const net_nodes second = net_systems_of(b->node, &scratch);
    const bool differ = first.count > 0 && second.count > 0 && !net_nodes_overlap(&first, &second);

    arena_finish(&scratch, layout->arena);
    return differ;
}

bool infer_could_join(const struct infer_layout *layout, const struct infer_element *a,
                      const struct infer_element *b, enum infer_sign sign)
{
    const enum ifc_port_kind first = a->node->kind;
    const enum ifc_port_kind second = b->node->kind;
    const bool kinds_differ =
        first != IFC_KIND_UNKNOWN && second != IFC_KIND_UNKNOWN && first != second;

    if (a == b || a->is_wrapping || b->is_wrapping || net_is_part_of(a->node, b->node) ||
        net_is_part_of(b->node, a->node))
        return false;
    if (!a->is_run && !b->is_run &&
        (a->is_electrical || b->is_electrical || a->is_sensor || b->is_sensor))
        return false;
    /* Mouths that meet outweigh classes: ducts are drawn as pipes, and appliances take water. */
    if (sign == INFER_MEET)
        return !a->is_run || !b->is_run || !kinds_differ || is_cabling(first) == is_cabling(second);
    return !kinds_differ && !infer_are_near_in_network(a, b) &&
           !(a->is_run && b->is_run && infer_systems_differ(layout, a, b));
}

bool infer_is_free_end(const struct infer_end *end)
{
    const struct infer_element *element = end->element;
    const struct shape_mouth *mouth = end->mouth;

    if (end->is_taken || !element->is_run)
        return false;
    if (element->is_segment)
        return end->is_on_axis;
    if (mouth->section.is_round || element->shape->mouth_count == 2)
        return true;
    /*
     * Any side of a box fitting is a mouth. Its far end is the one opposite a joint, or as large.
     */
    for (const struct infer_side *side = element->sides; side && element->joint_count == 1;
         side = side->next) {
        if (side->mouth && (infer_are_opposed(side->mouth, mouth) ||
                            fabs(shape_mouth_radius(side->mouth) - shape_mouth_radius(mouth)) +
                                    fabs(side->mouth->section.width + side->mouth->section.height -
                                         mouth->section.width - mouth->section.height) <
                                INFER_ROUNDING))
            return true;
    }
    return false;
}
