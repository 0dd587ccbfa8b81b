/* A string that grows in an arena. Start one as `struct buffer text = {.arena = arena}`. */
#ifndef IFCPORTS_BASE_BUFFER_H
#define IFCPORTS_BASE_BUFFER_H

#include "base/array.h"

struct buffer {
    struct arena *arena;
    char *bytes;
    size_t length;
    size_t capacity;
};

/* Makes room for `extra` more bytes and a terminator. False where memory runs out. */
bool buffer_reserve(struct buffer *buffer, size_t extra);

void buffer_add(struct buffer *buffer, const char *bytes, size_t length);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_add_char(struct buffer *buffer, char byte);
void buffer_repeat(struct buffer *buffer, const char *text, size_t times);
void buffer_format(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds `separator` unless the buffer is empty, and then `text`. */
void buffer_add_item(struct buffer *buffer, const char *separator, const char *text);

/* Ends a list that was cut short: `separator` and "and 3 more". Nothing if all were shown. */
void buffer_add_rest(struct buffer *buffer, const char *separator, size_t count, size_t most_shown);

void buffer_truncate(struct buffer *buffer, size_t length);

/* The text, terminated and never NULL. The next append may move it. */
const char *buffer_text(const struct buffer *buffer);

/* The strings with `separator` between them. */
const char *buffer_join(struct arena *arena, const string_array *strings, const char *separator);

#endif
