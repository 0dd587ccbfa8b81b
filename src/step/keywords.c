#include "step/keywords.h"

#include "base/array.h"
#include "base/ascii.h"

enum { HASHED_LENGTH = 8 };

/* Where the search starts. A spelling is padded with zeros, so a short one has 8 bytes too. */
static size_t start_of(const char *spelling, size_t length)
{
    const size_t padded = length < HASHED_LENGTH ? HASHED_LENGTH : length;
    uint64_t first = 0;
    uint64_t last = 0;

    memcpy(&first, spelling, sizeof first);
    memcpy(&last, spelling + padded - sizeof last, sizeof last);
    return step_keywords_mix(first, last, padded);
}

/* The place in the table that holds this spelling, or the empty one where it belongs. */
static size_t probe(const struct step_keywords *keywords, const char *spelling, size_t length)
{
    size_t at = start_of(spelling, length);

    while (keywords->table[at] != STEP_UNKNOWN_KEYWORD &&
           memcmp(keywords->spellings[keywords->table[at]], spelling, STEP_LONGEST_KEYWORD) != 0)
        at = (at + 1) % COUNT_OF(keywords->table);
    return at;
}

static void spell(char *spelling, const char *name, size_t length)
{
    for (size_t i = 0; i < length; i++)
        spelling[i] = ascii_upper(name[i]);
}

void step_keywords_init(struct step_keywords *keywords, const struct step_vocabulary *vocabulary)
{
    keywords->depths = vocabulary->depths;
    for (size_t i = 1; i < vocabulary->count && i < STEP_MOST_KEYWORDS; i++) {
        const size_t length = strnlen(vocabulary->names[i], STEP_LONGEST_KEYWORD - 1);

        spell(keywords->spellings[i], vocabulary->names[i], length);
        keywords->lengths[i] = (uint8_t)length;
        keywords->table[probe(keywords, keywords->spellings[i], length)] = (step_keyword)i;
    }
}

step_keyword step_keywords_find(const struct step_keywords *keywords, const char *name,
                                size_t length)
{
    char spelling[STEP_LONGEST_KEYWORD] = "";

    if (length >= sizeof spelling)
        return STEP_UNKNOWN_KEYWORD;
    spell(spelling, name, length);
    return keywords->table[probe(keywords, spelling, length)];
}
