/* Letter case and classes for keywords. Those of <ctype.h> change with the locale; these do not. */
#ifndef IFCPORTS_BASE_ASCII_H
#define IFCPORTS_BASE_ASCII_H

#include "base/arena.h"

static inline bool ascii_is_digit(int byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool ascii_is_letter(int byte)
{
    return (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z');
}

static inline bool ascii_is_word(int byte)
{
    return ascii_is_letter(byte) || ascii_is_digit(byte) || byte == '_';
}

static inline bool ascii_is_space(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline char ascii_upper(int byte)
{
    return (char)(byte >= 'a' && byte <= 'z' ? byte - 'a' + 'A' : byte);
}

static inline char ascii_lower(int byte)
{
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

/* These comparisons ignore letter case. */
bool ascii_equal(const char *a, const char *b);
bool ascii_span_is(const char *span, size_t length, const char *text);
bool ascii_starts_with(const char *text, const char *prefix);
bool ascii_ends_with(const char *text, const char *suffix);

/* The index of `word` among `count` words, of which any may be NULL; or -1. */
int ascii_find(const char *word, const char *const *words, size_t count);

const char *ascii_lowered(struct arena *arena, const char *text);

#endif
