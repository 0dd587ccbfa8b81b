/* What an element does in its circuit. */
#ifndef IFCPORTS_MEASURE_ROLES_H
#define IFCPORTS_MEASURE_ROLES_H

#include "net/graph.h"

enum measure_role {
    MEASURE_PLANT,    /* makes, stores or distributes: a boiler, an air handler, a board */
    MEASURE_TERMINAL, /* uses or gives off: a diffuser, a radiator, a lamp */
    MEASURE_MOVER,    /* a pump or a fan */
    MEASURE_CONTROL,  /* a valve, a damper, a switch or a breaker */
    MEASURE_RUN,      /* a segment or a fitting */
    MEASURE_OTHER_ROLE,
    MEASURE_ROLE_COUNT,
};

/* "plant", "terminal", "mover", "control", "run" and "other". */
extern const char *const measure_role_names[MEASURE_ROLE_COUNT];

/* Where a role or a function was learnt. */
enum measure_origin {
    MEASURE_BY_NOTHING,
    MEASURE_BY_CLASS,
    MEASURE_BY_PORTS,
    MEASURE_BY_PREDEFINED_TYPE,
    MEASURE_BY_WORDS,
    MEASURE_BY_TREAT,
};

struct measure_known_role {
    enum measure_role role;
    enum measure_origin origin;
};

/* The element's class decides (net/classes.h). Where that is vague, its ports and its words do. */
struct measure_known_role measure_role_and_origin(const struct net_node *element);

static inline enum measure_role measure_role_of(const struct net_node *element)
{
    return measure_role_and_origin(element).role;
}

/* Whether it is a terminal whose water must come back: a space heater or a cooled beam. */
bool measure_heats_or_cools(const struct net_node *element);

/* Whether it is plant in which heat or cold begins: a boiler, a chiller, a heat pump. */
bool measure_makes_heat_or_cold(const struct net_node *element);

/* Whether it is a terminal of the plumbing, such as a basin, a gully or a sprinkler. */
bool measure_is_plumbing_terminal(const struct net_node *element);

#endif
