#include "base/utf16.h"

#include "base/text.h"

enum {
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATES = 0x400,
    FIRST_PAIRED = 0x10000,
    MARK = 0xFEFF
};

static uint32_t unit_at(const char *bytes, enum utf16_order order)
{
    const uint32_t first = (unsigned char)bytes[0];
    const uint32_t second = (unsigned char)bytes[1];

    return order == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static bool starts_as(const char *bytes, enum utf16_order order)
{
    const uint32_t first = unit_at(bytes, order);
    const uint32_t second = unit_at(bytes + 2, order);

    return second != 0 && (first == MARK || (first != 0 && first < 0x80 && second < 0x80));
}

enum utf16_order utf16_detect(const char *bytes, size_t length)
{
    if (length < 4)
        return UTF16_NONE;
    if (starts_as(bytes, UTF16_LITTLE))
        return UTF16_LITTLE;
    return starts_as(bytes, UTF16_BIG) ? UTF16_BIG : UTF16_NONE;
}

uint32_t utf16_combine(uint32_t high, uint32_t low)
{
    if (high - HIGH_SURROGATE >= SURROGATES || low - LOW_SURROGATE >= SURROGATES)
        return 0;
    return FIRST_PAIRED + (high - HIGH_SURROGATE) * SURROGATES + (low - LOW_SURROGATE);
}

void utf16_decode(struct buffer *narrow, const char *bytes, size_t length, enum utf16_order order)
{
    if (!buffer_reserve(narrow, length / 2))
        return;
    for (size_t at = 0; at + 2 <= length; at += 2) {
        const uint32_t unit = unit_at(bytes + at, order);
        const uint32_t paired =
            at + 4 <= length ? utf16_combine(unit, unit_at(bytes + at + 2, order)) : 0;

        text_add_character(narrow, paired ? paired : unit);
        at += paired ? 2 : 0;
    }
}

static void add_unit(struct buffer *wide, uint32_t unit, enum utf16_order order)
{
    const char big[] = {(char)(unit >> 8), (char)unit};
    const char little[] = {big[1], big[0]};

    buffer_add(wide, order == UTF16_BIG ? big : little, 2);
}

void utf16_encode(struct buffer *wide, const char *bytes, size_t length, enum utf16_order order)
{
    for (size_t at = 0; at < length;) {
        uint32_t character = (unsigned char)bytes[at++];
        unsigned more = (unsigned)(character >= 0xC0) + (character >= 0xE0) + (character >= 0xF0);

        if (more > 0)
            character &= 0x3FU >> more;
        for (; more > 0 && at < length; more--)
            character = character << 6 | ((unsigned char)bytes[at++] & 0x3FU);
        if (character >= FIRST_PAIRED) {
            add_unit(wide, HIGH_SURROGATE + (character - FIRST_PAIRED) / SURROGATES, order);
            character = LOW_SURROGATE + character % SURROGATES;
        }
        add_unit(wide, character, order);
    }
}
