/*
 * How long an element is. Every column, sum and distance takes its metres from here, so that they
 * cannot disagree. Threads may ask at once.
 */
#ifndef IFCPORTS_MEASURE_LENGTH_H
#define IFCPORTS_MEASURE_LENGTH_H

#include "measure/section.h"

struct measure_length {
    double metres; /* 0 where it is not known */
    enum measure_source source;
};

/*
 * Of a segment: what is drawn, else its stated Length, else the distance between its ports. A
 * stated Length that the drawing bears out is kept. Other nodes have none.
 */
struct measure_length measure_segment_length(const struct net_node *node, struct arena *arena);

/* Along a segment's shape, or its pieces, whatever it states; 0 where that is not known. */
double measure_drawn_length(const struct net_node *segment, struct arena *arena);

/* Whether two lengths are one, as far as drawings and schedules agree: within 2% or 5 mm. */
bool measure_lengths_agree(double stated, double drawn);

/*
 * Whether a segment states a Length that its drawing contradicts. This is quick enough for every
 * check: the shape is not read where the ports bear the Length out.
 */
bool measure_length_is_belied(const struct net_node *element, struct arena *arena);

/* What an element adds to a run: a segment's length, a fitting's from end to end, and else 0. */
double measure_run_length(const struct net_node *element, struct arena *arena);

/*
 * How much of that `length` lies on a way that enters and leaves by these ports, either of which
 * may be NULL. Of a manifold, or a segment with taps along it, only the stretch between the two
 * counts.
 */
double measure_passage_length(const struct net_node *element, double length,
                              const struct net_node *in, const struct net_node *out,
                              struct arena *arena);

#endif
