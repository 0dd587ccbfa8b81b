#include "tui/subject.h"

#include "base/ascii.h"
#include "base/words.h"
#include "command/call.h"
#include "command/parse.h"

const char *tui_with_subject(const char *line, const char *subject, struct arena *arena)
{
    string_array words = {0};
    bool has_subject = false;
    struct error error;

    (void)words_split(arena, line, &words, &error);
    for (size_t i = 0; i < words.count; i++) {
        const bool is_subject = strcmp(words.items[i], ".") == 0;

        words.items[i] = is_subject ? subject : words_quote(arena, words.items[i]);
        has_subject |= is_subject;
    }
    return has_subject ? buffer_join(arena, &words, " ") : NULL;
}

/* The command with its options and its words before "on", and then `rows`. */
static const char *line_on(const struct command_call *call, size_t on, const char *rows,
                           struct arena *arena)
{
    struct buffer line = {.arena = arena};

    buffer_add_text(&line, call->command->name);
    for (size_t i = 0; i < call->options.count; i++)
        buffer_add_item(&line, " ", words_quote(arena, call->options.items[i]));
    for (size_t i = 0; i < on; i++)
        buffer_add_item(&line, " ", words_quote(arena, call->arguments.items[i]));
    buffer_format(&line, " on %s", rows);
    return buffer_text(&line);
}

static size_t place_of_on(const string_array *words)
{
    const int place = ascii_find("on", words->items, words->count);

    return place >= 0 ? (size_t)place : words->count;
}

const char *tui_on_rows(const char *line, const char *rows, struct arena *arena)
{
    struct command_call call = {0};
    struct error error;

    if (!command_parse(line, arena, &call, &error) || !call.command ||
        !(call.command->traits & COMMAND_COUNTS_ROWS))
        return NULL;
    const string_array *words = &call.arguments;
    const size_t on = place_of_on(words);
    return on == words->count || (on + 2 == words->count && strcmp(words->items[on + 1], ".") == 0)
               ? line_on(&call, on, rows, arena)
               : NULL;
}

/* Whether a term of a usage text, such as "PORT|FILTER", stands for a port or an element. */
static bool names_record(const char *term)
{
    return strncmp(term, "REF", strlen("REF")) == 0 || strncmp(term, "PORT", strlen("PORT")) == 0 ||
           strcmp(term, "ELEMENT") == 0;
}

const char *tui_for_selection(const char *line, struct arena *arena)
{
    struct command_call call = {0};
    string_array words = {0};
    size_t used = 0;
    size_t subjects = 0;
    struct error error;

    if (tui_with_subject(line, ".", arena))
        return line;
    if (!command_parse(line, arena, &call, &error) || !call.command)
        return NULL;
    if (call.command->traits & COMMAND_COUNTS_ROWS)
        return line_on(&call, place_of_on(&call.arguments), ".", arena);
    const command_terms terms = command_terms_of(call.command, arena);

    ARRAY_PUSH(arena, &words, call.command->name);
    /* A list or a filter is the last term, and one "." stands for all its words. */
    for (size_t i = 0; i < terms.count && used < call.arguments.count; i++) {
        const bool is_subject = names_record(terms.items[i].text);

        if (terms.items[i].is_option)
            continue;
        ARRAY_PUSH(arena, &words,
                   is_subject ? "." : words_quote(arena, call.arguments.items[used]));
        subjects += is_subject;
        used++;
    }
    /* The GlobalId belongs to the record that the edit made the first time. */
    for (size_t i = 0; i < call.options.count; i++) {
        if (!ascii_starts_with(call.options.items[i], "guid="))
            ARRAY_PUSH(arena, &words, words_quote(arena, call.options.items[i]));
    }
    return subjects == 1 ? buffer_join(arena, &words, " ") : NULL;
}
