#include "base/ascii.h"

#include <string.h>

bool ascii_equal(const char *a, const char *b)
{
    return ascii_span_is(a, strlen(a), b);
}

bool ascii_span_is(const char *span, size_t length, const char *text)
{
    for (size_t i = 0; i < length; i++) {
        if (!text[i] || ascii_upper(span[i]) != ascii_upper(text[i]))
            return false;
    }
    return !text[length];
}

bool ascii_starts_with(const char *text, const char *prefix)
{
    return ascii_span_is(text, strnlen(text, strlen(prefix)), prefix);
}

bool ascii_ends_with(const char *text, const char *suffix)
{
    const size_t length = strlen(text);
    const size_t wanted = strlen(suffix);

    return length >= wanted && ascii_equal(text + length - wanted, suffix);
}

int ascii_find(const char *word, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (words[i] && ascii_equal(word, words[i]))
            return (int)i;
    }
    return -1;
}

const char *ascii_lowered(struct arena *arena, const char *text)
{
    char *lowered = arena_alloc(arena, strlen(text) + 1, 1);

    for (size_t i = 0; lowered && text[i]; i++)
        lowered[i] = ascii_lower(text[i]);
    return lowered ? lowered : "";
}
