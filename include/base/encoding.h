/* Converting text between encodings, through iconv. Encodings go by iconv's names for them. */
#ifndef IFCPORTS_BASE_ENCODING_H
#define IFCPORTS_BASE_ENCODING_H

#include "base/buffer.h"
#include "base/error.h"

bool encoding_is_known(const char *encoding);

/*
 * Appends the converted text to `out`, and gives how many bytes it took. It stops before the first
 * character that is invalid or incomplete, and takes nothing where iconv has no such converter.
 */
size_t encoding_convert(struct buffer *out, const char *bytes, size_t length, const char *from,
                        const char *to);

/*
 * "UTF-16LE", "UTF-16BE" or NULL: by the byte order mark, or the zeros in text that starts ASCII.
 */
const char *encoding_detect_utf16(const char *bytes, size_t length);

/* Turns UTF-16 `text` into UTF-8, leaving out an odd last byte. The error has the line. */
bool encoding_decode_utf16(struct buffer *text, const char *encoding, struct error *error);

#endif
