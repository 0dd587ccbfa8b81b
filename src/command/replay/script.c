#include "command/replay/script.h"

#include "base/ascii.h"
#include "base/heading.h"
#include "base/number.h"
#include "command/parse.h"
#include "command/targets.h"
#include "command/template.h"
#include "command/values.h"
#include "edit/lines.h"
#include "ifc/amount.h"
#include "net/key.h"

enum { FORMAT_VERSION = 1 };

static const char sort[] = "script";

bool script_check_heading(const char *text, struct error *error)
{
    return heading_check(text, sort, FORMAT_VERSION, error);
}

/* These flags make a command do more than its one edit. */
static bool makes_several_edits(const struct command_call *parsed)
{
    return command_flag(parsed, "--add") || command_flag(parsed, "--align") ||
           command_flag(parsed, "--replace") || command_flag(parsed, "--island");
}

/* `element set` is one edit in the form COLUMN=VALUE on KEY. This leaves the key in `words`. */
static bool read_setting(struct script_line *line, string_array *words)
{
    enum { SETTING, ON, KEY, WORD_COUNT };

    if (words->count != WORD_COUNT || !ascii_equal(words->items[ON], "on") ||
        !ifc_guid_is_valid(words->items[KEY], strcspn(words->items[KEY], "#")) ||
        !command_read_setting(words->items[SETTING], line->parsed.arena, &line->edit))
        return false;
    line->edit.is_text = command_flag(&line->parsed, "--text");
    *words = (string_array){words->items + KEY, 1, 0};
    return true;
}

/* Only the command itself can turn a filter into records. */
static bool has_filter(const struct command *command, const string_array *keys)
{
    for (size_t i = 0; strstr(command->usage, "FILTER") && i < keys->count; i++) {
        if (command_looks_like_term(keys->items[i]))
            return true;
    }
    return false;
}

static void read_edit(struct script_line *line)
{
    const struct command_call *parsed = &line->parsed;
    string_array keys = parsed->arguments;
    const enum edit_verb verb = edit_verb_named(parsed->command->name, &keys);

    line->keys = parsed->arguments;
    if (verb == EDIT_VERB_COUNT || makes_several_edits(parsed))
        return;
    const struct edit_verb_form *form = &edit_verbs[verb];
    line->edit = (struct edit){.verb = verb,
                               .guid = command_value(parsed, "guid"),
                               .given = command_given_keys(parsed),
                               .force = command_flag(parsed, "--force"),
                               .point = command_flag(parsed, "--point")};
    if (verb == EDIT_ELEMENT_SET ? !read_setting(line, &keys) : has_filter(parsed->command, &keys))
        return;
    if (form->bare != EDIT_KEY_COUNT) {
        line->edit.given |= 1U << form->bare;
        line->bare = keys.items[--keys.count];
    }
    if (keys.count == form->records || form->traits & EDIT_LISTS_MEMBERS) {
        line->verb = form;
        line->keys = keys;
    }
}

static bool parse_line(struct script_line *line, struct arena *arena, struct error *error)
{
    line->parsed.arena = arena;
    if (!command_parse(line->text, arena, &line->parsed, error))
        return false;
    const struct command *command = line->parsed.command;
    if (!command)
        return true;
    read_edit(line);
    return (command->traits & COMMAND_EDITS && !(command->traits & COMMAND_REPLAYS)) ||
           FAIL(error, "a script may hold edits only, and '%s' is none; nothing was applied",
                command->name);
}

/* Older scripts mark no steps. In them `connect --add` is a new port and then its connection. */
static bool connects_new_port(const struct script_line *before, const struct script_line *line)
{
    const char *guid = before->edit.guid;

    return before->verb == &edit_verbs[EDIT_PORT_ADD] && line->verb == &edit_verbs[EDIT_CONNECT] &&
           guid && before->number + 1 + before->has_finding == line->number &&
           (strcmp(line->keys.items[0], guid) == 0 || strcmp(line->keys.items[1], guid) == 0);
}

static void read_finding(struct script_line *line, const char *comment)
{
    if (line->edit.verb == EDIT_CONNECT && ascii_starts_with(comment, EDIT_FOUND_GAP))
        line->has_finding = ifc_parse_length(comment + strlen(EDIT_FOUND_GAP), 1, &line->gap);
    if (line->edit.verb == EDIT_PORT_ADD && ascii_starts_with(comment, EDIT_FOUND_PORTS))
        line->has_finding = number_parse_whole(comment + strlen(EDIT_FOUND_PORTS), &line->ports);
}

bool script_parse(const string_array *texts, struct arena *arena, script_lines *lines,
                  struct error *error)
{
    size_t open_step = 0;
    size_t part = 0;

    *lines = (script_lines){0};
    for (size_t i = 0; i < texts->count; i++) {
        struct script_line line = {.text = texts->items[i], .number = i + 1, .part = part};
        const bool begins_part = strcmp(line.text, SCRIPT_NEXT_PART) == 0;

        if (!parse_line(&line, arena, error))
            return FAIL_AT(error, line.number, "%s", error->message);
        if (i + 1 < texts->count)
            read_finding(&line, texts->items[i + 1]);
        part += begins_part;
        if (strcmp(line.text, EDIT_STEP_BEGIN) == 0)
            open_step = line.number;
        if (strcmp(line.text, EDIT_STEP_END) == 0 || begins_part)
            open_step = 0;
        line.step = open_step ? open_step : line.number;
        if (lines->count > 0 && connects_new_port(&lines->items[lines->count - 1], &line))
            line.step = lines->items[lines->count - 1].step;
        if (line.parsed.command && !command_flag(&line.parsed, "--dry-run"))
            ARRAY_PUSH(arena, lines, line);
    }
    return !arena->failed || FAIL_MEMORY(error);
}

/* A line that names its port by anything but a full key was written by hand, and is obeyed. */
bool script_flow_must_match(const struct script_line *line)
{
    return line->verb && line->edit.given & EDIT_GIVES(FLOW) && !line->edit.force &&
           line->edit.verb != EDIT_PORT_ADD && net_key_has_element(line->keys.items[0]);
}

static bool needs_force(const struct net *net, const char *text, struct arena *arena)
{
    struct script_line line = {.text = text};
    struct error ignored;

    if (!parse_line(&line, arena, &ignored) || !script_flow_must_match(&line))
        return false;
    if (!net)
        return true;
    const step_id_array ports = net_find_key(net, line.keys.items[0], arena);
    return ports.count == 1 && repair_unmatched_partners(net, ports.items[0], arena).count > 0;
}

string_array script_with_force(const struct net *net, const string_array *texts,
                               struct arena *arena)
{
    string_array forced = {0};

    for (size_t i = 0; i < texts->count; i++) {
        const char *text = texts->items[i];

        ARRAY_PUSH(arena, &forced,
                   needs_force(net, text, arena) ? arena_format(arena, "%s --force", text) : text);
    }
    return forced;
}

bool script_is_edit(const char *text)
{
    const char *start = text + strspn(text, " \t");

    return *start && *start != '#' && !ascii_starts_with(start, EDIT_RESTORE);
}

struct buffer script_text(const string_array *texts, struct arena *arena)
{
    struct buffer text = {.arena = arena};

    buffer_add_text(&text, heading_text(arena, sort, FORMAT_VERSION));
    for (size_t i = 0; i < texts->count; i++) {
        if (!ascii_starts_with(texts->items[i], EDIT_RESTORE))
            buffer_format(&text, "%s\n", texts->items[i]);
    }
    return text;
}
