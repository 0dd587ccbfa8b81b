#include "repair/infer/facing.h"

#include "net/classes.h"
#include "repair/infer/bodies.h"
#include "shape/mouth.h"

#include <limits.h>

/* In metres: less than this does not tell which of two pairs is nearer. */
static const double noise = 1e-5;

/* So that a heap of copies at one point cannot take quadratic time and memory. */
enum { MOST_RIVALS = 16 };

struct candidate {
    struct infer_end *ends[2];
    double distance;
    int doubt;     /* pairs with less are joined first, however near the others are */
    double misfit; /* and among those, the ones with less of this */
};

typedef ARRAY(struct candidate) candidates;

/* How far from a mouth's centre the other's may be. */
static double reach_of(const struct infer_layout *layout, enum infer_sign sign, double radius)
{
    if (sign == INFER_MEET)
        return layout->tolerance + NET_ROUNDING;
    return fmax(0.05, (sign == INFER_SOCKET ? 4 : 2) * radius);
}

/* By what factor the sizes differ; 1 where a shape is only a line. */
static double size_ratio(const struct shape_section *a, const struct shape_section *b)
{
    const double ratios[] = {shape_longer_side(*a) / shape_longer_side(*b),
                             shape_shorter_side(*a) / shape_shorter_side(*b)};

    if (a->width == 0 || b->width == 0)
        return 1;
    return fmax(fmax(ratios[0], 1 / ratios[0]), fmax(ratios[1], 1 / ratios[1]));
}

static bool sizes_fit(const struct infer_end *a, const struct infer_end *b, double distance)
{
    const double ratio = size_ratio(&a->mouth->section, &b->mouth->section);

    /* A flange or a valve's body may be much wider than the pipe that it is centred on. */
    if (a->mouth->section.is_round && b->mouth->section.is_round)
        return ratio <= (distance <= INFER_ROUNDING ? 5 : 2);
    if (a->element->is_run || b->element->is_run)
        return ratio <= 2;
    /* The sections of an air handler are joined face to face, but a row of lamps is not. */
    return ratio <= 1.25 && !a->element->is_terminal && !b->element->is_terminal;
}

/* Whether two segments end at one point, at an angle, with no fitting drawn. */
static bool turn_corner(const struct infer_end *a, const struct infer_end *b, double distance)
{
    return a->is_on_axis && b->is_on_axis && !a->element->is_stubby && !b->element->is_stubby &&
           distance <= INFER_ROUNDING && vector_dot(a->mouth->normal, b->mouth->normal) < 0.75;
}

/*
 * A thin slice of a wide duct has the same shape as a long narrow duct. What looks like its side is
 * an end only if it meets one of the same size: a segment's end, or a mouth of something else.
 */
static bool may_be_end(const struct infer_end *end, const struct infer_end *other)
{
    return !end->is_side || ((other->is_on_axis || !other->element->is_segment) &&
                             size_ratio(&end->mouth->section, &other->mouth->section) < 1.1);
}

/*
 * A box segment's longest direction is tried first as its axis, unless another segment's end shows
 * the box to be a slice. Other flat faces are tried against segments first, which show the flanks.
 */
static int doubt_of(const struct infer_end *end, const struct infer_end *other)
{
    if (end->is_side && other->is_on_axis && may_be_end(end, other))
        return -1;
    if (end->element->is_stubby)
        return 1;
    if (end->element->is_segment)
        return end->is_on_axis ? 0 : 3;
    if (end->mouth->section.is_round)
        return 0;
    return !end->element->is_run + !other->element->is_segment;
}

/* Whether a flat face is a tank's or a manhole's whole top, bottom or wall, and so no nozzle. */
static bool is_wall_of_vessel(const struct infer_end *end)
{
    const struct net_node *node = end->element->node;
    const struct shape_section *section = &end->mouth->section;

    return !end->element->is_run &&
           hypot(section->width, section->height) > 0.3 * infer_diagonal_of(end->element) &&
           (net_class_of(node).role == NET_STORE ||
            node->record.class == IFC_DistributionChamberElement);
}

/* Whether it is a segment's end by its own shape, or by a joint that the segment has. */
static bool is_sure_end(const struct infer_end *end)
{
    return end->mouth->section.is_round ||
           (end->is_on_axis && (!end->element->is_stubby || end->element->has_sure_axis));
}

/*
 * Whether the joints that an element has show a flat face to be its flank. A device leads straight
 * through, and a fitting's flank reaches to each of its openings.
 */
static bool is_flank(const struct infer_end *end)
{
    const struct infer_element *element = end->element;
    const struct shape_section *face = &end->mouth->section;
    size_t signs = 0;

    for (const struct infer_side *side = element->sides; side; side = side->next) {
        if (!side->mouth)
            continue;
        if (element->is_run ? 2 * infer_offset(end->mouth, side->mouth->centre) >
                                  hypot(face->width, face->height)
                            : infer_are_opposed(side->mouth, end->mouth))
            return false;
        signs++;
    }
    return !face->is_round && !element->is_segment && signs >= (element->is_run ? 2 : 1);
}

/*
 * Ducts often lie side by side, with their fittings, dampers and fans. Those of two systems are
 * joined only by what are surely ends.
 */
static bool may_lie_side_by_side(const struct infer_layout *layout, const struct infer_end *a,
                                 const struct infer_end *b)
{
    if (is_flank(a) && is_flank(b))
        return true;
    if (!a->element->is_run || !b->element->is_run)
        return false;
    const bool are_ends = (is_sure_end(a) || is_sure_end(b)) &&
                          (is_sure_end(a) || !a->element->is_segment) &&
                          (is_sure_end(b) || !b->element->is_segment);
    return !are_ends && infer_systems_differ(layout, a->element, b->element);
}

static bool judge(const struct infer_layout *layout, enum infer_sign sign, struct candidate *pair)
{
    const struct infer_end *a = pair->ends[0];
    const struct infer_end *b = pair->ends[1];
    const struct vector span = vector_subtract(b->mouth->centre, a->mouth->centre);
    const double ahead = vector_dot(span, a->mouth->normal);
    const double radius = fmin(shape_mouth_radius(a->mouth), shape_mouth_radius(b->mouth));
    const bool face = infer_are_opposed(a->mouth, b->mouth) && infer_share_axis(a->mouth, b->mouth);

    pair->distance = vector_length(span);
    if (pair->distance > reach_of(layout, sign, radius) || (sign == INFER_SOCKET && ahead > 0) ||
        (sign == INFER_GAP && ahead < 0) ||
        !(face || (sign == INFER_MEET && turn_corner(a, b, pair->distance))) ||
        !sizes_fit(a, b, pair->distance))
        return false;
    if (!a->element->is_segment && !b->element->is_segment &&
        (is_wall_of_vessel(a) || is_wall_of_vessel(b)))
        return false;
    pair->doubt = face ? doubt_of(a, b) + doubt_of(b, a) : INT_MAX;
    pair->misfit = round(
        (pair->distance + 0.001 * size_ratio(&a->mouth->section, &b->mouth->section)) / noise);
    return true;
}

/* Any mouth may meet another. An overlap or a gap counts only at the free end of a run. */
static bool seeks_partner(const struct infer_end *end, enum infer_sign sign)
{
    return sign == INFER_MEET || infer_is_free_end(end);
}

/* Adds the pairs of an end and the free ends of another element. Gives how many. */
static size_t pair_with(struct infer_layout *layout, enum infer_sign sign, struct infer_end *end,
                        struct infer_end *other, candidates *pairs)
{
    struct candidate pair = {.ends = {end, other}};

    if (other->is_taken || other->element == end->element ||
        (other < end && seeks_partner(other, sign)) || !judge(layout, sign, &pair))
        return 0;
    /* A joint's ports go to its first mouth, and a segment's end is the best place for them. */
    if (other->element->is_segment > end->element->is_segment ||
        other->element->is_run > end->element->is_run) {
        pair.ends[0] = other;
        pair.ends[1] = end;
    }
    ARRAY_PUSH(layout->arena, pairs, pair);
    return 1;
}

static candidates find_pairs(struct infer_layout *layout, enum infer_sign sign)
{
    shape_indexes near = {0};
    candidates pairs = {0};

    for (size_t i = 0; i < layout->ends.count && infer_goes_on(layout); i++) {
        struct infer_end *end = &layout->ends.items[i];
        size_t rivals = 0;

        if (!seeks_partner(end, sign))
            continue;
        const double reach = reach_of(layout, sign, shape_mouth_radius(end->mouth));
        shape_boxtree_find(layout->centres, shape_box_around(end->mouth->centre, reach),
                           layout->arena, &near);
        if (sign == INFER_MEET && near.count > INFER_MOST_AT_A_SPOT)
            layout->crowd = end;
        for (size_t j = 0; j < near.count && rivals < MOST_RIVALS; j++)
            rivals += pair_with(layout, sign, end, &layout->ends.items[near.items[j]], &pairs);
    }
    return pairs;
}

static int compare_candidates(const void *first, const void *second)
{
    const struct candidate *a = first;
    const struct candidate *b = second;

    if (a->doubt != b->doubt)
        return COMPARE(a->doubt, b->doubt);
    if (a->misfit != b->misfit)
        return COMPARE(a->misfit, b->misfit);
    return a->ends[0] != b->ends[0] ? COMPARE(a->ends[0], b->ends[0])
                                    : COMPARE(a->ends[1], b->ends[1]);
}

static void join(struct infer_layout *layout, enum infer_sign sign, const struct candidate *pair)
{
    struct infer_end *a = pair->ends[0];
    struct infer_end *b = pair->ends[1];
    struct infer_element *chamber = sign == INFER_MEET ? infer_chamber_around(layout, a, b) : NULL;

    if (chamber) {
        (void)infer_add_joint(layout, INFER_CHAMBER, a, chamber, NULL);
        (void)infer_add_joint(layout, INFER_CHAMBER, b, chamber, NULL);
        return;
    }
    struct infer_joint *joint = infer_add_joint(layout, sign, a, b->element, b);
    if (joint)
        joint->distance = pair->distance;
    if (joint && sign == INFER_GAP)
        joint->sides[1].at = b->mouth->centre;
}

/* Whether it is a short box, any face of which could still be an end. */
static bool is_adrift(const struct infer_end *end)
{
    return end->element->is_stubby && !end->element->has_sure_axis;
}

/*
 * Joins the pairs in order, and keeps those that wait for a side to be shown to be an end. While it
 * `is_patient`, two short boxes wait too, until a joint further along shows which way they run.
 */
static bool join_some(struct infer_layout *layout, enum infer_sign sign, bool is_patient,
                      candidates *pairs)
{
    const size_t joints_before = layout->joints.count;
    size_t kept = 0;

    for (size_t i = 0; i < pairs->count && infer_goes_on(layout); i++) {
        const struct infer_end *a = pairs->items[i].ends[0];
        const struct infer_end *b = pairs->items[i].ends[1];

        if (a->is_taken || b->is_taken)
            continue;
        if (!may_be_end(a, b) || !may_be_end(b, a) || may_lie_side_by_side(layout, a, b) ||
            (is_patient && is_adrift(a) && is_adrift(b)))
            pairs->items[kept++] = pairs->items[i];
        else if (infer_could_join(layout, a->element, b->element, sign))
            join(layout, sign, &pairs->items[i]);
    }
    pairs->count = kept;
    return layout->joints.count > joints_before;
}

void infer_join_facing(struct infer_layout *layout, enum infer_sign sign)
{
    candidates pairs = find_pairs(layout, sign);

    ARRAY_SORT(&pairs, compare_candidates);
    while (join_some(layout, sign, true, &pairs) || join_some(layout, sign, false, &pairs))
        continue;
}
