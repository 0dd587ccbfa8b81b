#include "query/term.h"

#include "base/ascii.h"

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
