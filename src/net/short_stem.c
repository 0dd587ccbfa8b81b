#include "net/short_stem.h"

#include "base/ascii.h"
#include "base/text.h"

#include <string.h>

enum { SHORTEST = 3, LONGEST_KEPT_WHOLE = 10 };

static const char separators[] = " -_./";

static const char *end_of_word(const char *at)
{
    at += strspn(at, separators);
    return at + strcspn(at, separators);
}

static const char *next_word(const char *at)
{
    at += strcspn(at, separators);
    return at + strspn(at, separators);
}

static bool has_words(const char *stem, const char *words)
{
    for (const char *at = stem; *at; at = next_word(at)) {
        if (ascii_starts_with(at, words) && strcspn(at + strlen(words), separators) == 0)
            return true;
    }
    return false;
}

const struct net_file *net_file_with_words(const struct net *net, const char *words)
{
    const struct net_file *found = NULL;

    for (const struct net_file *file = net->files; file < net->files + net->file_count; file++) {
        if (net->file_count < 2 || !has_words(file->model->stem, words))
            continue;
        if (found)
            return NULL;
        found = file;
    }
    return found;
}

const char *net_short_stem(const struct net *net, const struct net_file *file, struct arena *arena)
{
    const char *stem = net->file_count > 1 ? file->model->stem : "";

    if (text_width(stem) <= LONGEST_KEPT_WHOLE)
        return stem;
    /* A window of one word slides along the stem, then one of two words, and so on. */
    for (const char *first_end = end_of_word(stem); *first_end;
         first_end = end_of_word(first_end)) {
        for (const char *start = stem, *end = first_end;;
             start = next_word(start), end = end_of_word(end)) {
            const char *words = arena_copy(arena, start, (size_t)(end - start));

            if (end - start >= SHORTEST && net_file_with_words(net, words) == file)
                return words;
            if (!*end)
                break;
        }
    }
    return stem;
}
