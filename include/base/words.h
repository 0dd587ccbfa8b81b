/* The words of a line: split and quoted as a shell does, with no expansion, and looked up. */
#ifndef IFCPORTS_BASE_WORDS_H
#define IFCPORTS_BASE_WORDS_H

#include "base/buffer.h"
#include "base/error.h"

/*
 * A line that starts with '#' is a comment, and has no words. Inside double quotes a backslash
 * escapes only '"' and itself; $'...' also knows \n, \r, \t and \xHH.
 * Where a quote is not closed this fails, yet `words` holds what there is, for completion.
 */
bool words_split(struct arena *arena, const char *line, string_array *words, struct error *error);

/* Where the last word starts; the length of the line, where it ends between words. */
size_t words_last_start(const char *line);

/* The word in a form that words_split reads back, on one line. */
const char *words_quote(struct arena *arena, const char *word);

/* The parts of `text` between each `separator`. */
string_array words_split_at(struct arena *arena, const char *text, char separator);

/*
 * The place of `word` among `count` keywords, in any letter case. Otherwise -1, and an error that
 * lists them and names the nearest.
 */
int words_find_keyword(const char *word, const char *const *keywords, size_t count,
                       struct arena *arena, struct error *error);

#endif
