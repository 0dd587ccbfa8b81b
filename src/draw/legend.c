#include "draw/legend.h"

#include "base/ascii.h"
#include "base/shorten.h"
#include "base/text.h"
#include "draw/symbols.h"
#include "ifc/amount.h"

enum { LONGEST_BAR = 14, LONGEST_SCALE = LONGEST_BAR + 8, LONGEST_NAME = 200, SPACING = 2 };

/* A legend that is being laid out. */
struct layout {
    size_t width;
    size_t column; /* where the next text goes */
    size_t row;
    bool is_ascii;
    draw_texts texts;
    struct arena *arena;
};

/* The length of "Supply air" in "Supply air 12"; of the whole name, if it ends in no number. */
static size_t stem_length(const char *name)
{
    const size_t whole = strlen(name);
    size_t length = whole;

    while (length > 0 && ascii_is_digit(name[length - 1]))
        length--;
    return length > 1 && length < whole && name[length - 1] == ' ' ? length - 1 : whole;
}

/* By stem, and then by number. */
static int compare_systems(const void *a, const void *b)
{
    const struct draw_system *first = a;
    const struct draw_system *second = b;
    const size_t lengths[] = {stem_length(first->name), stem_length(second->name)};
    const int order = memcmp(first->name, second->name, lengths[lengths[1] < lengths[0]]);

    if (order != 0 || lengths[0] != lengths[1])
        return order != 0 ? order : COMPARE(lengths[0], lengths[1]);
    return strlen(first->name) != strlen(second->name)
               ? COMPARE(strlen(first->name), strlen(second->name))
               : strcmp(first->name, second->name);
}

draw_legend_entries draw_legend_entries_of(const struct draw_drawing *drawing,
                                           const bool *has_system, struct arena *arena)
{
    draw_systems systems = {0};
    draw_legend_entries entries = {0};

    for (size_t i = 0; has_system && i < drawing->systems.count; i++) {
        if (has_system[i + 1])
            ARRAY_PUSH(arena, &systems, drawing->systems.items[i]);
    }
    ARRAY_SORT(&systems, compare_systems);
    if (!ARRAY_RESERVE(arena, &entries, systems.count))
        return entries;
    size_t first_of_stem = 0;
    for (size_t i = 0; i < systems.count; i++) {
        const struct draw_system *system = &systems.items[i];
        const size_t length = stem_length(system->name);
        const char *stem = arena_copy(arena, system->name, length);

        if (entries.count > 0 && strcmp(entries.items[first_of_stem].stem, stem) != 0)
            first_of_stem = entries.count;
        size_t place = first_of_stem;
        while (place < entries.count && entries.items[place].colour != system->colour)
            place++;
        struct draw_legend_entry *entry = &entries.items[place];
        if (place == entries.count) {
            *entry = (struct draw_legend_entry){stem, {.arena = arena}, 0, system->colour};
            entries.count++;
        }
        entry->count++;
        if (system->name[length])
            buffer_add_item(&entry->numbers, ", ", system->name + length + 1);
    }
    return entries;
}

const char *draw_legend_text(const struct draw_legend_entry *entry, bool is_brief,
                             struct arena *arena)
{
    const char *stem = shorten_end(arena, entry->stem, LONGEST_NAME, "...");

    if (entry->count > 1 && (is_brief || entry->numbers.length > LONGEST_NAME))
        return arena_format(arena, "%s (%zu)", stem, entry->count);
    return entry->numbers.length > 0 && entry->numbers.length <= LONGEST_NAME
               ? arena_format(arena, "%s %s", stem, buffer_text(&entry->numbers))
               : stem;
}

/* It goes on the next row if it does not fit on this one, and on several if it fits on none. */
static void add_text(struct layout *layout, struct draw_text piece)
{
    const string_array lines = text_wrap(layout->arena, piece.text, layout->width);

    for (size_t i = 0; i < lines.count; i++) {
        const size_t width = text_width(lines.items[i]);

        if (i > 0 || (layout->column > 0 && layout->column + width > layout->width)) {
            layout->row++;
            layout->column = 0;
        }
        piece.text = lines.items[i];
        piece.column = layout->column;
        piece.row = layout->row;
        ARRAY_PUSH(layout->arena, &layout->texts, piece);
        layout->column += width + SPACING;
    }
}

/* "├────┤ 2 m" */
static void add_scale_bar(struct layout *layout, double scale)
{
    const double per_cell = scale * DRAW_DOTS_ACROSS;
    const double length = draw_round_length(per_cell * LONGEST_BAR);
    struct buffer bar = {.arena = layout->arena};

    if (!isnormal(length / per_cell))
        return;
    buffer_add_text(&bar, layout->is_ascii ? "|" : "├");
    buffer_repeat(&bar, draw_symbols(layout->is_ascii)->rule,
                  (size_t)lround(length / per_cell) - 1);
    buffer_format(&bar, "%s %s", layout->is_ascii ? "|" : "┤",
                  ifc_length_text(layout->arena, length));
    add_text(layout, (struct draw_text){.text = buffer_text(&bar)});
}

static void add_signs(struct layout *layout, const bool has_sign[DRAW_SIGN_COUNT])
{
    for (size_t i = 0; i < COUNT_OF(draw_sign_order); i++) {
        const enum draw_sign sign = draw_sign_order[i];
        const char *mark = draw_sign_marks[sign][layout->is_ascii];

        if (has_sign[sign])
            add_text(layout, (struct draw_text){.text = arena_format(layout->arena, "%s %s", mark,
                                                                     draw_sign_names[sign]),
                                                .sign = sign});
    }
}

/* A stem is written once: "─Circuit 1  ─2  ─3", each in its own colour. */
static const char *text_in_row(const draw_legend_entries *entries, size_t place, bool is_brief,
                               struct arena *arena)
{
    const struct draw_legend_entry *entry = &entries->items[place];

    if (place == 0 || entry->numbers.length == 0 || strcmp(entry[-1].stem, entry->stem) != 0)
        return draw_legend_text(entry, is_brief, arena);
    if (entry->count > 1 && (is_brief || entry->numbers.length > LONGEST_NAME))
        return arena_format(arena, "%zu more", entry->count);
    return shorten_end(arena, buffer_text(&entry->numbers), LONGEST_NAME, "...");
}

/* Adds the first `count` entries, and says how many systems are left. False if they do not fit. */
static bool add_systems(struct layout *layout, const draw_legend_entries *entries, size_t count,
                        bool is_brief, size_t rows)
{
    size_t left = 0;

    for (size_t i = 0; i < count && layout->row < rows; i++) {
        const char *text = text_in_row(entries, i, is_brief, layout->arena);

        add_text(layout, (struct draw_text){
                             .text = arena_format(layout->arena, "%s%s",
                                                  draw_symbols(layout->is_ascii)->rule, text),
                             .colour = entries->items[i].colour});
    }
    for (size_t i = count; i < entries->count; i++)
        left += entries->items[i].count;
    if (left > 0)
        add_text(layout, (struct draw_text){.text = arena_format(layout->arena, "+%zu system%s",
                                                                 left, left == 1 ? "" : "s")});
    return layout->row < rows;
}

/* Tries the systems in full, then in brief, and then ever fewer of them, until they fit. */
static void fit_systems(struct layout *layout, const draw_legend_entries *entries, size_t rows)
{
    const struct layout before = *layout;
    const size_t most = rows * layout->width / (SPACING + 2);

    if (add_systems(layout, entries, entries->count, false, rows))
        return;
    for (size_t count = entries->count < most ? entries->count : most;; count -= 1 + count / 16) {
        layout->texts.count = before.texts.count;
        layout->column = before.column;
        layout->row = before.row;
        if (add_systems(layout, entries, count, true, rows) || count == 0)
            return;
    }
}

size_t draw_legend_rows(const struct draw_scene *scene, const struct draw_camera *camera,
                        size_t width, size_t most, bool is_ascii, struct arena *arena)
{
    const struct draw_drawing *drawing = scene->drawing;
    bool *has_system = ARENA_NEW(arena, bool, drawing->systems.count + 1);
    bool has_sign[DRAW_SIGN_COUNT] = {false};
    struct layout layout = {width, LONGEST_SCALE + SPACING, 0, is_ascii, .arena = arena};

    for (size_t i = 0; has_system && i < drawing->figures.count; i++) {
        const struct draw_figure *figure = &drawing->figures.items[i];

        if (!draw_shows(scene, figure) || !draw_is_on_storey(camera, figure))
            continue;
        has_system[figure->system] = true;
        for (size_t j = 0; j < figure->mark_count; j++)
            has_sign[drawing->marks.items[figure->first_mark + j].sign] = true;
    }
    const draw_legend_entries entries = draw_legend_entries_of(drawing, has_system, arena);
    add_signs(&layout, has_sign);
    return add_systems(&layout, &entries, entries.count, false, most) ? layout.row + 1 : most;
}

draw_texts draw_legend(const struct draw_drawing *drawing, const struct draw_cells *cells,
                       size_t rows, bool is_ascii, struct arena *arena)
{
    const draw_legend_entries entries = draw_legend_entries_of(drawing, cells->has_system, arena);
    struct layout layout = {.width = cells->width, .is_ascii = is_ascii, .arena = arena};
    bool is_blank = true;

    for (size_t i = 0; i < cells->width * cells->height; i++)
        is_blank = is_blank && !cells->tiles[i].figure;
    if (is_blank)
        return layout.texts;
    add_scale_bar(&layout, cells->viewport.camera.scale);
    add_signs(&layout, cells->has_sign);
    fit_systems(&layout, &entries, rows);
    while (layout.texts.count > 0 && layout.texts.items[layout.texts.count - 1].row >= rows)
        layout.texts.count--;
    return layout.texts;
}
