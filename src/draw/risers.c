#include "draw/risers.h"

#include "shape/boxtree.h"

/* All in metres. */
static const double least_rise = 0.15; /* from the middle of a run to its end */
static const double slab = 0.4; /* an end may be this far under a level, and still in its floor */
static const double right_by = 0.25;

void draw_note_joint(struct draw_risers *risers, struct draw_run_end end,
                     const struct measure_level *other)
{
    if (!end.level || !other || end.level->shared == other->shared)
        return;
    const struct measure_level *low = end.level < other ? end.level : other;
    const struct measure_level *high = end.level < other ? other : end.level;
    for (const struct measure_level *level = low; level <= high; level++) {
        const enum draw_sign above =
            level->shared == high->shared ? DRAW_SIGN_DOWN : DRAW_SIGN_THROUGH;

        if (!draw_is_next_door(level, end.level))
            ARRAY_PUSH(risers->arena, risers->marks,
                       (struct draw_mark){end.at, level->shared->record.id, end.figure,
                                          level->shared == low->shared ? DRAW_SIGN_UP : above});
    }
}

void draw_note_loose_end(struct draw_risers *risers, struct draw_run_end end, struct vector middle)
{
    if (!end.level || fabs(end.at.z - middle.z) < least_rise)
        return;
    const struct measure_level *at_end = draw_level_at(risers->storeys, end.level, end.at.z);
    const struct measure_level *past_slab =
        draw_level_at(risers->storeys, end.level, end.at.z + slab);
    if (end.at.z < middle.z && past_slab < end.level)
        draw_note_joint(risers, end, past_slab);
    else if (end.at.z > middle.z && at_end > end.level)
        draw_note_joint(risers, end, at_end);
    if (end.at.z > middle.z && past_slab->shared != at_end->shared)
        ARRAY_PUSH(risers->arena, &risers->doubtful, end);
}

void draw_finish_risers(struct draw_risers *risers, const struct draw_drawing *drawing)
{
    enum { MOST_AT_A_SPOT = 32 };
    const size_t count = risers->doubtful.count;
    struct shape_box *boxes = count > 0 ? ARENA_NEW(risers->arena, struct shape_box, count) : NULL;
    shape_indexes near = {0};

    if (!boxes)
        return;
    for (size_t i = 0; i < count; i++)
        boxes[i] = shape_box_around(risers->doubtful.items[i].at, right_by);
    const struct shape_boxtree *tree = shape_boxtree_new(boxes, count, risers->arena);
    for (size_t i = 0; i < drawing->figures.count; i++) {
        const struct draw_figure *figure = &drawing->figures.items[i];

        if (!figure->element || !figure->is_placed)
            continue;
        (void)shape_boxtree_find_few(tree, shape_box_around(figure->middle, 0), MOST_AT_A_SPOT,
                                     risers->arena, &near);
        for (size_t j = 0; j < near.count; j++) {
            const struct draw_run_end end = risers->doubtful.items[near.items[j]];
            const struct measure_level *above =
                draw_level_at(risers->storeys, end.level, end.at.z + slab);

            if (above->shared->record.id == figure->storey)
                draw_note_joint(risers, end, above);
        }
    }
}
