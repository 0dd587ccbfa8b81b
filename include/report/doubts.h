/* Doubts in words and in JSON, for the commands, the page and Brick alike. */
#ifndef IFCPORTS_REPORT_DOUBTS_H
#define IFCPORTS_REPORT_DOUBTS_H

#include "check/waivers.h"
#include "flow/doubts.h"
#include "report/report.h"

/* An open end whose issue is waived is meant, and so is no doubt. */
void report_drop_waived(struct flow_doubts *doubts, const struct check_waiver *waivers,
                        struct arena *arena);

/*
 * A doubt offers `autoconnect` or `infer` only where that would make a joint now, which is found by
 * planning them. This keeps the result for further answers. Start it with the first two set.
 */
struct report_remedies {
    double tolerance;
    struct arena *arena;
    const char **commands; /* by an element's node index */
};

/* A line for each doubt: why, and the command that settles it. */
string_array report_doubt_lines(const struct flow_doubts *doubts, struct report_remedies *remedies,
                                struct arena *arena);

/* Writes those lines. They belong after the answer. */
void report_doubts(struct report *report, const struct flow_doubts *doubts);

/* Adds "complete" and "doubts" to an answer, as report_put does. */
json_t *report_put_doubts(json_t *object, const struct flow_doubts *doubts);

#endif
