#include "base/text.h"

#include "base/ascii.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>
#include <wchar.h>

enum { LONGEST_WORD = 48 };

uint32_t text_next(const char **text)
{
    utf8proc_int32_t character = (unsigned char)**text;

    if (character < 0x80) {
        ++*text;
        return (uint32_t)character;
    }
    const utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)*text,
                                                   (utf8proc_ssize_t)strnlen(*text, 4), &character);
    *text += size > 0 ? size : 1;
    return size > 0 ? (uint32_t)character : TEXT_REPLACEMENT;
}

void text_add_character(struct buffer *buffer, uint32_t character)
{
    utf8proc_uint8_t bytes[4];
    const utf8proc_ssize_t size = utf8proc_encode_char((utf8proc_int32_t)character, bytes);

    buffer_add(buffer, (const char *)bytes, (size_t)size);
}

bool text_is_valid(const char *bytes, size_t length)
{
    for (size_t at = 0; at < length;) {
        utf8proc_int32_t character = 0;
        const utf8proc_ssize_t size =
            (unsigned char)bytes[at] < 0x80
                ? 1
                : utf8proc_iterate((const utf8proc_uint8_t *)bytes + at,
                                   (utf8proc_ssize_t)(length - at), &character);

        if (size <= 0)
            return false;
        at += (size_t)size;
    }
    return true;
}

const char *text_after_mark(const char *text)
{
    return strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? text + 3 : text;
}

/* How many characters of printable ASCII the text starts with. */
static size_t plain_length(const char *text)
{
    size_t length = 0;

    while (text[length] >= ' ' && text[length] <= '~')
        length++;
    return length;
}

const char *text_fold(struct arena *arena, const char *text)
{
    if (!text[plain_length(text)])
        return ascii_lowered(arena, text);

    const char *valid = text_printable(arena, text);
    utf8proc_uint8_t *folded = NULL;
    const utf8proc_ssize_t length =
        utf8proc_map((const utf8proc_uint8_t *)valid, 0, &folded,
                     UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT |
                         UTF8PROC_CASEFOLD);
    if (length < 0) {
        arena->failed = true;
        return "";
    }
    const char *copy = arena_copy(arena, (const char *)folded, (size_t)length);
    free(folded);
    return copy;
}

const char *text_words(struct arena *arena, const char *text)
{
    struct buffer words = {.arena = arena};
    utf8proc_category_t last = UTF8PROC_CATEGORY_ZS;

    while (*text) {
        const utf8proc_int32_t character = (utf8proc_int32_t)text_next(&text);
        const utf8proc_category_t category = utf8proc_category(character);
        utf8proc_int32_t plain[4];

        if (category == UTF8PROC_CATEGORY_MN)
            continue;
        if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) {
            const utf8proc_ssize_t count = utf8proc_decompose_char(
                character, plain, COUNT_OF(plain),
                UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK, NULL);

            if (last == UTF8PROC_CATEGORY_ZS && words.length > 0)
                buffer_add_char(&words, ' ');
            if (last == UTF8PROC_CATEGORY_LL && category == UTF8PROC_CATEGORY_LU)
                buffer_add_char(&words, TEXT_CASE_BREAK);
            for (utf8proc_ssize_t i = 0; i < count && i < (utf8proc_ssize_t)COUNT_OF(plain); i++)
                text_add_character(&words, (uint32_t)plain[i]);
            last = category;
        } else {
            last = UTF8PROC_CATEGORY_ZS;
        }
    }
    return buffer_text(&words);
}

bool text_steers_terminal(uint32_t character)
{
    return character < ' ' || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069) || character == 0xFFFE ||
           character == 0xFFFF;
}

static const char *printable(struct arena *arena, const char *text, bool keep_lines)
{
    struct buffer safe = {.arena = arena};

    if (!text[plain_length(text)])
        return text;
    (void)buffer_reserve(&safe, strlen(text));
    while (*text) {
        const size_t plain = plain_length(text);

        buffer_add(&safe, text, plain);
        text += plain;
        if (!*text)
            break;
        uint32_t character = text_next(&text);
        if (character < ' ' && ascii_is_space((int)character))
            character = character == '\n' && keep_lines ? '\n' : ' ';
        else if (text_steers_terminal(character))
            character = TEXT_REPLACEMENT;
        text_add_character(&safe, character);
    }
    return buffer_text(&safe);
}

const char *text_printable(struct arena *arena, const char *text)
{
    return printable(arena, text, false);
}

const char *text_printable_lines(struct arena *arena, const char *text)
{
    return printable(arena, text, true);
}

size_t text_character_width(uint32_t character)
{
    const int width = character < 0x7F ? 1 : wcwidth((wchar_t)character);

    return width < 0 ? 1 : (size_t)width;
}

size_t text_width(const char *text)
{
    size_t width = 0;

    while (*text)
        width += text_character_width(text_next(&text));
    return width;
}

size_t text_fitting(const char *text, size_t width)
{
    const char *end = text;

    for (const char *at = text; *at; end = at) {
        const size_t needed = text_character_width(text_next(&at));

        if (needed > width)
            break;
        width -= needed;
    }
    return (size_t)(end - text);
}

string_array text_lines(struct arena *arena, const char *text)
{
    string_array lines = {0};

    while (*text) {
        const size_t length = strcspn(text, "\r\n");

        ARRAY_PUSH(arena, &lines, arena_copy(arena, text, length));
        text += length;
        text += *text == '\r';
        text += *text == '\n';
    }
    return lines;
}

/* How much of the text goes on a line: whole words, or else as much of one as fits. */
static size_t line_length(const char *text, size_t width)
{
    const size_t fitting = text_fitting(text, width < 2 ? 2 : width);
    size_t length = fitting;

    while (length > 0 && text[length] && text[length] != ' ')
        length--;
    return length > 0 ? length : fitting;
}

static void wrap_line(struct arena *arena, const char *line, size_t width, string_array *lines)
{
    size_t indent = strspn(line, " ");

    line += indent;
    if (indent > width / 2)
        indent = width / 2;
    do {
        const size_t length = line_length(line, width - indent);

        ARRAY_PUSH(arena, lines,
                   arena_format(arena, "%*s%.*s", (int)indent, "", (int)length, line));
        line += length + strspn(line + length, " ");
    } while (*line);
}

string_array text_wrap(struct arena *arena, const char *text, size_t width)
{
    const string_array lines = text_lines(arena, text);
    string_array wrapped = {0};

    for (size_t i = 0; i < lines.count; i++)
        wrap_line(arena, lines.items[i], width, &wrapped);
    return wrapped;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The letters to add, drop, change or swap to turn one word into the other. */
static size_t typing_distance(const char *a, const char *b)
{
    const size_t a_length = strnlen(a, LONGEST_WORD);
    const size_t b_length = strnlen(b, LONGEST_WORD);
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};

    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const bool differ = ascii_lower(a[i - 1]) != ascii_lower(b[j - 1]);
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

const char *text_nearest(const char *word, const string_array *candidates)
{
    const char *nearest = NULL;
    size_t best = strlen(word) / 3 + 2;

    for (size_t i = 0; i < candidates->count; i++) {
        const char *candidate = candidates->items[i];
        const size_t distance = least(typing_distance(word, candidate),
                                      ascii_starts_with(candidate, word) ? 1 : SIZE_MAX);

        if (distance < best) {
            best = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

const char *text_or(const char *text, const char *otherwise)
{
    return text && *text ? text : otherwise;
}

int text_compare_naturally(const void *a, const void *b)
{
    const char *first = *(const char *const *)a;
    const char *second = *(const char *const *)b;

    for (; *first && *second; first++, second++) {
        if (ascii_is_digit(*first) && ascii_is_digit(*second)) {
            const size_t lengths[] = {strspn(first, "0123456789"), strspn(second, "0123456789")};

            if (lengths[0] != lengths[1])
                return COMPARE(lengths[0], lengths[1]);
        }
        if (*first != *second)
            break;
    }
    return strcmp(first, second);
}
