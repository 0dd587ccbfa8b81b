#include "repair/infer/joints.h"

#include "repair/infer/bodies.h"
#include "repair/infer/facing.h"

void infer_find_joints(struct infer_layout *layout)
{
    infer_join_facing(layout, INFER_MEET);
    infer_join_facing(layout, INFER_SOCKET);
    infer_join_bodies(layout, INFER_BODY);
    infer_join_bodies(layout, INFER_MOUNT);
    infer_join_facing(layout, INFER_GAP);
    infer_join_bodies(layout, INFER_GAP);
}

static int compare_joints(const void *first, const void *second)
{
    const struct infer_side *a = (*(const struct infer_joint *const *)first)->sides;
    const struct infer_side *b = (*(const struct infer_joint *const *)second)->sides;

    return a->element != b->element ? COMPARE(a->element, b->element) : COMPARE(a->mouth, b->mouth);
}

void infer_find_open_ends(struct infer_layout *layout)
{
    for (size_t i = 0; i < layout->ends.count; i++) {
        struct infer_end *end = &layout->ends.items[i];

        if (end->element->has_sure_axis && infer_is_free_end(end))
            (void)infer_add_joint(layout, INFER_OPEN, end, NULL, NULL);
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
