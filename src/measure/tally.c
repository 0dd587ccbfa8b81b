#include "measure/tally.h"

#include "base/interrupt.h"
#include "base/parallel.h"
#include "measure/length.h"
#include "measure/pieces.h"
#include "measure/segment.h"

/* An element may take a shape to be read, so that a few are worth a thread. */
enum { SLICE_SIZE = 64 };

struct counted {
    double metres; /* of a whole, by way of its parts */
    bool is_complete;
};

static struct counted *counted_of(struct measure_tally *tally, const struct net_node *whole,
                                  struct arena *arena)
{
    union map_value *slot = map_slot(arena, &tally->wholes, whole->index);

    if (slot && !slot->pointer)
        slot->pointer = ARENA_NEW(arena, struct counted, 1);
    return slot ? slot->pointer : NULL;
}

/* Counts an element, and gives the metres that are new. */
static double count(struct measure_tally *tally, const struct net_node *element, double metres,
                    struct arena *arena)
{
    struct counted *chain[NET_DEEPEST_NESTING] = {0}; /* its own, its whole's, and so on */
    size_t depth = 0;

    for (const struct net_node *node = element; node && depth < COUNT_OF(chain);
         node = measure_whole_run_of(node, arena)) {
        chain[depth] = counted_of(tally, node, arena);
        if (!chain[depth] || chain[depth]->is_complete)
            return 0;
        depth++;
    }
    const bool is_core = depth > 1 && measure_is_core(element, arena);
    const double fresh = fmax(0, metres - chain[is_core ? 1 : 0]->metres);

    for (size_t i = 0; i < depth; i++)
        chain[i]->metres += fresh;
    chain[0]->is_complete = true;
    return fresh > NET_ROUNDING ? fresh : 0;
}

/* Whether it is a core, or a whole that has pieces. */
static bool gives_way(const struct net_node *element, struct arena *arena)
{
    const net_nodes parts = measure_pieces_of(element, arena);

    return measure_is_core(element, arena) ||
           (parts.count > 0 && !measure_is_core(parts.items[0], arena));
}

void measure_tally_once(struct measure_tally *tally, const net_nodes *elements, double *metres,
                        struct arena *arena)
{
    ARRAY(size_t) later = {0};

    for (size_t i = 0; i < elements->count; i++) {
        const struct net_node *element = elements->items[i];

        if (metres[i] == 0 || !(element->is_part || measure_has_parts(element)))
            continue;
        if (gives_way(element, arena))
            ARRAY_PUSH(arena, &later, i);
        else
            metres[i] = count(tally, element, metres[i], arena);
    }
    for (size_t i = 0; i < later.count; i++) {
        const size_t place = later.items[i];

        metres[place] = count(tally, elements->items[place], metres[place], arena);
    }
}

struct measuring {
    const net_nodes *elements;
    double *metres;
};

static void measure_slice(void *context, struct parallel_slice slice)
{
    const struct measuring *measuring = context;
    struct arena scratch = {0};

    for (size_t i = slice.begin; i < slice.end && !interrupt_pending(); i++) {
        measuring->metres[i] = measure_run_length(measuring->elements->items[i], &scratch);
        arena_recycle(&scratch, slice.arena);
    }
    arena_finish(&scratch, slice.arena);
}

struct measure_run_sum measure_tally_runs(struct measure_tally *tally, const net_nodes *elements,
                                          struct arena *arena)
{
    struct measuring measuring = {elements, ARENA_NEW(arena, double, elements->count + 1)};
    struct measure_run_sum sum = {0};

    if (!measuring.metres || elements->count == 0)
        return sum;
    parallel_for_slices(elements->items[0]->net->threads, elements->count, SLICE_SIZE, arena,
                        measure_slice, &measuring);
    measure_tally_once(tally, elements, measuring.metres, arena);
    for (size_t i = 0; i < elements->count; i++) {
        sum.metres += measuring.metres[i];
        sum.in_fittings += measure_is_segment(elements->items[i]) ? 0 : measuring.metres[i];
    }
    return sum;
}
