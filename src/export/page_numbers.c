#include "export/page_numbers.h"

#include "base/text.h"

enum { LETTER_WIDTH = 9, LABEL_HEIGHT = 18, SIGN_RADIUS = 8 }; /* in pixels */
enum { LONGEST_LABEL = 11, MOST_LABELS = 120 };

/* Issues so close together that their signs overlap. */
struct crowd {
    struct vector at;
    ARRAY(size_t) numbers;
};

typedef ARRAY(struct crowd) crowd_array;

struct box {
    struct vector middle;
    double width;
    double height;
};

typedef ARRAY(struct box) box_array;

/* It gives up once there are more crowds than a plan has room for. */
static crowd_array gather(const export_numbers *numbers, double reach, struct arena *arena)
{
    crowd_array crowds = {0};

    for (size_t i = 0; i < numbers->count && crowds.count <= MOST_LABELS; i++) {
        const struct vector at = {numbers->items[i].at.x, numbers->items[i].at.y, 0};
        const size_t number = numbers->items[i].number;
        size_t place = 0;

        while (place < crowds.count && vector_distance(crowds.items[place].at, at) > reach)
            place++;
        if (place == crowds.count)
            ARRAY_PUSH(arena, &crowds, (struct crowd){.at = at});
        struct crowd *crowd = place < crowds.count ? &crowds.items[place] : NULL;
        if (crowd &&
            (crowd->numbers.count == 0 || crowd->numbers.items[crowd->numbers.count - 1] != number))
            ARRAY_PUSH(arena, &crowd->numbers, number);
    }
    return crowds;
}

/* "3-5, 9", with a dash. */
static const char *ranges_of(const struct crowd *crowd, struct arena *arena)
{
    const size_t *numbers = crowd->numbers.items;
    struct buffer text = {.arena = arena};

    for (size_t first = 0, last = 0; first < crowd->numbers.count; first = ++last) {
        while (last + 1 < crowd->numbers.count && numbers[last + 1] == numbers[last] + 1)
            last++;
        buffer_add_item(&text, ", ", arena_format(arena, "%zu", numbers[first]));
        if (last > first)
            buffer_format(&text, "\u2013%zu", numbers[last]);
    }
    return buffer_text(&text);
}

static box_array boxes_of_labels(const struct export_plan *plan, struct arena *arena)
{
    box_array boxes = {0};

    for (size_t i = 0; i < plan->cells.labels.count; i++) {
        const struct draw_text *label = &plan->cells.labels.items[i];
        const double width = (double)text_width(label->text) * EXPORT_CELL_WIDTH;
        const struct vector middle = {(double)label->column * EXPORT_CELL_WIDTH + width / 2,
                                      ((double)label->row + 0.5) * EXPORT_CELL_HEIGHT, 0};

        ARRAY_PUSH(arena, &boxes, (struct box){middle, width, EXPORT_CELL_HEIGHT});
    }
    return boxes;
}

static bool is_free(const struct export_plan *plan, const box_array *taken, struct box box)
{
    if (fabs(box.middle.x - (double)plan->width / 2) > ((double)plan->width - box.width) / 2 ||
        fabs(box.middle.y - (double)plan->height / 2) > ((double)plan->height - box.height) / 2)
        return false;
    for (size_t i = 0; i < taken->count; i++) {
        const struct box *other = &taken->items[i];

        if (fabs(box.middle.x - other->middle.x) < (box.width + other->width) / 2 &&
            fabs(box.middle.y - other->middle.y) < (box.height + other->height) / 2)
            return false;
    }
    return true;
}

/* The nearest free place on some rings around the spot; failing that, the spot itself. */
static struct box place_label(const struct export_plan *plan, const box_array *taken,
                              struct vector at, double width)
{
    enum { RINGS = 8 };
    static const struct vector ways[] = {{1, -1, 0}, {-1, -1, 0}, {1, 1, 0},  {-1, 1, 0},
                                         {1, 0, 0},  {-1, 0, 0},  {0, -1, 0}, {0, 1, 0}};

    for (int ring = 0; ring < RINGS; ring++) {
        const double gap = SIGN_RADIUS + 1 + ring * LABEL_HEIGHT;

        for (size_t i = 0; i < COUNT_OF(ways); i++) {
            const struct box box = {{at.x + ways[i].x * (gap + width / 2),
                                     at.y + ways[i].y * (gap + LABEL_HEIGHT / 2.0), 0},
                                    width,
                                    LABEL_HEIGHT};

            if (is_free(plan, taken, box))
                return box;
        }
    }
    return (struct box){at, width, LABEL_HEIGHT};
}

static void add_label(struct buffer *svg, struct vector at, struct box box, const char *text)
{
    const long x = lround(box.middle.x);
    const long y = lround(box.middle.y);

    buffer_format(svg,
                  "<path d=\"M%ld %ldL%ld %ld\"/><rect x=\"%ld\" y=\"%ld\" width=\"%ld\" "
                  "height=\"%d\" rx=\"3\"/><text x=\"%ld\" y=\"%ld\">%s</text>\n",
                  lround(at.x), lround(at.y), x, y, x - lround(box.width / 2), y - LABEL_HEIGHT / 2,
                  lround(box.width), LABEL_HEIGHT, x, y + LABEL_HEIGHT / 3, text);
}

void export_add_numbers(struct buffer *svg, const struct export_plan *plan,
                        const export_numbers *numbers, struct buffer *key)
{
    struct arena arena = {0};
    double reach = 2 * SIGN_RADIUS;
    crowd_array crowds = gather(numbers, reach, &arena);
    box_array taken = boxes_of_labels(plan, &arena);

    while (crowds.count > MOST_LABELS) {
        reach *= 1.5;
        crowds = gather(numbers, reach, &arena);
    }
    for (size_t i = 0; i < crowds.count; i++)
        ARRAY_PUSH(&arena, &taken,
                   (struct box){crowds.items[i].at, 2 * SIGN_RADIUS, 2 * SIGN_RADIUS});
    buffer_add_text(svg, "<g class=\"numbers\">\n");
    for (size_t i = 0; i < crowds.count && !arena.failed; i++) {
        const struct crowd *crowd = &crowds.items[i];
        const char *text = ranges_of(crowd, &arena);

        if (text_width(text) > LONGEST_LABEL) {
            const char *label = arena_format(&arena, "%zu+", crowd->numbers.items[0]);

            buffer_add_item(key, " ", arena_format(&arena, "<b>%s</b> is %s.", label, text));
            text = label;
        }
        const struct box box =
            place_label(plan, &taken, crowd->at, (double)(text_width(text) + 1) * LETTER_WIDTH);
        ARRAY_PUSH(&arena, &taken, box);
        add_label(svg, crowd->at, box, text);
    }
    buffer_add_text(svg, "</g>\n");
    arena_finish(&arena, svg->arena);
}
