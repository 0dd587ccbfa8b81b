/* Issues as BCF 2.1, the archive in which coordinators send topics to modellers. */
#ifndef IFCPORTS_EXPORT_BCF_H
#define IFCPORTS_EXPORT_BCF_H

#include "report/filter.h"
#include "report/report.h"

/* Appends the archive to the report: a topic for each error and warning. `topics` counts them. */
bool export_bcf(struct report *report, const struct report_view *view, const char *author,
                size_t *topics, struct error *error);

#endif
