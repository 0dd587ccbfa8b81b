#include "shape/line.h"

double shape_length_of(const struct vector *line, size_t count)
{
    double length = 0;

    for (size_t i = 1; i < count; i++)
        length += vector_distance(line[i - 1], line[i]);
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
