#include "measure/roles.h"

#include "measure/circuits.h"
#include "measure/guide.h"
#include "measure/medium.h"
#include "measure/words.h"
#include "net/classes.h"
#include "net/flow.h"

const char *const measure_role_names[MEASURE_ROLE_COUNT] = {"plant",   "terminal", "mover",
                                                            "control", "run",      "other"};

/* "Gate valve" is one, and "Radiator with valve" is not. */
static bool is_called_a_control(const struct net_node *element)
{
    struct arena scratch = {0};
    const string_array texts = measure_texts_of(element, &scratch);
    bool is_control = false;
    bool is_other = false;

    for (size_t i = 0; i < texts.count && !is_control && !is_other; i++) {
        const struct measure_meanings words =
            measure_meanings_of(element->net, texts.items[i], &scratch);

        is_other = words.has[MEASURE_SAYS_EQUIPMENT] || words.has[MEASURE_SAYS_WATER_HEATER];
        for (unsigned j = MEASURE_SAYS_CONTROL; j <= MEASURE_SAYS_TRAP; j++)
            is_control |= words.has[j];
    }
    arena_free(&scratch);
    return is_control && !is_other;
}

/* A feed tank has one pipe to its circuit, and otherwise only the main and an overflow. */
static bool only_tops_up(const struct net_node *tank)
{
    size_t counts[MEASURE_MEDIUM_COUNT] = {0};

    for (size_t i = 0; i < tank->ports.count; i++)
        counts[measure_carried_at(tank->ports.items[i]).medium]++;
    return counts[MEASURE_CIRCUIT_WATER] == 1 &&
           counts[MEASURE_COLD_WATER] + counts[MEASURE_WASTE_WATER] + 1 == tank->ports.count;
}

/* An expansion vessel is no plant, nor is a tank with one port, unless it is for storage. */
static bool is_store(const struct net_node *tank)
{
    const size_t ports = tank->ports.count;

    if (only_tops_up(tank))
        return false;
    if (ports == 1)
        return measure_is_typed(tank, "STORAGE");
    return ports > 2 || (ports == 2 && !measure_is_typed(tank, "EXPANSION") &&
                         !measure_is_called(tank, MEASURE_SAYS_VESSEL));
}

/* IFC2X3 has no type for a board, so Revit gives it a breaker's. A breaker has only two ports. */
static bool is_board(const struct net_node *element, bool is_vague)
{
    return element->ports.count > 2 &&
           (is_vague || (net_class_has(element, NET_SWITCHGEAR) &&
                         (measure_is_typed(element, "USERDEFINED") ||
                          measure_is_typed(element, "NOTDEFINED")))) &&
           measure_is_called(element, MEASURE_SAYS_BOARD);
}

/* A water heater or a fan coil is often exported as a terminal, though it supplies others. */
static bool passes_on_another_medium(const struct net_node *terminal)
{
    bool gives = false;
    bool takes = false;
    bool may_give = false;

    if (terminal->ports.count < 2 || terminal->kind == IFC_KIND_DUCT ||
        measure_is_plumbing_terminal(terminal))
        return false;
    for (size_t i = 0; i < terminal->ports.count; i++) {
        const struct net_node *port = terminal->ports.items[i];
        const enum ifc_port_kind kind = net_medium_at(port).kind;

        if (!port->partner || (kind == IFC_KIND_PIPE && measure_heats_or_cools(terminal))) {
            takes |= port->partner != NULL;
            continue;
        }
        const struct measure_carried carried =
            kind == IFC_KIND_CABLE ? (struct measure_carried){0} : measure_carried_at(port);
        const bool is_product = kind == IFC_KIND_DUCT ? carried.side == MEASURE_SUPPLY
                                                      : carried.medium == MEASURE_HOT_WATER;

        /* What drains is a sink or a washer, whichever way its hot pipe is drawn. */
        if (carried.medium == MEASURE_WASTE_WATER && kind != IFC_KIND_DUCT &&
            !measure_heats_or_cools(terminal))
            return measure_is_called(terminal, MEASURE_SAYS_WATER_HEATER);
        gives |= is_product && net_joint_feeds(port, port->partner);
        takes |= !is_product && kind != IFC_KIND_DUCT;
        may_give |= kind == IFC_KIND_PIPE && port->flow != NET_SINK &&
                    carried.medium != MEASURE_CIRCUIT_WATER;
    }
    return (gives && takes) || (may_give && measure_is_called(terminal, MEASURE_SAYS_WATER_HEATER));
}

struct measure_known_role measure_role_and_origin(const struct net_node *element)
{
    static const enum measure_role by_class[] = {
        [NET_NO_ROLE] = MEASURE_OTHER_ROLE, [NET_PLANT] = MEASURE_PLANT,
        [NET_TERMINAL] = MEASURE_TERMINAL,  [NET_MOVER] = MEASURE_MOVER,
        [NET_CONTROL] = MEASURE_CONTROL,    [NET_PASSIVE] = MEASURE_OTHER_ROLE};
    const size_t ports = element->ports.count;
    const struct measure_treatment *treatment = measure_treatment_of(element);

    if (treatment)
        return (struct measure_known_role){treatment->role, MEASURE_BY_TREAT};
    if (element->is_run)
        return (struct measure_known_role){MEASURE_RUN, MEASURE_BY_CLASS};
    const enum net_class_role class = net_class_of(element).role;
    const bool is_vague = class == NET_PROXY || class == NET_REGULATOR;

    if ((is_vague || class == NET_CONTROL) && is_board(element, is_vague))
        return (struct measure_known_role){MEASURE_PLANT, MEASURE_BY_WORDS};
    if (is_vague && ports > 1 && ports <= 4 && is_called_a_control(element))
        return (struct measure_known_role){MEASURE_CONTROL, MEASURE_BY_WORDS};
    if (class == NET_TERMINAL && passes_on_another_medium(element))
        return (struct measure_known_role){MEASURE_PLANT, MEASURE_BY_PORTS};
    if (class == NET_PROXY && ports == 1)
        return (struct measure_known_role){MEASURE_TERMINAL, MEASURE_BY_PORTS};
    if (class == NET_PROXY ? measure_joins_different_systems(element)
                           : class == NET_STORE && is_store(element))
        return (struct measure_known_role){MEASURE_PLANT, MEASURE_BY_PORTS};
    return (struct measure_known_role){
        class < COUNT_OF(by_class) ? by_class[class] : MEASURE_OTHER_ROLE, MEASURE_BY_CLASS};
}

bool measure_heats_or_cools(const struct net_node *element)
{
    return net_class_has(element, NET_HEATS_OR_COOLS);
}

bool measure_makes_heat_or_cold(const struct net_node *element)
{
    return net_class_has(element, NET_MAKES_HEAT_OR_COLD) ||
           (net_class_of(element).role != NET_STORE &&
            measure_is_called(element, MEASURE_SAYS_HEAT_PUMP) &&
            !measure_is_called(element, MEASURE_SAYS_FAN_COIL));
}

bool measure_is_plumbing_terminal(const struct net_node *element)
{
    return net_class_has(element, NET_PLUMBING);
}
