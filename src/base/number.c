#include "base/number.h"

#include "base/array.h"
#include "base/ascii.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXPONENT_LIMIT = 100000 };

/* Each is exact in a double, and in the wider type one rounding is as good as none. */
static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* A number as digits times a power of ten. */
struct decimal {
    uint64_t digits;
    long exponent;
    bool has_digits;
};

static const char *read_digits(const char *text, struct decimal *decimal, bool is_fraction)
{
    for (; ascii_is_digit(*text); text++) {
        const bool fits = decimal->digits < UINT64_MAX / 10;

        if (fits)
            decimal->digits = decimal->digits * 10 + (uint64_t)(*text - '0');
        decimal->exponent += (long)!fits - (long)is_fraction;
        decimal->has_digits = true;
    }
    return text;
}

static const char *read_exponent(const char *text, struct decimal *decimal)
{
    if (ascii_upper(*text) != 'E' && ascii_upper(*text) != 'D')
        return text;
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!ascii_is_digit(*at))
        return text;
    long exponent = 0;
    for (; ascii_is_digit(*at); at++) {
        if (exponent < EXPONENT_LIMIT)
            exponent = exponent * 10 + (*at - '0');
    }
    decimal->exponent += text[1] == '-' ? -exponent : exponent;
    return at;
}

static double value_of(struct decimal decimal)
{
    const size_t size = (size_t)labs(decimal.exponent);
    char text[64];

    if (size < COUNT_OF(powers) && decimal.digits >> 53 == 0) {
        const double digits = (double)decimal.digits;

        return decimal.exponent < 0 ? digits / powers[size] : digits * powers[size];
    }
    if (size < COUNT_OF(powers) && decimal.exponent < 0)
        return (double)((long double)decimal.digits / powers[size]);
    /* Rounding noise, such as 6.12323399573677E-17, is common in directions. */
    if (size <= 2 * (COUNT_OF(powers) - 1) && decimal.exponent < 0)
        return (double)((long double)decimal.digits / powers[size / 2] / powers[size - size / 2]);
    /* With no decimal point in it, the text means the same in every locale. */
    (void)snprintf(text, sizeof text, "%" PRIu64 "e%ld", decimal.digits, decimal.exponent);
    return strtod(text, NULL);
}

const char *number_read(const char *text, double *value)
{
    const bool negative = *text == '-';
    struct decimal decimal = {0};

    text = read_digits(text + (negative || *text == '+'), &decimal, false);
    if (*text == '.')
        text = read_digits(text + 1, &decimal, true);
    if (!decimal.has_digits)
        return NULL;
    text = read_exponent(text, &decimal);
    *value = negative ? -value_of(decimal) : value_of(decimal);
    return isfinite(*value) ? text : NULL;
}

const char *number_read_whole(const char *text, uint64_t *value)
{
    uint64_t whole = 0;

    if (!ascii_is_digit(*text))
        return NULL;
    for (; ascii_is_digit(*text); text++) {
        if (whole > INT64_MAX / 10)
            return NULL;
        whole = whole * 10 + (uint64_t)(*text - '0');
    }
    *value = whole;
    return whole <= INT64_MAX ? text : NULL;
}

bool number_parse(const char *text, double *value)
{
    const char *end = number_read(text, value);

    return end && !*end;
}

bool number_parse_whole(const char *text, uint64_t *value)
{
    const char *end = number_read_whole(text, value);

    return end && !*end;
}

/* Appends `units` divided by ten to the power of `decimals`, with no trailing zeros. */
static void add_decimal(struct buffer *buffer, uint64_t units, int decimals)
{
    char text[48];
    char *at = text + sizeof text;

    for (; decimals > 0 && units % 10 == 0; decimals--)
        units /= 10;
    for (int place = 0; units > 0 || place <= decimals; place++) {
        if (place == decimals && place > 0)
            *--at = '.';
        *--at = (char)('0' + units % 10);
        units /= 10;
    }
    buffer_add(buffer, at, (size_t)(text + sizeof text - at));
}

void number_add_whole(struct buffer *buffer, uint64_t value)
{
    add_decimal(buffer, value, 0);
}

/* The program sets LC_CTYPE alone, so printf always writes a point. */
const char *number_text(struct arena *arena, double value, int decimals)
{
    const bool is_usual = decimals >= 0 && decimals < (int)COUNT_OF(powers);
    const double scaled = is_usual ? fabs(value) * powers[decimals] : INFINITY;

    /* Only printf can round a number that is huge, or about halfway between two results. */
    if (scaled < 1e14 && fabs(scaled - floor(scaled) - 0.5) > 0.1) {
        struct buffer digits = {.arena = arena};

        buffer_add_text(&digits, value < 0 && scaled > 0.5 ? "-" : "");
        add_decimal(&digits, (uint64_t)(scaled + 0.5), decimals);
        return buffer_text(&digits);
    }
    const char *text = arena_format(arena, "%.*f", decimals, value);
    size_t length = strlen(text);

    if (strchr(text, '.')) {
        while (text[length - 1] == '0')
            length--;
        length -= text[length - 1] == '.';
    }
    return ascii_span_is(text, length, "-0") ? "0" : arena_copy(arena, text, length);
}

const char *number_counted(struct arena *arena, size_t count, const char *noun)
{
    const int length = (int)strlen(noun);

    if (count == 1)
        return arena_format(arena, "1 %s", noun);
    if (length > 1 && noun[length - 1] == 'y' && !strchr("aeiou", noun[length - 2]))
        return arena_format(arena, "%zu %.*sies", count, length - 1, noun);
    return arena_format(arena, "%zu %s%s", count, noun, ascii_ends_with(noun, "x") ? "es" : "s");
}
