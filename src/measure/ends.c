#include "measure/ends.h"

#include "measure/roles.h"
#include "measure/segment.h"
#include "measure/words.h"
#include "net/query.h"

bool measure_is_louvre(const struct net_node *terminal, struct arena *arena)
{
    const char *type = measure_predefined_type(terminal, arena);

    if (net_acts_as(terminal, IFC_StackTerminal, IFC_StackTerminalType))
        return !type || strcmp(type, "RAINWATERHOPPER") != 0;
    if (type && strcmp(type, "DIFFUSER") == 0)
        return false;
    return (type && strcmp(type, "LOUVRE") == 0) ||
           measure_meanings_of_element(terminal, arena).has[MEASURE_SAYS_OPEN_AIR];
}

bool measure_is_relief(const struct net_node *element, struct arena *arena)
{
    return measure_role_of(element) == MEASURE_CONTROL &&
           (measure_is_typed(element, "PRESSURERELIEF") ||
            measure_meanings_of_element(element, arena).has[MEASURE_SAYS_RELIEF]);
}

bool measure_ends_run(const struct net_node *element, struct arena *arena)
{
    if (element->ports.count > 2 || measure_is_segment(element))
        return false;
    const struct measure_meanings words = measure_meanings_of_element(element, arena);
    if (element->is_run)
        return words.has[MEASURE_SAYS_CAP];
    /* Some exporters type every valve as a vent, so that needs its single port to be believed. */
    if (measure_is_typed(element, "DRAWOFFCOCK") ||
        (element->ports.count == 1 &&
         (measure_is_typed(element, "AIRRELEASE") || measure_is_typed(element, "ANTIVACUUM"))))
        return true;
    return measure_is_relief(element, arena) ||
           (measure_role_of(element) == MEASURE_CONTROL &&
            (words.has[MEASURE_SAYS_DRAIN] || words.has[MEASURE_SAYS_VENT]));
}
