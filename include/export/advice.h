/* What to do about each rule's issues in the authoring program. */
#ifndef IFCPORTS_EXPORT_ADVICE_H
#define IFCPORTS_EXPORT_ADVICE_H

#include "net/graph.h"

struct export_advice {
    const char *code;
    const char *title; /* $1 stands for the first element, $2 for the others, and $* for all */
    const char *how;
    const char *heading; /* for several of the kind, on the page: "open ends" */
    bool says_all;       /* the title does, so that the page need not add what was found */
};

/* NULL where the rule has none. A test sees to it that each has. */
const struct export_advice *export_advice_for(const char *code);

/* Fills the elements into a title. `otherwise` stands in for them where there are none. */
const char *export_fill_in(const char *title, const net_nodes *elements, const char *otherwise,
                           struct arena *arena);

#endif
