#include "draw/camera.h"

const char *const draw_projection_names[DRAW_PROJECTION_COUNT] = {"top", "south", "east",
                                                                  "isometric"};

struct vector draw_project(enum draw_projection projection, struct vector point)
{
    switch (projection) {
    case DRAW_FROM_SOUTH:
        return (struct vector){point.x, point.z, point.y};
    case DRAW_FROM_EAST:
        return (struct vector){point.y, point.z, -point.x};
    case DRAW_ISOMETRIC:
        return (struct vector){(point.x - point.y) * sqrt(3) / 2, (point.x + point.y) / 2 + point.z,
                               (point.x + point.y - point.z) / sqrt(2)};
    default:
        return (struct vector){point.x, point.y, -point.z};
    }
}

struct vector draw_to_dots(const struct draw_viewport *viewport, struct vector point)
{
    const struct draw_camera *camera = &viewport->camera;
    const struct vector seen = draw_project(camera->projection, point);

    return (struct vector){viewport->width / 2 + (seen.x - camera->across) / camera->scale,
                           viewport->height / 2 - (seen.y - camera->up) / camera->scale, seen.z};
}

bool draw_may_see(const struct draw_viewport *viewport, struct vector middle, double reach)
{
    const struct vector dot = draw_to_dots(viewport, middle);
    /* The isometric view makes lengths up to this much longer. */
    const double margin = sqrt(1.5) * reach / viewport->camera.scale;

    return dot.x >= -margin && dot.y >= -margin && dot.x <= viewport->width + margin &&
           dot.y <= viewport->height + margin;
}

/*
 * `part` is a stretch of a line, as fractions of its length. This narrows it to where one
 * coordinate, which runs from `from` to `to`, lies between 0 and `limit`.
 */
static void narrow(double from, double to, double limit, double part[2])
{
    if (from >= 0 && from <= limit && to >= 0 && to <= limit)
        return;
    if (from == to) {
        part[1] = -1;
        return;
    }
    const double enters = -from / (to - from);
    const double leaves = (limit - from) / (to - from);
    part[0] = fmax(part[0], fmin(enters, leaves));
    part[1] = fmin(part[1], fmax(enters, leaves));
}

bool draw_clip(const struct draw_viewport *viewport, struct vector *from, struct vector *to)
{
    const struct vector along = vector_subtract(*to, *from);
    double part[2] = {0, 1};

    narrow(from->x, to->x, viewport->width, part);
    narrow(from->y, to->y, viewport->height, part);
    *to = vector_add(*from, vector_scale(along, part[1]));
    *from = vector_add(*from, vector_scale(along, part[0]));
    /* Rounding can leave the ends of an absurdly long line far outside. */
    return part[0] <= part[1] && fabs(to->x - from->x) <= viewport->width + 1 &&
           fabs(to->y - from->y) <= viewport->height + 1;
}

double draw_round_length(double metres)
{
    const double decade = pow(10, floor(log10(metres)));

    if (metres >= 5 * decade)
        return 5 * decade;
    return metres >= 2 * decade ? 2 * decade : decade;
}
