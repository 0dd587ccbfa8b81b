/* What a valve, damper, switch or breaker is for, which decides whether it can cut anything off. */
#ifndef IFCPORTS_MEASURE_FUNCTION_H
#define IFCPORTS_MEASURE_FUNCTION_H

#include "measure/roles.h"

enum measure_function {
    MEASURE_NO_FUNCTION, /* it is not known, or the element is no control */
    MEASURE_SHUT_OFF,
    MEASURE_REGULATING,
    MEASURE_SELF_ACTING, /* a check valve, a relief valve, a vent: nobody can or may close it */
    MEASURE_FUNCTION_COUNT,
};

/* NULL, "shut-off", "regulating" and "self-acting". */
extern const char *const measure_function_names[MEASURE_FUNCTION_COUNT];

struct measure_control {
    enum measure_function function;
    enum measure_origin origin;
    const char *action; /* what a self-acting one does, as "only stops backflow"; or NULL */
    bool is_disputed;   /* its PredefinedType says that it can be closed, and its words deny it */
};

/*
 * From its PredefinedType, else from the words of its type, name and description. Some exporters
 * give every valve the first PredefinedType of the list, AIRRELEASE, so a vent that has a second
 * joint is not believed to be one.
 */
struct measure_control measure_function_of(const struct net_node *element, struct arena *arena);

#endif
