/* What an edit or a repair did, or would do. */
#ifndef IFCPORTS_REPORT_EDITS_H
#define IFCPORTS_REPORT_EDITS_H

#include "check/rule.h"
#include "repair/plan.h"
#include "report/report.h"

struct report_edit {
    string_array summaries;
    step_id created;
    const struct repair_plan *plan; /* NULL for a plain edit */
    size_t skipped;                 /* of a script: how many edits were already so */
    edit_changes changes;

    /* For a plan: how many issues there were and are, by severity. NULL where nobody counted. */
    const size_t *issues_before;
    const size_t *issues_after;

    bool is_unfolded; /* a plan that is grouped by cause shows its rows too */
    bool is_dry_run;
    bool is_reviewed; /* the user has just seen the plan's rows */
};

void report_edit(struct report *report, const struct net *net, const struct report_edit *edit);

/* As a diff of STEP records. In a building, each stretch of them follows the stem of its file. */
void report_changes(struct report *report, const struct net *net, const edit_changes *changes);

#endif
