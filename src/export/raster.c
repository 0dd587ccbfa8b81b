#include "export/raster.h"

#include "export/palette.h"
#include "shape/box.h"
#include "shape/polygon.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAMPLES = 2, /* each way, for one pixel of the PNG */
    WIDTH = SAMPLES * EXPORT_RASTER_WIDTH,
    HEIGHT = SAMPLES * EXPORT_RASTER_HEIGHT,
    BLOCK = 32, /* samples in a row; a row has fewer than 64 blocks */
    STRIDE = 8, /* owners that are compared at once */
    WHITE = 0xFFFFFF,
    PNG_ROOM = 2 * EXPORT_RASTER_WIDTH * EXPORT_RASTER_HEIGHT,
};

/*
 * Most of a picture stays white, and the samples are too many for the processor's cache. So each
 * row notes which of its blocks have been painted on, one bit for each, and the rest are never
 * visited.
 */
struct export_raster {
    uint32_t colours[HEIGHT][WIDTH]; /* stored inverted, so that 0 is white */
    float depths[HEIGHT][WIDTH];     /* meaningless where there is no owner */
    uint8_t owners[HEIGHT][WIDTH];   /* which solid of this layer is in front; 0 for none */
    uint8_t owner;                   /* the one that is being painted. It wraps round, past 0. */
    uint64_t painted[HEIGHT];        /* the blocks that may have a colour */
    uint64_t owned[HEIGHT];          /* those that may have an owner */
    int sides[2][HEIGHT];            /* of the face that is being painted */
    struct export_palette palette;
    uint16_t shades[EXPORT_RASTER_HEIGHT][EXPORT_RASTER_WIDTH]; /* only of painted blocks */
    uint8_t pixels[EXPORT_RASTER_HEIGHT][EXPORT_RASTER_WIDTH];  /* entries of the palette */
    char png[PNG_ROOM];
};

/* A flat face, as the depth at each sample: at_origin + x * per_x + y * per_y. */
struct face {
    double at_origin;
    double per_x;
    double per_y;
    uint32_t colour;
};

struct export_raster *export_raster_new(struct arena *arena)
{
    return ARENA_NEW(arena, struct export_raster, 1);
}

/* The blocks that hold the samples from `first` up to `end`. */
static uint64_t blocks_of(int first, int end)
{
    return first < end ? (UINT64_C(2) << (end - 1) / BLOCK) - (UINT64_C(1) << first / BLOCK) : 0;
}

/* Takes one of the blocks, and gives its first sample. */
static int take_block(uint64_t *blocks)
{
    const int block = __builtin_ctzll(*blocks);

    *blocks &= *blocks - 1;
    return block * BLOCK;
}

/* The first sample whose middle is at or after a coordinate; at most `limit`. */
static int sample_at(double coordinate, int limit)
{
    const double sample = coordinate * SAMPLES - 0.5;

    if (!(sample > 0))
        return 0;
    return sample < limit ? (int)sample + ((int)sample < sample) : limit;
}

static double middle_of(int sample)
{
    return (sample + 0.5) / SAMPLES;
}

static uint32_t darkened(uint32_t colour, double factor)
{
    return (uint32_t)((colour >> 16) * factor) << 16 |
           (uint32_t)((colour >> 8 & 0xFF) * factor) << 8 | (uint32_t)((colour & 0xFF) * factor);
}

static inline void paint_span(struct export_raster *raster, struct face face, int y, int first,
                              int end)
{
    const double at_left = face.at_origin + middle_of(y) * face.per_y;
    const uint8_t owner = raster->owner;

    raster->owned[y] |= blocks_of(first, end);
    for (int x = first; x < end; x++) {
        const float depth = (float)(at_left + middle_of(x) * face.per_x);

        if (!raster->owners[y][x] || depth < raster->depths[y][x]) {
            raster->depths[y][x] = depth;
            raster->owners[y][x] = owner;
            raster->colours[y][x] = face.colour ^ WHITE;
        }
    }
}

static void add_crossings(const struct shape_mesh *mesh, const struct shape_loop *loop, double y,
                          struct arena *arena, shape_crossings *crossings)
{
    for (size_t from = loop->count - 1, to = 0; to < loop->count; from = to++)
        shape_add_crossing(crossings, shape_corner(mesh, loop, from), shape_corner(mesh, loop, to),
                           y, arena);
}

/* Whether no row crosses the loop more than twice, as is so of nearly every face. */
static bool goes_down_once(const struct shape_mesh *mesh, const struct shape_loop *loop, int rows)
{
    int from = sample_at(shape_corner(mesh, loop, loop->count - 1).y, HEIGHT);
    int crossings = 0;

    for (size_t i = 0; i < loop->count; i++) {
        const int to = sample_at(shape_corner(mesh, loop, i).y, HEIGHT);

        crossings += abs(to - from);
        from = to;
    }
    return crossings == 2 * rows;
}

/* For such a loop: notes where each row crosses it on its way down, and on its way back up. */
static void trace_sides(const struct shape_mesh *mesh, const struct shape_loop *loop,
                        int sides[2][HEIGHT])
{
    for (size_t from = loop->count - 1, to = 0; to < loop->count; from = to++) {
        const bool goes_up = shape_corner(mesh, loop, from).y > shape_corner(mesh, loop, to).y;
        const struct vector top = shape_corner(mesh, loop, goes_up ? to : from);
        const struct vector bottom = shape_corner(mesh, loop, goes_up ? from : to);
        const double slope = (bottom.x - top.x) / (bottom.y - top.y);

        for (int y = sample_at(top.y, HEIGHT), end = sample_at(bottom.y, HEIGHT); y < end; y++)
            sides[goes_up][y] = sample_at(top.x + (middle_of(y) - top.y) * slope, WIDTH);
    }
}

/* Row by row, the face lies between every other pair of the places where the row crosses a loop. */
static void paint_face(struct export_raster *raster, const struct shape_mesh *mesh, size_t first,
                       uint32_t colour, struct arena *arena, shape_crossings *crossings)
{
    static const struct vector to_light = {-0.3, -0.65, -0.7};
    const struct shape_loop *loops = &mesh->loops.items[first];
    const size_t loop_count = shape_face_size(mesh, first);
    struct shape_box box = SHAPE_NO_BOX;

    for (size_t i = 0; i < loops->count; i++)
        shape_box_add(&box, shape_corner(mesh, loops, i));
    const int first_y = sample_at(box.low.y, HEIGHT);
    const int end_y = sample_at(box.high.y, HEIGHT);
    if (first_y == end_y || sample_at(box.low.x, WIDTH) == sample_at(box.high.x, WIDTH))
        return;
    struct vector normal = shape_loop_area(mesh, loops);
    if (!vector_normalize(&normal) || fabs(normal.z) < 0.01)
        return;
    normal = vector_scale(normal, normal.z > 0 ? -1 : 1);
    const struct face face = {
        vector_dot(normal, shape_corner(mesh, loops, 0)) / normal.z, -normal.x / normal.z,
        -normal.y / normal.z,
        darkened(colour, 0.66 + 0.33 * fmax(0, vector_dot(normal, to_light)))};
    if (loop_count == 1 && goes_down_once(mesh, loops, end_y - first_y)) {
        trace_sides(mesh, loops, raster->sides);
        for (int y = first_y; y < end_y; y++) {
            const int down = raster->sides[0][y];
            const int up = raster->sides[1][y];

            paint_span(raster, face, y, down < up ? down : up, down < up ? up : down);
        }
        return;
    }
    for (int y = first_y; y < end_y; y++) {
        crossings->count = 0;
        for (size_t i = 0; i < loop_count; i++)
            add_crossings(mesh, &loops[i], middle_of(y), arena, crossings);
        for (size_t i = 0; i + 1 < crossings->count; i += 2)
            paint_span(raster, face, y, sample_at(crossings->items[i], WIDTH),
                       sample_at(crossings->items[i + 1], WIDTH));
    }
}

void export_raster_solid(struct export_raster *raster, const struct shape_mesh *mesh,
                         uint32_t colour, struct arena *arena)
{
    shape_crossings crossings = {0};

    raster->owner = (uint8_t)(raster->owner % UINT8_MAX + 1);
    for (size_t i = 0; i < mesh->loops.count; i += shape_face_size(mesh, i))
        paint_face(raster, mesh, i, colour, arena, &crossings);
}

/* Whether eight samples from `x` on have the same owners as their neighbours on all four sides. */
static bool is_plain(const struct export_raster *raster, int y, int x)
{
    const uint8_t *here = &raster->owners[y][x];

    return memcmp(here, here + 1, STRIDE) == 0 && memcmp(here, here - 1, STRIDE) == 0 &&
           memcmp(here, raster->owners[y - 1] + x, STRIDE) == 0 &&
           memcmp(here, raster->owners[y + 1] + x, STRIDE) == 0;
}

static void darken_edges(struct export_raster *raster, int y, int first)
{
    const uint8_t *row = raster->owners[y];

    for (int x = first > 0 ? first : 1; x < first + STRIDE && x + 1 < WIDTH; x++) {
        if (row[x] && (row[x - 1] != row[x] || row[x + 1] != row[x] ||
                       raster->owners[y - 1][x] != row[x] || raster->owners[y + 1][x] != row[x]))
            raster->colours[y][x] = darkened(raster->colours[y][x] ^ WHITE, 0.55) ^ WHITE;
    }
}

void export_raster_end_layer(struct export_raster *raster)
{
    for (int y = 1; y + 1 < HEIGHT; y++) {
        for (uint64_t blocks = raster->owned[y]; blocks;) {
            for (int x = take_block(&blocks), end = x + BLOCK; x < end; x += STRIDE) {
                if (x == 0 || x + STRIDE == WIDTH || !is_plain(raster, y, x))
                    darken_edges(raster, y, x);
            }
        }
    }
    for (int y = 0; y < HEIGHT; y++) {
        raster->painted[y] |= raster->owned[y];
        while (raster->owned[y])
            memset(&raster->owners[y][take_block(&raster->owned[y])], 0, BLOCK);
    }
}

/* To between 0 and 1. */
static double clamped(double part)
{
    return part > 1 ? 1 : part > 0 ? part : 0;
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

            ends[i] = from.x + clamped(part) * along.x;
        }
        const int end_x = sample_at(fmax(ends[0], ends[1]) + radius, WIDTH);
        const int first_x = sample_at(fmin(ends[0], ends[1]) - radius, WIDTH);
        raster->painted[y] |= blocks_of(first_x, end_x);
        for (int x = first_x; x < end_x; x++) {
            const struct vector offset = {middle_of(x) - from.x, middle_of(y) - from.y, 0};
            const double part = clamped(vector_dot(offset, along) / squared);
            const struct vector away = vector_subtract(offset, vector_scale(along, part));

            if (vector_dot(away, away) <= radius * radius)
                raster->colours[y][x] = colour ^ WHITE;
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

/* Finds the shades of a block in two rows of samples, and leaves those white for the next picture.
 */
static void average_block(struct export_raster *raster, int y, int first)
{
    uint32_t *upper = &raster->colours[y][first];
    uint32_t *lower = &raster->colours[y + 1][first];

    for (int x = 0; x < BLOCK; x += SAMPLES) {
        /* Red and blue are summed together, since there is room for the carry between them. */
        const uint32_t all = upper[x] + upper[x + 1] + lower[x] + lower[x + 1];
        const uint32_t green = (upper[x] & 0xFF00) + (upper[x + 1] & 0xFF00) + (lower[x] & 0xFF00) +
                               (lower[x + 1] & 0xFF00);
        const uint32_t red_blue = 4 * 0xFF00FF - (all - green);

        raster->shades[y / SAMPLES][(first + x) / SAMPLES] = export_count_colour(
            &raster->palette, (red_blue >> 2 & 0xFF00FF) | ((4 * 0xFF00 - green) >> 2 & 0xFF00));
    }
    memset(upper, 0, BLOCK * sizeof *upper);
    memset(lower, 0, BLOCK * sizeof *lower);
}

/* Makes the pixels and their palette from the samples. */
static void develop(struct export_raster *raster)
{
    const uint16_t white = export_count_colour(&raster->palette, WHITE);

    raster->palette.uses[white] += EXPORT_RASTER_WIDTH * EXPORT_RASTER_HEIGHT; /* the background */
    for (int y = 0; y < HEIGHT; y += SAMPLES) {
        raster->painted[y] |= raster->painted[y + 1];
        for (uint64_t blocks = raster->painted[y]; blocks;)
            average_block(raster, y, take_block(&blocks));
    }
    export_choose_palette(&raster->palette);
    memset(raster->pixels, raster->palette.entry_of[white], sizeof raster->pixels);
    for (int y = 0; y < EXPORT_RASTER_HEIGHT; y++) {
        for (uint64_t blocks = raster->painted[(ptrdiff_t)y * SAMPLES]; blocks;) {
            for (int x = take_block(&blocks) / SAMPLES, end = x + BLOCK / SAMPLES; x < end; x++)
                raster->pixels[y][x] = raster->palette.entry_of[raster->shades[y][x]];
        }
    }
    memset(raster->painted, 0, sizeof raster->painted);
}

void export_raster_png(struct export_raster *raster, struct buffer *png)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = EXPORT_RASTER_WIDTH,
                       .height = EXPORT_RASTER_HEIGHT,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = EXPORT_PALETTE_SIZE,
                       .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = sizeof raster->png;

    develop(raster);
    if (png_image_write_to_memory(&image, raster->png, &size, false, raster->pixels, 0,
                                  raster->palette.entries))
        buffer_add(png, raster->png, size);
    else
        png->arena->failed = true;
}
