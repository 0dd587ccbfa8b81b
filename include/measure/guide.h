/*
 * What the user has said of a model with `treat` and `read`. It wins over what the model says of
 * itself. session/project_effect.h fills it in, and hangs it on the graph.
 */
#ifndef IFCPORTS_MEASURE_GUIDE_H
#define IFCPORTS_MEASURE_GUIDE_H

#include "measure/function.h"

/* One `treat` line. A function makes the element a control. */
struct measure_treatment {
    enum measure_role role;
    enum measure_function function; /* MEASURE_NO_FUNCTION where the line gives a role */
    const char *line;
};

struct measure_guide {
    ARRAY(const struct measure_reading *) readings;     /* in the order of their lines */
    ARRAY(const struct measure_treatment *) treatments; /* by node index; NULL where none fits */
};

/* The last `treat` line that fits the element, or NULL. */
static inline const struct measure_treatment *measure_treatment_of(const struct net_node *element)
{
    const struct measure_guide *guide = element->net->guide;

    return guide && element->index < guide->treatments.count
               ? guide->treatments.items[element->index]
               : NULL;
}

/* Whether it is a mere segment or fitting, and not one that is treated as a valve or the like. */
static inline bool measure_is_run(const struct net_node *element)
{
    const struct measure_treatment *treatment = measure_treatment_of(element);

    return treatment ? treatment->role == MEASURE_RUN : element->is_run;
}

#endif
