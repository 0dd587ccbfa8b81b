#include "measure/function.h"

#include "base/ascii.h"
#include "measure/guide.h"
#include "measure/words.h"
#include "net/label.h"

const char *const measure_function_names[MEASURE_FUNCTION_COUNT] = {NULL, "shut-off", "regulating",
                                                                    "self-acting"};

/* The sorts of control. Where a text names several of one function, the first here counts. */
static const struct sort {
    enum measure_meaning meaning;
    enum measure_function function;
    const char *action;
    const char *predefined_types; /* each between spaces */
} sorts[] = {
    {MEASURE_SAYS_SHUT_OFF, MEASURE_SHUT_OFF, NULL,
     " ISOLATING STOPCOCK GASCOCK GASTAP DRAWOFFCOCK FAUCET FLUSHING SAFETYCUTOFF FIREDAMPER "
     "SMOKEDAMPER FIRESMOKEDAMPER SWITCHDISCONNECTOR TOGGLESWITCH SELECTORSWITCH EMERGENCYSTOP "
     "START_AND_STOP_EQUIPMENT CIRCUITBREAKER FUSEDISCONNECTOR EARTHLEAKAGECIRCUITBREAKER "
     "RESIDUALCURRENTCIRCUITBREAKER RESIDUALCURRENTSWITCH EARTHFAILUREDEVICE ANTI_ARCING_DEVICE "},
    {MEASURE_SAYS_REGULATING, MEASURE_REGULATING, NULL,
     " REGULATING DOUBLEREGULATING COMMISSIONING MIXING DIVERTING CHANGEOVER CONTROLDAMPER "
     "BALANCINGDAMPER FUMEHOODEXHAUST CONTACTOR STARTER RELAY DIMMERSWITCH MOMENTARYSWITCH "
     "KEYPAD "},
    {MEASURE_SAYS_CHECK, MEASURE_SELF_ACTING, "only stops backflow",
     " CHECK DOUBLECHECK BACKDRAFTDAMPER GRAVITYDAMPER "},
    {MEASURE_SAYS_RELIEF, MEASURE_SELF_ACTING, "is a safety device",
     " PRESSURERELIEF RELIEFDAMPER GRAVITYRELIEFDAMPER BLASTDAMPER EARTHINGSWITCH SPARKGAP "
     "VARISTOR VOLTAGELIMITER "},
    {MEASURE_SAYS_REDUCING, MEASURE_SELF_ACTING, "only reduces pressure", " PRESSUREREDUCING "},
    {MEASURE_SAYS_VENT, MEASURE_SELF_ACTING, "is a vent", " AIRRELEASE ANTIVACUUM "},
    {MEASURE_SAYS_TRAP, MEASURE_SELF_ACTING, "is a steam trap", " STEAMTRAP "},
    {MEASURE_SAYS_AUTOMATIC, MEASURE_SELF_ACTING, "has no handle", ""},
};

/* A vent sits at the end of a pipe, so nothing can be joined to its far side. */
static bool is_belied(const struct sort *sort, const struct net_node *element)
{
    const struct net_node *first = NULL;

    for (size_t i = 0; sort->meaning == MEASURE_SAYS_VENT && i < element->ports.count; i++) {
        const struct net_node *partner = element->ports.items[i]->partner;

        if (first && partner && partner->element != first->element)
            return true;
        first = first ? first : partner;
    }
    return false;
}

static const struct sort *sort_by_type(const struct net_node *element, struct arena *arena)
{
    const char *type = measure_predefined_type(element, arena);
    struct buffer word = {.arena = arena};

    if (!type)
        return NULL;
    for (const char *at = arena_format(arena, " %s ", type); *at; at++)
        buffer_add_char(&word, ascii_upper(*at));
    for (size_t i = 0; word.length > 0 && i < COUNT_OF(sorts); i++) {
        if (strstr(sorts[i].predefined_types, buffer_text(&word)))
            return is_belied(&sorts[i], element) ? NULL : &sorts[i];
    }
    return NULL;
}

/* The first text that names a sort decides. It tells nothing if it is "ball valve with check". */
static const struct sort *sort_by_words(const struct net_node *element, struct arena *arena)
{
    const string_array texts = measure_texts_of(element, arena);
    const struct sort *found = NULL;

    for (size_t i = 0; i < texts.count && !found; i++) {
        const struct measure_meanings words =
            measure_meanings_of(element->net, texts.items[i], arena);

        for (const struct sort *sort = sorts; sort < sorts + COUNT_OF(sorts); sort++) {
            if (!words.has[sort->meaning] || is_belied(sort, element))
                continue;
            if (found && !found->action != !sort->action)
                return NULL;
            found = found ? found : sort;
        }
    }
    return found;
}

struct measure_control measure_function_of(const struct net_node *element, struct arena *arena)
{
    const struct measure_treatment *treatment = measure_treatment_of(element);

    if (treatment && treatment->function != MEASURE_NO_FUNCTION)
        return (struct measure_control){
            treatment->function, MEASURE_BY_TREAT,
            treatment->function == MEASURE_SELF_ACTING ? "is treated as self-acting" : NULL, false};
    if (measure_role_of(element) != MEASURE_CONTROL)
        return (struct measure_control){0};
    const struct sort *typed = sort_by_type(element, arena);
    const struct sort *named = sort_by_words(element, arena);

    if (typed)
        return (struct measure_control){typed->function, MEASURE_BY_PREDEFINED_TYPE, typed->action,
                                        !typed->action && named && named->action};
    if (named)
        return (struct measure_control){named->function, MEASURE_BY_WORDS, named->action, false};
    return (struct measure_control){0};
}
