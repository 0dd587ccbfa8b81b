#include "cli/baseline.h"

#include "base/number.h"
#include "report/diff.h"

bool baseline_new_issues(struct report *report, struct document *document,
                         struct document *baseline, struct check_result *fresh)
{
    /* An issue that was waived there is still one that it has. */
    baseline->editor.waivers = NULL;
    const struct check_result *earlier = document_issues(baseline);
    const struct check_result *all = document_issues(document);

    if (!earlier || !all)
        return false;
    const struct repair_twins twins =
        repair_twins_of(&baseline->net, &document->net, report->arena);
    if (report->arena->failed)
        return false;
    *fresh = (struct check_result){.issues = repair_new_issues(&twins, earlier, all, report->arena),
                                   .waived = all->waived,
                                   .marks = all->marks};
    for (size_t i = 0; i < fresh->issues.count; i++)
        fresh->counts[fresh->issues.items[i].rule->severity]++;
    if (!report->as_json) {
        report_line(report, "Only what is new is listed: %s that %s has too %s left out.",
                    number_counted(report->arena, all->issues.count - fresh->issues.count, "issue"),
                    baseline->name, all->issues.count - fresh->issues.count == 1 ? "is" : "are");
        if (twins.matched_by_tag > 0)
            report_line(report, "%s.", report_tag_matches(twins.matched_by_tag, report->arena));
    }
    return !report->arena->failed;
}
