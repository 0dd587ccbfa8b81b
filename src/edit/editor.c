#include "edit/editor.h"

#include "net/refresh.h"
#include "step/patch.h"

void editor_free(struct editor *editor)
{
    arena_free(&editor->arena);
    arena_free(&editor->scratch);
    arena_free(&editor->refreshing);
    *editor = (struct editor){0};
}

struct edit_mark editor_mark(const struct editor *editor)
{
    return (struct edit_mark){editor->changes.count, editor->done.count, editor->next_number,
                              editor->waivers};
}

bool editor_changed_since(const struct editor *editor, struct edit_mark mark)
{
    return editor->changes.count > mark.changes || editor->waivers != mark.waivers;
}

/*
 * A graph that cannot follow is left marked as failed, and its owner loads it again. While changes
 * are being made, a long list need not be read again. After an undo it must, to get its order back.
 */
static bool refresh_range(struct editor *editor, size_t begin, size_t end, bool forwards)
{
    struct arena *scratch = &editor->refreshing;
    step_id_array ids = {0};
    net_member_changes members = {0};

    for (size_t i = begin; i < end; i++) {
        const struct edit_change *change = &editor->changes.items[i];

        if (forwards && change->before_revision && change->after_revision)
            ARRAY_PUSH(scratch, &members, change->after_revision->change);
        else
            ARRAY_PUSH(scratch, &ids, change->id);
    }
    if (begin < end && !scratch->failed && !editor->net->arena.failed)
        (void)net_refresh(editor->net, &ids, &members, scratch);
    arena_recycle(scratch, &editor->net->arena);
    return !editor->net->arena.failed;
}

bool editor_refresh(struct editor *editor)
{
    const size_t begin = editor->refreshed;

    editor->refreshed = editor->changes.count;
    return refresh_range(editor, begin, editor->changes.count, true);
}

static bool is_same_text(struct step_version a, struct step_version b)
{
    return a.text && b.text ? a.length == b.length && memcmp(a.text, b.text, a.length) == 0
                            : a.text == b.text;
}

/* Makes a version the record. That can fail only the first time that its number is patched. */
static bool install(struct editor *editor, step_id id, const struct step_version *version,
                    const struct edit_revision *revision)
{
    if (revision)
        edit_revision_restore(editor_file_with(editor, id), revision);
    return version == step_version_of(editor_file_with(editor, id), id) ||
           step_patch(editor_file_with(editor, id), id, version);
}

const struct edit_revision *editor_revision_of(const struct editor *editor, step_id id)
{
    const struct edit_working_text *text =
        map_get(&editor->working_texts,
                (uintptr_t)step_version_of(editor_file_with(editor, id), id))
            .pointer;

    return text ? text->current : NULL;
}

static bool make_change(struct editor *editor, step_id id, const struct step_version *after,
                        const struct edit_revision *revision)
{
    const struct edit_change change = {id, step_version_of(editor_file_with(editor, id), id), after,
                                       editor_revision_of(editor, id), revision};

    if (!ARRAY_RESERVE(&editor->arena, &editor->changes, editor->changes.count + 1) ||
        !install(editor, id, after, revision))
        return false;
    editor->changes.items[editor->changes.count++] = change;
    return true;
}

bool editor_put_revision(struct editor *editor, const struct edit_revision *revision)
{
    struct edit_working_text *text = revision->text;
    const step_id id = revision->change.relation;

    if (!editor_revision_of(editor, id)) {
        map_set_pointer(&editor->arena, &editor->working_texts, (uintptr_t)&text->version, text);
        if (editor->arena.failed || !make_change(editor, id, &text->version, text->current))
            return false;
    }
    return make_change(editor, id, &text->version, revision);
}

bool editor_put(struct editor *editor, step_id id, const char *text, size_t length)
{
    struct step_file *file = editor_file_with(editor, id);
    const struct step_version *before = step_version_of(file, id);
    const struct step_version now = step_raw(file, id, before);
    const struct step_version original = before ? step_raw(file, id, NULL) : now;
    const struct step_version wanted = {.text = text, .length = length};
    const struct step_version *after = NULL;

    if (is_same_text(wanted, now))
        return true;
    /* A record that is back to what the file says leaves the patch. */
    if (!is_same_text(wanted, original)) {
        after = step_version_new(file, text, length);
        if (!after)
            return false;
    }
    return make_change(editor, id, after, NULL);
}

void editor_log(struct editor *editor, size_t file, const char *line)
{
    ARRAY_PUSH(&editor->arena, &editor->done,
               (struct edit_entry){.line = arena_string(&editor->arena, line),
                                   .file = file,
                                   .changes_end = editor->changes.count});
}

void editor_group(struct editor *editor, struct edit_mark mark)
{
    for (size_t i = mark.lines + 1; i < editor->done.count; i++)
        editor->done.items[i].continues = true;
}

/* These numbers have been patched before, so patching them again cannot fail. */
static void run_backwards(struct editor *editor, size_t begin, size_t end)
{
    while (end > begin) {
        const struct edit_change *change = &editor->changes.items[--end];

        (void)install(editor, change->id, change->before, change->before_revision);
    }
}

void editor_roll_back(struct editor *editor, struct edit_mark mark)
{
    run_backwards(editor, mark.changes, editor->changes.count);
    (void)refresh_range(editor, mark.changes, editor->changes.count, false);
    editor->changes.count = mark.changes;
    editor->refreshed = mark.changes;
    editor->done.count = mark.lines;
    editor->waivers = mark.waivers;
    editor->next_number = mark.next_number;
    (void)arena_take_failure(&editor->arena);
}

static bool changes_file(const struct editor *editor, size_t begin, size_t end, size_t file)
{
    while (begin < end && step_place_of(editor->changes.items[begin].id) != file)
        begin++;
    return begin < end;
}

bool editor_step_has_entry(const struct editor *editor, const struct edit_step *step, size_t entry)
{
    const struct edit_entry *logged = &editor->done.items[entry];

    if (!step->is_part)
        return true;
    if (logged->line)
        return logged->file == step->file;
    return changes_file(editor, editor_changes_before(editor, step, entry), logged->changes_end,
                        step->file);
}

/* Makes the step its part in this file, and gives whether there is anything in that. */
static bool take_part(const struct editor *editor, struct edit_step *step, size_t file)
{
    step->is_part = true;
    step->file = file;
    for (size_t i = step->begin.lines; i < step->end.lines; i++) {
        if (editor->done.items[i].line && editor->done.items[i].file == file)
            return true;
    }
    return changes_file(editor, step->begin.changes, step->end.changes, file);
}

/* A key for a step's part in a file. The logs only grow, so their lengths tell steps apart. */
static uint64_t identity_of(const struct edit_step *part)
{
    return (part->begin.lines + part->begin.changes) * STEP_ONE_OF_SEVERAL + part->file;
}

/* The last unsaved part in this file, or NULL. */
static struct edit_step *last_unsaved(const struct editor *editor, size_t file)
{
    for (size_t i = editor->unsaved.count; i > 0; i--) {
        if (editor->unsaved.items[i - 1].file == file)
            return &editor->unsaved.items[i - 1];
    }
    return NULL;
}

/*
 * Doing a step and undoing it cancel out, in either order, in each file that was not saved in
 * between. There must be room for one more part in every file.
 */
static void note_unsaved(struct editor *editor, struct edit_step step, bool is_reversed)
{
    edit_steps *unsaved = &editor->unsaved;

    step.is_reversed = is_reversed;
    for (size_t file = 0; file < editor->net->file_count; file++) {
        if (!take_part(editor, &step, file))
            continue;
        struct edit_step *last = last_unsaved(editor, file);

        if (last && identity_of(last) == identity_of(&step))
            memmove(last, last + 1,
                    (size_t)(unsaved->items + --unsaved->count - last) * sizeof *last);
        else
            unsaved->items[unsaved->count++] = step;
    }
}

static bool make_room(struct editor *editor, struct error *error)
{
    (void)ARRAY_RESERVE(&editor->arena, &editor->history, editor->position + 1);
    (void)ARRAY_RESERVE(&editor->arena, &editor->unsaved,
                        editor->unsaved.count + editor->net->file_count);
    return !arena_take_failure(&editor->arena) || FAIL_MEMORY(error);
}

bool editor_commit(struct editor *editor, struct edit_mark mark, const char *title,
                   struct error *error)
{
    if (!editor_changed_since(editor, mark)) {
        editor_roll_back(editor, mark);
        return true;
    }
    const struct edit_step step = {
        .begin = mark, .end = editor_mark(editor), .title = arena_string(&editor->arena, title)};
    if (!make_room(editor, error)) {
        editor_roll_back(editor, mark);
        return false;
    }
    editor->history.items[editor->position++] = step;
    editor->history.count = editor->position;
    note_unsaved(editor, step, false);
    return true;
}

bool editor_undo(struct editor *editor, const char **title, struct error *error)
{
    if (editor->position == 0)
        return FAIL(error, "there is nothing to undo");
    if (!make_room(editor, error))
        return false;
    const struct edit_step step = editor->history.items[--editor->position];
    run_backwards(editor, step.begin.changes, step.end.changes);
    (void)refresh_range(editor, step.begin.changes, step.end.changes, false);
    editor->waivers = step.begin.waivers;
    note_unsaved(editor, step, true);
    *title = step.title;
    return true;
}

bool editor_redo(struct editor *editor, const char **title, struct error *error)
{
    if (editor->position == editor->history.count)
        return FAIL(error, "there is nothing to redo");
    if (!make_room(editor, error))
        return false;
    const struct edit_step step = editor->history.items[editor->position++];
    for (size_t i = step.begin.changes; i < step.end.changes; i++)
        (void)install(editor, editor->changes.items[i].id, editor->changes.items[i].after,
                      editor->changes.items[i].after_revision);
    (void)refresh_range(editor, step.begin.changes, step.end.changes, false);
    editor->waivers = step.end.waivers;
    note_unsaved(editor, step, false);
    *title = step.title;
    return true;
}

bool editor_has_modified(const struct editor *editor, size_t file)
{
    return last_unsaved(editor, file) != NULL;
}

void editor_note_saved(struct editor *editor, size_t file)
{
    size_t kept = 0;

    for (size_t i = 0; i < editor->unsaved.count; i++) {
        if (editor->unsaved.items[i].file != file)
            editor->unsaved.items[kept++] = editor->unsaved.items[i];
    }
    editor->unsaved.count = kept;
}

edit_steps editor_steps_saved(const struct editor *editor, struct arena *arena)
{
    struct map unsaved = {0};
    edit_steps saved = {0};

    for (size_t i = 0; i < editor->unsaved.count; i++)
        (void)map_add(arena, &unsaved, identity_of(&editor->unsaved.items[i]));
    for (size_t i = 0; i < editor->position; i++) {
        struct edit_step step = editor->history.items[i];

        for (size_t file = 0; file < editor->net->file_count; file++) {
            if (take_part(editor, &step, file) && !map_get(&unsaved, identity_of(&step)).number)
                ARRAY_PUSH(arena, &saved, step);
        }
    }
    return saved;
}

edit_steps editor_steps_done(const struct editor *editor, struct arena *arena)
{
    edit_steps steps = {0};

    for (size_t i = 0; i < editor->inherited.count; i++)
        ARRAY_PUSH(arena, &steps, editor->inherited.items[i]);
    for (size_t i = 0; i < editor->position; i++)
        ARRAY_PUSH(arena, &steps, editor->history.items[i]);
    return steps;
}

static int compare_changes(const void *a, const void *b)
{
    return COMPARE(((const struct edit_change *)a)->id, ((const struct edit_change *)b)->id);
}

/* From what each record was before the first of these steps to what it is after the last. */
static edit_changes sum_steps(const struct editor *editor, const struct edit_step *steps,
                              size_t count, struct arena *arena)
{
    edit_changes sum = {0};
    struct paged_map places = {0}; /* plus one */

    for (const struct edit_step *step = steps; step < steps + count; step++) {
        for (size_t i = 0; i < step->end.changes - step->begin.changes; i++) {
            const struct edit_change logged =
                editor->changes
                    .items[step->is_reversed ? step->end.changes - 1 - i : step->begin.changes + i];
            const struct edit_change change =
                step->is_reversed
                    ? (struct edit_change){logged.id, logged.after, logged.before,
                                           logged.after_revision, logged.before_revision}
                    : logged;

            if (step->is_part && step_place_of(change.id) != step->file)
                continue;
            const size_t place = paged_map_get(&places, change.id).number;
            if (place > 0 && place <= sum.count) {
                sum.items[place - 1].after = change.after;
                sum.items[place - 1].after_revision = change.after_revision;
            } else {
                union map_value *slot = paged_map_slot(arena, &places, change.id);

                if (slot)
                    slot->number = sum.count + 1;
                ARRAY_PUSH(arena, &sum, change);
            }
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < sum.count; i++) {
        if (sum.items[i].before_revision)
            sum.items[i].before = edit_revision_text(sum.items[i].before_revision, arena);
        if (sum.items[i].after_revision)
            sum.items[i].after = edit_revision_text(sum.items[i].after_revision, arena);
        if (!is_same_text(step_raw(editor_file_with(editor, sum.items[i].id), sum.items[i].id,
                                   sum.items[i].before),
                          step_raw(editor_file_with(editor, sum.items[i].id), sum.items[i].id,
                                   sum.items[i].after)))
            sum.items[kept++] = sum.items[i];
    }
    sum.count = kept;
    ARRAY_SORT(&sum, compare_changes);
    return sum;
}

edit_changes editor_unsaved_changes(const struct editor *editor, struct arena *arena)
{
    return editor->unsaved.count > 0
               ? sum_steps(editor, editor->unsaved.items, editor->unsaved.count, arena)
               : (edit_changes){0};
}

edit_changes editor_changes_since(const struct editor *editor, struct edit_mark mark,
                                  struct arena *arena)
{
    const struct edit_step step = {.begin = mark, .end = editor_mark(editor)};

    return sum_steps(editor, &step, 1, arena);
}

edit_changes editor_changes_in(const struct editor *editor, const struct edit_step *step,
                               struct arena *arena)
{
    return sum_steps(editor, step, 1, arena);
}

static void note_wanted(struct editor *editor, const struct net_record *record)
{
    for (const struct net_fault *entry = record->faults; entry; entry = entry->next) {
        if (entry->fault.target)
            (void)map_add(&editor->arena, &editor->wanted, entry->fault.target);
    }
}

static void find_wanted(struct editor *editor)
{
    const struct net *net = editor->net;

    for (const struct net_file *file = net->files; file < net->files + net->file_count; file++) {
        for (size_t i = 0; i < file->units.faults.count; i++) {
            if (file->units.faults.items[i].target)
                (void)map_add(&editor->arena, &editor->wanted, file->units.faults.items[i].target);
        }
    }
    for (size_t i = 0; i < net->nodes.count; i++)
        note_wanted(editor, &net->nodes.items[i]->record);
    for (size_t i = 0; i < net->relations.count; i++) {
        note_wanted(editor, &net->relations.items[i]->record);
        for (const struct net_pset *pset = net->relations.items[i]->psets; pset; pset = pset->next)
            note_wanted(editor, &pset->set);
    }
    /* So that the map is not empty, and the search is made once. */
    if (!editor->arena.failed)
        (void)map_add(&editor->arena, &editor->wanted, 0);
}

step_id editor_new_id(struct editor *editor, const struct step_file *file)
{
    const pair_array *records = &file->index.records;
    const uint64_t highest = records->count > 0 ? records->items[records->count - 1].key : 0;
    /* A file that has the highest number there is has gaps filled instead. */
    const bool is_full = !step_id_in(file->prefix, highest + 1);
    uint64_t number = editor->next_number > highest || is_full ? editor->next_number : highest + 1;

    if (!map_get(&editor->wanted, 0).number)
        find_wanted(editor);
    for (;;) {
        const step_id id = step_id_in(file->prefix, number);

        number = id ? number + 1 : 1;
        if (id && !step_entry_of(file, id) && !step_find(file, id, NULL) &&
            !map_get(&editor->wanted, id).number) {
            editor->next_number = number;
            return id;
        }
    }
}
