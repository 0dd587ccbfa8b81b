#include "measure/sides.h"

#include "measure/properties.h"
#include "measure/words.h"

/* A text that names both sides tells nothing. */
static enum measure_side side_of_text(const struct net *net, const char *text, struct arena *arena)
{
    const struct measure_meanings words = measure_meanings_of(net, text, arena);

    if (words.has[MEASURE_SAYS_SUPPLY] == words.has[MEASURE_SAYS_RETURN])
        return MEASURE_NO_SIDE;
    return words.has[MEASURE_SAYS_SUPPLY] ? MEASURE_SUPPLY : MEASURE_RETURN;
}

enum measure_side measure_side_of_system(const struct net_node *system, struct arena *arena)
{
    static const enum ifc_attribute_name names[] = {ATTR_PredefinedType, ATTR_ObjectType, ATTR_Name,
                                                    ATTR_LongName};
    enum measure_side side = MEASURE_NO_SIDE;

    for (size_t i = 0; i < COUNT_OF(names) && side == MEASURE_NO_SIDE; i++) {
        const struct step_value value =
            ifc_value_of(net_model_of(system), system->record.id, names[i], arena);

        side = side_of_text(system->net, ifc_display(net_model_of(system), value, arena), arena);
    }
    return side;
}

enum measure_side measure_side_of_terminal(const struct net_node *terminal, struct arena *arena)
{
    struct ifc_property property;

    return measure_property(terminal, "airflowtype", arena, &property)
               ? side_of_text(terminal->net, property.values.items[0].text, arena)
               : MEASURE_NO_SIDE;
}
