#include "measure/property_names.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/text.h"

struct census {
    struct arena *arena;
    measure_property_names names;
    struct map places;  /* hash of a folded name -> 1 + its index in `names` */
    struct map counted; /* the same hash -> 1 + the index of the last node that counted for it */
};

static void count_name(struct census *census, const struct net_node *node, const char *name,
                       const struct ifc_property *property, struct arena *scratch)
{
    const uint64_t key = map_hash_text(text_fold(scratch, name));
    size_t place = map_get(&census->places, key).number;

    if (place == 0) {
        place = census->names.count + 1;
        ARRAY_PUSH(census->arena, &census->names,
                   (struct measure_property_name){arena_string(census->arena, name),
                                                  .has_set = name != property->name});
        if (place > census->names.count)
            return;
        map_set_number(census->arena, &census->places, key, place);
    }
    if (property->values.count == 0 || map_get(&census->counted, key).number == node->index + 1U)
        return;
    map_set_number(census->arena, &census->counted, key, node->index + 1U);

    struct measure_property_name *entry = &census->names.items[place - 1];
    if (entry->count++ == 0)
        entry->type = property->values.items[0].type;
    if (entry->dimension == IFC_DIM_NONE)
        entry->dimension = property->values.items[0].dimension;
}

static int compare_names(const void *a, const void *b)
{
    const char *first = ((const struct measure_property_name *)a)->name;
    const char *second = ((const struct measure_property_name *)b)->name;

    while (*first && ascii_lower(*first) == ascii_lower(*second)) {
        first++;
        second++;
    }
    return COMPARE((unsigned char)ascii_lower(*first), (unsigned char)ascii_lower(*second));
}

measure_property_names measure_property_names_of(const net_nodes *nodes, struct arena *arena)
{
    struct census census = {.arena = arena};
    struct arena scratch = {0};

    for (size_t i = 0; i < nodes->count && !interrupt_pending(); i++) {
        const measure_property_array properties = measure_properties_of(nodes->items[i], &scratch);

        for (size_t j = 0; j < properties.count; j++) {
            const struct ifc_property *property = &properties.items[j];

            count_name(&census, nodes->items[i], property->name, property, &scratch);
            count_name(&census, nodes->items[i],
                       arena_format(&scratch, "%s.%s", property->set, property->name), property,
                       &scratch);
        }
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    ARRAY_SORT(&census.names, compare_names);
    return census.names;
}
