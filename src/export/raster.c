#include "export/raster.h"

#include "shape/box.h"

#include <png.h>
#include <string.h>

enum {
    SAMPLES = 2, /* each way, for one pixel of the PNG */
    WIDTH = SAMPLES * EXPORT_RASTER_WIDTH,
    HEIGHT = SAMPLES * EXPORT_RASTER_HEIGHT,
    CHANNELS = 3,
    PNG_ROOM = 2 * CHANNELS * EXPORT_RASTER_WIDTH * EXPORT_RASTER_HEIGHT,
};

struct export_raster {
    uint32_t colours[HEIGHT][WIDTH];
    float depths[HEIGHT][WIDTH];   /* meaningless where there is no owner */
    uint8_t owners[HEIGHT][WIDTH]; /* which solid of this layer is in front; 0 for none */
    uint8_t owner;                 /* the one that is being painted. It wraps round, past 0. */
    uint8_t pixels[EXPORT_RASTER_HEIGHT][EXPORT_RASTER_WIDTH][CHANNELS];
    char png[PNG_ROOM];
};

/* A flat face, as the depth at each sample: at_origin + x * per_x + y * per_y. */
struct face {
    double at_origin;
    double per_x;
    double per_y;
    uint32_t colour;
};

typedef ARRAY(double) crossing_array;

struct export_raster *export_raster_new(struct arena *arena)
{
    return ARENA_NEW(arena, struct export_raster, 1);
}

void export_raster_clear(struct export_raster *raster)
{
    memset(raster->colours, 0xFF, sizeof raster->colours);
}

/* The first sample whose middle is at or after a coordinate; at most `limit`. */
static int sample_at(double coordinate, int limit)
{
    const double sample = coordinate * SAMPLES - 0.5;

    if (!(sample > 0))
        return 0;
    return sample < limit ? (int)ceil(sample) : limit;
}

static double middle_of(int sample)
{
    return (sample + 0.5) / SAMPLES;
}

static uint32_t darkened(uint32_t colour, double factor)
{
    uint32_t result = 0;

    for (unsigned shift = 0; shift < 8 * CHANNELS; shift += 8)
        result |= (uint32_t)((colour >> shift & 0xFF) * factor) << shift;
    return result;
}

static int compare_crossings(const void *a, const void *b)
{
    return COMPARE(*(const double *)a, *(const double *)b);
}

static void paint_span(struct export_raster *raster, const struct face *face, int y, double from,
                       double to)
{
    const double at_left = face->at_origin + middle_of(y) * face->per_y;

    for (int x = sample_at(from, WIDTH), end = sample_at(to, WIDTH); x < end; x++) {
        const float depth = (float)(at_left + middle_of(x) * face->per_x);

        if (!raster->owners[y][x] || depth < raster->depths[y][x]) {
            raster->depths[y][x] = depth;
            raster->owners[y][x] = raster->owner;
            raster->colours[y][x] = face->colour;
        }
    }
}

static void add_crossings(const struct shape_mesh *mesh, const struct shape_loop *loop, double y,
                          struct arena *arena, crossing_array *crossings)
{
    struct vector from = shape_corner(mesh, loop, loop->count - 1);

    for (size_t i = 0; i < loop->count; i++) {
        const struct vector to = shape_corner(mesh, loop, i);

        if ((from.y <= y) != (to.y <= y))
            ARRAY_PUSH(arena, crossings, from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x));
        from = to;
    }
}

/* Row by row, the face lies between every other pair of the places where the row crosses a loop. */
static void paint_face(struct export_raster *raster, const struct shape_mesh *mesh, size_t first,
                       uint32_t colour, struct arena *arena, crossing_array *crossings)
{
    static const struct vector to_light = {-0.3, -0.65, -0.7};
    const struct shape_loop *loops = &mesh->loops.items[first];
    const size_t loop_count = shape_face_size(mesh, first);
    struct vector normal = shape_loop_area(mesh, loops);
    struct shape_box box = SHAPE_NO_BOX;

    if (!vector_normalize(&normal) || fabs(normal.z) < 0.01)
        return;
    normal = vector_scale(normal, normal.z > 0 ? -1 : 1);
    const struct face face = {
        vector_dot(normal, shape_corner(mesh, loops, 0)) / normal.z, -normal.x / normal.z,
        -normal.y / normal.z,
        darkened(colour, 0.66 + 0.33 * fmax(0, vector_dot(normal, to_light)))};
    for (size_t i = 0; i < loops->count; i++)
        shape_box_add(&box, shape_corner(mesh, loops, i));
    if (box.high.x < 0 || box.low.x > EXPORT_RASTER_WIDTH)
        return;
    for (int y = sample_at(box.low.y, HEIGHT); y < sample_at(box.high.y, HEIGHT); y++) {
        crossings->count = 0;
        for (size_t i = 0; i < loop_count; i++)
            add_crossings(mesh, &loops[i], middle_of(y), arena, crossings);
        ARRAY_SORT(crossings, compare_crossings);
        for (size_t i = 0; i + 1 < crossings->count; i += 2)
            paint_span(raster, &face, y, crossings->items[i], crossings->items[i + 1]);
    }
}

void export_raster_solid(struct export_raster *raster, const struct shape_mesh *mesh,
                         uint32_t colour, struct arena *arena)
{
    crossing_array crossings = {0};

    raster->owner = (uint8_t)(raster->owner % UINT8_MAX + 1);
    for (size_t i = 0; i < mesh->loops.count; i += shape_face_size(mesh, i))
        paint_face(raster, mesh, i, colour, arena, &crossings);
}

void export_raster_end_layer(struct export_raster *raster)
{
    static const uint8_t empty_row[WIDTH];

    for (int y = 1; y + 1 < HEIGHT; y++) {
        const uint8_t *row = raster->owners[y];

        if (memcmp(row, empty_row, WIDTH) == 0)
            continue;
        for (int x = 1; x + 1 < WIDTH; x++) {
            if (row[x] &&
                (row[x - 1] != row[x] || row[x + 1] != row[x] ||
                 raster->owners[y - 1][x] != row[x] || raster->owners[y + 1][x] != row[x]))
                raster->colours[y][x] = darkened(raster->colours[y][x], 0.55);
        }
    }
    memset(raster->owners, 0, sizeof raster->owners);
}

void export_raster_line(struct export_raster *raster, struct vector from, struct vector to,
                        double width, uint32_t colour)
{
    const double radius = width / 2;
    const struct vector along = {to.x - from.x, to.y - from.y, 0};
    const double squared = fmax(vector_dot(along, along), 1e-12);
    const int end_y = sample_at(fmax(from.y, to.y) + radius, HEIGHT);

    for (int y = sample_at(fmin(from.y, to.y) - radius, HEIGHT); y < end_y; y++) {
        /* Only the stretch of the line that is within the radius of this row can touch it. */
        double ends[2] = {from.x, to.x};

        for (int i = 0; i < 2 && fabs(along.y) > radius; i++) {
            const double part = (middle_of(y) + (i ? radius : -radius) - from.y) / along.y;

            ends[i] = from.x + fmin(fmax(part, 0), 1) * along.x;
        }
        const int end_x = sample_at(fmax(ends[0], ends[1]) + radius, WIDTH);
        for (int x = sample_at(fmin(ends[0], ends[1]) - radius, WIDTH); x < end_x; x++) {
            const struct vector offset = {middle_of(x) - from.x, middle_of(y) - from.y, 0};
            const double part = fmin(fmax(vector_dot(offset, along) / squared, 0), 1);
            const struct vector away = vector_subtract(offset, vector_scale(along, part));

            if (vector_dot(away, away) <= radius * radius)
                raster->colours[y][x] = colour;
        }
    }
}

void export_raster_ring(struct export_raster *raster, struct vector centre, double radius,
                        double width, uint32_t colour)
{
    enum { SIDES = 32 };
    struct vector from = {centre.x + radius, centre.y, 0};

    for (int i = 1; i <= SIDES; i++) {
        const double angle = 2 * M_PI * i / SIDES;
        const struct vector to = {centre.x + radius * cos(angle), centre.y + radius * sin(angle),
                                  0};

        export_raster_line(raster, from, to, width, colour);
        from = to;
    }
}

static void average_samples(struct export_raster *raster)
{
    for (size_t y = 0; y < EXPORT_RASTER_HEIGHT; y++) {
        for (size_t x = 0; x < EXPORT_RASTER_WIDTH; x++) {
            /* Red and blue are summed together, since there is room for the carry between them. */
            uint32_t red_blue = 0;
            uint32_t green = 0;

            for (size_t i = 0; i < (size_t)SAMPLES * SAMPLES; i++) {
                const uint32_t colour =
                    raster->colours[SAMPLES * y + i / SAMPLES][SAMPLES * x + i % SAMPLES];

                red_blue += colour & 0xFF00FF;
                green += colour >> 8 & 0xFF;
            }
            raster->pixels[y][x][0] = (uint8_t)((red_blue >> 16) / (SAMPLES * SAMPLES));
            raster->pixels[y][x][1] = (uint8_t)(green / (SAMPLES * SAMPLES));
            raster->pixels[y][x][2] = (uint8_t)((red_blue & 0xFFFF) / (SAMPLES * SAMPLES));
        }
    }
}

void export_raster_png(struct export_raster *raster, struct buffer *png)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = EXPORT_RASTER_WIDTH,
                       .height = EXPORT_RASTER_HEIGHT,
                       .format = PNG_FORMAT_RGB,
                       .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = sizeof raster->png;

    average_samples(raster);
    if (png_image_write_to_memory(&image, raster->png, &size, false, raster->pixels, 0, NULL))
        buffer_add(png, raster->png, size);
    else
        png->arena->failed = true;
}
