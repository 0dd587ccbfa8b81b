/* Holding the cells of a column to a term such as `diameter>=20mm` or `type=Galv*,Copper`. */
#ifndef IFCPORTS_REPORT_MATCH_H
#define IFCPORTS_REPORT_MATCH_H

#include "report/term.h"

/* What a term is tested with, and where its error or its notes for the user go. */
struct report_test {
    const struct net *net;
    const struct report_term *term;
    const char *scope; /* for notes: " among ..." where other terms have narrowed it; else "" */
    struct arena *arena;
    string_array *notes;
    struct error *error;
};

/*
 * Sets `matches` for each of `count` cells, which must have `folded`; see report_term_excludes.
 * It fails where the term's value cannot be compared with the column, and leaves a note where a
 * value matches nothing, or some cells could not be compared.
 */
bool report_match_cells(const struct report_test *test, const struct report_column *column,
                        const struct report_value *const *cells, size_t count, bool *matches);

/* Notes that `wanted` matches nothing, with the likeliest of the values that there are. */
void report_note_no_match(const struct report_test *test, const char *wanted,
                          const string_array *values);

#endif
