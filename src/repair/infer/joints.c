#include "repair/infer/joints.h"

#include "measure/ends.h"
#include "repair/infer/bodies.h"
#include "repair/infer/facing.h"
#include "repair/infer/fittings.h"

/*
 * A valve is often drawn without its unions, so that both its pipes stop short by the same amount.
 * A gap that is a fault lies at one side. The ports go to the pipes' ends, where the unions end.
 */
static void seat_between_gaps(struct infer_element *device)
{
    if (device->is_run || device->joint_count != 2)
        return;
    struct infer_side *const sides[] = {device->sides, device->sides->next};
    if (sides[0]->joint->sign != INFER_GAP || sides[1]->joint->sign != INFER_GAP ||
        !sides[0]->mouth || !sides[1]->mouth ||
        !infer_are_opposed(sides[0]->mouth, sides[1]->mouth) ||
        !infer_share_axis(sides[0]->mouth, sides[1]->mouth) ||
        fabs(sides[0]->joint->distance - sides[1]->joint->distance) > INFER_ROUNDING)
        return;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        sides[i]->joint->sign = INFER_SEATED;
        sides[i]->at = sides[i]->other->at;
    }
}

void infer_find_joints(struct infer_layout *layout)
{
    infer_join_facing(layout, INFER_MEET);
    infer_join_facing(layout, INFER_SOCKET);
    infer_join_bodies(layout, INFER_BODY);
    infer_join_headers(layout);
    infer_join_bodies(layout, INFER_MOUNT);
    infer_join_facing(layout, INFER_GAP);
    infer_join_bodies(layout, INFER_GAP);
    for (size_t i = 0; i < layout->elements.count; i++)
        seat_between_gaps(&layout->elements.items[i]);
}

static int compare_joints(const void *first, const void *second)
{
    const struct infer_side *a = (*(const struct infer_joint *const *)first)->sides;
    const struct infer_side *b = (*(const struct infer_joint *const *)second)->sides;

    return a->element != b->element ? COMPARE(a->element, b->element) : COMPARE(a->mouth, b->mouth);
}

/* An end is not open where another element ends on the body at that very spot. */
static void add_open_end(struct infer_layout *layout, struct infer_end *end)
{
    for (const struct infer_side *side = end->element->sides; side; side = side->next) {
        if (!side->mouth &&
            vector_distance(side->at, end->mouth->centre) <= layout->tolerance + INFER_ROUNDING)
            return;
    }
    (void)infer_add_joint(layout, INFER_OPEN, end, NULL, NULL);
}

static void add_open_ends_of_fitting(struct infer_layout *layout, struct infer_element *fitting)
{
    struct infer_end *openings[INFER_MOST_OPENINGS];
    bool has_free_end = false;

    for (size_t i = 0; i < fitting->shape->mouth_count; i++)
        has_free_end |= infer_is_free_end(&fitting->ends[i]);
    const size_t count = has_free_end ? infer_plain_openings(fitting, openings) : 0;
    if (count == 2 && measure_ends_run(fitting->node, layout->arena))
        return;
    /* A saddle's joint on a main's body may stand for any of its openings. */
    for (size_t i = 0, used = fitting->joint_count; i < count && used < count; i++) {
        if (!openings[i]->is_taken) {
            add_open_end(layout, openings[i]);
            used++;
        }
    }
}

void infer_find_open_ends(struct infer_layout *layout)
{
    for (size_t i = 0; i < layout->elements.count; i++) {
        struct infer_element *element = &layout->elements.items[i];

        for (size_t j = 0; element->has_sure_axis && j < element->shape->mouth_count; j++) {
            if (infer_is_free_end(&element->ends[j]))
                add_open_end(layout, &element->ends[j]);
        }
        if (element->is_run && !element->is_segment)
            add_open_ends_of_fitting(layout, element);
    }
    ARRAY_SORT(&layout->joints, compare_joints);
}

const bool *infer_find_network(const struct infer_layout *layout)
{
    const struct infer_element *elements = layout->elements.items;
    bool *is_in = ARENA_NEW(layout->arena, bool, layout->elements.count + 1);
    shape_indexes reached = {0};

    for (size_t i = 0; is_in && i < layout->elements.count; i++) {
        is_in[i] = !elements[i].is_proxy || elements[i].node->ports.count > 0;
        if (is_in[i])
            ARRAY_PUSH(layout->arena, &reached, i);
    }
    for (size_t i = 0; i < reached.count; i++) {
        for (const struct infer_side *side = elements[reached.items[i]].sides; side;
             side = side->next) {
            const size_t next = (size_t)((side->other ? side->other : side)->element - elements);

            if (!is_in[next])
                ARRAY_PUSH(layout->arena, &reached, next);
            is_in[next] = true;
        }
    }
    return is_in;
}
