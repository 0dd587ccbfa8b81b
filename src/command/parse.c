#include "command/parse.h"

#include "base/ascii.h"
#include "base/text.h"
#include "base/words.h"
#include "command/table.h"

command_terms command_terms_of(const struct command *command, struct arena *arena)
{
    const char *usage = command->traits & COMMAND_EDITS
                            ? arena_format(arena, "%s [--dry-run]", command->usage)
                            : command->usage;
    const string_array words = words_split_at(arena, usage, ' ');
    command_terms terms = {0};

    for (size_t i = 0; i < words.count; i++) {
        const bool is_optional = words.items[i][0] == '[';
        const char *text = words.items[i] + is_optional;
        const size_t length = strcspn(text, ".[]");
        const char *bare = arena_copy(arena, text, length);

        if (length > 0)
            ARRAY_PUSH(arena, &terms,
                       (struct command_term){bare, is_optional,
                                             text[length] == '.' || strstr(bare, "FILTER"),
                                             *bare == '-' || strchr(bare, '=')});
    }
    return terms;
}

/* Some commands are a form of another, which a flag at the end of their name picks. */
static const char *flag_in_name(const struct command *command)
{
    return strstr(command->name, "--");
}

const struct command *command_find(const string_array *words, size_t *used)
{
    for (size_t i = 0; words->count > 0 && i < command_count; i++) {
        const struct command *command = command_table[i];
        const char *name = command->name;
        const size_t first = strcspn(name, " ");

        if (!ascii_span_is(name, first, words->items[0]))
            continue;
        const char *flag = flag_in_name(command);
        const char *second = name + first + (name[first] != '\0');
        *used = *second && second != flag ? 2 : 1;
        if (words->count >= *used &&
            (*used == 1 || ascii_span_is(second, strcspn(second, " "), words->items[1])) &&
            (!flag || ascii_find(flag, words->items, words->count) >= 0))
            return command;
    }
    return NULL;
}

static bool refuse_unknown(const string_array *words, struct arena *arena, struct error *error)
{
    string_array names = {0};
    string_array endings = {0};

    for (size_t i = 0; i < command_count; i++) {
        const char *name = command_table[i]->name;
        const size_t first = strcspn(name, " ");

        ARRAY_PUSH(arena, &names, arena_copy(arena, name, first));
        if (name[first] && !flag_in_name(command_table[i]) &&
            ascii_span_is(name, first, words->items[0]))
            ARRAY_PUSH(arena, &endings, name + first + 1);
    }
    if (endings.count > 0)
        return FAIL(error, "'%s' goes on with one of: %s", words->items[0],
                    buffer_join(arena, &endings, ", "));
    const char *nearest = text_nearest(words->items[0], &names);
    if (nearest)
        return FAIL(error, "there is no command '%s'; did you mean '%s'?", words->items[0],
                    nearest);
    return FAIL(error, "there is no command '%s'; 'help' lists them", words->items[0]);
}

/* "--flag" or "key=" where the word has the form of an option; else NULL. */
static const char *option_in(const char *word, struct arena *arena)
{
    size_t length = 0;

    if (word[0] == '-' && word[1] == '-')
        return ascii_lowered(arena, word);
    while (ascii_is_letter(word[length]) || word[length] == '-')
        length++;
    if (length == 0 || word[length] != '=' || ascii_span_is(word, length, "tag"))
        return NULL;
    return ascii_lowered(arena, arena_copy(arena, word, length + 1));
}

/* Where a command takes a filter, a KEY= that its usage does not name is a term of that filter. */
static bool is_filter_term(const struct command *command, const command_terms *terms,
                           const char *option)
{
    for (size_t i = 0; i < terms->count; i++) {
        if (ascii_starts_with(terms->items[i].text, option))
            return false;
    }
    return *option != '-' && strstr(command->usage, "FILTER");
}

static bool add_option(struct command_call *call, const command_terms *terms, const char *option,
                       const char *word, struct arena *arena, struct error *error)
{
    string_array known = {0};

    for (size_t i = 0; i < terms->count; i++) {
        const char *text = terms->items[i].text;

        if (terms->items[i].is_option)
            ARRAY_PUSH(arena, &known,
                       arena_copy(arena, text, strcspn(text, "=") + (strchr(text, '=') != NULL)));
    }
    if (ascii_find(option, known.items, known.count) >= 0) {
        ARRAY_PUSH(arena, &call->options,
                   arena_format(arena, "%s%s", option, word + strlen(option)));
        return true;
    }
    const char *nearest = text_nearest(option, &known);
    if (nearest)
        return FAIL(error, "'%s' has no option %s; did you mean %s?", call->command->name, option,
                    nearest);
    return FAIL(error, "'%s' has no option %s; usage: %s %s", call->command->name, option,
                call->command->name, call->command->usage);
}

static bool check_count(const struct command_call *call, const command_terms *terms,
                        struct error *error)
{
    const struct command *command = call->command;
    size_t least = 0;
    size_t most = 0;

    for (size_t i = 0; i < terms->count; i++) {
        if (!terms->items[i].is_option) {
            least += !terms->items[i].is_optional;
            most = terms->items[i].repeats || most == SIZE_MAX ? SIZE_MAX : most + 1;
        }
    }
    if (call->arguments.count > most)
        return FAIL(error, "too many words%s; usage: %s %s",
                    most > 0 ? " (put a name with spaces in quotes)" : "", command->name,
                    command->usage);
    return call->arguments.count >= least ||
           FAIL(error, "usage: %s %s", command->name, command->usage);
}

static const char *without_alias(const char *line, struct arena *arena)
{
    const char *start = line + strspn(line, " \t");
    const size_t length = strcspn(start, " \t\r\n");

    for (size_t i = 0; i < command_alias_count; i++) {
        if (ascii_span_is(start, length, command_aliases[i].name))
            return arena_format(arena, "%s%s", command_aliases[i].line, start + length);
    }
    return line;
}

bool command_parse(const char *line, struct arena *arena, struct command_call *call,
                   struct error *error)
{
    string_array words;
    size_t used = 0;
    bool has_options = true;

    if (!words_split(arena, without_alias(line, arena), &words, error))
        return false;
    call->command = command_find(&words, &used);
    if (!call->command)
        return words.count == 0 || refuse_unknown(&words, arena, error);

    const command_terms terms = command_terms_of(call->command, arena);
    for (size_t i = used; i < words.count; i++) {
        const char *option = has_options ? option_in(words.items[i], arena) : NULL;

        if (option && strcmp(option, text_or(flag_in_name(call->command), "")) == 0)
            continue;
        if (option && is_filter_term(call->command, &terms, option))
            option = NULL;
        if (option && strcmp(option, "--") == 0)
            has_options = false;
        else if (option && !add_option(call, &terms, option, words.items[i], arena, error))
            return false;
        else if (!option)
            ARRAY_PUSH(arena, &call->arguments, words.items[i]);
    }
    return arena->failed ? FAIL_MEMORY(error) : check_count(call, &terms, error);
}
