/* UTF-16 to UTF-8 and back. Unlike iconv it carries lone surrogates, so that no byte is lost. */
#ifndef IFCPORTS_BASE_UTF16_H
#define IFCPORTS_BASE_UTF16_H

#include "base/buffer.h"

#include <stdint.h>

enum utf16_order { UTF16_NONE, UTF16_LITTLE, UTF16_BIG };

/* By the byte order mark, or else by the zero bytes of text that starts in ASCII. */
enum utf16_order utf16_detect(const char *bytes, size_t length);

/* An odd last byte is left to the caller. */
void utf16_decode(struct buffer *narrow, const char *bytes, size_t length, enum utf16_order order);

/* Takes what utf16_decode gives, or any valid UTF-8. */
void utf16_encode(struct buffer *wide, const char *bytes, size_t length, enum utf16_order order);

/* The character that two units make, or 0 where they are no surrogate pair. */
uint32_t utf16_combine(uint32_t high, uint32_t low);

#endif
