/* Tells from its first bytes that a file is no model, and says what it is instead. */
#ifndef IFCPORTS_STEP_SNIFF_H
#define IFCPORTS_STEP_SNIFF_H

#include "base/error.h"

enum { STEP_SNIFF_SIZE = 4096 };

/* True for what may be STEP text, in UTF-16 too. */
bool step_sniff(const char *bytes, size_t size, struct error *error);

#endif
