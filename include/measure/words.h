/* What the words of a name mean, in any of the languages of data/words.txt. */
#ifndef IFCPORTS_MEASURE_WORDS_H
#define IFCPORTS_MEASURE_WORDS_H

#include "net/graph.h"

/* One for each section of the table. */
enum measure_meaning {
    MEASURE_SAYS_SUPPLY,
    MEASURE_SAYS_RETURN,
    MEASURE_MEANING_COUNT,
};

struct measure_meanings {
    bool has[MEASURE_MEANING_COUNT];
};

/* All that the words of `text` mean. It may be NULL. `net` only keeps the table once it is read. */
struct measure_meanings measure_meanings_of(const struct net *net, const char *text,
                                            struct arena *arena);

#endif
