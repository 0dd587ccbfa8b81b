/* The results of a class, as a table, CSV or JSON. */
#ifndef IFCPORTS_REPORT_MARKS_H
#define IFCPORTS_REPORT_MARKS_H

#include "repair/marks.h"
#include "report/report.h"

struct report_marked_file {
    const char *path;
    struct repair_marks marks;
    bool has_exercise; /* that was read, so `marks.faults` is known */
    const char *error; /* why the file has no marks, or NULL */
};

typedef ARRAY(struct report_marked_file) report_marked_files;

void report_marks(struct report *report, const struct net *net, const report_marked_files *files);

#endif
