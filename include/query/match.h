/* Holding the cells of a column to a term such as `diameter>=20mm` or `type=Galv*,Copper`. */
#ifndef IFCPORTS_QUERY_MATCH_H
#define IFCPORTS_QUERY_MATCH_H

#include "query/term.h"

/* What a term is tested with, and where its error or its notes for the user go. */
struct query_test {
    const struct net *net;
    const struct query_term *term;
    const char *scope; /* for notes: " among ..." where other terms have narrowed it; else "" */
    struct arena *arena;
    string_array *notes;
    struct error *error;
    bool may_match_nothing; /* as in struct query_filter */
};

/*
 * Sets `matches` for each of `count` cells, which must have `folded`; see query_term_excludes.
 * It fails where the term's value cannot be compared with the column, and leaves a note where a
 * value matches nothing, or some cells could not be compared.
 */
bool query_match_cells(const struct query_test *test, const struct query_column *column,
                       const struct query_value *const *cells, size_t count, bool *matches);

/* Notes that `wanted` matches nothing, with the likeliest of the values that there are. */
void query_note_no_match(const struct query_test *test, const char *wanted,
                         const string_array *values);

#endif
