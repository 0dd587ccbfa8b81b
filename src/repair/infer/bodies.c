#include "repair/infer/bodies.h"

#include "shape/mouth.h"
#include "shape/probe.h"

/* An element that an end could be joined to. */
struct landing {
    struct infer_element *element;
    double ahead; /* from the mouth to its surface; 0 if the mouth is inside */
};

double infer_diagonal_of(const struct infer_element *element)
{
    return vector_distance(element->shape->box.low, element->shape->box.high);
}

static struct vector point_ahead_of(const struct shape_mouth *mouth)
{
    return vector_add(mouth->centre, vector_scale(mouth->normal, 0.001));
}

/* Whether a point is in an element; for one that is only a line, on it. */
static bool holds(const struct infer_layout *layout, const struct infer_element *element,
                  struct vector point)
{
    return shape_has_faces(element->shape)
               ? shape_contains(element->shape, point)
               : shape_distance(element->shape, point) <= layout->tolerance;
}

/* A run's faces reach past a cut that was not worked out, so what touches them shows nothing. */
static bool is_uncertain(const struct infer_element *element)
{
    return element->is_run && element->shape->doubt;
}

/* A pipe that lies wholly in a cabinet, a shaft or a clearance zone does not end in it. */
static bool encloses(const struct infer_element *outer, const struct infer_element *inner)
{
    for (size_t i = 0; i < inner->shape->mouth_count; i++) {
        if (!shape_contains(outer->shape, inner->shape->mouths[i].centre))
            return false;
    }
    return true;
}

/*
 * Whether the element has a mouth at this one that is in use, or that shows it to be a duplicate.
 */
static bool is_occupied(const struct infer_layout *layout, const struct infer_element *element,
                        const struct shape_mouth *mouth)
{
    for (size_t i = 0; i < element->shape->mouth_count; i++) {
        const struct infer_end *end = &element->ends[i];

        if (vector_distance(end->mouth->centre, mouth->centre) > layout->tolerance)
            continue;
        if (infer_are_aligned(end->mouth, mouth)
                ? end->is_joined || element->is_run
                : end->is_joined && infer_are_opposed(end->mouth, mouth))
            return true;
    }
    return false;
}

/* How far ahead of a mouth an element's surface is; 0 if the mouth is in it, else INFINITY. */
static double distance_ahead(const struct infer_layout *layout, const struct shape_mouth *mouth,
                             const struct infer_element *element)
{
    const struct vector behind =
        vector_subtract(mouth->centre, vector_scale(mouth->normal, layout->tolerance));

    if (is_uncertain(element))
        return INFINITY;
    const double ahead = holds(layout, element, mouth->centre)
                             ? 0
                             : shape_ray(element->shape, behind, mouth->normal) - layout->tolerance;

    if (isinf(ahead))
        return INFINITY;
    /* What it meets there may have been cut away. */
    const struct vector met = vector_add(point_ahead_of(mouth), vector_scale(mouth->normal, ahead));
    return shape_may_lack(element->shape, met) ? INFINITY : fabs(ahead);
}

static bool faces_along(const struct shape_mouth *mouth, const struct infer_element *segment)
{
    for (size_t i = 0; segment->is_segment && i < segment->shape->mouth_count; i++) {
        if (segment->ends[i].is_on_axis && infer_are_aligned(segment->ends[i].mouth, mouth))
            return true;
    }
    return false;
}

/*
 * Risers are often drawn too long, so that several lie in each other. One joint among those is
 * enough: a second would make a ring that is not there.
 */
static bool is_second_overlap(const struct infer_end *end, const struct infer_element *other)
{
    const bool is_lengthwise = faces_along(end->mouth, other);

    for (const struct infer_side *side = end->element->sides; is_lengthwise && side;
         side = side->next) {
        if (side->other && infer_are_near_in_network(side->other->element, other))
            return true;
    }
    return false;
}

/* A face that a pipe passes through, as a drain does through a shower tray, is not mounted on it.
 */
static bool may_land_on(const struct shape_mouth *mouth, const struct infer_element *element,
                        enum infer_sign sign)
{
    return sign == INFER_MOUNT ? element->is_run && !faces_along(mouth, element)
                               : !element->is_sensor;
}

/* Of several, the nearest; of those equally near, the smallest. */
static struct landing find_landing(struct infer_layout *layout, enum infer_sign sign,
                                   const struct infer_end *end, shape_indexes *near)
{
    const struct shape_mouth *mouth = end->mouth;
    const double reach = sign == INFER_GAP ? fmax(0.05, 2 * shape_mouth_radius(mouth))
                                           : layout->tolerance + NET_ROUNDING;
    struct shape_box path = shape_box_around(mouth->centre, layout->tolerance);
    struct landing best = {NULL, reach};

    shape_box_add(&path, vector_add(mouth->centre, vector_scale(mouth->normal, reach)));
    shape_boxtree_find(layout->bodies, path, layout->arena, near);
    if (near->count > INFER_MOST_AT_A_SPOT)
        layout->crowd = end;
    for (size_t i = 0; i < near->count; i++) {
        struct infer_element *element = &layout->elements.items[near->items[i]];

        if (!may_land_on(mouth, element, sign) ||
            !infer_could_join(layout, end->element, element, sign) ||
            is_occupied(layout, element, mouth) || is_second_overlap(end, element))
            continue;
        const double ahead = distance_ahead(layout, mouth, element);
        const bool is_better = best.element && fabs(ahead - best.ahead) < 1e-4
                                   ? infer_diagonal_of(element) < infer_diagonal_of(best.element)
                                   : ahead <= best.ahead;
        const bool leads_in = end->element->joint_count > 0 && !element->is_proxy;
        if (is_better && (leads_in || !encloses(element, end->element)))
            best = (struct landing){element, ahead};
    }
    return best;
}

/* Where two segments in line overlap, the end of each lies in the other. */
static struct infer_end *end_passed(const struct infer_end *end, const struct infer_element *other)
{
    const struct shape_mouth *mouth = end->mouth;

    for (size_t i = 0; other->is_segment && i < other->shape->mouth_count; i++) {
        struct infer_end *passed = &other->ends[i];

        if (infer_is_free_end(passed) && infer_are_opposed(passed->mouth, mouth) &&
            infer_offset(mouth, passed->mouth->centre) < shape_mouth_radius(mouth))
            return passed;
    }
    return NULL;
}

static void land(struct infer_layout *layout, enum infer_sign sign, struct infer_end *end,
                 struct landing landing)
{
    struct infer_end *passed = sign == INFER_BODY ? end_passed(end, landing.element) : NULL;
    struct infer_joint *joint =
        infer_add_joint(layout, passed ? INFER_SOCKET : sign, end, landing.element, passed);

    if (joint)
        joint->distance =
            passed ? vector_distance(end->mouth->centre, passed->mouth->centre) : landing.ahead;
    if (joint && sign == INFER_GAP)
        joint->sides[1].at =
            vector_add(end->mouth->centre, vector_scale(end->mouth->normal, landing.ahead));
}

/* Such as a grille on the side of a duct. It is joined once, by the mouth that fits best. */
static void mount(struct infer_layout *layout, struct infer_element *element, shape_indexes *near)
{
    struct landing best = {0};
    struct infer_end *best_end = NULL;

    if (element->joint_count > 0 || element->is_segment || element->is_proxy || element->is_sensor)
        return;
    for (struct infer_end *end = element->ends; end < element->ends + element->shape->mouth_count;
         end++) {
        const struct landing landing = find_landing(layout, INFER_MOUNT, end, near);

        if (landing.element && (!best_end || landing.ahead < best.ahead)) {
            best = landing;
            best_end = end;
        }
    }
    if (best_end)
        land(layout, INFER_MOUNT, best_end, best);
}

/*
 * Among runs that overlap, the first joint bars the others. The ends therefore go by GlobalId,
 * which is the same however the model is numbered or cut into files.
 */
static pair_array free_ends(const struct infer_layout *layout)
{
    pair_array ends = {0};

    for (size_t i = 0; i < layout->ends.count; i++) {
        const struct infer_end *end = &layout->ends.items[i];

        if (infer_is_free_end(end))
            ARRAY_PUSH(layout->arena, &ends, (struct pair){end->element->node->record.guid, i});
    }
    pairs_sort(layout->arena, &ends);
    return ends;
}

void infer_join_bodies(struct infer_layout *layout, enum infer_sign sign)
{
    shape_indexes near = {0};

    for (size_t i = 0; sign == INFER_MOUNT && i < layout->elements.count && infer_goes_on(layout);
         i++)
        mount(layout, &layout->elements.items[i], &near);
    const pair_array ends = sign != INFER_MOUNT ? free_ends(layout) : (pair_array){0};
    for (size_t i = 0; i < ends.count && infer_goes_on(layout); i++) {
        struct infer_end *end = &layout->ends.items[ends.items[i].value];
        const struct landing landing =
            infer_is_free_end(end) ? find_landing(layout, sign, end, &near) : (struct landing){0};

        if (landing.element)
            land(layout, sign, end, landing);
    }
}

/* Whether an end enters a segment or fitting from the side, and so is no mere copy of its end. */
static bool enters(const struct infer_end *end, const struct infer_element *run)
{
    const enum ifc_port_kind kind = end->element->node->kind;

    if (run == end->element || !run->is_run || run->is_electrical ||
        (run->is_segment && kind && run->node->kind && kind != run->node->kind))
        return false;
    for (size_t i = 0; run->is_segment && i < run->shape->mouth_count; i++) {
        if (run->ends[i].is_on_axis && infer_are_aligned(run->ends[i].mouth, end->mouth) &&
            end->mouth->section.width > 0.8 * run->ends[i].mouth->section.width)
            return false;
    }
    for (const struct infer_side *side = end->element->sides; side; side = side->next) {
        if (side->other && side->other->element == run)
            return false;
    }
    return !is_uncertain(run) && infer_diagonal_of(run) > 6 * shape_mouth_radius(end->mouth) &&
           shape_contains(run->shape, point_ahead_of(end->mouth)) && !encloses(run, end->element);
}

static size_t count_body_joints(const struct infer_element *element)
{
    size_t count = 0;

    for (const struct infer_side *side = element->sides; side; side = side->next)
        count += side->joint->sign == INFER_BODY && !side->mouth;
    return count;
}

void infer_join_headers(struct infer_layout *layout)
{
    enum { FEWEST_PIPES = 2 };
    pair_array entries = {0}; /* the places of the header and of the end */
    shape_indexes near = {0};

    for (size_t i = 0; i < layout->ends.count && infer_goes_on(layout); i++) {
        const struct infer_end *end = &layout->ends.items[i];

        if (!end->element->is_segment || !infer_is_free_end(end))
            continue;
        shape_boxtree_find(layout->bodies, shape_box_around(point_ahead_of(end->mouth), 0),
                           layout->arena, &near);
        for (size_t j = 0; j < near.count; j++) {
            if (enters(end, &layout->elements.items[near.items[j]]))
                ARRAY_PUSH(layout->arena, &entries, (struct pair){near.items[j], i});
        }
    }
    pairs_sort(layout->arena, &entries);
    for (size_t first = 0, last = 0; first < entries.count; first = last) {
        struct infer_element *header = &layout->elements.items[entries.items[first].key];

        while (last < entries.count && entries.items[last].key == entries.items[first].key)
            last++;
        const bool is_header = last - first + count_body_joints(header) >= FEWEST_PIPES;
        for (size_t i = first; is_header && i < last; i++) {
            struct infer_end *end = &layout->ends.items[entries.items[i].value];

            if (!end->is_taken)
                (void)infer_add_joint(layout, INFER_BODY, end, header, NULL);
        }
    }
}

/* Whether a sensor stands on a duct or pipe just where that is cut, and so is the reason for it. */
static bool stands_at(const struct infer_layout *layout, const struct infer_element *sensor,
                      const struct shape_mouth *cut)
{
    for (size_t i = 0; i < sensor->shape->mouth_count; i++) {
        const struct vector offset = vector_subtract(sensor->shape->mouths[i].centre, cut->centre);

        if (fabs(vector_dot(offset, cut->normal)) < INFER_ROUNDING &&
            vector_length(offset) <= shape_longer_side(cut->section) / 2 + layout->tolerance)
            return true;
    }
    return false;
}

struct infer_element *infer_chamber_around(struct infer_layout *layout, const struct infer_end *a,
                                           const struct infer_end *b)
{
    const struct vector point = a->mouth->centre;
    const double reach = shape_longer_side(a->mouth->section) / 2 + layout->tolerance;
    struct infer_element *chamber = NULL;
    shape_indexes near = {0};

    if (!a->element->is_segment || !b->element->is_segment)
        return NULL;
    shape_boxtree_find(layout->bodies, shape_box_around(point, reach), layout->arena, &near);
    for (size_t i = 0; i < near.count; i++) {
        struct infer_element *element = &layout->elements.items[near.items[i]];

        if (!element->is_segment && !element->is_proxy &&
            (!chamber || infer_diagonal_of(element) < infer_diagonal_of(chamber)) &&
            infer_could_join(layout, a->element, element, INFER_CHAMBER) &&
            infer_could_join(layout, b->element, element, INFER_CHAMBER) &&
            (element->is_sensor ? stands_at(layout, element, a->mouth)
                                : holds(layout, element, point)) &&
            !encloses(element, a->element) && !encloses(element, b->element))
            chamber = element;
    }
    return chamber;
}

const struct infer_element *infer_run_ahead(const struct infer_layout *layout,
                                            const struct infer_side *side)
{
    const struct vector point = point_ahead_of(side->mouth);
    shape_indexes near = {0};

    shape_boxtree_find(layout->bodies, shape_box_around(point, 0), layout->arena, &near);
    for (size_t i = 0; i < near.count; i++) {
        const struct infer_element *element = &layout->elements.items[near.items[i]];

        if (element != side->element && element->is_run && shape_contains(element->shape, point))
            return element;
    }
    return NULL;
}
