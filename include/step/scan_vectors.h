/* The fast path of step_scan, with vector instructions. */
#ifndef IFCPORTS_STEP_SCAN_VECTORS_H
#define IFCPORTS_STEP_SCAN_VECTORS_H

#include "step/scanner.h"

/* Whether this processor has the instructions that step_scan_vectors needs. */
bool step_scan_has_vectors(void);

/*
 * Takes records that are written in the usual way, and
 * stops before the first that is not, or near `limit`.
 */
void step_scan_vectors(struct step_scanner *scanner, size_t goal, size_t limit);

#endif
