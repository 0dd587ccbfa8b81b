/* Why an answer of `serves`, `feeds` or `isolate` may fall short, in words and in JSON. */
#ifndef IFCPORTS_REPORT_DOUBTS_H
#define IFCPORTS_REPORT_DOUBTS_H

#include "check/waivers.h"
#include "flow/doubts.h"
#include "report/report.h"

/* An open end whose issue is waived is meant, and so is no doubt. */
void report_drop_waived(struct flow_doubts *doubts, const struct check_waiver *waivers,
                        struct arena *arena);

/* A line for each doubt: why, and the command that settles it. They belong after the answer. */
void report_doubts(struct report *report, const struct flow_doubts *doubts);

/* Adds "complete" and "doubts" to an answer, as report_put does. */
json_t *report_put_doubts(json_t *object, const struct flow_doubts *doubts);

#endif
