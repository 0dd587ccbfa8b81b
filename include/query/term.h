/* The terms of a filter, as they are typed. */
#ifndef IFCPORTS_QUERY_TERM_H
#define IFCPORTS_QUERY_TERM_H

#include "query/column.h"

enum query_operator {
    QUERY_IS_WORD,
    QUERY_EQUAL,
    QUERY_UNEQUAL,
    QUERY_LESS,
    QUERY_AT_MOST,
    QUERY_MORE,
    QUERY_AT_LEAST,
    QUERY_OPERATOR_COUNT
};

/* A word, or COLUMN, an operator and a value. */
struct query_term {
    const char *text; /* all of it */
    const char *column;
    enum query_operator relation;
    const char *value;      /* the word itself, for a word */
    enum query_table table; /* where the column is looked for first */
};

typedef ARRAY(struct query_term) query_terms;

/* Splits one word at its operator. One that starts with its operator has "" as its column. */
struct query_term query_term_of(const char *word, struct arena *arena);

static inline bool query_term_is_ordering(const struct query_term *term)
{
    return term->relation >= QUERY_LESS;
}

/*
 * Each term is tested as a search for matches, and one that excludes keeps what does not match:
 * `a!=b` excludes what has b, and `a=` excludes what has any value.
 */
static inline bool query_term_excludes(const struct query_term *term)
{
    return term->relation == (*term->value ? QUERY_UNEQUAL : QUERY_EQUAL);
}

/* Whether the first line of the text is the pattern, in which * stands for any text. */
bool query_pattern_fits(const char *pattern, const char *text);

#endif
