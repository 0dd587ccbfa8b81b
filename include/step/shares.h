/* Reads a file on several threads, each taking a share of it, and scans for records on the way. */
#ifndef IFCPORTS_STEP_SHARES_H
#define IFCPORTS_STEP_SHARES_H

#include "step/index.h"

/*
 * Reads all of `source`. Its header has not been parsed yet, so where the first record starts is
 * guessed: `*start` gets that offset, or 0. The empty scanner `run` gets the records from there up
 * to the first statement that is no record. Gives 0 or an errno.
 */
int step_scan_shares(const struct step_source *source, const struct step_load_options *options,
                     struct step_scanner *run, size_t *start);

#endif
