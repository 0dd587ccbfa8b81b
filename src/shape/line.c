#include "shape/line.h"

int shape_steps_in_arc(double angle)
{
    static const double rounding = 0.01; /* so that a right angle does not get one step too many */
    const double turns = fmin(fabs(angle) / SHAPE_FULL_TURN, 1);

    return (int)fmax(2, ceil(turns * SHAPE_STEPS_IN_TURN - rounding));
}

double shape_length_of(const struct vector *line, size_t count)
{
    double length = 0;

    for (size_t i = 1; i < count; i++)
        length += vector_distance(line[i - 1], line[i]);
    return length;
}

bool shape_are_on_arc(struct vector a, struct vector b, struct vector c)
{
    const double first = vector_distance(a, b);
    const double second = vector_distance(b, c);

    return vector_dot(vector_subtract(b, a), vector_subtract(c, b)) >
               first * second * cos(1.1 * SHAPE_FULL_TURN / SHAPE_STEPS_IN_TURN) &&
           fabs(first - second) < 0.2 * second;
}

/* Four times as far as an arc stands off the middle of the chord from point `i` on; else 0. */
static struct vector bulge_of(const shape_points *points, size_t i)
{
    const struct vector *at = points->items;
    struct vector chord = vector_subtract(at[i + 1], at[i]);
    struct vector bulge = {0};
    double least = INFINITY;

    for (size_t middle = i > 0 ? i : 1; middle <= i + 1 && middle + 1 < points->count; middle++) {
        const double unevenness = fabs(vector_distance(at[middle - 1], at[middle]) -
                                       vector_distance(at[middle], at[middle + 1]));

        if (unevenness < least && shape_are_on_arc(at[middle - 1], at[middle], at[middle + 1])) {
            least = unevenness;
            bulge = vector_subtract(at[middle], shape_between(at[middle - 1], at[middle + 1], 0.5));
        }
    }
    (void)vector_normalize(&chord);
    return vector_subtract(bulge, vector_scale(chord, vector_dot(bulge, chord)));
}

void shape_add_line(shape_points *line, const shape_points *points, bool is_curved,
                    struct arena *arena)
{
    enum { STEPS_IN_CHORD = 8 };

    for (size_t i = 0; i < points->count; i++) {
        const struct vector *at = &points->items[i];
        const struct vector bulge =
            is_curved && i + 1 < points->count ? bulge_of(points, i) : (struct vector){0};

        ARRAY_PUSH(arena, line, at[0]);
        for (int step = 1; step < STEPS_IN_CHORD && vector_length(bulge) > 1e-6; step++) {
            const double share = (double)step / STEPS_IN_CHORD;

            ARRAY_PUSH(arena, line,
                       vector_add(shape_between(at[0], at[1], share),
                                  vector_scale(bulge, share * (1 - share))));
        }
    }
}

void shape_reverse(shape_points *line)
{
    for (size_t i = 0, j = line->count; i + 1 < j; i++, j--) {
        const struct vector point = line->items[i];

        line->items[i] = line->items[j - 1];
        line->items[j - 1] = point;
    }
}
