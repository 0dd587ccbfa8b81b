/* Numbers to and from text, the same in every locale. */
#ifndef IFCPORTS_BASE_NUMBER_H
#define IFCPORTS_BASE_NUMBER_H

#include "base/buffer.h"

#include <stdint.h>

/*
 * Reads a finite real in any usual spelling (1, 1., .5, +1e3, 1.D3) from the start of `text`.
 * Gives the first byte after it, or NULL where there is none.
 */
const char *number_read(const char *text, double *value);

/* Reads decimal digits up to INT64_MAX. Gives the first byte after them, or NULL. */
const char *number_read_whole(const char *text, uint64_t *value);

/* Whether all of `text` is such a number. */
bool number_parse(const char *text, double *value);
bool number_parse_whole(const char *text, uint64_t *value);

/* Appends the decimal digits. It is several times as fast as printf, which bulk edits feel. */
void number_add_whole(struct buffer *buffer, uint64_t value);

/* With at most `decimals` decimals and no trailing zeros: 2.5, 3, never -0. */
const char *number_text(struct arena *arena, double value, int decimals);

/* "1 port", "2 ports", "3 junction boxes", "4 assemblies". */
const char *number_counted(struct arena *arena, size_t count, const char *noun);

#endif
