#include "command/script.h"

#include "base/heading.h"
#include "base/interrupt.h"
#include "base/text.h"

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

static void apply_line(struct command_call *outer, struct script_line *line, struct arena *scratch)
{
    struct editor *editor = &outer->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    struct command_call call = *outer;

    call.command = line->parsed.command;
    call.arguments = line->parsed.arguments;
    call.options = line->parsed.options;
    call.arena = scratch;
    call.edit = (struct report_edit){0};
    call.plan = (struct repair_plan){.arena = scratch};
    call.is_replaying = true;
    call.lacks_subject = false;

    const bool fits = call.command->run(&call);
    if (!fits)
        editor_roll_back(editor, mark);
    line->row = editor_changed_since(editor, mark) ? outer->plan.rows.count + 1 : 0;
    if (line->row)
        repair_add_row(
            &outer->plan,
            arena_string(outer->arena,
                         text_or(buffer_join(scratch, &call.edit.summaries, ". "), line->text)),
            arena_format(outer->arena, "line %zu", line->number));
    else if (fits || (call.lacks_subject && call.command->traits & COMMAND_ENDS_RECORD))
        outer->edit.skipped++;
    else
        repair_leave(&outer->plan, "line %zu no longer fits: %s (%s)", line->number,
                     outer->error->message, line->text);
    for (size_t i = 0; i < call.plan.left.count; i++)
        repair_leave(&outer->plan, "line %zu: %s", line->number, call.plan.left.items[i]);
}

bool script_apply(struct command_call *call, script_lines *lines)
{
    struct arena scratch = {0};

    call->plan = (struct repair_plan){.arena = call->arena};
    call->edit.plan = &call->plan;
    call->edit.skipped = 0;
    for (size_t i = 0; i < lines->count && !call->arena->failed && !interrupt_pending(); i++) {
        if (!lines->items[i].is_left_out)
            apply_line(call, &lines->items[i], &scratch);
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
    /* What follows a port's own GlobalId in its key may differ from line to line. */
    for (size_t i = 0; i < subjects; i++)
        sum += map_hash(parsed->arguments.items[i], strcspn(parsed->arguments.items[i], "+"));
    return (sum + map_hash_text(name)) / 2;
}

/* Gives how many lines a later one overrules. */
static size_t leave_out_overruled(script_lines *lines, struct arena *arena)
{
    struct map decided = {0};
    size_t overruled = 0;

    for (size_t i = lines->count; i > 0; i--) {
        lines->items[i - 1].is_left_out =
            !map_add(arena, &decided, matter_of(&lines->items[i - 1].parsed));
        overruled += lines->items[i - 1].is_left_out;
    }
    return overruled;
}

bool script_replay(struct command_call *call, script_lines *lines)
{
    struct editor *editor = &call->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    const size_t overruled = leave_out_overruled(lines, call->arena);

    if (!script_apply(call, lines))
        return false;
    if (call->plan.rows.count == 0) {
        call->edit.skipped += overruled;
        return true;
    }
    if (overruled > 0) {
        editor_roll_back(editor, mark);
        for (size_t i = 0; i < lines->count; i++)
            lines->items[i].is_left_out = false;
        if (!script_apply(call, lines))
            return false;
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
