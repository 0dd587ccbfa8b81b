/* CSV for spreadsheets: UTF-8 with a byte order mark, commas between cells, and CRLF after rows. */
#ifndef IFCPORTS_REPORT_CSV_H
#define IFCPORTS_REPORT_CSV_H

#include "query/column.h"
#include "report/report.h"

/*
 * Starts a table with its row of headings. The first table replaces the lines of text so far, and
 * later lines are dropped. A further table follows after an empty line.
 */
void report_csv_begin(struct report *report, const char *const *headings, size_t count);

/*
 * Numbers are bare, in SI units. Text gets an apostrophe before it where a spreadsheet would run it
 * as a formula, or turn it into a number, a date or a time. Only ids need `net`.
 */
void report_csv_row(struct report *report, const struct net *net, const struct query_value *cells,
                    size_t count);

/* What a cell is written as, before any quotes and apostrophe are added. */
const char *report_csv_text(const struct net *net, const struct query_value *value,
                            struct arena *arena);

/* A cell that is read back, without the apostrophe that report_csv_row would have put before it. */
const char *report_csv_unguarded(const char *cell);

#endif
