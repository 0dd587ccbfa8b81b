/* The words of IFC and of this program, from data/glossary.txt, for `explain` and the manual. */
#ifndef IFCPORTS_REPORT_GLOSSARY_H
#define IFCPORTS_REPORT_GLOSSARY_H

#include "base/array.h"

struct report_definition {
    string_array words; /* the term itself, and then others that its meaning also explains */
    const char *meaning;
};

typedef ARRAY(struct report_definition) report_definitions;

report_definitions report_glossary(struct arena *arena);

/* The term for a word in any letter case, or for its plural. NULL where there is none. */
const struct report_definition *report_define(const char *word, struct arena *arena);

/* The word of the glossary that a mistyped one most likely means, or NULL. */
const char *report_nearest_word(const char *word, struct arena *arena);

#endif
