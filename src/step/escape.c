#include "step/escape.h"

#include "base/ascii.h"
#include "base/encoding.h"
#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00 };

struct decoder {
    struct buffer text;
    const char *end;
    int page; /* the part of ISO 8859 that \S\ means */
};

static void add_character(struct buffer *text, uint32_t character)
{
    const bool is_valid =
        character > 0 && character <= 0x10FFFF && (character & ~0x7FFU) != HIGH_SURROGATE;

    text_add_character(text, is_valid ? character : TEXT_REPLACEMENT);
}

/*
 * Decodes raw bytes above ASCII from `at` on, and gives what follows them. In Shift JIS or GBK the
 * later bytes of a character may look like ASCII, even like a backslash, so those are taken too.
 */
static const char *decode_raw(struct buffer *text, const char *at, const char *end,
                              const char *encoding)
{
    enum { LONGEST_RUN = 256, LONGEST_CHARACTER = 4 };
    const size_t available = (size_t)(end - at);
    size_t length = 1;

    while (length < available && length < LONGEST_RUN && at[length] & 0x80)
        length++;
    size_t done = encoding_convert(text, at, length, encoding, "UTF-8");
    while (done == 0 && length < available && length < LONGEST_CHARACTER)
        done = encoding_convert(text, at, ++length, encoding, "UTF-8");
    if (done == 0)
        add_character(text, TEXT_REPLACEMENT);
    return at + (done > 0 ? done : 1);
}

static bool starts(const struct decoder *decoder, const char *at, const char *prefix)
{
    return (size_t)(decoder->end - at) >= strlen(prefix) &&
           ascii_span_is(at, strlen(prefix), prefix);
}

static bool read_hex(const struct decoder *decoder, const char *at, size_t digits, uint32_t *value)
{
    if ((size_t)(decoder->end - at) < digits)
        return false;
    *value = 0;
    for (size_t i = 0; i < digits; i++) {
        const char digit = ascii_upper(at[i]);

        if (!ascii_is_digit(digit) && (digit < 'A' || digit > 'F'))
            return false;
        *value = *value << 4 | (uint32_t)(ascii_is_digit(digit) ? digit - '0' : digit - 'A' + 10);
    }
    return true;
}

/* The characters of \X2\ or \X4\, up to \X0\. */
static const char *decode_run(struct decoder *decoder, const char *at, size_t digits)
{
    static const char split_pair[] = "\\X0\\\\X2\\";
    const size_t kept = decoder->text.length;
    uint32_t unit = 0;

    while (read_hex(decoder, at, digits, &unit)) {
        uint32_t low = 0;

        at += digits;
        /* Some writers give each half of a surrogate pair an escape of its own. */
        const char *second = starts(decoder, at, split_pair) ? at + strlen(split_pair) : at;
        if (read_hex(decoder, second, digits, &low) && unit >> 10 == HIGH_SURROGATE >> 10 &&
            low >> 10 == LOW_SURROGATE >> 10) {
            unit = 0x10000 + ((unit - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
            at = second + digits;
        }
        add_character(&decoder->text, unit);
    }
    if (starts(decoder, at, "\\X0\\"))
        return at + 4;
    buffer_truncate(&decoder->text, kept);
    return NULL;
}

/* The character after \S\. */
static const char *decode_shifted(struct decoder *decoder, const char *at)
{
    if (at == decoder->end || *at < ' ' || *at > '~')
        return NULL;
    const char byte = (char)(*at | 0x80);
    if (decoder->page == 1)
        add_character(&decoder->text, (unsigned char)byte);
    else
        (void)decode_raw(&decoder->text, &byte, &byte + 1,
                         arena_format(decoder->text.arena, "ISO-8859-%d", decoder->page));

    /* Some writers double an apostrophe here too, which leaves an even run of them. */
    size_t apostrophes = 0;
    while (at + apostrophes < decoder->end && at[apostrophes] == '\'')
        apostrophes++;
    return at + (apostrophes > 0 && apostrophes % 2 == 0 ? 2 : 1);
}

/* Gives what follows the escape at `at`, or NULL where it is none. */
static const char *decode_escape(struct decoder *decoder, const char *at)
{
    uint32_t character = 0;

    if (starts(decoder, at, "\\\\")) {
        buffer_add_char(&decoder->text, '\\');
        return at + 2;
    }
    if (starts(decoder, at, "\\S\\"))
        return at[1] == 'S' ? decode_shifted(decoder, at + 3) : NULL;
    if (starts(decoder, at, "\\X2\\") || starts(decoder, at, "\\X4\\"))
        return decode_run(decoder, at + 4, at[2] == '2' ? 4 : 8);
    if (starts(decoder, at, "\\X\\") && read_hex(decoder, at + 3, 2, &character)) {
        add_character(&decoder->text, character);
        return at + 5;
    }
    if (decoder->end - at >= 4 && at[1] == 'P' && at[2] >= 'A' && at[2] <= 'I' && at[3] == '\\') {
        decoder->page = at[2] - 'A' + 1;
        return at + 4;
    }
    return NULL;
}

static bool is_ascii(const char *text, size_t length)
{
    while (length > 0 && !(text[length - 1] & 0x80))
        length--;
    return length == 0;
}

const char *step_unescape(struct arena *arena, const char *text, size_t length,
                          const char *encoding)
{
    if (!encoding && !text_is_valid(text, length))
        encoding = "WINDOWS-1252";
    if (!memchr(text, '\\', length) && !memchr(text, '\'', length) &&
        (!encoding || is_ascii(text, length)))
        return arena_copy(arena, text, length);

    struct decoder decoder = {.text = {.arena = arena}, .end = text + length, .page = 1};
    for (const char *at = text; at < decoder.end;) {
        const char *after = *at == '\\' ? decode_escape(&decoder, at) : NULL;

        if (encoding && *at & 0x80)
            after = decode_raw(&decoder.text, at, decoder.end, encoding);
        if (!after) {
            buffer_add_char(&decoder.text, *at);
            after = at + (starts(&decoder, at, "''") ? 2 : 1);
        }
        at = after;
    }
    return buffer_text(&decoder.text);
}

const char *step_quote(struct arena *arena, const char *text)
{
    struct buffer quoted = {.arena = arena};
    int open_digits = 0; /* of the escape that is under way */

    if (!text)
        return "$";
    buffer_add_char(&quoted, '\'');
    size_t plain = 0;
    while (text[plain] >= ' ' && text[plain] <= '~' && text[plain] != '\'' && text[plain] != '\\')
        plain++;
    buffer_add(&quoted, text, plain);
    for (text += plain; *text;) {
        const uint32_t character = text_next(&text);
        const int wide_digits = character > 0xFFFF ? 8 : 4;
        const int digits = character >= ' ' && character <= '~' ? 0 : wide_digits;

        if (open_digits != digits && open_digits > 0)
            buffer_add_text(&quoted, "\\X0\\");
        if (open_digits != digits && digits > 0)
            buffer_format(&quoted, "\\X%d\\", digits / 2);
        open_digits = digits;
        if (digits > 0)
            buffer_format(&quoted, "%0*X", digits, character);
        else
            buffer_add_char(&quoted, (char)character);
        if (character == '\'' || character == '\\')
            buffer_add_char(&quoted, (char)character);
    }
    buffer_add_text(&quoted, open_digits > 0 ? "\\X0\\'" : "'");
    return buffer_text(&quoted);
}

const char *step_real(struct arena *arena, double value)
{
    /* Most values have few digits, and need no printf. */
    const int decimals = fabs(value) < 1e5 ? 9 : 6;
    const double units = fabs(value) * (decimals == 9 ? 1e9 : 1e6);
    const bool is_short = value == 0 || (fabs(value) >= 1e-4 && units < 1e14 &&
                                         fabs(units - round(units)) < 4e-16 * units);
    const char *text =
        is_short ? number_text(arena, value, decimals) : arena_format(arena, "%.15G", value);
    const size_t mantissa = strcspn(text, "E");
    struct buffer real = {.arena = arena};

    if (strchr(text, '.'))
        return text;
    buffer_add(&real, text, mantissa);
    buffer_add_char(&real, '.');
    buffer_add_text(&real, text + mantissa);
    return buffer_text(&real);
}
