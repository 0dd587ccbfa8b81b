/* In the file, a line of words with commas between them is followed by their meaning, indented. */
#include "report/glossary.h"

#include "base/ascii.h"
#include "base/builtin.h"
#include "base/text.h"

#include <string.h>

static string_array words_of(const char *line, struct arena *arena)
{
    string_array words = {0};

    while (*line) {
        const size_t length = strcspn(line, ",");

        ARRAY_PUSH(arena, &words, arena_copy(arena, line, length));
        line += length + strspn(line + length, ", ");
    }
    return words;
}

report_definitions report_glossary(struct arena *arena)
{
    const string_array lines = text_lines(arena, builtin_text("glossary.txt"));
    report_definitions terms = {0};

    for (size_t i = 0; i < lines.count;) {
        const string_array words = words_of(lines.items[i++], arena);
        struct buffer meaning = {.arena = arena};

        for (; i < lines.count && *lines.items[i] == ' '; i++)
            buffer_add_item(&meaning, " ", lines.items[i] + strspn(lines.items[i], " "));
        if (words.count > 0)
            ARRAY_PUSH(arena, &terms, ((struct report_definition){words, buffer_text(&meaning)}));
    }
    return terms;
}

const struct report_definition *report_define(const char *word, struct arena *arena)
{
    const report_definitions terms = report_glossary(arena);
    const char *singular =
        ascii_ends_with(word, "s") ? arena_copy(arena, word, strlen(word) - 1) : word;

    for (size_t i = 0; i < terms.count; i++) {
        const string_array *words = &terms.items[i].words;

        if (ascii_find(word, words->items, words->count) >= 0 ||
            ascii_find(singular, words->items, words->count) >= 0)
            return &terms.items[i];
    }
    return NULL;
}

const char *report_nearest_word(const char *word, struct arena *arena)
{
    const report_definitions terms = report_glossary(arena);
    string_array words = {0};

    for (size_t i = 0; i < terms.count; i++) {
        for (size_t j = 0; j < terms.items[i].words.count; j++)
            ARRAY_PUSH(arena, &words, terms.items[i].words.items[j]);
    }
    return text_nearest(word, &words);
}
