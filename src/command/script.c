#include "command/script.h"

#include "base/heading.h"
#include "base/interrupt.h"
#include "base/text.h"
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

/* The GlobalIds that a script holds, by their hashes. */
struct cast {
    struct map named;
    struct map made; /* by the script itself */
};

static struct cast cast_of(const script_lines *lines, struct arena *arena)
{
    struct cast cast = {0};

    for (size_t i = 0; i < lines->count; i++) {
        const struct command_call *parsed = &lines->items[i].parsed;

        for (size_t j = 0; j < parsed->arguments.count; j++)
            (void)map_add(arena, &cast.named, script_subject_hash(parsed->arguments.items[j]));
        for (size_t j = 0; j < parsed->options.count; j++) {
            if (strncmp(parsed->options.items[j], "guid=", strlen("guid=")) == 0)
                (void)map_add(arena, &cast.made,
                              map_hash_text(parsed->options.items[j] + strlen("guid=")));
        }
    }
    return cast;
}

/* Whether the script made this port, or knows an exported port of its element by GlobalId. */
static bool is_known(const struct net_node *port, const struct cast *cast)
{
    const net_nodes *ports = &port->element->ports;

    for (size_t i = 0; i < ports->count; i++) {
        const uint64_t guid = ports->items[i]->record.guid;

        if (map_get(&cast->named, guid).number && !map_get(&cast->made, guid).number)
            return true;
    }
    return map_get(&cast->made, port->record.guid).number != 0;
}

/*
 * A port whose GlobalId is gone is sought by its place. But where GlobalIds have lasted, the port
 * that stands there is another one, so the key loses its second half.
 */
static string_array without_stand_ins(const struct net *net, const string_array *arguments,
                                      const struct cast *cast, struct arena *arena)
{
    string_array keys = {0};

    for (size_t i = 0; i < arguments->count; i++) {
        const char *key = arguments->items[i];
        const step_id_array found =
            strchr(key, '+') ? net_find_key(net, key, arena) : (step_id_array){0};
        const struct net_node *port = found.count == 1 ? net_node_of(net, found.items[0]) : NULL;

        if (port && port->element && port->record.guid != script_subject_hash(key) &&
            is_known(port, cast))
            key = arena_copy(arena, key, strcspn(key, "+"));
        ARRAY_PUSH(arena, &keys, key);
    }
    return keys;
}

static void apply_line(struct command_call *outer, struct script_line *line,
                       const struct cast *cast, struct arena *scratch)
{
    struct editor *editor = &outer->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    struct command_call call = *outer;

    call.command = line->parsed.command;
    call.arguments = without_stand_ins(call.net, &line->parsed.arguments, cast, scratch);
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
    else if (call.lacks_subject)
        repair_leave(&outer->plan,
                     "line %zu no longer fits: what it names is gone, or no longer unique (%s)",
                     line->number, line->text);
    else
        repair_leave(&outer->plan, "line %zu no longer fits: %s (%s)", line->number,
                     outer->error->message, line->text);
    for (size_t i = 0; i < call.plan.left.count; i++)
        repair_leave(&outer->plan, "line %zu: %s", line->number, call.plan.left.items[i]);
}

bool script_apply(struct command_call *call, script_lines *lines)
{
    const struct cast cast = cast_of(lines, call->arena);
    struct arena scratch = {0};

    call->plan = (struct repair_plan){.arena = call->arena};
    call->edit.plan = &call->plan;
    call->edit.skipped = 0;
    for (size_t i = 0; i < lines->count && !call->arena->failed && !interrupt_pending(); i++) {
        if (!lines->items[i].is_left_out)
            apply_line(call, &lines->items[i], &cast, &scratch);
        scratch.failed |= call->net->arena.failed;
        arena_recycle(&scratch, call->arena);
    }
    arena_finish(&scratch, call->arena);
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    return !interrupt_pending() || FAIL(call->error, "interrupted; nothing was changed");
}

static bool has_effect(struct command_call *call, struct edit_mark mark)
{
    const struct editor *editor = &call->document->editor;

    return editor->annex != mark.annex || edit_has_effect(editor, mark, call->arena);
}

static bool is_abridged(const script_lines *lines, const struct script_line *whole)
{
    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i].is_left_out ||
            lines->items[i].parsed.arguments.count != whole[i].parsed.arguments.count)
            return true;
    }
    return false;
}

bool script_replay(struct command_call *call, script_lines *lines)
{
    struct editor *editor = &call->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    struct script_line *whole = ARENA_NEW(call->arena, struct script_line, lines->count + 1);

    if (!whole)
        return FAIL_MEMORY(call->error);
    for (size_t i = 0; i < lines->count; i++)
        whole[i] = lines->items[i];
    const size_t overruled = script_leave_out_overruled(lines, call->arena);
    if (!script_apply(call, lines))
        return false;
    if (has_effect(call, mark) && is_abridged(lines, whole)) {
        editor_roll_back(editor, mark);
        for (size_t i = 0; i < lines->count; i++) {
            lines->items[i].is_left_out = false;
            lines->items[i].parsed = whole[i].parsed;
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
