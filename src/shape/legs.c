#include "shape/legs.h"

#include "shape/ends.h"
#include "shape/line.h"
#include "shape/mouth.h"
#include "shape/probe.h"

/* In metres. */
static const double same_place = 0.001;
static const double widest_tray = 1.2;

enum {
    MOST_SOLIDS = 1000, /* each leg is tried against every other */
    SIDES_OF_BOX = 6,
};

/* A box may run any of three ways, so it gives three legs, of which one can be used. */
struct leg {
    struct shape_axis axis;
    size_t solid;
};

struct solid {
    struct vector middle;
    bool has_leg;
    bool is_used;
};

struct legs {
    struct arena *arena;
    ARRAY(struct leg) all;
    ARRAY(struct solid) solids;
};

/* The line so far. It grows at `ends[1]`. */
struct chain {
    struct shape_axis axis;
    shape_points line;
    double gaps; /* how much of the line no solid is drawn along */
};

bool shape_axis_of_sweep(const struct shape_part *part, const struct shape_solid *solid,
                         struct arena *arena, struct shape_axis *axis)
{
    const struct shape_mouth *ends = &part->body->mouths.items[solid->first_mouth];
    const shape_points local = shape_line_of(part->body, solid);
    shape_points line = {0};

    *axis = (struct shape_axis){
        .ends = {shape_mouth_in(&part->frame, &ends[0]), shape_mouth_in(&part->frame, &ends[1])},
        .is_sure = true};
    for (size_t i = 0; i < local.count; i++)
        ARRAY_PUSH(arena, &line, frame_point(&part->frame, local.items[i]));
    shape_set_line(axis, &line);
    return line.count > 1;
}

static bool is_straight(const struct shape_axis *axis)
{
    return axis->line_count == 2 && shape_are_in_line(&axis->ends[0], &axis->ends[1]);
}

static void add_ways_of_box(struct legs *legs, const shape_mouths *sides)
{
    for (size_t i = 0; i < sides->count; i++) {
        for (size_t j = i + 1; j < sides->count; j++) {
            struct leg leg = {{.ends = {sides->items[i], sides->items[j]}}, legs->solids.count};

            if (shape_are_in_line(&sides->items[i], &sides->items[j]) &&
                shape_join_ends(&leg.axis, legs->arena))
                ARRAY_PUSH(legs->arena, &legs->all, leg);
        }
    }
}

static void add_solid(struct legs *legs, const struct shape_part *part,
                      const struct shape_solid *solid)
{
    const size_t before = legs->all.count;
    struct leg leg = {.solid = legs->solids.count};
    const bool is_sweep = solid->end_on_line > solid->first_on_line;
    shape_mouths mouths = {0};

    for (size_t i = solid->first_mouth; !is_sweep && i < solid->end_mouth; i++)
        ARRAY_PUSH(legs->arena, &mouths,
                   shape_mouth_in(&part->frame, &part->body->mouths.items[i]));
    if (is_sweep ? shape_axis_of_sweep(part, solid, legs->arena, &leg.axis)
                 : shape_axis_among(mouths.items, mouths.count, legs->arena, &leg.axis)) {
        if (!leg.axis.is_sure && is_straight(&leg.axis) && mouths.count <= SIDES_OF_BOX)
            add_ways_of_box(legs, &mouths);
        else
            ARRAY_PUSH(legs->arena, &legs->all, leg);
    }
    ARRAY_PUSH(legs->arena, &legs->solids,
               (struct solid){.middle = frame_point(&part->frame, shape_box_middle(&solid->box)),
                              .has_leg = legs->all.count > before});
}

static double size_of(const struct shape_mouth *mouth)
{
    return shape_longer_side(mouth->section);
}

static double distance_to(const struct shape_axis *axis, struct vector point)
{
    return shape_distance_to_line(axis->line, axis->line_count, point);
}

/* How far a leg that is nearly as long as another, and runs beside it, lies from it. */
static double offset_from(const struct shape_axis *longest, const struct shape_axis *leg)
{
    const double offsets[] = {distance_to(longest, leg->ends[0].centre),
                              distance_to(longest, leg->ends[1].centre)};

    return leg->length > 0.8 * longest->length && fabs(offsets[0] - offsets[1]) < same_place
               ? offsets[0]
               : INFINITY;
}

/* The longest leg, or the innermost of those that share its line. */
static const struct leg *main_leg(const struct legs *legs)
{
    const struct leg *end = legs->all.items + legs->all.count;
    const struct leg *longest = legs->all.items;

    for (const struct leg *leg = legs->all.items; leg < end; leg++)
        longest = leg->axis.length > longest->axis.length + 1e-6 ? leg : longest;
    const struct leg *inner = longest;
    for (const struct leg *leg = legs->all.items; leg < end; leg++) {
        if (size_of(&leg->axis.ends[0]) < size_of(&inner->axis.ends[0]) &&
            offset_from(&longest->axis, &leg->axis) < same_place)
            inner = leg;
    }
    return inner;
}

/* How a leg could carry the line on. */
struct step {
    const struct leg *leg;
    size_t near;          /* which of its ends comes first */
    struct vector corner; /* where the line passes on to it */
    double gap;
    double misfit; /* the step with the least is taken */
};

/* Where two legs overlap at a corner, or fall just short of it, the line turns where they cross. */
static bool find_corner(const struct shape_mouth *tip, const struct shape_mouth *near,
                        struct vector *corner)
{
    const struct vector span = vector_subtract(near->centre, tip->centre);
    const struct vector normal = vector_cross(tip->normal, near->normal);
    const double squared = vector_dot(normal, normal);
    const double size = fmax(size_of(tip), size_of(near));

    if (squared < 1 - SHAPE_PARALLEL * SHAPE_PARALLEL ||
        size > 1.5 * fmin(size_of(tip), size_of(near)) ||
        fabs(vector_dot(span, normal)) > sqrt(squared) * size / 4)
        return false;
    *corner = vector_add(
        tip->centre,
        vector_scale(tip->normal, vector_dot(vector_cross(span, near->normal), normal) / squared));
    return vector_distance(*corner, tip->centre) <= size &&
           vector_distance(*corner, near->centre) <= size;
}

static bool try_step(const struct shape_mouth *tip, struct step *step)
{
    const struct shape_axis *leg = &step->leg->axis;
    const struct shape_mouth *near = &leg->ends[step->near];
    const struct vector next = leg->line[step->near == 0 ? 1 : leg->line_count - 2];
    const struct vector span = vector_subtract(near->centre, tip->centre);
    const double facing = vector_dot(tip->normal, near->normal);
    const double ahead = vector_dot(span, tip->normal);

    step->corner = tip->centre;
    step->misfit = vector_length(span) + fabs(size_of(tip) - size_of(near));
    if (vector_length(span) < same_place)
        return facing < 0.9;
    if (facing > -SHAPE_PARALLEL)
        return leg->length > size_of(near) && find_corner(tip, near, &step->corner);
    /* Lagging that stands over an end does not make the pipe longer. */
    if (-ahead > size_of(near) && size_of(near) > size_of(tip) + same_place &&
        -ahead > leg->length / 2)
        return false;
    step->gap = fmax(0, ahead);
    return vector_length(vector_cross(span, tip->normal)) <
               same_place + shape_mouth_radius(tip) / 2 &&
           vector_dot(vector_subtract(next, tip->centre), tip->normal) > same_place;
}

static struct step best_step(const struct legs *legs, const struct shape_mouth *tip)
{
    struct step best = {.misfit = INFINITY};

    for (size_t i = 0; i < 2 * legs->all.count; i++) {
        struct step step = {.leg = &legs->all.items[i / 2], .near = i % 2};

        if (!legs->solids.items[step.leg->solid].is_used && try_step(tip, &step) &&
            step.misfit < best.misfit)
            best = step;
    }
    return best;
}

static void add_leg(struct legs *legs, struct chain *chain, const struct leg *leg, size_t near)
{
    const struct shape_axis *axis = &leg->axis;

    for (size_t i = chain->line.count > 0; i < axis->line_count; i++)
        ARRAY_PUSH(legs->arena, &chain->line, axis->line[near == 0 ? i : axis->line_count - 1 - i]);
    chain->axis.ends[1] = axis->ends[1 - near];
    if (!axis->is_sure && !is_straight(axis))
        chain->axis.doubt = "one of its solids winds, and has no centre line";
    legs->solids.items[leg->solid].is_used = true;
}

static void extend(struct legs *legs, struct chain *chain)
{
    while (!legs->arena->failed) {
        const struct step step = best_step(legs, &chain->axis.ends[1]);

        if (!step.leg)
            return;
        const struct shape_mouth *near = &step.leg->axis.ends[step.near];
        chain->axis.is_sure |= fabs(size_of(near) - size_of(&chain->axis.ends[1])) < same_place;
        chain->line.items[chain->line.count - 1] = step.corner;
        chain->gaps += step.gap;
        if (step.gap > 0)
            ARRAY_PUSH(legs->arena, &chain->line, near->centre);
        add_leg(legs, chain, step.leg, step.near);
    }
}

/* Leaves out the points at which the line goes straight on. */
static void straighten(shape_points *line)
{
    size_t kept = 1;

    for (size_t i = 1; i < line->count; i++) {
        if (i + 1 == line->count ||
            shape_distance_to_line((struct vector[]){line->items[kept - 1], line->items[i + 1]}, 2,
                                   line->items[i]) > 1e-6)
            line->items[kept++] = line->items[i];
    }
    line->count = kept;
}

static struct shape_axis chain_from(struct legs *legs, const struct leg *first)
{
    struct chain chain = {.axis = first->axis};

    add_leg(legs, &chain, first, 0);
    for (int i = 0; i < 2; i++) {
        extend(legs, &chain);
        const struct shape_mouth tip = chain.axis.ends[1];

        shape_reverse(&chain.line);
        chain.axis.ends[1] = chain.axis.ends[0];
        chain.axis.ends[0] = tip;
    }
    if (legs->arena->failed)
        return first->axis;
    straighten(&chain.line);
    shape_set_line(&chain.axis, &chain.line);
    chain.axis.length -= chain.gaps;

    /* A flange or a socket at an end does not give the size. */
    for (size_t i = 0; i < 2; i++) {
        if (fabs(size_of(&chain.axis.ends[i]) - size_of(&first->axis.ends[i])) > same_place)
            chain.axis.ends[i].section = first->axis.ends[i].section;
    }
    return chain.axis;
}

/*
 * How far to the side the legs reach that run along the main one, as the rails of a ladder do.
 * Round ones are the wires of a basket if others cross them, and else pipes that lie side by side.
 */
static double spread_of(const struct legs *legs, const struct shape_axis *first)
{
    double spread = 0;
    bool is_tray = !first->ends[0].section.is_round;

    for (size_t i = 0; i < legs->all.count; i++) {
        const double offset = offset_from(first, &legs->all.items[i].axis);

        spread = offset < widest_tray ? fmax(spread, offset) : spread;
        is_tray |= fabs(vector_dot(legs->all.items[i].axis.ends[0].normal, first->ends[0].normal)) <
                   1 - SHAPE_PARALLEL;
    }
    return is_tray ? spread : 0;
}

/* Whether a solid leads away from the line. A thin one, such as a hanger, is no branch. */
static bool has_stray(const struct legs *legs, const struct shape_axis *axis, double spread)
{
    const double size = fmax(size_of(&axis->ends[0]), size_of(&axis->ends[1]));
    const double reach = spread + 2 * size + same_place;

    for (size_t i = 0; i < legs->all.count; i++) {
        const struct leg *leg = &legs->all.items[i];
        const struct shape_mouth *ends = leg->axis.ends;

        if (!legs->solids.items[leg->solid].is_used && size_of(&ends[0]) >= size / 3 &&
            fmax(distance_to(axis, ends[0].centre), distance_to(axis, ends[1].centre)) > reach)
            return true;
    }
    for (size_t i = 0; i < legs->solids.count; i++) {
        const struct solid *solid = &legs->solids.items[i];

        if (!solid->has_leg && distance_to(axis, solid->middle) > reach)
            return true;
    }
    return false;
}

bool shape_axis_of_legs(const struct shape *shape, struct arena *arena, struct shape_axis *axis)
{
    struct legs legs = {.arena = arena};
    struct shape_axis across;
    size_t solids = 0;

    for (size_t i = 0; i < shape->part_count; i++)
        solids += shape->parts[i].body->solids.count;
    for (size_t i = 0; solids <= MOST_SOLIDS && i < shape->part_count; i++) {
        for (size_t j = 0; j < shape->parts[i].body->solids.count; j++)
            add_solid(&legs, &shape->parts[i], &shape->parts[i].body->solids.items[j]);
    }
    const bool has_legs = legs.all.count > 0 && !arena->failed;
    if (has_legs) {
        const struct leg *first = main_leg(&legs);
        const double spread = spread_of(&legs, &first->axis);

        *axis = chain_from(&legs, first);
        if (!has_stray(&legs, axis, is_straight(axis) ? spread : 0)) {
            /* The section of a ladder is the outline of all its bars. */
            axis->is_outlined =
                is_straight(axis) && spread > (axis->ends[0].section.is_round ? 4 : 1) *
                                                  shape_mouth_radius(&axis->ends[0]);
            if (axis->is_outlined)
                axis->ends[0].section = axis->ends[1].section =
                    shape_outline_along(shape, axis->ends[0].normal, arena);
            return true;
        }
    }

    /* The solids may be no legs at all, but the walls and the caps of one tube. */
    for (size_t i = 0; i < legs.solids.count; i++)
        legs.solids.items[i].is_used = false;
    if (shape_axis_among(shape->mouths, shape->mouth_count, arena, &across)) {
        *axis = across;
        if (has_legs ? is_straight(axis) && !has_stray(&legs, axis, 0)
                     : is_straight(axis) || (axis->is_sure && solids <= MOST_SOLIDS))
            return true;
    } else if (!has_legs) {
        *axis = (struct shape_axis){0};
        return false;
    }
    axis->doubt = "its solids do not make one line";
    return true;
}
