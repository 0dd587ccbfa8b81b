#include "shape/line.h"

/* The angle by which the line turns at `at[0]`, if that is a step of an arc; else 0. */
static double step_at(const struct vector *at)
{
    const struct vector in = vector_subtract(at[0], at[-1]);
    const struct vector out = vector_subtract(at[1], at[0]);
    const double turn = atan2(vector_length(vector_cross(in, out)), vector_dot(in, out));

    return fabs(vector_length(in) - vector_length(out)) < 1e-4 * vector_length(in) &&
                   turn < 1.01 * SHAPE_FULL_TURN / SHAPE_STEPS_IN_TURN
               ? turn
               : 0;
}

double shape_length_of(const struct vector *line, size_t count)
{
    double length = 0;
    double before = 0;

    for (size_t i = 1; i < count; i++) {
        const double after = i + 1 < count ? step_at(&line[i]) : 0;
        const double half = fmax(before, after) / 2;

        length += vector_distance(line[i - 1], line[i]) * (half > 0 ? half / sin(half) : 1);
        before = after;
    }
    return length;
}

void shape_reverse(shape_points *line)
{
    for (size_t i = 0, j = line->count; i + 1 < j; i++, j--) {
        const struct vector point = line->items[i];

        line->items[i] = line->items[j - 1];
        line->items[j - 1] = point;
    }
}
