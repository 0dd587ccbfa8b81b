#include "command/replay/collect.h"

#include "base/ascii.h"
#include "command/replay/tags.h"
#include "edit/lines.h"
#include "ifc/guid.h"
#include "report/diff.h"

string_array script_as_meant(const struct document *document, const string_array *texts,
                             struct arena *arena)
{
    const struct net *net = document->net.arena.failed ? NULL : &document->net;
    string_array meant = script_with_force(net, texts, arena);

    if (net)
        script_add_tags(net, &meant, arena);
    return meant;
}

static void add_all(string_array *texts, const string_array *more, struct arena *arena)
{
    for (size_t i = 0; i < more->count; i++)
        ARRAY_PUSH(arena, texts, more->items[i]);
}

/* --force depends on the edits that came later, so a line is the same with it and without. */
static uint64_t hash_edit(const char *text)
{
    static const char force[] = " --force";

    return map_hash(text, strlen(text) - (ascii_ends_with(text, force) ? strlen(force) : 0));
}

size_t script_count_missing(const string_array *texts, const string_array *from,
                            struct arena *arena)
{
    struct map held = {0};
    size_t missing = 0;

    for (size_t i = 0; i < from->count; i++)
        (void)map_add(arena, &held, hash_edit(from->items[i]));
    for (size_t i = 0; i < texts->count; i++)
        missing +=
            script_is_edit(texts->items[i]) && !map_get(&held, hash_edit(texts->items[i])).number;
    return missing;
}

struct collection {
    const struct document *document;
    struct arena *arena;
    string_array texts;
    string_array own; /* lines of the log that have yet to go into `texts` */
};

static void add_part(struct collection *all, const string_array *part)
{
    if (all->texts.count > 0 && part->count > 0)
        ARRAY_PUSH(all->arena, &all->texts, SCRIPT_NEXT_PART);
    add_all(&all->texts, part, all->arena);
}

static void end_own_part(struct collection *all)
{
    const string_array meant = script_as_meant(all->document, &all->own, all->arena);

    add_part(all, &meant);
    all->own.count = 0;
}

/*
 * A script that is replayed again must not double. If it holds all so far, it replaces that. If
 * all so far holds it, this gives false, and only what it changed is to be added.
 */
static bool add_script(struct collection *all, const struct document_script *script)
{
    end_own_part(all);
    if (script->is_whole || script_count_missing(&all->texts, &script->texts, all->arena) == 0)
        all->texts.count = 0;
    else if (script_count_missing(&script->texts, &all->texts, all->arena) == 0)
        return false;
    add_part(all, &script->texts);
    return true;
}

string_array script_collect(const struct document *document, const edit_steps *steps,
                            struct arena *arena)
{
    struct collection all = {.document = document, .arena = arena};
    size_t next = 0;

    for (size_t i = 0; i <= steps->count; i++) {
        const size_t place = i < steps->count ? steps->items[i].begin.lines : SIZE_MAX;
        bool is_covered = false;

        /* A script whose step is not among these has been undone. */
        for (; next < document->scripts.count && document->scripts.items[next].place <= place;
             next++) {
            const struct document_script *script = &document->scripts.items[next];

            if (!script->is_step || script->place == place)
                is_covered = add_script(&all, script) && script->is_step;
        }
        if (i < steps->count && !is_covered)
            edit_add_lines(&document->editor, &steps->items[i], arena, &all.own);
    }
    end_own_part(&all);
    return all.texts;
}

string_array script_so_far(const struct document *document, struct arena *arena)
{
    const struct editor *editor = &document->editor;

    return script_collect(document, &(edit_steps){editor->history.items, editor->position, 0},
                          arena);
}

bool script_parse_for_model(struct command_call *call, const string_array *texts,
                            script_lines *lines)
{
    string_array matched = {0};
    bool is_foreign = false;

    for (size_t i = 0; i < texts->count; i++)
        ARRAY_PUSH(call->arena, &matched, texts->items[i]);
    const size_t count = script_match_tags(call->net, &matched, &is_foreign, call->arena);
    if (count > 0)
        ARRAY_PUSH(call->arena, &call->edit.summaries,
                   is_foreign ? "The edits were made on another building, so nothing is matched by "
                                "Tag. If it is this one, delete the script's '# project' lines"
                              : report_tag_matches(count, call->arena));
    return script_parse(&matched, call->arena, lines, call->error);
}

bool script_keep(struct document *document, const string_array *texts, struct edit_mark mark,
                 bool is_whole, struct arena *scratch)
{
    const struct editor *editor = &document->editor;
    struct arena *arena = &document->arena;
    struct document_script script = {.place = mark.lines,
                                     .is_step =
                                         editor->waivers != mark.waivers ||
                                         editor_changes_since(editor, mark, scratch).count > 0,
                                     .is_whole = is_whole};

    for (size_t i = 0; i < texts->count; i++)
        ARRAY_PUSH(arena, &script.texts, arena_string(arena, texts->items[i]));
    ARRAY_PUSH(arena, &document->scripts, script);
    return !arena_take_failure(arena) && !scratch->failed;
}

/* Whether the line means the same in any export. One that was written by hand may not. */
static bool is_keyed(const struct script_line *line)
{
    for (size_t i = 0; i < line->keys.count; i++) {
        if (!ifc_guid_is_valid(line->keys.items[i], strcspn(line->keys.items[i], "+#")))
            return false;
    }
    return line->verb && (line->edit.guid || !(line->verb->traits & EDIT_MAKES_OBJECT));
}

/* What the line logged. Steps do not nest, so within one it gets no step of its own. */
static void add_logged(const struct editor *editor, const struct script_line *line,
                       struct arena *arena, string_array *texts)
{
    string_array logged = {0};

    edit_add_lines(editor, &line->made, arena, &logged);
    logged = script_with_force(editor->net, &logged, arena);
    for (size_t i = 0; i < logged.count; i++) {
        if (line->step == line->number || (strcmp(logged.items[i], EDIT_STEP_BEGIN) != 0 &&
                                           strcmp(logged.items[i], EDIT_STEP_END) != 0))
            ARRAY_PUSH(arena, texts, logged.items[i]);
    }
}

bool script_keep_replayed(struct command_call *call, const string_array *texts,
                          const script_lines *lines, struct edit_mark mark)
{
    string_array kept = {0};
    size_t next = 0;

    for (size_t i = 0; i < texts->count; i++) {
        const struct script_line *line = next < lines->count && lines->items[next].number == i + 1
                                             ? &lines->items[next++]
                                             : NULL;

        if (line && line->row > 0 && call->plan.rows.count > 0 && !is_keyed(line))
            add_logged(&call->document->editor, line, call->arena, &kept);
        else if (i > 0 || !ascii_starts_with(texts->items[i], "# ifcports "))
            ARRAY_PUSH(call->arena, &kept, texts->items[i]);
    }
    script_add_tags(call->net, &kept, call->arena);
    return script_keep(call->document, &kept, mark, false, call->arena) || FAIL_MEMORY(call->error);
}
