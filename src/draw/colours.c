#include "draw/colours.h"

#include "base/ascii.h"
#include "base/text.h"
#include "net/label.h"

const uint32_t draw_colour_values[DRAW_COLOUR_COUNT] = {
    [DRAW_NO_COLOUR] = 0x55606C, [DRAW_BLUE] = 0x1F62D8, [DRAW_MAGENTA] = 0xC426B4,
    [DRAW_GREEN] = 0x238B3A,     [DRAW_CYAN] = 0x00A9BD, [DRAW_BROWN] = 0x86603F,
    [DRAW_VIOLET] = 0x8450E8,    [DRAW_LIME] = 0x72BC2C, [DRAW_PINK] = 0xF088CC,
    [DRAW_TEAL] = 0x08665F,      [DRAW_SKY] = 0x74B2F5,  [DRAW_PLUM] = 0x6A1F66,
    [DRAW_SLATE] = 0x25356F,
};

/*
 * An exporter makes a system of each scrap that is cut off from the main. Where colours are too few
 * for all, a system this many times smaller than the largest takes that of its namesake.
 */
enum { SCRAP = 8 };

enum family { ANY, WARM, COOL, GREEN, FAMILY_COUNT };

/* The colours in the order in which each family takes them. */
static const uint8_t preferences[FAMILY_COUNT][DRAW_COLOUR_COUNT - 1] = {
    [ANY] = {DRAW_GREEN, DRAW_CYAN, DRAW_VIOLET, DRAW_BROWN, DRAW_BLUE, DRAW_MAGENTA, DRAW_LIME,
             DRAW_PINK, DRAW_TEAL, DRAW_SKY, DRAW_PLUM, DRAW_SLATE},
    [WARM] = {DRAW_MAGENTA, DRAW_BROWN, DRAW_VIOLET, DRAW_PINK, DRAW_PLUM, DRAW_GREEN, DRAW_LIME,
              DRAW_CYAN, DRAW_TEAL, DRAW_BLUE, DRAW_SKY, DRAW_SLATE},
    [COOL] = {DRAW_BLUE, DRAW_CYAN, DRAW_GREEN, DRAW_SKY, DRAW_TEAL, DRAW_SLATE, DRAW_LIME,
              DRAW_VIOLET, DRAW_BROWN, DRAW_MAGENTA, DRAW_PINK, DRAW_PLUM},
    [GREEN] = {DRAW_GREEN, DRAW_LIME, DRAW_TEAL, DRAW_CYAN, DRAW_SKY, DRAW_BLUE, DRAW_SLATE,
               DRAW_VIOLET, DRAW_BROWN, DRAW_MAGENTA, DRAW_PINK, DRAW_PLUM},
};

/* Who has taken each colour so far. */
struct takers {
    size_t count[DRAW_COLOUR_COUNT];
    enum measure_side side[DRAW_COLOUR_COUNT];
};

size_t draw_stem_length(const char *name)
{
    const size_t whole = strlen(name);
    size_t length = whole;

    while (length > 0 && ascii_is_digit(name[length - 1]))
        length--;
    return length > 1 && length < whole && name[length - 1] == ' ' ? length - 1 : whole;
}

/* Revit's IFC2X3 has no PredefinedType, and writes "Domestic Cold Water" as the ObjectType. */
static const char *type_of(const struct net_node *system, struct arena *arena)
{
    const char *type = text_or(net_text(system->net, &system->record, ATTR_PredefinedType, arena),
                               net_text(system->net, &system->record, ATTR_ObjectType, arena));
    struct buffer joined = {.arena = arena};

    for (const char *at = text_or(type, ""); *at; at++) {
        if (*at != ' ')
            buffer_add_char(&joined, *at);
    }
    return buffer_text(&joined);
}

static enum family family_of(const struct draw_system *system, struct arena *arena)
{
    const char *type = type_of(system->node, arena);

    if (ascii_equal(type, "DOMESTICCOLDWATER") || ascii_equal(type, "WATERSUPPLY"))
        return GREEN;
    if (system->side == MEASURE_NO_SIDE)
        return ascii_equal(type, "HEATING") || ascii_equal(type, "DOMESTICHOTWATER") ? WARM : ANY;
    const bool supply_is_cool = system->kind == IFC_KIND_DUCT || ascii_equal(type, "CHILLEDWATER");
    return (system->side == MEASURE_SUPPLY) == supply_is_cool ? COOL : WARM;
}

static void take_colour(struct takers *takers, struct draw_system *system, struct arena *arena)
{
    const uint8_t *order = preferences[family_of(system, arena)];

    for (size_t i = 0; i < DRAW_COLOUR_COUNT - 1; i++) {
        const enum draw_colour colour = order[i];
        const bool is_opposed = takers->side[colour] != MEASURE_NO_SIDE &&
                                system->side != MEASURE_NO_SIDE &&
                                takers->side[colour] != system->side;

        if (!is_opposed && (system->colour == DRAW_NO_COLOUR ||
                            takers->count[colour] < takers->count[system->colour]))
            system->colour = colour;
    }
    takers->count[system->colour]++;
    if (system->side != MEASURE_NO_SIDE)
        takers->side[system->colour] = system->side;
}

static int compare_sizes(const void *a, const void *b)
{
    const struct draw_system *first = *(struct draw_system *const *)a;
    const struct draw_system *second = *(struct draw_system *const *)b;
    const int order = strcmp(first->name, second->name);

    if (first->size != second->size)
        return COMPARE(second->size, first->size);
    return order != 0 ? order : COMPARE(first->node->record.guid, second->node->record.guid);
}

/* The first system to come here whose name differs only in its number; or NULL, for that one. */
static const struct draw_system *leader_of(struct map *leaders, struct draw_system *system,
                                           struct arena *arena)
{
    const uint64_t stem = map_hash(system->name, draw_stem_length(system->name));
    union map_value *slot = map_slot(arena, leaders, map_key_of_sum(stem + system->side));

    if (slot && !slot->pointer)
        slot->pointer = system;
    return slot && slot->pointer != system ? slot->pointer : NULL;
}

void draw_choose_colours(draw_systems *systems, struct arena *arena)
{
    ARRAY(struct draw_system *) by_size = {0};
    bool has_side[MEASURE_RETURN + 1] = {[MEASURE_NO_SIDE] = true};
    struct takers takers = {0};
    struct map leaders = {0};

    for (size_t i = 0; i < systems->count; i++)
        ARRAY_PUSH(arena, &by_size, &systems->items[i]);
    ARRAY_SORT(&by_size, compare_sizes);
    /* The largest of each side goes first, so that neither side can take all the colours. */
    for (size_t i = 0; i < by_size.count; i++) {
        if (!has_side[by_size.items[i]->side])
            take_colour(&takers, by_size.items[i], arena);
        has_side[by_size.items[i]->side] = true;
    }
    for (size_t i = 0; i < by_size.count; i++) {
        struct draw_system *system = by_size.items[i];
        const struct draw_system *leader =
            by_size.count >= DRAW_COLOUR_COUNT ? leader_of(&leaders, system, arena) : NULL;

        if (leader && SCRAP * system->size < by_size.items[0]->size)
            system->colour = leader->colour;
        else if (system->colour == DRAW_NO_COLOUR)
            take_colour(&takers, system, arena);
    }
}
