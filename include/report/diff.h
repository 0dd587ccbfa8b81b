/* The result of `diff`, as text or JSON. */
#ifndef IFCPORTS_REPORT_DIFF_H
#define IFCPORTS_REPORT_DIFF_H

#include "repair/diff.h"
#include "report/report.h"

struct report_revision {
    const char *name;
    const struct net *net;
};

/* The first revision is the open model. */
void report_diff(struct report *report, struct report_revision first, struct report_revision second,
                 const struct repair_difference *difference);

/* A sentence, with no full stop, that says how many records were matched by Tag. */
const char *report_tag_matches(size_t count, struct arena *arena);

#endif
