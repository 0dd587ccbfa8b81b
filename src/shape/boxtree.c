/*
 * The boxes are sorted along a Z-order curve through their middles, which keeps neighbours close
 * together. Each level above them has one box around each FAN_OUT boxes of the level below.
 */
#include "shape/boxtree.h"

#include "base/pairs.h"

enum { FAN_OUT = 4, MOST_LEVELS = 33, BITS_PER_AXIS = 21 };

struct shape_boxtree {
    pair_array order; /* for each box of level 0: its place on the curve, and its index */
    struct shape_box *levels[MOST_LEVELS];
    size_t counts[MOST_LEVELS];
    size_t top;
};

/* Puts two zero bits after each of the low 21 bits. */
static uint64_t spread_bits(double fraction)
{
    uint64_t bits = fraction > 0 && fraction < 1 ? (uint64_t)(fraction * (1 << BITS_PER_AXIS)) : 0;

    bits = (bits | bits << 32) & 0x001f00000000ffffU;
    bits = (bits | bits << 16) & 0x001f0000ff0000ffU;
    bits = (bits | bits << 8) & 0x100f00f00f00f00fU;
    bits = (bits | bits << 4) & 0x10c30c30c30c30c3U;
    return (bits | bits << 2) & 0x1249249249249249U;
}

static pair_array order_boxes(const struct shape_box *boxes, size_t count, struct arena *arena)
{
    struct shape_box all = SHAPE_NO_BOX;
    pair_array order = {0};

    for (size_t i = 0; i < count; i++)
        shape_box_add(&all, shape_box_middle(&boxes[i]));
    const double scale = 1 / (1 + vector_distance(all.low, all.high));
    (void)ARRAY_RESERVE(arena, &order, count);
    for (size_t i = 0; i < count; i++) {
        const struct vector at =
            vector_scale(vector_subtract(shape_box_middle(&boxes[i]), all.low), scale);

        ARRAY_PUSH(
            arena, &order,
            (struct pair){spread_bits(at.x) << 2 | spread_bits(at.y) << 1 | spread_bits(at.z), i});
    }
    pairs_sort(arena, &order);
    return order;
}

struct shape_boxtree *shape_boxtree_new(const struct shape_box *boxes, size_t count,
                                        struct arena *arena)
{
    struct shape_boxtree *tree = ARENA_NEW(arena, struct shape_boxtree, 1);
    struct shape_box *level = ARENA_NEW(arena, struct shape_box, count + 1);
    const pair_array order = order_boxes(boxes, count, arena);

    if (!tree || !level || order.count < count)
        return NULL;
    for (size_t i = 0; i < count; i++)
        level[i] = boxes[order.items[i].value];
    *tree = (struct shape_boxtree){.order = order, .levels = {level}, .counts = {count}};
    while (count > FAN_OUT) {
        const struct shape_box *below = level;

        level = ARENA_NEW(arena, struct shape_box, count / FAN_OUT + 1);
        if (!level)
            return NULL;
        for (size_t i = 0; i < count; i++) {
            if (i % FAN_OUT == 0)
                level[i / FAN_OUT] = SHAPE_NO_BOX;
            shape_box_join(&level[i / FAN_OUT], &below[i]);
        }
        count = (count + FAN_OUT - 1) / FAN_OUT;
        tree->top++;
        tree->levels[tree->top] = level;
        tree->counts[tree->top] = count;
    }
    return tree;
}

static int compare_indexes(const void *a, const void *b)
{
    return COMPARE(*(const size_t *)a, *(const size_t *)b);
}

bool shape_boxtree_find_few(const struct shape_boxtree *tree, struct shape_box box, size_t most,
                            struct arena *arena, shape_indexes *found)
{
    /* Groups of boxes that are still to be looked at. */
    struct group {
        size_t level;
        size_t first;
    } stack[MOST_LEVELS * FAN_OUT];
    size_t depth = 0;

    found->count = 0;
    if (tree)
        stack[depth++] = (struct group){tree->top, 0};
    while (depth > 0 && found->count <= most) {
        const struct group group = stack[--depth];
        const size_t count = tree->counts[group.level];

        for (size_t i = group.first; i < group.first + FAN_OUT && i < count; i++) {
            if (!shape_boxes_meet(&tree->levels[group.level][i], &box))
                continue;
            if (group.level > 0)
                stack[depth++] = (struct group){group.level - 1, i * FAN_OUT};
            else
                ARRAY_PUSH(arena, found, (size_t)tree->order.items[i].value);
        }
    }
    ARRAY_SORT(found, compare_indexes);
    return found->count <= most;
}

void shape_boxtree_find(const struct shape_boxtree *tree, struct shape_box box, struct arena *arena,
                        shape_indexes *found)
{
    (void)shape_boxtree_find_few(tree, box, SIZE_MAX, arena, found);
}
