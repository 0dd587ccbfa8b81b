/* What an edit or a repair did, or would do. */
#ifndef IFCPORTS_REPORT_EDITS_H
#define IFCPORTS_REPORT_EDITS_H

#include "repair/plan.h"
#include "report/report.h"

struct report_edit {
    string_array summaries;
    step_id created;
    const struct repair_plan *plan; /* NULL for a plain edit */
    size_t skipped;                 /* of a script: how many edits were already so */
    edit_changes changes;
    bool is_dry_run;
    bool is_reviewed; /* the user has just seen the plan's rows */
};

void report_edit(struct report *report, const struct step_file *file,
                 const struct report_edit *edit);

/* As a diff of STEP records. */
void report_changes(struct report *report, const struct step_file *file,
                    const edit_changes *changes);

#endif
