#include "shape/mouth.h"

#include "shape/polygon.h"

/* 4πA/P² is 1 for a circle, 0.91 for a hexagon and 0.79 for a square. */
static const double least_roundness = 0.88;

/* A convex polygon's measures. */
struct outline {
    double area;
    double perimeter;
    struct vector centroid;
    double longest; /* the length and the direction of its longest side */
    struct vector along;
};

static struct outline measure_outline(const struct vector *hull, size_t count)
{
    struct outline outline = {.along = {1, 0, 0}};

    for (size_t i = 0; i < count; i++) {
        const struct vector a = hull[i];
        const struct vector b = hull[(i + 1) % count];
        const double area = (a.x * b.y - a.y * b.x) / 2;
        const double side = sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));

        outline.area += area;
        outline.perimeter += side;
        outline.centroid.x += area * (a.x + b.x) / 3;
        outline.centroid.y += area * (a.y + b.y) / 3;
        if (side > outline.longest) {
            outline.longest = side;
            outline.along = (struct vector){(b.x - a.x) / side, (b.y - a.y) / side, 0};
        }
    }
    if (outline.area > 0)
        outline.centroid = (struct vector){outline.centroid.x / outline.area,
                                           outline.centroid.y / outline.area, 0};
    return outline;
}

/* The rectangle around a hull, seen from its centroid and turned to lie `along`. */
static struct shape_box box_along(const struct vector *hull, size_t count, struct vector centroid,
                                  struct vector along)
{
    struct shape_box box = SHAPE_NO_BOX;

    for (size_t i = 0; i < count; i++) {
        const double u = hull[i].x - centroid.x;
        const double v = hull[i].y - centroid.y;

        shape_box_add(&box,
                      (struct vector){u * along.x + v * along.y, v * along.x - u * along.y, 0});
    }
    return box;
}

/* The direction in which a hull's area is spread the most, by its second moments. */
static struct vector major_axis(const struct vector *hull, size_t count, struct vector centroid)
{
    double excess = 0; /* of the moment along x over that along y */
    double product = 0;

    for (size_t i = 0; i < count; i++) {
        const struct vector a = vector_subtract(hull[i], centroid);
        const struct vector b = vector_subtract(hull[(i + 1) % count], centroid);
        const double weight = a.x * b.y - a.y * b.x;

        excess += weight * (a.x * a.x + a.x * b.x + b.x * b.x - a.y * a.y - a.y * b.y - b.y * b.y);
        product += weight * (2 * a.x * a.y + a.x * b.y + b.x * a.y + 2 * b.x * b.y);
    }
    const double angle = atan2(product, excess) / 2;
    return (struct vector){cos(angle), sin(angle), 0};
}

/*
 * An oval is told by how much of the rectangle around it it fills. An ellipse fills π/4. A flat
 * oval lacks only the corners of its two half circles, and a rounded rectangle lacks less still.
 */
static struct shape_section flat_section(const struct shape_box *box, double area, size_t corners)
{
    enum { FEWEST_CORNERS = 10 };
    const struct vector size = vector_subtract(box->high, box->low);
    const double ratio = fmin(size.x, size.y) / fmax(size.x, size.y);
    const double lack = (1 - area / (size.x * size.y)) / (1 - M_PI / 4);
    const bool is_oval = corners >= FEWEST_CORNERS && lack > 0.8 * ratio && lack < 1.3;

    return (struct shape_section){size.x, size.y, .is_oval = is_oval,
                                  .is_elliptical = is_oval && lack > (1 + ratio) / 2 + 0.05};
}

/* Sets the mouth's centre, direction and section from its hull, which lies in `plane`. */
static void fit_section(const struct vector *hull, size_t count, const struct frame *plane,
                        struct shape_mouth *mouth)
{
    const struct outline outline = measure_outline(hull, count);
    struct vector along = outline.along;
    struct shape_box box = box_along(hull, count, outline.centroid, along);
    const struct vector size = vector_subtract(box.high, box.low);
    double farthest = 0; /* squared */

    for (size_t i = 0; i < count; i++) {
        const struct vector spoke = vector_subtract(hull[i], outline.centroid);
        const double square = spoke.x * spoke.x + spoke.y * spoke.y;

        farthest = square > farthest ? square : farthest;
    }
    mouth->across = frame_turn(plane, along);
    mouth->centre = frame_point(plane, outline.centroid);

    /* In a circle's polygon, even the longest side comes no nearer to the centre than this. */
    const double inner = sqrt(fmax(0, farthest - outline.longest * outline.longest / 4));
    if (4 * M_PI * outline.area > least_roundness * outline.perimeter * outline.perimeter &&
        fmax(size.x, size.y) < 1.2 * fmin(size.x, size.y) &&
        fmin(size.x, size.y) > 0.97 * 2 * inner) {
        /* The corners of a polygon that stands for a circle lie on that circle. */
        mouth->section =
            (struct shape_section){2 * sqrt(farthest), 2 * sqrt(farthest), .is_round = true};
        return;
    }

    /* The longest side of an ellipse does not lie along it. */
    if (flat_section(&box, outline.area, count).is_oval) {
        along = major_axis(hull, count, outline.centroid);
        box = box_along(hull, count, outline.centroid, along);
        mouth->across = frame_turn(plane, along);
    }
    const struct vector middle = shape_box_middle(&box);
    mouth->section = flat_section(&box, outline.area, count);
    mouth->centre = vector_add(mouth->centre, vector_scale(mouth->across, middle.x));
    mouth->centre =
        vector_add(mouth->centre, vector_scale(vector_cross(plane->z, mouth->across), middle.y));
}

size_t shape_measure_mouth(const struct vector *points, size_t count, struct vector normal,
                           struct arena *arena, struct shape_mouth *mouth)
{
    const struct vector across = shape_across(normal);
    const struct frame plane = {points[0], across, vector_cross(normal, across), normal};
    shape_points flats = {0};

    *mouth = (struct shape_mouth){.centre = points[0], .normal = normal, .across = across};
    if (!ARRAY_RESERVE(arena, &flats, count))
        return 0;
    for (size_t i = 0; i < count; i++)
        flats.items[flats.count++] = frame_unturn(&plane, vector_subtract(points[i], plane.origin));
    const shape_points hull = shape_convex_hull(&flats, 0, arena);
    if (hull.count >= 3)
        fit_section(hull.items, hull.count, &plane, mouth);
    return hull.count;
}

bool shape_could_be_mouth(const struct shape_mouth *mouth)
{
    /* 4 mm, and 12 to 1, each with room for rounding. */
    static const double narrowest = 0.00399;
    static const double flattest = 12.01;
    const double narrow = shape_shorter_side(mouth->section);

    return narrow > narrowest && shape_longer_side(mouth->section) <= flattest * narrow;
}

struct shape_mouth shape_mouth_in(const struct frame *frame, const struct shape_mouth *local)
{
    const struct vector outwards = frame_turn(frame, local->normal);
    struct vector wide = frame_turn(frame, local->across);
    struct vector high = frame_turn(frame, vector_cross(local->normal, local->across));
    const double width = local->section.width * vector_length(wide);
    const double height = local->section.height * vector_length(high);
    struct shape_section section = local->section;
    struct vector normal = vector_cross(wide, high);

    section.width = width;
    section.height = height;
    if (section.is_round && fabs(width - height) >= 0.01 * width) {
        section.is_round = false;
        section.is_oval = section.is_elliptical = true;
    }
    if (!vector_normalize(&normal) || !vector_normalize(&wide) || !vector_normalize(&high))
        return (struct shape_mouth){frame_point(frame, local->centre), local->normal, local->across,
                                    section};
    const double tilt = fabs(wide.z) - fabs(high.z);
    const bool swaps = fabs(tilt) > 0.01 ? tilt > 0 : section.height > section.width;
    if (swaps) {
        section.width = height;
        section.height = width;
    }
    return (struct shape_mouth){frame_point(frame, local->centre),
                                vector_scale(normal, vector_dot(normal, outwards) < 0 ? -1 : 1),
                                swaps ? high : wide, section};
}

/* A mouth's place along a slanting line, on which few mouths of a shape come close. */
struct ranked {
    double place;
    size_t index;
};

static int compare_ranked(const void *a, const void *b)
{
    return COMPARE(((const struct ranked *)a)->place, ((const struct ranked *)b)->place);
}

void shape_sift_mouths(shape_mouths *mouths, struct arena *arena)
{
    enum { MOST_AT_ONE_PLACE = 64 };
    static const double touching = 1e-4;
    static const double parallel = 0.98; /* the cosine of 11 degrees */
    static const struct vector slant = {0.4243, 0.5657, 0.7071};
    struct ranked *ranked = ARENA_NEW(arena, struct ranked, mouths->count);
    bool *is_needless = ARENA_NEW(arena, bool, mouths->count);
    size_t kept = 0;

    if (!ranked || !is_needless)
        return;
    for (size_t i = 0; i < mouths->count; i++)
        ranked[i] = (struct ranked){vector_dot(mouths->items[i].centre, slant), i};
    array_sort(ranked, mouths->count, sizeof *ranked, compare_ranked);
    for (size_t i = 0; i < mouths->count; i++) {
        const struct shape_mouth *a = &mouths->items[ranked[i].index];

        for (size_t j = i + 1; j < mouths->count && j < i + MOST_AT_ONE_PLACE &&
                               ranked[j].place - ranked[i].place < touching;
             j++) {
            const struct shape_mouth *b = &mouths->items[ranked[j].index];
            const double facing = vector_dot(a->normal, b->normal);

            if (vector_distance(a->centre, b->centre) >= touching)
                continue;
            is_needless[ranked[i].index] |= facing < -parallel;
            is_needless[ranked[j].index] |=
                facing < -parallel ||
                (facing > parallel && fabs(a->section.width + a->section.height - b->section.width -
                                           b->section.height) < touching);
        }
    }
    for (size_t i = 0; i < mouths->count; i++) {
        if (!is_needless[i])
            mouths->items[kept++] = mouths->items[i];
    }
    mouths->count = kept;
}

const struct shape_mouth *shape_nearest_mouth(const struct shape *shape, struct vector point)
{
    const struct shape_mouth *nearest = NULL;

    for (size_t i = 0; i < shape->mouth_count; i++) {
        if (!nearest || vector_distance(shape->mouths[i].centre, point) <
                            vector_distance(nearest->centre, point))
            nearest = &shape->mouths[i];
    }
    return nearest;
}

bool shape_mouth_faces(const struct shape_mouth *mouth, struct vector point)
{
    const struct vector offset = vector_subtract(point, mouth->centre);

    return vector_dot(offset, mouth->normal) > 0 &&
           vector_length(vector_cross(offset, mouth->normal)) < shape_mouth_radius(mouth);
}

double shape_share_along(const struct shape_axis *axis, struct vector point)
{
    double nearest = INFINITY;
    double along = 0;
    double passed = 0;

    for (size_t i = 1; i < axis->line_count; i++) {
        const struct vector start = axis->line[i - 1];
        struct vector way = vector_subtract(axis->line[i], start);
        const double length = vector_length(way);

        if (!vector_normalize(&way))
            continue;
        const double foot = fmin(fmax(vector_dot(vector_subtract(point, start), way), 0), length);
        const double distance = vector_distance(point, vector_add(start, vector_scale(way, foot)));
        if (distance < nearest) {
            nearest = distance;
            along = passed + foot;
        }
        passed += length;
    }
    return passed > 0 ? along / passed : 0;
}
