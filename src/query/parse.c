#include "query/parse.h"

#include "base/ascii.h"
#include "ifc/amount.h"
#include "query/columns.h"
#include "query/criteria.h"

static bool may_take_unit(const char *name)
{
    for (enum query_table table = 0; table < QUERY_TABLE_COUNT; table++) {
        const struct query_column *column = query_column_named(table, name);

        if (column)
            return column->type == QUERY_NUMBER;
    }
    return !query_criterion_named(name);
}

/* Whether the next word is part of the term. `last` is the word that the term ends in so far. */
static bool goes_on(const struct query_term *term, const char *last, const char *next,
                    struct arena *arena)
{
    const struct query_term after = query_term_of(next, arena);
    const size_t length = strlen(term->value);

    if (term->relation == QUERY_IS_WORD)
        return after.relation != QUERY_IS_WORD && !*after.column;
    if (after.relation != QUERY_IS_WORD)
        return false;

    /* `room= pump` is two terms, but `room = Office` and `width> 1m` are one each. */
    if (length == 0)
        return query_term_is_ordering(term) || !*query_term_of(last, arena).column;
    if (ascii_span_is(term->value, length, "DN") && ascii_is_digit(*next))
        return true;
    return term->value[length - 1] == ',' || (ascii_is_digit(term->value[length - 1]) &&
                                              may_take_unit(term->column) && ifc_is_unit(next));
}

bool query_terms_parse(const string_array *words, enum query_table table, struct arena *arena,
                       query_terms *terms, struct error *error)
{
    for (size_t i = 0; i < words->count; i++) {
        struct query_term term = query_term_of(words->items[i], arena);

        for (; i + 1 < words->count && goes_on(&term, words->items[i], words->items[i + 1], arena);
             i++)
            term =
                query_term_of(arena_format(arena, "%s%s", term.text, words->items[i + 1]), arena);
        if (arena->failed)
            return FAIL_MEMORY(error);
        if (term.relation != QUERY_IS_WORD && !*term.column)
            return FAIL(error,
                        "%s needs a column before it; to search for that text, give name=*%s*",
                        term.text, term.text);
        if (query_term_is_ordering(&term) && !*term.value)
            return FAIL(error, "%s needs a number after it", term.text);
        term.table = table;
        ARRAY_PUSH(arena, terms, term);
    }
    return true;
}
