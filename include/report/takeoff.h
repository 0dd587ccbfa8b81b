/* A take-off: counts, lengths and sums of elements, in groups. */
#ifndef IFCPORTS_REPORT_TAKEOFF_H
#define IFCPORTS_REPORT_TAKEOFF_H

#include "query/filter.h"
#include "report/report.h"

/* A caveat, such as how many elements a sum leaves out. */
struct report_takeoff_note {
    const char *fact;
    const char *filter; /* one that finds those elements; or NULL */
};

struct report_takeoff {
    query_columns columns; /* those to group by, the count, the length, and the other sums */
    size_t count_column;
    size_t group_count;
    struct query_value *cells; /* row after row: the groups in rising order, and then the total */
    net_nodes firsts;          /* an element of each group */
    ARRAY(struct report_takeoff_note) notes;
};

/*
 * Groups the view's elements that are alike in the columns `by`; for NULL, in `what` and `size`.
 * `sums` may be NULL. It fails for a column that cannot be summed.
 */
bool report_takeoff_make(const struct query_view *view, const query_columns *by,
                         const query_columns *sums, struct arena *arena,
                         struct report_takeoff *takeoff, struct error *error);

/* As text, CSV or JSON. JSON has only the groups, and no total. */
void report_takeoff_write(struct report *report, const struct net *net,
                          const struct report_takeoff *takeoff);

#endif
