/*
 * Copies a manual page from standard input to standard output, and in place of a line such as
 * @COMMANDS@ writes that table of the program, so that the manual cannot fall behind it.
 */
#include "base/ascii.h"
#include "command/command.h"
#include "command/table.h"
#include "query/columns.h"
#include "report/glossary.h"
#include "tui/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A failed write is seen once, at the end. */
static void put(const char *roff)
{
    (void)fputs(roff, stdout);
}

static void put_byte(char byte)
{
    switch (byte) {
    case '\\':
        put("\\e");
        break;
    case '\'':
        put("\\(aq");
        break;
    case '"':
        put("\\(dq");
        break;
    case '-':
        put("\\-");
        break;
    default:
        (void)putchar(byte);
    }
}

static void put_line(const char *macro, const char *text)
{
    put(macro);
    put("\\&"); /* so that a leading dot is no request */
    for (; *text; text++)
        put_byte(*text);
    put("\n");
}

/* Ends with a full stop, and keeps its input lines short, as roff likes. */
static void put_prose(const char *text)
{
    enum { BREAK_AFTER = 45 };
    size_t column = 0;

    put("\\&");
    for (const char *at = text; *at; at++) {
        if (*at == ' ' && at > text && (column > BREAK_AFTER || at[-1] == '.')) {
            put("\n\\&");
            column = 0;
        } else {
            put_byte(*at);
            column++;
        }
    }
    put(ascii_ends_with(text, ".") ? "\n" : ".\n");
}

/* A line of help as a sentence. Longer texts keep their first letter, which may be a keyword's. */
static void put_summary(const char *text, struct arena *arena)
{
    put_prose(arena_format(arena, "%c%s", ascii_upper(*text), text + 1));
}

static void put_commands(struct arena *arena)
{
    for (size_t i = 0; i < command_count; i++) {
        const struct command *command = command_table[i];

        if (i == 0 || command->group != command_table[i - 1]->group)
            put_line(".SS ", command_group_titles[command->group]);
        put(".TP\n");
        put_line(".B ", arena_format(arena, "%s%s%s%s", command->name, *command->usage ? " " : "",
                                     command->usage,
                                     command->traits & COMMAND_EDITS ? " [--dry-run]" : ""));
        put_summary(command->summary, arena);
        if (command->details)
            put_prose(command->details);
    }
    put(".SS Short forms\n");
    for (size_t i = 0; i < command_alias_count; i++) {
        put(".TP\n");
        put_line(".B ", command_aliases[i].name);
        put_line("", command_aliases[i].line);
    }
}

static void put_keys(struct arena *arena)
{
    for (size_t i = 0; i < TUI_REQUEST_COUNT; i++) {
        if (i == 0 || strcmp(tui_requests[i].group, tui_requests[i - 1].group) != 0)
            put_line(".SS ", tui_requests[i].group);
        put(".TP 16\n");
        put_line(".B ", tui_requests[i].keys);
        put_summary(arena_format(arena, "%s (%s)", tui_requests[i].help,
                                 tui_request_name((enum tui_request)i, arena)),
                    arena);
    }
}

/* Names as they are typed, so with no capital or full stop. */
static void put_list(const string_array *names)
{
    for (size_t i = 0; i < names->count; i++) {
        put("\\&");
        for (const char *at = names->items[i]; *at; at++)
            put_byte(*at);
        put(i + 1 < names->count ? ",\n" : "\n");
    }
}

static void put_columns(struct arena *arena)
{
    for (unsigned table = 0; table < QUERY_TABLE_COUNT; table++) {
        string_array names = {0};

        for (size_t i = 0; i < query_builtin_column_count; i++) {
            if (query_builtin_columns[i].tables & 1U << table)
                ARRAY_PUSH(arena, &names, query_builtin_columns[i].name);
        }
        put(".TP 14\n");
        put_line(".B ", query_table_names[table]);
        put_list(&names);
    }
}

static void put_settings(struct arena *arena)
{
    for (size_t i = 0; i < tui_setting_count; i++) {
        put(".TP\n");
        put_line(".B ", arena_format(arena, "%s %s", tui_settings[i].name, tui_settings[i].usage));
        put_summary(tui_settings[i].help, arena);
    }
}

static void put_glossary(struct arena *arena)
{
    const report_definitions definitions = report_glossary(arena);

    for (size_t i = 0; i < definitions.count; i++) {
        put(".TP\n");
        put_line(".B ", buffer_join(arena, &definitions.items[i].words, ", "));
        put_prose(definitions.items[i].meaning);
    }
}

static void put_aspect(const char *title, const char *text)
{
    if (!text)
        return;
    put(".br\n");
    put_line(".I ", title);
    put_prose(text);
}

static void put_rules(enum check_severity severity)
{
    for (size_t i = 0; i < CHECK_RULE_COUNT; i++) {
        const struct check_rule *rule = check_rules[i];

        if (rule->severity != severity)
            continue;
        put(".TP\n");
        put_line(".B ", rule->code);
        put_prose(rule->meaning);
        put_aspect("Why it matters:", rule->harm);
        put_aspect("The standard:", rule->standard);
        put_aspect("To mend it:", rule->mending);
    }
}

static void fill_line(const char *line, struct arena *arena)
{
    static const char version[] = "@VERSION@";
    const char *version_at = strstr(line, version);

    if (strcmp(line, "@COMMANDS@\n") == 0)
        put_commands(arena);
    else if (strcmp(line, "@KEYS@\n") == 0)
        put_keys(arena);
    else if (strcmp(line, "@COLUMNS@\n") == 0)
        put_columns(arena);
    else if (strcmp(line, "@SETTINGS@\n") == 0)
        put_settings(arena);
    else if (strcmp(line, "@STYLES@\n") == 0)
        put_list(&(string_array){(const char **)tui_style_names, TUI_STYLE_COUNT, 0});
    else if (strcmp(line, "@GLOSSARY@\n") == 0)
        put_glossary(arena);
    else if (strcmp(line, "@ERRORS@\n") == 0)
        put_rules(CHECK_ERROR);
    else if (strcmp(line, "@WARNINGS@\n") == 0)
        put_rules(CHECK_WARNING);
    else if (strcmp(line, "@NOTES@\n") == 0)
        put_rules(CHECK_NOTE);
    else if (version_at)
        put(arena_format(arena, "%.*s%s%s", (int)(version_at - line), line, PACKAGE_VERSION,
                         version_at + strlen(version)));
    else
        put(line);
}

int main(void)
{
    struct arena arena = {0};
    char *line = NULL;
    size_t capacity = 0;

    while (getline(&line, &capacity, stdin) > 0)
        fill_line(line, &arena);
    const bool is_done = feof(stdin) && !arena.failed && fflush(stdout) == 0 && !ferror(stdout);
    free(line);
    arena_free(&arena);
    return is_done ? EXIT_SUCCESS : EXIT_FAILURE;
}
