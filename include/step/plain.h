/*
 * Fast readers for the small records of placements, faces and properties. They read only a record
 * of the given class with no white space in it. On false, use step_read, which reads any.
 */
#ifndef IFCPORTS_STEP_PLAIN_H
#define IFCPORTS_STEP_PLAIN_H

#include "base/vector.h"
#include "step/file.h"

/* A record of exactly `count` attributes, each a reference, or unset, which gives 0. */
bool step_plain_references(const struct step_file *file, step_id id, step_keyword keyword,
                           step_id *references, size_t count);

/*
 * The references that a record's first attribute holds: one, or a list of up to `most`. Gives how
 * many, or 0 in place of false. The other attributes are not looked at.
 */
size_t step_plain_first_references(const struct step_file *file, step_id id, step_keyword keyword,
                                   step_id *references, size_t most);

/*
 * The string at a position from 0, if it and all before it are simple: references, unset values,
 * and strings of ASCII with nothing escaped. Else the value is unset. Later attributes are not
 * looked at.
 */
struct step_value step_plain_string(const struct step_file *file, step_id id, step_keyword keyword,
                                    size_t position);

/* A record whose one attribute is a list of three numbers. */
bool step_plain_vector(const struct step_file *file, step_id id, step_keyword keyword,
                       struct vector *vector);

#endif
