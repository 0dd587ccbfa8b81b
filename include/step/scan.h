/* Finds the records in a stretch of a DATA section: where each starts, its number and its class. */
#ifndef IFCPORTS_STEP_SCAN_H
#define IFCPORTS_STEP_SCAN_H

#include "step/scanner.h"

enum step_scan_stop {
    STEP_SCAN_ARRIVED, /* `at` has reached the goal */
    STEP_SCAN_STARVED, /* the statement at `at` needs bytes beyond the limit */
    STEP_SCAN_OTHER,   /* the statement at `at` is no record */
};

/* Takes each record that starts before `goal`. It reads no byte from `limit` on. */
enum step_scan_stop step_scan(struct step_scanner *scanner, size_t goal, size_t limit,
                              bool is_end_of_file);

#endif
