/* Turns the class names of records into small numbers, by a vocabulary that the caller supplies. */
#ifndef IFCPORTS_STEP_KEYWORDS_H
#define IFCPORTS_STEP_KEYWORDS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint16_t step_keyword;

enum {
    STEP_UNKNOWN_KEYWORD = 0,
    STEP_LONGEST_KEYWORD = 64,
    STEP_KEYWORD_BITS = 14,
    STEP_MOST_KEYWORDS = 2048,
};

/* Entry 0 stands for every name that is not listed. */
struct step_vocabulary {
    const char *const *names;
    const uint8_t *depths; /* how many supertypes each has, to order a complex instance */
    size_t count;
};

struct step_keywords {
    const uint8_t *depths;
    step_keyword table[1 << STEP_KEYWORD_BITS];
    uint8_t lengths[STEP_MOST_KEYWORDS];
    char spellings[STEP_MOST_KEYWORDS][STEP_LONGEST_KEYWORD]; /* upper case, padded with zeros */
};

/* `keywords` must start out zeroed. */
void step_keywords_init(struct step_keywords *keywords, const struct step_vocabulary *vocabulary);

/* In any letter case. */
step_keyword step_keywords_find(const struct step_keywords *keywords, const char *name,
                                size_t length);

/* Hashes a name's first and last 8 bytes to an index into `table`. */
static inline size_t step_keywords_mix(uint64_t first, uint64_t last, size_t length)
{
    return ((first + length) * 0x9e3779b97f4a7c15U + last * 0xd6e8feb86659fd93U) >>
           (64 - STEP_KEYWORD_BITS);
}

#endif
