#include "draw/colours.h"

#include "base/ascii.h"
#include "base/text.h"
#include "measure/sides.h"
#include "net/label.h"

const uint32_t draw_colour_values[DRAW_COLOUR_COUNT] = {0x55606C, 0xD1403A, 0x1F6FD0, 0xB98A00,
                                                        0x2E8B46, 0xA445B8, 0x0F94A3};

/* Services that have a colour of their own, whichever way they flow. */
static const struct {
    const char *type;
    enum draw_colour colour;
} colours_of_types[] = {
    {"DOMESTICCOLDWATER", DRAW_GREEN}, {"WATERSUPPLY", DRAW_GREEN}, {"DOMESTICHOTWATER", DRAW_RED},
    {"FIREPROTECTION", DRAW_RED},      {"GAS", DRAW_YELLOW},        {"EXHAUST", DRAW_YELLOW},
};

static enum draw_colour usual_colour(const struct net *net, const struct draw_system *system,
                                     struct arena *arena)
{
    const char *type =
        text_or(net_text(net, &system->node->record, ATTR_PredefinedType, arena), "");
    const enum measure_side side = measure_side_of_system(system->node, arena);

    for (size_t i = 0; i < COUNT_OF(colours_of_types); i++) {
        if (ascii_equal(type, colours_of_types[i].type))
            return colours_of_types[i].colour;
    }
    if (side == MEASURE_NO_SIDE)
        return ascii_equal(type, "HEATING") ? DRAW_RED : DRAW_NO_COLOUR;
    if (system->kind == IFC_KIND_DUCT)
        return side == MEASURE_SUPPLY ? DRAW_BLUE : DRAW_YELLOW;
    if (ascii_equal(type, "CHILLEDWATER"))
        return side == MEASURE_SUPPLY ? DRAW_CYAN : DRAW_MAGENTA;
    if (system->kind == IFC_KIND_PIPE)
        return side == MEASURE_SUPPLY ? DRAW_RED : DRAW_BLUE;
    return DRAW_NO_COLOUR;
}

static int compare_names(const void *a, const void *b)
{
    const struct draw_system *first = *(struct draw_system *const *)a;
    const struct draw_system *second = *(struct draw_system *const *)b;
    const int order = strcmp(first->name, second->name);

    return order != 0 ? order : COMPARE(first->node->record.guid, second->node->record.guid);
}

void draw_choose_colours(const struct net *net, draw_systems *systems, struct arena *arena)
{
    /* Those that suggest no service come first. */
    static const enum draw_colour order[] = {DRAW_GREEN, DRAW_MAGENTA, DRAW_CYAN,
                                             DRAW_BLUE,  DRAW_YELLOW,  DRAW_RED};
    bool has_meaning[DRAW_COLOUR_COUNT] = {false};
    enum draw_colour spare[COUNT_OF(order)];
    size_t spare_count = 0;
    struct arena scratch = {0};
    ARRAY(struct draw_system *) others = {0};

    for (size_t i = 0; i < systems->count; i++) {
        systems->items[i].colour = usual_colour(net, &systems->items[i], &scratch);
        has_meaning[systems->items[i].colour] = true;
        if (systems->items[i].colour == DRAW_NO_COLOUR)
            ARRAY_PUSH(arena, &others, &systems->items[i]);
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        if (!has_meaning[order[i]])
            spare[spare_count++] = order[i];
    }
    ARRAY_SORT(&others, compare_names);
    for (size_t i = 0; spare_count > 0 && i < others.count; i++)
        others.items[i]->colour = spare[i % spare_count];
}
