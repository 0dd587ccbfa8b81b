/* From the words of a filter to its terms. */
#ifndef IFCPORTS_QUERY_PARSE_H
#define IFCPORTS_QUERY_PARSE_H

#include "query/term.h"

/* Appends the terms. Words that belong together, as in `diameter > 20 mm`, make one. */
bool query_terms_parse(const string_array *words, enum query_table table, struct arena *arena,
                       query_terms *terms, struct error *error);

#endif
