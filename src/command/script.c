#include "command/script.h"

#include "base/heading.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "command/handlers.h"
#include "edit/effect.h"
#include "net/key.h"

enum { FORMAT_VERSION = 1 };

static const char sort[] = "script";

const char *script_heading(struct arena *arena)
{
    return heading_text(arena, sort, FORMAT_VERSION);
}

bool script_check_heading(const char *text, struct error *error)
{
    return heading_check(text, sort, FORMAT_VERSION, error);
}

bool script_parse(const string_array *texts, struct arena *arena, script_lines *lines,
                  struct error *error)
{
    *lines = (script_lines){0};
    for (size_t i = 0; i < texts->count; i++) {
        struct script_line line = {.text = texts->items[i], .number = i + 1};

        if (!command_parse(line.text, arena, &line.parsed, error))
            return FAIL_AT(error, line.number, "%s", error->message);
        const struct command *command = line.parsed.command;
        if (command && (!(command->traits & COMMAND_EDITS) || command->traits & COMMAND_REPLAYS))
            return FAIL_AT(error, line.number,
                           "a script may hold edits only, and '%s' is none; nothing was applied",
                           command->name);
        if (command && !command_flag(&line.parsed, "--dry-run"))
            ARRAY_PUSH(arena, lines, line);
    }
    return !arena->failed || FAIL_MEMORY(error);
}

/* What follows a port's own GlobalId in its key may differ from line to line. */
static uint64_t hash_of_subject(const char *key)
{
    return map_hash(key, strcspn(key, "+"));
}

static struct map guids_named(const script_lines *lines, struct arena *arena)
{
    struct map named = {0};

    for (size_t i = 0; i < lines->count; i++) {
        const struct command_call *parsed = &lines->items[i].parsed;

        for (size_t j = 0; j < parsed->arguments.count; j++)
            (void)map_add(arena, &named, hash_of_subject(parsed->arguments.items[j]));
        for (size_t j = 0; j < parsed->options.count; j++) {
            if (strncmp(parsed->options.items[j], "guid=", strlen("guid=")) == 0)
                (void)map_add(arena, &named,
                              map_hash_text(parsed->options.items[j] + strlen("guid=")));
        }
    }
    return named;
}

/* Whether the script knows this port by its GlobalId, or another that the file gives its element.
 */
static bool is_known(const struct net *net, const struct net_node *port, const struct map *named)
{
    const net_nodes *ports = &port->element->ports;

    for (size_t i = 0; i < ports->count; i++) {
        const struct net_record *record = &ports->items[i]->record;

        if (map_get(named, record->guid).number &&
            (ports->items[i] == port || pairs_find(&net->model->file->index.directory, record->id)))
            return true;
    }
    return false;
}

/*
 * A port whose GlobalId is gone is sought by its place. But where GlobalIds have lasted, the port
 * that stands there is another one, so the key loses its second half.
 */
static string_array without_stand_ins(const struct net *net, const string_array *arguments,
                                      const struct map *named, struct arena *arena)
{
    string_array keys = {0};

    for (size_t i = 0; i < arguments->count; i++) {
        const char *key = arguments->items[i];
        const step_id_array found =
            strchr(key, '+') ? net_find_key(net, key, arena) : (step_id_array){0};
        const struct net_node *port = found.count == 1 ? net_node_of(net, found.items[0]) : NULL;

        if (port && port->element && port->record.guid != hash_of_subject(key) &&
            is_known(net, port, named))
            key = arena_copy(arena, key, strcspn(key, "+"));
        ARRAY_PUSH(arena, &keys, key);
    }
    return keys;
}

static void apply_line(struct command_call *outer, struct script_line *line,
                       const struct map *named, struct arena *scratch)
{
    struct editor *editor = &outer->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    struct command_call call = *outer;

    call.command = line->parsed.command;
    call.arguments = without_stand_ins(call.net, &line->parsed.arguments, named, scratch);
    call.options = line->parsed.options;
    call.arena = scratch;
    call.edit = (struct report_edit){0};
    call.plan = (struct repair_plan){.arena = scratch};
    call.is_replaying = true;
    call.lacks_subject = false;

    const bool fits = scratch->failed ? FAIL_MEMORY(call.error) : call.command->run(&call);
    if (!fits)
        editor_roll_back(editor, mark);
    line->row = editor_changed_since(editor, mark) ? outer->plan.rows.count + 1 : 0;
    if (line->row)
        repair_add_row(
            &outer->plan,
            arena_string(outer->arena,
                         text_or(buffer_join(scratch, &call.edit.summaries, ". "), line->text)),
            arena_format(outer->arena, "line %zu", line->number));
    else if (fits || (call.lacks_subject &&
                      (line->is_overruled || call.command->traits & COMMAND_ENDS_RECORD)))
        outer->edit.skipped++;
    else
        repair_leave(&outer->plan, "line %zu no longer fits: %s (%s)", line->number,
                     outer->error->message, line->text);
    for (size_t i = 0; i < call.plan.left.count; i++)
        repair_leave(&outer->plan, "line %zu: %s", line->number, call.plan.left.items[i]);
}

bool script_apply(struct command_call *call, script_lines *lines)
{
    const struct map named = guids_named(lines, call->arena);
    struct arena scratch = {0};

    call->plan = (struct repair_plan){.arena = call->arena};
    call->edit.plan = &call->plan;
    call->edit.skipped = 0;
    for (size_t i = 0; i < lines->count && !call->arena->failed && !interrupt_pending(); i++) {
        if (!lines->items[i].is_left_out)
            apply_line(call, &lines->items[i], &named, &scratch);
        scratch.failed |= call->net->arena.failed;
        arena_recycle(&scratch, call->arena);
    }
    arena_finish(&scratch, call->arena);
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    return !interrupt_pending() || FAIL(call->error, "interrupted; nothing was changed");
}

/* Equal for lines that decide the same matter: one port's flow, or whether two ports are joined. */
static uint64_t matter_of(const struct command_call *parsed)
{
    static const char *const opposites[][2] = {{"disconnect", "connect"},
                                               {"unlink", "link"},
                                               {"port remove", "port add"},
                                               {"system unassign", "system assign"},
                                               {"unwaive", "waive"}};
    const char *name = parsed->command->name;
    size_t subjects =
        strcmp(name, "flow") == 0 || strcmp(name, "port attach") == 0 ? 1 : parsed->arguments.count;
    uint64_t sum = 0;

    for (size_t i = 0; i < parsed->options.count; i++) {
        const char *option = parsed->options.items[i];

        if (strcmp(name, "port set") == 0)
            sum += map_hash(option, strcspn(option, "="));
        if (strcmp(name, "port add") == 0 && strncmp(option, "guid=", strlen("guid=")) == 0) {
            sum += map_hash_text(option + strlen("guid="));
            subjects = 0;
        }
    }
    for (size_t i = 0; i < COUNT_OF(opposites); i++)
        name = strcmp(name, opposites[i][0]) == 0 ? opposites[i][1] : name;
    for (size_t i = 0; i < subjects; i++)
        sum += hash_of_subject(parsed->arguments.items[i]);
    return (sum + map_hash_text(name)) / 2;
}

/* What the lines after some line decide. */
struct future {
    struct arena *arena;
    struct map matters;
    struct map removed_ports;
    struct map moved_ports;
};

/* Adds the line to the future, and tells whether that had left its matter open. */
static bool has_last_word(struct future *future, const struct command_call *parsed)
{
    /* The segment that a link makes outlasts it. */
    for (size_t i = 0; i < parsed->options.count; i++) {
        if (strncmp(parsed->options.items[i], "via=new", strlen("via=new")) == 0)
            return true;
    }
    for (size_t i = 0; i < parsed->arguments.count; i++) {
        if (map_get(&future->removed_ports, hash_of_subject(parsed->arguments.items[i])).number)
            return false;
    }
    /* A place or a number that was meant for the port's earlier element. */
    if (parsed->command->run == command_port_set &&
        map_get(&future->moved_ports, hash_of_subject(parsed->arguments.items[0])).number)
        return false;
    if (parsed->command->run == command_port_attach)
        (void)map_add(future->arena, &future->moved_ports,
                      hash_of_subject(parsed->arguments.items[0]));
    if (strcmp(parsed->command->name, "port remove") == 0)
        (void)map_add(future->arena, &future->removed_ports,
                      hash_of_subject(parsed->arguments.items[0]));
    return map_add(future->arena, &future->matters, matter_of(parsed));
}

/* Each member of a system is a matter of its own. The line keeps those that it has the last word
 * on. */
static bool keeps_members(struct future *future, struct command_call *parsed)
{
    const char *pair[] = {parsed->arguments.items[0], NULL};
    struct command_call single = *parsed;
    string_array kept = {0};

    single.arguments = (string_array){pair, COUNT_OF(pair), 0};
    ARRAY_PUSH(future->arena, &kept, pair[0]);
    for (size_t i = 1; i < parsed->arguments.count; i++) {
        pair[1] = parsed->arguments.items[i];
        if (has_last_word(future, &single))
            ARRAY_PUSH(future->arena, &kept, pair[1]);
    }
    if (kept.count > 1)
        parsed->arguments = kept;
    return kept.count > 1;
}

/* Gives how many lines a later one overrules. */
static size_t leave_out_overruled(script_lines *lines, struct arena *arena)
{
    struct future future = {.arena = arena};
    size_t overruled = 0;

    for (size_t i = lines->count; i > 0; i--) {
        struct script_line *line = &lines->items[i - 1];
        const bool names_members = (line->parsed.command->run == command_system_assign ||
                                    line->parsed.command->run == command_system_unassign) &&
                                   !command_flag(&line->parsed, "--island");

        line->is_overruled = names_members ? !keeps_members(&future, &line->parsed)
                                           : !has_last_word(&future, &line->parsed);
        line->is_left_out = line->is_overruled;
        overruled += line->is_overruled;
    }
    return overruled;
}

static bool has_effect(struct command_call *call, struct edit_mark mark)
{
    const struct editor *editor = &call->document->editor;

    return editor->annex != mark.annex || edit_has_effect(editor, mark, call->arena);
}

static bool is_abridged(const script_lines *lines, const script_lines *whole)
{
    for (size_t i = 0; i < whole->count; i++) {
        if (lines->items[i].is_left_out ||
            lines->items[i].parsed.arguments.count != whole->items[i].parsed.arguments.count)
            return true;
    }
    return false;
}

bool script_replay(struct command_call *call, script_lines *lines)
{
    struct editor *editor = &call->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    script_lines whole = {0};

    for (size_t i = 0; i < lines->count; i++)
        ARRAY_PUSH(call->arena, &whole, lines->items[i]);
    const size_t overruled = leave_out_overruled(lines, call->arena);
    if (!script_apply(call, lines))
        return false;
    if (has_effect(call, mark) && is_abridged(lines, &whole)) {
        editor_roll_back(editor, mark);
        for (size_t i = 0; i < lines->count; i++) {
            lines->items[i].is_left_out = false;
            lines->items[i].parsed = whole.items[i].parsed;
        }
        if (!script_apply(call, lines))
            return false;
    } else {
        call->edit.skipped += overruled;
    }
    if (!has_effect(call, mark)) {
        editor_roll_back(editor, mark);
        call->edit.skipped += call->plan.rows.count;
        call->plan.rows.count = 0;
        return true;
    }
    if (!command_review_plan(call))
        return false;

    bool has_struck = false;
    for (size_t i = 0; i < lines->count; i++) {
        struct script_line *line = &lines->items[i];

        line->is_left_out = line->row > 0 && call->plan.rows.items[line->row - 1].is_struck;
        has_struck |= line->is_left_out;
    }
    if (has_struck)
        editor_roll_back(editor, mark);
    return !has_struck || script_apply(call, lines);
}
