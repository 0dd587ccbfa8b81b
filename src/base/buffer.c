#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

enum { FIRST_CAPACITY = 48 };

bool buffer_reserve(struct buffer *buffer, size_t extra)
{
    const size_t wanted = buffer->length + extra + 1;

    if (wanted > buffer->capacity)
        buffer->bytes = array_grow(buffer->arena, buffer->bytes, &buffer->capacity,
                                   wanted < FIRST_CAPACITY ? FIRST_CAPACITY : wanted, 1);
    return buffer->bytes && wanted <= buffer->capacity;
}

void buffer_add(struct buffer *buffer, const char *bytes, size_t length)
{
    if (length == 0 || !buffer_reserve(buffer, length))
        return;
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
    buffer->bytes[buffer->length] = '\0';
}

void buffer_add_text(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_add_char(struct buffer *buffer, char byte)
{
    if (buffer->length + 1 < buffer->capacity || buffer_reserve(buffer, 1)) {
        buffer->bytes[buffer->length++] = byte;
        buffer->bytes[buffer->length] = '\0';
    }
}

void buffer_repeat(struct buffer *buffer, const char *text, size_t times)
{
    for (size_t i = 0; i < times; i++)
        buffer_add_text(buffer, text);
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    char small[256];
    va_list arguments;

    va_start(arguments, format);
    const int written = vsnprintf(small, sizeof small, format, arguments);
    va_end(arguments);
    const size_t length = written < 0 ? 0 : (size_t)written;
    if (length < sizeof small) {
        buffer_add(buffer, small, length);
    } else if (buffer_reserve(buffer, length)) {
        va_start(arguments, format);
        (void)vsnprintf(buffer->bytes + buffer->length, length + 1, format, arguments);
        va_end(arguments);
        buffer->length += length;
    }
}

void buffer_add_item(struct buffer *buffer, const char *separator, const char *text)
{
    if (buffer->length > 0)
        buffer_add_text(buffer, separator);
    buffer_add_text(buffer, text);
}

void buffer_add_rest(struct buffer *buffer, const char *separator, size_t count, size_t most_shown)
{
    if (count > most_shown)
        buffer_format(buffer, "%sand %zu more", separator, count - most_shown);
}

void buffer_truncate(struct buffer *buffer, size_t length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->bytes[length] = '\0';
    }
}

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->length > 0 ? buffer->bytes : "";
}

const char *buffer_join(struct arena *arena, const string_array *strings, const char *separator)
{
    struct buffer joined = {.arena = arena};

    for (size_t i = 0; i < strings->count; i++)
        buffer_add_item(&joined, separator, strings->items[i]);
    return buffer_text(&joined);
}
