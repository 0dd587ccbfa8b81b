/* Reads a source on several threads, and scans it on the way, before its sections are known. */
#ifndef IFCPORTS_STEP_SHARES_H
#define IFCPORTS_STEP_SHARES_H

#include "step/index.h"

/*
 * `run` comes in empty, and takes the records from `*start` on, as far as they follow one another.
 * `*start` is only a guess at where the first record stands, or 0. Gives an errno.
 */
int step_scan_shares(const struct step_source *source, const struct step_load_options *options,
                     struct step_scanner *run, size_t *start);

#endif
