#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>

bool encoding_is_known(const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);

    return (intptr_t)converter != -1 && iconv_close(converter) == 0 && *encoding;
}

size_t encoding_convert(struct buffer *out, const char *bytes, size_t length, const char *from,
                        const char *to)
{
    iconv_t converter = iconv_open(to, from);
    char *in = (char *)bytes; /* iconv does not write to it */

    if ((intptr_t)converter == -1)
        return 0;
    for (bool is_full = true; is_full;) {
        char converted[4096];
        char *end = converted;
        size_t room = sizeof converted - 16; /* the rest is for the flush below */

        is_full = iconv(converter, &in, &length, &end, &room) == SIZE_MAX && errno == E2BIG;
        room += 16;
        /* Some converters hold a letter back until they know that no accent follows it. */
        if (!is_full)
            (void)iconv(converter, NULL, NULL, &end, &room);
        buffer_add(out, converted, sizeof converted - room);
    }
    (void)iconv_close(converter);
    return (size_t)(in - bytes);
}

/* `low` is the place of a unit's low byte: 0 for little-endian, and 1 for big-endian. */
static bool starts_as_utf16(const unsigned char *bytes, size_t low)
{
    const int first = bytes[low] | bytes[1 - low] << 8;
    const int second = bytes[2 + low] | bytes[3 - low] << 8;

    return second != 0 && (first == 0xFEFF || (first != 0 && first < 0x80 && second < 0x80));
}

const char *encoding_detect_utf16(const char *bytes, size_t length)
{
    if (length >= 4 && starts_as_utf16((const unsigned char *)bytes, 0))
        return "UTF-16LE";
    return length >= 4 && starts_as_utf16((const unsigned char *)bytes, 1) ? "UTF-16BE" : NULL;
}

bool encoding_decode_utf16(struct buffer *text, const char *encoding, struct error *error)
{
    const struct buffer wide = *text;
    size_t line = 1;

    *text = (struct buffer){.arena = wide.arena};
    if (encoding_convert(text, wide.bytes, wide.length, encoding, "UTF-8") + 1 >= wide.length)
        return true;
    if (!encoding_is_known(encoding))
        return FAIL(error, "this system's iconv cannot read %s; save the file as UTF-8", encoding);
    for (size_t i = 0; i < text->length; i++)
        line += text->bytes[i] == '\n';
    return FAIL_AT(error, line, "the UTF-16 text is damaged: it holds half of a surrogate pair");
}
