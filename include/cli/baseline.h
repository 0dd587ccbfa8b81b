/* --check --baseline: a gate that lets the faults of an earlier revision through. */
#ifndef IFCPORTS_CLI_BASELINE_H
#define IFCPORTS_CLI_BASELINE_H

#include "report/report.h"
#include "session/document.h"

/*
 * Sets `fresh` to those of the document's issues that the baseline lacks or has in a lesser form,
 * and the terminals that have lost their plant. In text it says how many it left out.
 * `fresh` lives in the report's arena. False where memory runs out.
 */
bool baseline_new_issues(struct report *report, struct document *document,
                         struct document *baseline, struct check_result *fresh);

#endif
