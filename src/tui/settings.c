#include "tui/settings.h"

#include "base/ascii.h"

#include "base/text.h"
#include "base/words.h"
#include "command/call.h"
#include "command/parse.h"
#include "query/choose.h"
#include "tui/columns.h"

#include <string.h>

struct tui_setting_line {
    const char *text;
    string_array words; /* those after the setting's name */
    bool is_from_file;
    struct arena *arena;
};

static const char *const first_words[] = {"bind", "colour", "set"};
static const char *const unit_names[] = {"model", "metric", "imperial"};
static const char *const start_names[] = {"overview", "panes"};

static string_array request_names(struct arena *arena)
{
    string_array names = {0};

    for (enum tui_request request = 0; request < TUI_REQUEST_COUNT; request++)
        ARRAY_PUSH(arena, &names, tui_request_name(request, arena));
    ARRAY_PUSH(arena, &names, "none");
    return names;
}

/* The command keeps its own quotes, so it is cut from the line and not joined from its words. */
static const char *command_in(const struct tui_setting_line *line)
{
    const char *at = line->text;

    for (int word = 0; word < 2; word++) {
        at += strspn(at, " \t");
        at += strcspn(at, " \t");
    }
    at += strspn(at, " \t");
    return *at == ':' ? at + 1 : line->words.items[1] + 1;
}

static bool bind_key(struct tui_browser *browser, const struct tui_setting_line *line,
                     struct error *error)
{
    const char *target = line->words.items[1];
    struct tui_binding binding = {
        arena_string(&browser->arena, line->words.items[0]),
        tui_request_named(ascii_lowered(line->arena, target), line->arena), NULL};
    struct command_call call = {0};

    if (*target == ':') {
        binding.command = arena_string(&browser->arena, command_in(line));
        if (!tui_is_setting(binding.command, line->arena) &&
            !command_parse(binding.command, line->arena, &call, error))
            return false;
    } else if (line->words.count > 2 ||
               (binding.request == TUI_REQUEST_COUNT && !ascii_equal(target, "none"))) {
        const string_array names = request_names(line->arena);
        const char *nearest = line->words.count > 2 ? NULL : text_nearest(target, &names);

        if (nearest)
            return FAIL(error, "there is no request '%s'; did you mean '%s'?", target, nearest);
        return FAIL(
            error, "there is no request '%s'; the help lists them, and a command starts with ':'",
            buffer_join(line->arena,
                        &(string_array){line->words.items + 1, line->words.count - 1, 0}, " "));
    }
    return tui_bind(&browser->bindings, binding, &browser->arena, error);
}

static bool set_colour(struct tui_browser *browser, const struct tui_setting_line *line,
                       struct error *error)
{
    /* Config files may still have these two names, for heating flow and for return air. */
    const char *name = line->words.items[0];
    const char *proper = ascii_equal(name, "plan-red")      ? "plan-magenta"
                         : ascii_equal(name, "plan-yellow") ? "plan-brown"
                                                            : name;
    const int style =
        words_find_keyword(proper, tui_style_names, TUI_STYLE_COUNT, line->arena, error);

    (void)browser;
    return style >= 0 &&
           tui_set_style((enum tui_style)style,
                         &(string_array){line->words.items + 1, line->words.count - 1, 0}, error);
}

static string_array pane_names(const struct tui_browser *browser, struct arena *arena)
{
    string_array names = {0};

    for (size_t id = 0; id < TUI_DIAGRAM; id++)
        ARRAY_PUSH(arena, &names, ascii_lowered(arena, browser->panes[id].type->name));
    return names;
}

/* The list that the first word names, marked as stale; or NULL. */
static struct tui_pane *pane_of(struct tui_browser *browser, const struct tui_setting_line *line,
                                struct error *error)
{
    const string_array names = pane_names(browser, line->arena);
    const int id =
        words_find_keyword(line->words.items[0], names.items, names.count, line->arena, error);

    if (id < 0)
        return NULL;
    browser->panes[id].is_stale = true;
    return &browser->panes[id];
}

static bool has_column(const struct tui_browser *browser, const struct tui_pane *pane,
                       const char *name, struct arena *arena, struct error *error)
{
    struct query_column column;

    return tui_find_column(&browser->view, pane->type, name, arena, &column, error);
}

/* The config file serves many models, so there a column that this one lacks spares the others. */
static bool set_columns(struct tui_browser *browser, const struct tui_setting_line *line,
                        struct error *error)
{
    struct tui_pane *pane = pane_of(browser, line, error);
    const string_array names = words_split_at(line->arena, line->words.items[1], ',');
    const bool is_default = ascii_equal(line->words.items[1], "default");
    string_array known = {0};

    if (!pane)
        return false;
    if (names.count > TUI_MOST_COLUMNS)
        return FAIL(error, "a pane has at most %d columns", TUI_MOST_COLUMNS);
    for (size_t i = 0; i < names.count && !is_default; i++) {
        if (has_column(browser, pane, names.items[i], line->arena, error))
            ARRAY_PUSH(line->arena, &known, names.items[i]);
        else if (!line->is_from_file)
            return false;
    }
    pane->arrangement.columns = known.count > 0 ? buffer_join(&browser->arena, &known, ",") : NULL;
    return is_default || known.count == names.count;
}

static bool set_sort(struct tui_browser *browser, const struct tui_setting_line *line,
                     struct error *error)
{
    struct tui_pane *pane = pane_of(browser, line, error);
    const bool is_reversed = line->words.items[1][0] == '-';
    const char *name = line->words.items[1] + is_reversed;
    const bool is_none = ascii_equal(name, "none");

    if (!pane || (!is_none && !has_column(browser, pane, name, line->arena, error)))
        return false;
    pane->arrangement.sorting = is_none ? NULL : arena_string(&browser->arena, name);
    pane->arrangement.is_reversed = is_reversed;
    return true;
}

static bool set_group(struct tui_browser *browser, const struct tui_setting_line *line,
                      struct error *error)
{
    struct tui_pane *pane = &browser->panes[TUI_ELEMENTS];
    const char *name = line->words.items[0];
    const bool is_none = ascii_equal(name, "none");

    if (!is_none && !ascii_equal(name, "island") &&
        !has_column(browser, pane, name, line->arena, error))
        return false;
    pane->arrangement.grouping = is_none ? NULL : arena_string(&browser->arena, name);
    pane->is_stale = true;
    return true;
}

static bool set_units(struct tui_browser *browser, const struct tui_setting_line *line,
                      struct error *error)
{
    const int choice = words_find_keyword(line->words.items[0], unit_names, COUNT_OF(unit_names),
                                          line->arena, error);

    if (choice < 0)
        return false;
    browser->units = (enum ifc_unit_choice)choice;
    browser->basis.is_void = true;
    return true;
}

static bool set_start(struct tui_browser *browser, const struct tui_setting_line *line,
                      struct error *error)
{
    const int choice = words_find_keyword(line->words.items[0], start_names, COUNT_OF(start_names),
                                          line->arena, error);

    browser->skips_overview = choice > 0;
    return choice >= 0;
}

/* For this and the author, an option on the command line goes before the file. */
static bool set_tolerance(struct tui_browser *browser, const struct tui_setting_line *line,
                          struct error *error)
{
    if (line->is_from_file && browser->has_tolerance_option)
        return true;
    browser->basis.is_void = true;
    return session_set_tolerance(browser->session, line->words.items[0], error);
}

static bool set_author(struct tui_browser *browser, const struct tui_setting_line *line,
                       struct error *error)
{
    if (line->is_from_file && browser->session->options.has_author_option)
        return true;
    return session_set_author(browser->session, buffer_join(line->arena, &line->words, " "), error);
}

const struct tui_setting tui_settings[] = {
    {"bind", "KEY REQUEST...", "give a key a request, a :COMMAND, or none", bind_key},
    {"colour", "STYLE COLOUR...", "change a colour, as in 'colour cursor blue reverse'",
     set_colour},
    {"set columns", "PANE COLUMN,...", "choose a pane's columns, or the default", set_columns},
    {"set sort", "PANE [-]COLUMN", "sort a pane by a column, or by none", set_sort},
    {"set group", "COLUMN", "group the elements by a column, island or none", set_group},
    {"set units", "model|metric|imperial", "show metric or imperial units, or the model's",
     set_units},
    {"set start", "overview|panes", "what the browser opens on", set_start},
    {"set tolerance", "LENGTH", "how far apart two ports may be and still touch", set_tolerance},
    {"set author", "NAME...", "who is named as the author of edits", set_author},
};

const size_t tui_setting_count = COUNT_OF(tui_settings);

/* `color` is taken for `colour`. */
static string_array words_of(const char *line, struct arena *arena, struct error *error,
                             bool *is_whole)
{
    string_array words = {0};

    *is_whole = words_split(arena, line, &words, error);
    if (words.count > 0 && ascii_equal(words.items[0], "color"))
        words.items[0] = "colour";
    return words;
}

/* The setting that the first words name, and how many that took; or NULL. */
static const struct tui_setting *find_setting(const string_array *words, size_t *used,
                                              struct arena *arena)
{
    for (*used = 1; *used <= 2 && *used <= words->count; ++*used) {
        const char *name = buffer_join(arena, &(string_array){words->items, *used, 0}, " ");

        for (size_t i = 0; i < tui_setting_count; i++) {
            if (ascii_equal(tui_settings[i].name, name))
                return &tui_settings[i];
        }
    }
    return NULL;
}

bool tui_is_setting(const char *line, struct arena *arena)
{
    struct error error;
    bool is_whole = false;
    const string_array words = words_of(line, arena, &error, &is_whole);

    return words.count > 0 && ascii_find(words.items[0], first_words, COUNT_OF(first_words)) >= 0;
}

static bool apply(struct tui_browser *browser, struct tui_setting_line line, struct error *error)
{
    bool is_whole = false;
    size_t used = 0;
    const string_array words = words_of(line.text, line.arena, error, &is_whole);
    const struct tui_setting *setting = find_setting(&words, &used, line.arena);
    struct buffer names = {.arena = line.arena};

    if (!is_whole || words.count == 0)
        return is_whole;
    for (size_t i = 0; !setting && i < tui_setting_count; i++)
        buffer_add_item(&names, ", ", tui_settings[i].name);
    if (!setting)
        return FAIL(error, "that is no setting; there are %s", buffer_text(&names));
    const size_t wanted = words_split_at(line.arena, setting->usage, ' ').count;
    const bool takes_more =
        ascii_ends_with(setting->usage, "...") && !strstr(setting->usage, ",...");
    line.words = (string_array){words.items + used, words.count - used, 0};
    if (line.arena->failed)
        return FAIL_MEMORY(error);
    if (line.words.count < wanted || (line.words.count > wanted && !takes_more))
        return FAIL(error, "usage: %s %s", setting->name, setting->usage);
    return setting->apply(browser, &line, error);
}

bool tui_apply_setting(struct tui_browser *browser, const char *line, bool is_from_file,
                       struct error *error)
{
    return apply(browser,
                 (struct tui_setting_line){
                     .text = line, .is_from_file = is_from_file, .arena = &browser->scratch},
                 error);
}

static string_array column_names(const struct tui_browser *browser, const char *pane,
                                 struct arena *arena)
{
    const string_array panes = pane_names(browser, arena);
    const int id = ascii_find(pane, panes.items, panes.count);
    string_array names = {0};

    if (id < 0 || !browser->view.issues)
        return names;
    const query_column_list all =
        query_list_columns(&browser->view, browser->panes[id].type->table, arena);
    for (size_t i = 0; i < all.count; i++)
        ARRAY_PUSH(arena, &names, all.items[i].name);
    return names;
}

/* The words that may follow these. */
static string_array next_words(struct tui_browser *browser, const string_array *words,
                               struct arena *arena)
{
    size_t used = 0;
    const struct tui_setting *setting = find_setting(words, &used, arena);
    const bool is_first = words->count == used;
    string_array next = {0};

    for (size_t i = 0; !setting && words->count == 1 && i < tui_setting_count; i++) {
        if (strchr(tui_settings[i].name, ' '))
            ARRAY_PUSH(arena, &next, strchr(tui_settings[i].name, ' ') + 1);
    }
    if (!setting)
        return next;
    if (setting->apply == bind_key && !is_first)
        return request_names(arena);
    if (setting->apply == set_colour)
        return is_first ? (string_array){(const char **)tui_style_names, TUI_STYLE_COUNT, 0}
                        : tui_style_words(arena);
    if (setting->apply == set_start && is_first)
        return (string_array){(const char **)start_names, COUNT_OF(start_names), 0};
    if (setting->apply == set_units && is_first)
        return (string_array){(const char **)unit_names, COUNT_OF(unit_names), 0};
    if (setting->apply == set_group && is_first)
        return column_names(browser, "elements", arena);
    if (words->count == used + 1 && ascii_starts_with(setting->usage, "PANE"))
        return column_names(browser, words->items[used], arena);
    return is_first && ascii_starts_with(setting->usage, "PANE") ? pane_names(browser, arena)
                                                                 : next;
}

struct command_completion tui_complete(struct tui_browser *browser, const char *line,
                                       struct arena *arena)
{
    struct command_completion completion = {.start = words_last_start(line)};
    const char *before = arena_copy(arena, line, completion.start);
    struct error error;
    bool is_whole = false;

    const string_array words = words_of(before, arena, &error, &is_whole);
    const bool is_setting = tui_is_setting(before, arena);

    if (!is_setting)
        completion = command_complete(browser->session, line, arena);
    if (!is_setting && words.count > 0)
        return completion;
    const string_array next =
        is_setting ? next_words(browser, &words, arena)
                   : (string_array){(const char **)first_words, COUNT_OF(first_words), 0};
    for (size_t i = 0; i < next.count; i++) {
        if (ascii_starts_with(next.items[i], line + completion.start))
            ARRAY_PUSH(arena, &completion.candidates, next.items[i]);
    }
    ARRAY_SORT(&completion.candidates, array_compare_strings);
    return completion;
}
