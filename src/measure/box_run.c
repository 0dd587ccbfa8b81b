/*
 * A box has three pairs of opposite faces, and any of them may be its ends. The signs in
 * `witnesses` are asked in turn, and the first that speaks for some pair decides.
 */
#include "measure/box_run.h"

#include "measure/shapes.h"
#include "measure/stated_size.h"
#include "net/cache.h"
#include "shape/boxtree.h"
#include "shape/prism.h"

enum {
    MOST_FACES = 64, /* a shape with more mouths is no box */
    MOST_MET = 64,
};

/* In metres: how far two measures of one side may differ. */
static const double same_side = 0.001;

typedef ARRAY(struct shape_axis) run_array;

struct box {
    const struct net_node *segment;
    const run_array *runs; /* the longest first */
    struct arena *arena;
};

static bool has_sides(struct shape_section section, double a, double b)
{
    return fabs(shape_longer_side(section) - fmax(a, b)) < same_side &&
           fabs(shape_shorter_side(section) - fmin(a, b)) < same_side;
}

static bool has_port_at_end(const struct box *box, const struct shape_axis *run)
{
    for (size_t i = 0; i < box->segment->ports.count; i++) {
        const struct net_node *port = box->segment->ports.items[i];

        if (port->has_position &&
            (vector_distance(port->position, run->ends[0].centre) < MEASURE_PORT_REACH ||
             vector_distance(port->position, run->ends[1].centre) < MEASURE_PORT_REACH))
            return true;
    }
    return false;
}

static bool has_stated_length(const struct box *box, const struct shape_axis *run)
{
    return fabs(measure_stated_length(box->segment, box->arena).metres - run->length) < same_side;
}

static bool has_stated_section(const struct box *box, const struct shape_axis *run)
{
    const struct measure_size size = measure_stated_sizes(box->segment, box->arena).items[0];

    return has_sides(run->ends[0].section, size.width, size.height);
}

/* The stated section, with the same thickness of wall or lagging all round. */
static bool has_lagged_section(const struct box *box, const struct shape_axis *run)
{
    const struct measure_size size = measure_stated_sizes(box->segment, box->arena).items[0];
    const struct shape_section section = run->ends[0].section;
    const double more = shape_longer_side(section) - fmax(size.width, size.height);

    return size.height > 0 && more > 0 && more < 2 * MEASURE_THICKEST_LAGGING + same_side &&
           has_sides(section, size.width + more, size.height + more);
}

/* Ducts and trays are made in steps of 5 mm or half an inch. */
static bool is_stock_size(double side)
{
    static const double rounding = 0.00005;

    return fabs(remainder(side, 0.005)) < rounding || fabs(remainder(side, 0.0127)) < rounding;
}

/* A duct may well be three times as wide as high. */
static bool is_long(const struct shape_axis *run)
{
    return run->length >= 3 * shape_longer_side(run->ends[0].section);
}

/*
 * Whether the box is a profile like a duct's that was extruded level, and not along `run`.
 * Exporters that extrude sideways draw the outline on plan, and raise that.
 */
static bool is_extruded_another_way(const struct box *box, const struct shape_axis *run)
{
    static const double flattest = 4;

    for (size_t i = 0; i < box->runs->count; i++) {
        const struct shape_mouth *end = &box->runs->items[i].ends[0];
        const struct shape_section section = end->section;

        if (section.is_profile && fabs(end->normal.z) < 1 - SHAPE_PARALLEL)
            return run != &box->runs->items[i] &&
                   shape_longer_side(section) < flattest * shape_shorter_side(section) + same_side;
    }
    return false;
}

/*
 * The section is a stock size, and the length is whatever was needed. But there are odd sizes too,
 * such as 224×160, so this does not count against the way of a long extrusion.
 */
static bool is_cut_to_length(const struct box *box, const struct shape_axis *run)
{
    static const double flattest = 8;
    const struct shape_section section = run->ends[0].section;
    const struct shape_axis *longest = box->runs->items;

    if ((run != longest && is_long(longest) && longest->ends[0].section.is_profile) ||
        is_extruded_another_way(box, run))
        return false;
    return !is_stock_size(run->length) && is_stock_size(section.width) &&
           is_stock_size(section.height) &&
           shape_longer_side(section) <= flattest * shape_shorter_side(section);
}

/* Few ducts are two metres wide. This spares most boxes the search for their neighbours. */
static bool is_too_long_for_a_side(const struct box *box, const struct shape_axis *run)
{
    return run->length >= 2 && is_long(run) && !is_extruded_another_way(box, run);
}

/* The flat-sided ends of the fittings, and of the segments whose ends are not in doubt. */
struct known_ends {
    shape_mouths mouths;
    const struct shape_boxtree *tree;
};

static void add_ends(shape_mouths *ends, const struct shape_mouth *mouths, size_t count,
                     struct arena *arena)
{
    for (size_t i = 0; i < count; i++) {
        if (!mouths[i].section.is_round)
            ARRAY_PUSH(arena, ends, mouths[i]);
    }
}

static void *index_ends(const struct net *net, struct arena *arena)
{
    struct known_ends *ends = ARENA_NEW(arena, struct known_ends, 1);
    struct arena scratch = {0};
    ARRAY(struct shape_box) places = {0};

    for (size_t i = 0; ends && i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];
        const struct shape *shape =
            node->is_run && node->has_shape ? measure_shape_of(net, node->record.id, arena) : NULL;
        struct shape_axis run;

        if (shape && net_is_a(node, IFC_FlowFitting))
            add_ends(&ends->mouths, shape->mouths, shape->mouth_count, arena);
        else if (shape && shape_axis_of(shape, &scratch, &run) && (run.is_sure || is_long(&run)))
            add_ends(&ends->mouths, run.ends, COUNT_OF(run.ends), arena);
        arena_recycle(&scratch, arena);
    }
    for (size_t i = 0; ends && i < ends->mouths.count; i++)
        ARRAY_PUSH(&scratch, &places, shape_box_around(ends->mouths.items[i].centre, 0));
    if (ends)
        ends->tree = shape_boxtree_new(places.items, places.count, arena);
    arena_finish(&scratch, arena);
    return ends;
}

static bool meets_an_end(const struct box *box, const struct shape_axis *run)
{
    const struct known_ends *known =
        net_cached(box->segment->net, NET_CACHED_ENDS, index_ends, box->arena);
    shape_indexes near = {0};

    for (const struct shape_mouth *end = run->ends; known && end < run->ends + 2; end++) {
        (void)shape_boxtree_find_few(known->tree, shape_box_around(end->centre, MEASURE_PORT_REACH),
                                     MOST_MET, box->arena, &near);
        for (size_t i = 0; i < near.count; i++) {
            const struct shape_mouth *other = &known->mouths.items[near.items[i]];

            if (vector_dot(other->normal, end->normal) < -SHAPE_PARALLEL &&
                has_sides(end->section, other->section.width, other->section.height))
                return true;
        }
    }
    return false;
}

/* Some exporters extrude a duct sideways, so this is not believed of a long one that may be so. */
static bool is_swept_that_way(const struct box *box, const struct shape_axis *run)
{
    return run->ends[0].section.is_profile && box->runs->count == 3 &&
           (!is_long(&box->runs->items[0]) || is_extruded_another_way(box, box->runs->items));
}

/*
 * The first witnesses go by what the model states, and are believed of any pair of faces. The rest
 * only guess, and so choose among the pairs that shape_could_run_along allows.
 */
enum { SURE_WITNESSES = 4 };

static bool (*const witnesses[])(const struct box *box, const struct shape_axis *run) = {
    has_port_at_end,  has_stated_section,     has_stated_length, has_lagged_section,
    is_cut_to_length, is_too_long_for_a_side, meets_an_end,      is_swept_that_way,
};

static int compare_runs(const void *a, const void *b)
{
    return COMPARE(((const struct shape_axis *)b)->length, ((const struct shape_axis *)a)->length);
}

/* Each way from a face to the face opposite, the longest first. */
static run_array runs_through(const struct shape *shape, struct arena *arena)
{
    const struct shape_mouth *last = shape->mouths + shape->mouth_count;
    run_array runs = {0};

    for (const struct shape_mouth *start = shape->mouths; start < last; start++) {
        for (const struct shape_mouth *end = start + 1; end < last; end++) {
            const struct vector back = vector_subtract(start->centre, end->centre);
            const double length = vector_length(back);

            if (vector_dot(start->normal, end->normal) < -SHAPE_PARALLEL &&
                vector_dot(back, start->normal) > SHAPE_PARALLEL * length)
                ARRAY_PUSH(arena, &runs,
                           (struct shape_axis){{*start, *end}, .length = length, .is_sure = true});
        }
    }
    ARRAY_SORT(&runs, compare_runs);
    return runs;
}

static void take(const struct shape_axis *chosen, struct arena *arena, struct shape_axis *run)
{
    struct vector *line = ARENA_NEW(arena, struct vector, 2);

    if (!line)
        return;
    line[0] = chosen->ends[0].centre;
    line[1] = chosen->ends[1].centre;
    *run = *chosen;
    run->line = line;
    run->line_count = 2;
}

void measure_turn_box(const struct net_node *segment, const struct shape *shape,
                      struct arena *arena, struct shape_axis *run)
{
    const run_array runs =
        shape->mouth_count <= MOST_FACES ? runs_through(shape, arena) : (run_array){0};
    const struct box box = {segment, &runs, arena};
    const struct shape_axis *possible = NULL;
    size_t possible_count = 0;

    for (size_t i = 0; i < COUNT_OF(witnesses); i++) {
        for (size_t j = 0; j < runs.count; j++) {
            if (witnesses[i](&box, &runs.items[j]) &&
                (i < SURE_WITNESSES || shape_could_run_along(shape, &runs.items[j], arena))) {
                take(&runs.items[j], arena, run);
                return;
            }
        }
    }
    if (!shape_is_short_box(run) || shape_axis_of_walls(shape, arena, run))
        return;
    for (size_t j = 0; j < runs.count; j++) {
        if (shape_could_run_along(shape, &runs.items[j], arena)) {
            possible = &runs.items[j];
            possible_count++;
        }
    }
    if (possible_count == 1)
        take(possible, arena, run);
    else if (possible_count > 1 || !shape_could_run_along(shape, run, arena))
        run->doubt = "it is flat-sided and not long, and nothing tells its ends from its sides";
}
