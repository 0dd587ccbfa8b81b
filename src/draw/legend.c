#include "draw/legend.h"

#include "base/shorten.h"
#include "base/text.h"
#include "draw/symbols.h"
#include "ifc/amount.h"

enum { LONGEST_FIGURE = 8, LONGEST_NAME = 200, SPACING = 2 };

/* A legend that is being laid out. */
struct layout {
    size_t width;
    size_t column; /* where the next text goes */
    size_t row;
    bool is_ascii;
    draw_texts texts;
    struct arena *arena;
};

/* By stem, and then by number. */
static int compare_systems(const void *a, const void *b)
{
    const struct draw_system *first = a;
    const struct draw_system *second = b;
    const size_t lengths[] = {draw_stem_length(first->name), draw_stem_length(second->name)};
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
        const size_t length = draw_stem_length(system->name);
        const char *stem = arena_copy(arena, system->name, length);

        if (entries.count > 0 && strcmp(entries.items[first_of_stem].stem, stem) != 0)
            first_of_stem = entries.count;
        size_t place = first_of_stem;
        while (place < entries.count && entries.items[place].colour != system->colour)
            place++;
        struct draw_legend_entry *entry = &entries.items[place];
        if (place == entries.count) {
            *entry = (struct draw_legend_entry){stem, {.arena = arena}, 0, 0, system->colour};
            entries.count++;
        }
        entry->count++;
        entry->size += system->size;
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

/* Takes back the texts that were added since `before`. Their list may have moved as it grew. */
static void go_back(struct layout *layout, const struct layout *before)
{
    layout->column = before->column;
    layout->row = before->row;
    layout->texts.count = before->texts.count;
}

/* In cells. */
static size_t longest_bar(size_t width)
{
    return width < 60 ? 7 : 14;
}

/* "├────┤ 2 m" */
static void add_scale_bar(struct layout *layout, double scale)
{
    const double per_cell = scale * DRAW_DOTS_ACROSS;
    const double length = draw_round_length(per_cell * (double)longest_bar(layout->width));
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

/* Those that would go past row `rows` are left out. */
static void add_signs(struct layout *layout, const bool has_sign[DRAW_SIGN_COUNT], size_t rows)
{
    for (size_t i = 0; i < COUNT_OF(draw_sign_order); i++) {
        const enum draw_sign sign = draw_sign_order[i];
        const char *text = arena_format(
            layout->arena, "%s %s", draw_sign_marks[sign][layout->is_ascii], draw_sign_names[sign]);

        if (has_sign[sign] &&
            (layout->row + 1 < rows || layout->column + text_width(text) <= layout->width))
            add_text(layout, (struct draw_text){.text = text, .sign = sign});
    }
}

static void add_system(struct layout *layout, const char *text, enum draw_colour colour)
{
    add_text(layout,
             (struct draw_text){.text = arena_format(layout->arena, "%s%s",
                                                     draw_symbols(layout->is_ascii)->rule, text),
                                .colour = colour});
}

/* A stem is written once: "─Circuit 1  ─2  ─3", each in its own colour. False if they do not fit.
 */
static bool add_all_systems(struct layout *layout, const draw_legend_entries *entries, size_t rows)
{
    for (size_t i = 0; i < entries->count && layout->row < rows; i++) {
        const struct draw_legend_entry *entry = &entries->items[i];
        const bool continues = i > 0 && entry->numbers.length > 0 &&
                               entry->numbers.length <= LONGEST_NAME &&
                               strcmp(entry[-1].stem, entry->stem) == 0;

        add_system(layout,
                   continues ? buffer_text(&entry->numbers)
                             : draw_legend_text(entry, false, layout->arena),
                   entry->colour);
    }
    return layout->row < rows;
}

static int compare_sizes(const void *a, const void *b)
{
    const struct draw_legend_entry *first = a;
    const struct draw_legend_entry *second = b;
    const int order = strcmp(first->stem, second->stem);

    if (first->size != second->size)
        return COMPARE(second->size, first->size);
    return order != 0 ? order : COMPARE(first->colour, second->colour);
}

/* Revit begins the names of all duct systems with "Mechanical", so such a word goes first. */
static const char *short_stem(const struct layout *layout, const draw_legend_entries *entries,
                              size_t place)
{
    enum { SHORT_NAME = 16 };
    const size_t longest = layout->width / 4 > SHORT_NAME ? layout->width / 4 : SHORT_NAME;
    const char *stem = entries->items[place].stem;
    const size_t word = strcspn(stem, " ");
    const bool can_spare_word =
        stem[word] && (text_width(stem) > longest || strchr(stem + word + 1, ' '));

    for (size_t i = 0; i < entries->count && can_spare_word; i++) {
        const char *other = entries->items[i].stem;

        if (strncmp(stem, other, word + 1) == 0 && strcmp(stem, other) != 0) {
            stem += word + 1;
            break;
        }
    }
    return shorten_middle(layout->arena, stem, longest, draw_symbols(layout->is_ascii)->ellipsis);
}

/* The largest, in brief, for as long as they leave room to say how many more there are. */
static void add_largest_systems(struct layout *layout, draw_legend_entries entries, size_t rows)
{
    const size_t most = rows * layout->width / (SPACING + 2);
    size_t left = 0;

    for (size_t i = 0; i < entries.count; i++)
        left += entries.items[i].count;
    ARRAY_SORT(&entries, compare_sizes);
    entries.count = entries.count < most ? entries.count : most;
    for (size_t i = 0; i < entries.count; i++) {
        const struct layout before = *layout;
        struct draw_legend_entry entry = entries.items[i];
        const size_t rest = left - entry.count;

        entry.stem = short_stem(layout, &entries, i);
        add_system(layout, draw_legend_text(&entry, true, layout->arena), entry.colour);
        const size_t needed =
            layout->column + strlen(arena_format(layout->arena, "+%zu more", rest));
        if (layout->row >= rows ||
            (rest > 0 && layout->row + 1 == rows && needed > layout->width)) {
            go_back(layout, &before);
            break;
        }
        left = rest;
    }
    if (left > 0)
        add_text(layout,
                 (struct draw_text){.text = arena_format(layout->arena, "+%zu more", left)});
}

size_t draw_legend_rows(const struct draw_scene *scene, const struct draw_camera *camera,
                        size_t width, size_t most, bool is_ascii, struct arena *arena)
{
    const struct draw_drawing *drawing = scene->drawing;
    bool *has_system = ARENA_NEW(arena, bool, drawing->systems.count + 1);
    bool has_sign[DRAW_SIGN_COUNT] = {false};
    struct layout layout = {width, longest_bar(width) + LONGEST_FIGURE + SPACING, 0, is_ascii,
                            .arena = arena};

    for (size_t i = 0; has_system && i < drawing->figures.count; i++) {
        const struct draw_figure *figure = &drawing->figures.items[i];

        if (!draw_shows(scene, figure) || !draw_is_on_storey(camera, figure))
            continue;
        has_system[figure->system] = true;
        has_sign[figure->sign] = true;
    }
    for (size_t i = 0; !scene->hides_marks && i < drawing->marks.count; i++)
        has_sign[drawing->marks.items[i].sign] |=
            draw_shows_mark(scene, camera, &drawing->marks.items[i]);
    has_sign[DRAW_SIGN_THROUGH] |= has_sign[DRAW_SIGN_UP] && has_sign[DRAW_SIGN_DOWN];
    const draw_legend_entries entries = draw_legend_entries_of(drawing, has_system, arena);
    add_signs(&layout, has_sign, SIZE_MAX);
    return add_all_systems(&layout, &entries, most) ? layout.row + 1 : most;
}

draw_texts draw_legend(const struct draw_drawing *drawing, const struct draw_cells *cells,
                       size_t rows, bool is_ascii, struct arena *arena)
{
    const draw_legend_entries entries = draw_legend_entries_of(drawing, cells->has_system, arena);
    struct layout layout = {.width = cells->grid.width, .is_ascii = is_ascii, .arena = arena};
    bool is_blank = true;

    for (size_t i = 0; i < cells->grid.width * cells->grid.height; i++)
        is_blank = is_blank && !cells->grid.tiles[i].figure;
    if (is_blank)
        return layout.texts;
    add_scale_bar(&layout, cells->grid.viewport.camera.scale);
    const struct layout before = layout;
    add_signs(&layout, cells->has_sign, rows);
    if (!add_all_systems(&layout, &entries, rows)) {
        go_back(&layout, &before);
        add_signs(&layout, cells->has_sign, (rows + 1) / 2);
        add_largest_systems(&layout, entries, rows);
    }
    while (layout.texts.count > 0 && layout.texts.items[layout.texts.count - 1].row >= rows)
        layout.texts.count--;
    return layout.texts;
}
