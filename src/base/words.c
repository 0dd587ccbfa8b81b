#include "base/words.h"

#include "base/ascii.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* Adds the byte that the escape after a backslash means, and gives what follows it. */
static const char *read_escape(const char *at, struct buffer *word)
{
    static const char letters[] = "nrt";
    const char *letter = strchr(letters, *at);

    if (*at == 'x' && strspn(at + 1, "0123456789abcdefABCDEF") >= 2) {
        const char digits[] = {at[1], at[2], '\0'};

        buffer_add_char(word, (char)strtol(digits, NULL, 16));
        return at + 3;
    }
    buffer_add(word, letter ? &"\n\r\t"[letter - letters] : at, 1);
    return at + 1;
}

/* Gives what follows the closing quote, or NULL where there is none. */
static const char *read_quoted(const char *at, struct buffer *word)
{
    const bool has_escapes = *at == '$';
    const char quote = at[has_escapes];

    at += 1 + has_escapes;
    while (*at && *at != quote) {
        if (*at == '\\' && has_escapes && at[1]) {
            at = read_escape(at + 1, word);
            continue;
        }
        at += *at == '\\' && quote == '"' && (at[1] == '"' || at[1] == '\\');
        buffer_add_char(word, *at++);
    }
    return *at ? at + 1 : NULL;
}

static const char *read_word(const char *at, struct buffer *word)
{
    while (at && *at && !ascii_is_space(*at)) {
        if (*at == '"' || *at == '\'' || (*at == '$' && at[1] == '\'')) {
            at = read_quoted(at, word);
        } else {
            at += *at == '\\' && at[1];
            buffer_add_char(word, *at++);
        }
    }
    return at;
}

static const char *skip_spaces(const char *at)
{
    while (ascii_is_space(*at))
        at++;
    return at;
}

bool words_split(struct arena *arena, const char *line, string_array *words, struct error *error)
{
    const char *at = skip_spaces(line);

    *words = (string_array){0};
    if (*at == '#')
        return true;
    while (*at) {
        struct buffer word = {.arena = arena};

        at = read_word(at, &word);
        ARRAY_PUSH(arena, words, buffer_text(&word));
        if (!at)
            return FAIL(error, "a quote is not closed");
        at = skip_spaces(at);
    }
    return !arena->failed || FAIL_MEMORY(error);
}

size_t words_last_start(const char *line)
{
    struct arena scratch = {0};
    struct buffer word = {.arena = &scratch};
    const char *start = skip_spaces(line);

    for (const char *end = read_word(start, &word); end && *end; end = read_word(start, &word))
        start = skip_spaces(end);
    arena_free(&scratch);
    return (size_t)(start - line);
}

const char *words_quote(struct arena *arena, const char *word)
{
    const bool is_printable = strcmp(text_printable(arena, word), word) == 0;
    struct buffer quoted = {.arena = arena};

    if (is_printable && *word && !strpbrk(word, " \"'\\"))
        return word;
    buffer_add_text(&quoted, is_printable ? "\"" : "$'");
    for (const char *at = word; *at; at++) {
        if (!is_printable && (*at < ' ' || *at > '~' || *at == '\'' || *at == '\\'))
            buffer_format(&quoted, "\\x%02x", (unsigned char)*at);
        else if (*at == '"' || *at == '\\')
            buffer_format(&quoted, "\\%c", *at);
        else
            buffer_add_char(&quoted, *at);
    }
    buffer_add_char(&quoted, is_printable ? '"' : '\'');
    return buffer_text(&quoted);
}

string_array words_split_at(struct arena *arena, const char *text, char separator)
{
    string_array parts = {0};

    for (;;) {
        const char *end = text + strcspn(text, (const char[]){separator, 0});

        ARRAY_PUSH(arena, &parts, arena_copy(arena, text, (size_t)(end - text)));
        if (!*end)
            return parts;
        text = end + 1;
    }
}

int words_find_keyword(const char *word, const char *const *keywords, size_t count,
                       struct arena *arena, struct error *error)
{
    const string_array all = {(const char **)keywords, count, 0};
    const int place = ascii_find(word, keywords, count);

    if (place >= 0)
        return place;
    const char *nearest = *word ? text_nearest(word, &all) : NULL;
    error_format(error, 0, "'%s' is not one of: %s%s", word, buffer_join(arena, &all, ", "),
                 nearest ? arena_format(arena, "; did you mean '%s'?", nearest) : "");
    return -1;
}
