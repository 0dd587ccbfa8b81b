/* The results of `info` and `--check`, as text or JSON. */
#ifndef IFCPORTS_REPORT_SUMMARY_H
#define IFCPORTS_REPORT_SUMMARY_H

#include "report/files.h"

/* Schema, exporter, unit and counts; of a building, also those of each file. */
void report_info(struct report *report, const struct report_names *names, const struct net *net,
                 const struct check_result *issues);

/* The issues by code. Unless `show_all` is set, notes are only counted and long groups are cut. */
void report_check(struct report *report, const struct report_names *names, const struct net *net,
                  const struct check_result *issues, bool show_all);

#endif
