/* UTF-8 text: decoding, comparing as people do, and fitting it into columns. */
#ifndef IFCPORTS_BASE_TEXT_H
#define IFCPORTS_BASE_TEXT_H

#include "base/buffer.h"

#include <stdint.h>

enum { TEXT_REPLACEMENT = 0xFFFD };

/* Decodes the character at `*text` and steps past it. A stray byte reads as TEXT_REPLACEMENT. */
uint32_t text_next(const char **text);

/* Appends a character as UTF-8. */
void text_add_character(struct buffer *buffer, uint32_t character);

bool text_is_valid(const char *bytes, size_t length);

/* The text after its UTF-8 byte order mark, if it has one. */
const char *text_after_mark(const char *text);

/* A form that is the same for texts that differ only in letter case or Unicode normal form. */
const char *text_fold(struct arena *arena, const char *text);

enum { TEXT_CASE_BREAK = '-' };

/*
 * The letters of a text, in lower case and without accents. One space stands for all that lies
 * between two words, and TEXT_CASE_BREAK marks a capital after a small letter: "HeizungVL_2 Süd"
 * gives "heizung-vl sud".
 */
const char *text_words(struct arena *arena, const char *text);

/*
 * Whether a character is unsafe to print: a control, a change of writing direction, or one of the
 * two that XML forbids.
 */
bool text_steers_terminal(uint32_t character);

/* The text as valid UTF-8, with each unsafe character replaced. */
const char *text_printable(struct arena *arena, const char *text);

/* The same, but line feeds stay. */
const char *text_printable_lines(struct arena *arena, const char *text);

/*
 * Widths in terminal columns. All measuring goes through these, and they ask wcwidth, as curses
 * and terminals do. A character that the locale cannot print counts 1, for the '?' in its place.
 */
size_t text_character_width(uint32_t character);
size_t text_width(const char *text);

/* How many bytes from the start of `text` fit in `width` columns. */
size_t text_fitting(const char *text, size_t width);

/* The lines of a text, whichever line ends it has. */
string_array text_lines(struct arena *arena, const char *text);

/* The lines of a text, broken between words to fit `width`. A broken line keeps its indent. */
string_array text_wrap(struct arena *arena, const char *text, size_t width);

/* The candidate that a mistyped `word` most likely means, or NULL where none is close. */
const char *text_nearest(const char *word, const string_array *candidates);

/* `text`, or `otherwise` where that is NULL or empty. */
const char *text_or(const char *text, const char *otherwise);

/* For sorting a string_array so that "Room 2" comes before "Room 10". */
int text_compare_naturally(const void *a, const void *b);

#endif
