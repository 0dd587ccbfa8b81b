/* The network as seen from one element: a tree upstream, and one downstream. */
#ifndef IFCPORTS_REPORT_SCHEMATIC_H
#define IFCPORTS_REPORT_SCHEMATIC_H

#include "report/report.h"

enum report_sketch_style {
    REPORT_HEADING,
    REPORT_RUN,
    REPORT_EQUIPMENT,
    REPORT_END,
    REPORT_RING,
    REPORT_ALSO_FEEDS,
    REPORT_ALSO_FED
};

/* A row is put into words only when it is shown, so that a huge network costs little. */
struct report_sketch_row {
    const char *prefix; /* the lines of the branches, and the arrow */
    enum report_sketch_style style;
    const struct net_node *node; /* the first element of a folded run, or the open port */
    size_t folded;               /* how many elements the row stands for */
    double length;
    const struct check_issue *issue; /* the worst one here, or NULL */
    bool is_marked;
};

typedef ARRAY(struct report_sketch_row) report_sketch;

/* `marked`, by node index, may be NULL. A run is folded only as far as its marks are alike. */
report_sketch report_schematic_of(const struct net *net, const struct check_result *issues,
                                  const struct net_node *element, const bool *marked, bool is_ascii,
                                  struct arena *arena);

/* What follows the prefix, in about `width` columns if that is not 0. It is printable. */
const char *report_sketch_text(const struct net *net, const struct report_sketch_row *row,
                               size_t width, bool is_ascii, struct arena *arena);

void report_schematic(struct report *report, const struct net *net,
                      const struct check_result *issues, const struct net_node *element);

#endif
