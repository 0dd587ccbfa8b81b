#include "query/term.h"

#include "base/ascii.h"
#include "ifc/amount.h"
#include "query/columns.h"
#include "query/criteria.h"

struct query_term query_term_of(const char *word, struct arena *arena)
{
    static const struct {
        const char *text;
        enum query_operator relation;
    } operators[] = {{"!=", QUERY_UNEQUAL},  {"<>", QUERY_UNEQUAL}, {"<=", QUERY_AT_MOST},
                     {">=", QUERY_AT_LEAST}, {"==", QUERY_EQUAL},   {"=", QUERY_EQUAL},
                     {"<", QUERY_LESS},      {">", QUERY_MORE}};

    for (const char *at = strpbrk(word, "!<=>"); at; at = strpbrk(at + 1, "!<=>")) {
        for (size_t i = 0; i < COUNT_OF(operators); i++) {
            if (ascii_starts_with(at, operators[i].text))
                return (struct query_term){.text = word,
                                           .column = arena_copy(arena, word, (size_t)(at - word)),
                                           .relation = operators[i].relation,
                                           .value = at + strlen(operators[i].text)};
        }
    }
    return (struct query_term){.text = word, .column = "", .value = word};
}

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

/* Each stretch between two stars is taken where it first occurs: no later place could be better. */
bool query_pattern_fits(const char *pattern, const char *text)
{
    const char *star = NULL;
    const char *resume = NULL;

    while (*text && *text != '\n') {
        if (*pattern == '*') {
            star = ++pattern;
            resume = text;
        } else if (*pattern == *text) {
            pattern++;
            text++;
        } else if (star) {
            pattern = star;
            text = ++resume;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}
