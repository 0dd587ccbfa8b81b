#include "edit/lines.h"

#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "edit/edit.h"
#include "ifc/amount.h"
#include "net/copies.h"
#include "net/key.h"

/* Braces are doubled, or the value would be read back as a template. */
static void add_setting(struct buffer *line, const struct edit *edit)
{
    struct buffer word = {.arena = line->arena};

    buffer_format(&word, "%s=", edit->column);
    for (const char *at = edit->value; *at; at++)
        buffer_repeat(&word, (const char[]){*at, '\0'}, *at == '{' || *at == '}' ? 2 : 1);
    const bool needs_flag = edit->is_text && ifc_states_unit(edit->value, &(enum ifc_dimension){0});
    buffer_format(line, " %s%s on", words_quote(line->arena, buffer_text(&word)),
                  needs_flag ? " --text" : "");
}

static const char *line_of(const struct edit_entry *entry, struct arena *arena)
{
    const struct edit *edit = &entry->edit;
    const enum edit_key bare = edit_verbs[edit->verb].bare;
    struct buffer line = {.arena = arena};

    if (entry->line)
        return entry->line;
    buffer_add_text(&line, edit_verbs[edit->verb].command);
    if (edit->column)
        add_setting(&line, edit);
    buffer_add_text(&line, entry->records);
    edit_add_values(&line, edit, bare);
    buffer_add_text(&line, edit->force ? " --force" : "");
    buffer_add_text(&line, edit->point ? " --point" : "");
    const char *value = bare == EDIT_KEY_COUNT ? NULL : edit_value_text(edit, bare, arena);
    if (value)
        buffer_format(&line, "%s %s", strchr(value, '=') || value[0] == '-' ? " --" : "",
                      words_quote(arena, value));
    return buffer_text(&line);
}

static void add_entry(const struct edit_entry *entry, struct arena *arena, string_array *lines)
{
    enum { TENTHS_OF_A_MILLIMETRE = 4 };

    ARRAY_PUSH(arena, lines, line_of(entry, arena));
    if (!entry->line && entry->edit.verb == EDIT_CONNECT && entry->before.gap >= 0)
        ARRAY_PUSH(
            arena, lines,
            arena_format(arena, EDIT_FOUND_GAP "%sm",
                         number_text(arena, (double)entry->before.gap, TENTHS_OF_A_MILLIMETRE)));
    if (entry->edit.verb == EDIT_PORT_ADD)
        ARRAY_PUSH(arena, lines,
                   arena_format(arena, EDIT_FOUND_PORTS "%" PRIu32, entry->before.ports));
}

/* The line that makes the system as it stands in one file. */
static const char *system_line(const struct ifc_model *model, step_id id, struct arena *arena)
{
    struct edit edit = {.verb = EDIT_SYSTEM_ADD,
                        .guid = ifc_text_of(model, id, ATTR_GlobalId, arena),
                        .name = text_or(ifc_text_of(model, id, ATTR_Name, arena), "Unnamed"),
                        .description = ifc_text_of(model, id, ATTR_Description, arena),
                        .type = ifc_text_of(model, id, ATTR_PredefinedType, arena)};

    edit.type = edit.type ? edit.type : ifc_text_of(model, id, ATTR_ObjectType, arena);
    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++) {
        if (edit_keys[key].type == EDIT_TEXT && *(const char **)edit_member(&edit, key))
            edit.given |= 1U << key;
    }
    return line_of(&(struct edit_entry){.edit = edit, .records = ""}, arena);
}

/*
 * A system may span files, but the lines of one file must stand without the others. So they name
 * the system by the file's own record of it, and first make that if the edit did.
 */
static void add_entry_in_file(const struct editor *editor, const struct edit_step *part,
                              size_t place, struct arena *arena, string_array *lines)
{
    const struct net *net = editor->net;
    const struct ifc_model *model = net->files[part->file].model;
    struct edit_entry entry = editor->done.items[place];
    step_id own = net_id_seen_from(net, entry.edit.subject, step_id_in(model->file->prefix, 1));

    for (size_t i = editor_changes_before(editor, part, place); !own && i < entry.changes_end;
         i++) {
        const step_id id = editor->changes.items[i].id;
        const struct net_node *node = net_node_of(net, id);

        if (node && node->category == NET_SYSTEM && step_place_of(id) == part->file)
            own = id;
    }
    if (own && own != entry.edit.subject && ifc_exists(model, own)) {
        if (!net_is_exported(net, own))
            ARRAY_PUSH(arena, lines, system_line(model, own, arena));
        if (entry.records[1] != '"')
            entry.records =
                arena_format(arena, " %s%s", words_quote(arena, net_key(net, own, arena)),
                             entry.records + 1 + strcspn(entry.records + 1, " "));
    }
    add_entry(&entry, arena, lines);
}

/*
 * The lines of one decision stand between EDIT_STEP_BEGIN and EDIT_STEP_END. So does a lone `port
 * add`, which a replay would otherwise make one step with a `connect` that follows it.
 */
static void add_logged_lines(const struct editor *editor, const struct edit_step *step,
                             struct arena *arena, string_array *lines)
{
    const struct edit_entry *entries = editor->done.items;

    for (size_t first = step->begin.lines, end = first; first < step->end.lines; first = end) {
        end++;
        while (end < step->end.lines && entries[end].continues)
            end++;
        const bool is_enclosed = end > first + 1 || entries[first].edit.verb == EDIT_PORT_ADD;
        const size_t before = lines->count;

        for (size_t i = first; i < end; i++) {
            if (!editor_step_has_entry(editor, step, i))
                continue;
            if (is_enclosed && lines->count == before)
                ARRAY_PUSH(arena, lines, EDIT_STEP_BEGIN);
            if (step->is_part && editor->net->file_count > 1 && !editor->net->arena.failed &&
                !entries[i].line && edit_verbs[entries[i].edit.verb].traits & EDIT_LISTS_MEMBERS)
                add_entry_in_file(editor, step, i, arena, lines);
            else
                add_entry(&entries[i], arena, lines);
        }
        if (is_enclosed && lines->count > before)
            ARRAY_PUSH(arena, lines, EDIT_STEP_END);
    }
}

/* A line for each waiver of one list that the other lacks, which makes it or takes it back. */
static void add_extra_waivers(const struct check_waiver *waivers, const struct check_waiver *others,
                              bool makes, struct arena *arena, string_array *lines)
{
    struct map known = {0};

    for (; others; others = others->previous)
        (void)map_add(arena, &known, map_hash_text(others->line));
    for (; waivers; waivers = waivers->previous) {
        if (waivers->code && !map_get(&known, map_hash_text(waivers->line)).number)
            ARRAY_PUSH(arena, lines,
                       makes ? arena_format(arena, "waive %s", waivers->line)
                             : arena_format(arena, "unwaive %s %s", waivers->code,
                                            words_quote(arena, waivers->key)));
    }
}

void edit_add_lines(const struct editor *editor, const struct edit_step *step, struct arena *arena,
                    string_array *lines)
{
    struct buffer line = {.arena = arena};

    if (!step->is_reversed) {
        add_logged_lines(editor, step, arena, lines);
        return;
    }
    const edit_changes changes = editor_changes_in(editor, step, arena);
    for (size_t i = 0; i < changes.count; i++) {
        const struct step_version raw = step_raw(editor_file_with(editor, changes.items[i].id),
                                                 changes.items[i].id, changes.items[i].after);

        buffer_format(&line, " %" PRIu64 " %s", step_number_of(changes.items[i].id),
                      words_quote(arena, arena_copy(arena, raw.text, raw.length)));
    }
    if (changes.count > 0)
        ARRAY_PUSH(arena, lines, arena_format(arena, EDIT_RESTORE "%s", buffer_text(&line)));
    const struct check_waiver *before = check_waivers_of(step->begin.waivers, step->file, arena);
    const struct check_waiver *after = check_waivers_of(step->end.waivers, step->file, arena);
    add_extra_waivers(after, before, false, arena, lines);
    add_extra_waivers(before, after, true, arena, lines);
}
