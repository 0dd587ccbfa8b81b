#include "edit/edit.h"

#include "base/ascii.h"
#include "base/text.h"
#include "base/words.h"
#include "edit/connect.h"
#include "edit/element.h"
#include "edit/files.h"
#include "edit/link.h"
#include "edit/mend.h"
#include "edit/port.h"
#include "edit/system.h"
#include "ifc/property_type.h"
#include "net/key.h"

#define NO_KEY EDIT_KEY_COUNT

const struct edit_verb_form edit_verbs[EDIT_VERB_COUNT] = {
    [EDIT_CONNECT] = {"connect", edit_connect, 2, NO_KEY, EDIT_DISCONNECT,
                      EDIT_TAKES_VIA | EDIT_NEEDS_PORTS, edit_tell_connect},
    [EDIT_DISCONNECT] = {"disconnect", edit_disconnect, 2, NO_KEY, EDIT_CONNECT,
                         EDIT_PARTS | EDIT_NEEDS_PORTS | EDIT_REMOVES, NULL},
    [EDIT_FLOW] = {"flow", edit_set_flow, 1, EDIT_KEY_FLOW, EDIT_FLOW, EDIT_SETS_VALUES, NULL},
    [EDIT_PORT_ADD] = {"port add", edit_port_add, 1, NO_KEY, EDIT_PORT_REMOVE, EDIT_MAKES_OBJECT,
                       edit_tell_port_add},
    [EDIT_PORT_SET] = {"port set", edit_port_set, 1, NO_KEY, EDIT_PORT_SET, EDIT_SETS_VALUES, NULL},
    [EDIT_PORT_REMOVE] = {"port remove", edit_port_remove, 1, NO_KEY, EDIT_PORT_ADD,
                          EDIT_MOVES_PORT | EDIT_REMOVES, NULL},
    [EDIT_PORT_ATTACH] = {"port attach", edit_port_attach, 2, NO_KEY, EDIT_PORT_ATTACH,
                          EDIT_MOVES_PORT, NULL},
    [EDIT_LINK] = {"link", edit_link, 2, NO_KEY, EDIT_UNLINK, EDIT_TAKES_VIA | EDIT_MAKES_OBJECT,
                   NULL},
    [EDIT_UNLINK] = {"unlink", edit_unlink, 2, NO_KEY, EDIT_LINK, EDIT_PARTS | EDIT_REMOVES, NULL},
    [EDIT_SYSTEM_ADD] = {"system add", edit_system_add, 0, EDIT_KEY_NAME, EDIT_SYSTEM_ADD,
                         EDIT_MAKES_OBJECT, NULL},
    [EDIT_SYSTEM_ASSIGN] = {"system assign", edit_system_assign, 1, NO_KEY, EDIT_SYSTEM_UNASSIGN,
                            EDIT_LISTS_MEMBERS, NULL},
    [EDIT_SYSTEM_UNASSIGN] = {"system unassign", edit_system_unassign, 1, NO_KEY,
                              EDIT_SYSTEM_ASSIGN, EDIT_LISTS_MEMBERS | EDIT_REMOVES, NULL},
    [EDIT_ELEMENT_SET] = {"element set", edit_element_set, 1, NO_KEY, EDIT_ELEMENT_SET, 0,
                          edit_tell_element_set},
    [EDIT_MEND_ORDER] = {"mend order", edit_mend_order, 2, NO_KEY, EDIT_MEND_ORDER, 0, NULL},
    [EDIT_MEND_DUPLICATES] = {"mend duplicates", edit_mend_duplicates, 2, NO_KEY,
                              EDIT_MEND_DUPLICATES, 0, NULL},
    [EDIT_MEND_HISTORY] = {"mend history", edit_mend_history, 1, NO_KEY, EDIT_MEND_HISTORY, 0,
                           NULL},
    [EDIT_MEND_GUID] = {"mend guid", edit_mend_guid, 1, NO_KEY, EDIT_MEND_GUID, EDIT_MAKES_OBJECT,
                        NULL},
    [EDIT_MEND_GEOMETRY] = {"mend geometry", edit_mend_geometry, 1, NO_KEY, EDIT_MEND_GEOMETRY, 0,
                            NULL},
    [EDIT_MEND_RELATION] = {"mend relation", edit_mend_relation, 1, NO_KEY, EDIT_MEND_RELATION,
                            EDIT_REMOVES, NULL},
};

enum edit_verb edit_verb_named(const char *command, string_array *arguments)
{
    for (enum edit_verb verb = 0; verb < EDIT_VERB_COUNT; verb++) {
        if (!ascii_starts_with(edit_verbs[verb].command, command))
            continue;
        const char *rest = edit_verbs[verb].command + strlen(command);
        if (!*rest)
            return verb;
        if (arguments->count > 0 && ascii_equal(rest + 1, arguments->items[0])) {
            *arguments = (string_array){arguments->items + 1, arguments->count - 1, 0};
            return verb;
        }
    }
    return EDIT_VERB_COUNT;
}

bool edit_moves_port(const struct edit *edit)
{
    return edit_verbs[edit->verb].traits & EDIT_MOVES_PORT ||
           (edit->verb == EDIT_PORT_SET && edit->given & EDIT_GIVES(AT));
}

static void add_key(struct buffer *words, const char *lead, const struct net *net, step_id id)
{
    buffer_add_text(words, lead);
    buffer_add_text(words, words_quote(words->arena, net_key(net, id, words->arena)));
}

/* A port's key holds its place, which the edit may change, so keys are made before the edit. */
static const char *keys_of(const struct net *net, const struct edit *edit, struct arena *arena)
{
    const bool others_realize = edit_verbs[edit->verb].traits & EDIT_TAKES_VIA;
    struct buffer words = {.arena = arena};

    if (edit->subject)
        add_key(&words, " ", net, edit->subject);
    if (edit->object)
        add_key(&words, " ", net, edit->object);
    for (size_t i = 0; i < edit->others.count; i++)
        add_key(&words, others_realize ? " via=" : " ", net, edit->others.items[i]);
    return buffer_text(&words);
}

static bool check_text(struct edit_work *work, enum edit_key key, const char *const *text)
{
    if (!*text)
        return true;
    if (!text_is_valid(*text, strlen(*text)))
        return FAIL(work->error, "%s= is not valid UTF-8 text", edit_keys[key].name);
    return key == EDIT_KEY_DESCRIPTION || ifc_check_label(*text, work->error) ||
           FAIL(work->error, "%s=: %s", edit_keys[key].name, work->error->message);
}

/*
 * Makes the edit fit for the log. Its texts are copied, its numbers get no more digits than its
 * line will have, and what it makes gets a GlobalId: so a replay gives the very same records.
 */
static bool pin_down(struct edit_work *work, struct edit *edit)
{
    edit_copy_texts(edit, &work->editor->arena);
    for (enum edit_key key = 0; key < EDIT_KEY_COUNT; key++) {
        const enum edit_type type = edit_keys[key].type;
        double *metres = edit_member(edit, key);
        struct vector *vector = edit_member(edit, key);

        if (type == EDIT_TEXT && !check_text(work, key, edit_member(edit, key)))
            return false;
        if (type == EDIT_TEXT && edit_value_text(edit, key, work->arena))
            edit->given |= 1U << key;
        if (type == EDIT_SIZE && edit->given & 1U << key)
            *metres = round(*metres * 1e6) / 1e6;
        if ((type == EDIT_POINT || type == EDIT_DIRECTION) && edit->given & 1U << key)
            *vector =
                (struct vector){round(vector->x * 1e10) / 1e10, round(vector->y * 1e10) / 1e10,
                                round(vector->z * 1e10) / 1e10};
    }
    if (edit->guid && !ifc_guid_is_valid(edit->guid, strlen(edit->guid)))
        return FAIL(
            work->error,
            "guid=%s is no GlobalId: that is 22 of 0-9, A-Z, a-z, _ and $, starting with 0 to 3",
            edit->guid);
    if (!edit->guid && edit_verbs[edit->verb].traits & EDIT_MAKES_OBJECT)
        edit->guid = arena_string(&work->editor->arena, edit_new_guid(work));
    return true;
}

static bool carry_out(struct edit_work *work, struct edit_entry *entry)
{
    struct editor *editor = work->editor;

    if (work->net->arena.failed || !pin_down(work, &entry->edit))
        return false;
    entry->records = arena_string(&editor->arena, keys_of(work->net, work->edit, work->arena));
    entry->before = edit_before_of(work->net, work->edit, &editor->arena, work->arena);
    if (!edit_verbs[work->edit->verb].run(work) || !edit_settle(work))
        return false;
    entry->edit.others = (step_id_array){0}; /* they are the caller's, and `records` names them */
    entry->summary =
        work->summary.length > 0 ? arena_string(&editor->arena, work->summary.bytes) : "";
    entry->created = work->created;
    return true;
}

/* A system may have members in many files, so those verbs go from file to file themselves. */
static bool choose_file(struct edit_work *work)
{
    const struct edit *edit = work->edit;
    const struct net_file *own = net_file_with(work->net, edit->subject);
    const struct net_file *file =
        edit_verbs[edit->verb].traits & EDIT_LISTS_MEMBERS ? own : edit_file_for(work->net, edit);

    if (!file || (edit_moves_port(edit) && file != own))
        return edit_refuse_files(work->net, edit, work->arena, work->error);
    work->file = file;
    work->model = file->model;
    return true;
}

bool edit_apply(struct editor *editor, const struct edit *edit, struct arena *arena,
                struct edit_outcome *outcome, struct error *error)
{
    const struct edit_mark mark = editor_mark(editor);
    struct edit_work work = edit_begin_work(editor, error);

    work.edit = &outcome->entry.edit;
    *outcome = (struct edit_outcome){.entry.edit = *edit};
    bool is_done = choose_file(&work) && carry_out(&work, &outcome->entry);
    outcome->is_change = editor_changed_since(editor, mark);
    outcome->entry.changes_end = editor->changes.count;
    if (is_done && outcome->is_change)
        ARRAY_PUSH(&editor->arena, &editor->done, outcome->entry);
    arena_recycle(&editor->scratch, &editor->arena);
    if (editor->arena.failed || editor->net->arena.failed) {
        arena->failed = true;
        is_done = FAIL_MEMORY(error);
    }
    if (!is_done)
        editor_roll_back(editor, mark);
    return is_done;
}

const char *edit_summary(const struct net *net, const struct edit_entry *entry, struct arena *arena)
{
    const struct edit_verb_form *verb = &edit_verbs[entry->edit.verb];

    return *entry->summary || !verb->tell ? entry->summary : verb->tell(net, entry, arena);
}
