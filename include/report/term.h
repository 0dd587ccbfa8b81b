/* The terms of a filter, as they are typed. */
#ifndef IFCPORTS_REPORT_TERM_H
#define IFCPORTS_REPORT_TERM_H

#include "report/column.h"

enum report_operator {
    REPORT_IS_WORD,
    REPORT_EQUAL,
    REPORT_UNEQUAL,
    REPORT_LESS,
    REPORT_AT_MOST,
    REPORT_MORE,
    REPORT_AT_LEAST,
    REPORT_OPERATOR_COUNT
};

/* A word, or COLUMN, an operator and a value. */
struct report_term {
    const char *text; /* all of it */
    const char *column;
    enum report_operator relation;
    const char *value;       /* the word itself, for a word */
    enum report_table table; /* where the column is looked for first */
};

typedef ARRAY(struct report_term) report_terms;

/* Splits one word at its operator. One that starts with its operator has "" as its column. */
struct report_term report_term_of(const char *word, struct arena *arena);

/* Appends the terms. Words that belong together, as in `diameter > 20 mm`, make one. */
bool report_terms_parse(const string_array *words, enum report_table table, struct arena *arena,
                        report_terms *terms, struct error *error);

static inline bool report_term_is_ordering(const struct report_term *term)
{
    return term->relation >= REPORT_LESS;
}

/*
 * Each term is tested as a search for matches, and one that excludes keeps what does not match:
 * `a!=b` excludes what has b, and `a=` excludes what has any value.
 */
static inline bool report_term_excludes(const struct report_term *term)
{
    return term->relation == (*term->value ? REPORT_UNEQUAL : REPORT_EQUAL);
}

/* Whether the first line of the text is the pattern, in which * stands for any text. */
bool report_pattern_fits(const char *pattern, const char *text);

#endif
